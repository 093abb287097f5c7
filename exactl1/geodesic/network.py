"""The graph on which cones travel: chords, joined by links, with the trapezoids gathered into blocks.

A link is what a trapezoid, or a whole chain of them, does to a cone. In the plain network each trapezoid gives two
links and is a block of its own. `skeleton.py` builds a coarser network with the same distances.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid

_FEW_LINKS = 6


class Link(NamedTuple):
    """A cone's apex is clamped into [lo, hi], pays for that and `offset`, and arrives on the chord `target`.

    It arrives at the same abscissa (an open hourglass), or at `exit` where there is one (a closed hourglass; then
    lo = hi). `via` names the block that it passes.
    """

    lo: mpq
    hi: mpq
    exit: mpq | None
    offset: mpq
    target: int
    via: int


class Door(NamedTuple):
    """A chord from which a block is entered. No point of the block is beyond max(x + rise, fall - x) from x on it."""

    chord: int
    rise: mpq
    fall: mpq


class Block(NamedTuple):
    trapezoids: Sequence[Trapezoid]
    doors: list[Door]


class Fan(NamedTuple):
    """The links on one side of a chord, from left to right, prepared for bisection."""

    los: list[mpq]
    his: list[mpq]
    links: list[Link]


class Network(NamedTuple):
    links: list[list[Link]]
    """For each chord, the links that leave it: first those upwards, then those downwards."""
    fans: dict[int, list[Fan]]
    """For chords with many links. A cone on them need only take the few links between its neighbours."""
    blocks: list[Block]
    feeders: dict[int, list[tuple[int, Link]]]
    """For each chord inside a block: the chords at the block's doors, with the link from there."""


def plain_network(decomposition: Decomposition) -> Network:
    ups = [link_across(t, True) for t in decomposition.trapezoids]
    downs = [link_across(t, False) for t in decomposition.trapezoids]
    links, fans = [], {}
    for number, chord in enumerate(decomposition.chords):
        sides = [ups[t.index] for t in chord.above], [downs[t.index] for t in chord.below]
        links.append(sides[0] + sides[1])
        if fan := fans_of(*sides):
            fans[number] = fan
    blocks = [Block((t,), [door_into(t, True), door_into(t, False)]) for t in decomposition.trapezoids]
    return Network(links, fans, blocks, {})


def fans_of(up: list[Link], down: list[Link]) -> list[Fan]:
    if len(up) + len(down) <= _FEW_LINKS:
        return []
    return [Fan([link.lo for link in side], [link.hi for link in side], side) for side in (up, down)]


def link_across(t: Trapezoid, upwards: bool) -> Link:
    lo, hi, far_lo, far_hi, target = (t.bl, t.br, t.tl, t.tr, t.top) if upwards else (t.tl, t.tr, t.bl, t.br, t.bottom)
    height = t.y1 - t.y0
    if far_lo > hi:
        return Link(hi, hi, far_lo, height + far_lo - hi, target, t.index)
    if far_hi < lo:
        return Link(lo, lo, far_hi, height + lo - far_hi, target, t.index)
    return Link(lo if lo > far_lo else far_lo, hi if hi < far_hi else far_hi, None, height, target, t.index)


def door_into(t: Trapezoid, upwards: bool) -> Door:
    lo, hi, far_lo, far_hi, chord = (t.bl, t.br, t.tl, t.tr, t.bottom) if upwards else (t.tl, t.tr, t.bl, t.br, t.top)
    height = t.y1 - t.y0
    left, right = far_lo - height, far_hi + height  # unfolded into the near side's line, the far corners lie here
    left, right = lo if lo < left else left, hi if hi > right else right
    rise, fall = right - hi - hi, lo + lo - left
    return Door(chord, rise if rise > -left else -left, fall if fall > right else right)
