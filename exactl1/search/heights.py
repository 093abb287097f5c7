"""The pieces of a cover of pairs, and their heights.

A *height* is a function h on pieces with d(s, t) <= h(A) + h(B) for all s in a piece A and t in a piece B. On a
part with a surplus, the height is taken less that function, and so bounds d(s, t) less the surplus at s.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import TypeVar

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import HALF, ZERO, Linear, Peak, Polygon, highest, split
from exactl1.exact.point import XY
from exactl1.geodesic.cones import Cone, farthest, slabs
from exactl1.geodesic.distance_map import Bracket, DistanceMap
from exactl1.search.bounds import SearchListener
from exactl1.search.steps import Average, Offcut, Part, Pivot

_WORTH_BRACKETS = 100
"""From this many pieces on, a side is first sorted out by rough bounds. On shorter sides they decide too little."""

Piece = Trapezoid | Offcut
Sides = tuple[list[Piece], list[Piece]]
"""The two lists of pieces of a task. Two pieces of a list share a trapezoid only if they are different parts."""
_P = TypeVar("_P", bound=Piece)


def trapezoid_of(piece: Piece) -> Trapezoid:
    return piece.trapezoid if isinstance(piece, Offcut) else piece


def surplus_of(piece: Piece) -> Linear | None:
    return piece.surplus if isinstance(piece, Part) else None


def surplus_at(piece: Piece, p: XY) -> mpq:
    surplus = surplus_of(piece)
    return surplus.at(p) if surplus else ZERO


def less_surplus(values: list[mpq], surplus: Linear | None, corners: Polygon) -> list[mpq]:
    """The values at the corners, less the surplus there."""
    if surplus is None:
        return values
    a, b, c = surplus
    return [value - a * x - b * y - c for value, (x, y) in zip(values, corners)]


def cut_all(side: list[Piece], line: Linear) -> tuple[list[Piece], list[Piece]]:
    """The pieces where the line's function is at most 0, and those where it is at least 0."""
    lower: list[Piece] = []
    upper: list[Piece] = []
    for piece in side:
        below, above = split(piece.polygon(), line)
        if below and above:
            lower.append(_reduced(piece, below))
            upper.append(_reduced(piece, above))
        else:
            (lower if below else upper).append(piece)
    return lower, upper


def _reduced(piece: Piece, shape: Polygon) -> Offcut:
    return replace(piece, shape=shape) if isinstance(piece, Part) else Offcut(trapezoid_of(piece), shape)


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
            t, polygon, surplus = trapezoid_of(piece), piece.polygon(), surplus_of(piece)
            first, second = self.maps
            return min([_largest_sum(a, b, polygon, surplus) for a in first.cones(t) for b in second.cones(t)]) * HALF
        if isinstance(piece, Offcut):
            return _peak(self.maps[0], piece).value
        return self.maps[0].max_distance(piece)

    def tell(self, listener: SearchListener, *, everywhere: bool = False) -> None:
        for distances in self.maps:
            listener.expect_map(distances.source.point, everywhere=everywhere)

    def top(self, piece: Piece) -> Location:
        """A point at which the piece has its height."""
        t, polygon, surplus = trapezoid_of(piece), piece.polygon(), surplus_of(piece)
        if len(self.maps) == 1:
            return Location(_peak(self.maps[0], piece).point, t)
        first, second = self.maps
        a, b = min(
            product(first.cones(t), second.cones(t)),
            key=lambda cones: _largest_sum(cones[0], cones[1], polygon, surplus),
        )
        means = less_surplus([(a.at(p) + b.at(p)) * HALF for p in polygon], surplus, polygon)
        return Location(polygon[means.index(max(means))], t)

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

    def trapezoids_above(self, limit: mpq) -> list[Trapezoid]:
        """All trapezoids of the domain that are higher than the limit. This must be the height of a pivot."""
        return self.above(list(self.maps[0].beyond(limit)), limit)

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
        brackets = self.maps[0].brackets(trapezoids)
        if len(self.maps) == 2:
            second = self.maps[1].brackets(trapezoids)
            brackets = [((a + c) * HALF, (b + d) * HALF) for (a, b), (c, d) in zip(brackets, second)]
        if isinstance(side[0], Part):
            return [(self[part],) * 2 if surplus_of(part) else bracket for part, bracket in zip(side, brackets)]
        return brackets


def _peak(distances: DistanceMap, piece: Piece) -> Peak:
    """The maximum over the piece of the distance less the surplus."""
    cones, polygon, surplus = distances.cones(trapezoid_of(piece)), piece.polygon(), surplus_of(piece)
    if surplus is None:
        return farthest(cones, polygon)
    # Each cone less the surplus is convex. So one that is the least of the cones at its highest corner peaks there.
    tables = [less_surplus(cone.on(polygon), surplus, polygon) for cone in cones]
    at_a_corner = Peak(*max(zip(map(min, zip(*tables)), polygon)))
    if at_a_corner.value == min(map(max, tables)):
        return at_a_corner
    return max(highest([f.minus(surplus) for f in linears], slab) for slab, linears in slabs(cones, polygon))


def _largest_sum(first: Cone, second: Cone, polygon: Polygon, surplus: Linear | None) -> mpq:
    """Twice the maximum of the cones' mean less the surplus."""
    (ax, ay, v), (bx, by, w) = first, second
    sums = [abs(x - ax) + abs(x - bx) + abs(y - ay) + abs(y - by) for x, y in polygon]
    if surplus is not None:
        sums = [total - 2 * surplus.at(p) for total, p in zip(sums, polygon)]
    return v + w + max(sums)
