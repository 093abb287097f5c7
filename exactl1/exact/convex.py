"""Linear functions on convex polygons: clipping, and the lower envelope of a few of them.

A polygon is a counter-clockwise list of its extreme points. One without area is the empty list.
"""

from collections.abc import Iterable, Iterator, Sequence
from operator import mul, sub
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.point import XY

Polygon = list[XY]


class Linear(NamedTuple):
    """The function a·x + b·y + c."""

    a: mpq
    b: mpq
    c: mpq

    def at(self, p: XY) -> mpq:
        return self.a * p[0] + self.b * p[1] + self.c

    def minus(self, other: "Linear") -> "Linear":
        return Linear(self.a - other.a, self.b - other.b, self.c - other.c)

    def plus(self, constant: mpq) -> "Linear":
        return Linear(self.a, self.b, self.c + constant)

    def negated(self) -> "Linear":
        return Linear(-self.a, -self.b, -self.c)

    def mixed(self, other: "Linear", share: mpq) -> "Linear":
        """The weighted mean in which this function has the share."""
        a, b, c = other
        return Linear(a + share * (self.a - a), b + share * (self.b - b), c + share * (self.c - c))


class Peak(NamedTuple):
    """The extreme value of a function, and a point that attains it."""

    value: mpq
    point: XY


ZERO, HALF, ONE = mpq(0), mpq(1, 2), mpq(1)


def constant(value: mpq) -> Linear:
    return Linear(ZERO, ZERO, value)


def vertical(x: mpq) -> Linear:
    """The function that is 0 on the vertical line at x, and negative to its left."""
    return Linear(ONE, ZERO, -x)


def horizontal(y: mpq) -> Linear:
    """The function that is 0 on the horizontal line at y, and negative below it."""
    return Linear(ZERO, ONE, -y)


def split(polygon: Polygon, line: Linear) -> tuple[Polygon, Polygon]:
    """The parts where `line` is at most 0 and at least 0. If it is 0 throughout, the first part gets all.

    A segment or a point may take the place of the polygon.
    """
    a, b, c = line
    values = [a * x + b * y + c for x, y in polygon]
    if not polygon or max(values) <= 0:
        return polygon, []
    if min(values) >= 0:
        return [], polygon
    low: Polygon = []
    high: Polygon = []
    p, u = polygon[-1], values[-1]
    for q, v in zip(polygon, values):
        if u < 0 < v or v < 0 < u:
            share = u / (u - v)
            crossing = (p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1]))
            low.append(crossing)
            high.append(crossing)
        if v <= 0:
            low.append(q)
        if v >= 0:
            high.append(q)
        p, u = q, v
    if len(polygon) == 2:  # the loop has gone along the segment and back, and so found the crossing twice
        return list(dict.fromkeys(low)), list(dict.fromkeys(high))
    return low, high


def between(polygon: Polygon, x0: mpq, x1: mpq) -> Polygon:
    """The part with x0 <= x <= x1."""
    _, right_of_x0 = split(polygon, vertical(x0))
    part, _ = split(right_of_x0, vertical(x1))
    return part


def x_range(polygon: Sequence[XY]) -> tuple[mpq, mpq]:
    xs = [x for x, _ in polygon]
    return min(xs), max(xs)


def y_range(polygon: Sequence[XY]) -> tuple[mpq, mpq]:
    ys = [y for _, y in polygon]
    return min(ys), max(ys)


def blend(points: Sequence[XY], weights: Sequence[mpq]) -> XY:
    return (
        sum((w * p[0] for p, w in zip(points, weights)), ZERO),
        sum((w * p[1] for p, w in zip(points, weights)), ZERO),
    )


def inner_point(polygon: Polygon) -> XY:
    """The mean of the corners, which is interior."""
    return blend(polygon, [mpq(1, len(polygon))] * len(polygon))


def signed_area(ring: Sequence[XY]) -> mpq:
    """Positive for a counter-clockwise ring. The ring need not be convex."""
    # The shoelace formula, ordered by abscissae: each x is multiplied by the next y less the previous y.
    ys = [p[1] for p in ring]
    rises = map(sub, ys[1:] + ys[:1], ys[-1:] + ys)
    return sum(map(mul, [p[0] for p in ring], rises), ZERO) * HALF


def least_by_slope(linears: Iterable[Linear]) -> list[Linear]:
    """The lowest function of each slope. These have the same lower envelope as all the functions."""
    lowest: dict[tuple[mpq, mpq], Linear] = {}
    for linear in linears:
        slope = linear.a, linear.b
        known = lowest.get(slope)
        if known is None or linear.c < known.c:
            lowest[slope] = linear
    return list(lowest.values())


def lower_envelope(linears: Sequence[Linear], polygon: Polygon) -> Iterator[tuple[Polygon, Linear]]:
    """The regions of the polygon in which each function is the least."""
    for linear in linears:
        region = polygon
        for other in linears:
            if other is not linear:
                region, _ = split(region, linear.minus(other))
                if not region:
                    break
        if region:
            yield region, linear


def raised(base: Linear, linears: Sequence[Linear], polygon: Polygon) -> Iterator[tuple[Polygon, Linear]]:
    """The regions on which the greater of `base` and the least of the functions is linear."""
    for region, linear in lower_envelope(linears, polygon):
        for part, higher in zip(split(region, linear.minus(base)), (base, linear)):
            if part:
                yield part, higher


def level_shares(f: Linear, g: Linear, polygon: Polygon) -> list[mpq]:
    """The shares of f, strictly between 0 and 1, for which its mean with g is level along an edge.

    By duality, the maximum of a lower envelope is the least maximum of one of its functions or of such a mean of two.
    """
    edges = [(q[0] - p[0], q[1] - p[1]) for p, q in zip(polygon[-1:] + polygon, polygon)]
    rises = [(f.a * dx + f.b * dy, g.a * dx + g.b * dy) for dx, dy in edges]
    # If f rises by u along an edge and g by v, the mean is level when share · u + (1 - share) · v = 0.
    return sorted({v / (v - u) for u, v in rises if u * v < 0})


def highest(linears: Sequence[Linear], polygon: Polygon) -> Peak:
    """The maximum over the polygon of the least of the functions."""
    return Peak(*max((linear.at(p), p) for region, linear in lower_envelope(linears, polygon) for p in region))


class Box(NamedTuple):
    """The points with x0 <= x <= x1 and y0 <= y <= y1."""

    x0: mpq
    x1: mpq
    y0: mpq
    y1: mpq

    @staticmethod
    def around(points: Sequence[XY]) -> "Box":
        return Box(*x_range(points), *y_range(points))

    def corners(self) -> Polygon:
        return [(self.x0, self.y0), (self.x1, self.y0), (self.x1, self.y1), (self.x0, self.y1)]

    def contains(self, p: XY) -> bool:
        x, y = p
        return self.x0 <= x <= self.x1 and self.y0 <= y <= self.y1

    def shares_area(self, other: "Box") -> bool:
        in_x = max(self.x0, other.x0) < min(self.x1, other.x1)
        return in_x and max(self.y0, other.y0) < min(self.y1, other.y1)
