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


def ceiling(cones: Sequence[Cone], polygon: Polygon) -> mpq:
    """An upper bound on the least cone over the polygon; exact if there is one cone."""
    if len(cones) == 1:
        return max(cones[0].on(polygon))
    tables = [cone.on(polygon) for cone in cones]
    # The mean of two is the better bound where wavefronts meet head on.
    return min(max([u + v for u, v in zip(tables[0], tables[-1])]) / 2, *map(max, tables))


def farthest(cones: Sequence[Cone], polygon: Polygon) -> Peak:
    """The maximum of the least cone over the polygon."""
    if len(cones) == 1:
        return Peak(*max(zip(cones[0].on(polygon), polygon)))
    return max(highest(linears, slab) for slab, linears in slabs(cones, polygon))


def useful(cones: Sequence[Cone], polygon: Polygon) -> Sequence[Cone]:
    """The cones without some that are nowhere least on the polygon."""
    if len(cones) == 1:
        return cones
    (x0, x1), top = x_range(polygon), ceiling(cones, polygon)
    return [cone for cone in cones if cone.w + max(x0 - cone.x, cone.x - x1, ZERO) <= top]


def linear_bounds(cones: Sequence[Cone], polygon: Polygon) -> list[Linear]:
    """For each cone a linear function below it. The two are equal unless a line through the apex cuts the polygon."""
    (x0, x1), (y0, y1) = x_range(polygon), y_range(polygon)
    bounds = []
    for x, y, w in cones:
        a = ONE if x <= x0 else -ONE if x >= x1 else ZERO
        b = ONE if y <= y0 else -ONE if y >= y1 else ZERO
        bounds.append(Linear(a, b, w - a * x - b * y))
    return bounds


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
    # In each slab only the best cone of each quadrant counts. Running minima find those in linear time.
    x0, x1 = x_range(polygon)
    ordered = sorted(cones)
    leftward: dict[mpq, list[mpq]] = {ONE: [], -ONE: []}
    for x, y, w in reversed(ordered):
        b = ONE if y <= y0 else -ONE
        leftward[b].append(min([w + x - b * y, *leftward[b][-1:]]))
    rightward: dict[mpq, mpq] = {}

    def linears() -> list[Linear]:
        return [Linear(ONE, b, c) for b, c in rightward.items()] + [
            Linear(-ONE, b, cs[-1]) for b, cs in leftward.items() if cs
        ]

    for x, group in groupby(ordered, key=lambda cone: cone.x):
        if x >= x1:
            break
        if x > x0:
            slab, polygon = split(polygon, vertical(x))
            yield slab, linears()
        for _, y, w in group:
            b = ONE if y <= y0 else -ONE
            c = w - x - b * y
            rightward[b] = min(c, rightward.get(b, c))
            leftward[b].pop()
    yield polygon, linears()
