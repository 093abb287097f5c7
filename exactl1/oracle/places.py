"""The places of a domain at which geometric code is most likely to err."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, Edge, bounding_box, edges_of, oriented_rings
from exactl1.exact.point import XY, l1, nearest_on_rings
from exactl1.exact.shapes import ShapeIndex


class NearMiss(NamedTuple):
    """A point that is close to an edge, and is not one of its ends."""

    gap: mpq
    """The L1 distance between the two. It is 0 if the point lies on the edge."""
    point: XY
    edge: Edge


def corners_of(domain: Domain) -> Iterator[tuple[XY, XY, XY]]:
    """Each vertex, between the one before it and the one after it. The three turn right if the vertex is reflex."""
    for ring in oriented_rings(domain):
        yield from zip(ring[-1:] + ring, ring, ring[1:] + ring[:1])


def extent_of(domain: Domain) -> mpq:
    """The width plus the height."""
    left, right, bottom, top = bounding_box(domain)
    return right - left + top - bottom


def near_misses(domain: Domain, points: Sequence[XY], reach: mpq) -> Iterator[NearMiss]:
    """The near misses of these points, up to this gap. Among vertices they mark slivers, slits and tiny edges."""
    index = ShapeIndex([[(x - reach, y - reach), (x + reach, y + reach)] for x, y in points])
    for edge in edges_of(domain):
        for p in (points[number] for number in index.near(list(edge))):
            if p not in edge and (gap := l1(p, nearest_on_rings([edge], p))) <= reach:
                yield NearMiss(gap, p, edge)
