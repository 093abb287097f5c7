"""The corridor reduction of the chord graph: a network with the same distances and far fewer nodes.

Its junctions are those of the 3-regular reduction, and a few more that keep the blocks small. What lies between them is
a tree with one or two doors, and acts on a cone as a single link: the paper's open or closed hourglass. A map then
costs time in proportion to the holes plus the root of the size, and looks into a block only when asked.
"""

from math import isqrt

import networkx as nx

from exactl1.corridors.reduction import reduce_graph
from exactl1.domain.trapezoids import Decomposition
from exactl1.geodesic.network import Block, Door, Link, Network, door_into, fans_of


def skeleton_network(decomposition: Decomposition, plain: Network) -> Network:
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    for t in decomposition.trapezoids:
        graph.add_edge(t.bottom, t.top, t.index)
    junctions = set(reduce_graph(graph, _separators(plain, isqrt(len(plain.links)) // 2)))
    builder = _Builder(decomposition, plain, junctions)
    links, fans = list(plain.links), dict(plain.fans)
    for chord in sorted(junctions):
        onward = [builder.enter(chord, link) for link in plain.links[chord]]
        count = len(decomposition.chords[chord].above)
        up, down = ([link for link in side if link] for side in (onward[:count], onward[count:]))
        links[chord] = up + down
        fans.pop(chord, None)
        if fan := fans_of(up, down):
            fans[chord] = fan
    return Network(links, fans, builder.blocks, builder.feeders)


def _separators(plain: Network, size: int) -> list[int]:
    """Chords that cut a spanning tree into parts of at most `size` chords."""
    parents, order = {0: 0}, [0]
    for chord in order:
        for link in plain.links[chord]:
            if link.target not in parents:
                parents[link.target] = chord
                order.append(link.target)
    weights, separators = [1] * len(order), [0]
    for chord in reversed(order[1:]):
        if weights[chord] >= size:
            separators.append(chord)
        else:
            weights[parents[chord]] += weights[chord]
    return separators


class _Builder:
    def __init__(self, decomposition: Decomposition, plain: Network, junctions: set[int]) -> None:
        self._trapezoids = decomposition.trapezoids
        self._links = plain.links
        self._junctions = junctions
        self._block_of: dict[int, int] = {}
        self.blocks: list[Block] = []
        self.feeders: dict[int, list[tuple[int, Link]]] = {}

    def enter(self, door: int, first: Link) -> Link | None:
        """Walk the block behind a junction's link. Returns the link to its other door, if it has one."""
        passed, through = [], None
        reach = door_into(self._trapezoids[first.via], self._trapezoids[first.via].bottom == door)
        rise, fall = reach.rise, reach.fall
        stack = [first]
        while stack:
            way = stack.pop()
            passed.append(way.via)
            if way.target in self._junctions:
                through = way
                continue
            self.feeders.setdefault(way.target, []).append((door, way))
            for link in self._links[way.target]:
                if link.via != way.via:
                    t = self._trapezoids[link.via]
                    reach = _reach(way, door_into(t, t.bottom == way.target))
                    rise, fall = max(rise, reach.rise), max(fall, reach.fall)
                    stack.append(_then(way, link))
        number = self._block_of.setdefault(min(passed), len(self.blocks))
        if number == len(self.blocks):
            self.blocks.append(Block([self._trapezoids[k] for k in passed], []))
        self.blocks[number].doors.append(Door(door, rise, fall))
        return through and through._replace(via=len(self._trapezoids) + number)


def _then(first: Link, second: Link) -> Link:
    """The link that does what the two do, one after the other."""
    lo, hi, exit_, offset, _, _ = first
    next_lo, next_hi, next_exit, next_offset, target, via = second
    offset += next_offset
    if exit_ is None:
        if next_lo <= hi and lo <= next_hi:
            return Link(max(lo, next_lo), min(hi, next_hi), next_exit, offset, target, via)
        lo = hi = exit_ = hi if next_lo > hi else lo
    x = min(max(exit_, next_lo), next_hi)
    return Link(lo, hi, x if next_exit is None else next_exit, offset + abs(x - exit_), target, via)


def _reach(way: Link, door: Door) -> Door:
    """The door's bound, as seen from the start of a link that leads to it."""
    lo, hi, exit_, offset, _, _ = way
    chord, rise, fall = door
    if exit_ is None:
        return Door(chord, offset + max(rise, fall - hi - hi), offset + max(fall, rise + lo + lo))
    offset += max(exit_ + rise, fall - exit_)
    return Door(chord, offset - lo, offset + lo)
