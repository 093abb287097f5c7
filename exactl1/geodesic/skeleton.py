"""The skeleton: a network with the same distances as the chord graph, and far fewer nodes.

Its nodes are the junctions of the 3-regular reduction, and further chords that keep the blocks small. What lies between
junctions is a block, and acts on a cone as a single link: the paper's open or closed hourglass. A map then costs time
in proportion to the holes plus the root of the size, and looks into a block only when it is asked about it.
"""

from collections.abc import Sequence
from math import isqrt
from typing import NamedTuple

from exactl1.domain.trapezoids import Chord, Decomposition, Trapezoid
from exactl1.geodesic.blocks import Ball, BlockNetwork, Door, Unfolded, ball_around, unfold, union
from exactl1.geodesic.junctions import find_junctions
from exactl1.geodesic.network import Link, link_across, link_along, links_from

_Step = tuple[Trapezoid, bool]
"""A trapezoid, and whether it is crossed upwards."""


class _Walk(NamedTuple):
    """A block as seen from one of its doors."""

    steps: list[_Step]
    """All its trapezoids, each after the one that leads to it."""
    through: list[_Step]
    """The way to the other door; empty if there is none."""


class _Block(NamedTuple):
    trapezoids: list[Trapezoid]
    entries: list[_Step]
    """The first step from each door."""


class _Links(dict[int, list[Link]]):
    """The links of each chord. Those of a chord inside a block are made when a cone first comes to it."""

    def __init__(self, chords: list[Chord]) -> None:
        self._chords = chords

    def __missing__(self, chord: int) -> list[Link]:
        links = self[chord] = links_from(self._chords[chord])
        return links


class Skeleton(BlockNetwork):
    """The network whose links lead from junction to junction, each through a whole block."""

    def __init__(self, decomposition: Decomposition) -> None:
        super().__init__(_Links(decomposition.chords))
        self._chords = decomposition.chords
        self._junctions = find_junctions(decomposition, isqrt(len(self._chords)) // 2)
        self._blocks: list[_Block] = []
        self._tight_balls = {}
        self.balls: list[Ball] = []
        self.block_around: dict[int, int] = {}
        self.block_of: list[int] = [0] * len(decomposition.trapezoids)
        ways_back: dict[_Step, Link] = {}  # the links through blocks that have been entered by their other door
        for junction in sorted(self._junctions):
            chord = self._chords[junction]
            up = self._links_through([(t, True) for t in chord.above], ways_back)
            down = self._links_through([(t, False) for t in chord.below], ways_back)
            self.connect(junction, up, down)

    def trapezoids(self, block: int) -> Sequence[Trapezoid]:
        return self._blocks[block].trapezoids

    def doors(self, block: int) -> list[Door]:
        return [Door(_near(entry), link_across(*entry)) for entry in self._blocks[block].entries]

    def _find_tight_balls(self, block: int) -> list[Ball]:
        _, *other_entries = self._blocks[block].entries  # the ball of the first is known, and tight
        return [self.balls[block], *(_ball(self._walk(entry).steps) for entry in other_entries)]

    def _links_through(self, entries: list[_Step], ways_back: dict[_Step, Link]) -> list[Link]:
        """The links through the blocks that begin with these steps. A block is added when it is first entered."""
        links = (ways_back.pop(entry, None) or self._add_block(entry, ways_back) for entry in entries)
        return [link for link in links if link]

    def _add_block(self, entry: _Step, ways_back: dict[_Step, Link]) -> Link | None:
        """Add the block that begins with this step. Return the link to its other door, if it has one."""
        steps, through = self._walk(entry)
        number, block = len(self._blocks), _Block([t for t, _ in steps], [entry])
        self._blocks.append(block)
        self.balls.append(_ball(steps))
        for t, upwards in steps:
            self.block_of[t.index] = number
            far = t.top if upwards else t.bottom
            if far not in self._junctions:
                self.block_around[far] = number
        if not through:
            return None
        link = link_along([link_across(t, upwards) for t, upwards in through], via=entry[0].index)
        last, upwards = through[-1]
        other_entry = last, not upwards
        block.entries.append(other_entry)
        ways_back[other_entry] = link.back_to(_near(entry))
        return link

    def _walk(self, entry: _Step) -> _Walk:
        steps, through = [entry], []
        step_to: dict[int, _Step] = {}
        for step in steps:  # the list grows as the walk goes on
            t, upwards = step
            far = t.top if upwards else t.bottom
            if far in self._junctions:
                through.append(step)
                continue
            step_to[far] = step
            chord = self._chords[far]
            for other in chord.above:
                if other is not t:
                    steps.append((other, True))
            for other in chord.below:
                if other is not t:
                    steps.append((other, False))
        while through and through[-1] is not entry:  # back from the other door
            through.append(step_to[_near(through[-1])])
        return _Walk(steps, through[::-1])


def _near(step: _Step) -> int:
    """The chord where the step starts."""
    t, upwards = step
    return t.bottom if upwards else t.top


def _ball(steps: list[_Step]) -> Ball:
    """Unfold a block from its far ends towards the door."""
    behind: dict[int, Unfolded] = {}
    for t, upwards in reversed(steps):
        near, far = (t.bottom, t.top) if upwards else (t.top, t.bottom)
        behind[near] = union(behind.get(near), unfold(t, upwards, behind.get(far)))
    door = _near(steps[0])
    return ball_around(door, behind[door])
