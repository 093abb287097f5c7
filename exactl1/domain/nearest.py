"""The point of a ring that is nearest to a given point, in plain L1 distance."""

from collections.abc import Iterable, Iterator, Sequence

from exactl1.exact.point import XY, Point, abscissa_at, l1, mirrored


def nearest_on_rings(rings: Iterable[Sequence[XY]], p: XY) -> Point:
    """Of equally near points, the least by x and then y."""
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
