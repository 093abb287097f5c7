"""Section 3.1: a triangulation of any valid domain by one sweep, with no new vertex and no triangle without area.

Vertices are taken by height, and at equal heights from left to right, so horizontal edges need no special case. The
sweep line crosses the domain in gaps between two edges. What a gap has not yet triangulated is bounded below by two
reflex chains, which rise from the lower ends of those edges to the gap's latest vertex. A new vertex cuts off the
triangles that it sees. An edge that a vertex touches ends there and starts again.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cmp_to_key
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, Ring, oriented_rings
from exactl1.exact.point import Point, turn

Triangle = tuple[int, int, int]
"""The numbers of three vertices, counter-clockwise."""
HalfEdge = tuple[int, int]
"""The numbers of two vertices, from the one to the other. It belongs to the triangle on its left."""
Polyline = tuple[Point, ...]
"""The vertices of a path. Unlike a `Ring`, it does not close."""


class Triangulation:
    """The triangles of a domain, by the numbers of their vertices."""

    def __init__(self, domain: Domain) -> None:
        rings = oriented_rings(domain)
        self.points = sorted({p for ring in rings for p in ring}, key=lambda p: (p.y, p.x))
        self.triangles = list(_sweep(self.points, _rising_edges(self.points, rings)))
        self.owner = {edge: k for k, triangle in enumerate(self.triangles) for edge in half_edges(triangle)}
        """The triangle on the left of each half-edge."""

    def beyond(self, edge: HalfEdge) -> int | None:
        """The triangle on the right of a half-edge, unless that is on the boundary."""
        start, end = edge
        return self.owner.get((end, start))

    def ring(self, vertices: Iterable[int]) -> Ring:
        return tuple(self.points[v] for v in vertices)

    def shore(self, vertices: Sequence[int]) -> Polyline:
        """The boundary of the domain on the right of a path of half-edges, where only dead ends lie between the two."""
        passed, ahead = [vertices[0]], list(reversed(vertices[1:]))  # the next vertex is the last of `ahead`
        while ahead:
            edge = passed[-1], ahead[-1]
            if (triangle := self.beyond(edge)) is None:
                passed.append(ahead.pop())
            else:  # go round the triangle, by its third vertex
                ahead.append(next(v for v in self.triangles[triangle] if v not in edge))
        return self.ring(passed)


def half_edges(triangle: Triangle) -> Iterator[HalfEdge]:
    return pairwise((*triangle, triangle[0]))


class _Flank(NamedTuple):
    """One side of a gap: the edge from `chain[0]` up to `end`, and the chain from there to the latest vertex."""

    chain: list[int]
    end: int

    def turn_to(self, p: Point, points: list[Point]) -> mpq:
        """Positive if p is left of the edge, and 0 if it is on its line."""
        return turn(points[self.chain[0]], points[self.end], p)


def _rising_edges(points: list[Point], rings: Sequence[Ring]) -> list[list[int]]:
    """For each vertex, the upper ends of the edges that start at it."""
    number = {p: k for k, p in enumerate(points)}
    ends: list[list[int]] = [[] for _ in points]
    for ring in rings:
        for edge in pairwise(number[p] for p in (*ring, ring[0])):
            ends[min(edge)].append(max(edge))
    return ends


def _sweep(points: list[Point], rising: list[list[int]]) -> Iterator[Triangle]:
    flanks: list[_Flank] = []  # from left to right; each gap has two
    for v, p in enumerate(points):
        start, stop = _gaps_at(points, flanks, p)
        for k in range(start, stop):
            yield from _cut_off(points, flanks[k].chain, v, on_left=k % 2 == 0)
        flanks[start:stop] = _flanks_after(points, flanks[start:stop], v, rising[v])


def _gaps_at(points: list[Point], flanks: list[_Flank], p: Point) -> tuple[int, int]:
    """The range of the flanks of the gaps that hold p."""
    start = stop = bisect_left(flanks, True, key=lambda flank: flank.turn_to(p, points) >= 0)
    while stop < len(flanks) and flanks[stop].turn_to(p, points) == 0:
        stop += 1
    return start - start % 2, stop + stop % 2  # widened to whole gaps


def _cut_off(points: list[Point], chain: list[int], v: int, on_left: bool) -> Iterator[Triangle]:
    """The triangles between v and the part of a chain that it sees. The chain then ends in v."""
    while len(chain) > 1:
        a, b = (chain[-2], chain[-1]) if on_left else (chain[-1], chain[-2])
        if turn(points[a], points[b], points[v]) <= 0:
            break
        yield a, b, v
        chain.pop()
    chain.append(v)


def _flanks_after(points: list[Point], met: list[_Flank], v: int, rising: list[int]) -> list[_Flank]:
    """What takes the place of the flanks `met` of the gaps that hold v. Only the outer two can pass it by."""
    p = points[v]
    passes_by = [flank.turn_to(p, points) != 0 for flank in met]
    touched = [flank for flank, passes in zip(met, passes_by) if not passes]
    ends = rising + [flank.end for flank in touched if flank.end != v]

    def clockwise(a: int, b: int) -> int:
        return 1 if turn(p, points[a], points[b]) > 0 else -1

    ends.sort(key=cmp_to_key(clockwise))
    before = met[:1] if met and passes_by[0] else []
    after = met[-1:] if met and passes_by[-1] else []
    return before + [_Flank([v], end) for end in ends] + after
