"""Distances on two copies of the domain, which tell odd tours from even ones (docs/certificate.md, rule `circuit`)."""

from collections.abc import Collection, Iterable
from itertools import product

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.geodesic.chord_cones import ChordCones, clamp, restrict
from exactl1.geodesic.network import Link, Network, link_across
from exactl1.geodesic.spread import spread


class DoubleDomain:
    """Two copies of every chord. A cone changes its copy when it crosses a trapezoid of the fence."""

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
