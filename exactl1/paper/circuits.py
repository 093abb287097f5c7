"""A lower bound on the radius from the loops of the domain. It ends the search for a center as soon as that attains it.

Round a loop, witnesses rule out few cells, since a whole curve of points is about as good as the best.
"""

from collections.abc import Iterator

from gmpy2 import mpq

from exactl1.domain.domain import decomposition
from exactl1.domain.fences import fences
from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import ZERO
from exactl1.paper.keys import Arrival, JunctionDistances, KeyGraph, Window
from exactl1.paper.table import DistanceTable


def circuit_bounds(table: DistanceTable, to_beat: mpq) -> Iterator[mpq]:
    """Rising lower bounds on the radius, from `to_beat` on. Each costs about as much as the distances from a source.

    The radius is at least half the shortest closed path that is odd for a fence, as in the rule `circuit`.
    """
    for fence, way_round in fences(decomposition(table.domain)):
        shortest = way_round
        tours = _odd_tours(table, set(fence))
        while shortest > 2 * to_beat and (tour := next(tours, None)) is not None:
            shortest = min(shortest, tour)
            yield to_beat
        to_beat = max(to_beat, shortest / 2)
        yield to_beat


def _odd_tours(table: DistanceTable, fence: set[Trapezoid]) -> Iterator[mpq]:
    """The lengths of some odd closed paths, among them the shortest.

    Junction j has the copies 2j and 2j + 1, and a corridor that is odd leads from one copy to the other. A closed path
    is not vertical, so it can pass a key. It then consists of edges of keys, and enters an odd corridor at a station.
    """
    windows: list[Window] = []
    starts: list[tuple[int, mpq]] = []
    for window, trapezoids in table.corridors:
        table.work.operations += len(trapezoids)
        parity = sum(t in fence for t in trapezoids) % 2
        windows += [window._replace(start=2 * window.start + k, end=2 * window.end + (k ^ parity)) for k in (0, 1)]
        if parity:
            stations = table.graph.stations[window.start]
            table.work.operations += len(stations)
            starts += [(window.start, x) for x, _, _ in stations if window.lo <= x <= window.hi]
    double = KeyGraph(windows, table.work)
    for junction, x in dict.fromkeys(starts):
        distances = JunctionDistances(double, [Arrival(2 * junction, x, ZERO)])
        yield distances.through([double.exit(2 * junction + 1, x, ZERO)])
