"""The points of a domain that the rounded points of an answer may stand for."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, oriented_rings
from exactl1.domain.nearest import nearest_on_rings
from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.box import Box
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, Point, l1
from exactl1.oracle.judging.tolerance import Tolerance
from exactl1.oracle.problem import Query, as_doubles

_MOST_STAND_INS = 16


class StandIn(NamedTuple):
    given: Point
    meant: Point
    """A point of the domain."""
    slack: mpq
    """What it adds to the allowed error."""


class StandIns:
    def __init__(self, domain: Domain, tolerance: Tolerance, queries: Iterable[Query]) -> None:
        self._domain = domain
        self._tolerance = tolerance
        self._asked = {p for query in queries for p in query}

    @cached_property
    def reach(self) -> mpq:
        """How far outside the domain a point may lie, apart from its rounding."""
        left, right, bottom, top = Box.around(list(self._vertices))
        return self._tolerance.reach(right - left + top - bottom)

    def of_witness(self, p: Point) -> list[StandIn]:
        """For a point that the program has computed."""
        return [StandIn(p, q, self._tolerance.rounding(p)) for q in self._near(p)]

    def of_input(self, p: Point) -> list[StandIn]:
        """For a point that the program was asked about: that was p, or the double that it has printed as p."""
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
        """For a corner of a path: the point, and its rounding. A vertex or an end of a query has only been copied."""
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

        The very nearest would not do: rounding can carry a point through a thin wall, to where all distances differ.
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
    return p if trapezoid.contains(p) else nearest_on_rings([trapezoid.polygon()], p)
