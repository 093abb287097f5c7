"""The outlines of the regions of a grid. A region is a set of cells with one value, not 0, that are joined by sides.

The cell in column x and row y is the unit square from (x, y) to (x + 1, y + 1). Each ring has its region on the left
and alternates between horizontal edges and vertical walls. One pass over the lines between rows finds the edges: lower
edges, which have their cells at greater y and run to the right, and upper edges, which run to the left. The walls are
never looked for. On one vertical line, the k-th edge that ends at a certain kind of wall goes on to the k-th that
starts at one. Where two cells of a value meet only in a corner, each ring turns around its own cell, which keeps them
apart.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import ne
from typing import NamedTuple

from exactl1.formats.limits import limit_vertices

_Row = Sequence[float]
_DIFFERENT = re.compile(b"\x01+")


class Outline(NamedTuple):
    value: float
    rings: list[list[int]]
    """The outer ring, then the holes; each as x, y, x, y, ..."""


class _Edge:
    """A horizontal edge of an outline, from x = `start` to x = `end`."""

    __slots__ = ("end", "lower", "outline", "start", "successor", "value", "y")
    successor: "_Edge"

    def __init__(self, y: int, start: int, end: int, value: float, lower: "_Edge | None") -> None:
        self.y, self.start, self.end, self.value = y, start, end, value
        self.lower = lower
        """For an upper edge, a lower edge of the same region."""
        self.outline: Outline | None = None


_Wall = tuple[int, float, bool]
"""A kind of wall: its x, the value of its cells, and whether they are on its left, so that it runs upward."""


def outlines(cells: Sequence[float], width: int) -> list[Outline]:
    """The outlines, in the order of their first cells. `cells` has the values row after row."""
    found = []
    for edge in _Tracer(cells, width).edges:
        if edge.outline is not None:
            continue
        # The first edge of a ring is a lower edge if it is an outer ring, and an upper edge if it is a hole.
        outline = edge.lower.outline if edge.lower else None
        if outline is None:
            found.append(outline := Outline(edge.value, []))
        ring: list[int] = []
        outline.rings.append(ring)
        while edge.outline is None:
            edge.outline = outline
            ring += edge.start, edge.y, edge.end, edge.y
            edge = edge.successor
    return found


class _Tracer:
    """Finds the edges, by rising y, and links each to its successor."""

    def __init__(self, cells: Sequence[float], width: int) -> None:
        self.edges: list[_Edge] = []
        self._width = width
        self._latest_lower_edges: list[_Edge | None] = [None] * width  # of each column
        self._ending: dict[_Wall, list[_Edge]] = defaultdict(list)
        self._starting: dict[_Wall, list[_Edge]] = defaultdict(list)
        height = len(cells) // width if width else 0
        below: _Row = bytes(width)
        for y in range(height + 1):
            above = cells[y * width : (y + 1) * width] if y < height else bytes(width)
            if above != below:
                self._add_line(y, below, above)
                limit_vertices(2 * len(self.edges), "the outline of the cells")
            below = above
        for wall, ending in self._ending.items():
            for edge, successor in zip(ending, self._starting[wall], strict=True):
                edge.successor = successor

    def _add_line(self, y: int, below: _Row, above: _Row) -> None:
        for stretch in _DIFFERENT.finditer(bytes(map(ne, below, above))):
            for left, right, value in _runs(below, *stretch.span()):
                upper = _Edge(y, right, left, value, self._latest_lower_edges[left])
                self._add(upper, below, left, right)
            for left, right, value in _runs(above, *stretch.span()):
                lower = _Edge(y, left, right, value, None)
                self._add(lower, above, left, right)
                self._latest_lower_edges[left:right] = [lower] * (right - left)

    def _add(self, edge: _Edge, row: _Row, left: int, right: int) -> None:
        """Record an edge under the walls at its two ends.

        If the edge's row goes on with its value beyond an end, the wall there bounds those cells, not its own.
        """
        goes_on_left = left > 0 and row[left - 1] == edge.value
        goes_on_right = right < self._width and row[right] == edge.value
        left_wall, right_wall = (left, edge.value, goes_on_left), (right, edge.value, not goes_on_right)
        first, last = (left_wall, right_wall) if edge.start == left else (right_wall, left_wall)
        self._starting[first].append(edge)
        self._ending[last].append(edge)
        self.edges.append(edge)


def _runs(row: _Row, start: int, end: int) -> Iterator[tuple[int, int, float]]:
    """The stretches of one value other than 0, between two columns."""
    for value, run in groupby(row[start:end]):
        stop = start + len(list(run))
        if value:
            yield start, stop, value
        start = stop
