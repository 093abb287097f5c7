"""A valid domain, and what the rules ask about it: where a point is, whether a path is in it, which rings touch."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

from .convex import Point, Polygon, l1
from .reader import Rejected, at, show
from .sweep import DOWN, UP, Chord, Sweep, Trapezoid, edges


@dataclass(slots=True, eq=False)
class Piece:
    """A convex polygon with area, and a trapezoid that contains it."""

    trapezoid: Trapezoid
    corners: Polygon


@dataclass(slots=True, frozen=True)
class Located:
    """A point of the domain, and a trapezoid that holds it."""

    trapezoid: Trapezoid = field(compare=False)
    point: Point


def oriented(points: list[Point], is_outer: bool) -> list[Point]:
    ring = [point for before, point in zip(points[-1:] + points, points) if point != before]
    if len(ring) < 3:
        raise Rejected("domain", "the ring has fewer than three points")
    area = sum(px * qy - qx * py for (px, py), (qx, qy) in edges(ring))
    if area == 0:
        raise Rejected("domain", "the ring has the signed area 0")
    return ring if (area > 0) == is_outer else ring[::-1]


def dead_ends(chords: list[Chord]) -> dict[int, Trapezoid]:
    """Peel the leaves off the chord graph, until loops or one chord are left. Give each its one remaining trapezoid."""
    degrees = [len(below) + len(above) for below, above in chords]
    leaves = [chord for chord, degree in enumerate(degrees) if degree == 1]
    exits: dict[int, Trapezoid] = {}
    for leaf in leaves:  # the list grows as the peeling goes on
        for trapezoid in chords[leaf][DOWN] + chords[leaf][UP]:
            if (outer := trapezoid.other(leaf)) not in exits:
                exits[leaf] = trapezoid
                degrees[outer] -= 1
                if degrees[outer] == 1:
                    leaves.append(outer)
    return exits


class Domain:
    def __init__(self, outer: list[Point], holes: list[list[Point]]) -> None:
        self.rings = [at("outer", oriented, outer, True)]
        self.rings += [at(f"holes[{number}]", oriented, hole, False) for number, hole in enumerate(holes)]
        sweep = Sweep(self.rings)
        self.chords, self.trapezoids = sweep.chords, sweep.trapezoids
        self.pieces = [Piece(trapezoid, trapezoid.corners()) for trapezoid in self.trapezoids]
        self.spans = [trapezoid.span() for trapezoid in self.trapezoids]
        self.exits = dead_ends(self.chords)
        self.loops = [chord for chord in range(len(self.chords)) if chord not in self.exits]

    def locate(self, point: Point) -> Located:
        """The rule `source`. A scan will do: it costs much less than the map from the point."""
        for trapezoid in self.trapezoids:
            if trapezoid.sides[UP].y >= point[1] and trapezoid.holds(point):
                return Located(trapezoid, point)
        raise Rejected("source", f"the point {show(point)} is not in the domain")

    def beside(self, chord: int, way: int, x0: Fraction | None, x1: Fraction | None) -> list[Trapezoid]:
        """The trapezoids below or above the chord whose side on it has an abscissa from x0 to x1. None is no bound."""
        row = self.chords[chord][way]
        first = None if x0 is None else bisect_left(row, x0, key=lambda trapezoid: trapezoid.sides[1 - way].x1)
        last = None if x1 is None else bisect_right(row, x1, key=lambda trapezoid: trapezoid.sides[1 - way].x0)
        return row[first:last]

    def path(self, points: list[Point], start: Located, end: Located, claim: Fraction) -> None:
        """The rule `path`."""
        if points[:1] + points[-1:] != [start.point, end.point]:
            raise Rejected("path", f"it does not lead from {show(start.point)} to {show(end.point)}")
        if sum(l1(p, q) for p, q in pairwise(points)) != claim:
            raise Rejected("path", f"its length is not {show(claim)}")
        trapezoid = start.trapezoid
        for p, q in pairwise(points):
            point = p
            while point != q:
                if not (reached := self.advance(trapezoid, point, q)):
                    raise Rejected("path", f"the segment from {show(p)} to {show(q)} leaves the domain")
                trapezoid, point = reached.trapezoid, reached.point

    def advance(self, trapezoid: Trapezoid, start: Point, end: Point) -> Located | None:
        """From a point of the trapezoid straight towards the end, as far as one chord or one trapezoid leads."""
        (x0, y0), (x1, y1) = start, end
        for candidate in self.around(trapezoid, end if y0 == y1 else start):
            y = min(max(y1, candidate.sides[DOWN].y), candidate.sides[UP].y)
            ahead = end if y == y1 else (x0 + (x1 - x0) * (y - y0) / (y1 - y0), y)
            if ahead != start and candidate.holds(ahead):
                return Located(candidate, ahead)
        return None

    def around(self, trapezoid: Trapezoid, point: Point) -> list[Trapezoid]:
        """At the height of a side, the trapezoids of its chord that hold the point. Elsewhere, this trapezoid."""
        x, y = point
        for side in trapezoid.sides:
            if side.y == y:
                return self.beside(side.chord, DOWN, x, x) + self.beside(side.chord, UP, x, x)
        return [trapezoid]

    def is_isolated(self, number: int) -> bool:
        """Edges of a valid domain meet only where one has a vertex, so count the rings that pass each vertex."""
        passes: dict[Point, list[int]] = defaultdict(list)  # keyed by (y, x), so as to sort by height
        for index, ring in enumerate(self.rings):
            for x, y in ring:
                passes[y, x].append(index)
        vertices = sorted(passes)
        for index, ring in enumerate(self.rings):
            for (px, py), (qx, qy) in edges(ring):
                if py == qy:
                    first, last = bisect_right(vertices, (py, min(px, qx))), bisect_left(vertices, (py, max(px, qx)))
                    for vertex in vertices[first:last]:
                        passes[vertex].append(index)
        for trapezoid in self.trapezoids:  # a vertex inside a wall ends the trapezoid of that wall
            top = trapezoid.sides[UP]
            for wall, x in (trapezoid.left, top.x0), (trapezoid.right, top.x1):
                if wall.top > top.y:
                    passes[top.y, x].append(wall.ring)
        return all(len(rings) == 1 for rings in passes.values() if number in rings)
