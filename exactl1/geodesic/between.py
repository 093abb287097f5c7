"""The distance between the points of two cells, as a lower envelope of linear functions.

By the portal lemma, a shortest path between cells that are not aligned can pass through a portal of each. This holds
for two cells of the domain and for two cells of the ocean. `coast.py` has the mixed case.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.grid import GridCell
from exactl1.exact.convex import Linear, Polygon
from exactl1.exact.point import XY, l1
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.cones import Cone, linear_bounds


class Route(NamedTuple):
    """The length first(s) + second(t) of one way from s to t."""

    first: Linear
    second: Linear


class Patch(NamedTuple):
    """The distance from s in a polygon of `first` to t in a polygon of `second`.

    It is the least length of a route. If there is no route, the points are aligned, and it is |s - t|.
    """

    first: list[Polygon]
    second: list[Polygon]
    routes: list[Route]

    def at(self, s: XY, t: XY) -> mpq:
        return min(r.first.at(s) + r.second.at(t) for r in self.routes) if self.routes else l1(s, t)


class Leg(NamedTuple):
    """A way on from a portal of the first cell: its length to t is the cone's value at t."""

    portal: XY
    cone: Cone


def between(atlas: Atlas, first: GridCell, second: GridCell) -> Patch:
    """The distance function of two cells of one grid. It takes the maps from the portals of the first."""
    if first.is_aligned(second):
        return Patch(first.slices, second.slices, [])
    maps = [atlas.map(v) for v in first.portals]
    legs = [Leg(m.source.point, Cone(*u.point, m.at(u))) for m in maps for u in second.portals]
    return Patch(first.slices, second.slices, routes(first, undominated(legs), second.slices))


def undominated(legs: Sequence[Leg]) -> list[Leg]:
    """Drop each leg that is no shorter than a detour through another one."""
    kept: list[Leg] = []
    for leg in sorted(legs, key=lambda leg: leg.cone.w):
        portal, (x, y, w) = leg
        if all(w < cone.at((x, y)) + l1(portal, other) for other, cone in kept):
            kept.append(leg)
    return kept


def routes(first: GridCell, legs: Sequence[Leg], second: Sequence[Polygon]) -> list[Route]:
    """No line through an apex may cut the polygons of `second`, which are slices of a cell from left to right."""
    linears = linear_bounds([leg.cone for leg in legs], second[0] + second[-1])
    return [Route(first.distance_to(leg.portal), linear) for leg, linear in zip(legs, linears)]
