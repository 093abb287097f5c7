"""Points of the plane and the L1 norm."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpq

XY = tuple[mpq, mpq]
"""The bare form of a point, for the places that make millions. A `Point` is one too."""


class Point(NamedTuple):
    """A point of a result. It is a named tuple, so `x, y = point` works, and it prints as `(3/2, 4)`.

    Attributes:
        x: The exact abscissa.
        y: The exact ordinate.
    """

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
    """How often the ring winds around p, or None if p is on it. It counts crossings of a ray to the right."""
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
    """The x at which the line through p and q, which is not horizontal, has the height y."""
    return p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1])


def mirrored(p: XY) -> XY:
    """The image in the line y = x."""
    return p[1], p[0]


def strings(p: XY) -> list[str]:
    """A point as JSON output has it."""
    return [str(p[0]), str(p[1])]


def nearest_on_rings(rings: Iterable[Sequence[XY]], p: XY) -> Point:
    """The point of the rings that is nearest to p in plain L1 distance. Of several, it is the least by x and then y."""
    stops = (stop for ring in rings for stop in _stops(ring, p))
    return Point(*min(stops, key=lambda stop: (l1(p, stop), stop)))


def _stops(ring: Sequence[XY], p: XY) -> Iterator[XY]:
    """Along an edge, the L1 distance from p bends only where the edge is level with p or in line above or below it."""
    x, y = p
    for a, b in zip([ring[-1], *ring], ring):
        yield a
        if min(a[0], b[0]) < x < max(a[0], b[0]):
            yield x, abscissa_at(mirrored(a), mirrored(b), x)
        if min(a[1], b[1]) < y < max(a[1], b[1]):
            yield abscissa_at(a, b, y), y
