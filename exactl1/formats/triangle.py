"""The .poly and .node files of the mesh generator Triangle: vertices, segments, and a point inside each hole.

Triangle's region is what the segments enclose, less each face that holds a hole point. The segments bound polygons when
each has the region on exactly one side. The region is then where a ray crosses an odd number of them, and the overlay
finds its rings. The tag of a segment is its line in the file.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from exactl1.errors import DomainError, InputError, naming
from exactl1.exact.point import Point
from exactl1.formats.limits import limit_vertices
from exactl1.formats.lines import Line, lines
from exactl1.formats.parts import RawPart, RawRing, ring_on_lines
from exactl1.formats.source import Source, companion_file
from exactl1.overlay.operations import is_odd
from exactl1.overlay.region import Cycle, Region, TooManyCrossings
from exactl1.overlay.sweep import WeightedSegment

_NO_POLYGON = "this is a planar graph, not a polygon"


class _Vertices(NamedTuple):
    first: int
    """The number of the first vertex, usually 0 or 1."""
    rows: list[Line]
    points: list[Point]


class _HolePoint(NamedTuple):
    point: Point
    line: int


def read(source: Source) -> list[RawPart]:
    rows = lines(source.text)
    vertices = _vertices(rows, source.options.binary64) or _vertices_beside(source)
    segments = [_segment(row, vertices) for row in _section(next(rows, None), rows, "segments")]
    # A file may stop after its segments, and what follows the holes concerns only the mesh.
    holes = _section(head, rows, "holes") if (head := next(rows, None)) else []
    if head := next(rows, None):
        _section(head, rows, "regions")
    hole_points = [
        _HolePoint(point, row.number) for point, row in zip(_ring(holes).points(source.options.binary64), holes)
    ]
    row_of = dict(zip(vertices.points, vertices.rows))
    return [RawPart([_ring([row_of[p] for p in ring]) for ring in rings]) for rings in _polygons(segments, hole_points)]


def _vertices(rows: Iterator[Line], binary64: bool) -> _Vertices | None:
    head = next(rows, None)
    if head and len(head.words) > 1 and head.whole(1, "the dimension") != 2:
        raise head.error(f"the dimension is {head.words[1]}, not 2")
    if not (listed := _section(head, rows, "vertices")):
        return None
    first = listed[0].whole(0, "the number of a vertex")
    for expected, row in enumerate(listed, first):
        if row.whole(0, "the number of a vertex") != expected:
            raise row.error(f"expected vertex {expected}, found {row.words[0]}; vertices are numbered consecutively")
    return _Vertices(first, listed, _ring(listed).points(binary64))


def _vertices_beside(source: Source) -> _Vertices:
    """The vertices in the .node file of the same name, to which a .poly file without any leaves them."""
    if source.path is None:
        raise InputError("the vertices are in a .node file, which cannot be found from here; give the .poly by name")
    path = companion_file(source.path, ".node")
    with naming(f"the vertices are left to {path.name}"):
        if path.exists() and not path.is_file():  # a named pipe would be waited for without end
            raise InputError("that is no regular file")
        if vertices := _vertices(lines(Source(path, None, source.options).text), source.options.binary64):
            return vertices
        raise InputError("it lists none either")


def _section(head: Line | None, rows: Iterator[Line], what: str) -> list[Line]:
    """The rows that a head line counts. Each is a number and at least two values."""
    if head is None:
        raise InputError(f"the file ends before the number of {what}")
    count = head.whole(0, f"the number of {what}")
    if what != "vertices" and len(head.words) > 2:
        raise head.error(f"expected the number of {what}, found {len(head.words)} values; is a count too low?")
    limit_vertices(count)
    listed = list(islice(rows, count))
    for row in listed:
        if len(row.words) < 3:
            raise row.error(f"expected one of the {count} {what} of line {head.number}: its number and two values")
    if len(listed) < count:
        raise head.error(f"there should be {count} {what}, but the file ends after {len(listed)}")
    return listed


def _segment(row: Line, vertices: _Vertices) -> WeightedSegment:
    ends = [row.whole(position, "the number of a vertex") - vertices.first for position in (1, 2)]
    for end in ends:
        if not 0 <= end < len(vertices.points):
            raise row.error(f"there is no vertex {end + vertices.first}")
    return WeightedSegment(vertices.points[ends[0]], vertices.points[ends[1]], weight=1, tag=row.number)


def _ring(rows: list[Line]) -> RawRing:
    return ring_on_lines([word for row in rows for word in row.words[1:3]], [row.number for row in rows])


def _polygons(segments: list[WeightedSegment], hole_points: list[_HolePoint]) -> list[list[list[Point]]]:
    """Each polygon as its outer ring and then its holes."""
    by_line = {segment.tag: segment for segment in _distinct(segments)}
    _refuse_odd_vertices(list(by_line.values()))
    try:
        region = Region(by_line.values(), is_odd, [hole_point.point for hole_point in hole_points], most_crossings=0)
    except TooManyCrossings as error:
        raise _fault(by_line[error.node.cut[0].tag], f"crosses another at {error.node.point}") from None
    if region.other_edges:
        raise _fault(by_line[region.other_edges[0].tag], "overlaps another")
    marked = {_hole_around(hole_point, region) for hole_point in hole_points}
    for cycle in region.cycles:
        if cycle.is_hole and cycle not in marked:
            raise _fault(
                by_line[cycle.half_edges[0].edge.tag],
                f"is on an inner ring without a hole point, so it has the region on both sides: {_NO_POLYGON}. "
                "If the ring bounds a hole, list a point inside it",
            )
    return [list(map(_ring_points, cycles)) for cycles in region.polygons()]


def _distinct(segments: list[WeightedSegment]) -> list[WeightedSegment]:
    """The segments without repeats, and without those of length 0, as Triangle takes them."""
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


def _hole_around(hole_point: _HolePoint, region: Region) -> Cycle | None:
    """The boundary of the hole that holds the point, or None if the point is outside of everything."""
    node = region.stops[hole_point.point]
    if node.ending or node.starting:
        raise DomainError(
            f"line {hole_point.line}: the hole point {hole_point.point} lies on a segment, not inside a hole"
        )
    if (half_edge := region.half_edge_beside(node)) is None:
        return None
    if not half_edge.rising:
        raise DomainError(
            f"line {hole_point.line}: the hole point {hole_point.point} removes a face next to another empty one: "
            f"{_NO_POLYGON}"
        )
    return half_edge.cycle if half_edge.cycle.is_hole else half_edge.cycle.parent


def _ring_points(cycle: Cycle) -> list[Point]:
    """The vertices of a cycle, without the points where a segment was only cut because another ring touches it."""
    half_edges = cycle.half_edges
    return [
        half_edge.start for k, half_edge in enumerate(half_edges) if half_edge.edge.tag != half_edges[k - 1].edge.tag
    ]


def _fault(segment: WeightedSegment, cause: str) -> DomainError:
    return DomainError(f"line {segment.tag}: the segment from {segment.start} to {segment.end} {cause}")
