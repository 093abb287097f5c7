"""How much work one of the paper's methods has done. Unlike a time, it is the same on every run and machine."""

from dataclasses import dataclass


@dataclass(slots=True)
class Work:
    """Counts that the steps of a method add to as they go."""

    cells: int = 0
    """The cells that were listed as targets, and those that were asked for a better center."""
    pairs: int = 0
    """How often the distance function of two cells was built."""
    operations: int = 0
    """The rounds of the loops in the table, the searches and their filters. docs/explanation/paper.md has the rules."""
