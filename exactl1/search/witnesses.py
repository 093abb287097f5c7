"""Witnesses: lower bounds on the eccentricity R that hold on all of the domain, or nearly all."""

from bisect import insort
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from operator import itemgetter
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.cells import Cell, Strip, is_apart
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import (
    ONE,
    ZERO,
    Linear,
    Polygon,
    highest,
    inner_point,
    least_by_slope,
    level_shares,
    x_range,
)
from exactl1.exact.point import XY, l1
from exactl1.geodesic.cones import crease, least, linear_bounds
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.map_cache import MapCache
from exactl1.search.lap import Lap

_VALUE = itemgetter(0)
_FEW_WITNESSES = 12
"""A list of at most this many witnesses is not worth thinning out."""


class Fixed:
    """R(q) >= d(p, q) for one point p."""

    def __init__(self, distances: DistanceMap) -> None:
        self.distances = distances
        self.slack = ZERO
        """The bound is nowhere more than this above `distances`."""

    def estimate(self, q: XY, t: Trapezoid) -> mpq:
        """The bound at q."""
        return least(self.distances.cones(t), q)

    def crease(self, t: Trapezoid, polygon: Polygon) -> Linear | None:
        """A line to cut the polygon by, as long as the bound is not concave on it."""
        return crease(self.distances.cones(t), polygon)

    def linears(self, t: Trapezoid, polygon: Polygon) -> list[Linear]:
        """Linear functions whose minimum is at most the bound, and equal to it where there is no crease."""
        return least_by_slope(linear_bounds(self.distances.cones(t), polygon))


class _Blend(NamedTuple):
    """A mixture of the routes through two portals, and its largest length inside the cell."""

    first: int
    second: int
    weight: mpq
    inside: mpq


class Moving:
    """R(q) >= the largest d(p, q) over a cell, for q outside the cell's trapezoid and strip.

    By the portal lemma and duality, that is the least of a few mixtures of the distances from two portals.
    """

    def __init__(self, cell: Cell[Strip], portals: list[DistanceMap]) -> None:
        self.cell = cell
        self.portals = portals
        self.distances = portals[0]
        self.slack = max(l1(portals[0].source.point, p) for p in cell.polygon)
        self._legs = [cell.distance_to(portal.source.point) for portal in portals]
        """For each portal, the distance from it to a point of the cell."""
        legs, polygon = self._legs, cell.polygon
        shares = [(i, i, ONE) for i in range(len(legs))]
        for (i, f), (j, g) in combinations(enumerate(legs), 2):
            shares += [(i, j, w) for w in level_shares(f, g, polygon)]
        self._blends = [_Blend(i, j, w, max(map(legs[i].mixed(legs[j], w).at, polygon))) for i, j, w in shares]

    def estimate(self, q: XY, t: Trapezoid) -> mpq:
        """An upper estimate of the bound at q, which is cheaper than the bound itself."""
        return least(self.distances.cones(t), q) + self.slack

    def at(self, q: XY, t: Trapezoid, polygon: Polygon) -> mpq:
        """The bound at q. It is 0 unless a part of the polygon that holds q is outside the trapezoid and strip."""
        if t.index in self.cell.column.trapezoids and not self._is_beside_strip(q, t, polygon):
            return ZERO
        ends = [least(portal.cones(t), q) for portal in self.portals]
        return min([inside + ends[j] + w * (ends[i] - ends[j]) for i, j, w, inside in self._blends])

    def _is_beside_strip(self, q: XY, t: Trapezoid, polygon: Polygon) -> bool:
        """In a trapezoid of the strip: whether q lies in a part of the polygon, with area, to one side of the strip."""
        cell, (x0, x1) = self.cell, x_range(polygon)
        on_the_left = x0 < cell.column.low and q[0] <= cell.column.low
        on_the_right = x1 > cell.column.high and q[0] >= cell.column.high
        return t is not cell.trapezoid and (on_the_left or on_the_right)

    def crease(self, t: Trapezoid, polygon: Polygon) -> Linear | None:
        if not is_apart(self.cell, t, polygon):
            return self.cell.column.border_across(polygon)
        return crease([cone for portal in self.portals for cone in portal.cones(t)], polygon)

    def linears(self, t: Trapezoid, polygon: Polygon) -> list[Linear]:
        if not is_apart(self.cell, t, polygon):
            return [Linear(ZERO, ZERO, ZERO)]
        ends = self._ends(t, polygon)
        return least_by_slope(
            f.mixed(g, w).plus(inside)
            for i, j, w, inside in self._blends
            for f in ends[i]
            for g in (ends[j] if i != j else [f])
        )

    def points(self, t: Trapezoid, facet: Polygon, is_enough: Callable[[mpq], bool]) -> tuple[XY, ...]:
        """Points of the cell, so that each corner of the facet has one that is far enough, or else its farthest one."""
        points: list[XY] = []
        for routes in self._routes(t, facet):
            if not any(all(is_enough(route.at(p)) for route in routes) for p in points):
                points.append(highest(routes, self.cell.polygon).point)
        return tuple(dict.fromkeys(points))

    def _routes(self, t: Trapezoid, polygon: Polygon) -> list[list[Linear]]:
        """For each corner of the polygon and each portal, a bound on the way from there to a point of the cell."""
        ends = self._ends(t, polygon)
        return [[leg.plus(min(f.at(q) for f in end)) for leg, end in zip(self._legs, ends)] for q in polygon]

    def _ends(self, t: Trapezoid, polygon: Polygon) -> list[list[Linear]]:
        return [least_by_slope(linear_bounds(portal.cones(t), polygon)) for portal in self.portals]


FarWitness = Fixed | Moving
"""A witness with a point, or a cell of points, that is far from q."""
Witness = FarWitness | Lap


def witness_at(cache: MapCache, q: Location, farthest: Location) -> FarWitness:
    """A witness whose bound at q equals the eccentricity of q.

    Witnesses come from a finite stock, the corners and the cells, so a search on them ends.
    """
    p, home = farthest
    if p in home.polygon():
        return Fixed(cache.map(farthest))
    cell = cache.cells.at(home, p[0])
    in_strip = q.trapezoid.index in cell.column.trapezoids and cell.column.low <= q.point[0] <= cell.column.high
    if q.trapezoid is home or in_strip:  # q sees the whole cell, so one of its corners is as far
        corner = max(cell.polygon, key=lambda corner: l1(corner, q.point))
        return Fixed(cache.map(Location(corner, home)))
    return Moving(cell, [cache.map(portal) for portal in cell.portals])


def within_reach(witnesses: list[Witness], level: mpq, t: Trapezoid, polygon: Polygon) -> list[Witness]:
    """The witnesses, less some that stay below the level on all of the polygon. A long trapezoid has hundreds."""
    if len(witnesses) <= _FEW_WITNESSES:
        return witnesses
    middle = inner_point(polygon)
    least_estimate = level - max(l1(middle, corner) for corner in polygon)  # an estimate has a slope of at most 1
    return [witness for witness in witnesses if witness.estimate(middle, t) >= least_estimate]


def ranked(
    witnesses: Iterable[Witness], level: mpq, q: XY, t: Trapezoid, polygon: Polygon
) -> Iterator[tuple[mpq, Witness]]:
    """The witnesses whose bound at q is at least the level, the highest first. Their estimates rule out most."""
    rough = [(value, witness) for witness in witnesses if (value := witness.estimate(q, t)) >= level]
    rough.sort(key=_VALUE)
    exact: list[tuple[mpq, Witness]] = []
    while rough or exact:
        if exact and (not rough or exact[-1][0] >= rough[-1][0]):
            yield exact.pop()
            continue
        value, witness = rough.pop()
        if isinstance(witness, Moving):
            value = witness.at(q, t, polygon)
        if value >= level:
            insort(exact, (value, witness), key=_VALUE)
