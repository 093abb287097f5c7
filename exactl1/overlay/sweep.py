"""The arrangement of weighted segments: Bentley and Ottmann's sweep, with winding numbers.

The segments are cut wherever they meet, into edges that share nothing but their ends. Where segments overlap, one edge
has the sum of their weights. The sweep goes by y and then by x, as if the plane were slightly tilted, so a horizontal
edge rises too, from its left end.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, Point, turn


class WeightedSegment(NamedTuple):
    start: Point
    end: Point
    weight: int
    """How much higher the winding number is on its left than on its right."""
    tag: int = 0
    """Any number by which the caller knows it."""


class Edge:
    """A piece of one or more segments between two nodes, directed from `low` to `high`.

    `high` is final when the sweep has passed it.
    """

    __slots__ = ("high", "left_winding", "low", "tag", "weight")

    def __init__(self, low: Point, high: Point, weight: int, tag: int) -> None:
        self.low = low
        self.high = high
        self.weight = weight
        self.tag = tag
        """The tag of one of its segments."""
        self.left_winding = 0

    @property
    def right_winding(self) -> int:
        return self.left_winding - self.weight


class Node(NamedTuple):
    """A point where the sweep stops. Its edges are listed from left to right."""

    point: Point
    ending: list[Edge]
    starting: list[Edge]
    neighbour: Edge | None
    """The nearest edge that passes to the left of the point."""
    cut: list[Edge]
    """Those of the ending edges whose segments go on. If there are several, segments cross here."""


def sweep(segments: Iterable[WeightedSegment], stops: Iterable[Point] = ()) -> Iterator[Node]:
    """The nodes in the order of the sweep: all ends and crossings of the segments, and the `stops`."""
    events = _EventQueue()
    for start, end, weight, tag in segments:
        if _order(start) < _order(end):
            events.add_edge(Edge(start, end, weight, tag))
        elif start != end:
            events.add_edge(Edge(end, start, -weight, tag))
    for p in stops:
        events.add_point(p)
    active: list[Edge] = []  # the edges on the sweep line, from left to right
    for p, new in events:
        first, last = _range_through(active, p)
        ending, neighbour = active[first:last], active[first - 1] if first else None
        cut = [edge for edge in ending if edge.high != p]
        for edge in cut:
            new.append(Edge(p, edge.high, edge.weight, edge.tag))
            edge.high = p
        active[first:last] = starting = _merged(new, events)
        winding = neighbour.right_winding if neighbour else 0
        for edge in starting:
            edge.left_winding = winding
            winding = edge.right_winding
        for gap in {first, first + len(starting)}:  # where edges have become neighbours
            if 0 < gap < len(active) and (crossing := _crossing(active[gap - 1], active[gap])):
                events.add_point(crossing)
        yield Node(p, ending, starting, neighbour, cut)


def bearing(p: XY, q: XY) -> mpq:
    """An exact stand-in for the angle from p to q: the arc on the L1 unit circle, with 1 for each quarter turn."""
    dx, dy = q[0] - p[0], q[1] - p[1]
    cosine = dx / (abs(dx) + abs(dy))
    return 1 - cosine if dy >= 0 else 3 + cosine


def _order(p: Point) -> XY:
    return p.y, p.x


class _EventQueue:
    """The points still to visit, each with the edges that start there. It may grow while it is iterated."""

    def __init__(self) -> None:
        self._heap: list[XY] = []
        self._starting: dict[XY, list[Edge]] = {}

    def add_point(self, p: Point) -> list[Edge]:
        key = _order(p)
        if (edges := self._starting.get(key)) is None:
            edges = self._starting[key] = []
            heappush(self._heap, key)
        return edges

    def add_edge(self, edge: Edge) -> None:
        self.add_point(edge.low).append(edge)
        self.add_point(edge.high)

    def __iter__(self) -> Iterator[tuple[Point, list[Edge]]]:
        while self._heap:
            y, x = heappop(self._heap)
            yield Point(x, y), self._starting.pop((y, x))


def _range_through(active: list[Edge], p: Point) -> tuple[int, int]:
    def side(edge: Edge) -> mpq:
        """Positive where the edge passes to the right of p."""
        return turn(edge.low, edge.high, p)

    first = last = bisect_left(active, ZERO, key=side)
    while last < len(active) and side(active[last]) == 0:
        last += 1
    return first, last


def _merged(edges: list[Edge], events: _EventQueue) -> list[Edge]:
    """Order edges with one low end from left to right. Of those that overlap, the shortest takes all the weight."""
    if len(edges) < 2:
        return edges

    def direction(edge: Edge) -> mpq:
        return bearing(edge.low, edge.high)

    merged = []
    for _, parallel in groupby(sorted(edges, key=direction, reverse=True), key=direction):
        shortest, *others = sorted(parallel, key=lambda edge: _order(edge.high))
        for edge in others:
            shortest.weight += edge.weight
            if edge.high != shortest.high:
                events.add_edge(Edge(shortest.high, edge.high, edge.weight, edge.tag))
        merged.append(shortest)
    return merged


def _crossing(left: Edge, right: Edge) -> Point | None:
    """Where two neighbours change places, if that is before the end of both."""
    end_side = turn(right.low, right.high, left.high)
    if end_side >= 0 or turn(left.low, left.high, right.high) <= 0:
        return None
    start_side = turn(right.low, right.high, left.low)
    share = start_side / (start_side - end_side)  # the side is linear along `left`, and 0 at the crossing
    (x0, y0), (x1, y1) = left.low, left.high
    return Point(x0 + share * (x1 - x0), y0 + share * (y1 - y0))
