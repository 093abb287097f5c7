"""Points of the plane and the L1 norm."""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

XY = tuple[mpq, mpq]
"""The bare form of a point, for the places that make millions. A `Point` is one too."""


class Point(NamedTuple):
    """A point with exact rational coordinates."""

    x: mpq
    y: mpq

    def __str__(self) -> str:
        return f"({self.x}, {self.y})"


def l1(p: XY, q: XY) -> mpq:
    return abs(p[0] - q[0]) + abs(p[1] - q[1])


def turn(p: XY, q: XY, r: XY) -> mpq:
    """Twice the signed area of the triangle: positive when p, q, r turn left."""
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def winding_number(ring: Sequence[XY], p: XY) -> int | None:
    """From the edges that cross the ray from p to the right. None if p is on the ring."""
    x, y = p
    winding = 0
    for a, b in zip([*ring[-1:], *ring], ring):
        if a[1] <= y <= b[1] or b[1] <= y <= a[1]:
            side = turn(a, b, p)
            if side == 0 and min(a[0], b[0]) <= x <= max(a[0], b[0]):
                return None
            if side > 0 and b[1] > y:
                winding += 1
            elif side < 0 and a[1] > y:
                winding -= 1
    return winding


def abscissa_at(p: XY, q: XY, y: mpq) -> mpq:
    """Where the line through p and q, which is not horizontal, has that height."""
    return p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1])


def mirrored(p: XY) -> XY:
    """The image in the line y = x."""
    return p[1], p[0]


def strings(p: XY) -> list[str]:
    """A point as JSON output has it."""
    return [str(p[0]), str(p[1])]
