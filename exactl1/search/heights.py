"""The pieces of a cover of pairs, and their heights.

A *height* is a function h on pieces with d(s, t) <= h(A) + h(B) for all s in a piece A and t in a piece B.
"""

from collections.abc import Sequence
from itertools import product
from typing import TypeVar

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import HALF, Linear, Polygon, split
from exactl1.geodesic.cones import Cone, farthest
from exactl1.geodesic.distance_map import Bracket, DistanceMap
from exactl1.search.bounds import SearchListener
from exactl1.search.steps import Average, Offcut, Pivot

_WORTH_BRACKETS = 100
"""From this many pieces on, a side is first sorted out by rough bounds. On shorter sides they decide too little."""

Piece = Trapezoid | Offcut
Sides = tuple[list[Piece], list[Piece]]
"""The two lists of pieces of a task. Neither has two pieces of one trapezoid."""
_P = TypeVar("_P", bound=Piece)


def trapezoid_of(piece: Piece) -> Trapezoid:
    return piece.trapezoid if isinstance(piece, Offcut) else piece


def cut_all(side: list[Piece], line: Linear) -> tuple[list[Piece], list[Piece]]:
    """The pieces where the line's function is at most 0, and those where it is at least 0."""
    lower: list[Piece] = []
    upper: list[Piece] = []
    for piece in side:
        below, above = split(piece.polygon(), line)
        if below and above:
            lower.append(Offcut(trapezoid_of(piece), below))
            upper.append(Offcut(trapezoid_of(piece), above))
        else:
            (lower if below else upper).append(piece)
    return lower, upper


class Height:
    """The height of the rule `pivot` for one map, or of `average` for two. Each value is computed once."""

    def __init__(self, *maps: DistanceMap) -> None:
        self.maps = maps
        points = [distances.source.point for distances in maps]
        self.step = Pivot(*points) if len(maps) == 1 else Average(*points)
        self._values: dict[Piece, mpq] = {}

    def __getitem__(self, piece: Piece) -> mpq:
        if (value := self._values.get(piece)) is None:
            value = self._values[piece] = self._compute(piece)
        return value

    def _compute(self, piece: Piece) -> mpq:
        if len(self.maps) == 2:
            t, polygon = trapezoid_of(piece), piece.polygon()
            first, second = self.maps
            return min([_largest_sum(a, b, polygon) for a in first.cones(t) for b in second.cones(t)]) * HALF
        if isinstance(piece, Offcut):
            return farthest(self.maps[0].cones(piece.trapezoid), piece.shape).value
        return self.maps[0].max_distance(piece)

    def tell(self, listener: SearchListener, *, everywhere: bool = False) -> None:
        for distances in self.maps:
            listener.expect_map(distances.source.point, everywhere=everywhere)

    def top(self, side: Sequence[Piece]) -> Location:
        """A point at which the highest piece has its height."""
        piece = self.highest(side)
        t, polygon = trapezoid_of(piece), piece.polygon()
        if len(self.maps) == 1:
            return Location(farthest(self.maps[0].cones(t), polygon).point, t)
        first, second = self.maps
        a, b = min(product(first.cones(t), second.cones(t)), key=lambda ab: _largest_sum(ab[0], ab[1], polygon))
        return Location(max(polygon, key=lambda p: a.at(p) + b.at(p)), t)

    def largest(self, side: Sequence[Piece]) -> mpq:
        return self[self.highest(side)]

    def bound(self, sides: Sides) -> mpq:
        """No point of one side is farther than this from a point of the other."""
        return self.largest(sides[0]) + self.largest(sides[1])

    def remaining(self, sides: Sides, limit: mpq) -> Sides:
        """The pieces that have a partner on the other side with which their heights exceed the limit."""
        s, t = sides
        kept = self.above(s, limit - self.largest(t))
        return kept, kept if s is t else self.above(t, limit - self.largest(s))

    def above(self, side: Sequence[_P], limit: mpq) -> list[_P]:
        if not self._brackets_pay(side):
            return [piece for piece in side if self[piece] > limit]
        brackets = zip(side, self._brackets(side))
        return [piece for piece, (low, high) in brackets if low > limit or (high > limit and self[piece] > limit)]

    def highest(self, side: Sequence[Piece]) -> Piece:
        if self._brackets_pay(side):
            brackets = self._brackets(side)
            reached = max([low for low, _ in brackets])
            side = [piece for piece, (_, high) in zip(side, brackets) if high >= reached]
        return max(side, key=self.__getitem__)

    def _brackets_pay(self, side: Sequence[Piece]) -> bool:
        return len(side) >= _WORTH_BRACKETS and any(distances.has_large_blocks for distances in self.maps)

    def _brackets(self, side: Sequence[Piece]) -> list[Bracket]:
        """Rough bounds on the heights, which spare most of them on a long side.

        An `average` takes one cone of each map. A block is a tree, so the way from its door is one such cone.
        """
        trapezoids = list(map(trapezoid_of, side))
        if len(self.maps) == 1:
            return self.maps[0].brackets(trapezoids)
        first, second = (distances.brackets(trapezoids) for distances in self.maps)
        return [((a + c) * HALF, (b + d) * HALF) for (a, b), (c, d) in zip(first, second)]


def _largest_sum(first: Cone, second: Cone, polygon: Polygon) -> mpq:
    (ax, ay, v), (bx, by, w) = first, second
    return v + w + max([abs(x - ax) + abs(x - bx) + abs(y - ay) + abs(y - by) for x, y in polygon])
