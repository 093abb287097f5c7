"""The rule `path`: a list of points leads from one end to the other, within the domain, and has the claimed length."""

from fractions import Fraction
from itertools import pairwise

from .convex import Point, l1
from .domain import Domain, Located
from .refusal import Rejected, show
from .sweep import DOWN, UP, Trapezoid


def path(domain: Domain, points: list[Point], start: Located, end: Located, claim: Fraction) -> None:
    if not points or points[0] != start.point or points[-1] != end.point:
        raise Rejected("path", f"it does not lead from {show(start.point)} to {show(end.point)}")
    if sum(l1(p, q) for p, q in pairwise(points)) != claim:
        raise Rejected("path", f"its length is not {show(claim)}")
    trapezoid = start.trapezoid
    for p, q in pairwise(points):
        follow = follow_level if p[1] == q[1] else follow_slanted
        reached = follow(domain, trapezoid, p, q)
        if reached is None:
            raise Rejected("path", f"the segment from {show(p)} to {show(q)} leaves the domain")
        trapezoid = reached


def follow_level(domain: Domain, trapezoid: Trapezoid, start: Point, end: Point) -> Trapezoid | None:
    """From a point of the trapezoid to one at its height: a trapezoid that holds the end, if the segment is in P."""
    for candidate in around(domain, trapezoid, end, DOWN) + around(domain, trapezoid, end, UP):
        if candidate.holds(end):
            return candidate
    return None


def follow_slanted(domain: Domain, trapezoid: Trapezoid, start: Point, end: Point) -> Trapezoid | None:
    """The same for a segment that is not level. Each round goes as far as one trapezoid leads."""
    (start_x, start_y), (end_x, end_y) = start, end
    slope = (end_x - start_x) / (end_y - start_y)
    way = UP if end_y > start_y else DOWN
    point = start
    while point != end:
        for candidate in around(domain, trapezoid, point, way):
            y = min(end_y, candidate.top.y) if way == UP else max(end_y, candidate.bottom.y)
            ahead = start_x + slope * (y - start_y), y
            if candidate.holds(ahead):
                trapezoid, point = candidate, ahead
                break
        else:
            return None
    return trapezoid


def around(domain: Domain, trapezoid: Trapezoid, point: Point, way: int) -> list[Trapezoid]:
    """At the height of a side, the trapezoids below or above its chord that hold the point. Elsewhere, this one."""
    x, y = point
    for side in trapezoid.bottom, trapezoid.top:
        if side.y == y:
            return domain.beside(side.chord, way, x, x)
    return [trapezoid]
