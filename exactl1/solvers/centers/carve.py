"""Cutting a shape that lies in a union of shapes, until each part lies in one of them."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from exactl1.exact.convex import Linear, inner_point
from exactl1.exact.shapes import Shape, ShapeIndex, divides, half_planes, halves

T = TypeVar("T")


def carve(shape: Shape, holders: ShapeIndex, ending: Callable[[int, Shape], T]) -> Iterator[Linear | T]:
    """The steps of a run: the cuts, and for each part `ending(the number of its holder, the part)`.

    Take any holder of a part's middle. The functions of its half-planes are at most 0 there, so one that is positive at
    a corner is negative at another. If none divides the part, the holder therefore has all of it.
    """
    stack = [shape]
    while stack:
        part = stack.pop()
        number = next(holders.holding(inner_point(part)))
        if cut := next((line for line in half_planes(holders.shapes[number]) if divides(line, part)), None):
            yield cut
            stack += reversed(halves(part, cut))
        else:
            yield ending(number, part)
