"""Dijkstra's algorithm on the cones of chords."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from heapq import heappop, heappush

from gmpy2 import mpq

from exactl1.geodesic.chord_cones import ChordCone, ChordCones, insert, restrict
from exactl1.geodesic.network import Fan, Link, Network

_Waiting = tuple[mpq, int, int, ChordCone]
"""A cone that is still to be sent on: its weight, its chord, the `via` of the link that it came by, and the cone."""
_NO_LINK = -1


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
