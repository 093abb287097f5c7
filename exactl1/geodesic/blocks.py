"""Blocks: groups of trapezoids that a distance map can pass over without looking inside.

Each block lies in a ball, so one distance, to the ball's center, bounds all distances to the block. In the plain
network each trapezoid is a block. The skeleton has larger ones, which are trees of trapezoids.

A tree is measured by *unfolding* it into the line of the chord from which it is entered. A point at the distance δ from
the abscissa a of that line is as far from any x as the farther of a - δ and a + δ. So a set of points unfolds into an
interval, and the farthest of them from x is as far as the farther end.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.exact.convex import HALF
from exactl1.geodesic.network import Link, Network, link_across

Unfolded = tuple[mpq, mpq]
"""The left and the right end."""


class Ball(NamedTuple):
    """The points within a geodesic distance of the point of a chord at x."""

    chord: int
    x: mpq
    radius: mpq


class Door(NamedTuple):
    """A chord from which a block is entered, and the link across the block's first trapezoid."""

    chord: int
    link: Link


class BlockNetwork(Network, ABC):
    """A block is a tree of trapezoids with one or two doors. Cones pass from door to door without looking into it.

    Blocks are numbered from 0. Threads may share a network: what it finds on demand is stored only when complete.
    """

    balls: Sequence[Ball]
    """For each block, a ball that holds it, centered on a door."""
    block_around: Mapping[int, int]
    """For each chord inside a block, that block."""
    block_of: Sequence[int]
    """For each trapezoid, by its index, its block."""
    _tight_balls: dict[int, list[Ball]]

    @abstractmethod
    def trapezoids(self, block: int) -> Sequence[Trapezoid]: ...

    @abstractmethod
    def doors(self, block: int) -> list[Door]: ...

    @abstractmethod
    def _find_tight_balls(self, block: int) -> list[Ball]: ...

    def tight_balls(self, block: int) -> list[Ball]:
        """For each door, the smallest ball that holds the block by way of that door. Few blocks are ever asked."""
        if (balls := self._tight_balls.get(block)) is None:
            balls = self._tight_balls[block] = self._find_tight_balls(block)
        return balls


class PlainNetwork(BlockNetwork):
    """The network in which each trapezoid is a block, with a link across it each way."""

    def __init__(self, decomposition: Decomposition) -> None:
        self._trapezoids = decomposition.trapezoids
        super().__init__([[]] * len(decomposition.chords))  # `connect` replaces each
        ups = [link_across(t, True) for t in self._trapezoids]
        for number, chord in enumerate(decomposition.chords):
            up = [ups[t.index] for t in chord.above]
            down = [ups[t.index].back_to(t.bottom) for t in chord.below]
            self.connect(number, up, down)
        self.balls = list(map(_corner_ball, self._trapezoids))
        self.block_around = {}
        self.block_of = range(len(self._trapezoids))
        self._tight_balls = {}

    def trapezoids(self, block: int) -> Sequence[Trapezoid]:
        return (self._trapezoids[block],)

    def doors(self, block: int) -> list[Door]:
        t = self._trapezoids[block]
        return [Door(t.bottom, link_across(t, True)), Door(t.top, link_across(t, False))]

    def _find_tight_balls(self, block: int) -> list[Ball]:
        t = self._trapezoids[block]
        return [ball_around(t.bottom, unfold(t, True)), ball_around(t.top, unfold(t, False))]


def ball_around(chord: int, unfolded: Unfolded) -> Ball:
    left, right = unfolded
    middle = (left + right) * HALF
    return Ball(chord, middle, right - middle)


def _corner_ball(t: Trapezoid) -> Ball:
    """A ball around the lower left corner: not the smallest, but found with the least arithmetic."""
    x = t.bl
    sideways = t.br - x if t.br > t.tr else t.tr - x  # how far the trapezoid reaches from x: to the right,
    if t.tl < x and x - t.tl > sideways:  # or to the left
        sideways = x - t.tl
    return Ball(t.bottom, x, sideways + (t.y1 - t.y0))


def unfold(t: Trapezoid, upwards: bool, behind: Unfolded | None = None) -> Unfolded:
    """The trapezoid, entered in this direction, with what is unfolded into the chord of its far side."""
    lo, hi, far_lo, far_hi = (t.bl, t.br, t.tl, t.tr) if upwards else (t.tl, t.tr, t.bl, t.br)
    left, right = (far_lo, far_hi) if behind is None else _through(far_lo, far_hi, *behind)
    height = t.y1 - t.y0
    return _through(lo, hi, left - height, right + height)


def union(a: Unfolded | None, b: Unfolded) -> Unfolded:
    if a is None:
        return b
    return (a[0] if a[0] < b[0] else b[0]), (a[1] if a[1] > b[1] else b[1])


def _through(lo: mpq, hi: mpq, left: mpq, right: mpq) -> Unfolded:
    """The side from lo to hi, with the interval behind it, for those who must pass through the side.

    From an x beyond hi, the way to `right` leads back to hi first. That is as long as the straight way to the mirror
    image of `right` in hi, which is hi - (right - hi). Likewise for lo.
    """
    if right > hi:
        mirrored = hi - (right - hi)
        left = mirrored if mirrored < left else left
    else:
        right = hi
    if left < lo:
        mirrored = lo + (lo - left)
        right = mirrored if mirrored > right else right
    else:
        left = lo
    return left, right
