"""Bounding boxes."""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import x_range, y_range
from exactl1.exact.point import XY


class Box(NamedTuple):
    """The points with x0 <= x <= x1 and y0 <= y <= y1."""

    x0: mpq
    x1: mpq
    y0: mpq
    y1: mpq

    @staticmethod
    def around(points: Sequence[XY]) -> "Box":
        return Box(*x_range(points), *y_range(points))

    def contains(self, p: XY) -> bool:
        x, y = p
        return self.x0 <= x <= self.x1 and self.y0 <= y <= self.y1

    def shares_area(self, other: "Box") -> bool:
        in_x = max(self.x0, other.x0) < min(self.x1, other.x1)
        return in_x and max(self.y0, other.y0) < min(self.y1, other.y1)
