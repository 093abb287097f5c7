"""The horizontal decomposition of a domain. docs/reference/certificate.md has its terms and proofs."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import Polygon
from exactl1.exact.point import XY

_BL, _BR, _TL, _TR = map(attrgetter, ("bl", "br", "tl", "tr"))


@dataclass(slots=True, eq=False)
class Wall:
    """An edge that is not horizontal: x = base + slope · y, from `low` up to `high`."""

    low: XY
    high: XY
    base: mpq
    slope: mpq
    ring: int
    is_left: bool
    """Whether the domain lies to its right."""

    def x_at(self, y: mpq) -> mpq:
        return self.base + self.slope * y if self.slope else self.base


@dataclass(slots=True, eq=False)
class Trapezoid:
    """A part of the domain between two walls and two chords.

    Its bottom side lies on the chord `bottom`, at the height y0, and its top side on `top`, at y1.

    `bl`, `br`, `tl` and `tr` are the abscissae of its corners: bottom left, bottom right, top left and top right.
    """

    index: int
    left: Wall
    right: Wall
    bottom: int
    y0: mpq
    bl: mpq
    br: mpq
    top: int = field(init=False)
    y1: mpq = field(init=False)
    tl: mpq = field(init=False)
    tr: mpq = field(init=False)

    def polygon(self) -> Polygon:
        bottom = [(self.bl, self.y0), (self.br, self.y0)] if self.bl < self.br else [(self.bl, self.y0)]
        top = [(self.tr, self.y1), (self.tl, self.y1)] if self.tl < self.tr else [(self.tl, self.y1)]
        return bottom + top

    def chord(self, is_top: bool) -> int:
        return self.top if is_top else self.bottom

    def side(self, is_top: bool) -> tuple[mpq, mpq, mpq]:
        """The top or the bottom: the abscissae of its left and its right end, and its height."""
        return (self.tl, self.tr, self.y1) if is_top else (self.bl, self.br, self.y0)

    def contains(self, p: XY) -> bool:
        x, y = p
        return self.y0 <= y <= self.y1 and self.left.x_at(y) <= x <= self.right.x_at(y)


@dataclass(slots=True, eq=False)
class Chord:
    """A maximal horizontal segment through a vertex, with its trapezoids from left to right."""

    y: mpq
    below: list[Trapezoid]
    above: list[Trapezoid]

    def corners(self) -> list[mpq]:
        """The abscissae of its trapezoids' corners on it, in no order."""
        return [x for t in self.below for x in (t.tl, t.tr)] + [x for t in self.above for x in (t.bl, t.br)]

    def at(self, x: mpq) -> Iterator[Trapezoid]:
        """The trapezoids that hold the chord's point at x."""
        yield from self.meeting(x, x, is_above=True)
        yield from self.meeting(x, x, is_above=False)

    def meeting(self, left: mpq, right: mpq, is_above: bool) -> list[Trapezoid]:
        """The trapezoids above it, or below it, that hold one of its points from `left` to `right`."""
        if is_above:
            return self.above[bisect_left(self.above, left, key=_BR) : bisect_right(self.above, right, key=_BL)]
        return self.below[bisect_left(self.below, left, key=_TR) : bisect_right(self.below, right, key=_TL)]


class Location(NamedTuple):
    """A point of the domain with a trapezoid that holds it."""

    point: XY
    trapezoid: Trapezoid


class Decomposition(NamedTuple):
    """A domain, cut into trapezoids along its chords."""

    chords: list[Chord]
    """From bottom to top, and at equal heights from left to right."""
    trapezoids: list[Trapezoid]
    """In the order of their bottom chords, and on one chord from left to right."""
    touches: dict[XY, set[int]]
    """Each point where rings touch, themselves or each other, with those rings. The outer ring is number 0."""

    def beyond(self, t: Trapezoid, is_top: bool) -> list[Trapezoid]:
        """The trapezoids on the other side of t's top or bottom that reach between its ends, from the left."""
        left, right, _ = t.side(is_top)
        if is_top:
            above = self.chords[t.top].above
            return above[bisect_right(above, left, key=_BR) : bisect_left(above, right, key=_BL)]
        below = self.chords[t.bottom].below
        return below[bisect_right(below, left, key=_TR) : bisect_left(below, right, key=_TL)]

    def neighbours(self, t: Trapezoid) -> list[Trapezoid]:
        return self.beyond(t, is_top=False) + self.beyond(t, is_top=True)
