"""Section 2.2: the center, as the best constrained center of a cell. Section 4.2 uses it too.

On a cell, the eccentricity is the upper envelope of the farthest-distance functions of all target cells. The cells are
taken in a random order, and each is asked only whether its envelope goes below the best radius so far. Few say yes.

Two filters make this fast in practice. A cell is first asked about a few targets alone, each the farthest from the
point that is lowest for those before it. And the farthest points that turn up rule out other cells.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import combinations, product
from random import Random
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location
from exactl1.errors import InternalError
from exactl1.exact.convex import ONE, Linear, Peak, Polygon, highest, least_by_slope, level_shares
from exactl1.exact.point import XY, l1
from exactl1.paper.arrangement import Concave, UpperEnvelope
from exactl1.paper.candidates import Candidates, FarWitness, segments_through
from exactl1.paper.cells import Grid
from exactl1.paper.circuits import circuit_bounds
from exactl1.paper.patches import PatchFinder, RouteLength
from exactl1.paper.sites import Enclosed, Groups, Ranked, sites
from exactl1.paper.table import Distances, DistanceTable

_SEED = 0
_WITNESSES = 8
"""How many of the latest witnesses rule out cells. They do so again when the radius has fallen."""
_FEW_TARGETS = 8
"""A cell is asked about this many targets, and one more for each bit of their number, before it is asked about all."""


class _Target(NamedTuple):
    """A convex part of a target cell, as seen from a point of another cell."""

    distance: mpq
    farthest: XY
    routes: list[RouteLength]
    polygon: Polygon


class CenterSearch:
    """Finds the point of least eccentricity. `best` holds the least so far, with its point."""

    def __init__(self, table: DistanceTable, grid: Grid, targets: Sequence[Cell[Band]], patches: PatchFinder) -> None:
        """The targets must hold a farthest point of every point."""
        self._table = table
        self._work = table.work
        self._grid = grid
        self._targets = targets
        self._groups = Groups(table, (Enclosed(site, site.pole, site.span) for site in sites(table, targets)))
        self._patches = patches
        self._random = Random(_SEED)
        self._candidates = Candidates(table, grid)
        self._witnesses: deque[FarWitness] = deque(maxlen=_WITNESSES)
        self._tried: dict[tuple[XY, ...], mpq] = {}
        """For the ends of each witness, the radius with which it has ruled out cells."""
        first = next(grid.cells())
        start = first.portals[0].point
        self.best = Peak(self._farthest(first, start).distance, start)

    def run(self, filters: bool) -> None:
        """Without the filters every cell is asked about every target, which shows the worst case."""
        lower_bound = self.best.value / 2  # some point is that far away, and no distance is above twice the radius
        circuits = circuit_bounds(self._table, lower_bound)
        while self._candidates:
            progress.status(f"center: {len(self._candidates):,} cells are open")
            self._work.cells += 1
            cell = self._candidates.draw(self._random)
            if not filters:
                self.ask_about_all(cell)
                continue
            if not self.ask_about_few(cell):
                self.ask_about_all(cell)
            lower_bound = next(circuits, lower_bound)
            if lower_bound == self.best.value:
                return
            self._rule_out()

    def ask_about_all(self, cell: Cell[Band]) -> None:
        """Take the cell's constrained center, if it is better than the best so far."""
        functions: list[Concave] = []
        for target in self._targets:
            for patch in self._patches(cell, target, self._table.distance):
                for polygon in patch.second:
                    functions += _functions(patch.routes, polygon)
        self.best = self._lowest(cell, functions) or self.best

    def ask_about_few(self, cell: Cell[Band]) -> bool:
        """As `ask_about_all`, unless that takes too many targets. Return whether the cell is settled."""
        functions: list[Concave] = []
        q = cell.portals[0].point
        for _ in range(_FEW_TARGETS + len(self._targets).bit_length()):
            target = self._farthest(cell, q)
            if target.distance < self.best.value:
                self.best = Peak(target.distance, q)
            functions += _functions(target.routes, target.polygon)
            lowest = self._lowest(cell, functions)
            if lowest is None:
                return True
            q = lowest.point
        return False

    def _rule_out(self) -> None:
        for witness in self._witnesses:
            ends = tuple(end.location.point for end in witness.ends)
            if self._tried.get(ends) != self.best.value:
                self._tried[ends] = self.best.value
                self._candidates.rule_out(witness, self.best.value)

    def _lowest(self, cell: Cell[Band], functions: list[Concave]) -> Peak | None:
        return UpperEnvelope(cell.polygon, functions, self._random, self._work).lowest(self.best.value)

    def _farthest(self, cell: Cell[Band], q: XY) -> _Target:
        """The target that is farthest from a point of the cell. Its farthest point becomes a witness."""
        distances = self._table.distances(self._table.place(Location(q, cell.trapezoid)))
        ranked = self._descending(distances)
        best = self._farthest_in(cell, q, next(ranked).site.cell)
        for upper_bound, site in ranked:
            if upper_bound <= best.distance:
                break
            best = max(best, self._farthest_in(cell, q, site.cell), key=_distance)
        farthest = self._table.place(locate(self._table.domain, best.farthest))
        if distances.to(farthest) != best.distance:
            raise InternalError(f"the distance function of two cells is wrong from {q} to {best.farthest}")
        self._witnesses.append(FarWitness((farthest,)))
        if best.farthest not in best.polygon:  # it is where two routes meet, and moves as q does
            segments = segments_through(self._table, self._grid, best.farthest)
            self._witnesses.extend(segment for segment in segments if segment.bound(distances) == best.distance)
        return best

    def _descending(self, distances: Distances) -> Iterator[Ranked]:
        """Targets with their upper bounds, highest first, among them all that hold a farthest point.

        A group is looked into only when its own bound is next.
        """
        reached = max(distances.on_junctions.to_keys)  # no farthest point is nearer than a key
        unopened = sorted((bound, k) for k, bound in self._groups.upper_bounds(distances, reached).items())
        heap: list[tuple[mpq, int, int]] = []  # the bounds are negated
        while unopened or heap:
            is_group_next = not heap or (unopened and unopened[-1][0] > -heap[0][0])
            if is_group_next:
                _, k = unopened.pop()
                for j, site in enumerate(self._groups.members[k]):
                    heappush(heap, (-site.upper_bound(distances), k, j))
            else:
                negated, k, j = heappop(heap)
                yield Ranked(-negated, self._groups.members[k][j])

    def _farthest_in(self, cell: Cell[Band], q: XY, target: Cell[Band]) -> _Target:
        parts = []
        for patch in self._patches(cell, target, self._table.distance):
            for polygon in patch.second:
                parts.append(_Target(*farthest_from(q, patch.routes, polygon), patch.routes, polygon))
        return max(parts, key=_distance)


def _distance(target: _Target) -> mpq:
    return target.distance


def _functions(routes: list[RouteLength], target: Polygon) -> list[Concave]:
    """The distance from s to the farthest point of the target is the greatest of these."""
    if routes:
        return [farthest_function(routes, target)]
    # The cells are aligned, and |s - t| is the greatest of the four ±(sx - tx) ± (sy - ty).
    return [[Linear(a, b, max(-a * x - b * y for x, y in target))] for a, b in product((ONE, -ONE), repeat=2)]


def farthest_from(s: XY, routes: list[RouteLength], target: Polygon) -> Peak:
    """The point of the target, a polygon of a patch's `second`, that is farthest from s."""
    if not routes:
        return Peak(*max((l1(s, t), t) for t in target))
    return highest(least_by_slope(route.second.plus(route.first.at(s)) for route in routes), target)


def farthest_function(routes: list[RouteLength], target: Polygon) -> list[Linear]:
    """The distance from s to the target's farthest point is the least of these O(1) functions of s.

    By duality, the maximum over t of the shortest route is the least maximum of one route, or of a mean of two that is
    level along an edge of the target. Which means those are does not depend on s.
    """
    mixtures = list(routes)
    for one, other in combinations(routes, 2):
        for share in level_shares(one.second, other.second, target):
            mixtures.append(one.mixed(other, share))
    return least_by_slope(route.first.plus(max(map(route.second.at, target))) for route in mixtures)
