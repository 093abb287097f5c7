"""How far the values and the points of an answer may be from the exact ones.

`Tolerance` bounds the error of a value. A rounded point may lie just outside the domain, or behind a thin wall, where
its distances mean nothing. `StandIns` finds the points of the domain that it may stand for.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike
from exactl1.domain.domain import Domain, decomposition, oriented_rings
from exactl1.domain.trapezoids import Trapezoid
from exactl1.errors import InputError, naming
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, Point, l1, nearest_on_rings
from exactl1.messages import excerpt
from exactl1.oracle.places import extent_of
from exactl1.oracle.problem import Query, as_doubles

# Bounds, with room to spare, on the relative change of a coordinate that is rounded to a double, and also printed.
_ROUNDING = mpq(1, 2**52)
_PRINTING = mpq(1, 2**50)

# How much of the domain's extent each tolerance may add to the reach. The first covers single precision, and numbers
# printed with six digits. Beyond these, a wide tolerance for values would let points lie deep inside a hole.
_MOST_RELATIVE_REACH = mpq(1, 10**5)
_MOST_ABSOLUTE_REACH = mpq(1, 10**3)


_MOST_STAND_INS = 16


class Tolerance(NamedTuple):
    """The relative and absolute tolerance, and whether the values are only meant as bounds."""

    rtol: mpq
    atol: mpq
    bound: str | None = None
    """`lower` or `upper`, if the answer's values are only meant to be bounds of that kind."""
    ratio: mpq | None = None
    """The factor by which such a bound may be off, or None for no limit."""

    @classmethod
    def of(
        cls, rtol: NumberLike, atol: NumberLike, bound: str | None = None, ratio: NumberLike | None = None
    ) -> "Tolerance":
        """Validate and convert the values that a user gives."""
        if bound is not None and (bound := coerce.text(bound, "bound")) not in ("lower", "upper"):
            raise InputError(f"bound must be 'lower' or 'upper', not {excerpt(bound)}")
        if ratio is not None and bound is None:
            raise InputError("a ratio needs a bound, lower or upper")
        factor = None if ratio is None else _at_least(1, "ratio", ratio)
        return cls(_at_least(0, "rtol", rtol), _at_least(0, "atol", atol), bound, factor)

    def settings(self) -> dict[str, str]:
        """The values that are set, as text, by the names of their flags."""
        return {name: str(value) for name, value in self._asdict().items() if value is not None}

    def around(self, value: mpq) -> mpq:
        """The error that is allowed in this exact value."""
        return self.atol + self.rtol * value

    def shortfall(self, exact: mpq) -> mpq | None:
        """How far below the exact value the ratio lets an approximation be. None is no limit."""
        return None if self.ratio is None else exact - exact / self.ratio

    def excess(self, exact: mpq) -> mpq | None:
        """How far above the exact value the ratio lets an approximation be. None is no limit."""
        return None if self.ratio is None else exact * self.ratio - exact

    def reach(self, extent: mpq) -> mpq:
        """How far a point may lie from where it should, in a domain whose width and height add up to the extent."""
        return min(self.atol, _MOST_ABSOLUTE_REACH * extent) + min(self.rtol, _MOST_RELATIVE_REACH) * extent

    def rounding(self, p: XY) -> mpq:
        """The error allowed for rounding this point. It matters far from the origin, where doubles are sparse."""
        relative = _ROUNDING if as_doubles(p) == p else _PRINTING
        return min(self.rtol, relative) * (abs(p[0]) + abs(p[1]))


class StandIn(NamedTuple):
    """A point as the answer gives it, with a point of the domain that it may stand for."""

    given: Point
    meant: Point
    slack: mpq
    """The amount that this choice adds to the allowed error."""


class StandIns:
    """Finds the stand-ins for the points of one answer."""

    def __init__(self, domain: Domain, tolerance: Tolerance, queries: Iterable[Query]) -> None:
        self._domain = domain
        self._tolerance = tolerance
        self._asked = {p for query in queries for p in query}

    @cached_property
    def reach(self) -> mpq:
        """How far outside the domain a point may lie, apart from its rounding."""
        return self._tolerance.reach(extent_of(self._domain))

    def of_witness(self, p: Point) -> list[StandIn]:
        """The stand-ins for a point that the program has computed."""
        return [StandIn(p, q, self._tolerance.rounding(p)) for q in self._near(p)]

    def of_input(self, p: Point) -> list[StandIn]:
        """The stand-ins for a point that the program was asked about: p itself, or the double that it printed as p."""
        double = as_doubles(p)
        if double is not None and double in self._asked:
            return [StandIn(p, Point(*double), ZERO)]
        rounding = ZERO if double == p else self._tolerance.rounding(p)
        held = [p]
        if double is not None and 0 < l1(p, double) <= rounding:
            held.append(Point(*double))
        meant = [q for q in held if q in self._domain] or self._near(p)
        # The value is asserted for the point as given, so it may differ by the move.
        return [StandIn(p, q, rounding + l1(p, q)) for q in meant]

    def of_corner(self, p: Point) -> tuple[Point, mpq]:
        """The point that a path's corner stands for, and its rounding: 0 for a copy of a vertex or a query's end."""
        double, rounding = as_doubles(p), self._tolerance.rounding(p)
        if double is not None and double in self._asked:
            return Point(*double), ZERO
        if p in self._vertices:
            return p, ZERO
        if double is not None and double in self._vertices and l1(p, double) <= rounding:
            return Point(*double), ZERO
        return p, rounding

    def _near(self, p: Point) -> list[Point]:
        """The domain's nearest point to p, if it is within reach, and others that are as near but for rounding.

        The nearest alone would not do: rounding can carry a point through a thin wall, to where all distances differ.
        """
        rounding = self._tolerance.rounding(p)
        reach = self.reach + rounding
        level = (t for t in decomposition(self._domain).trapezoids if t.y0 - reach <= p.y <= t.y1 + reach)
        points = sorted({nearest_in(t, p) for t in level}, key=lambda q: (l1(p, q), q))[:_MOST_STAND_INS]
        return [q for q in points if l1(p, q) <= min(reach, l1(p, points[0]) + rounding)]

    @cached_property
    def _vertices(self) -> set[XY]:
        return {p for ring in oriented_rings(self._domain) for p in ring}


def nearest_in(trapezoid: Trapezoid, p: Point) -> Point:
    """The point of the trapezoid that is nearest to p."""
    return p if trapezoid.contains(p) else nearest_on_rings([trapezoid.polygon()], p)


def _at_least(least: int, name: str, value: NumberLike) -> mpq:
    with naming(name):
        number = coerce.number(value)
    if number < least:
        raise InputError(f"{name} must be at least {least}")
    return number
