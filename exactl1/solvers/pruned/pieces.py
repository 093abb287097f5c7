"""The largest distance between two trapezoids, exactly, by cutting them until a mixture of routes is tight.

Routes through the middles of shortest paths usually do. Cutting down to a cell and taking its portals always does.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from exactl1.domain.cells import Cell
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Linear, Polygon, blend, split, vertical, x_range
from exactl1.exact.game import solve_game
from exactl1.exact.point import XY, l1
from exactl1.geodesic.cones import Cone, crease, useful
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.pruned.bounds import Bounds
from exactl1.solvers.pruned.steps import Cut, Done, Mixture, Pivot, Route, Step

_GUESSES = 2
"""How many routes are added by guessing before a piece is cut towards its cells."""


class _Pair(NamedTuple):
    polygons: tuple[Polygon, Polygon]
    maps: list[DistanceMap]
    guesses: int
    exact: bool
    """Whether the maps include the portals of a cell around one piece, so that the shortest route is the distance."""


class _Way(NamedTuple):
    source: XY
    cones: tuple[Cone, Cone]


def close_pair(bounds: Bounds, a: Trapezoid, b: Trapezoid, maps: list[DistanceMap]) -> list[Step]:
    """Raise the best pair to the largest distance between a and b, and return the steps that prove it."""
    search = _PieceSearch(bounds, (a, b))
    if a is b:
        search.close_in_plain_view([Location(p, a) for p in a.polygon()])
        return search.steps
    stack = [_Pair((a.polygon(), b.polygon()), maps, _GUESSES, False)]
    while stack:
        stack += reversed(search.work(stack.pop()))
    return search.steps


class _PieceSearch:
    def __init__(self, bounds: Bounds, trapezoids: tuple[Trapezoid, Trapezoid]) -> None:
        self.bounds = bounds
        self.trapezoids = trapezoids
        self.steps: list[Step] = []

    def work(self, pair: _Pair) -> list[_Pair]:
        """End the pair, or return what takes its place."""
        ways = list(dict.fromkeys(self._ways(pair)))
        game = solve_game(*([way.cones[k].on(pair.polygons[k]) for way in ways] for k in (0, 1)))
        s, t = map(Location, map(blend, pair.polygons, (game.first, game.second)), self.trapezoids)
        length, shortest = min((way.cones[0].at(s.point) + way.cones[1].at(t.point), way) for way in ways)
        if pair.exact:
            self.bounds.offer(length, s, t)
        if game.value <= self.bounds.pair.distance:
            used = [(way.source, w, (way.cones[0][:2], way.cones[1][:2])) for way, w in zip(ways, game.routes) if w]
            self.steps.append(Mixture([Route(*route) for route in used]))
            return []
        if length <= self.bounds.pair.distance:  # the game sees only corners, so it overrates a way that bends
            for side in (0, 1):
                if line := crease([shortest.cones[side]], pair.polygons[side]):
                    return self._cut(pair, side, line)
            raise InternalError("a linear route is below the value of its game")
        if pair.guesses:
            self.bounds.probe(s)
            middle = self.bounds.atlas.map(self.bounds.midpoint(s, t))
            return [pair._replace(maps=[*pair.maps, middle], guesses=pair.guesses - 1)]
        return self._towards_a_cell(pair)

    def _ways(self, pair: _Pair) -> Iterator[_Way]:
        for distances in pair.maps:
            first, second = (useful(distances.cones(t), p) for t, p in zip(self.trapezoids, pair.polygons))
            yield from (_Way(distances.source.point, (a, b)) for a in first for b in second)

    def _towards_a_cell(self, pair: _Pair) -> list[_Pair]:
        ranges = [x_range(polygon) for polygon in pair.polygons]
        side = min((0, 1), key=lambda k: ranges[k][1] - ranges[k][0])
        x0, x1 = ranges[side]
        cell = self.bounds.atlas.cells.at(self.trapezoids[side], middle := (x0 + x1) / 2)
        if inner := [x for x in (cell.x0, cell.x1) if x0 < x < x1]:
            line = vertical(min(inner, key=lambda x: abs(x - middle)))
            return self._cut(pair._replace(maps=pair.maps[-4:], guesses=_GUESSES), side, line)
        return self._from_cell(pair, cell, 1 - side)

    def _from_cell(self, pair: _Pair, cell: Cell, other: int) -> list[_Pair]:
        """One piece lies in the cell, so the portal lemma gives its distances to the other."""
        if cell.is_apart(self.trapezoids[other], pair.polygons[other]):
            portals = [self.bounds.atlas.map(portal) for portal in cell.portals()]
            return [pair._replace(maps=[*pair.maps[-2:], *portals], exact=True)]
        if line := cell.border_across(pair.polygons[other]):
            return self._cut(pair, other, line)
        corners = [Location(p, t) for polygon, t in zip(pair.polygons, self.trapezoids) for p in polygon]
        self.close_in_plain_view(corners)
        return []

    def close_in_plain_view(self, corners: list[Location]) -> None:
        """The corners' convex hull lies in the domain, and its L1 center is within half its diameter of them all."""
        for s, t in combinations(corners, 2):
            self.bounds.offer(l1(s.point, t.point), s, t)
        sums, differences = zip(*((x + y, x - y) for (x, y), _ in corners))
        u, v = min(sums) + max(sums), min(differences) + max(differences)
        self.steps += [Pivot(((u + v) / 4, (u - v) / 4)), Done()]

    def _cut(self, pair: _Pair, side: int, line: Linear) -> list[_Pair]:
        self.steps.append(Cut(side, line))
        first, second = pair.polygons
        parts = split(pair.polygons[side], line)
        return [pair._replace(polygons=(first, part) if side else (part, second)) for part in parts]
