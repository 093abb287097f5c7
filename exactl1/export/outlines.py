"""The outline of a union of convex pieces, without the seams between them."""

from collections import Counter
from collections.abc import Iterable, Sequence

from exactl1.exact.point import XY, Point, turn
from exactl1.exact.shapes import Shape, intersection
from exactl1.exact.unions import as_pieces, components
from exactl1.overlay.operations import ring_segments
from exactl1.overlay.region import Region

Rings = list[list[Point]]
"""A polygon: its outer ring, counter-clockwise, and then its holes, clockwise."""


def outlines(pieces: Iterable[Sequence[XY]]) -> list[Rings]:
    """Return the union of the pieces that have area, as polygons. The pieces may overlap.

    The interior of each polygon is connected, and so no ring touches itself. A GIS requires both.
    """
    groups = components((piece for piece in pieces if len(piece) > 2), _share_more_than_a_point)
    return [_united(group) for group in groups]


def _share_more_than_a_point(first: Shape, second: Shape) -> bool:
    return len(intersection(first, second) or ()) > 1


def _united(pieces: Iterable[Sequence[XY]]) -> Rings:
    """Return the rings around pieces whose union has a connected interior.

    Where two rings touch, both keep a vertex, even on a straight edge. Without it they could cross once rounded.
    """
    (cycles,) = Region(ring_segments(as_pieces(pieces), 1), is_inside=bool).polygons()
    rings = [[half_edge.start for half_edge in cycle.half_edges] for cycle in cycles]
    visits = Counter(p for ring in rings for p in ring)
    return [
        [q for p, q, r in zip(ring[-1:] + ring, ring, ring[1:] + ring[:1]) if turn(p, q, r) or visits[q] > 1]
        for ring in rings
    ]
