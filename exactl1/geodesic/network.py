"""The graph on which cones travel, and Dijkstra's algorithm on it.

The nodes are chords, and they are joined by links. A link says what becomes of a cone that crosses a trapezoid, or a
whole chain of trapezoids.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Chord, Trapezoid
from exactl1.geodesic.chord_cones import ChordCone, ChordCones, insert, restrict

_FEW_LINKS = 6
"""The most links of a chord that a cone simply takes all of. That is quicker than finding those that matter."""
_Waiting = tuple[mpq, int, int, ChordCone]
"""A cone that is still to be sent on: its weight, its chord, the `via` of the link that it came by, and the cone."""
_NO_LINK = -1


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
    """The chords of a domain, with the links between them."""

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


def spread(
    network: Network, seeds: Iterable[tuple[int, ChordCone]], settled: Mapping[int, ChordCones] | None = None
) -> dict[int, ChordCones]:
    """Send cones along all links until no chord gains one. Returns the cones of each chord that was reached.

    Chords that are `settled` have their final cones already, so nothing spreads beyond them.
    """
    reached = dict(settled or {})
    heap: list[_Waiting] = []
    # The result does not depend on the order; the heap only avoids work on cones that are dominated later. A cone
    # that is alone and has just one way to go on seldom is, so it jumps the queue.
    express: list[_Waiting] = []
    for chord, cone in seeds:
        if insert(reached.setdefault(chord, []), cone):
            heappush(heap, (cone[1], chord, _NO_LINK, cone))
    all_links, fans = network.links, network.fans
    while express or heap:
        w, chord, came_via, cone = express.pop() if express else heappop(heap)
        cones = reached[chord]
        is_alone = len(cones) == 1
        k = 0 if cones[0] is cone else bisect_left(cones, cone)
        if k == len(cones) or cones[k] is not cone:
            continue  # dominated while it waited
        x = cone[0]
        links = all_links[chord] if is_alone or chord not in fans else _between_neighbours(fans[chord], cones, k)
        for lo, hi, exit_, offset, target, via in links:
            if via == came_via:
                continue
            # This is `cross` for one cone, written out: no loop of the solver runs more often.
            if x < lo:
                new = (lo if exit_ is None else exit_, w + offset + (lo - x))
            elif x > hi:
                new = (hi if exit_ is None else exit_, w + offset + (x - hi))
            else:
                new = (x if exit_ is None else exit_, w + offset)
            if target not in reached:
                reached[target] = [new]
            elif not insert(reached[target], new):
                continue
            if is_alone and len(all_links[target]) <= 2:
                express.append((new[1], target, via, new))
            else:
                heappush(heap, (new[1], target, via, new))
    return reached


def cross(link: Link, cones: ChordCones) -> list[ChordCone]:
    """What the cones of a chord become at the other end of a link."""
    lo, hi, exit_, offset, _, _ = link
    return [(x if exit_ is None else exit_, w + offset) for x, w in restrict(cones, lo, hi)]


def _between_neighbours(fans: list[Fan], cones: ChordCones, k: int) -> list[Link]:
    """The links that cone k must take. Beyond the apex of a neighbour, that neighbour is lower."""
    links = []
    for los, his, side in fans:
        start = bisect_right(his, cones[k - 1][0]) if k else 0
        stop = bisect_left(los, cones[k + 1][0]) if k + 1 < len(cones) else len(side)
        links += side[start:stop]
    return links
