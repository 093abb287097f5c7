"""The gates of a wide cell: a few sides that part a point p from a point q, at which the gate lemma loses nothing.

They are a minimum cut in the graph whose nodes are the trapezoids and the chords, and whose edges are the sides. A side
that would make a good gate has the capacity 1, and any other cannot be cut. The cut is small, so a few augmenting
paths find it, and only the sides on those paths are ever judged.
"""

from collections import defaultdict
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import ZERO
from exactl1.geodesic.chord_cones import restrict
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.steps import Gate, WideCell

_MARGINS = ZERO, mpq(1, 16), mpq(1, 8), mpq(1, 4), mpq(3, 8)
"""How far gates should be from both p and q, as a share of d(p, q). The farther, the more pairs they serve."""

_Side = tuple[Trapezoid, bool]
"""A trapezoid, and whether its top or its bottom is meant."""


def enclose(from_p: DistanceMap, from_q: DistanceMap, most_gates: int) -> WideCell | None:
    """Of the minimum cuts for each margin, the one with the fewest gates in proportion to that margin."""
    flow, distance = _Flow(from_p, from_q), from_p.at(from_q.source)
    best, best_worth = None, ZERO
    for margin in _MARGINS:  # each allows fewer gates than the one before, so the flow only grows
        if (cell := flow.cut(margin * distance, most_gates)) is None:
            break
        if (worth := margin / len(cell.gates)) >= best_worth:
            best, best_worth = cell, worth
    return best


class _Judged(NamedTuple):
    gate: Gate | None
    """None if the side makes no good gate."""
    clearance: mpq
    """The distance from the side to the nearer of p and q."""


class _Flow:
    """A flow from p's trapezoid to q's."""

    def __init__(self, from_p: DistanceMap, from_q: DistanceMap) -> None:
        self._maps = from_p, from_q
        self._chords = from_p.decomposition.chords
        self._amount = 0
        self._outwards: defaultdict[_Side, int] = defaultdict(int)
        """The flow through each side, from its trapezoid to its chord."""
        self._judged: dict[_Side, _Judged] = {}

    def cut(self, clearance: mpq, most_gates: int) -> WideCell | None:
        """The minimum cut nearest to p among the gates with this clearance, unless it has too many."""
        start, goal = (distances.source.trapezoid for distances in self._maps)
        while self._amount <= most_gates:
            full = {
                side: units
                for side, units in self._outwards.items()
                if units and self._judged[side].gate and self._judged[side].clearance >= clearance
            }
            came_by, reached_chords = self._search(start, goal, full)
            if goal not in came_by:
                sides = [(t, is_top) for t, is_top in full if (t in came_by) != (t.chord(is_top) in reached_chords)]
                return WideCell([gate for side in sides if (gate := self._judged[side].gate)], set(came_by))
            if not self._augment(start, goal, came_by, reached_chords, clearance):
                break
        return None

    def _search(
        self, start: Trapezoid, goal: Trapezoid, full: dict[_Side, int]
    ) -> tuple[dict[Trapezoid, bool], dict[int, _Side]]:
        """Breadth-first search. It gives the side by which it came to each trapezoid, and to each chord."""
        queue, came_by, reached_chords = [start], {start: False}, dict[int, _Side]()
        for t in queue:  # the queue grows as the search goes on
            if t is goal:
                break
            for number, is_top in (t.bottom, False), (t.top, True):
                if number in reached_chords or full.get((t, is_top)) == 1:
                    continue
                reached_chords[number] = t, is_top
                chord = self._chords[number]
                for others, by_top in (chord.below, True), (chord.above, False):
                    for other in others:
                        if other not in came_by and full.get((other, by_top)) != -1:
                            came_by[other] = by_top
                            queue.append(other)
        return came_by, reached_chords

    def _augment(
        self,
        start: Trapezoid,
        goal: Trapezoid,
        came_by: dict[Trapezoid, bool],
        chords: dict[int, _Side],
        clearance: mpq,
    ) -> bool:
        """Send one more unit along the path that was found. Whether a gate could shut that path."""
        self._amount += 1
        t, can_be_shut = goal, False
        while t is not start:
            entry = t, came_by[t]
            exit_ = chords[t.chord(came_by[t])]
            for side, units in (entry, -1), (exit_, 1):
                self._outwards[side] += units
                if side not in self._judged:
                    self._judged[side] = self._judge(*side)
                gate, room = self._judged[side]
                can_be_shut |= gate is not None and room >= clearance
            t, _ = exit_
        return can_be_shut

    def _judge(self, t: Trapezoid, is_top: bool) -> _Judged:
        """The lemma is exact at a gate if p's front runs along it from the portal, or q's front from the post."""
        left, right, _ = t.side(is_top)
        from_p, from_q = (restrict(distances.on_chord(t.chord(is_top)), left, right) for distances in self._maps)
        clearance = min(w for _, w in from_p + from_q)
        for cones, portal_is_left_if_apex_at in (from_p, left), (from_q, right):
            if len(cones) == 1 and (apex := cones[0][0]) in (left, right):
                return _Judged(Gate(t, is_top, portal_is_left=apex == portal_is_left_if_apex_at), clearance)
        return _Judged(None, clearance)
