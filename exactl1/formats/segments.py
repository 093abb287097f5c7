"""Polygons from loose segments and hole points, with the meaning that Triangle gives them.

Triangle's region is what the segments enclose, less each face that holds a hole point. The segments bound polygons when
each has the region on exactly one side; then the region is where a ray crosses an odd number of them, and the overlay
finds its rings. The tag of a segment is its line in the file.
"""

from typing import NamedTuple

from exactl1.errors import DomainError
from exactl1.exact.point import Point
from exactl1.overlay.operations import is_odd
from exactl1.overlay.region import Region, Rim, TooManyCrossings
from exactl1.overlay.sweep import WeightedSegment

_NO_POLYGON = "this is a planar graph, not a polygon"


class Seed(NamedTuple):
    point: Point
    line: int


def polygons(segments: list[WeightedSegment], seeds: list[Seed]) -> list[list[list[Point]]]:
    """Each polygon as its outer ring and then its holes."""
    by_line = {segment.tag: segment for segment in _distinct(segments)}
    _refuse_odd_vertices(list(by_line.values()))
    try:
        region = Region(by_line.values(), is_odd, [seed.point for seed in seeds], most_crossings=0)
    except TooManyCrossings as error:
        raise _fault(by_line[error.node.cut[0].tag], f"crosses another at {error.node.point}") from None
    if region.idle:
        raise _fault(by_line[region.idle[0].tag], "overlaps another")
    marked = {_hole_around(seed, region) for seed in seeds}
    for rim in region.rims:
        if rim.is_hole and rim not in marked:
            raise _fault(
                by_line[rim.borders[0].edge.tag],
                f"is on an inner ring without a hole point, so it has the region on both sides: {_NO_POLYGON}. "
                "If the ring bounds a hole, list a point inside it",
            )
    return [list(map(_vertices, rims)) for rims in region.polygons()]


def _distinct(segments: list[WeightedSegment]) -> list[WeightedSegment]:
    """As in Triangle, a repeated segment counts once, and one without length not at all."""
    first: dict[frozenset[Point], WeightedSegment] = {}
    for segment in segments:
        if segment.start != segment.end:
            first.setdefault(frozenset((segment.start, segment.end)), segment)
    return list(first.values())


def _refuse_odd_vertices(segments: list[WeightedSegment]) -> None:
    stars: dict[Point, list[WeightedSegment]] = {}
    for segment in segments:
        for p in (segment.start, segment.end):
            stars.setdefault(p, []).append(segment)
    for p, star in stars.items():
        if len(star) == 1:
            raise _fault(star[0], f"has a loose end at {p}: {_NO_POLYGON}")
        if len(star) % 2:
            raise _fault(star[-1], f"is one of {len(star)} that meet at {p}: {_NO_POLYGON}")


def _hole_around(seed: Seed, region: Region) -> Rim | None:
    """None if the seed is outside of everything."""
    node = region.stops[seed.point]
    if node.ending or node.starting:
        raise DomainError(f"line {seed.line}: the hole point {seed.point} lies on a segment, not inside a hole")
    if (border := region.border_beside(node)) is None:
        return None
    if not border.rising:
        raise DomainError(
            f"line {seed.line}: the hole point {seed.point} removes a face next to another empty one: {_NO_POLYGON}"
        )
    return border.rim if border.rim.is_hole else border.rim.parent


def _vertices(rim: Rim) -> list[Point]:
    """Without the points where a segment was only cut, because another ring touches it."""
    borders = rim.borders
    return [border.start for k, border in enumerate(borders) if border.edge.tag != borders[k - 1].edge.tag]


def _fault(segment: WeightedSegment, cause: str) -> DomainError:
    return DomainError(f"line {segment.tag}: the segment from {segment.start} to {segment.end} {cause}")
