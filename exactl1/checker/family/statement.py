"""What a family's accepted certificate proves, as values and in words."""

from dataclasses import dataclass, field
from fractions import Fraction

from ..refusal import written
from ..statement import Statement


@dataclass(frozen=True, kw_only=True)
class FamilyStatement(Statement):
    """What an accepted certificate proves about a family of domains. Printing it gives the statement in words.

    For each rational value strictly within the range, every coordinate is defined, the domain is valid, and each claim
    has the value of its formula. The attributes of `Statement` that belong to a claim are all None.

    Attributes:
        vertices: The number of points that the rings list. At some values, neighbours among them may coincide.
        holes: The number of holes.
        arithmetic: The name of the exact numbers that the checker has used at single values.
        parameter: The name of the parameter.
        range: The two ends of the range. Nothing is stated about the ends themselves.
        formulas: For `"diameter"`, `"radius"` or both, the entries in rising order. Each is three texts: its lower
            end, its upper end and its formula. An entry with equal ends holds that one value, and any other holds the
            values strictly between its ends. An irrational end is in words: `(the root of t**2-2 between 1 and 2)`.
    """

    parameter: str
    range: tuple[Fraction, Fraction]
    formulas: dict[str, tuple[tuple[str, str, str], ...]] = field(hash=False)

    def __str__(self) -> str:
        t, (low, high) = self.parameter, map(written, self.range)
        lines = [
            f"For every rational value of {t} with {low} < {t} < {high}, the domain is valid."
            f" It has {self.vertices} listed points and {self.holes} hole(s)."
        ]
        for claim, entries in self.formulas.items():
            lines.append(f"Its L1 geodesic {claim} is:")
            for start, end, formula in entries:
                values = f"{t} = {start}" if start == end else f"{start} < {t} < {end}"
                lines.append(f"  {formula} for {values}")
        return "\n".join([*lines, f"Checked in exact arithmetic, with {self.arithmetic}."])
