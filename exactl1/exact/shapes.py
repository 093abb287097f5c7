"""Shapes: points, segments and convex polygons, each as the list of its corners, counter-clockwise and never empty.

Unlike a polygon of `convex.py`, a shape without area counts. The set of all centers is often just a segment.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from exactl1.exact.convex import ONE, ZERO, Box, Linear, horizontal, inner_point, split, vertical
from exactl1.exact.point import XY, turn

Shape = list[XY]
T = TypeVar("T")


def hull(points: Iterable[XY]) -> Shape:
    """The convex hull, starting at its least corner."""
    ordered = sorted(set(points))
    if len(ordered) < 3:
        return ordered
    return _left_turns(ordered)[:-1] + _left_turns(reversed(ordered))[:-1]


def _left_turns(points: Iterable[XY]) -> list[XY]:
    chain: list[XY] = []
    for p in points:
        while len(chain) > 1 and turn(chain[-2], chain[-1], p) <= 0:
            chain.pop()
        chain.append(p)
    return chain


def divides(line: Linear, shape: Shape) -> bool:
    """Whether the shape has corners strictly on both sides of the line."""
    values = [line.at(p) for p in shape]
    return min(values) < 0 < max(values)


def half_planes(shape: Shape) -> list[Linear]:
    """Linear functions that are all at most 0 exactly on the shape. The first two are its top and its bottom."""
    x0, x1, y0, y1 = Box.around(shape)
    box = [horizontal(y1), Linear(ZERO, -ONE, y0), vertical(x1), Linear(-ONE, ZERO, x0)]
    slanted = [(p, q) for p, q in zip(shape[-1:] + shape, shape) if p[0] != q[0] and p[1] != q[1]]
    # At a point r this is -turn(p, q, r), which is at most 0 on the left of the edge from p to q.
    return box + [Linear(qy - py, px - qx, qx * py - px * qy) for (px, py), (qx, qy) in slanted]


def holds(shape: Shape, p: XY) -> bool:
    if len(shape) < 3:
        first, last = min(shape), max(shape)
        return first <= p <= last and turn(first, last, p) == 0
    return all(turn(a, b, p) >= 0 for a, b in zip(shape[-1:] + shape, shape))


def clipped(shape: Shape, line: Linear) -> Shape:
    """The part where the function is at most 0, also if that is only a corner or an edge. It may be the empty list."""
    if divides(line, shape):
        return split(shape, line)[0]
    return [p for p in shape if line.at(p) <= 0]  # the shape is wholly inside, or only its corners on the line are


def intersection(shape: Shape, other: Shape) -> Shape | None:
    for line in half_planes(other):
        if not (shape := clipped(shape, line)):
            return None
    return shape


class ShapeIndex:
    """Finds the shapes of a list that are near a given one, by horizontal slabs."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.shapes = shapes
        self._boxes = list(map(Box.around, shapes))
        self._bottoms = sorted({box.y0 for box in self._boxes})
        # Slab k starts at the k-th bottom and stops short of the next.
        self._slabs: list[list[int]] = [[] for _ in self._bottoms]
        for number, box in enumerate(self._boxes):
            for slab in self._slabs[bisect_left(self._bottoms, box.y0) : bisect_right(self._bottoms, box.y1)]:
                slab.append(number)

    def near(self, shape: Shape) -> Iterator[int]:
        """In order, the numbers of the shapes whose bounding boxes meet that of this one."""
        left, right, bottom, top = Box.around(shape)
        first = max(0, bisect_right(self._bottoms, bottom) - 1)
        slabs = self._slabs[first : bisect_right(self._bottoms, top)]
        for number in sorted({number for slab in slabs for number in slab}):
            box = self._boxes[number]
            if box.x0 <= right and left <= box.x1 and bottom <= box.y1:  # by its slab, it starts at `top` or below
                yield number

    def holding(self, p: XY) -> Iterator[int]:
        """In order, the numbers of the shapes that hold the point."""
        return (number for number in self.near([p]) if holds(self.shapes[number], p))


def carve(shape: Shape, holders: ShapeIndex, ending: Callable[[int, Shape], T]) -> Iterator[Linear | T]:
    """Cut a shape that lies in the union of the holders until each part lies in one of them.

    This yields the cuts, and for each part `ending(the number of its holder, the part)`.

    Take any holder of a part's middle. The functions of its half-planes are at most 0 there, so one that is positive at
    a corner is negative at another. If none divides the part, the holder therefore has all of it.
    """
    stack = [shape]
    while stack:
        part = stack.pop()
        number = next(holders.holding(inner_point(part)))
        if cut := next((line for line in half_planes(holders.shapes[number]) if divides(line, part)), None):
            yield cut
            stack += reversed(split(part, cut))
        else:
            yield ending(number, part)
