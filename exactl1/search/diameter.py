"""The diameter, by branch and bound over pairs of sets of trapezoids. The steps taken are the cover of pairs.

A task has two lists of pieces, and must bound the distance between any piece of one and any piece of the other. A
*height* is a function h on pieces with d(s, t) <= h(A) + h(B) for all s in A and t in B, so it drops the pieces that
are too low. What no height drops is split, until one piece is left on each side.

The largest distance between two pieces is then found exactly, by cutting them until a mixture of routes is tight.
Routes through the middles of shortest paths usually do. Cutting down to a cell and taking its portals always does.

Each step is judged against the best pair so far. The checker replays it with the final, larger diameter, which only
drops more, so the record stays a proof.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1.domain.cells import Cell, Strip, is_apart
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import HALF, Linear, Polygon, blend, split, vertical, x_range
from exactl1.exact.game import solve_game
from exactl1.exact.point import XY, l1
from exactl1.geodesic.cones import Cone, crease, farthest, useful
from exactl1.geodesic.distance_map import Bracket, DistanceMap
from exactl1.search.bounds import Bounds, SearchListener, ToBeat, midpoint
from exactl1.search.steps import Average, Cut, Done, Mixture, Offcut, Pivot, Route, Split, Step

_WORTH_BRACKETS = 100
"""From this many pieces on, a side is first sorted out by rough bounds. On shorter sides they decide too little."""
_INHERITED = 6
"""How many of its parent's heights a task tries before it builds new maps."""
_STACK = 6
"""The fewest pieces that are cut together. Splits separate fewer just as fast."""
_MOST_CUTS = 4
"""A piece is cut at most this often before it is alone. New maps bring new creases, so cuts may never run out."""
_GUESSES = 2
"""How many routes are added by guessing before a piece is cut towards its cells."""
_MAPS_AFTER_A_CUT, _MAPS_BESIDE_PORTALS = 4, 2
"""How many of the latest maps go on giving routes. Each route is a row of the linear program."""


Piece = Trapezoid | Offcut
Sides = tuple[list[Piece], list[Piece]]
"""The two lists of pieces of a task. Neither has two pieces of one trapezoid."""
_P = TypeVar("_P", bound=Piece)


def cover_pairs(bounds: Bounds) -> list[Step]:
    """Raise the best pair to the diameter, and return the proof that no pair is farther apart."""
    return _PairSearch(bounds).run()


def _trapezoid_of(piece: Piece) -> Trapezoid:
    return piece.trapezoid if isinstance(piece, Offcut) else piece


class Height(dict[Piece, mpq]):
    """The height of the rule `pivot` for one map, or of `average` for two. Each value is computed once."""

    def __init__(self, *maps: DistanceMap) -> None:
        self.maps = maps
        points = [distances.source.point for distances in maps]
        self.step = Pivot(*points) if len(maps) == 1 else Average(*points)

    def __missing__(self, piece: Piece) -> mpq:
        t, polygon = _trapezoid_of(piece), piece.polygon()
        if len(self.maps) == 1:
            value = farthest(self.maps[0].fresh_cones(t), polygon).value
        else:
            first, second = ([cone.on(polygon) for cone in distances.cones(t)] for distances in self.maps)
            value = min([max([u + v for u, v in zip(us, vs)]) for us in first for vs in second]) / 2
        self[piece] = value
        return value

    def tell(self, listener: SearchListener, *, everywhere: bool = False) -> None:
        for distances in self.maps:
            listener.expect_map(distances.source.point, everywhere=everywhere)

    def top(self, side: Sequence[Piece]) -> Location:
        """A point of the highest piece, as far from the first source as any there."""
        piece = self.highest(side)
        t = _trapezoid_of(piece)
        return Location(farthest(self.maps[0].cones(t), piece.polygon()).point, t)

    def remaining(self, sides: Sides, limit: mpq) -> Sides:
        """The pieces that have a partner on the other side with which their heights exceed the limit."""
        s, t = sides
        kept = self.above(s, limit - self[self.highest(t)])
        return kept, kept if s is t else self.above(t, limit - self[self.highest(s)])

    def above(self, side: Sequence[_P], limit: mpq) -> list[_P]:
        if len(side) < _WORTH_BRACKETS:
            return [piece for piece in side if self[piece] > limit]
        brackets = zip(side, self._brackets(side))
        return [piece for piece, (low, high) in brackets if low > limit or (high > limit and self[piece] > limit)]

    def highest(self, side: Sequence[Piece]) -> Piece:
        if len(side) >= _WORTH_BRACKETS:
            brackets = self._brackets(side)
            reached = max([low for low, _ in brackets])
            side = [piece for piece, (_, high) in zip(side, brackets) if high >= reached]
        return max(side, key=self.__getitem__)

    def _brackets(self, side: Sequence[Piece]) -> list[Bracket]:
        """Rough bounds on the heights, which spare most of them on a long side.

        An `average` takes one cone of each map. A block is a tree, so the way from its door is one such cone.
        """
        trapezoids = list(map(_trapezoid_of, side))
        if len(self.maps) == 1:
            return self.maps[0].brackets(trapezoids)
        first, second = (distances.brackets(trapezoids) for distances in self.maps)
        return [((a + c) * HALF, (b + d) * HALF) for (a, b), (c, d) in zip(first, second)]


class _Task(NamedTuple):
    sides: Sides
    """A symmetric task has the same list twice."""
    heights: list[Height]
    cuts: int = 0

    def with_side(self, side: int, pieces: list[Piece]) -> "_Task":
        return self._replace(sides=(self.sides[0], pieces) if side else (pieces, self.sides[1]))


class _PairSearch:
    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self.steps: list[Step] = []

    def run(self) -> list[Step]:
        radius, center = self.bounds.center
        first = Height(self.bounds.probe(center))
        limit = self.bounds.limit - radius
        first.tell(self.bounds.listener, everywhere=True)
        rim: list[Piece] = first.above(list(first.maps[0].beyond(limit)), limit)
        self.steps.append(first.step)
        stack = [_Task((rim, rim), [first])]
        while stack:
            stack += reversed(self._work(stack.pop()))
        return self.steps

    def _work(self, task: _Task) -> list[_Task]:
        """Shrink the task for as long as that pays; then end it, or return its two parts."""
        sides, heights = task.sides, task.heights[-_INHERITED:]
        sides = self._reuse(sides, heights)
        while _size(sides) > 2:
            before = _size(sides)
            near, new = self._new_heights(sides, heights[-1])
            sides = self._reuse(self._apply_best(sides, new, heights), heights)
            has_stalled = 4 * _size(sides) > 3 * before  # less than a quarter was dropped
            if has_stalled and _size(sides) > 2:
                rest = _Task(sides, heights, task.cuts)
                return self._cut(rest, new[-1]) or self._split(rest, near)
        self.steps += self._close(sides[0][0], sides[1][0], heights) if all(sides) else [Done()]
        return []

    def _close(self, first: Piece, second: Piece, heights: list[Height]) -> list[Step]:
        a, b = _trapezoid_of(first), _trapezoid_of(second)
        if a is b:
            return _close_within(self.bounds, a)
        maps = [distances for height in heights[-3:] for distances in height.maps]
        return close_pieces(self.bounds, (a, b), (first.polygon(), second.polygon()), maps)

    def _reuse(self, sides: Sides, heights: list[Height]) -> Sides:
        """Heights that are in the proof already cost the checker no new map."""
        while True:
            before = _size(sides)
            for height in reversed(heights):
                if not all(sides):
                    return sides
                sides = self._take(height, sides, height.remaining(sides, self.bounds.limit))
            if 8 * _size(sides) >= 7 * before:  # a pass that drops an eighth or less is the last
                return sides

    def _new_heights(self, sides: Sides, last: Height) -> tuple[Height, list[Height]]:
        """Heights that may settle the task.

        From a hard pair: one end, the middle of its path, and that averaged with the middle of another route.
        """
        cache = self.bounds.cache
        s = last.top(sides[0])
        near = Height(self._probe(s))
        t = near.top(sides[1])
        middle = Height(cache.map(midpoint(cache, s, t)))
        if _pair_count(middle.remaining(sides, self.bounds.limit)) * 2 <= _pair_count(sides):
            return near, [middle]
        s, t = middle.top(sides[0]), middle.top(sides[1])
        if s.trapezoid is not t.trapezoid:
            self._probe(s)  # the midpoint needs this map anyway, and its farthest point may improve the pair
            s = midpoint(cache, s, t)
        excess = sum(middle[middle.highest(side)] for side in sides) - self.bounds.limit
        if middle.maps[0].at(s) < excess:  # the two routes hardly differ, so their average would not settle the pair
            return near, [middle, near]
        other = cache.map(s)
        return near, [middle, near, Height(other), Height(*middle.maps, other)]

    def _probe(self, point: Location) -> DistanceMap:
        before = self.bounds.pair
        distances = self.bounds.probe(point)
        if self.bounds.pair is not before:
            self.bounds.hop()
        return distances

    def _apply_best(self, sides: Sides, new: list[Height], heights: list[Height]) -> Sides:
        options = [(height.remaining(sides, self.bounds.limit), height) for height in new]
        remaining, best = min(options, key=lambda option: _pair_count(option[0]))
        heights.append(best)
        return self._take(best, sides, remaining)

    def _take(self, height: Height, sides: Sides, remaining: Sides) -> Sides:
        """Make the step, unless it drops a sixteenth or less, which is not worth the checker's time."""
        if 16 * _size(remaining) >= 15 * _size(sides):
            return sides
        self.steps.append(height.step)
        height.tell(self.bounds.listener)
        return remaining

    def _cut(self, task: _Task, height: Height) -> list[_Task]:
        """Cut a stack of long pieces where the distance has a crease. No split would part their high and low ends."""
        if task.sides[0] is task.sides[1] or task.cuts == _MOST_CUTS:
            return []
        for side in (0, 1):
            if line := _common_crease(task.sides[side], height):
                self.steps.append(Cut(side, line))
                task = _Task(task.sides, [*task.heights, height], task.cuts + 1)
                return [task.with_side(side, part) for part in _cut_all(task.sides[side], line)]
        return []

    def _split(self, task: _Task, near: Height) -> list[_Task]:
        """Halve the longer side into what is near one of its points and what is not."""
        first, second = task.sides
        side = 1 if len(second) > len(first) else 0
        if side == 1:
            near = Height(self.bounds.cache.map(task.heights[-1].top(second)))
        ordered = sorted(task.sides[side], key=near.__getitem__)
        x, y = ordered[: len(ordered) // 2], ordered[len(ordered) // 2 :]
        self.steps.append(Split(side, sorted(_trapezoid_of(piece).index for piece in x)))
        if first is second:
            return [task.with_side(0, x), task._replace(sides=(y, y))]
        return [task.with_side(side, x), task.with_side(side, y)]


def _common_crease(side: list[Piece], height: Height) -> Linear | None:
    """A vertical line through an apex of the highest piece's cones that cuts that piece and most of the others."""
    highest = height.highest(side)
    left, right = x_range(highest.polygon())
    apexes = {x for distances in height.maps for x, _, _ in distances.cones(_trapezoid_of(highest)) if left < x < right}
    if not apexes or len(side) < _STACK:
        return None
    ranges = [x_range(piece.polygon()) for piece in side]
    crossed, apex = max((sum(x0 < x < x1 for x0, x1 in ranges), x) for x in apexes)
    return vertical(apex) if 2 * crossed > len(side) else None


def _cut_all(side: list[Piece], line: Linear) -> tuple[list[Piece], list[Piece]]:
    lower: list[Piece] = []
    upper: list[Piece] = []
    for piece in side:
        below, above = split(piece.polygon(), line)
        if below and above:
            lower.append(Offcut(_trapezoid_of(piece), below))
            upper.append(Offcut(_trapezoid_of(piece), above))
        else:
            (lower if below else upper).append(piece)
    return lower, upper


def _pair_count(sides: Sides) -> int:
    return len(sides[0]) * len(sides[1])


def _size(sides: Sides) -> int:
    """How many pieces are left to settle: none, once a side is empty."""
    return len(sides[0]) + len(sides[1]) if all(sides) else 0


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
    to_beat: ToBeat, trapezoids: tuple[Trapezoid, Trapezoid], polygons: tuple[Polygon, Polygon], maps: list[DistanceMap]
) -> list[Step]:
    """Raise the distance to beat to the largest distance between two polygons in different trapezoids, and prove that.

    The maps give the first routes to try.
    """
    search = _PieceSearch(to_beat, trapezoids)
    stack = [_Pair(polygons, maps, _GUESSES, exact=False)]
    while stack:
        stack += reversed(search.work(stack.pop()))
    return search.steps


def _close_within(to_beat: ToBeat, t: Trapezoid) -> list[Step]:
    """As `close_pieces`, for one trapezoid. Its L1 center is within half its diameter of all its points."""
    corners = t.polygon()
    for p, q in combinations(corners, 2):
        to_beat.offer(l1(p, q), Location(p, t), Location(q, t))
    # In the coordinates u = x + y and v = x - y, L1 is the maximum norm, whose center is that of the bounding box.
    us, vs = [x + y for x, y in corners], [x - y for x, y in corners]
    u, v = (min(us) + max(us)) / 2, (min(vs) + max(vs)) / 2
    return [Pivot(((u + v) / 2, (u - v) / 2)), Done()]


class _PieceSearch:
    def __init__(self, to_beat: ToBeat, trapezoids: tuple[Trapezoid, Trapezoid]) -> None:
        self.to_beat = to_beat
        self.cache = to_beat.cache
        self.trapezoids = trapezoids
        self.steps: list[Step] = []

    def work(self, pair: _Pair) -> list[_Pair]:
        """End the pair, or return what takes its place."""
        routes = list(dict.fromkeys(self._routes(pair)))
        first, second = pair.polygons
        game = solve_game([r.cones[0].on(first) for r in routes], [r.cones[1].on(second) for r in routes])
        s = Location(blend(first, game.first), self.trapezoids[0])
        t = Location(blend(second, game.second), self.trapezoids[1])
        length, shortest = min((route.length(s.point, t.point), route) for route in routes)
        if pair.exact:
            self.to_beat.offer(length, s, t)
        if game.value <= self.to_beat.limit:
            used = [route.weighted(w) for route, w in zip(routes, game.routes) if w]
            for step in used:
                self.to_beat.listener.expect_map(step.source)
            self.steps.append(Mixture(used))
            return []
        if length <= self.to_beat.limit:  # the game sees only corners, so it overrates a route that bends
            return self._straighten(pair, shortest)
        if pair.guesses:
            self.to_beat.probe(s)
            middle = self.cache.map(midpoint(self.cache, s, t))
            return [pair._replace(maps=[*pair.maps, middle], guesses=pair.guesses - 1)]
        return self._towards_a_cell(pair)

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
        for s, t in product(first, second):
            self.to_beat.offer(l1(s, t), Location(s, home), Location(t, other))
        lower, between = (first, home.y1) if home.y1 <= other.y0 else (second, other.y1)
        a, b = max(x - y for x, y in lower), max(-x - y for x, y in lower)
        self.steps += [Pivot(((a - b) / 2, between)), Done()]

    def _cut(self, pair: _Pair, side: int, line: Linear) -> list[_Pair]:
        self.steps.append(Cut(side, line))
        first, second = pair.polygons
        parts = split(pair.polygons[side], line)
        return [pair._replace(polygons=(first, part) if side else (part, second)) for part in parts]
