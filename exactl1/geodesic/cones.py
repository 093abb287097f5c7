"""Cones, and the least of several cones on a convex polygon."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import (
    ONE,
    ZERO,
    Linear,
    Peak,
    Polygon,
    highest,
    horizontal,
    split,
    vertical,
    x_range,
    y_range,
)
from exactl1.exact.point import XY


class Cone(NamedTuple):
    """The function w + |p - (x, y)|."""

    x: mpq
    y: mpq
    w: mpq

    def at(self, p: XY) -> mpq:
        return self.w + abs(p[0] - self.x) + abs(p[1] - self.y)

    def on(self, polygon: Polygon) -> list[mpq]:
        """The values at the corners."""
        x, y, w = self
        return [w + abs(px - x) + abs(py - y) for px, py in polygon]


def least(cones: Sequence[Cone], p: XY) -> mpq:
    px, py = p
    return min([w + abs(px - x) + abs(py - y) for x, y, w in cones])


def upper_bound(cones: Sequence[Cone], polygon: Polygon) -> mpq:
    """An upper bound on the least cone over the polygon; exact if there is one cone."""
    if len(cones) == 1:
        return max(cones[0].on(polygon))
    tables = [cone.on(polygon) for cone in cones]
    # A cone is largest at a corner, and so is the mean of two. That is the better bound where they meet head on.
    by_mean = max([u + v for u, v in zip(tables[0], tables[-1])]) / 2
    return min(by_mean, *map(max, tables))


def farthest(cones: Sequence[Cone], polygon: Polygon) -> Peak:
    """The maximum of the least cone over the polygon."""
    if len(cones) == 1:
        return Peak(*max(zip(cones[0].on(polygon), polygon)))
    y0, y1 = y_range(polygon)
    if len(cones) == 2 and not any(y0 < cone.y < y1 for cone in cones):
        return _farthest_of_two(cones[0], cones[1], polygon)
    return max(highest(linears, slab) for slab, linears in slabs(cones, polygon))


def _farthest_of_two(first: Cone, second: Cone, polygon: Polygon) -> Peak:
    """As `farthest`, where no horizontal line through an apex cuts the polygon.

    A cone is convex, so the maximum is at a corner or on the ridge where the two are equal. If both apexes are on one
    side of the polygon, the ridge is vertical and the cones are linear along it. Otherwise the ridge has one point for
    each x, and its value is a constant plus (|x - first.x| + |x - second.x|) / 2. So it is highest on the boundary.
    """
    us, vs = first.on(polygon), second.on(polygon)
    for own, other in (us, vs), (vs, us):
        top, corner, rival = max(zip(own, polygon, other))
        if top <= rival:
            return Peak(top, corner)
    ring = _with_corners_at(_with_corners_at(polygon, first.x), second.x)  # so both cones are linear along each edge
    if len(ring) > len(polygon):
        us, vs = first.on(ring), second.on(ring)
    peaks = []
    p, at_p, lead_at_p = ring[-1], us[-1], us[-1] - vs[-1]
    for q, u, v in zip(ring, us, vs):
        lead = u - v
        peaks.append((u if u < v else v, q))
        if lead * lead_at_p < ZERO:
            share = lead_at_p / (lead_at_p - lead)
            peaks.append((at_p + share * (u - at_p), (p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1]))))
        p, at_p, lead_at_p = q, u, lead
    return Peak(*max(peaks))


def _with_corners_at(ring: list[XY], x: mpq) -> list[XY]:
    """The ring with the points at which its edges cross the vertical line at x."""
    points = []
    px, py = ring[-1]
    for q in ring:
        qx, qy = q
        if px < x < qx or qx < x < px:
            points.append((x, py if py == qy else py + (qy - py) * (x - px) / (qx - px)))
        points.append(q)
        px, py = q
    return points


def useful(cones: Sequence[Cone], polygon: Polygon) -> Sequence[Cone]:
    """The cones without some that are nowhere least on the polygon."""
    if len(cones) == 1:
        return cones
    (x0, x1), top = x_range(polygon), upper_bound(cones, polygon)
    return [cone for cone in cones if cone.w + max(x0 - cone.x, cone.x - x1, ZERO) <= top]


def linear_bounds(cones: Sequence[Cone], polygon: Polygon) -> list[Linear]:
    """For each cone a linear function below it. The two are equal unless a line through the apex cuts the polygon."""
    (x0, x1), (y0, y1) = x_range(polygon), y_range(polygon)
    bounds = []
    for x, y, w in cones:
        a, b = _slope(x, x0, x1), _slope(y, y0, y1)
        bounds.append(Linear(a, b, w - a * x - b * y))
    return bounds


def _slope(apex: mpq, lo: mpq, hi: mpq) -> mpq:
    """The slope of |v - apex| for v from lo to hi; 0 if it bends there."""
    if apex <= lo:
        return ONE
    return -ONE if apex >= hi else ZERO


def crease(cones: Sequence[Cone], polygon: Polygon) -> Linear | None:
    """A line through an apex that cuts the polygon, or None if all the cones are linear on it."""
    x0, x1 = x_range(polygon)
    if xs := sorted(x for x, _, _ in cones if x0 < x < x1):
        return vertical(xs[len(xs) // 2])
    y0, y1 = y_range(polygon)
    return next((horizontal(y) for _, y, _ in cones if y0 < y < y1), None)


def slabs(cones: Sequence[Cone], polygon: Polygon) -> Iterator[tuple[Polygon, list[Linear]]]:
    """Cut the polygon into parts on which the least cone is the least of at most four linear functions."""
    y0, y1 = y_range(polygon)
    for _, y, _ in cones:
        if y0 < y < y1:
            for part in split(polygon, horizontal(y)):
                yield from slabs(cones, part)
            return
    yield from _vertical_slabs(sorted(cones), polygon, y0)


def _vertical_slabs(cones: list[Cone], polygon: Polygon, y0: mpq) -> Iterator[tuple[Polygon, list[Linear]]]:
    """The cones are sorted by x. Each has its apex at the polygon's lowest height y0 or below, or above all of it.

    Between two abscissae of apexes, a cone is a·x + b·y + c, where a = 1 if its apex is to the left and b = 1 if it is
    below, and -1 otherwise. Of those with the same a and b only the least c counts, so running minima will do.
    """
    x0, x1 = x_range(polygon)
    on_the_left: dict[mpq, mpq] = {}  # for each b, the least c of the cones that have been passed
    on_the_right: dict[mpq, list[mpq]] = {ONE: [], -ONE: []}  # for each b, the least c of the last 1, 2, ... cones
    for x, y, w in reversed(cones):
        b = ONE if y <= y0 else -ONE
        c, minima = w + x - b * y, on_the_right[b]
        minima.append(min(c, minima[-1]) if minima else c)

    def linears() -> list[Linear]:
        rising = [Linear(ONE, b, c) for b, c in on_the_left.items()]
        falling = [Linear(-ONE, b, minima[-1]) for b, minima in on_the_right.items() if minima]
        return rising + falling

    for x, group in groupby(cones, key=lambda cone: cone.x):
        if x >= x1:
            break
        if x > x0:
            slab, polygon = split(polygon, vertical(x))
            yield slab, linears()
        for _, y, w in group:
            b = ONE if y <= y0 else -ONE
            c = w - x - b * y
            on_the_left[b] = min(c, on_the_left.get(b, c))
            on_the_right[b].pop()
    yield polygon, linears()
