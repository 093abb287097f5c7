"""The center, as the lowest point of an upper envelope that is built only where it is low.

A heap holds convex regions, each with a linear lower bound on the eccentricity R. The lowest corner of all is either a
center, or some witness lifts its region. Once the radius is known, each trapezoid is cut into facets for the proof.

That is quick where R has a clear minimum. Round a hole R is nearly level, and the heap would lift a thousand trapezoids
a dozen times each. So a search that goes on takes the trapezoids one by one, and cuts each into facets at once, for the
best radius so far. Only where that fails does it look for the trapezoid's own lowest point. In a scrambled order, few
trapezoids hold a better center than all before them. Most of them need no search at all, since the cuts and witnesses
of a neighbour serve them too.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import accumulate, chain, count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Linear, Polygon, constant, raised, split
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.bounds import Bounds
from exactl1.search.facets import Cutting, cut_alike, cut_into_facets, steps_of
from exactl1.search.steps import FacetEntry, FacetStep, FixedFacet
from exactl1.search.wide import WideCells
from exactl1.search.witnesses import Fixed, Moving, Witness, ranked, within_reach, witness_at

_ROUND, _TRAPEZOIDS_PER_EXTRA_WITNESS = 8, 1000
"""A round is as many witnesses as cost about what a fence does. On a large domain the skeleton makes them cheaper."""
_ROUNDS_OF_PROBES = 2
"""For so many rounds each fixed witness is probed too. The first few often improve the pair."""
_SHORT_SEARCH, _LIFTS_PER_TRAPEZOID = 200, mpq(1, 10)
"""The search takes the trapezoids one by one after so many lifts, in all and for each trapezoid. That costs a look at
every trapezoid and about a dozen maps, so a search that costs less is left to end by itself."""
_TRAPEZOIDS_PER_WITNESS = 8
"""Cutting this many trapezoids into facets costs about what a new witness does."""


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


class _Turn(NamedTuple):
    """A trapezoid that waits to be cut into facets."""

    trapezoid: Trapezoid
    regions: list[_OpenRegion]
    low: mpq
    """A lower bound on the eccentricity in it, and in all that come after it."""


class Envelope:
    """A lower bound on the eccentricity on all of the domain, which each step raises where it is lowest."""

    def __init__(self, bounds: Bounds, wide: WideCells, proved: mpq) -> None:
        """`proved` is a lower bound on the radius that is known already."""
        self._bounds = bounds
        self._listener = bounds.listener
        self._wide = wide
        self._proved = proved
        self._order = count(-1, -1)
        pair = bounds.pair  # a probe may find a longer one
        self.end_maps = bounds.probe(pair.s), bounds.probe(pair.t)
        bounds.cache.hold(*self.end_maps)
        self._ends: list[Witness] = [Fixed(distances) for distances in self.end_maps]
        self.witnesses: defaultdict[int, list[Witness]] = defaultdict(self._ends.copy)
        """For each trapezoid, witnesses whose maximum is everywhere on it at least the lower bound."""
        self.witness_count = 0
        self._candidates: defaultdict[Trapezoid, list[Witness]] = defaultdict(list)
        self._heap: list[_OpenRegion] = []
        self._lifts = 0
        self._turns: list[_Turn] = []
        """In a long search they take the place of the heap. The next one is last."""
        self._lined_up = 0
        self._unsettled: dict[Trapezoid, mpq] = {}
        """The trapezoids that still need their turn, each with a lower bound on the eccentricity in it."""
        self._covers: dict[Trapezoid, tuple[FacetStep, ...]] = {}
        """The steps for the trapezoids that have been cut into facets."""
        # With s and t the pair, R >= max(d(s, q), d(t, q)) >= half + |d(s, q) - half|. So the trapezoids far from the
        # middle can wait until the envelope has risen that far, and most wait for ever.
        self._half = pair.distance / 2
        self._waiting = self.end_maps[0].around(self._half, bounds.center.radius - self._half)
        self._next_group = next(self._waiting, None)

    def _admit_trapezoids(self, *, all_of_them: bool = False) -> None:
        """Make a region of each waiting trapezoid that may be as low as the lowest region, or else below the radius."""
        radius, level = self._bounds.center.radius, max(self._proved, self._half)
        while self._next_group is not None:
            gap, trapezoids = self._next_group
            if self._half + gap > (self._heap[0].low if self._heap and not all_of_them else radius):
                return
            for t in trapezoids:
                if (low := max(distances.min_distance(t) for distances in self.end_maps)) < radius:
                    flat = constant(low)
                    heappush(self._heap, _OpenRegion(max(low, level), t.index, t, [], flat, self._ends, known=0))
            self._next_group = next(self._waiting, None)

    @property
    def rounds(self) -> int:
        """How much the search has spent. A fence is tried only once it costs no more than that."""
        spent = self.witness_count + len(self._covers) // _TRAPEZOIDS_PER_WITNESS
        return spent // (_ROUND + len(self._bounds.cache.trapezoids) // _TRAPEZOIDS_PER_EXTRA_WITNESS)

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
        low = self._heap[0].low if self._heap else self._turns[-1].low if self._turns else radius
        return max(min(low, radius), self._proved, self._bounds.pair.distance / 2)

    def hint_at_fixed_witnesses(self) -> None:
        """Tell the listener of them, once the envelope is known to be the proof. The pair serves most facets."""
        for witness in dict.fromkeys(chain(self._ends, *self.witnesses.values())):
            if isinstance(witness, Fixed):
                self._listener.expect_map(witness.distances.source.point, everywhere=witness in self._ends)

    def step(self) -> None:
        """Raise the envelope a little, or find a better center."""
        if self._turns:
            self._take_turn(self._turns.pop())
        elif self._lifts < _SHORT_SEARCH or self._lifts < _LIFTS_PER_TRAPEZOID * len(self._bounds.cache.trapezoids):
            self._lift_lowest(self._heap, self.lower_bound())
        else:
            self._line_up()

    def _line_up(self) -> None:
        """Turn the heap into turns. Those that may hold a center at half the diameter come first."""
        self._admit_trapezoids(all_of_them=True)
        heaps: dict[Trapezoid, list[_OpenRegion]] = {}
        for region in self._heap:
            heappush(heaps.setdefault(region.trapezoid, []), region)
        half = self._bounds.pair.distance / 2
        order = sorted(heaps, key=lambda t: (heaps[t][0].low <= half, _scrambled(t.index)))
        lows = accumulate((heaps[t][0].low for t in order), min)
        self._turns = [_Turn(t, heaps[t], low) for t, low in zip(order, lows)]
        self._unsettled = {t: heaps[t][0].low for t in order}
        self._heap, self._next_group, self._lined_up = [], None, len(order)

    def _take_turn(self, turn: _Turn) -> None:
        t, regions, bounds = turn.trapezoid, turn.regions, self._bounds
        if t not in self._unsettled:
            return
        self._settle(t)
        if regions[0].low >= bounds.center.radius:
            return
        if cutting := cut_into_facets(t, bounds.center.radius, self._ends + self._candidates[t], self._wide):
            self._spread(cutting, t)
            return
        while regions and (level := max(regions[0].low, self._proved, bounds.pair.distance / 2)) < bounds.center.radius:
            self._lift_lowest(regions, level)

    def _settle(self, t: Trapezoid) -> None:
        progress.status(f"center: trapezoid {self._lined_up - len(self._unsettled):,} of {self._lined_up:,}")
        del self._unsettled[t]

    def _spread(self, first: Cutting, start: Trapezoid) -> None:
        """Cover a trapezoid by its cutting, and its neighbours and theirs by the same, as far as that works."""
        radius, decomposition = self._bounds.center.radius, self._bounds.cache.decomposition
        self._covers[start] = steps_of(first)
        reached = [(start, first)]
        for last, model in reached:  # the list grows as the cutting spreads
            for t in decomposition.neighbours(last):
                if self._unsettled.get(t, radius) < radius and (cutting := cut_alike(model, t, radius)):
                    self._settle(t)
                    self._covers[t] = steps_of(cutting)
                    reached.append((t, cutting))

    def _lift_lowest(self, heap: list[_OpenRegion], level: mpq) -> None:
        """R is at least the level on the heap's regions. A lift that stayed below it would only make more regions."""
        self._lifts += 1
        region = heappop(heap)
        t, bound, witnesses, known = region.trapezoid, region.bound, region.witnesses, region.known
        polygon = region.polygon or t.polygon()
        q = min(polygon, key=bound.at)
        witness: Witness | None
        value, witness = self._wide.farthest(q, t, level, polygon) or (level, None)
        if witness is None or value == bound.at(q):
            witnesses = within_reach(witnesses + self._candidates[t][known:], level, t, polygon)
            known = len(self._candidates[t])
            value, witness = next(ranked(witnesses, level, q, t, polygon), (level, None))
        if witness is None or value == bound.at(q):
            if 2 * level == self._bounds.pair.distance and q not in self._bounds.probed:
                self._listener.expect_map(q)  # it is halfway between the pair, and may well be the center
            source = Location(q, t)  # a map that is known already may have q in a neighbouring trapezoid
            distances = self._bounds.probe(source)
            if distances.farthest.distance == level:
                return  # no point of the regions is a better center than q
            self.witness_count += 1
            found = self._wide.farthest(q, t, level, polygon) if self._wide.open(distances) else None
            witness = found.witness if found and found.value > level else self._new_witness(source, distances, level)
        if witness not in self.witnesses[t.index]:
            self.witnesses[t.index].append(witness)
        for part, linear in _lift(polygon, bound, t, witness, self._bounds.center.radius):
            if (low := min(map(linear.at, part))) < self._bounds.center.radius:
                heappush(heap, _OpenRegion(max(low, level), next(self._order), t, part, linear, witnesses, known))

    def _new_witness(self, q: Location, from_q: DistanceMap, level: mpq) -> Witness:
        """A witness whose bound at q is R(q). It becomes a candidate wherever it may reach the level."""
        witness = witness_at(self._bounds.cache, q, from_q.farthest.location)
        if isinstance(witness, Fixed) and self.rounds < _ROUNDS_OF_PROBES:
            self._bounds.probe(witness.distances.source)
        if isinstance(witness, Moving):
            for portal in witness.portals:
                self._listener.expect_map(portal.source.point)
        elif level > self._half:  # until then the proof may well be `half`, which needs no witness
            self._listener.expect_map(witness.distances.source.point)
        for t in witness.distances.beyond(level - witness.slack):
            self._candidates[t].append(witness)
        return witness

    def facets(self) -> list[FacetEntry]:
        """The entries of the cover by facets, in the order of their first trapezoids. The search must have ended."""
        radius, trapezoids = self._bounds.center.radius, self._bounds.cache.trapezoids
        served: dict[tuple[FacetStep, ...], list[int]] = {}
        for distances in self.end_maps:  # nearly all trapezoids are wholly beyond the radius from one end of the pair
            near = distances.nearer(radius)
            if far := [t.index for t in trapezoids if t not in near]:
                one_step = (FixedFacet(distances.source.point),)
                served[one_step] = far
            trapezoids = [t for t in trapezoids if t in near]
        for done, t in enumerate(trapezoids):
            progress.status(f"facets: trapezoid {done} of {len(trapezoids)}")
            served.setdefault(self._covers.get(t) or self._cover(t, radius), []).append(t.index)
        entries = [FacetEntry(steps, sorted(numbers)) for steps, numbers in served.items()]
        return sorted(entries, key=lambda entry: entry.trapezoids[0])

    def _cover(self, t: Trapezoid, radius: mpq) -> tuple[FacetStep, ...]:
        witnesses = self.witnesses[t.index]
        for witness in witnesses:  # most trapezoids are wholly beyond the radius from one point
            if isinstance(witness, Fixed) and witness.distances.min_distance(t) >= radius:
                return (FixedFacet(witness.distances.source.point),)
        if (cutting := cut_into_facets(t, radius, witnesses, self._wide)) is None:
            raise InternalError(f"no witness shows that the eccentricity in trapezoid {t.index} is at least {radius}")
        return steps_of(cutting)


def _scrambled(number: int) -> int:
    """Fibonacci hashing: numbers in the order of this key are spread evenly from the start."""
    return number * 2654435769 % 2**32


def _lift(
    polygon: Polygon, bound: Linear, t: Trapezoid, witness: Witness, ceiling: mpq
) -> Iterator[tuple[Polygon, Linear]]:
    """The maximum of the bound and the witness, in linear parts, as far as it is below the ceiling."""
    stack = [polygon]
    while stack:
        part = stack.pop()
        linears = [linear for linear in witness.linears(t, part) if min(map(linear.at, part)) < ceiling]
        if not linears:
            continue
        if line := witness.crease(t, part):
            stack += split(part, line)
        else:
            yield from raised(bound, linears, part)
