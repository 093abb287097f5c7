"""The paper's cell decomposition, all at once: of the domain (its D), or of the ocean (its D_M).

Horizontal cuts make rows. Vertical cuts, from the same vertices and from the corners of the rows, make columns. A cell
is where a row meets a column, and two cells are aligned when they share either. In the domain's own grid the rows are
the trapezoids and the columns are the strips. `cells.py` finds one such cell without the others.
"""

from bisect import bisect_left, insort
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from operator import attrgetter

from gmpy2 import mpq

from exactl1.domain.bands import Band, Bands, Profile
from exactl1.domain.domain import Domain, Ring, decomposition, locate, oriented_rings
from exactl1.domain.portals import distance_to_portal, portals_among
from exactl1.domain.sweep import decompose
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.box import Box
from exactl1.exact.convex import Linear, Polygon, y_range
from exactl1.exact.point import XY, Point, mirrored

_LOW, _HIGH = attrgetter("low"), attrgetter("high")


class Grid:
    def __init__(self, domain: Domain, rings: Sequence[Ring], rows: Bands) -> None:
        """The rings bound the region that `rows` divides: the domain, or a part of it."""
        self.domain = domain
        self.rows = rows
        self.columns = _columns(rings, rows)
        self.crossing = self._columns_by_row()
        """For each row, the columns that cross it, from left to right."""

    def __len__(self) -> int:
        return sum(map(len, self.crossing.values()))

    def cells(self) -> Iterator["GridCell"]:
        return (GridCell(self, row, column) for row, columns in self.crossing.items() for column in columns)

    def cell_at(self, p: XY) -> "GridCell":
        """One of the cells that hold a point of the region."""
        row = self._row_at(p)
        columns = self.crossing[row]
        return GridCell(self, row, columns[bisect_left(columns, p[0], key=_HIGH)])

    def boundary(self) -> Iterator[tuple[XY, "GridCell"]]:
        """Each side that a cell has on the boundary, as a point inside the side and the cell. There are O(n)."""
        for column in self.columns.all:
            for p in _ends(column):
                yield p, GridCell(self, self._row_at(p), column)
        # Those were the lower and upper sides. What is left are the vertical walls of the rows.
        for row, columns in self.crossing.items():
            t = row.trapezoids[0]
            on_left, on_right = _wall_midpoints(t)
            if t.left.slope == 0:
                yield on_left, GridCell(self, row, columns[0])
            if t.right.slope == 0:
                yield on_right, GridCell(self, row, columns[-1])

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
        cuts = sorted({*lower.bends_between(x0, x1), *upper.bends_between(x0, x1)})
        return [_slice(lower, upper, left, right) for left, right in pairwise([x0, *cuts, x1])]

    @cached_property
    def box(self) -> Box:
        return Box(self.column.low, self.column.high, *y_range(self._outer_corners()))

    @cached_property
    def portals(self) -> list[Location]:
        """The first two are opposite, from left to right: the poles."""
        x0, x1, y0, y1 = self.box
        portals = portals_among(self._outer_corners())
        # Those on each diagonal of the box. One of the two diagonals has a portal at both ends.
        rising = [p for p in ((x0, y0), (x1, y1)) if p in portals]
        falling = [p for p in ((x0, y1), (x1, y0)) if p in portals]
        points = rising + falling if len(rising) == 2 else falling + rising
        if self.grid.rows.core is None:  # the rows are the domain's own trapezoids
            return [Location(p, self.row.trapezoids[0]) for p in points]
        return [locate(self.grid.domain, p) for p in points]

    def distance_to(self, portal: XY) -> Linear:
        """|p - portal| for p in the cell."""
        return distance_to_portal(portal, (self.box.x0, self.box.y0))

    def _outer_corners(self) -> list[XY]:
        """Those of the two end slices. The chains are monotone, so these span the bounding box."""
        return self.slices[0] if len(self.slices) == 1 else self.slices[0] + self.slices[-1]

    def outline(self) -> Ring:
        lower = [p for piece in self.slices for p in piece[:2]]
        upper = [p for piece in reversed(self.slices) for p in piece[2:]]
        return tuple(Point(*p) for p in dict.fromkeys(lower + upper))


def domain_grid(domain: Domain) -> Grid:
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
    """It starts with the two ends of its lower side."""
    floor, roof = lower.edge_after(x0), upper.edge_after(x0)
    bottom, top = [floor.point_at(x0), floor.point_at(x1)], [roof.point_at(x1), roof.point_at(x0)]
    return bottom + [p for p in top if p not in bottom]
