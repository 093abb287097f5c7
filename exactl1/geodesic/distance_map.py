"""The exact distance from one source to every point of the domain."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Location, Trapezoid
from exactl1.exact.convex import ZERO
from exactl1.geodesic import cones as cone_sets
from exactl1.geodesic.cones import Cone
from exactl1.geodesic.network import Network
from exactl1.geodesic.rows import Row, clamp, insert, nearest, restrict, spread, value


class Farthest(NamedTuple):
    distance: mpq
    location: Location


class DistanceMap:
    """Chords inside the network's blocks get their cones only when they are asked for."""

    def __init__(self, decomposition: Decomposition, network: Network, source: Location) -> None:
        self.source = source
        self.decomposition = decomposition
        self._network = network
        (x, y), home = source
        self._rows = spread(
            network,
            [
                (home.bottom, clamp((x, y - home.y0), home.bl, home.br)),
                (home.top, clamp((x, home.y1 - y), home.tl, home.tr)),
            ],
        )
        self._fed: dict[int, Row] = {}
        self._cones: dict[int, list[Cone]] = {}

    @property
    def size(self) -> int:
        """How many chords and trapezoids it holds cones for. At first those are the chords that it visited."""
        return len(self._rows) + len(self._fed) + len(self._cones)

    def row(self, chord: int) -> Row:
        feeders = self._network.feeders.get(chord)
        if feeders is None:
            return self._rows[chord]
        if (row := self._fed.get(chord)) is None:
            row = self._fed[chord] = list(self._rows.get(chord, ()))
            for door, (lo, hi, exit_, offset, _, _) in feeders:
                for x, w in restrict(self._rows[door], lo, hi):
                    insert(row, (x if exit_ is None else exit_, w + offset))
        return row

    def cones(self, t: Trapezoid) -> list[Cone]:
        """The undominated cones of the trapezoid; the distance in it is the least of them."""
        if (cones := self._cones.get(t.index)) is None:
            cones = self._cones[t.index] = self.fresh_cones(t)
        return cones

    def fresh_cones(self, t: Trapezoid) -> list[Cone]:
        """As `cones`, without keeping them: for a single pass over many trapezoids."""
        if t is self.source.trapezoid:
            return [Cone(*self.source.point, ZERO)]
        bottom, top = restrict(self.row(t.bottom), t.bl, t.br), restrict(self.row(t.top), t.tl, t.tr)
        y0, y1 = t.y0, t.y1
        height = y1 - y0
        if len(bottom) == len(top) == 1:
            (bx, bw), (tx, tw) = bottom[0], top[0]
            gap = height + abs(bx - tx)
            if tw >= bw + gap:
                return [Cone(bx, y0, bw)]
            return [Cone(tx, y1, tw)] if bw >= tw + gap else [Cone(bx, y0, bw), Cone(tx, y1, tw)]
        return [Cone(x, y0, w) for x, w in bottom if w < value(top, x) + height] + [
            Cone(x, y1, w) for x, w in top if w < value(bottom, x) + height
        ]

    def at(self, target: Location) -> mpq:
        return cone_sets.least(self.cones(target.trapezoid), target.point)

    @cached_property
    def _ceilings(self) -> list[mpq]:
        """For each block of the network, an upper bound on the distance to its points."""
        rows, ceilings = self._rows, []
        for _, doors in self._network.blocks:
            best = None
            for chord, rise, fall in doors:
                row = rows[chord]
                x, w = row[0] if len(row) == 1 else nearest(row, (fall - rise) / 2)
                rise += x
                fall -= x
                w += rise if rise > fall else fall
                if best is None or w < best:
                    best = w
            ceilings.append(ZERO if best is None else best)
        return ceilings

    def beyond(self, threshold: mpq) -> Iterator[Trapezoid]:
        """Some trapezoids, among them all that have a point at the threshold's distance or more."""
        for block, ceiling in zip(self._network.blocks, self._ceilings):
            if ceiling >= threshold:
                yield from block.trapezoids

    def floor(self, t: Trapezoid) -> mpq:
        """The least distance to a point of the trapezoid."""
        return min([w for _, _, w in self.fresh_cones(t)])

    def within(self, threshold: mpq) -> Iterator[Trapezoid]:
        """Some trapezoids, among them all that have a point nearer than the threshold."""
        near = {chord for chord, row in self._rows.items() if any(w < threshold for _, w in row)}
        for trapezoids, doors in self._network.blocks:
            if any(door.chord in near for door in doors) or self.source.trapezoid in trapezoids:
                yield from trapezoids

    @cached_property
    def farthest(self) -> Farthest:
        """The source's eccentricity, with a point that attains it. Blocks that cannot win are never opened."""
        ceilings, blocks = self._ceilings, self._network.blocks
        best = Farthest(ZERO, self.source)
        first = max(range(len(blocks)), key=ceilings.__getitem__)
        best = self._farthest_in(first, best)
        for k in sorted(
            (k for k, c in enumerate(ceilings) if c > best.distance), key=ceilings.__getitem__, reverse=True
        ):
            if ceilings[k] <= best.distance:
                break
            best = self._farthest_in(k, best)
        return best

    def _farthest_in(self, block: int, best: Farthest) -> Farthest:
        for t in self._network.blocks[block].trapezoids:
            cones, polygon = self.fresh_cones(t), t.polygon()
            if cone_sets.ceiling(cones, polygon) > best.distance:
                distance, point = cone_sets.farthest(cones, polygon)
                if distance > best.distance:
                    best = Farthest(distance, Location(point, t))
        return best
