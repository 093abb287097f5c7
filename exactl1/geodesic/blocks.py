"""A network whose trapezoids are gathered into blocks, and the plainest such: each trapezoid is a block."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.geodesic.balls import Ball, ball_around, corner_ball, unfold
from exactl1.geodesic.network import Link, Network, link_across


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
    def __init__(self, decomposition: Decomposition) -> None:
        self._trapezoids = decomposition.trapezoids
        super().__init__([[]] * len(decomposition.chords))  # `connect` replaces each
        ups = [link_across(t, True) for t in self._trapezoids]
        for number, chord in enumerate(decomposition.chords):
            up = [ups[t.index] for t in chord.above]
            down = [ups[t.index].back_to(t.bottom) for t in chord.below]
            self.connect(number, up, down)
        self.balls = list(map(corner_ball, self._trapezoids))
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
