"""The center, as the lowest point of an upper envelope that is built only where it is low.

A heap holds convex pieces, each with a linear lower bound on the eccentricity R. The lowest corner of all is either a
center, or some witness lifts its piece.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush
from itertools import chain, count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain import announce
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import ZERO, Linear, Polygon, raised, split
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.pruned.bounds import Bounds
from exactl1.solvers.pruned.lap import Lap, meeting_at
from exactl1.solvers.pruned.witnesses import Fixed, Moving, Witness, ranked, within_reach, witness_at

_ROUND, _TRAPEZOIDS_PER_EXTRA_WITNESS = 8, 1000
"""A round is as many witnesses as cost about what a fence does. On a large domain the skeleton makes them cheaper."""
_ROUNDS_BEFORE_LAPS = 2
"""A proof that needs no more witnesses than that gains little from laps, and stays within version 1."""


class _Piece(NamedTuple):
    low: mpq
    """The least value of the bound, or what is proved of the radius anyway if that is more."""
    order: int
    """Of equally low pieces, parts go before whole trapezoids, and the newest part first."""
    trapezoid: Trapezoid
    polygon: Polygon
    """Empty for a whole trapezoid that has not been looked at."""
    bound: Linear
    witnesses: list[Witness]
    """Those that may still lift it, of the first `known` candidates of its trapezoid."""
    known: int


class Envelope:
    def __init__(self, bounds: Bounds, floor: mpq) -> None:
        """`floor` is a known lower bound on the radius."""
        self._bounds = bounds
        self._floor = floor
        self._order = count(-1, -1)
        pair = bounds.pair  # a probe may find a longer one
        self.end_maps = bounds.probe(pair.s), bounds.probe(pair.t)
        bounds.atlas.hold(*self.end_maps)
        self._ends: list[Witness] = [Fixed(distances) for distances in self.end_maps]
        self.witnesses: defaultdict[int, list[Witness]] = defaultdict(self._ends.copy)
        """For each trapezoid, witnesses whose maximum is everywhere on it at least the lower bound."""
        self.witness_count = 0
        self._laps: dict[Trapezoid, Lap] = {}
        self._candidates: defaultdict[Trapezoid, list[Witness]] = defaultdict(list)
        self._heap: list[_Piece] = []
        # With s and t the pair, R >= max(d(s, q), d(t, q)) >= half + |d(s, q) - half|. So the trapezoids far from the
        # middle can wait until the envelope has risen that far, and most wait for ever.
        self._half = pair.distance / 2
        self._waiting = self.end_maps[0].around(self._half, bounds.center.radius - self._half)
        self._next_group = next(self._waiting, None)

    def _admit_trapezoids(self) -> None:
        """Make a piece of each waiting trapezoid that may be as low as the lowest piece."""
        radius, level = self._bounds.center.radius, max(self._floor, self._half)
        while self._next_group is not None:
            gap, trapezoids = self._next_group
            if self._half + gap > (self._heap[0].low if self._heap else radius):
                return
            for t in trapezoids:
                if (low := max(distances.floor(t) for distances in self.end_maps)) < radius:
                    flat = Linear(ZERO, ZERO, low)
                    heappush(self._heap, _Piece(max(low, level), t.index, t, [], flat, self._ends, known=0))
            self._next_group = next(self._waiting, None)

    @property
    def rounds(self) -> int:
        """How much the search has spent. The rules for loops are tried only once they cost no more than that."""
        return self.witness_count // (_ROUND + len(self._bounds.atlas.trapezoids) // _TRAPEZOIDS_PER_EXTRA_WITNESS)

    def raise_floor(self, floor: mpq) -> None:
        if floor > self._floor:
            self._floor = floor
            self._heap = [piece._replace(low=max(piece.low, floor)) for piece in self._heap]
            heapify(self._heap)

    def lower_bound(self) -> mpq:
        """What is proved of the radius so far."""
        self._admit_trapezoids()
        radius = self._bounds.center.radius
        low = min(self._heap[0].low, radius) if self._heap else radius
        return max(low, self._floor, self._bounds.pair.distance / 2)

    def announce_fixed_witnesses(self) -> None:
        """For when the envelope has turned out to be the proof. The ends of the pair serve most facets."""
        for witness in dict.fromkeys(chain(self._ends, *self.witnesses.values())):
            if isinstance(witness, Fixed):
                announce.source(witness.distances.source.point, everywhere=witness in self._ends)

    def step(self) -> None:
        """Lift the lowest piece. A lift that stayed below what is proved anyway would only make more pieces."""
        level = self.lower_bound()
        piece = heappop(self._heap)
        t, bound = piece.trapezoid, piece.bound
        polygon = piece.polygon or t.polygon()
        witnesses = within_reach(piece.witnesses + self._candidates[t][piece.known :], level, t, polygon)
        known = len(self._candidates[t])
        q = min(polygon, key=bound.at)
        value, witness = next(ranked(witnesses, level, q, t, polygon), (level, None))
        if witness is None or value == bound.at(q):
            if 2 * level == self._bounds.pair.distance and q not in self._bounds.probed:
                announce.source(q)  # it is halfway between the pair, and may well be the center
            distances = self._bounds.probe(Location(q, t))
            if distances.farthest.distance == level:
                return  # q is a center
            self.witness_count += 1
            source = Location(q, t)
            witness = self._new_lap(source, distances, level) or self._new_witness(source, distances, level)
        if witness not in self.witnesses[t.index]:
            self.witnesses[t.index].append(witness)
        for part, linear in _lift(polygon, bound, t, witness):
            if (low := min(map(linear.at, part))) < self._bounds.center.radius:
                heappush(self._heap, _Piece(max(low, level), next(self._order), t, part, linear, witnesses, known))

    def _new_lap(self, q: Location, from_q: DistanceMap, level: mpq) -> Lap | None:
        """One through q's farthest point, if that lifts q. A trapezoid keeps its first anchors, so laps run out."""
        if self.rounds < _ROUNDS_BEFORE_LAPS:
            return None
        meeting = meeting_at(from_q, from_q.farthest.location)
        if meeting is None or meeting.half_tour <= level:
            return None
        earlier = self._laps.get(meeting.passage.trapezoid)
        if earlier is not None and q.trapezoid in earlier.ways:  # it is a candidate here, and has not lifted q
            return None
        passage = meeting.passage if earlier is None else earlier.passage
        announce.lap(passage.trapezoid.index, passage.bottom, passage.top)
        lap = self._laps[passage.trapezoid] = Lap(self._bounds.atlas, passage, q.trapezoid, level)
        self._offer(lap, lap.ways)
        return lap if lap.estimate(*q) > level else None

    def _new_witness(self, q: Location, from_q: DistanceMap, level: mpq) -> Witness:
        """One that gives R(q) at q. It becomes a candidate wherever it may reach the level."""
        witness = witness_at(self._bounds.atlas, q, from_q.farthest.location)
        if isinstance(witness, Fixed) and self.rounds < _ROUNDS_BEFORE_LAPS:
            self._bounds.probe(witness.distances.source)  # the first few often improve the pair
        if isinstance(witness, Moving):
            for portal in witness.portals:
                announce.source(portal.source.point)
        elif level > self._half:  # until then the proof may well be `half`, which needs no witness
            announce.source(witness.distances.source.point)
        self._offer(witness, witness.distances.beyond(level - witness.slack))
        return witness

    def _offer(self, witness: Witness, trapezoids: Iterable[Trapezoid]) -> None:
        for t in trapezoids:
            self._candidates[t].append(witness)


def _lift(polygon: Polygon, bound: Linear, t: Trapezoid, witness: Witness) -> Iterator[tuple[Polygon, Linear]]:
    """The maximum of the bound and the witness, in linear parts."""
    stack = [polygon]
    while stack:
        part = stack.pop()
        if line := witness.crease(t, part):
            stack += split(part, line)
        else:
            yield from raised(bound, witness.linears(t, part), part)
