"""The graph on which cones travel: chords, joined by links.

A link is what a trapezoid, or a whole chain of them, does to a cone.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Chord, Trapezoid

_FEW_LINKS = 6
"""It is quicker to take so many links than to find the few that matter."""


class Link(NamedTuple):
    """A cone's apex is clamped into [lo, hi], pays for that and `offset`, and arrives on the chord `target`.

    It arrives at the same abscissa (an open hourglass), or at `exit` where there is one (a closed hourglass; then
    lo = hi). A link and the one that leads back have the same `via`: for a single trapezoid, its index.
    """

    lo: mpq
    hi: mpq
    exit: mpq | None
    offset: mpq
    target: int
    via: int

    def back_to(self, chord: int) -> "Link":
        """The link in the other direction, where `chord` is the one that this link leaves."""
        lo, hi, exit_, offset, _, via = self
        if exit_ is None:
            return Link(lo, hi, None, offset, chord, via)
        return Link(exit_, exit_, lo, offset, chord, via)


class Fan(NamedTuple):
    """The links on one side of a chord, from left to right, prepared for bisection."""

    los: list[mpq]
    his: list[mpq]
    links: list[Link]


@dataclass(eq=False)
class Network:
    links: list[list[Link]] | dict[int, list[Link]]
    """For each chord, the links that leave it: first those upwards, then those downwards."""
    fans: dict[int, list[Fan]] = field(default_factory=dict)
    """For chords with many links. A cone on them need only take the few links between its neighbours."""

    def connect(self, chord: int, up: list[Link], down: list[Link]) -> None:
        """Give a chord these links in place of those that it had. Each list is from left to right."""
        self.links[chord] = up + down
        if len(up) + len(down) > _FEW_LINKS:
            self.fans[chord] = [_fan(up), _fan(down)]
        elif chord in self.fans:
            del self.fans[chord]


def _fan(links: list[Link]) -> Fan:
    return Fan([link.lo for link in links], [link.hi for link in links], links)


def links_from(chord: Chord) -> list[Link]:
    return [link_across(t, True) for t in chord.above] + [link_across(t, False) for t in chord.below]


def link_across(t: Trapezoid, upwards: bool) -> Link:
    if upwards:
        lo, hi, far_lo, far_hi, target = t.bl, t.br, t.tl, t.tr, t.top
    else:
        lo, hi, far_lo, far_hi, target = t.tl, t.tr, t.bl, t.br, t.bottom
    height = t.y1 - t.y0
    if far_lo > hi:
        return Link(hi, hi, far_lo, height + (far_lo - hi), target, t.index)
    if far_hi < lo:
        return Link(lo, lo, far_hi, height + (lo - far_hi), target, t.index)
    return Link(lo if lo > far_lo else far_lo, hi if hi < far_hi else far_hi, None, height, target, t.index)


def link_along(links: Iterable[Link], via: int) -> Link:
    """The link that does what these do, one after the other."""
    remaining = iter(links)
    lo, hi, exit_, offset, target, _ = next(remaining)
    for next_lo, next_hi, next_exit, next_offset, next_target, _ in remaining:
        target = next_target
        offset += next_offset
        if exit_ is None:
            if next_lo <= hi and lo <= next_hi:  # a vertical line still passes all of them
                lo, hi = lo if lo > next_lo else next_lo, hi if hi < next_hi else next_hi
                exit_ = next_exit
                continue
            corner = hi if next_lo > hi else lo  # every cone goes round it: the hourglass closes
            lo = hi = exit_ = corner
        # All cones are now at `exit_`, which the next link clamps as it would one apex.
        if exit_ < next_lo:
            exit_, offset = next_lo, offset + (next_lo - exit_)
        elif exit_ > next_hi:
            exit_, offset = next_hi, offset + (exit_ - next_hi)
        if next_exit is not None:
            exit_ = next_exit
    return Link(lo, hi, exit_, offset, target, via)
