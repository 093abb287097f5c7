"""Cells and their portals: the setting of the portal lemma (docs/reference/certificate.md, rule `cell`).

A cell is where a row meets a column. `CellFinder` finds one cell of the domain by walking along its column, and never
meets the other O(n²) cells. `paper/cells.py` sweeps for all cells at once, and can divide the ocean too.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1.domain.bands import Band
from exactl1.domain.trapezoids import Decomposition, Location, Trapezoid
from exactl1.exact.convex import ONE, Box, Linear, Polygon, between, vertical, x_range, y_range
from exactl1.exact.point import XY


class Strip(NamedTuple):
    """A column from x = `low` to x = `high`, with the trapezoids that it runs through. It holds no corner of one."""

    low: mpq
    high: mpq
    trapezoids: frozenset[int]

    def border_across(self, polygon: Polygon) -> Linear | None:
        """A side of the strip whose line cuts the polygon."""
        x0, x1 = x_range(polygon)
        return next((vertical(x) for x in (self.low, self.high) if x0 < x < x1), None)


Column = TypeVar("Column", Strip, Band)
"""A walk finds a column as a strip, and a sweep as a band of the mirror image."""


class Cell(Generic[Column]):
    """The part of a row that lies in a column.

    A cell of the domain is convex, and its row is one trapezoid. A cell of the ocean may have reflex chains as well.
    """

    def __init__(
        self, row: Band, column: Column, slices: list[Polygon], locate: Callable[[XY], Location] | None = None
    ) -> None:
        """`locate` finds a point in the domain. It is needed where the row is not a trapezoid of the domain."""
        self.row = row
        self.column: Column = column
        self.slices = slices
        """The cell as convex polygons from left to right: cut vertically at the vertices of its chains."""
        self._locate = locate

    @property
    def trapezoid(self) -> Trapezoid:
        """The row of a cell of the domain."""
        (trapezoid,) = self.row.trapezoids
        return trapezoid

    @property
    def polygon(self) -> Polygon:
        """The corners of a cell of the domain."""
        (polygon,) = self.slices
        return polygon

    @cached_property
    def box(self) -> Box:
        return Box(self.column.low, self.column.high, *y_range(self._outer_corners()))

    @cached_property
    def portals(self) -> list[Location]:
        """The corners of the bounding box that belong to the cell. Two of them are opposite each other."""
        x0, x1, y0, y1 = self.box
        points = [p for p in self._outer_corners() if p[0] in (x0, x1) and p[1] in (y0, y1)]
        return [Location(p, self.trapezoid) if self._locate is None else self._locate(p) for p in points]

    def distance_to(self, portal: XY) -> Linear:
        """|p - portal| for p in the cell, which lies in one quadrant of the portal."""
        x, y = portal
        a = ONE if x == self.box.x0 else -ONE
        b = ONE if y == self.box.y0 else -ONE
        return Linear(a, b, -a * x - b * y)

    def _outer_corners(self) -> list[XY]:
        """The corners of the two end slices. The chains are monotone, so these span the bounding box."""
        return self.slices[0] if len(self.slices) == 1 else self.slices[0] + self.slices[-1]


def is_apart(cell: Cell[Strip], t: Trapezoid, polygon: Polygon) -> bool:
    """Whether the interior of a polygon in t avoids the cell's trapezoid and strip, as the portal lemma asks."""
    strip = cell.column
    if t.index not in strip.trapezoids:
        return True
    x0, x1 = x_range(polygon)
    return t is not cell.trapezoid and (x1 <= strip.low or x0 >= strip.high)


class CellFinder:
    """Finds maximal cells on demand: a domain can have quadratically many."""

    def __init__(self, decomposition: Decomposition) -> None:
        self._chords = decomposition.chords
        self._corners: dict[int, list[mpq]] = {}

    def at(self, trapezoid: Trapezoid, x: mpq) -> Cell[Strip]:
        """The cell of the trapezoid that reaches to the right of x; at the trapezoid's right end, its last cell."""
        polygon = trapezoid.polygon()
        x0, x1 = x_range(polygon)
        if x == x1:
            return self._last(trapezoid, x0, x1)
        strip = {trapezoid.index}
        for corners, visited in self._walk(trapezoid, x):
            strip.add(visited.index)
            k = bisect_right(corners, x)
            if k > 0:
                x0 = max(x0, corners[k - 1])
            if k < len(corners):
                x1 = min(x1, corners[k])
        return Cell(Band(trapezoid), Strip(x0, x1, frozenset(strip)), [between(polygon, x0, x1)])

    def of(self, trapezoid: Trapezoid) -> Iterator[Cell[Strip]]:
        """All cells of the trapezoid, from left to right."""
        x, end = x_range(trapezoid.polygon())
        while x < end:
            cell = self.at(trapezoid, x)
            yield cell
            x = cell.column.high

    def _last(self, trapezoid: Trapezoid, x0: mpq, x1: mpq) -> Cell[Strip]:
        """The cell that ends at x1, by bisection."""
        while (cell := self.at(trapezoid, (x0 + x1) / 2)).column.high < x1:
            x0 = cell.column.high
        return cell

    def _walk(self, start: Trapezoid, x: mpq) -> Iterator[tuple[list[mpq], Trapezoid]]:
        """Follow the vertical line just right of x both ways, with the sorted abscissae of the corners that count."""
        for upwards in (True, False):
            current: Trapezoid | None = start
            while current:
                yield sorted((current.bl, current.br, current.tl, current.tr)), current
                lo, hi = (current.tl, current.tr) if upwards else (current.bl, current.br)
                if not lo <= x < hi:
                    break
                chord = current.top if upwards else current.bottom
                yield self._corners_on(chord), current
                current = self._beyond(chord, x, upwards)

    def _beyond(self, chord: int, x: mpq, upwards: bool) -> Trapezoid | None:
        """The trapezoid that the vertical line just right of x enters at a chord."""
        near = self._chords[chord].at(x)
        if upwards:
            return next((t for t in near if t.bottom == chord and x < t.br), None)
        return next((t for t in near if t.top == chord and x < t.tr), None)

    def _corners_on(self, number: int) -> list[mpq]:
        if number not in self._corners:
            self._corners[number] = sorted(set(self._chords[number].corners()))
        return self._corners[number]
