"""Lower bounds on the radius that the holes give, for the whole domain at once.

The rule `loop` takes the width plus the height of one hole. The rule `circuit` takes half the shortest closed path that
passes a fence an odd number of times. On a loop that winds, such as a race track, that is usually the radius itself.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import pairwise, product, repeat
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.fences import fences
from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.exact.convex import ZERO, x_range, y_range
from exactl1.geodesic.chord_cones import ChordCones, clamp, restrict
from exactl1.geodesic.map_cache import MapCache
from exactl1.geodesic.network import Link, Network, link_across, spread
from exactl1.search.steps import FenceEntry

_ENTRIES_PER_TURN = 4
"""A fence of this many trapezoids costs one turn of `circuits`."""


class LoopBound(NamedTuple):
    """A hole that touches nothing. The radius is at least its width plus its height."""

    bound: mpq
    hole: int


class Circuit(NamedTuple):
    """A fence, and the lower bound that it gives."""

    bound: mpq
    """The radius is at least this."""
    fence: list[FenceEntry]


class LoopSearch:
    """The best of these bounds so far. It starts from a `loop`, which is cheap, and tries circuits on request."""

    def __init__(self, cache: MapCache) -> None:
        self._decomposition = cache.decomposition
        self._circuits: Iterator[Circuit | None] | None = None
        self.proof: LoopBound | Circuit = _largest_loop(cache)

    @property
    def lower_bound(self) -> mpq:
        return self.proof.bound

    def try_a_fence(self, known: mpq) -> None:
        """Try the next fence. `known` is a lower bound on the radius that the caller has already."""
        if self._circuits is None:
            self._circuits = circuits(self._decomposition, max(known, self.lower_bound))
        self.proof = next(self._circuits, None) or self.proof


def _largest_loop(cache: MapCache) -> LoopBound:
    """The best bound from a hole that touches nothing. Without such a hole it is 0, which is never the radius."""
    best = LoopBound(ZERO, 0)
    touching = set().union(*cache.decomposition.touches.values())
    for hole, ring in enumerate(cache.domain.holes):
        (x0, x1), (y0, y1) = x_range(ring), y_range(ring)
        extent = (x1 - x0) + (y1 - y0)
        if hole + 1 not in touching and extent > best.bound:  # the outer ring is number 0
            best = LoopBound(extent, hole)
    return best


def circuits(decomposition: Decomposition, to_beat: mpq) -> Iterator[Circuit | None]:
    """Try one fence at a time, and give its circuit if that is the best bound so far.

    A turn costs a few distance maps on average: each entry needs its own, so a long fence first lets some turns pass.
    """
    for trapezoids, way_round in fences(decomposition):
        if way_round <= 2 * to_beat:
            return
        yield from repeat(None, len(trapezoids) // _ENTRIES_PER_TURN)
        circuit = _measure(_DoubleDomain(decomposition, trapezoids), trapezoids, to_beat)
        if circuit:
            to_beat = circuit.bound
        yield circuit


class _DoubleDomain:
    """Two copies of the domain, which tell odd tours from even ones.

    A cone changes its copy when it crosses a trapezoid of the fence.
    """

    def __init__(self, decomposition: Decomposition, fence: Collection[Trapezoid]) -> None:
        self._chords = decomposition.chords
        self._fence = set(fence)
        self._network = Network([[]] * (2 * len(self._chords)))  # `connect` replaces each
        self._connect(range(len(self._chords)))

    def odd_returns(self, t: Trapezoid, x: mpq) -> ChordCones:
        """The cones, on the bottom of t, of the odd tours that start there at x, pass t, and come back another way."""
        # The tours start in copy 0, and t is in the fence. So they go on in copy 1, and are odd if they end there.
        on_top = clamp((x, t.y1 - t.y0), t.tl, t.tr)
        self._connect([t.bottom, t.top], without=t)
        reached = spread(self._network, [(self._node(t.top, 1), on_top)])
        self._connect([t.bottom, t.top])
        return restrict(reached[self._node(t.bottom, 1)], t.bl, t.br)

    def _connect(self, chords: Iterable[int], without: Trapezoid | None = None) -> None:
        """Give both copies of these chords their links."""
        for number, copy in product(chords, (0, 1)):
            chord = self._chords[number]
            up = [self._link(t, True, copy) for t in chord.above if t is not without]
            down = [self._link(t, False, copy) for t in chord.below if t is not without]
            self._network.connect(self._node(number, copy), up, down)

    def _node(self, chord: int, copy: int) -> int:
        return chord + copy * len(self._chords)

    def _link(self, t: Trapezoid, upwards: bool, copy: int) -> Link:
        lo, hi, exit_, offset, target, via = link_across(t, upwards)
        far_copy = 1 - copy if t in self._fence else copy
        return Link(lo, hi, exit_, offset, self._node(target, far_copy), via)


def _measure(double: _DoubleDomain, fence: list[Trapezoid], to_beat: mpq) -> Circuit | None:
    """The test of the rule loses nothing where a start is the point at which the shortest odd tours come back.

    That point does not depend on where the tours set out, so a first map from anywhere on the side finds the starts.
    """
    odd_returns = cache(double.odd_returns)
    entries, lengths = [], []
    for t in fence:
        returns = odd_returns(t, t.bl)
        if min(w + (x - t.bl) for x, w in returns) <= 2 * to_beat:  # back along the side, this closes an odd tour
            return None
        entry = FenceEntry(t, [x for x, _ in returns], _borders(returns))
        entries.append(entry)
        for start, (lo, hi) in zip(entry.starts, pairwise([t.bl, *entry.borders, t.br])):
            lengths += [w - abs(x - start) for x, w in restrict(odd_returns(t, start), lo, hi)]
    bound = min(lengths) / 2
    return Circuit(bound, entries) if bound > to_beat else None


def _borders(cones: ChordCones) -> list[mpq]:
    """Where each cone and the next are equal: w + (b - x) = next_w + (next_x - b)."""
    return [(x + next_x + next_w - w) / 2 for (x, w), (next_x, next_w) in pairwise(cones)]
