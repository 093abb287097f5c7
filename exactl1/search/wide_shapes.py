"""The shapes of a wide cell, which cover the domain's boundary inside it. The farthest point is nearly always there.

The boundary is cut into *stretches*, the longest segments on which the leg to each gate is linear. Where a wall bulges
outwards, as that of a disc does, a run of stretches has the same legs. Its hull is then one shape for all of them.
"""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from operator import add

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.exact.convex import ONE, ZERO, Linear, blend
from exactl1.exact.point import XY, abscissa_at, turn
from exactl1.exact.shapes import Shape
from exactl1.geodesic.cones import Cone, crease, linear_bounds
from exactl1.geodesic.map_cache import MapCache
from exactl1.search.steps import WideCell, WideShape


@dataclass(slots=True, eq=False)
class Stretch:
    """A segment of the boundary. It leads upwards through its trapezoids, or lies level in one."""

    start: XY
    end: XY
    trapezoids: list[Trapezoid]
    legs: list[Linear]
    run: list["Stretch"] = field(default_factory=list)
    """The stretches of its wall, itself among them, that have the same legs and bend the same way as a disc does."""
    arc: "Arc | None" = None
    """The part of the run that makes its shape. It is found on first use."""


def shortest_route(legs: list[mpq], distances: list[mpq]) -> mpq:
    """The least, over the gates, of the leg plus the distance from the portal."""
    length: mpq = min(map(add, legs, distances))
    return length


class Arc:
    """Consecutive stretches of a run whose hull meets the rules `shape` and `leg`."""

    def __init__(self, cell: WideCell, stretches: list[Stretch]) -> None:
        self.corners = [stretches[0].start, *(stretch.end for stretch in stretches)]
        """In their order along the wall."""
        self._numbers = {stretch: number for number, stretch in enumerate(stretches)}
        trapezoids = [t.index for stretch in stretches for t in stretch.trapezoids]
        self.shape = WideShape(cell, self.corners, trapezoids, stretches[0].legs)

    def corners_for(self, stretch: Stretch, start: list[mpq], ends: list[list[mpq]], level: mpq) -> list[XY]:
        """A few corners whose hull serves the ways from a point q to some others, as far as the arc reaches the level.

        Each of these points is given by its distances from the portals, and the stretch is the farthest from q. A poor
        choice costs only further facets.
        """
        home = self._numbers[stretch]
        # The farthest point moves along the arc as the balance between the two shortest routes shifts.
        routes = sorted(range(len(start)), key=lambda gate: self._legs_at_corners[home][gate] + start[gate])[:2]
        by_balance = sorted(ends, key=lambda end: end[routes[0]] - end[routes[-1]])
        reached = [self._last_to_reach(level, home, start, end) for end in (by_balance[0], by_balance[-1])]
        low, high = min(home, *reached), max(home, *reached)
        numbers = {low - 1, low, high, high + 1}  # the farthest point is on one of the two edges at such a corner
        return [self.corners[number] for number in numbers if 0 <= number < len(self.corners)]

    def _farthest(self, distances: list[mpq]) -> int:
        """The number of a corner at which the shortest route stops growing."""
        legs = self._legs_at_corners

        def is_past_the_peak(number: int) -> bool:
            return shortest_route(legs[number], distances) >= shortest_route(legs[number + 1], distances)

        return bisect_left(range(len(legs) - 1), True, key=is_past_the_peak)

    def _last_to_reach(self, level: mpq, home: int, start: list[mpq], end: list[mpq]) -> int:
        """As q moves from the start to the end, the last of its farthest corners that is as far as the level."""
        last = self._farthest(end)
        if shortest_route(self._legs_at_corners[last], end) >= level:
            return last
        routes = [(u - level, v - u) for u, v in zip(start, end)]

        def falls_short(number: int) -> bool:
            """Whether no share of the way has surplus + share · growth >= 0 for all routes."""
            earliest, latest = ZERO, ONE
            for leg, (rest, growth) in zip(self._legs_at_corners[number], routes):
                surplus = leg + rest
                if growth > 0:
                    earliest = max(earliest, -surplus / growth)
                elif growth < 0:
                    latest = min(latest, -surplus / growth)
                elif surplus < 0:
                    return True
            return earliest > latest

        way = range(home + 1, last + 1) if home < last else range(home - 1, last - 1, -1)
        served = bisect_left(way, True, key=falls_short)
        return way[served - 1] if served else home

    @cached_property
    def _legs_at_corners(self) -> list[list[mpq]]:
        return [[leg.at(corner) for leg in self.shape.legs] for corner in self.corners]


class Boundary:
    """The stretches in the trapezoids of a wide cell."""

    def __init__(self, cache: MapCache, cell: WideCell) -> None:
        self._cell = cell
        self._posts = [(cache.map(gate.post), gate.width) for gate in cell.gates]
        self.stretches: list[Stretch] = []
        rising: dict[tuple[int, mpq, bool], Stretch] = {}  # by the chord and the x of their ends, and by their wall
        for t in filter(cell.inside.__contains__, cache.trapezoids):  # from bottom to top
            cones = self.cones(t)
            for edge in _level_edges(cache.decomposition, t):
                self.stretches += _stretches(edge, t, cones)
            for is_left, bottom, top in (True, t.bl, t.tl), (False, t.br, t.tr):
                first, *others = _stretches([(bottom, t.y0), (top, t.y1)], t, cones)
                first = self._add_above(rising.pop((t.bottom, bottom, is_left), None), first, is_left)
                self.stretches += others
                rising[t.top, top, is_left] = others[-1] if others else first

    def cones(self, t: Trapezoid) -> list[list[Cone]]:
        """For each gate, the cones whose least is the longest leg that the rule `leg` allows."""
        return [[Cone(x, y, w - width) for x, y, w in post.fresh_cones(t)] for post, width in self._posts]

    def arc(self, stretch: Stretch) -> Arc:
        """Halve the stretch's run until the part with the stretch fits. The other halves become runs of their own."""
        while stretch.arc is None:
            run = stretch.run or [stretch]
            if len(run) == 1 or self._fits(run):
                arc = Arc(self._cell, run)
                for member in run:
                    member.arc = arc
            else:
                for half in run[: len(run) // 2], run[len(run) // 2 :]:
                    for member in half:
                        member.run = half
        return stretch.arc

    def _add_above(self, below: Stretch | None, new: Stretch, is_left: bool) -> Stretch:
        """Add a stretch that starts where another ends, if one does. Return the stretch that it is now part of."""
        if below is not None:
            bend = turn(below.start, below.end, new.end)
            if bend == 0 and all(f.at(new.end) == g.at(new.end) for f, g in zip(below.legs, new.legs)):
                below.end = new.end
                below.trapezoids += new.trapezoids
                return below
            turns_towards_the_domain = bend < 0 if is_left else bend > 0
            if turns_towards_the_domain and below.legs == new.legs:
                new.run = below.run = below.run or [below]
                new.run.append(new)
        self.stretches.append(new)
        return new

    def _fits(self, run: list[Stretch]) -> bool:
        """Whether the hull lies in the run's trapezoids, and the legs hold on it. Its middle is likeliest to fail."""
        first, last, middle = run[0].start, run[-1].end, len(run) // 2
        for stretch in run[middle:] + run[:middle]:
            for t in stretch.trapezoids:
                heights = max(t.y0, stretch.start[1]), min(t.y1, stretch.end[1])
                across = [(abscissa_at(first, last, y), y) for y in heights]
                corners = across + [(abscissa_at(stretch.start, stretch.end, y), y) for y in heights]
                if not all(map(t.contains, across)):
                    return False
                for leg, cones in zip(stretch.legs, self.cones(t)):
                    bounds = [bound for bound in linear_bounds(cones, corners) if bound != leg]
                    if any(bound.at(p) < leg.at(p) for bound in bounds for p in corners):
                        return False
        return True


def _level_edges(decomposition: Decomposition, t: Trapezoid) -> Iterator[Shape]:
    """The parts of the trapezoid's sides that have no trapezoid beyond them."""
    for is_top in False, True:
        left, right, y = t.side(is_top)
        for other in decomposition.beyond(t, is_top):
            start, end, _ = other.side(not is_top)
            if left < start:
                yield [(left, y), (start, y)]
            left = end
        if left < right:
            yield [(left, y), (right, y)]


def _stretches(segment: Shape, t: Trapezoid, cones_by_gate: list[list[Cone]]) -> Iterator[Stretch]:
    """The parts of a segment in t, in order, on which all cones are linear and each gate has one least cone."""
    all_cones = [cone for cones in cones_by_gate for cone in cones]
    stack = [segment]
    while stack:
        part = start, end = stack.pop()
        line, legs = crease(all_cones, part), []
        if line is None:
            bounds = iter(linear_bounds(all_cones, part))
            for cones in cones_by_gate:
                if len(cones) == 1:
                    legs.append(next(bounds))
                    continue
                linears = [next(bounds) for _ in cones]
                at_start = min(linears, key=lambda f: (f.at(start), f.at(end)))
                at_end = min(linears, key=lambda f: f.at(end))
                legs.append(at_start)
                if at_end.at(end) < at_start.at(end):
                    line = at_start.minus(at_end)
        if line is None:
            yield Stretch(start, end, [t], legs)
        else:
            u, v = line.at(start), line.at(end)
            middle = blend(part, [v / (v - u), u / (u - v)])
            stack += [[middle, end], [start, middle]]
