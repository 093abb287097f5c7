"""The center, as the lowest point of an upper envelope that is built only where it is low.

A heap holds convex regions, each with a linear lower bound on the eccentricity R. The lowest corner of all is either a
center, or some witness lifts its region. Once the radius is known, `cover_domain` turns the witnesses into the proof:
it cuts each trapezoid into facets, each of which one witness serves.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush
from itertools import chain, count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import ZERO, Linear, Polygon, inner_point, raised, split
from exactl1.exact.point import Point
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.bounds import Bounds
from exactl1.search.lap import Lap, meeting_at
from exactl1.search.steps import FacetEntry, FacetStep, FixedFacet, MovingFacet
from exactl1.search.witnesses import Fixed, Moving, Witness, ranked, within_reach, witness_at

_ROUND, _TRAPEZOIDS_PER_EXTRA_WITNESS = 8, 1000
"""A round is as many witnesses as cost about what a fence does. On a large domain the skeleton makes them cheaper."""
_ROUNDS_BEFORE_LAPS = 2
"""A proof that needs no more witnesses than that gains little from laps, and stays within version 1."""


class _OpenRegion(NamedTuple):
    low: mpq
    """The least value of the bound, or what is proved of the radius anyway if that is more."""
    order: int
    """Of equally low regions, parts go before whole trapezoids, and the newest part first."""
    trapezoid: Trapezoid
    polygon: Polygon
    """Empty for a whole trapezoid that has not been looked at."""
    bound: Linear
    witnesses: list[Witness]
    """The witnesses that may still lift the region, of the first `known` candidates of its trapezoid."""
    known: int


class Envelope:
    """A lower bound on the eccentricity on all of the domain, which each step raises where it is lowest."""

    def __init__(self, bounds: Bounds, proved: mpq) -> None:
        """`proved` is a lower bound on the radius that is known already."""
        self._bounds = bounds
        self._listener = bounds.listener
        self._proved = proved
        self._order = count(-1, -1)
        pair = bounds.pair  # a probe may find a longer one
        self.end_maps = bounds.probe(pair.s), bounds.probe(pair.t)
        bounds.cache.hold(*self.end_maps)
        self._ends: list[Witness] = [Fixed(distances) for distances in self.end_maps]
        self.witnesses: defaultdict[int, list[Witness]] = defaultdict(self._ends.copy)
        """For each trapezoid, witnesses whose maximum is everywhere on it at least the lower bound."""
        self.witness_count = 0
        self._laps: dict[Trapezoid, Lap] = {}
        self._candidates: defaultdict[Trapezoid, list[Witness]] = defaultdict(list)
        self._heap: list[_OpenRegion] = []
        # With s and t the pair, R >= max(d(s, q), d(t, q)) >= half + |d(s, q) - half|. So the trapezoids far from the
        # middle can wait until the envelope has risen that far, and most wait for ever.
        self._half = pair.distance / 2
        self._waiting = self.end_maps[0].around(self._half, bounds.center.radius - self._half)
        self._next_group = next(self._waiting, None)

    def _admit_trapezoids(self) -> None:
        """Make a region of each waiting trapezoid that may be as low as the lowest region."""
        radius, level = self._bounds.center.radius, max(self._proved, self._half)
        while self._next_group is not None:
            gap, trapezoids = self._next_group
            if self._half + gap > (self._heap[0].low if self._heap else radius):
                return
            for t in trapezoids:
                if (low := max(distances.min_distance(t) for distances in self.end_maps)) < radius:
                    flat = Linear(ZERO, ZERO, low)
                    heappush(self._heap, _OpenRegion(max(low, level), t.index, t, [], flat, self._ends, known=0))
            self._next_group = next(self._waiting, None)

    @property
    def rounds(self) -> int:
        """How much the search has spent. The rules for loops are tried only once they cost no more than that."""
        return self.witness_count // (_ROUND + len(self._bounds.cache.trapezoids) // _TRAPEZOIDS_PER_EXTRA_WITNESS)

    def raise_to(self, proved: mpq) -> None:
        """Take in a lower bound on the radius that was proved in another way."""
        if proved > self._proved:
            self._proved = proved
            self._heap = [region._replace(low=max(region.low, proved)) for region in self._heap]
            heapify(self._heap)

    def lower_bound(self) -> mpq:
        """What is proved of the radius so far."""
        self._admit_trapezoids()
        radius = self._bounds.center.radius
        low = min(self._heap[0].low, radius) if self._heap else radius
        return max(low, self._proved, self._bounds.pair.distance / 2)

    def hint_at_fixed_witnesses(self) -> None:
        """Tell the listener of them, once the envelope is known to be the proof. The pair serves most facets."""
        for witness in dict.fromkeys(chain(self._ends, *self.witnesses.values())):
            if isinstance(witness, Fixed):
                self._listener.expect_map(witness.distances.source.point, everywhere=witness in self._ends)

    def step(self) -> None:
        """Lift the lowest region. A lift that stayed below what is proved anyway would only make more regions."""
        level = self.lower_bound()
        region = heappop(self._heap)
        t, bound = region.trapezoid, region.bound
        polygon = region.polygon or t.polygon()
        witnesses = within_reach(region.witnesses + self._candidates[t][region.known :], level, t, polygon)
        known = len(self._candidates[t])
        q = min(polygon, key=bound.at)
        value, witness = next(ranked(witnesses, level, q, t, polygon), (level, None))
        if witness is None or value == bound.at(q):
            if 2 * level == self._bounds.pair.distance and q not in self._bounds.probed:
                self._listener.expect_map(q)  # it is halfway between the pair, and may well be the center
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
                heappush(self._heap, _OpenRegion(max(low, level), next(self._order), t, part, linear, witnesses, known))

    def _new_lap(self, q: Location, from_q: DistanceMap, level: mpq) -> Lap | None:
        """A lap through q's farthest point, if it lifts q. A trapezoid keeps its first anchors, so laps run out."""
        if self.rounds < _ROUNDS_BEFORE_LAPS:
            return None
        meeting = meeting_at(from_q, from_q.farthest.location)
        if meeting is None or meeting.half_tour <= level:
            return None
        earlier = self._laps.get(meeting.passage.trapezoid)
        if earlier is not None and q.trapezoid in earlier.ways:  # it is a candidate here, and has not lifted q
            return None
        passage = meeting.passage if earlier is None else earlier.passage
        self._listener.expect_lap(passage)
        lap = self._laps[passage.trapezoid] = Lap(self._bounds.cache, passage, q.trapezoid, level)
        self._offer(lap, lap.ways)
        return lap if lap.estimate(*q) > level else None

    def _new_witness(self, q: Location, from_q: DistanceMap, level: mpq) -> Witness:
        """A witness whose bound at q is R(q). It becomes a candidate wherever it may reach the level."""
        witness = witness_at(self._bounds.cache, q, from_q.farthest.location)
        if isinstance(witness, Fixed) and self.rounds < _ROUNDS_BEFORE_LAPS:
            self._bounds.probe(witness.distances.source)  # the first few often improve the pair
        if isinstance(witness, Moving):
            for portal in witness.portals:
                self._listener.expect_map(portal.source.point)
        elif level > self._half:  # until then the proof may well be `half`, which needs no witness
            self._listener.expect_map(witness.distances.source.point)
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


def cover_domain(trapezoids: list[Trapezoid], envelope: Envelope, radius: mpq) -> list[FacetEntry]:
    """The entries of the cover by facets, in the order of their first trapezoids."""
    served: dict[tuple[FacetStep, ...], list[int]] = {}
    for distances in envelope.end_maps:  # nearly all trapezoids are wholly beyond the radius from one end of the pair
        near = distances.nearer(radius)
        if far := [t.index for t in trapezoids if t not in near]:
            one_step = (FixedFacet(distances.source.point),)
            served[one_step] = far
        trapezoids = [t for t in trapezoids if t in near]
    for done, t in enumerate(trapezoids):
        progress.status(f"facets: trapezoid {done} of {len(trapezoids)}")
        served.setdefault(tuple(_cover_trapezoid(t, envelope.witnesses[t.index], radius)), []).append(t.index)
    entries = [FacetEntry(steps, sorted(numbers)) for steps, numbers in served.items()]
    return sorted(entries, key=lambda entry: entry.trapezoids[0])


def _cover_trapezoid(t: Trapezoid, witnesses: list[Witness], radius: mpq) -> list[FacetStep]:
    """The steps that cut a trapezoid into facets. The witnesses' maximum must be at least the radius on all of it."""
    for witness in witnesses:  # most trapezoids are wholly beyond the radius from one point
        if isinstance(witness, Fixed) and witness.distances.min_distance(t) >= radius:
            return [FixedFacet(witness.distances.source.point)]
    steps: list[FacetStep] = []
    stack = [(t.polygon(), witnesses)]
    while stack:
        polygon, witnesses = stack.pop()
        witnesses = within_reach(witnesses, radius, t, polygon)
        step = _facet_step(t, polygon, witnesses, radius)
        steps.append(step)
        if isinstance(step, Linear):
            stack += [(part, witnesses) for part in reversed(split(polygon, step))]
    return steps


def _facet_step(t: Trapezoid, polygon: Polygon, witnesses: list[Witness], radius: mpq) -> FacetStep:
    """A witness that serves the whole polygon. Failing that, a cut that helps the best one at its middle."""
    q = inner_point(polygon)
    cuts = []
    for _, witness in ranked(witnesses, radius, q, t, polygon):
        low, linear = min((min(map(linear.at, polygon)), linear) for linear in witness.linears(t, polygon))
        if low < radius:
            cuts.append(witness.crease(t, polygon) or linear.plus(-radius))
        elif isinstance(witness, Fixed):
            return FixedFacet(witness.distances.source.point)
        elif isinstance(witness, Lap):
            return witness.passage
        else:
            return MovingFacet(witness.cell, witness.points(t, polygon, lambda length: length >= radius))
    if not cuts:
        raise InternalError(f"no witness shows that the eccentricity of {Point(*q)} is at least {radius}")
    return cuts[0]
