"""Distances by a visibility graph, in `Fraction`s and with nothing of the package: the tests' second opinion.

A shortest path can be pulled taut, and then bends only at vertices.
"""

import heapq
from fractions import Fraction
from itertools import combinations, pairwise


def exact(value):
    """An `int` where that will do, since it is much faster."""
    value = Fraction(value) if isinstance(value, str) else Fraction(int(value.numerator), int(value.denominator))
    return int(value) if value.denominator == 1 else value


def point(p):
    return exact(p[0]), exact(p[1])


def turn(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def on_segment(p, a, b):
    return min(a, b) <= p <= max(a, b) and turn(a, b, p) == 0


def l1(p, q):
    return abs(p[0] - q[0]) + abs(p[1] - q[1])


class Brute:
    def __init__(self, outer, holes=()):
        rings = [[point(p) for p in ring] for ring in [outer, *holes]]
        self.edges = [(a, b) for ring in rings for a, b in zip(ring, ring[1:] + ring[:1]) if a != b]
        self.vertices = sorted({a for a, _ in self.edges})
        self.neighbours = {v: [] for v in self.vertices}
        for a, b in combinations(self.vertices, 2):
            if self.sees(a, b):
                self.neighbours[a].append(b)
                self.neighbours[b].append(a)
        self._views, self._trees = {}, {}

    def contains(self, p):
        p = point(p)
        if any(on_segment(p, a, b) for a, b in self.edges):
            return True
        return (
            sum((a[1] > p[1]) != (b[1] > p[1]) and (turn(a, b, p) > 0) == (b[1] > a[1]) for a, b in self.edges) % 2 == 1
        )

    def sees(self, p, q):
        """Whether the segment lies in the closed domain."""
        p, q = point(p), point(q)
        stops = sorted([p, q, *(v for v in self.vertices if on_segment(v, p, q))])
        return all(self._clear(u, v) for u, v in pairwise(stops))

    def _clear(self, p, q):
        """As `sees`, for a segment with no vertex between its ends."""
        if any(turn(p, q, a) * turn(p, q, b) < 0 and turn(a, b, p) * turn(a, b, q) < 0 for a, b in self.edges):
            return False
        return self.contains((Fraction(p[0] + q[0], 2), Fraction(p[1] + q[1], 2)))

    def _view(self, p):
        if p not in self._views:
            self._views[p] = [v for v in self.vertices if self.sees(p, v)]
        return self._views[p]

    def _tree(self, p):
        if p not in self._trees:
            done, heap = {}, sorted((l1(p, v), v) for v in self._view(p))
            while heap:
                d, v = heapq.heappop(heap)
                if v not in done:
                    done[v] = d
                    for u in self.neighbours[v]:
                        heapq.heappush(heap, (d + l1(u, v), u))
            self._trees[p] = done
        return self._trees[p]

    def distance(self, p, q):
        p, q = point(p), point(q)
        if self.sees(p, q):
            return l1(p, q)
        return min(self._tree(p)[v] + l1(v, q) for v in self._view(q))
