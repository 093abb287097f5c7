"""Whether one union of convex shapes lies within some distance of another."""

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from exactl1.exact.convex import ZERO, inner_point
from exactl1.exact.point import Point
from exactl1.exact.shapes import Shape, ShapeIndex, divides, half_planes, halves, hull


def uncovered_point(shapes: Sequence[Shape], covers: Sequence[Shape], margin: mpq) -> Point | None:
    """A point in a part of the shapes that is farther than the margin, in L1, from all of the covers, if any is."""
    steps = [(margin, ZERO), (ZERO, margin), (-margin, ZERO), (ZERO, -margin)]
    widened = ShapeIndex([hull((x + dx, y + dy) for x, y in cover for dx, dy in steps) for cover in covers])
    for shape in shapes:
        rest = [shape]
        for number in widened.near(shape):
            rest = [part for piece in rest for part in _outside(piece, widened.shapes[number])]
        if rest:
            return Point(*inner_point(rest[0]))
    return None


def _outside(shape: Shape, cover: Shape) -> Iterator[Shape]:
    """The shape without the cover, in parts that include their borders.

    The borders do no harm: the other covers are closed, so with a part's inside they hold its border too.
    """
    for half_plane in half_planes(cover):
        if divides(half_plane, shape):
            shape, beyond = halves(shape, half_plane)
            yield beyond
        elif any(half_plane.at(p) > 0 for p in shape):
            yield shape
            return
