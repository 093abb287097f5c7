"""Lemmas 1 and 9: the distance between the points of two cells, as a lower envelope of linear functions.

By the portal lemma, a shortest path between cells that are not aligned can pass through a portal of each. This holds
for two cells of the domain and for two cells of the ocean. `coast.py` has the mixed case.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import Linear, Polygon
from exactl1.exact.point import XY, l1
from exactl1.geodesic.cones import Cone, linear_bounds
from exactl1.paper.cells import are_aligned


class RouteLength(NamedTuple):
    """The length first(s) + second(t) of one route from s to t."""

    first: Linear
    second: Linear

    def at(self, s: XY, t: XY) -> mpq:
        return self.first.at(s) + self.second.at(t)

    def mixed(self, other: "RouteLength", share: mpq) -> "RouteLength":
        """The weighted mean in which this route has the share."""
        return RouteLength(self.first.mixed(other.first, share), self.second.mixed(other.second, share))


class Patch(NamedTuple):
    """The distance from s in a polygon of `first` to t in a polygon of `second`.

    It is the least length of a route. If there is no route, the points are aligned, and it is |s - t|.
    """

    first: list[Polygon]
    second: list[Polygon]
    routes: list[RouteLength]

    def at(self, s: XY, t: XY) -> mpq:
        return min(route.at(s, t) for route in self.routes) if self.routes else l1(s, t)


Metric = Callable[[Location, Location], mpq]
"""The distance between two points. It is worked out from the first, so that one should change least often."""
PatchFinder = Callable[[Cell[Band], Cell[Band], Metric], list[Patch]]
"""Patches that cover a pair of cells. If the first is a cell of the domain, it is their `first`, uncut.

The metric is asked with a portal of the first cell first.
"""


def turned(metric: Metric) -> Metric:
    """The same distance, worked out from the second point."""
    return lambda p, q: metric(q, p)


class Leg(NamedTuple):
    """A way on from a portal of the first cell: its length to t is the cone's value at t."""

    portal: XY
    cone: Cone

    def is_dominated_by(self, other: "Leg") -> bool:
        """Whether it is as short to go to the other portal, take the other leg, and pass through this leg's apex."""
        return l1(self.portal, other.portal) + other.cone.at((self.cone.x, self.cone.y)) <= self.cone.w


def patch_between(first: Cell[Band], second: Cell[Band], metric: Metric) -> Patch:
    """The distance function of two cells of one grid."""
    if are_aligned(first, second):
        return Patch(first.slices, second.slices, [])
    legs = [Leg(v.point, Cone(*u.point, metric(v, u))) for v in first.portals for u in second.portals]
    return Patch(first.slices, second.slices, routes(first, undominated(legs), second.slices))


def undominated(legs: Sequence[Leg]) -> list[Leg]:
    """Drop each leg that is no shorter than a detour through another one."""
    kept: list[Leg] = []
    for leg in sorted(legs, key=lambda leg: leg.cone.w):
        if not any(leg.is_dominated_by(other) for other in kept):
            kept.append(leg)
    return kept


def routes(first: Cell[Band], legs: Sequence[Leg], second: Sequence[Polygon]) -> list[RouteLength]:
    """The length of each leg from the first cell to the polygons, as a linear function.

    No line through an apex may cut the polygons of `second`, which are slices of a cell from left to right.
    """
    linears = linear_bounds([leg.cone for leg in legs], second[0] + second[-1])
    return [RouteLength(first.distance_to(leg.portal), linear) for leg, linear in zip(legs, linears)]
