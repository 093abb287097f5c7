"""The exact distance from one source to every point of the domain."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from heapq import heapify, heappop
from operator import itemgetter
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Location, Trapezoid
from exactl1.exact.convex import ZERO
from exactl1.geodesic import cones as cone_sets
from exactl1.geodesic.blocks import BlockNetwork
from exactl1.geodesic.chord_cones import ChordCone, ChordCones, clamp, nearest, restrict, value
from exactl1.geodesic.cones import Cone
from exactl1.geodesic.network import cross, spread

Bracket = tuple[mpq, mpq]
"""A lower and an upper bound."""


class Farthest(NamedTuple):
    """The eccentricity of a map's source, and a point at that distance."""

    distance: mpq
    location: Location


class DistanceMap:
    """The distance from one source to every point of the domain, as cones on the chords.

    Chords inside the network's blocks get their cones only when they are asked for.

    Threads may share a map: what it finds on demand is stored only when complete, and never changed.
    """

    def __init__(self, decomposition: Decomposition, network: BlockNetwork, source: Location) -> None:
        self.source = source
        self.decomposition = decomposition
        self._network = network
        (x, y), home = source
        self._seeds = [
            (home.bottom, clamp((x, y - home.y0), home.bl, home.br)),
            (home.top, clamp((x, home.y1 - y), home.tl, home.tr)),
        ]
        self._on_chords = spread(network, self._seeds)
        if network.block_around:  # the chords of the source's block still lack the cones that come through its doors
            for chord in self._on_chords.keys() & network.block_around.keys():
                del self._on_chords[chord]
        self._heaviest = max([cones[0][1] for cones in self._on_chords.values()])
        """The weight of some far cone, and so a lower bound on the eccentricity."""
        self._cones: dict[int, list[Cone]] = {}
        self._brackets: dict[int, Bracket] = {}

    @property
    def size(self) -> int:
        """How many chords and trapezoids it holds cones for. At first those are the chords that it visited."""
        return len(self._on_chords) + len(self._cones)

    @property
    def has_large_blocks(self) -> bool:
        """Whether some blocks hold several trapezoids. Only then are `brackets` much cheaper than exact distances."""
        return bool(self._network.block_around)

    def on_chord(self, chord: int) -> ChordCones:
        if chord not in self._on_chords:
            self._open(self._network.block_around[chord])
        return self._on_chords[chord]

    def _open(self, block: int) -> None:
        """Find the cones inside a block, from those on its doors and from the source."""
        network = self._network
        doors = network.doors(block)
        settled = {door.chord: self._on_chords[door.chord] for door in doors}
        seeds = [(link.target, cone) for chord, link in doors for cone in cross(link, settled[chord])]
        seeds += [(chord, cone) for chord, cone in self._seeds if network.block_around.get(chord) == block]
        self._on_chords.update(spread(network, seeds, settled))

    def cones(self, t: Trapezoid) -> list[Cone]:
        """The undominated cones of the trapezoid; the distance in it is the least of them."""
        if (cones := self._cones.get(t.index)) is None:
            cones = self._cones[t.index] = self.fresh_cones(t)
        return cones

    def fresh_cones(self, t: Trapezoid) -> list[Cone]:
        """As `cones`, without keeping them: for a single pass over many trapezoids."""
        if t is self.source.trapezoid:
            return [Cone(*self.source.point, ZERO)]
        on_chords = self._on_chords
        bottom = on_chords.get(t.bottom) or self.on_chord(t.bottom)
        top = on_chords.get(t.top) or self.on_chord(t.top)
        if len(bottom) == len(top) == 1:  # as most chords have
            return _undominated_of_two(t, clamp(bottom[0], t.bl, t.br), clamp(top[0], t.tl, t.tr))
        return undominated(t, restrict(bottom, t.bl, t.br), restrict(top, t.tl, t.tr))

    def max_distance(self, t: Trapezoid) -> mpq:
        """The largest distance to a point of the trapezoid."""
        cones = self.cones(t)
        return _at_farthest_corner(cones[0], t) if len(cones) == 1 else cone_sets.farthest(cones, t.polygon()).value

    def _on_sides(self, t: Trapezoid) -> tuple[ChordCones, ChordCones]:
        return restrict(self.on_chord(t.bottom), t.bl, t.br), restrict(self.on_chord(t.top), t.tl, t.tr)

    def at(self, target: Location) -> mpq:
        return cone_sets.least(self.cones(target.trapezoid), target.point)

    def min_distance(self, t: Trapezoid) -> mpq:
        """The least distance to a point of the trapezoid."""
        if t is self.source.trapezoid:
            return ZERO
        bottom, top = self._on_sides(t)
        return min([w for _, w in bottom + top])

    def nearer(self, threshold: mpq) -> set[Trapezoid]:
        """The trapezoids that have a point nearer than the threshold. Only blocks that straddle it are opened."""
        network, found = self._network, set[Trapezoid]()
        for block, (chord, x, radius) in enumerate(network.balls):
            margin = threshold - value(self._on_chords[chord], x)
            if radius < margin:
                found.update(network.trapezoids(block))
            elif -radius < margin:
                found.update(t for t in network.trapezoids(block) if self.min_distance(t) < threshold)
        return found

    def around(self, level: mpq, limit: mpq) -> Iterator[tuple[mpq, Sequence[Trapezoid]]]:
        """Groups of trapezoids, each after a lower bound on how much the distance in them differs from the level.

        The least bound comes first. Groups whose bound is the limit or more are left out.
        """
        network, heap = self._network, []
        for block, (chord, x, radius) in enumerate(network.balls):
            if (gap := abs(value(self._on_chords[chord], x) - level) - radius) < limit:
                heap.append((gap, block))
        heapify(heap)
        while heap:
            gap, block = heappop(heap)
            yield gap, network.trapezoids(block)

    def beyond(self, threshold: mpq) -> Iterator[Trapezoid]:
        """Some trapezoids, among them all that have a point at the threshold's distance or more."""
        for block, distance in self._balls_beyond(threshold).items():
            if distance >= threshold or self._upper_bound(block) >= threshold:
                yield from self._network.trapezoids(block)

    def brackets(self, trapezoids: Iterable[Trapezoid]) -> list[Bracket]:
        """For each trapezoid, rough bounds on the distance to its points. No block is opened for them."""
        network, known = self._network, self._brackets
        blocks = [network.block_of[t.index] for t in trapezoids]
        for block in set(blocks).difference(known):
            chord, x, radius = network.balls[block]
            distance = value(self._on_chords[chord], x)
            known[block] = distance - radius, distance + radius
        return [known[block] for block in blocks]

    @cached_property
    def farthest(self) -> Farthest:
        """The source's eccentricity, with a point that attains it. Blocks that cannot win are never opened."""
        balls = self._network.balls
        candidates = self._balls_beyond(self._heaviest)
        reached = max(candidates.values())
        contenders = [block for block, distance in candidates.items() if distance + balls[block].radius >= reached]
        rivals = [(self._upper_bound(block), block) for block in contenders]
        best = Farthest(ZERO, self.source)
        for upper_bound, block in sorted(rivals, key=itemgetter(0), reverse=True):
            if upper_bound <= best.distance:
                break
            best = self._farthest_in(block, best)
        return best

    def _farthest_in(self, block: int, best: Farthest) -> Farthest:
        for t in self._network.trapezoids(block):
            cones = self.fresh_cones(t)
            if any(_at_farthest_corner(cone, t) <= best.distance for cone in cones):
                continue
            polygon = t.polygon()
            if cone_sets.upper_bound(cones, polygon) > best.distance:
                distance, point = cone_sets.farthest(cones, polygon)
                if distance > best.distance:
                    best = Farthest(distance, Location(point, t))
        return best

    def _balls_beyond(self, threshold: mpq) -> dict[int, mpq]:
        """The blocks whose ball may reach the threshold's distance, each with the distance to the ball's center."""
        on_chords, found = self._on_chords, {}
        for block, (chord, x, radius) in enumerate(self._network.balls):
            cones = on_chords[chord]
            apex, w = cones[0] if len(cones) == 1 else nearest(cones, x)
            distance = w + abs(x - apex)
            if distance + radius >= threshold:
                found[block] = distance
        return found

    def _upper_bound(self, block: int) -> mpq:
        """An upper bound on the distance in the block; closer than that of its ball, but slower to find."""
        return min([value(self._on_chords[chord], x) + r for chord, x, r in self._network.tight_balls(block)])


def undominated(t: Trapezoid, bottom: ChordCones, top: ChordCones) -> list[Cone]:
    """The cones of a trapezoid, from those on its two sides. One is dominated if another is as low at its apex."""
    if len(bottom) == len(top) == 1:
        return _undominated_of_two(t, bottom[0], top[0])
    y0, y1 = t.y0, t.y1
    height = y1 - y0
    from_below = [Cone(x, y0, w) for x, w in bottom if w < value(top, x) + height]
    return from_below + [Cone(x, y1, w) for x, w in top if w < value(bottom, x) + height]


def _undominated_of_two(t: Trapezoid, bottom: ChordCone, top: ChordCone) -> list[Cone]:
    (bottom_x, bottom_w), (top_x, top_w), y0, y1 = bottom, top, t.y0, t.y1
    gap = y1 - y0 + abs(bottom_x - top_x)
    if bottom_w + gap <= top_w:
        return [Cone(bottom_x, y0, bottom_w)]
    if top_w + gap <= bottom_w:
        return [Cone(top_x, y1, top_w)]
    return [Cone(bottom_x, y0, bottom_w), Cone(top_x, y1, top_w)]


def _at_farthest_corner(cone: Cone, t: Trapezoid) -> mpq:
    x, y, w = cone
    return w + max(max(x - t.bl, t.br - x) + (y - t.y0), max(x - t.tl, t.tr - x) + (t.y1 - y))
