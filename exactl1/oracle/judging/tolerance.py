"""How far an answer may be from the exact one."""

from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.exact.point import XY
from exactl1.formats.source import naming
from exactl1.oracle.problem import as_doubles

# Bounds, with room to spare, on the relative change of a coordinate that is rounded to a double, and also printed.
_ROUNDING = mpq(1, 2**52)
_PRINTING = mpq(1, 2**50)

# How much of the domain's extent each tolerance may add to the reach. The first covers single precision, and numbers
# printed with six digits. Beyond these, a wide tolerance for values would let points lie deep inside a hole.
_MOST_RELATIVE_REACH = mpq(1, 10**5)
_MOST_ABSOLUTE_REACH = mpq(1, 10**3)


class Tolerance(NamedTuple):
    rtol: mpq
    atol: mpq
    bound: str | None = None
    """`lower` or `upper`, if the answer's values are only meant to be bounds of that kind."""
    ratio: mpq | None = None
    """The factor by which such a bound may be off. None is any."""

    @classmethod
    def of(cls, rtol: Any, atol: Any, bound: str | None = None, ratio: Any = None) -> "Tolerance":
        """From what a user gives."""
        if bound is not None and (bound := coerce.text(bound, "bound")) not in ("lower", "upper"):
            raise InputError(f"bound must be 'lower' or 'upper', not {excerpt(bound)}")
        if ratio is not None and bound is None:
            raise InputError("a ratio needs a bound, lower or upper")
        factor = None if ratio is None else _at_least(1, "ratio", ratio)
        return cls(_at_least(0, "rtol", rtol), _at_least(0, "atol", atol), bound, factor)

    def settings(self) -> dict[str, str]:
        """Those that are set, by the names of their flags."""
        return {name: str(value) for name, value in self._asdict().items() if value is not None}

    def around(self, value: mpq) -> mpq:
        return self.atol + self.rtol * value

    def shortfall(self, exact: mpq) -> mpq | None:
        """How far below the exact value the ratio lets an approximation be. None is no limit."""
        return None if self.ratio is None else exact - exact / self.ratio

    def excess(self, exact: mpq) -> mpq | None:
        """The same above it."""
        return None if self.ratio is None else exact * self.ratio - exact

    def reach(self, extent: mpq) -> mpq:
        """How far a point may lie from where it should, in a domain whose width and height add up to the extent."""
        return min(self.atol, _MOST_ABSOLUTE_REACH * extent) + min(self.rtol, _MOST_RELATIVE_REACH) * extent

    def rounding(self, p: XY) -> mpq:
        """Far from the origin, no pair of doubles may be as close to a center as `around` asks."""
        relative = _ROUNDING if as_doubles(p) == p else _PRINTING
        return min(self.rtol, relative) * (abs(p[0]) + abs(p[1]))


def _at_least(least: int, name: str, value: Any) -> mpq:
    with naming(name):
        number = coerce.number(value)
    if number < least:
        raise InputError(f"{name} must be at least {least}")
    return number
