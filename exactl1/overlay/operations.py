"""Repair, union and difference. Each adds up the winding numbers of rings, and keeps what comes out positive.

Results are closed sets without lines or points on their own, so their boundary has no width-less wall or whisker.
Unless said otherwise, a ring has its region on the left: an outer ring runs counter-clockwise, and a hole clockwise.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from exactl1.exact.point import Point, turn
from exactl1.overlay.region import MAX_CROSSINGS, Region, Rim, TooManyCrossings
from exactl1.overlay.sweep import WeightedSegment

Rings = Iterable[Sequence[Point]]


class Seam(NamedTuple):
    """A stretch where edges run against each other, and cancel."""

    start: Point
    end: Point


class Overlay(NamedTuple):
    polygons: list[list[list[Point]]]
    """The connected parts, each as its outer ring and then its holes, without collinear vertices."""
    walls: list[Seam]
    """The seams inside the result: paths may now cross them."""
    lines: list[Seam]
    """The seams outside the result: paths can no longer follow them."""
    flat_rings: list[int]
    """The numbers of the rings that `repair` found to enclose no area."""

    def rings(self) -> list[list[Point]]:
        return [ring for polygon in self.polygons for ring in polygon]


def unite(rings: Rings) -> Overlay:
    return _positive(ring_segments(rings, 1))


def subtract(rings: Rings, obstacles: Rings) -> Overlay:
    """The regions of `rings` must not overlap each other. Those of the obstacles may."""
    return _positive([*ring_segments(rings, 1), *ring_segments(obstacles, -1)])


def repair(rings: Rings, most_crossings: int = MAX_CROSSINGS) -> Overlay:
    """The first ring minus the others. They may be any rings; each encloses all that it winds around, either way."""
    segments: list[WeightedSegment] = []
    flat_rings = []
    for number, ring in enumerate(rings):
        enclosed = Region(ring_segments([ring], 1), bool, most_crossings=most_crossings)
        segments += ring_segments(map(_corners, enclosed.rims), -1 if number else 1)
        # The ring's own seams go along without weight, since only the result tells a wall from a line.
        segments += [WeightedSegment(edge.low, edge.high, 0) for edge in enclosed.idle if edge.weight == 0]
        most_crossings -= enclosed.crossings
        if not enclosed.rims:
            flat_rings.append(number)
    return _positive(segments, most_crossings)._replace(flat_rings=flat_rings)


def even_odd(rings: Rings) -> list[list[list[Point]]] | None:
    """The polygons that rings of any orientation bound by lying inside each other. None if they cross or overlap."""
    try:
        region = Region(ring_segments(rings, 1), is_odd, most_crossings=0)
    except TooManyCrossings:
        return None
    return None if region.idle else _polygons(region)


def is_odd(winding: int) -> bool:
    return winding % 2 == 1


def ring_segments(rings: Rings, weight: int) -> Iterator[WeightedSegment]:
    for ring in rings:
        for k, end in enumerate(ring):
            yield WeightedSegment(ring[k - 1], end, weight)


def _positive(segments: Iterable[WeightedSegment], most_crossings: int = MAX_CROSSINGS) -> Overlay:
    region = Region(segments, lambda winding: winding > 0, most_crossings=most_crossings)
    seams = [edge for edge in region.idle if edge.weight == 0]
    walls = _joined(Seam(edge.low, edge.high) for edge in seams if edge.left_winding > 0)
    lines = _joined(Seam(edge.low, edge.high) for edge in seams if edge.left_winding <= 0)
    return Overlay(_polygons(region), walls, lines, [])


def _polygons(region: Region) -> list[list[list[Point]]]:
    return [list(map(_corners, rims)) for rims in region.polygons()]


def _corners(rim: Rim) -> list[Point]:
    points = [border.start for border in rim.borders]
    return [q for p, q, r in zip(points[-1:] + points, points, points[1:] + points[:1]) if turn(p, q, r)]


def _joined(seams: Iterable[Seam]) -> list[Seam]:
    """Join seams that continue each other in a straight line. They come in the order of the sweep."""
    joined: list[Seam] = []
    ending_at: dict[Point, list[int]] = {}
    for start, end in seams:
        index = next((k for k in ending_at.get(start, ()) if not turn(joined[k].start, start, end)), len(joined))
        if index == len(joined):
            joined.append(Seam(start, end))
        else:
            joined[index] = Seam(joined[index].start, end)
        ending_at.setdefault(end, []).append(index)
    return joined
