"""Unions of shapes: the canonical form, which depends on the set of points alone, and the connected components."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import y_range
from exactl1.exact.point import XY, Point, abscissa_at, turn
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


def components(
    pieces: Iterable[Sequence[XY]], are_joined: Callable[[Shape, Shape], object] = intersection
) -> list[list[Shape]]:
    """The pieces of each connected component, in their order. By default any common point joins two pieces."""
    shapes = [list(piece) for piece in pieces]
    index = ShapeIndex(shapes)
    unreached, found = set(range(len(shapes))), []
    for first in range(len(shapes)):
        if first in unreached:
            unreached.remove(first)
            members = [first]
            for member in members:  # the list grows as the component is found
                for k in index.near(shapes[member]):
                    if k in unreached and are_joined(shapes[member], shapes[k]):
                        unreached.remove(k)
                        members.append(k)
            found.append([shapes[k] for k in sorted(members)])
    return found


def count_components(pieces: Iterable[Sequence[XY]]) -> int:
    return len(components(pieces))


def share_a_segment(first: Shape, second: Shape) -> bool:
    """For two polygons of one canonical form. Its slices are maximal, so they can share only a horizontal segment."""
    (first_bottom, first_top), (second_bottom, second_top) = y_range(first), y_range(second)
    y = max(first_bottom, second_bottom)
    if y != min(first_top, second_top):
        return False
    one, other = _span(first, y), _span(second, y)
    return max(one.left, other.left) < min(one.right, other.right)


class _Span(NamedTuple):
    left: mpq
    right: mpq


class _Slice(NamedTuple):
    """The area between two consecutive heights of corners is a row of these trapezoids."""

    bottom: _Span
    top: _Span


class _Stack:
    """Slices that are glued to one convex polygon, by its left and its right wall from bottom to top."""

    def __init__(self, bottom: _Span, top: _Span, y0: mpq, y1: mpq) -> None:
        self._left = [(bottom.left, y0), (top.left, y1)]
        self._right = [(bottom.right, y0), (top.right, y1)]

    def grow(self, top: _Span, y: mpq) -> bool:
        """Add a slice that ends in this side, unless the polygon would not stay convex."""
        left, right = (top.left, y), (top.right, y)
        left_turn, right_turn = (
            turn(self._left[-2], self._left[-1], left),
            turn(self._right[-2], self._right[-1], right),
        )
        if left_turn > 0 or right_turn < 0:
            return False
        for wall, corner, bend in (self._left, left, left_turn), (self._right, right, right_turn):
            if bend == 0:
                wall.pop()
            wall.append(corner)
        return True

    def polygon(self) -> Shape:
        return hull(self._left + self._right)


def _glued(polygons: list[Shape]) -> list[Shape]:
    """Go upwards, and glue each slice to the polygon below it if they share a whole side and stay convex."""
    if len(polygons) == 1:
        return [hull(polygons[0])]
    stacks: list[_Stack] = []
    growing: dict[_Span, _Stack] = {}  # by their top sides
    for y0, y1, slices in _rows(polygons):
        grown = {}
        for bottom, top in _maximal(slices):
            stack = growing.get(bottom)
            if stack is None or not stack.grow(top, y1):
                stacks.append(stack := _Stack(bottom, top, y0, y1))
            if top.left < top.right:
                grown[top] = stack
        growing = grown
    return [stack.polygon() for stack in stacks]


def _rows(polygons: list[Shape]) -> Iterator[tuple[mpq, mpq, list[_Slice]]]:
    """Each two consecutive heights of corners, with the slices of the polygons between them."""
    starting: defaultdict[mpq, list[tuple[Shape, mpq, _Span]]] = defaultdict(list)
    for polygon in polygons:
        bottom, top = y_range(polygon)
        starting[bottom].append((polygon, top, _span(polygon, bottom)))
    crossing: list[tuple[Shape, mpq, _Span]] = []  # each polygon with its top, and its span at the height reached
    for y0, y1 in pairwise(sorted({y for polygon in polygons for _, y in polygon})):
        below = [entry for entry in crossing if entry[1] > y0] + starting[y0]
        crossing = [(polygon, top, _span(polygon, y1)) for polygon, top, _ in below]
        yield y0, y1, [_Slice(lower[2], upper[2]) for lower, upper in zip(below, crossing)]


def _maximal(slices: list[_Slice]) -> list[_Slice]:
    """The slices of one row from left to right, with neighbours joined."""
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
