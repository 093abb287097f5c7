"""The center as the best constrained center of a cell.

On a cell, the eccentricity is the upper envelope of the farthest-distance functions of all target cells. We build only
as much of it as its lowest point needs: take the lowest corner of the envelope so far, and add the function of the
target that is farthest from there, until that adds nothing.

The farthest points that turn up are witnesses: cells that are too far from one of them are skipped, a run at a time.
Round a loop they skip little, since a whole curve of points is about as good as the best. There the search ends when
a point attains the lower bound of a circuit (`solvers/circuit.py`).
"""

from collections import deque
from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.domain.grid import Grid, GridCell
from exactl1.domain.trapezoids import Location
from exactl1.errors import InternalError
from exactl1.exact.convex import ONE, ZERO, Linear, Polygon, raised
from exactl1.exact.point import XY
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.between import RouteLength
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.answers import Center
from exactl1.solvers.cellwise.constrained import farthest_from, farthest_function
from exactl1.solvers.cellwise.ranking import Ranking
from exactl1.solvers.cellwise.runs import CellRun, whole_rows
from exactl1.solvers.cellwise.sites import PatchFinder, sites
from exactl1.solvers.circuit import circuits

_WITNESSES = 64
"""How many of the latest farthest points serve to skip cells."""


class _Target(NamedTuple):
    """A convex part of a target cell, as seen from a point of another cell."""

    distance: mpq
    farthest: XY
    cell: GridCell
    routes: list[RouteLength]
    polygon: Polygon


class _Witness(NamedTuple):
    number: int
    distances: DistanceMap
    cell: GridCell
    """The target cell in which it was found."""


class _OpenRun(NamedTuple):
    floor: mpq
    """No point of the run has a lower eccentricity."""
    serial: int
    """Decides between equal floors."""
    run: CellRun
    witnesses_seen: int
    """The floor takes in no witness with a higher number."""


class _Facet(NamedTuple):
    """A part of a cell on which the envelope so far is linear."""

    floor: mpq
    """The envelope's value at the lowest corner."""
    serial: int
    lowest: XY
    polygon: Polygon
    linear: Linear


class CenterSearch:
    def __init__(self, atlas: Atlas, targets: Iterable[GridCell], patches: PatchFinder) -> None:
        """The targets must hold a farthest point of every point."""
        self._atlas = atlas
        self._targets = Ranking(sites(targets))
        self._patches = patches
        self._witnesses: deque[_Witness] = deque(maxlen=_WITNESSES)
        self._witness_count = 0
        self._serials = count()

    def best_center(self, grid: Grid) -> Center:
        """The best constrained center of the cells of the domain's grid, taken in the order of their floors."""
        queue = [_OpenRun(ZERO, next(self._serials), run, witnesses_seen=0) for run in whole_rows(grid)]
        best = self.constrained_center(next(grid.cells()))
        lower_bound = best.radius / 2  # `best` has a point that far away, and no distance is above 2r
        untried = circuits(self._atlas.decomposition, lower_bound)
        while queue and max(queue[0].floor, lower_bound) < best.radius:
            entry = self._updated(heappop(queue), enough=best.radius)
            if entry.floor >= best.radius:
                continue
            if queue and entry.floor > queue[0].floor:
                heappush(queue, entry)
            elif cell := entry.run.only_cell():
                progress.status(f"center: {len(queue):,} runs of cells are open")
                best = self.constrained_center(cell, best)
                if circuit := next(untried, None):  # one fence for each cell, so that they never cost much more
                    lower_bound = circuit.bound
            else:
                for half in entry.run.halves():
                    heappush(queue, _OpenRun(entry.floor, next(self._serials), half, witnesses_seen=0))
        return best

    def _updated(self, entry: _OpenRun, enough: mpq) -> _OpenRun:
        """With its floor raised by the witnesses that it has not seen."""
        floor = entry.floor
        for witness in reversed(self._witnesses):
            if witness.number <= entry.witnesses_seen or floor >= enough:
                break
            floor = max(floor, entry.run.floor(witness.distances))
        return entry._replace(floor=floor, witnesses_seen=self._witness_count)

    def constrained_center(self, cell: GridCell, best: Center | None = None) -> Center:
        """The point of least eccentricity in a cell of the domain; or `best`, if that is as good."""
        (polygon,), (trapezoid,) = cell.slices, cell.row.trapezoids
        facets = [self._facet(polygon, Linear(ZERO, ZERO, ZERO))]
        targets: dict[XY, _Target] = {}  # a corner can be the lowest of several facets
        while best is None or facets[0].floor < best.radius:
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

    def _facet(self, polygon: Polygon, linear: Linear) -> _Facet:
        floor, lowest = min((linear.at(p), p) for p in polygon)
        return _Facet(floor, next(self._serials), lowest, polygon, linear)

    def _ruling_out(self, cell: GridCell, q: Location, best: Center | None) -> _Target | None:
        """The target of the witness farthest from q, if it shows that q is no better than `best`: no ranking needed."""
        if best is None:
            return None
        witness = max(self._witnesses, key=lambda witness: witness.distances.at(q))
        target = self._farthest_in(cell, q.point, witness.cell)
        return target if target.distance >= best.radius else None

    def _farthest(self, cell: GridCell, q: Location) -> _Target:
        """The target that is farthest from a point of the cell. Its farthest point becomes a witness."""
        distances = self._atlas.map(q)
        ranked = self._targets.descending(distances)
        best = self._farthest_in(cell, q.point, next(ranked).site.cell)
        for ceiling, site in ranked:
            if ceiling <= best.distance:
                break
            best = max(best, self._farthest_in(cell, q.point, site.cell), key=_distance)
        farthest = locate(self._atlas.domain, best.farthest)
        if distances.at(farthest) != best.distance:
            raise InternalError(f"the distance function of two cells is wrong from {q.point} to {farthest.point}")
        self._add_witness(farthest, best.cell)
        return best

    def _farthest_in(self, cell: GridCell, q: XY, target: GridCell) -> _Target:
        parts = []
        for patch in self._patches(cell, target):
            for polygon in patch.second:
                distance, farthest = farthest_from(q, patch.routes, polygon)
                parts.append(_Target(distance, farthest, target, patch.routes, polygon))
        return max(parts, key=_distance)

    def _add_witness(self, source: Location, cell: GridCell) -> None:
        if all(witness.distances.source.point != source.point for witness in self._witnesses):
            self._witness_count += 1
            self._witnesses.append(_Witness(self._witness_count, self._atlas.map(source), cell))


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
