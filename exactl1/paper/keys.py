"""The distances between the points of the junctions, in O(g²) for one source, where g counts the corridors.

A corridor between two junctions is open if a vertical line passes through it. Those lines make up its window. Any
other shortest path through it passes an end of the window, or the one entry of a closed corridor. These O(g) points are
the keys. So the distance on a junction is the least of cones that lie straight above or below a key or the source.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ZERO
from exactl1.geodesic.chord_cones import ChordCone, ChordCones, insert
from exactl1.paper.work import Work

ToKey = tuple[int, mpq]
"""A key, and the length of a path to it."""
_LO = attrgetter("lo")


class Window(NamedTuple):
    """How a corridor acts: its points from `lo` to `hi` on the junction `start` are `length` from those on `end`.

    If the corridor is open, lo < hi, and they arrive at the same abscissae. Otherwise the one point arrives `shift`
    farther to the right. Junctions are numbered from the bottom up.
    """

    start: int
    end: int
    lo: mpq
    hi: mpq
    shift: mpq
    length: mpq


class Arrival(NamedTuple):
    """A path that reaches a junction at the abscissa x."""

    junction: int
    x: mpq
    length: mpq


class Station(NamedTuple):
    """A point of a junction that lies straight above or below a key, or is the key itself."""

    x: mpq
    key: int
    rise: mpq


class Exit(NamedTuple):
    """A point of a junction, from which a path goes on for the length. It is prepared so that it needs no search."""

    junction: int
    x: mpq
    length: mpq
    rank: int
    """How many stations of the junction lie to its left."""
    key: int | None
    """Its number, if it is a key."""


class KeyGraph:
    """The keys, with O(g²) edges that hold a shortest path between any two. The windows must connect the junctions."""

    def __init__(self, windows: Sequence[Window], work: Work) -> None:
        self.work = work
        self._open: dict[tuple[int, bool], list[Window]] = defaultdict(list)
        """The open windows of a junction, by whether they lead upwards, from left to right."""
        for window in sorted((window for window in windows if window.lo < window.hi), key=_LO):
            start, end = window.start, window.end
            self._open[start, start < end].append(window)
            self._open[end, end < start].append(window._replace(start=end, end=start))

        sides = [((w.start, x), (w.end, x + w.shift), w.length) for w in windows for x in sorted({w.lo, w.hi})]
        keys = sorted({key for one, other, _ in sides for key in (one, other)})
        self._numbers = {key: number for number, key in enumerate(keys)}
        self._keys: dict[int, list[Station]] = defaultdict(list)
        for number, (junction, x) in enumerate(keys):
            self._keys[junction].append(Station(x, number, ZERO))

        self.edges: list[list[ToKey]] = [[] for _ in keys]
        """For each key, the steps from it: along the side of a window, along its junction, or by way of a station."""
        for one, other, length in sides:
            self._join(self._numbers[one], self._numbers[other], length)
        for on_junction in self._keys.values():
            for left, right in pairwise(on_junction):
                self._join(left.key, right.key, right.x - left.x)
        self.total_length = sum((length for steps in self.edges for _, length in steps), ZERO)
        """No two keys are farther apart, as these edges already connect them."""

        self.stations = {junction: list(on_junction) for junction, on_junction in self._keys.items()}
        """The stations of each junction, from left to right."""
        for number, (junction, x) in enumerate(keys):
            for arrival in self.straight_on(Arrival(junction, x, ZERO)):
                self.stations[arrival.junction].append(Station(x, number, arrival.length))
                self.edges[number] += self.steps_from(arrival)
        for stations in self.stations.values():
            stations.sort()
        self.edge_count = sum(map(len, self.edges))
        work.operations += len(keys) + self.edge_count

    def exit(self, junction: int, x: mpq, length: mpq) -> Exit:
        rank = bisect_left(self.stations[junction], (x,))
        return Exit(junction, x, length, rank, self._numbers.get((junction, x)))

    def straight_on(self, start: Arrival) -> Iterator[Arrival]:
        """Where a path arrives if it goes on vertically, either way, until it meets a key or misses all windows."""
        x = start.x
        for upwards in True, False:
            junction, length = start.junction, start.length
            while window := self._window_around(junction, x, upwards):
                junction, length = window.end, length + window.length
                yield Arrival(junction, x, length)
                if (junction, x) in self._numbers:
                    break

    def keys_beside(self, junction: int, x: mpq) -> list[Station]:
        """The nearest key on each side of a point."""
        keys = self._keys[junction]
        right = bisect_left(keys, (x,))
        return keys[max(right - 1, 0) : right + 1]

    def steps_from(self, arrival: Arrival) -> list[ToKey]:
        """The keys beside the arrival, each with the length of the path if it goes on to there."""
        junction, start, length = arrival
        return [(key, length + abs(x - start)) for x, key, _ in self.keys_beside(junction, start)]

    def _join(self, one: int, other: int, length: mpq) -> None:
        self.edges[one].append((other, length))
        self.edges[other].append((one, length))

    def _window_around(self, junction: int, x: mpq, upwards: bool) -> Window | None:
        self.work.operations += 1
        windows = self._open[junction, upwards]
        k = bisect_left(windows, x, key=_LO)
        return windows[k - 1] if k and x < windows[k - 1].hi else None


class _Sweeps(NamedTuple):
    """For each station, the least c of the cones x + c up to it, and of the cones c - x from it on."""

    rising: list[mpq]
    falling: list[mpq]


class JunctionDistances:
    """The distances from one source to all points of the junctions."""

    def __init__(self, graph: KeyGraph, first_arrivals: Iterable[Arrival]) -> None:
        """Every path from the source to a junction is at least as long as one by way of these one or two arrivals."""
        self._graph = graph
        self._work = graph.work
        arrivals = [arrival for first in first_arrivals for arrival in (first, *graph.straight_on(first))]
        self._direct: dict[int, list[ChordCone]] = {}
        """The cones of the paths that pass no key. A junction has at most two."""
        for junction, x, length in arrivals:
            self._direct.setdefault(junction, []).append((x, length))
        self.to_keys = _dijkstra(graph, [step for arrival in arrivals for step in graph.steps_from(arrival)])
        self._sweeps: dict[int, _Sweeps] = {}
        self._cones: dict[int, ChordCones] = {}

    def through(self, exits: list[Exit]) -> mpq:
        """The length of the shortest path that ends by way of one of these."""
        self._work.operations += 1
        lengths = []
        for junction, x, length, rank, key in exits:
            if key is not None:
                lengths.append(self.to_keys[key] + length)
                continue
            rising, falling = self._sweeps.get(junction) or self._sweep(junction)
            if rank > 0:
                lengths.append(rising[rank - 1] + x + length)
            if rank < len(falling):
                lengths.append(falling[rank] - x + length)
            for apex, weight in self._direct.get(junction, ()):
                lengths.append(weight + abs(x - apex) + length)
        return min(lengths)

    def cones(self, junction: int) -> ChordCones:
        """The cones whose least is the distance on the junction."""
        if junction not in self._cones:
            self._cones[junction] = []
            for cone in self._station_cones(junction) + self._direct.get(junction, []):
                insert(self._cones[junction], cone)
        return self._cones[junction]

    def _sweep(self, junction: int) -> _Sweeps:
        cones = self._station_cones(junction)
        rising = list(accumulate([weight - x for x, weight in cones], min))
        falling = list(accumulate([weight + x for x, weight in reversed(cones)], min))
        sweeps = self._sweeps[junction] = _Sweeps(rising, falling[::-1])
        return sweeps

    def _station_cones(self, junction: int) -> list[ChordCone]:
        stations = self._graph.stations[junction]
        self._work.operations += len(stations)
        return [(x, self.to_keys[key] + rise) for x, key, rise in stations]


def _dijkstra(graph: KeyGraph, first_steps: list[ToKey]) -> list[mpq]:
    """The distance to each of the k keys, in O(k) for each key.

    A heap alone would cost O(log k) for each edge. So after a key with many edges it is built afresh instead.
    """
    edges, count = graph.edges, len(graph.edges)
    graph.work.operations += len(first_steps) + count + graph.edge_count
    few = count // count.bit_length()
    too_far = first_steps[0][1] + graph.total_length + 1
    nearest, is_open = [too_far] * count, [True] * count
    heap: list[tuple[mpq, int]] = []
    steps, so_far = first_steps, ZERO
    for _ in range(count):
        are_few = len(steps) <= few
        for key, length in steps:
            if is_open[key] and (length := length + so_far) < nearest[key]:
                nearest[key] = length
                if are_few:
                    heappush(heap, (length, key))
        if not are_few:
            graph.work.operations += count
            heap = [(nearest[key], key) for key in range(count) if is_open[key]]
            heapify(heap)
        so_far, key = heappop(heap)
        while not is_open[key]:
            so_far, key = heappop(heap)
        is_open[key] = False
        steps = edges[key]
    return nearest
