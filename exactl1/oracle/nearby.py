"""The points of a domain that a rounded point may stand for."""

from collections.abc import Iterator

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition
from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.point import XY, Point, l1


def nearby(domain: Domain, p: XY, reach: mpq) -> list[Point]:
    """Each trapezoid's nearest point to p, if it is within reach, nearest first.

    The very nearest would not do: rounding can carry a point through a thin wall, to where all distances differ.
    """
    low, high = p[1] - reach, p[1] + reach
    points = {_nearest(t, p) for t in decomposition(domain).trapezoids if t.y0 <= high and low <= t.y1}
    return sorted((Point(*q) for q in points if l1(p, q) <= reach), key=lambda q: (l1(p, q), q))


def _nearest(trapezoid: Trapezoid, p: XY) -> XY:
    return p if trapezoid.contains(p) else min(_stops(trapezoid.polygon(), p), key=lambda q: (l1(p, q), q))


def _stops(polygon: list[XY], p: XY) -> Iterator[XY]:
    """Along an edge, the L1 distance from p bends only where the edge is level with p or in line above or below it."""
    x, y = p
    for (ax, ay), (bx, by) in zip(polygon[-1:] + polygon, polygon):
        yield ax, ay
        if min(ax, bx) < x < max(ax, bx):
            yield x, ay + (by - ay) * (x - ax) / (bx - ax)
        if min(ay, by) < y < max(ay, by):
            yield ax + (bx - ax) * (y - ay) / (by - ay), y
