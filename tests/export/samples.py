"""Domains that several tests of the exports share."""

from pathlib import Path

from exactl1 import Domain, load

OUTER, HOLE = [(0, 0), (4, 0), (4, 4), (0, 4)], [(1, 1), (3, 1), (3, 3), (1, 3)]
RING = Domain(OUTER, [HOLE])
THIRD = Domain([(0, 0), (0, "1/3"), (4, "1/3"), (4, 0)])
ELL = Domain([(0, 0), (9, 0), (9, 2), (4, 2), (4, 7), (0, 7)])
COURTYARD = load(Path(__file__).parents[2] / "docs" / "examples" / "courtyard.json")
