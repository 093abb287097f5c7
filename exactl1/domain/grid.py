"""The paper's cell decomposition, all at once: of the domain (its D), or of the ocean (its D_M).

Horizontal cuts make rows. Vertical cuts, from the same vertices and from the corners of the rows, make columns. A cell
is where a row meets a column, and two cells are aligned when they share either. In the domain's own grid the rows are
the trapezoids and the columns are the strips; `cells.py` finds those cells one at a time, in another way.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from operator import attrgetter

from gmpy2 import mpq

from exactl1.domain.bands import Band, Bands, Profile, mirrored
from exactl1.domain.domain import Domain, Ring, decomposition, locate, oriented_rings
from exactl1.domain.sweep import decompose
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import ONE, Linear, Polygon
from exactl1.exact.point import XY, Point

_LOW, _HIGH = attrgetter("low"), attrgetter("high")


class Grid:
    def __init__(self, domain: Domain, rings: Sequence[Ring], rows: Bands) -> None:
        """The rings bound the region that `rows` divides: the domain, or a part of it."""
        self.domain = domain
        self.rows = rows
        self.columns = _columns(rings, rows)
        self._crossing = self._columns_by_row()

    def __len__(self) -> int:
        return sum(map(len, self._crossing.values()))

    def cells(self) -> Iterator["GridCell"]:
        return (GridCell(self, row, column) for row, columns in self._crossing.items() for column in columns)

    def cell_at(self, p: XY) -> "GridCell":
        """One of the cells that hold a point of the region."""
        columns = self._crossing[row := self._row_at(p)]
        return GridCell(self, row, columns[bisect_left(columns, p[0], key=_HIGH)])

    def boundary(self) -> Iterator[tuple[XY, "GridCell"]]:
        """Each side that a cell has on the boundary, as a point inside the side and the cell. There are O(n)."""
        for column in self.columns.all:
            for p in map(mirrored, _middles(column.trapezoids[0])):
                yield p, GridCell(self, self._row_at(p), column)
        for row, columns in self._crossing.items():
            t = row.trapezoids[0]
            for wall, p, column in zip((t.left, t.right), _middles(t), (columns[0], columns[-1])):
                if not wall.slope:
                    yield p, GridCell(self, row, column)

    def _row_at(self, p: XY) -> Band:
        if (row := self.rows.find(p)) is None:
            raise InternalError(f"no row holds the point {Point(*p)}")
        return row

    def _columns_by_row(self) -> dict[Band, list[Band]]:
        """A row's columns start in it, or come through its bottom side from the rows below."""
        crossing: dict[Band, list[Band]] = {row: [] for row in self.rows.all}
        for column in self.columns.all:
            crossing[self._row_at(mirrored(_middles(column.trapezoids[0])[0]))].append(column)
        rows = self.rows.of
        for chord in self.rows.decomposition.chords:
            if chord.above and rows[chord.above[0].index].trapezoids[0] is chord.above[0]:
                arriving = [c for t in chord.below for c in _within(crossing[rows[t.index]], t.tl, t.tr)]
                for t in chord.above:
                    own = crossing[rows[t.index]]
                    own[:] = _merged(_within(arriving, t.bl, t.br), own)
        return crossing


class GridCell:
    """A cell of the domain is a trapezoid or a triangle. One of the ocean may have reflex chains as well."""

    def __init__(self, grid: Grid, row: Band, column: Band) -> None:
        self.grid = grid
        self.row = row
        self.column = column

    def is_aligned(self, other: "GridCell") -> bool:
        return self.row is other.row or self.column is other.column

    def reaches(self, p: XY) -> bool:
        """Whether p is in the cell's row or column, where the distance from the cell is the plain L1 distance."""
        return self.row.contains(p) or self.column.contains(mirrored(p))

    @cached_property
    def slices(self) -> list[Polygon]:
        """The cell as convex polygons from left to right: cut vertically at the vertices of its chains."""
        x0, x1 = self.column.low, self.column.high
        lower, upper = self.row.profiles
        inner = [x for xs, _ in (lower, upper) for x in xs[bisect_right(xs, x0) : bisect_left(xs, x1)]]
        return [_slice(lower, upper, a, b) for a, b in pairwise([x0, *sorted(set(inner)), x1] if inner else (x0, x1))]

    @cached_property
    def box(self) -> tuple[mpq, mpq, mpq, mpq]:
        """x0, x1, y0, y1. The chains are monotone, so the end slices tell."""
        ys = [y for _, y in self.slices[0] + self.slices[-1]]
        return self.column.low, self.column.high, min(ys), max(ys)

    @cached_property
    def portals(self) -> list[Location]:
        """The corners of the bounding box that belong to the cell. The first two are opposite: the poles."""
        x0, x1, y0, y1 = self.box
        corners = self.slices[0] + self.slices[-1]
        rising, falling = ([p for p in ((x0, a), (x1, b)) if p in corners] for a, b in ((y0, y1), (y1, y0)))
        points = rising + falling if len(rising) == 2 else falling + rising
        if self.grid.rows.core is None:
            return [Location(p, self.row.trapezoids[0]) for p in points]
        return [locate(self.grid.domain, p) for p in points]

    def distance_to(self, apex: XY) -> Linear:
        """|p - apex| for p in the cell, where no line through the apex cuts the cell."""
        x, y = apex
        a, b = ONE if x <= self.box[0] else -ONE, ONE if y <= self.box[2] else -ONE
        return Linear(a, b, -a * x - b * y)

    def outline(self) -> Ring:
        lower = [p for piece in self.slices for p in piece[:2]]
        upper = [p for piece in reversed(self.slices) for p in piece[2:]]
        return tuple(Point(*p) for p in dict.fromkeys(lower + upper))


def domain_grid(domain: Domain) -> Grid:
    return Grid(domain, oriented_rings(domain), Bands(decomposition(domain)))


def _columns(rings: Sequence[Ring], rows: Bands) -> Bands:
    """Make the corners of the rows vertices, and sweep the mirror image."""
    on_walls: dict[tuple[XY, XY], set[XY]] = {}
    corners = set(map(mirrored, rows.core or ()))
    for row in rows.all:
        first, last = row.trapezoids[0], row.trapezoids[-1]
        for wall, x, y in (
            (first.left, first.bl, first.y0),
            (first.right, first.br, first.y0),
            (last.left, last.tl, last.y1),
            (last.right, last.tr, last.y1),
        ):
            corners.add((y, x))
            if wall.low[1] < y < wall.high[1]:
                on_walls.setdefault((wall.low, wall.high), set()).add((y, x))
    images = []
    for ring in rings:
        image: list[XY] = []
        for p, q in pairwise((*ring, ring[0])):
            image += [mirrored(p), *sorted(on_walls.get((p, q) if p.y < q.y else (q, p), ()), reverse=q.y < p.y)]
        images.append(image[::-1])
    return Bands(decompose(images), None if rows.core is None else corners)


def _middles(t: Trapezoid) -> tuple[XY, XY]:
    """The midpoints of the left and the right wall."""
    y = (t.y0 + t.y1) / 2
    return ((t.bl + t.tl) / 2, y), ((t.br + t.tr) / 2, y)


def _within(columns: list[Band], x0: mpq, x1: mpq) -> list[Band]:
    return columns[bisect_left(columns, x0, key=_LOW) : bisect_left(columns, x1, key=_LOW)]


def _merged(many: list[Band], few: list[Band]) -> list[Band]:
    for column in few:
        many.insert(bisect_left(many, column.low, key=_LOW), column)
    return many


def _slice(lower: Profile, upper: Profile, x0: mpq, x1: mpq) -> Polygon:
    """It starts with the two ends of its lower side."""
    (base, slope), (top_base, top_slope) = (lines[bisect_right(xs, x0) - 1] for xs, lines in (lower, upper))
    bottom = [(x0, base + slope * x0), (x1, base + slope * x1)]
    return bottom + [p for p in ((x1, top_base + top_slope * x1), (x0, top_base + top_slope * x0)) if p not in bottom]
