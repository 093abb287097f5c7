"""Polygons from loose segments and hole points, with the meaning that Triangle gives them.

Triangle's region is what the segments enclose, less each face that holds a hole point. The segments bound polygons when
each has the region on exactly one side; then the region is where a ray crosses an odd number of them. One sweep finds
that side for each segment and the neighbour to the left of each segment and hole point. Segments are then linked into
the rings around the outside and around each hole. Whether the rings are valid is left to `Domain`.
"""

from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cmp_to_key
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.errors import DomainError
from exactl1.exact.convex import ZERO, signed_area
from exactl1.exact.point import Point, turn

_NO_POLYGON = "this is a planar graph, not a polygon"


class Segment(NamedTuple):
    start: Point
    end: Point
    line: int


class Seed(NamedTuple):
    point: Point
    line: int


@dataclass(eq=False, slots=True)
class _Edge:
    """The sweep meets `low` first: it goes by y and then by x, as if the plane were slightly tilted."""

    low: Point
    high: Point
    line: int
    rising: bool = False
    """Whether it runs from low to high when the region is on its left."""
    neighbour: "_Edge | None" = None
    sequel: "_Edge" = field(init=False)
    loop: "_Loop | None" = None

    def side(self, p: Point) -> mpq:
        """Positive where the edge passes to the right of p."""
        return turn(self.low, self.high, p)

    def ends(self) -> tuple[Point, Point]:
        return (self.low, self.high) if self.rising else (self.high, self.low)

    def fault(self, cause: str) -> DomainError:
        return DomainError(f"line {self.line}: the segment from {self.low} to {self.high} {cause}")


@dataclass(eq=False, slots=True)
class _Loop:
    points: list[Point]
    first: _Edge
    is_hole: bool
    parent: "_Loop | None"
    """The loop right around it."""


def polygons(segments: list[Segment], seeds: list[Seed]) -> list[list[list[Point]]]:
    """Each polygon as its outer ring and then its holes."""
    stars = _stars(segments)
    edges, seed_neighbours = _sweep(stars, seeds)
    for p, star in stars.items():
        _link(p, star)
    loops = [_trace(edge) for edge in edges if edge.loop is None]
    _match_holes(loops, seed_neighbours)
    rings = {loop: [loop.points] for loop in loops if not loop.is_hole}
    for loop in loops:
        if loop.is_hole:
            if loop.parent not in rings:
                raise loop.first.fault("is on a ring that crosses another")
            rings[loop.parent].append(loop.points)
    return list(rings.values())


def _order(p: Point) -> tuple[mpq, mpq]:
    return p.y, p.x


def _stars(segments: list[Segment]) -> dict[Point, list[_Edge]]:
    """The edges at each vertex. As in Triangle, a repeated segment counts once, and one without length not at all."""
    stars: dict[Point, list[_Edge]] = {}
    seen = set()
    for start, end, line in segments:
        low, high = sorted((start, end), key=_order)
        if low != high and (low, high) not in seen:
            seen.add((low, high))
            edge = _Edge(low, high, line)
            stars.setdefault(low, []).append(edge)
            stars.setdefault(high, []).append(edge)
    for p, star in stars.items():
        if len(star) == 1:
            raise star[0].fault(f"has a loose end at {p}: {_NO_POLYGON}")
        if len(star) % 2:
            raise star[-1].fault(f"is one of {len(star)} that meet at {p}: {_NO_POLYGON}")
    return stars


def _sweep(stars: dict[Point, list[_Edge]], seeds: list[Seed]) -> tuple[list[_Edge], list[tuple[Seed, _Edge]]]:
    """The edges in the order in which they start, from left to right; and each seed with the edge to its left."""
    seed_at = {seed.point: seed for seed in seeds}
    active: list[_Edge] = []
    started, neighbours = [], []
    for p in sorted(stars.keys() | seed_at.keys(), key=_order):
        start = end = bisect_left(active, ZERO, key=lambda edge: edge.side(p))
        while end < len(active) and not active[end].side(p):
            end += 1
        through = active[start:end]
        if p in seed_at:
            if through or p in stars:
                raise DomainError(f"line {seed_at[p].line}: the hole point {p} lies on a segment, not inside a hole")
            neighbours += [(seed_at[p], active[start - 1])] if start else []
            continue
        for edge in stars[p]:
            if edge.high == p and edge not in through:
                raise edge.fault("crosses another, or others cross beside it")
        onward = [edge for edge in through if edge.high != p] + [edge for edge in stars[p] if edge.low == p]
        active[start:end] = _clockwise(p, onward)
        for k in range(start, start + len(onward)):
            if (edge := active[k]).low == p:
                edge.rising, edge.neighbour = k % 2 == 1, active[k - 1] if k else None
                started.append(edge)
    return started, neighbours


def _clockwise(p: Point, edges: list[_Edge]) -> list[_Edge]:
    """Sort edges that leave p within a half-plane."""

    def compare(a: _Edge, b: _Edge) -> int:
        return 1 if turn(p, a.low if a.high == p else a.high, b.low if b.high == p else b.high) > 0 else -1

    return sorted(edges, key=cmp_to_key(compare))


def _trace(first: _Edge) -> _Loop:
    """Follow the border of the empty face to the right of the first edge."""
    loop = _Loop([], first, False, None)
    edge = first
    while edge.loop is None:
        edge.loop = loop
        loop.points.append(edge.ends()[0])
        edge = edge.sequel
    loop.is_hole = signed_area(loop.points) < 0
    if beside := first.neighbour and first.neighbour.loop:
        loop.parent = beside.parent if beside.is_hole == loop.is_hole else beside
    return loop


def _link(p: Point, star: list[_Edge]) -> None:
    """An edge that arrives at p goes on with the next one counter-clockwise, which must leave p."""
    if len(star) > 2:
        star = [e for later in (True, False) for e in _clockwise(p, [e for e in star if (e.low == p) == later])]
    for edge, sequel in zip(star, star[-1:] + star):
        if (edge.ends()[1] == p) != (sequel.ends()[0] == p):
            raise edge.fault(f"meets another at {p}, and one of them crosses or overlaps a third")
        if edge.ends()[1] == p:
            edge.sequel = sequel


def _match_holes(loops: list[_Loop], neighbours: list[tuple[Seed, _Edge]]) -> None:
    marked = set()
    for seed, edge in neighbours:
        if not edge.rising:
            raise DomainError(
                f"line {seed.line}: the hole point {seed.point} removes a face next to another empty one: {_NO_POLYGON}"
            )
        marked.add(edge.loop if edge.loop is None or edge.loop.is_hole else edge.loop.parent)
    for loop in loops:
        if loop.is_hole and loop not in marked:
            raise loop.first.fault(
                f"is on an inner ring without a hole point, so it has the region on both sides: {_NO_POLYGON}. "
                "If the ring bounds a hole, list a point inside it"
            )
