"""The largest distance between two convex pieces, found by cutting them until a mixture of routes is tight.

Routes through the middles of shortest paths usually do. Cutting down to a cell and taking its portals always does.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.cells import Cell, Strip, is_apart
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Linear, Polygon, blend, split, vertical, x_range
from exactl1.exact.game import solve_game
from exactl1.exact.point import XY, l1
from exactl1.geodesic.cones import Cone, crease, useful
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.bounds import ToBeat
from exactl1.search.heights import Piece, less_surplus, surplus_at, surplus_of, trapezoid_of
from exactl1.search.pivots import Pivots
from exactl1.search.steps import CoverStep, Cut, Done, Mixture, Part, Pivot, Route, View

_GUESSES = 2
"""How many routes are added by guessing before a piece is cut towards its cells."""
_MAPS_AFTER_A_CUT, _MAPS_BESIDE_PORTALS = 4, 2
"""How many of the latest maps go on giving routes. Each route is a row of the linear program."""


class _Pair(NamedTuple):
    polygons: tuple[Polygon, Polygon]
    maps: list[DistanceMap]
    guesses: int
    exact: bool
    """Whether the maps include the portals of a cell around one piece, so that the shortest route is the distance."""


class _Candidate(NamedTuple):
    """A route that a mixture may use: from the first piece to the source, and from there to the second."""

    source: XY
    cones: tuple[Cone, Cone]

    def length(self, s: XY, t: XY) -> mpq:
        return self.cones[0].at(s) + self.cones[1].at(t)

    def weighted(self, weight: mpq) -> Route:
        first, second = self.cones
        return Route(self.source, weight, ((first.x, first.y), (second.x, second.y)))


def close_pieces(
    to_beat: ToBeat, first: Piece, second: Piece, maps: list[DistanceMap], pivots: Pivots
) -> list[CoverStep]:
    """Raise the distance to beat to the largest distance between two pieces, and prove that.

    The maps give the first routes to try. Further routes go through the pivots, which gain those that are lacking.
    """
    search = _PieceSearch(to_beat, first, second, pivots)
    polygons = first.polygon(), second.polygon()
    if (t := trapezoid_of(first)) is trapezoid_of(second):
        if not isinstance(first, Part):  # the cover for the diameter does not have the rule `view`
            return _close_within(to_beat, t)
        search.offer_corners(*polygons)
        return [View()]
    stack = [_Pair(polygons, maps, _GUESSES, exact=False)]
    while stack:
        stack += reversed(search.work(stack.pop()))
    return search.steps


def _close_within(to_beat: ToBeat, t: Trapezoid) -> list[CoverStep]:
    """End a pair of pieces of one trapezoid. Its L1 center is within half its diameter of all its points."""
    corners = t.polygon()
    for p, q in combinations(corners, 2):
        to_beat.offer(l1(p, q), Location(p, t), Location(q, t))
    # In the coordinates u = x + y and v = x - y, L1 is the maximum norm, whose center is that of the bounding box.
    us, vs = [x + y for x, y in corners], [x - y for x, y in corners]
    u, v = (min(us) + max(us)) / 2, (min(vs) + max(vs)) / 2
    return [Pivot(((u + v) / 2, (u - v) / 2)), Done()]


class _PieceSearch:
    def __init__(self, to_beat: ToBeat, first: Piece, second: Piece, pivots: Pivots) -> None:
        self.to_beat = to_beat
        self.pivots = pivots
        self.cache = to_beat.cache
        self.trapezoids = trapezoid_of(first), trapezoid_of(second)
        self.first = first
        self.surplus = surplus_of(first)
        self.steps: list[CoverStep] = []

    def work(self, pair: _Pair) -> list[_Pair]:
        """End the pair, or return what takes its place."""
        routes = list(dict.fromkeys(self._routes(pair)))
        first, second = pair.polygons
        starts = [less_surplus(route.cones[0].on(first), self.surplus, first) for route in routes]
        game = solve_game(starts, [route.cones[1].on(second) for route in routes])
        s = Location(blend(first, game.first), self.trapezoids[0])
        t = Location(blend(second, game.second), self.trapezoids[1])
        length, shortest = min((route.length(s.point, t.point), route) for route in routes)
        surplus = surplus_at(self.first, s.point)
        if pair.exact:
            self.to_beat.offer(length - surplus, s, t)
        if game.value <= self.to_beat.limit:
            used = [route.weighted(w) for route, w in zip(routes, game.routes) if w]
            for step in used:
                self.to_beat.listener.expect_map(step.source)
            self.steps.append(Mixture(used))
            return []
        if length <= self.to_beat.limit + surplus:  # the game sees only corners, so it overrates a route that bends
            return self._straighten(pair, shortest)
        if known := self.pivots.within(s, t, self.to_beat.limit + surplus):
            return [pair._replace(maps=[*pair.maps, *known.maps])]
        if pair.guesses:
            new = self.pivots.on_path(self.to_beat.probe(s, surplus), t)
            return [pair._replace(maps=[*pair.maps, *new.maps], guesses=pair.guesses - 1)]
        return self._towards_a_cell(pair)

    def offer_corners(self, first: Polygon, second: Polygon) -> None:
        """Offer the largest distance between two polygons that are in plain view of each other."""
        home, other = self.trapezoids
        for s, t in product(first, second):
            self.to_beat.offer(l1(s, t) - surplus_at(self.first, s), Location(s, home), Location(t, other))

    def _routes(self, pair: _Pair) -> Iterator[_Candidate]:
        for distances in pair.maps:
            first, second = (useful(distances.cones(t), p) for t, p in zip(self.trapezoids, pair.polygons))
            yield from (_Candidate(distances.source.point, cones) for cones in product(first, second))

    def _straighten(self, pair: _Pair, route: _Candidate) -> list[_Pair]:
        for side in (0, 1):
            if line := crease([route.cones[side]], pair.polygons[side]):
                return self._cut(pair, side, line)
        raise InternalError("a linear route is below the value of its game")

    def _towards_a_cell(self, pair: _Pair) -> list[_Pair]:
        """Cut the narrower piece at the cell border that is nearest to its middle."""
        ranges = [x_range(polygon) for polygon in pair.polygons]
        side = min((0, 1), key=lambda k: ranges[k][1] - ranges[k][0])
        x0, x1 = ranges[side]
        middle = (x0 + x1) / 2
        cell = self.cache.cells.at(self.trapezoids[side], middle)
        if borders := [x for x in (cell.column.low, cell.column.high) if x0 < x < x1]:
            line = vertical(min(borders, key=lambda x: abs(x - middle)))
            return self._cut(pair._replace(maps=pair.maps[-_MAPS_AFTER_A_CUT:], guesses=_GUESSES), side, line)
        return self._from_cell(pair, cell, 1 - side)

    def _from_cell(self, pair: _Pair, cell: Cell[Strip], other: int) -> list[_Pair]:
        """Go on with a pair of which one piece lies in the cell. The portal lemma gives its distances to the other."""
        if is_apart(cell, self.trapezoids[other], pair.polygons[other]):
            portals = [self.cache.map(portal) for portal in cell.portals]
            return [pair._replace(maps=[*pair.maps[-_MAPS_BESIDE_PORTALS:], *portals], exact=True)]
        if line := cell.column.border_across(pair.polygons[other]):
            return self._cut(pair, other, line)
        self._close_in_strip(pair)
        return []

    def _close_in_strip(self, pair: _Pair) -> None:
        """End a pair whose pieces lie in one strip.

        One piece lies above the other in plain view, so the distance is |s_x - t_x| + (t_y - s_y).

        Take a pivot (x, y) on a side between them. The height of the lower piece is y + max(a - x, b + x), with a and b
        as below. At x = (a - b) / 2 it sums with that of the upper piece to exactly their largest distance.
        """
        (first, second), (home, other) = pair.polygons, self.trapezoids
        self.offer_corners(first, second)
        lower, surplus, between = (first, self.surplus, home.y1) if home.y1 <= other.y0 else (second, None, other.y1)
        a = max(less_surplus([x - y for x, y in lower], surplus, lower))
        b = max(less_surplus([-x - y for x, y in lower], surplus, lower))
        self.steps += [Pivot(((a - b) / 2, between)), Done()]

    def _cut(self, pair: _Pair, side: int, line: Linear) -> list[_Pair]:
        self.steps.append(Cut(side, line))
        first, second = pair.polygons
        parts = split(pair.polygons[side], line)
        return [pair._replace(polygons=(first, part) if side else (part, second)) for part in parts]
