"""Witnesses: lower bounds on the eccentricity R that hold on all of the domain, or nearly all."""

from bisect import insort
from collections.abc import Iterable, Iterator
from itertools import combinations
from operator import itemgetter
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.cells import Cell
from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import (
    ONE,
    ZERO,
    Linear,
    Polygon,
    highest,
    least_by_slope,
    level_shares,
    x_range,
)
from exactl1.exact.point import XY, l1
from exactl1.geodesic.cones import crease, least, linear_bounds
from exactl1.geodesic.distance_map import DistanceMap

_VALUE = itemgetter(0)


class Fixed:
    """R(q) >= d(p, q) for one point p."""

    def __init__(self, distances: DistanceMap) -> None:
        self.distances = distances
        self.slack = ZERO
        """The bound is nowhere more than this above `distances`."""

    def crease(self, t: Trapezoid, polygon: Polygon) -> Linear | None:
        """A line to cut the polygon by, as long as the bound is not concave on it."""
        return crease(self.distances.cones(t), polygon)

    def linears(self, t: Trapezoid, polygon: Polygon) -> list[Linear]:
        """Their minimum is at most the bound, and equal to it where there is no crease."""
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

    def __init__(self, cell: Cell, portals: list[DistanceMap]) -> None:
        self.cell = cell
        self.portals = portals
        self.distances = portals[0]
        self.slack = max(l1(portals[0].source.point, p) for p in cell.polygon)
        self._legs = [cell.distance_to(portal.source.point) for portal in portals]
        legs, polygon = self._legs, cell.polygon
        shares = [(i, i, ONE) for i in range(len(legs))]
        for (i, f), (j, g) in combinations(enumerate(legs), 2):
            shares += [(i, j, w) for w in level_shares(f, g, polygon)]
        self._blends = [_Blend(i, j, w, max(map(legs[i].mixed(legs[j], w).at, polygon))) for i, j, w in shares]

    def at(self, q: XY, t: Trapezoid, polygon: Polygon) -> mpq:
        """The bound at q. It is 0 unless a part of the polygon that holds q is outside the trapezoid and strip."""
        cell = self.cell
        if t.index in cell.strip:
            x0, x1 = x_range(polygon)
            if t is cell.trapezoid or not (x0 < cell.x0 >= q[0] or x1 > cell.x1 <= q[0]):
                return ZERO
        ends = [least(portal.cones(t), q) for portal in self.portals]
        return min([inside + ends[j] + w * (ends[i] - ends[j]) for i, j, w, inside in self._blends])

    def crease(self, t: Trapezoid, polygon: Polygon) -> Linear | None:
        if not self.cell.is_apart(t, polygon):
            return self.cell.border_across(polygon)
        return crease([cone for portal in self.portals for cone in portal.cones(t)], polygon)

    def linears(self, t: Trapezoid, polygon: Polygon) -> list[Linear]:
        if not self.cell.is_apart(t, polygon):
            return [Linear(ZERO, ZERO, ZERO)]
        ends = self._ends(t, polygon)
        return least_by_slope(
            f.mixed(g, w).plus(inside)
            for i, j, w, inside in self._blends
            for f in ends[i]
            for g in (ends[j] if i != j else [f])
        )

    def points(self, t: Trapezoid, facet: Polygon, level: mpq) -> list[XY]:
        """Points of the cell, so that each corner of the facet has one at the level's distance or more."""
        ends = self._ends(t, facet)
        points: list[XY] = []
        for q in facet:
            routes = [leg.plus(min(f.at(q) for f in end)) for leg, end in zip(self._legs, ends)]
            if not any(all(route.at(p) >= level for route in routes) for p in points):
                points.append(highest(routes, self.cell.polygon).point)
        return points

    def _ends(self, t: Trapezoid, polygon: Polygon) -> list[list[Linear]]:
        return [least_by_slope(linear_bounds(portal.cones(t), polygon)) for portal in self.portals]


Witness = Fixed | Moving


def ranked(
    witnesses: Iterable[Witness], level: mpq, q: XY, t: Trapezoid, polygon: Polygon
) -> Iterator[tuple[mpq, Witness]]:
    """Those whose bound at q is at least the level, the highest first. Most are ruled out by their slack alone."""
    rough = [(value, w) for w in witnesses if (value := least(w.distances.cones(t), q) + w.slack) >= level]
    rough.sort(key=_VALUE)
    exact: list[tuple[mpq, Witness]] = []
    while rough or exact:
        if exact and (not rough or exact[-1][0] >= rough[-1][0]):
            yield exact.pop()
            continue
        value, witness = rough.pop()
        if isinstance(witness, Fixed) or (value := witness.at(q, t, polygon)) >= level:
            insort(exact, (value, witness), key=_VALUE)
