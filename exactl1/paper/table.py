"""Lemmas 3 and 18: the table of distances. A source costs O(n + h²), and after that each distance from it O(1).

Junctions cut the graph of the chords and trapezoids into blocks, each a tree with one or two doors. In a tree there is
only one way to go, so on a door the distance from a point of the block is a single cone. `keys.py` takes it from there.
The table shares no distance with the maps of the default method.
"""

from collections import OrderedDict
from collections.abc import Iterator, Set
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY
from exactl1.geodesic.chord_cones import restrict
from exactl1.geodesic.cones import Cone
from exactl1.paper.keys import Arrival, Exit, JunctionDistances, KeyGraph, Window
from exactl1.paper.work import Work

_KEPT_NUMBERS, _KEPT_SOURCES = 2_000_000, 16
"""The table keeps the latest sources: as many as hold about this many numbers, but never fewer than this many."""


class Way(NamedTuple):
    """The shortest paths in a tree of trapezoids to one chord, or to one point.

    From a point, they lead to the nearest point of the segment from `lo` to `hi` at the height y. From there they take
    `length`, and arrive `shift` farther to the right. The shift is 0 unless the segment is a point.
    """

    lo: mpq
    hi: mpq
    y: mpq
    shift: mpq
    length: mpq

    def follow(self, p: XY) -> tuple[mpq, mpq]:
        """The abscissa at which the way from p arrives, and its length."""
        x, y = p
        entry = min(max(x, self.lo), self.hi)
        return entry + self.shift, abs(x - entry) + abs(y - self.y) + self.length

    def behind(self, lo: mpq, hi: mpq, y: mpq) -> "Way":
        """The way for the points that must first pass this side of a trapezoid."""
        if lo <= self.hi and self.lo <= hi:  # a vertical line passes both segments
            return Way(max(lo, self.lo), min(hi, self.hi), y, self.shift, self.length + abs(y - self.y))
        corner = hi if hi < self.lo else lo
        x, length = self.follow((corner, y))
        return Way(corner, corner, y, x - corner, length)


class Place(NamedTuple):
    """A point that is prepared as a target."""

    location: Location
    block: int
    exits: list[Exit]
    """Its cone on each door, in the same order for all places of a block."""


class CorridorBlock(NamedTuple):
    """A block with two doors."""

    window: Window
    trapezoids: set[Trapezoid]
    """Those on the way from one door to the other."""


class _Visit(NamedTuple):
    """A trapezoid that a walk enters, with the way back to where the walk began."""

    trapezoid: Trapezoid
    upwards: bool
    way: Way
    before: "_Visit | None"

    @property
    def far_chord(self) -> int:
        return self.trapezoid.chord(is_top=self.upwards)

    def way_from_far_chord(self) -> Way:
        return self.way.behind(*self.trapezoid.side(is_top=self.upwards))


class DistanceTable:
    """The distances between any points of a domain. Those from a source are worked out when they are first needed."""

    def __init__(self, domain: Domain, junctions: Set[int], work: Work) -> None:
        """The junctions are chords that leave only trees with one or two doors."""
        self.domain = domain
        self.work = work
        self._junctions = junctions
        self._chords, trapezoids, _ = decomposition(domain)
        self.ways_out: list[list[tuple[int, Way]]] = [[] for _ in trapezoids]
        """For each trapezoid, the doors of its block and the ways to them."""
        self.block_of = [0] * len(trapezoids)
        """For each trapezoid, the number of the first one in its block."""
        self.corridors: list[CorridorBlock] = []
        for junction in sorted(junctions):
            for t, upwards in self._ways_on(junction):
                self._enter(junction, t, upwards)
        windows = [corridor.window for corridor in self.corridors]
        if not windows:  # there is only one junction; a loop without length gives it a key
            door, way = self.ways_out[0][0]
            windows.append(Window(door, door, way.lo + way.shift, way.lo + way.shift, ZERO, ZERO))
        self.graph = KeyGraph(windows, work)
        self._places: dict[XY, Place] = {}
        self._sources: OrderedDict[XY, Distances] = OrderedDict()
        self._room = max(_KEPT_SOURCES, _KEPT_NUMBERS // (len(trapezoids) + self.graph.edge_count))

    def place(self, location: Location) -> Place:
        if (place := self._places.get(location.point)) is None:
            self.work.operations += 1
            ways_out = self.ways_out[location.trapezoid.index]
            exits = [self.graph.exit(door, *way.follow(location.point)) for door, way in ways_out]
            place = self._places[location.point] = Place(location, self.block_of[location.trapezoid.index], exits)
        return place

    def distances(self, source: Place) -> "Distances":
        point = source.location.point
        if (known := self._sources.get(point)) is not None:
            self._sources.move_to_end(point)
            return known
        if len(self._sources) == self._room:
            self._sources.popitem(last=False)
        new = self._sources[point] = Distances(self, source)
        return new

    def distance(self, source: Location, target: Location) -> mpq:
        return self.distances(self.place(source)).to(self.place(target))

    def walk(self, first: _Visit) -> list[_Visit]:
        """The visit, and all that follow it in its block."""
        visits = [first]
        for visit in visits:  # the list grows as the walk goes on
            if visit.far_chord not in self._junctions:
                way = visit.way_from_far_chord()
                for t, upwards in self._ways_on(visit.far_chord):
                    if t is not visit.trapezoid:
                        visits.append(_Visit(t, upwards, way.behind(*t.side(is_top=not upwards)), visit))
        self.work.operations += len(visits)
        return visits

    def _ways_on(self, chord: int) -> Iterator[tuple[Trapezoid, bool]]:
        """The trapezoids of a chord, each with whether it lies above."""
        yield from ((t, True) for t in self._chords[chord].above)
        yield from ((t, False) for t in self._chords[chord].below)

    def _enter(self, door: int, first: Trapezoid, upwards: bool) -> None:
        """Record the ways back to a door from all of a block; and the block itself, if this is its first door."""
        is_new = not self.ways_out[first.index]
        for visit in self.walk(_Visit(first, upwards, Way(*first.side(is_top=not upwards), ZERO, ZERO), None)):
            self.ways_out[visit.trapezoid.index].append((door, visit.way))
            if is_new:
                self.block_of[visit.trapezoid.index] = first.index
                if visit.far_chord in self._junctions:
                    self.corridors.append(_corridor(visit, door))


def _corridor(last: _Visit, door: int) -> CorridorBlock:
    lo, hi, _, shift, length = last.way_from_far_chord()
    trapezoids = set()
    visit: _Visit | None = last
    while visit:
        trapezoids.add(visit.trapezoid)
        visit = visit.before
    return CorridorBlock(Window(last.far_chord, door, lo, hi, shift, length), trapezoids)


class Distances:
    """The distances from one source: those by way of a junction, and those within the source's block."""

    def __init__(self, table: DistanceTable, source: Place) -> None:
        self.source = source
        self._table = table
        self._work = table.work
        arrivals = [Arrival(door, x, length) for door, x, length, _, _ in source.exits]
        self.on_junctions = JunctionDistances(table.graph, arrivals)
        self._in_block: dict[Trapezoid, Cone] = {}

    def to(self, target: Place) -> mpq:
        length = self.on_junctions.through(target.exits)
        if target.block == self.source.block:
            return min(length, self.cone_in_block(target.location.trapezoid).at(target.location.point))
        return length

    def cones(self, t: Trapezoid) -> list[Cone]:
        """Cones with their apexes in the trapezoid, whose least is the distance in it."""
        found = [self.cone_in_block(t)] if self._table.block_of[t.index] == self.source.block else []
        for door, (lo, hi, y, shift, length) in self._table.ways_out[t.index]:
            on_door = restrict(self.on_junctions.cones(door), lo + shift, hi + shift)
            found += [Cone(x - shift, y, weight + length) for x, weight in on_door]
        self._work.operations += len(found)
        return found

    def cone_in_block(self, t: Trapezoid) -> Cone:
        """The length of the shortest paths to a trapezoid of the source's block that stay in the block."""
        if not self._in_block:
            (x, y), home = self.source.location
            for upwards in True, False:
                for visit in self._table.walk(_Visit(home, upwards, Way(x, x, y, ZERO, ZERO), None)):
                    self._in_block[visit.trapezoid] = Cone(visit.way.lo, visit.way.y, visit.way.length)
        return self._in_block[t]
