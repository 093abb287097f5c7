"""The trapezoids as Coq takes them: by the edges that bound them, and in the order that its search tree needs."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from exactl1.checker.convex import Point
from exactl1.checker.sweep import Trapezoid, Wall, edges


class Slab(NamedTuple):
    """The part of a trapezoid between two heights of vertices."""

    trapezoid: Trapezoid
    bottom: Fraction
    top: Fraction

    @classmethod
    def whole(cls, trapezoid: Trapezoid) -> "Slab":
        return cls(trapezoid, trapezoid.bottom.y, trapezoid.top.y)

    @property
    def bottom_left(self) -> Fraction:
        return self.trapezoid.left.at(self.bottom)


def cut_at_height(trapezoids: list[Trapezoid], y: Fraction) -> Iterator[Slab]:
    for slab in map(Slab.whole, trapezoids):
        if slab.bottom < y < slab.top:
            yield from (slab._replace(top=y), slab._replace(bottom=y))
        else:
            yield slab


class Slabs:
    """Slabs that fill the domain, numbered from 1 in an order that keeps neighbours together, for Boxes.v."""

    def __init__(self, rings: list[list[Point]], slabs: Iterable[Slab]) -> None:
        self._rings = rings
        self.numbers = {slab: number for number, slab in enumerate(_in_tree_order(list(slabs)), 1)}

    def outlines(self) -> list[str]:
        """Each slab as Checker.v takes it: by the numbers of the edges that give its bottom, top and two sides."""
        starts_at: dict[Fraction, int] = {}
        lies_on: dict[tuple[Fraction, Fraction], int] = {}
        for number, ((x0, y0), (x1, y1)) in enumerate((edge for ring in self._rings for edge in edges(ring)), 1):
            starts_at[y0] = number
            if y0 != y1:
                slope = (x1 - x0) / (y1 - y0)
                lies_on[x0 - slope * y0, slope] = number

        def edge_of(wall: Wall) -> int:
            return lies_on[wall.top_x - wall.slope * wall.top_y, wall.slope]

        return [
            f"Outline {starts_at[bottom]} {starts_at[top]} {edge_of(trapezoid.left)} {edge_of(trapezoid.right)}"
            for trapezoid, bottom, top in self.numbers
        ]


def _in_tree_order(slabs: list[Slab]) -> list[Slab]:
    """Sort by x and y in turn, in blocks that halve each time. Boxes.v joins just these blocks again."""
    block, by_x = 1 << len(slabs).bit_length(), True
    while block > 2:
        key = (lambda slab: slab.bottom_left) if by_x else (lambda slab: slab.bottom)
        for start in range(0, len(slabs), block):
            slabs[start : start + block] = sorted(slabs[start : start + block], key=key)
        block, by_x = block // 2, not by_x
    return slabs
