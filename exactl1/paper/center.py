"""Section 2.2: the center, as the best constrained center of a cell. Section 4.2 uses it too.

On a cell, the eccentricity is the upper envelope of the farthest-distance functions of all target cells. We build only
as much of it as its lowest point needs: take the lowest corner of the envelope so far, and add the function of the
target that is farthest from there, until that adds nothing.

The farthest points that turn up are witnesses: cells that are too far from one of them are skipped, a run at a time.
Round a loop they skip little, since a whole curve of points is about as good as the best. There the search ends when
a point attains the lower bound of a circuit (`search/loops.py`).
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import combinations, count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location
from exactl1.errors import InternalError
from exactl1.exact.convex import ONE, ZERO, Linear, Peak, Polygon, highest, least_by_slope, level_shares, raised
from exactl1.exact.point import XY, l1
from exactl1.geodesic.cones import Cone
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.map_cache import MapCache
from exactl1.paper.cells import Grid
from exactl1.paper.patches import PatchFinder, RouteLength
from exactl1.paper.sites import Ranked, Site, sites
from exactl1.search.bounds import Center
from exactl1.search.loops import circuits

_KEPT_HEADS = 64
"""How many heads of earlier rankings are kept."""
_HEAD_SHARE = 8
"""The head of a ranking is the highest of this many equal parts."""
_WITNESSES = 64
"""How many of the latest farthest points serve to skip cells."""


class _Target(NamedTuple):
    """A convex part of a target cell, as seen from a point of another cell."""

    distance: mpq
    farthest: XY
    cell: Cell[Band]
    routes: list[RouteLength]
    polygon: Polygon


class _Witness(NamedTuple):
    number: int
    distances: DistanceMap
    cell: Cell[Band]
    """The target cell in which it was found."""


class _OpenRun(NamedTuple):
    lower_bound: mpq
    """No point of the run has a lower eccentricity."""
    serial: int
    """Decides between equal lower bounds."""
    run: "CellRun"
    witnesses_seen: int
    """The lower bound takes in no witness with a higher number."""


class _OpenFacet(NamedTuple):
    """A part of a cell on which the envelope so far is linear."""

    lower_bound: mpq
    """The envelope's value at the lowest corner."""
    serial: int
    lowest: XY
    polygon: Polygon
    linear: Linear


class CenterSearch:
    """Finds the point of least eccentricity in one cell, or in all cells of the domain."""

    def __init__(self, cache: MapCache, targets: Iterable[Cell[Band]], patches: PatchFinder) -> None:
        """The targets must hold a farthest point of every point."""
        self._cache = cache
        self._targets = Ranking(sites(targets))
        self._patches = patches
        self._witnesses: deque[_Witness] = deque(maxlen=_WITNESSES)
        self._witness_count = 0
        self._serials = count()

    def best_center(self, grid: Grid) -> Center:
        """The best constrained center of the cells of the domain's grid, taken in the order of their lower bounds."""
        queue = [_OpenRun(ZERO, next(self._serials), run, witnesses_seen=0) for run in whole_rows(grid)]
        best = self.constrained_center(next(grid.cells()))
        proved = best.radius / 2  # `best` has a point that far away, and no distance is above 2r
        untried = circuits(self._cache.decomposition, proved)
        while queue and max(queue[0].lower_bound, proved) < best.radius:
            entry = self._updated(heappop(queue), enough=best.radius)
            if entry.lower_bound >= best.radius:
                continue
            if queue and entry.lower_bound > queue[0].lower_bound:
                heappush(queue, entry)
            elif cell := entry.run.only_cell():
                progress.status(f"center: {len(queue):,} runs of cells are open")
                best = self.constrained_center(cell, best)
                if circuit := next(untried, None):  # one fence for each cell, so that they never cost much more
                    proved = circuit.bound
            else:
                for half in entry.run.halves():
                    heappush(queue, _OpenRun(entry.lower_bound, next(self._serials), half, witnesses_seen=0))
        return best

    def _updated(self, entry: _OpenRun, enough: mpq) -> _OpenRun:
        """The entry, with its lower bound raised by the witnesses that it has not seen."""
        lower_bound = entry.lower_bound
        for witness in reversed(self._witnesses):
            if witness.number <= entry.witnesses_seen or lower_bound >= enough:
                break
            lower_bound = max(lower_bound, entry.run.min_distance(witness.distances))
        return entry._replace(lower_bound=lower_bound, witnesses_seen=self._witness_count)

    def constrained_center(self, cell: Cell[Band], best: Center | None = None) -> Center:
        """The point of least eccentricity in a cell of the domain; or `best`, if that is as good."""
        polygon, trapezoid = cell.polygon, cell.trapezoid
        facets = [self._facet(polygon, Linear(ZERO, ZERO, ZERO))]
        targets: dict[XY, _Target] = {}  # a corner can be the lowest of several facets
        while best is None or facets[0].lower_bound < best.radius:
            facet = heappop(facets)
            q = Location(facet.lowest, trapezoid)
            if q.point not in targets:
                targets[q.point] = self._ruling_out(cell, q, best) or self._farthest(cell, q)
            target = targets[q.point]
            if best is None or target.distance < best.radius:
                best = Center(target.distance, q)
            for part, higher in raised(facet.linear, _function_at(q.point, target), facet.polygon):
                heappush(facets, self._facet(part, higher))
        return best

    def _facet(self, polygon: Polygon, linear: Linear) -> _OpenFacet:
        lower_bound, lowest = min((linear.at(p), p) for p in polygon)
        return _OpenFacet(lower_bound, next(self._serials), lowest, polygon, linear)

    def _ruling_out(self, cell: Cell[Band], q: Location, best: Center | None) -> _Target | None:
        """The target of the witness farthest from q, if it shows that q is no better than `best`: no ranking needed."""
        if best is None:
            return None
        witness = max(self._witnesses, key=lambda witness: witness.distances.at(q))
        target = self._farthest_in(cell, q.point, witness.cell)
        return target if target.distance >= best.radius else None

    def _farthest(self, cell: Cell[Band], q: Location) -> _Target:
        """The target that is farthest from a point of the cell. Its farthest point becomes a witness."""
        distances = self._cache.map(q)
        ranked = self._targets.descending(distances)
        best = self._farthest_in(cell, q.point, next(ranked).site.cell)
        for upper_bound, site in ranked:
            if upper_bound <= best.distance:
                break
            best = max(best, self._farthest_in(cell, q.point, site.cell), key=_distance)
        farthest = locate(self._cache.domain, best.farthest)
        if distances.at(farthest) != best.distance:
            raise InternalError(f"the distance function of two cells is wrong from {q.point} to {farthest.point}")
        self._add_witness(farthest, best.cell)
        return best

    def _farthest_in(self, cell: Cell[Band], q: XY, target: Cell[Band]) -> _Target:
        parts = []
        for patch in self._patches(cell, target):
            for polygon in patch.second:
                distance, farthest = farthest_from(q, patch.routes, polygon)
                parts.append(_Target(distance, farthest, target, patch.routes, polygon))
        return max(parts, key=_distance)

    def _add_witness(self, source: Location, cell: Cell[Band]) -> None:
        if all(witness.distances.source.point != source.point for witness in self._witnesses):
            self._witness_count += 1
            self._witnesses.append(_Witness(self._witness_count, self._cache.map(source), cell))


def _distance(target: _Target) -> mpq:
    return target.distance


def _function_at(q: XY, target: _Target) -> list[Linear]:
    """Linear functions whose least is the target's distance at q, and at most the eccentricity on all of q's cell."""
    if target.routes:
        return farthest_function(target.routes, target.polygon)
    # The cells are aligned. Take |p - farthest| as it is in the quadrant of q; elsewhere that is too low.
    x, y = target.farthest
    a = ONE if q[0] >= x else -ONE
    b = ONE if q[1] >= y else -ONE
    return [Linear(a, b, -a * x - b * y)]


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


class CellRun:
    """Cells that follow each other in one row of the domain's grid, and so in one trapezoid.

    Runs let the search skip the O(n²) cells of the domain without listing them.
    """

    def __init__(self, grid: Grid, row: Band, columns: Sequence[Band]) -> None:
        self._grid = grid
        self._row = row
        self._columns = columns
        self._x0, self._x1 = columns[0].low, columns[-1].high
        self._left, self._right = row.heights_at(self._x0), row.heights_at(self._x1)

    def only_cell(self) -> Cell[Band] | None:
        return self._grid.cell(self._row, self._columns[0]) if len(self._columns) == 1 else None

    def halves(self) -> tuple["CellRun", "CellRun"]:
        middle = len(self._columns) // 2
        left, right = self._columns[:middle], self._columns[middle:]
        return CellRun(self._grid, self._row, left), CellRun(self._grid, self._row, right)

    def min_distance(self, distances: DistanceMap) -> mpq:
        """The least distance from the map's source to a point of the run."""
        return min([cone.w + self._gap(cone) for cone in distances.cones(self._row.trapezoids[0])])

    def _gap(self, cone: Cone) -> mpq:
        """How far the apex is from the run. It lies in the trapezoid, so it is in the run or faces one of its ends."""
        x, y, _ = cone
        if x < self._x0:
            across, (low, high) = self._x0 - x, self._left
        elif x > self._x1:
            across, (low, high) = x - self._x1, self._right
        else:
            return ZERO
        return across + max(low - y, y - high, ZERO)


def whole_rows(grid: Grid) -> list[CellRun]:
    return [CellRun(grid, row, columns) for row, columns in grid.crossing.items()]


class _Head(NamedTuple):
    source: Location
    entries: list[tuple[mpq, int]]
    """The upper bound and the number of each cell, highest first."""


class Ranking:
    """Lists cells by their upper bounds from a source, usually without looking at all of them.

    An upper bound changes by no more than the source moves. So the head of the ranking from a source nearby holds the
    head of the new one.
    """

    def __init__(self, sites: list[Site]) -> None:
        self._sites = sites
        self._heads: deque[_Head] = deque(maxlen=_KEPT_HEADS)

    def descending(self, distances: DistanceMap) -> Iterator[Ranked]:
        """Cells with their upper bounds. No cell that is still to come is higher, but a cell may come twice."""
        if self._heads:
            nearest = min(self._heads, key=lambda head: distances.at(head.source))
            yield from self._from_head(nearest, distances)
        entries = sorted(((site.upper_bound(distances), k) for k, site in enumerate(self._sites)), reverse=True)
        self._heads.append(_Head(distances.source, entries[: len(entries) // _HEAD_SHARE]))
        yield from (Ranked(upper_bound, self._sites[k]) for upper_bound, k in entries)

    def _from_head(self, head: _Head, distances: DistanceMap) -> Iterator[Ranked]:
        """The start of the ranking, as far as the head of another source can tell."""
        moved = distances.at(head.source)
        waiting: list[tuple[mpq, int]] = []  # a heap of new upper bounds, negated to put the highest first
        for old_upper_bound, k in head.entries:
            highest_unseen = old_upper_bound + moved
            while waiting and -waiting[0][0] >= highest_unseen:
                negated, number = heappop(waiting)
                yield Ranked(-negated, self._sites[number])
            heappush(waiting, (-self._sites[k].upper_bound(distances), k))
