"""Witnesses: lower bounds on the eccentricity R that hold on all of the domain, or nearly all."""

from bisect import insort
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from operator import ge, itemgetter
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.cells import Cell, Strip, is_apart
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import (
    ONE,
    ZERO,
    Linear,
    Polygon,
    constant,
    highest,
    inner_point,
    least_by_slope,
    level_shares,
    x_range,
)
from exactl1.exact.point import XY, l1
from exactl1.exact.shapes import Shape
from exactl1.geodesic.cones import Cone, crease, least, linear_bounds
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.map_cache import MapCache
from exactl1.search.steps import NamedCell, WideShape

_VALUE = itemgetter(0)
_FEW_WITNESSES = 12
"""A list of at most this many witnesses is not worth thinning out."""


class Fixed:
    """R(q) >= d(p, q) for one point p."""

    def __init__(self, distances: DistanceMap) -> None:
        self.distances = distances
        self.slack = ZERO
        """The bound is nowhere more than this above `distances`."""

    def holds_in(self, t: Trapezoid) -> bool:
        """Whether it may be asked about the trapezoid at all."""
        return True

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
    """A mixture of the routes that leave a shape in two directions, and its largest length inside the shape."""

    first: int
    second: int
    weight: mpq
    inside: mpq


class Moving:
    """R(q) >= the largest value, over the points p of a convex shape, of the least leg(p) + d(portal, q).

    Each portal has a linear leg. Of the routes whose legs have the same slope, q alone decides which is the shortest.
    So by duality the bound is the least of a few mixtures of two of these at most four directions.
    """

    def __init__(self, cell: NamedCell, shape: Shape, portals: list[DistanceMap], legs: list[Linear]) -> None:
        self.cell = cell
        self.portals = portals
        self._shape = shape
        self._legs = legs
        self._longest_legs = [max(map(leg.at, shape)) for leg in legs]
        self.distances, self.slack = portals[0], self._longest_legs[0]
        by_slope: dict[Linear, list[tuple[int, mpq]]] = {}
        for number, (a, b, c) in enumerate(legs):
            by_slope.setdefault(Linear(a, b, ZERO), []).append((number, c))
        self._slopes = slopes = list(by_slope)
        self._directions = list(by_slope.values())
        """For each slope, its portals by their numbers, each with the constant term of its leg."""
        self._latest: tuple[Trapezoid | None, Polygon, list[list[Cone]], list[list[Linear]]] = None, [], [], []
        """The polygon that was asked about last, with its `_ends`. The next question is mostly about it again."""
        self._blends = [_Blend(i, i, ONE, max(map(slope.at, shape))) for i, slope in enumerate(slopes)]
        for (i, f), (j, g) in combinations(enumerate(slopes), 2):
            for w in level_shares(f, g, shape):
                lengths = list(map(f.mixed(g, w).at, shape))
                if lengths.count(longest := max(lengths)) > 1:  # or else it is level along the near side of the shape
                    self._blends.append(_Blend(i, j, w, longest))

    def holds_in(self, t: Trapezoid) -> bool:
        """A wide cell's witness gives no bound inside that cell."""
        return not (isinstance(self.cell, WideShape) and t in self.cell.cell.inside)

    def estimate(self, q: XY, t: Trapezoid) -> mpq:
        """An upper estimate of the bound at q, which is cheaper than the bound itself."""
        return min([least(portal.cones(t), q) + leg for portal, leg in zip(self.portals, self._longest_legs)])

    def at(self, q: XY, t: Trapezoid, polygon: Polygon) -> mpq:
        """The bound at q, as a point of the polygon."""
        distances = [least(portal.cones(t), q) for portal in self.portals]
        ends = [min([distances[number] + c for number, c in direction]) for direction in self._directions]
        return min([inside + ends[j] + w * (ends[i] - ends[j]) for i, j, w, inside in self._blends])

    def crease(self, t: Trapezoid, polygon: Polygon) -> Linear | None:
        cones_by_direction, _ = self._ends(t, polygon)
        return crease([cone for cones in cones_by_direction for cone in cones], polygon)

    def linears(self, t: Trapezoid, polygon: Polygon) -> list[Linear]:
        _, ends = self._ends(t, polygon)
        linears = []
        for i, j, w, inside in self._blends:
            means = ends[i] if i == j else [f.mixed(g, w) for f in ends[i] for g in ends[j]]
            linears += [mean.plus(inside) for mean in means]
        return least_by_slope(linears)

    def points(self, t: Trapezoid, facet: Polygon, is_enough: Callable[[mpq, XY], bool]) -> tuple[XY, ...]:
        """Points of the shape, so that each corner of the facet has one that is far enough, or else its farthest.

        `is_enough` is given a length and the corner.
        """
        _, ends = self._ends(t, facet)
        points: list[XY] = []
        for q in facet:
            routes = [slope.plus(min([f.at(q) for f in end])) for slope, end in zip(self._slopes, ends)]
            if any(all(is_enough(route.at(p), q) for route in routes) for p in points):
                continue
            length, corner = max((min([route.at(p) for route in routes]), p) for p in self._shape)
            points.append(corner if is_enough(length, q) else highest(routes, self._shape).point)
        return tuple(dict.fromkeys(points))

    def serves(self, t: Trapezoid, facet: Polygon, points: tuple[XY, ...], level: mpq) -> bool:
        """Whether each corner of the facet has one of these points of the shape, from which no route is too short."""
        all_cones = [portal.cones(t) for portal in self.portals]
        bounds = iter(linear_bounds([cone for cones in all_cones for cone in cones], facet))
        # For each portal and each corner, the least leg that reaches the level.
        needed = []
        for cones in all_cones:
            linears = [next(bounds) for _ in cones]
            needed.append([level - min([f.at(q) for f in linears]) for q in facet])
        legs = [[leg.at(p) for leg in self._legs] for p in points]
        return all(any(all(map(ge, of_point, of_corner)) for of_point in legs) for of_corner in zip(*needed))

    def _ends(self, t: Trapezoid, polygon: Polygon) -> tuple[list[list[Cone]], list[list[Linear]]]:
        """For each direction the cones that count on the polygon, raised by their legs' constants, and their bounds."""
        latest_t, latest_polygon, cones, bounds = self._latest
        if latest_t is not t or latest_polygon is not polygon:
            cones = [_lowest(self._raised_cones(direction, t), polygon) for direction in self._directions]
            bounds = [linear_bounds(each, polygon) for each in cones]
            self._latest = t, polygon, cones, bounds
        return cones, bounds

    def _raised_cones(self, direction: list[tuple[int, mpq]], t: Trapezoid) -> list[Cone]:
        return [Cone(x, y, w + c) for number, c in direction for x, y, w in self.portals[number].cones(t)]


def _lowest(cones: list[Cone], polygon: Polygon) -> list[Cone]:
    """The cones without those whose linear bound is nowhere below the cone that is least at the first corner."""
    if len(cones) == 1:
        return cones
    best = min(cones, key=lambda cone: cone.at(polygon[0]))
    ceiling = list(zip(polygon, best.on(polygon)))
    bounds = zip(cones, linear_bounds(cones, polygon))
    return [cone for cone, bound in bounds if cone is best or any(bound.at(q) < top for q, top in ceiling)]


class _MovingInCell(Moving):
    """R(q) >= the largest d(p, q) over a cell, for q outside the cell's trapezoid and strip. Inside, the bound is 0."""

    cell: Cell[Strip]

    def __init__(self, cell: Cell[Strip], cache: MapCache) -> None:
        legs = [cell.distance_to(portal.point) for portal in cell.portals]
        super().__init__(cell, cell.polygon, [cache.map(portal) for portal in cell.portals], legs)

    def estimate(self, q: XY, t: Trapezoid) -> mpq:
        """A cell is small, so one portal is enough."""
        return least(self.distances.cones(t), q) + self.slack

    def at(self, q: XY, t: Trapezoid, polygon: Polygon) -> mpq:
        if t.index in self.cell.column.trapezoids and not self._is_beside_strip(q, t, polygon):
            return ZERO
        return super().at(q, t, polygon)

    def _is_beside_strip(self, q: XY, t: Trapezoid, polygon: Polygon) -> bool:
        """In a trapezoid of the strip: whether q lies in a part of the polygon, with area, to one side of the strip."""
        cell, (x0, x1) = self.cell, x_range(polygon)
        on_the_left = x0 < cell.column.low and q[0] <= cell.column.low
        on_the_right = x1 > cell.column.high and q[0] >= cell.column.high
        return t is not cell.trapezoid and (on_the_left or on_the_right)

    def crease(self, t: Trapezoid, polygon: Polygon) -> Linear | None:
        if not is_apart(self.cell, t, polygon):
            return self.cell.column.border_across(polygon)
        return super().crease(t, polygon)

    def linears(self, t: Trapezoid, polygon: Polygon) -> list[Linear]:
        if not is_apart(self.cell, t, polygon):
            return [constant(ZERO)]
        return super().linears(t, polygon)

    def serves(self, t: Trapezoid, facet: Polygon, points: tuple[XY, ...], level: mpq) -> bool:
        return is_apart(self.cell, t, facet) and super().serves(t, facet, points, level)


Witness = Fixed | Moving
"""A point, or a convex set of points, that is far from q."""


def witness_at(cache: MapCache, q: Location, farthest: Location) -> Witness:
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
    return _MovingInCell(cell, cache)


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
