"""Heights: functions h on pieces with d(s, t) <= h(A) + h(B) for all s in A and t in B."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from gmpy2 import mpq

from exactl1.domain import announce
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import HALF, Polygon
from exactl1.geodesic.cones import farthest
from exactl1.geodesic.distance_map import Bracket, DistanceMap
from exactl1.solvers.pruned.steps import Average, Pivot

_WORTH_BRACKETS = 100
"""On shorter sides, rough bounds decide too little."""


@dataclass(frozen=True, slots=True, eq=False)
class Offcut:
    """What cuts have left of a trapezoid."""

    trapezoid: Trapezoid
    shape: Polygon

    def polygon(self) -> Polygon:
        return self.shape


Piece = Trapezoid | Offcut
Sides = tuple[list[Piece], list[Piece]]
"""The two lists of pieces of a task. Neither has two pieces of one trapezoid."""
_P = TypeVar("_P", bound=Piece)


def trapezoid_of(piece: Piece) -> Trapezoid:
    return piece.trapezoid if isinstance(piece, Offcut) else piece


class Height(dict[Piece, mpq]):
    """The height of the rule `pivot` for one map, or of `average` for two. Each value is computed once."""

    def __init__(self, *maps: DistanceMap) -> None:
        self.maps = maps
        points = [distances.source.point for distances in maps]
        self.step = Pivot(*points) if len(maps) == 1 else Average(*points)

    def __missing__(self, piece: Piece) -> mpq:
        t, polygon = trapezoid_of(piece), piece.polygon()
        if len(self.maps) == 1:
            value = farthest(self.maps[0].fresh_cones(t), polygon).value
        else:
            first, second = ([cone.on(polygon) for cone in distances.cones(t)] for distances in self.maps)
            value = min([max([u + v for u, v in zip(us, vs)]) for us in first for vs in second]) / 2
        self[piece] = value
        return value

    def announce(self, *, everywhere: bool = False) -> None:
        for distances in self.maps:
            announce.source(distances.source.point, everywhere=everywhere)

    def top(self, side: Sequence[Piece]) -> Location:
        """A point of the highest piece, as far from the first source as any there."""
        piece = self.highest(side)
        t = trapezoid_of(piece)
        return Location(farthest(self.maps[0].cones(t), piece.polygon()).point, t)

    def remaining(self, sides: Sides, limit: mpq) -> Sides:
        """The pieces that have a partner on the other side with which their heights exceed the limit."""
        s, t = sides
        kept = self.above(s, limit - self[self.highest(t)])
        return kept, kept if s is t else self.above(t, limit - self[self.highest(s)])

    def above(self, side: Sequence[_P], limit: mpq) -> list[_P]:
        if len(side) < _WORTH_BRACKETS:
            return [piece for piece in side if self[piece] > limit]
        brackets = zip(side, self._brackets(side))
        return [piece for piece, (low, high) in brackets if low > limit or (high > limit and self[piece] > limit)]

    def highest(self, side: Sequence[Piece]) -> Piece:
        if len(side) >= _WORTH_BRACKETS:
            brackets = self._brackets(side)
            reached = max([low for low, _ in brackets])
            side = [piece for piece, (_, high) in zip(side, brackets) if high >= reached]
        return max(side, key=self.__getitem__)

    def _brackets(self, side: Sequence[Piece]) -> list[Bracket]:
        """Rough bounds on the heights, which spare most of them on a long side.

        An `average` takes one cone of each map. A block is a tree, so the way from its door is one such cone.
        """
        trapezoids = list(map(trapezoid_of, side))
        if len(self.maps) == 1:
            return self.maps[0].brackets(trapezoids)
        first, second = (distances.brackets(trapezoids) for distances in self.maps)
        return [((a + c) * HALF, (b + d) * HALF) for (a, b), (c, d) in zip(first, second)]
