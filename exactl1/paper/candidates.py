"""The cells that may still hold a better center, and the witnesses that rule them out."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, product
from math import prod
from operator import attrgetter
from random import Random
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.bands import Band, Bands
from exactl1.domain.cells import Cell
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import ZERO, Linear, Polygon, split, x_range
from exactl1.exact.point import XY, l1, mirrored
from exactl1.geodesic.cones import Cone
from exactl1.paper.cells import Grid
from exactl1.paper.sites import Enclosed, Groups
from exactl1.paper.table import Distances, DistanceTable, Place

_LOW, _HIGH = attrgetter("low"), attrgetter("high")
_MANY_SUMS = 32
"""A witness passes over a row in which its bound is the least of more sums of cones than this."""


class FarWitness(NamedTuple):
    """A point, or a horizontal or vertical segment, that bounds the eccentricity from below.

    A segment runs through a stack of rows or columns that can be entered only at its two ends. A path from outside to a
    point of the segment may as well pass one of the segment's ends. So its farthest point is half a closed walk away.
    """

    ends: tuple[Place, ...]
    """The point, or the two ends of the segment."""
    length: mpq = ZERO
    stack: frozenset[Band] = frozenset()
    """The bound does not hold in these rows or columns."""

    def bound(self, distances: Distances) -> mpq:
        return sum(map(distances.to, self.ends), self.length) / len(self.ends)


def segments_through(table: DistanceTable, grid: Grid, p: XY) -> Iterator[FarWitness]:
    """The vertical and the horizontal witness through a point, where it has them."""
    images: list[tuple[Bands, Callable[[XY], XY]]] = [(grid.rows, lambda q: q), (grid.columns, mirrored)]
    for bands, image in images:
        x, _ = image(p)
        if stack := _stack(bands, image(p)):
            table.work.operations += len(stack)
            ends = image((x, stack[0].y0)), image((x, stack[-1].y1))
            places = tuple(table.place(locate(table.domain, end)) for end in ends)
            yield FarWitness(places, l1(*ends), frozenset(bands.of[t.index] for t in stack))


def _stack(bands: Bands, p: XY) -> list[Trapezoid]:
    """The trapezoids that the vertical line through p crosses from side to side, as far as none branches off."""

    def is_crossed(t: Trapezoid) -> bool:
        return t.bl <= p[0] <= t.br and t.tl <= p[0] <= t.tr

    home, chords = bands.find(p), bands.decomposition.chords
    if home is None or not is_crossed(home.trapezoids[0]):
        return []
    stack = [home.trapezoids[0]]
    for upwards in False, True:
        stack.reverse()
        while True:
            chord = chords[stack[-1].chord(is_top=upwards)]
            beyond = chord.above if upwards else chord.below
            if not (len(chord.above) == len(chord.below) == 1 and is_crossed(beyond[0])):
                break
            stack.append(beyond[0])
    return stack


class Candidates:
    """The open cells of the domain's grid. They are kept as the columns of each row, and built only when drawn."""

    def __init__(self, table: DistanceTable, grid: Grid) -> None:
        self._table = table
        self._work = table.work
        self._grid = grid
        self._open = {row: list(columns) for row, columns in grid.crossing.items()}
        self._count = len(grid)
        self._groups = Groups(table, (_enclosed(table, row) for row in self._open))
        self._work.operations += self._count

    def __len__(self) -> int:
        return self._count

    def draw(self, random: Random) -> Cell[Band]:
        """Take out an open cell. All have the same chance."""
        self._work.operations += len(self._open)
        number = random.randrange(self._count)
        counts = accumulate(map(len, self._open.values()))
        row, end = next((row, end) for row, end in zip(self._open, counts) if number < end)
        column = self._open[row][number - end]
        self._close(row, column.low, column.high, spared=frozenset())
        return self._grid.cell(row, column)

    def rule_out(self, witness: FarWitness, radius: mpq) -> None:
        """Close the cells in which the witness's bound is nowhere below the radius."""
        sources = list(map(self._table.distances, witness.ends))
        level = len(sources) * radius - witness.length  # for the sum of the distances to the ends
        # Where the sum reaches the level, the distance to one of the ends is at least its share of it.
        far_groups = [self._groups.upper_bounds(source, level / len(sources)) for source in sources]
        for number in sorted(set().union(*far_groups)):
            rows = self._groups.members[number]
            self._work.operations += len(rows)
            for row in filter(self._open.__contains__, rows):
                cones = [source.cones(row.trapezoids[0]) for source in sources]
                if row not in witness.stack and prod(map(len, cones)) <= _MANY_SUMS:
                    self._keep_below(row, cones, level, witness.stack)

    def _keep_below(self, row: Band, cones: list[list[Cone]], level: mpq, spared: frozenset[Band]) -> None:
        """Close the cells of the row in which no sum of cones, one from each list, is below the level."""
        columns = self._open[row]
        start, end = columns[0].low, columns[-1].high
        parts = (_part_below(row.trapezoids[0], summands, level) for summands in product(*cones))
        for left, right in sorted(x_range(part) for part in parts if part):
            self._close(row, start, left, spared)
            start = max(start, right)
        self._close(row, start, end, spared)

    def _close(self, row: Band, x0: mpq, x1: mpq, spared: frozenset[Band]) -> None:
        """Close the cells of the row that lie between two abscissae, but for those in the spared columns."""
        self._work.operations += 1
        columns = self._open.get(row, [])
        first, last = bisect_left(columns, x0, key=_LOW), bisect_right(columns, x1, key=_HIGH)
        if first < last:
            self._work.operations += last - first
            kept = [column for column in columns[first:last] if column in spared]
            self._count -= last - first - len(kept)
            columns[first:last] = kept
            if not columns:
                del self._open[row]


def _enclosed(table: DistanceTable, row: Band) -> Enclosed[Band]:
    (t,) = row.trapezoids
    x0, x1 = x_range(t.polygon())
    return Enclosed(row, table.place(Location((t.bl, t.y0), t)), max(t.bl - x0, x1 - t.bl) + (t.y1 - t.y0))


def _part_below(t: Trapezoid, cones: Sequence[Cone], level: mpq) -> Polygon:
    """The closure of the part of the trapezoid in which the sum of one or two cones is below the level."""
    slack = level - sum(cone.w for cone in cones)
    first, last = cones[0], cones[-1]
    if slack <= abs(first.x - last.x) + abs(first.y - last.y):  # that is the least sum of the distances to the apexes
        return []
    part = t.polygon()
    for (a, c), (b, d) in product(_pieces([cone.x for cone in cones]), _pieces([cone.y for cone in cones])):
        part, _ = split(part, Linear(a, b, c + d - slack))
    return part


def _pieces(apexes: list[mpq]) -> list[tuple[mpq, mpq]]:
    """The sum of |v - apex| is the greatest of these functions slope · v + constant."""
    count, total = mpq(len(apexes)), sum(apexes, ZERO)
    between_two = [(ZERO, abs(apexes[0] - apexes[1]))] if len(apexes) == 2 else []
    return [(count, -total), (-count, total), *between_two]
