"""Unions of shapes: the canonical form, which depends on the set of points alone, and the connected components."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import y_range
from exactl1.exact.point import XY, Point, abscissa_at
from exactl1.exact.shapes import Shape, ShapeIndex, hull, intersection

Pieces = tuple[tuple[Point, ...], ...]
"""A set as results hold it: points, segments and convex polygons, each by its corners."""


def canonical(shapes: Iterable[Shape]) -> list[Shape]:
    """The isolated points, then the maximal segments outside the area, then the area as convex polygons.

    Each kind is sorted, and each shape starts at its least corner. The given polygons must not overlap in area.
    """
    given = list(shapes)
    polygons = _glued([shape for shape in given if len(shape) > 2])
    area = ShapeIndex(polygons)
    joined = _joined(shape for shape in given if len(shape) == 2)
    segments = [part for segment in joined for part in _outside(segment, area)]
    larger = ShapeIndex(segments + polygons)
    points = {shape[0] for shape in given if len(shape) == 1}
    isolated = [[p] for p in points if not list(larger.holding(p))]
    return sorted(isolated) + sorted(segments) + sorted(polygons)


def as_pieces(shapes: Iterable[Sequence[XY]]) -> Pieces:
    return tuple(tuple(Point(*corner) for corner in shape) for shape in shapes)


def components(pieces: Iterable[Sequence[XY]], *, through_points: bool = True) -> list[list[Shape]]:
    """The pieces of each connected component, in their order. Without `through_points`, only a segment connects."""
    shapes = [list(piece) for piece in pieces]
    index = ShapeIndex(shapes)
    fewest_corners = 1 if through_points else 2
    unreached, found = set(range(len(shapes))), []
    for first in range(len(shapes)):
        if first in unreached:
            unreached.remove(first)
            members = [first]
            for member in members:  # the list grows as the component is found
                for k in index.near(shapes[member]):
                    if k in unreached and len(intersection(shapes[member], shapes[k]) or ()) >= fewest_corners:
                        unreached.remove(k)
                        members.append(k)
            found.append([shapes[k] for k in sorted(members)])
    return found


def count_components(pieces: Iterable[Sequence[XY]]) -> int:
    return len(components(pieces))


class _Span(NamedTuple):
    left: mpq
    right: mpq


class _Slice(NamedTuple):
    """The area between two consecutive heights of corners is a row of these trapezoids."""

    bottom: _Span
    top: _Span


def _glued(polygons: list[Shape]) -> list[Shape]:
    """Go upwards, and glue each slice to the polygon below it if they share a whole side and stay convex."""
    starting: defaultdict[mpq, list[Shape]] = defaultdict(list)
    for polygon in polygons:
        starting[y_range(polygon)[0]].append(polygon)
    finished: list[Shape] = []
    growing: dict[_Span, Shape] = {}  # by their top sides
    crossing: list[Shape] = []
    for y0, y1 in pairwise(sorted({y for polygon in polygons for _, y in polygon})):
        crossing = [polygon for polygon in crossing if y_range(polygon)[1] > y0] + starting[y0]
        grown = {}
        for bottom, top in _maximal_slices(crossing, y0, y1):
            polygon = hull([(x, y0) for x in bottom] + [(x, y1) for x in top])
            if bottom in growing:
                both = hull(growing[bottom] + polygon)
                stays_convex = _span(both, y0) == bottom  # or else the hull is wider there than the shared side
                if stays_convex:
                    polygon = both
                    del growing[bottom]
            if top.left < top.right:
                grown[top] = polygon
            else:
                finished.append(polygon)
        finished += growing.values()
        growing = grown
    return finished + list(growing.values())


def _maximal_slices(polygons: list[Shape], y0: mpq, y1: mpq) -> list[_Slice]:
    """The polygons between two heights, from left to right, with neighbours joined."""
    slices = [_Slice(_span(polygon, y0), _span(polygon, y1)) for polygon in polygons]
    row: list[_Slice] = []
    for bottom, top in sorted(slices, key=lambda piece: piece.bottom.left + piece.top.left):
        if row and (row[-1].bottom.right, row[-1].top.right) == (bottom.left, top.left):
            last = row.pop()
            row.append(_Slice(_Span(last.bottom.left, bottom.right), _Span(last.top.left, top.right)))
        else:
            row.append(_Slice(bottom, top))
    return row


def _span(polygon: Shape, y: mpq) -> _Span:
    """Where the polygon meets a height."""
    xs = [px for px, py in polygon if py == y]
    for p, q in zip(polygon[-1:] + polygon, polygon):
        if p[1] < y < q[1] or q[1] < y < p[1]:
            xs.append(abscissa_at(p, q, y))
    return _Span(min(xs), max(xs))


def _joined(segments: Iterable[Shape]) -> Iterator[Shape]:
    """The maximal segments of the union. Along a line, points compare as they are ordered on it."""
    by_line: defaultdict[tuple[mpq | None, mpq], list[Shape]] = defaultdict(list)
    for segment in segments:
        by_line[_line(*segment)].append(sorted(segment))
    for collinear in by_line.values():
        (start, end), *later = sorted(collinear)
        for p, q in later:
            if p > end:
                yield [start, end]
                start = p
            end = max(end, q)
        yield [start, end]


def _line(p: XY, q: XY) -> tuple[mpq | None, mpq]:
    """The slope and the intercept; for a vertical line, None and its abscissa."""
    if p[0] == q[0]:
        return None, p[0]
    slope = (q[1] - p[1]) / (q[0] - p[0])
    return slope, p[1] - slope * p[0]


def _outside(segment: Shape, area: ShapeIndex) -> Iterator[Shape]:
    """The closures of what the polygons leave of a segment that starts at its lesser end."""
    overlaps = (intersection(segment, area.shapes[k]) for k in area.near(segment))
    start, end = segment
    for p, q in sorted(sorted(overlap) for overlap in overlaps if overlap and len(overlap) == 2):
        if start < p:
            yield [start, p]
        start = max(start, q)
    if start < end:
        yield [start, end]
