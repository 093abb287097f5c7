"""Euclidean shortest paths in a domain. Their lengths are sums of square roots, so they are enclosed between rationals.

Dijkstra's algorithm runs on the visibility graph, with each length rounded down. The least sum that it finds is at most
the distance. The same path with each length rounded up is at least the distance.
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, derived
from exactl1.errors import InternalError
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY
from exactl1.oracle.visibility import Visibility


class Enclosure(NamedTuple):
    """Two rationals between which a length lies. They are equal if it is known exactly."""

    lower: mpq
    upper: mpq


class Route(NamedTuple):
    """A path in the domain. Both its length and the distance of its ends lie in the enclosure."""

    corners: list[XY]
    enclosure: Enclosure


def path_length(corners: Iterable[XY], bits: int) -> Enclosure:
    """The length of a path, with a relative error of at most 2 ** -bits. A rational length is exact."""
    steps = [_segment_length(p, q, bits) for p, q in pairwise(corners)]
    return Enclosure(sum((step.lower for step in steps), ZERO), sum((step.upper for step in steps), ZERO))


def shortest_route(domain: Domain, source: XY, target: XY, bits: int) -> Route:
    """A shortest path between two points of the domain, up to a relative error of 2 ** -bits."""
    graph = derived(domain, _Graph)
    before_the_target = graph.visibility.seen_from(target, source)
    came_from: dict[XY, XY] = {}
    waiting = [(ZERO, source, source)]
    while waiting:
        length, p, previous = heappop(waiting)
        if p in came_from:
            continue
        came_from[p] = previous
        if p == target:
            corners = [target]
            while corners[-1] != source:
                corners.append(came_from[corners[-1]])
            return Route(corners[::-1], path_length(corners, bits))
        steps = _steps(p, graph.visibility.seen_from(p, target), bits) if p == source else graph.steps(p, bits)
        for q, step in [*steps, *_steps(p, [target] if p in before_the_target else [], bits)]:
            if q not in came_from:
                heappush(waiting, (length + step, q, p))
    raise InternalError("the visibility graph does not join two points of the domain")


class _Graph:
    """The steps from bend to bend, each with its length rounded down. They are found when they are first needed."""

    def __init__(self, domain: Domain) -> None:
        self.visibility = Visibility(domain)
        self._steps: dict[tuple[XY, int], list[tuple[XY, mpq]]] = {}

    def steps(self, bend: XY, bits: int) -> list[tuple[XY, mpq]]:
        if (bend, bits) not in self._steps:
            self._steps[bend, bits] = _steps(bend, self.visibility.onward_from(bend), bits)
        return self._steps[bend, bits]


def _steps(p: XY, ends: Iterable[XY], bits: int) -> list[tuple[XY, mpq]]:
    return [(q, _segment_length(p, q, bits).lower) for q in ends]


def _segment_length(p: XY, q: XY, bits: int) -> Enclosure:
    # sqrt(n / d) = sqrt(n · d · 4 ** bits) / (d · 2 ** bits), and that root is 0 or at least 2 ** bits.
    square = (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2
    n, d = int(square.numerator), int(square.denominator)
    root = isqrt(radicand := n * d << 2 * bits)
    return Enclosure(mpq(root, d << bits), mpq(root if root * root == radicand else root + 1, d << bits))
