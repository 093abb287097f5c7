"""Section 2: the cell decomposition of the domain (the paper's D), and in the same way that of the ocean (its D_M).

Horizontal cuts make rows. Vertical cuts, from the same vertices and from the corners of the rows, make columns. A cell
is where a row meets a column, and two cells are aligned when they share either. In the domain's own grid the rows are
the trapezoids and the columns are the strips. `domain/cells.py` finds one such cell without the others.
"""

from bisect import bisect_left, insort
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from operator import attrgetter

from gmpy2 import mpq

from exactl1.domain.bands import Band, Bands, Profile
from exactl1.domain.cells import Cell
from exactl1.domain.domain import Domain, Ring, decomposition, locate, oriented_rings
from exactl1.domain.sweep import decompose
from exactl1.domain.trapezoids import Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Polygon
from exactl1.exact.point import XY, Point, mirrored

_LOW, _HIGH = attrgetter("low"), attrgetter("high")


class Grid:
    """The rows and columns of a region, and so its cells."""

    def __init__(self, domain: Domain, rings: Sequence[Ring], rows: Bands) -> None:
        """The rings bound the region that `rows` divides: the domain, or a part of it."""
        self.domain = domain
        self.rings = rings
        self.rows = rows
        self.columns = _columns(rings, rows)
        self.crossing = self._columns_by_row()
        """For each row, the columns that cross it, from left to right."""

    def __len__(self) -> int:
        return sum(map(len, self.crossing.values()))

    def cells(self) -> Iterator[Cell[Band]]:
        return (self.cell(row, column) for row, columns in self.crossing.items() for column in columns)

    def cell(self, row: Band, column: Band) -> Cell[Band]:
        """The cell of a row and a column that crosses it."""
        x0, x1 = column.low, column.high
        lower, upper = row.profiles
        cuts = sorted({*lower.bends_between(x0, x1), *upper.bends_between(x0, x1)})
        slices = [_slice(lower, upper, left, right) for left, right in pairwise([x0, *cuts, x1])]
        rows_are_trapezoids_of_the_domain = self.rows.core is None
        return Cell(row, column, slices, None if rows_are_trapezoids_of_the_domain else partial(locate, self.domain))

    def has(self, cell: Cell[Band]) -> bool:
        return cell.row in self.crossing

    def cell_at(self, p: XY) -> Cell[Band]:
        """One of the cells that hold a point of the region."""
        row = self._row_at(p)
        columns = self.crossing[row]
        return self.cell(row, columns[bisect_left(columns, p[0], key=_HIGH)])

    def boundary(self) -> Iterator[tuple[XY, Band, Band]]:
        """The O(n) sides that cells have on the boundary, each as a point inside it and the cell's row and column."""
        for column in self.columns.all:
            for p in _ends(column):
                yield p, self._row_at(p), column
        # Those were the lower and upper sides. What is left are the vertical walls of the rows.
        for row, columns in self.crossing.items():
            t = row.trapezoids[0]
            on_left, on_right = _wall_midpoints(t)
            if t.left.slope == 0:
                yield on_left, row, columns[0]
            if t.right.slope == 0:
                yield on_right, row, columns[-1]

    def _row_at(self, p: XY) -> Band:
        if (row := self.rows.find(p)) is None:
            raise InternalError(f"no row holds the point {Point(*p)}")
        return row

    def _columns_by_row(self) -> dict[Band, list[Band]]:
        """A row's columns start in it, or come through its bottom side from the rows below."""
        crossing: dict[Band, list[Band]] = {row: [] for row in self.rows.all}
        for column in self.columns.all:
            foot, _ = _ends(column)
            crossing[self._row_at(foot)].append(column)
        row_of = self.rows.of
        for chord in self.rows.decomposition.chords:  # from the bottom up
            rows_start_here = any(row_of[t.index].trapezoids[0] is t for t in chord.above)
            if not rows_start_here:
                continue
            arriving = [column for t in chord.below for column in _within(crossing[row_of[t.index]], t.tl, t.tr)]
            for t in chord.above:
                row, columns = row_of[t.index], _within(arriving, t.bl, t.br)
                for starting in crossing[row]:
                    insort(columns, starting, key=_LOW)
                crossing[row] = columns
        return crossing


def are_aligned(cell: Cell[Band], other: Cell[Band]) -> bool:
    """Whether two cells of one grid share a row or a column."""
    return cell.row is other.row or cell.column is other.column


def reaches(cell: Cell[Band], p: XY) -> bool:
    """Whether p is in the cell's row or column, where the distance from the cell is the plain L1 distance."""
    return cell.row.contains(p) or cell.column.contains(mirrored(p))


def outline(cell: Cell[Band]) -> Ring:
    """The corners of a cell of a grid, counter-clockwise."""
    lower = [p for polygon in cell.slices for p in polygon[:2]]
    upper = [p for polygon in reversed(cell.slices) for p in polygon[2:]]
    return tuple(Point(*p) for p in dict.fromkeys(lower + upper))


def domain_grid(domain: Domain) -> Grid:
    """The paper's D: the cells of the whole domain."""
    return Grid(domain, oriented_rings(domain), Bands(decomposition(domain)))


def _columns(rings: Sequence[Ring], rows: Bands) -> Bands:
    """Make the corners of the rows vertices, and sweep the mirror image."""
    on_walls: dict[tuple[XY, XY], set[XY]] = {}  # for each edge, upwards, the images of the corners inside it
    corners = set(map(mirrored, rows.core or ()))
    for row in rows.all:
        first, last = row.trapezoids[0], row.trapezoids[-1]
        for wall, x, y in (
            (first.left, first.bl, first.y0),
            (first.right, first.br, first.y0),
            (last.left, last.tl, last.y1),
            (last.right, last.tr, last.y1),
        ):
            corners.add(mirrored((x, y)))
            if wall.low[1] < y < wall.high[1]:
                on_walls.setdefault((wall.low, wall.high), set()).add(mirrored((x, y)))
    images = []
    for ring in rings:
        image: list[XY] = []
        for p, q in pairwise((*ring, ring[0])):
            falls = q.y < p.y
            inner_corners = on_walls.get((q, p) if falls else (p, q), ())
            image += [mirrored(p), *sorted(inner_corners, reverse=falls)]
        images.append(image[::-1])  # a mirror reverses the orientation
    return Bands(decompose(images), None if rows.core is None else corners)


def _ends(column: Band) -> tuple[XY, XY]:
    """A point inside the lower end of a column, and one inside its upper end."""
    lower, upper = _wall_midpoints(column.trapezoids[0])
    return mirrored(lower), mirrored(upper)


def _wall_midpoints(t: Trapezoid) -> tuple[XY, XY]:
    y = (t.y0 + t.y1) / 2
    return ((t.bl + t.tl) / 2, y), ((t.br + t.tr) / 2, y)


def _within(columns: list[Band], x0: mpq, x1: mpq) -> list[Band]:
    return columns[bisect_left(columns, x0, key=_LOW) : bisect_left(columns, x1, key=_LOW)]


def _slice(lower: Profile, upper: Profile, x0: mpq, x1: mpq) -> Polygon:
    """The part of a row from x0 to x1, where its profiles are straight. The two ends of its lower side come first."""
    below, above = lower.edge_after(x0), upper.edge_after(x0)
    bottom, top = [below.point_at(x0), below.point_at(x1)], [above.point_at(x1), above.point_at(x0)]
    return bottom + [p for p in top if p not in bottom]
