"""Distances from one side of a trapezoid, without passing that trapezoid (docs/certificate.md, rule `lap`)."""

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.geodesic.chord_cones import restrict
from exactl1.geodesic.cones import Cone
from exactl1.geodesic.distance_map import undominated
from exactl1.geodesic.network import Network, link_across
from exactl1.geodesic.spread import spread


class CutDomain:
    """The domain without one trapezoid. That must lie on a loop, so that the rest hangs together."""

    def __init__(self, decomposition: Decomposition, plain: Network, cut: Trapezoid) -> None:
        self._cut = cut
        self._network = Network(plain.links.copy(), plain.fans.copy())
        for number in (cut.bottom, cut.top):
            chord = decomposition.chords[number]
            up = [link_across(t, True) for t in chord.above if t is not cut]
            down = [link_across(t, False) for t in chord.below if t is not cut]
            self._network.connect(number, up, down)

    def from_bottom(self, anchor: mpq) -> "CutMap":
        return CutMap(self._network, self._cut.bottom, self._cut.bl, self._cut.br, anchor)

    def from_top(self, anchor: mpq) -> "CutMap":
        return CutMap(self._network, self._cut.top, self._cut.tl, self._cut.tr, anchor)


class CutMap:
    """Every way from a point z of the side is at least |z - anchor| plus this map's value long.

    Where all shortest ways from the side lead through the anchor, the value is just the distance from there.
    """

    def __init__(self, network: Network, chord: int, x0: mpq, x1: mpq, anchor: mpq) -> None:
        # At each z from x0 to x1, the lesser of these two cones has the value -|z - anchor|.
        left, right = (x0, x0 - anchor), (x1, anchor - x1)
        self._on_chords = spread(network, [(chord, left), (chord, right)])

    def cones(self, t: Trapezoid) -> list[Cone]:
        bottom, top = self._on_chords[t.bottom], self._on_chords[t.top]
        return undominated(t, restrict(bottom, t.bl, t.br), restrict(top, t.tl, t.tr))
