"""The .poly and .node files of the mesh generator Triangle: vertices, segments, and a point inside each hole."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.exact.point import Point
from exactl1.formats.limits import limit_vertices
from exactl1.formats.parts import RawPart, RawRing, on_lines
from exactl1.formats.segments import Seed, polygons
from exactl1.formats.source import Source, beside, naming
from exactl1.formats.words import Line, lines
from exactl1.overlay.sweep import WeightedSegment


class _Vertices(NamedTuple):
    first: int
    """The number of the first vertex, usually 0 or 1."""
    rows: list[Line]
    points: list[Point]


def read(source: Source) -> list[RawPart]:
    rows = lines(source.text)
    vertices = _vertices(rows, source.reading.binary64) or _vertices_beside(source)
    segments = [_segment(row, vertices) for row in _section(next(rows, None), rows, "segments")]
    # A file may stop after its segments, and what follows the holes concerns only the mesh.
    holes = _section(head, rows, "holes") if (head := next(rows, None)) else []
    if head := next(rows, None):
        _section(head, rows, "regions")
    seeds = [Seed(point, row.number) for point, row in zip(_ring(holes).points(source.reading.binary64), holes)]
    row_of = dict(zip(vertices.points, vertices.rows))
    return [RawPart([_ring([row_of[p] for p in ring]) for ring in rings]) for rings in polygons(segments, seeds)]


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
    """A .poly file that lists no vertex leaves them to the .node file of the same name."""
    if source.path is None:
        raise InputError("the vertices are in a .node file, which cannot be found from here; give the .poly by name")
    path = beside(source.path, ".node")
    with naming(f"the vertices are left to {path.name}"):
        if path.exists() and not path.is_file():  # a named pipe would be waited for without end
            raise InputError("that is no regular file")
        if vertices := _vertices(lines(Source(path, None, source.reading).text), source.reading.binary64):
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
    return on_lines([word for row in rows for word in row.words[1:3]], [row.number for row in rows])
