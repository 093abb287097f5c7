"""A valid domain, and what the rules ask about it: where a point is, whether a path is in it, which rings touch."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from .convex import Point, Polygon, l1
from .reader import Node, show
from .sweep import DOWN, UP, Sweep, Trapezoid, edges


@dataclass(slots=True, eq=False)
class Piece:
    """A convex polygon with area, and a trapezoid that contains it."""

    trapezoid: Trapezoid
    corners: Polygon


@dataclass(slots=True)
class Located:
    """A point of the domain, and a trapezoid that holds it."""

    trapezoid: Trapezoid
    point: Point


def read_ring(node: Node, is_outer: bool) -> list[Point]:
    points = node.points()
    ring = [point for before, point in zip(points[-1:] + points, points) if point != before]
    if len(ring) < 3:
        raise node.refuse("domain", "the ring has fewer than three points")
    area = sum(px * qy - qx * py for (px, py), (qx, qy) in edges(ring))
    if area == 0:
        raise node.refuse("domain", "the ring has the signed area 0")
    return ring if (area > 0) == is_outer else ring[::-1]


class Domain:
    def __init__(self, node: Node) -> None:
        outer, holes = node.fields("outer", "holes")
        self.rings = [read_ring(outer, True)] + [read_ring(hole, False) for hole in holes.items()]
        self.x0, self.x1 = min(self.rings[0])[0], max(self.rings[0])[0]
        sweep = Sweep()
        sweep.run(self.rings)
        self.chords, self.trapezoids = sweep.chords, sweep.trapezoids
        self.pieces = [Piece(trapezoid, trapezoid.corners()) for trapezoid in self.trapezoids]

    def locate(self, node: Node) -> Located:
        """The rule `source`. A scan will do: it costs much less than the map from the point."""
        point = node.point()
        for trapezoid in self.trapezoids:
            if trapezoid.sides[UP].y >= point[1] and trapezoid.holds(point):
                return Located(trapezoid, point)
        raise node.refuse("source", f"the point {show(point)} is not in the domain")

    def beside(self, chord: int, way: int, x0: Fraction, x1: Fraction) -> list[Trapezoid]:
        """The trapezoids below or above the chord whose side on it has an abscissa from x0 to x1."""
        row = self.chords[chord][way]
        first = bisect_left(row, x0, key=lambda trapezoid: trapezoid.sides[1 - way].x1)
        return row[first : bisect_right(row, x1, key=lambda trapezoid: trapezoid.sides[1 - way].x0)]

    def around(self, trapezoid: Trapezoid, point: Point) -> list[Trapezoid]:
        """The trapezoids that hold the point, if it is in this one or on one of its chords; otherwise none."""
        x, y = point
        for side in trapezoid.sides:
            if side.y == y:
                return self.beside(side.chord, DOWN, x, x) + self.beside(side.chord, UP, x, x)
        return [trapezoid] if trapezoid.holds(point) else []

    def follow(self, trapezoid: Trapezoid, start: Point, end: Point) -> Trapezoid | None:
        """From a trapezoid that holds the start to one that holds the end; None if the segment leaves the domain."""
        if start[1] == end[1]:
            return next(iter(self.around(trapezoid, end)), None)
        way, nearer = (UP, min) if start[1] < end[1] else (DOWN, max)
        slope, point = (end[0] - start[0]) / (end[1] - start[1]), start
        while point != end:
            for candidate in self.around(trapezoid, point):
                y = nearer(candidate.sides[way].y, end[1])
                if y != point[1] and candidate.holds(ahead := (start[0] + slope * (y - start[1]), y)):
                    trapezoid, point = candidate, ahead
                    break
            else:
                return None
        return trapezoid

    def path(self, node: Node, start: Located, end: Located, claim: Fraction) -> None:
        """The rule `path`."""
        points = node.points()
        if not points or points[0] != start.point or points[-1] != end.point:
            raise node.refuse("path", f"it does not lead from {show(start.point)} to {show(end.point)}")
        trapezoid, length = start.trapezoid, node.number(0, 1)
        for p, q in pairwise(points):
            reached = self.follow(trapezoid, p, q)
            if reached is None:
                raise node.refuse("path", f"the segment from {show(p)} to {show(q)} leaves the domain")
            trapezoid, length = reached, length + l1(p, q)
        if length != claim:
            raise node.refuse("path", f"its length is {show(length)}, not {show(claim)}")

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
