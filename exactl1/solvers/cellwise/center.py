"""The center as the best constrained center of a cell.

On a cell, the eccentricity is the upper envelope of the farthest-distance functions of all target cells. We build only
as much of it as its lowest point needs: take the lowest corner of the envelope so far, and add the function of the
target that is farthest from there, until that adds nothing. A cell is skipped if it is too far from a known point.
"""

from collections import deque
from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.domain.grid import GridCell
from exactl1.domain.trapezoids import Location
from exactl1.errors import InternalError
from exactl1.exact.convex import ONE, ZERO, Linear, Peak, Polygon, raised
from exactl1.exact.point import XY
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.between import Route
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.answers import Center
from exactl1.solvers.cellwise.constrained import farthest_from, farthest_function
from exactl1.solvers.cellwise.ranking import Ranking
from exactl1.solvers.cellwise.sites import DistanceFunction, sites

_WITNESSES = 24
"""How many of the latest farthest points serve to skip cells."""


class _Target(NamedTuple):
    """A convex part of a target cell, with the routes to it and its farthest point from some point."""

    peak: Peak
    routes: list[Route]
    polygon: Polygon


class Envelope:
    def __init__(self, atlas: Atlas, targets: Iterable[GridCell], function: DistanceFunction) -> None:
        """The targets must hold a farthest point of every point."""
        self._atlas = atlas
        self._targets = Ranking(sites(targets))
        self._function = function
        self._witnesses: deque[tuple[int, DistanceMap]] = deque(maxlen=_WITNESSES)
        self._clock = 0

    def best_center(self, cells: Iterable[GridCell]) -> Center:
        """The best constrained center of cells of the domain, taken in the order of their lower bounds."""
        queue = [(ZERO, k, 0, site) for k, site in enumerate(sites(cells))]
        best = self.constrained_center(heappop(queue)[-1].cell)
        while queue and queue[0][0] < best.radius:
            floor, k, seen, site = heappop(queue)
            for time, witness in self._witnesses:
                if time > seen and floor < best.radius:
                    floor = max(floor, site.floor(witness))
            if floor >= best.radius:
                continue
            if queue and floor > queue[0][0]:
                heappush(queue, (floor, k, self._clock, site))
            else:
                progress.status(f"center: {len(queue):,} cells are open")
                best = self.constrained_center(site.cell, best)
        return best

    def constrained_center(self, cell: GridCell, best: Center | None = None) -> Center:
        """The point of least eccentricity in a cell of the domain; or `best`, if that is as good."""
        (polygon,), order = cell.slices, count()
        facets = [(ZERO, next(order), polygon[0], polygon, Linear(ZERO, ZERO, ZERO))]
        known: dict[XY, _Target] = {}
        while best is None or facets[0][0] < best.radius:
            _, _, q, polygon, linear = heappop(facets)
            location = Location(q, cell.portals[0].trapezoid)
            target = known[q] = known.get(q) or self._farthest(cell, location)
            if best is None or target.peak.value < best.radius:
                best = Center(target.peak.value, location)
            for facet, higher in raised(linear, _function_at(q, target), polygon):
                height, corner = min((higher.at(p), p) for p in facet)
                heappush(facets, (height, next(order), corner, facet, higher))
        return best

    def _farthest(self, cell: GridCell, q: Location) -> _Target:
        distances = self._atlas.map(q)
        ranked = self._targets.descending(distances)
        best = self._farthest_in(cell, q.point, next(ranked)[1].cell)
        for ceiling, site in ranked:
            if ceiling <= best.peak.value:
                break
            best = max(best, self._farthest_in(cell, q.point, site.cell), key=_height)
        witness = locate(self._atlas.domain, best.peak.point)
        if distances.at(witness) != best.peak.value:
            raise InternalError(f"the distance function of two cells is wrong from {q.point} to {witness.point}")
        if all(other.source.point != witness.point for _, other in self._witnesses):
            self._clock += 1
            self._witnesses.append((self._clock, self._atlas.map(witness)))
        return best

    def _farthest_in(self, cell: GridCell, q: XY, target: GridCell) -> _Target:
        patches = self._function(cell, target)
        parts = ((patch.routes, polygon) for patch in patches for polygon in patch.second)
        return max((_Target(farthest_from(q, *part), *part) for part in parts), key=_height)


def _height(target: _Target) -> mpq:
    return target.peak.value


def _function_at(q: XY, target: _Target) -> list[Linear]:
    """Linear functions whose least is the eccentricity at q, and is at most the eccentricity on all of q's cell."""
    if target.routes:
        return farthest_function(target.routes, target.polygon)
    x, y = target.peak.point
    a, b = ONE if q[0] >= x else -ONE, ONE if q[1] >= y else -ONE
    return [Linear(a, b, -a * x - b * y)]
