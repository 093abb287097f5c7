"""Wide cells: all witnesses behind a few gates share the maps from the ends of those gates.

Round a loop, the farthest point slides along the boundary as q moves, and a cell or a fixed point serves only for a
vertex or two. A wide cell holds about a third of the loop. Its boundary is cut into stretches, on which the distance to
each gate is linear, and a tree finds the farthest stretch from q without a map from q or from the stretch.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import count
from operator import add
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.point import XY
from exactl1.exact.shapes import hull
from exactl1.geodesic.cones import least
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.map_cache import MapCache
from exactl1.search.bounds import SearchListener
from exactl1.search.gates import enclose
from exactl1.search.steps import WideCell
from exactl1.search.wide_shapes import Boundary, Stretch
from exactl1.search.witnesses import Moving

_FIRST_PRICE = 10
"""How many witnesses a search makes before it tries a wide cell."""
_WORTH_VERSION_3 = 4000
"""The least number of witnesses times trapezoids for that. A shorter proof stays within an older version."""
_BRANCHES = 4
"""How many children a node of the tree of stretches has."""


class Found(NamedTuple):
    """A witness, and its bound at the point that was asked about."""

    value: mpq
    witness: Moving


class WideCells:
    """The wide cells of one domain.

    A gate, with its two maps, costs about as much as a witness that has maps of its own. So each witness that the
    search had to make in another way pays for one gate, and wide cells never much more than double the cost.
    """

    def __init__(self, cache: MapCache, listener: SearchListener) -> None:
        self._cache = cache
        self._listener = listener
        self._cells: list[_OpenCell] = []
        """The one that served last comes first."""
        self._credit = 0
        """How many gates are paid for."""
        self._price = max(_FIRST_PRICE, _WORTH_VERSION_3 // len(cache.trapezoids))
        """The credit at which the next cell is tried."""

    def __len__(self) -> int:
        return len(self._cells)

    def farthest(
        self, q: XY, t: Trapezoid, level: mpq, nearby: Sequence[XY] = (), *, of_any_cell: bool = False
    ) -> Found | None:
        """The witness with the highest bound at q, if that reaches the level. It holds on all of t.

        As far as one shape can, it also keeps up the level on the way from q to the nearby points of t. With
        `of_any_cell`, it is the best of the first cell that reaches the level.
        """
        found: list[tuple[_Far, _OpenCell]] = []
        for cell in self._cells:
            if t not in cell.inside and (far := cell.farthest(q, t, found[-1][0].value if found else level)):
                found.append((far, cell))
                if of_any_cell:
                    break
        if not found:
            return None
        far, cell = max(found, key=lambda pair: pair[0].value)
        self._cells.remove(cell)
        self._cells.insert(0, cell)
        return Found(far.value, cell.witness(far.stretch, t, q, nearby, level))

    def open(self, from_q: DistanceMap) -> bool:
        """Call this when no witness shows how far q's farthest point is. Whether that point has a new wide cell now."""
        self._credit += 1
        if self._credit < self._price or any(cell.is_exact(from_q) for cell in self._cells):
            return False
        cell = enclose(self._cache.map(from_q.farthest.location), from_q, most_gates=self._credit)
        if cell is None:
            self._price = self._credit + self._credit // 4
            return False
        self._credit -= len(cell.gates)
        self._price = len(cell.gates)
        for gate in cell.gates:
            self._listener.expect_map(gate.post.point)
            self._listener.expect_map(gate.portal.point)
        self._cells.append(_OpenCell(self._cache, cell))
        return True


class _Node(NamedTuple):
    """A node of the tree of stretches."""

    longest_legs: list[mpq]
    """For each gate, the largest value of a leg on the stretches below the node."""
    below: "list[_Node] | Stretch"


class _Far(NamedTuple):
    value: mpq
    stretch: Stretch


class _OpenCell:
    """A wide cell with its maps and its tree of stretches."""

    def __init__(self, cache: MapCache, cell: WideCell) -> None:
        self.inside = cell.inside
        """Its witnesses hold in all other trapezoids."""
        self._gates = cell.gates
        self._portals = [cache.map(gate.portal) for gate in cell.gates]
        self._posts = [cache.map(gate.post) for gate in cell.gates]
        self._boundary = Boundary(cache, cell)
        self._root = _tree(self._boundary.stretches, self._portals)
        self._witnesses: dict[tuple[XY, ...], Moving] = {}

    def is_exact(self, from_q: DistanceMap) -> bool:
        """Whether the gate lemma gives the distance from q to its farthest point."""
        q, (distance, p) = from_q.source, from_q.farthest
        routes = zip(self._gates, self._posts, self._portals)
        return (
            p.trapezoid in self.inside
            and q.trapezoid not in self.inside
            and all(post.at(p) - gate.width + portal.at(q) >= distance for gate, post, portal in routes)
        )

    def farthest(self, q: XY, t: Trapezoid, level: mpq) -> _Far | None:
        """Best-first search. Nothing below a node is farther than the shortest route with the node's longest legs."""
        distances = self._distances(q, t)
        best: _Far | None = None
        heap: list[tuple[mpq, int, list[_Node] | Stretch]] = []
        order = count()
        below: list[_Node] | Stretch = self._root
        while True:
            if isinstance(below, Stretch):
                value = _highest(below, distances)
                if value > level or (value == level and best is None):
                    best, level = _Far(value, below), value
            else:
                for longest_legs, child in below:
                    if (ceiling := min(map(add, longest_legs, distances))) >= level:
                        heappush(heap, (-ceiling, next(order), child))
            if not heap or (best is not None and -heap[0][0] <= level):
                return best
            _, _, below = heappop(heap)

    def witness(self, stretch: Stretch, t: Trapezoid, q: XY, nearby: Sequence[XY], level: mpq) -> Moving:
        """A witness on the stretch, and on those corners of its arc that are farthest from the nearby points."""
        arc, points = self._boundary.arc(stretch), [stretch.start, stretch.end]
        if nearby and len(arc.corners) > 2:
            ends = [self._distances(point, t) for point in nearby]
            points = hull(points + arc.corners_for(stretch, self._distances(q, t), ends, level))
        if (witness := self._witnesses.get(key := tuple(points))) is None:
            witness = self._witnesses[key] = Moving(arc.shape, points, self._portals, stretch.legs)
        return witness

    def _distances(self, q: XY, t: Trapezoid) -> list[mpq]:
        return [least(portal.cones(t), q) for portal in self._portals]


def _highest(stretch: Stretch, distances: list[mpq]) -> mpq:
    """The largest length of the shortest route from the stretch: that of one route at an end, or where two cross."""
    routes = [(leg.at(stretch.start) + d, leg.at(stretch.end) + d) for leg, d in zip(stretch.legs, distances)]
    rising, falling = [(u, v) for u, v in routes if u < v], [(u, v) for u, v in routes if u > v]
    # A rising route, from u to v, meets a falling one, from x to y, at the length (vx - uy) / ((v - u) + (x - y)).
    crossings = [(v * x - u * y) / (v - u + x - y) for u, v in rising for x, y in falling]
    return min([*map(max, routes), *crossings])


def _tree(stretches: list[Stretch], portals: list[DistanceMap]) -> list[_Node]:
    """The root's children. Stretches go together by how much nearer they are to the first gate than to the opposite."""
    nodes = [_Node([max(leg.at(each.start), leg.at(each.end)) for leg in each.legs], each) for each in stretches]
    opposite = max(range(len(portals)), key=lambda number: portals[0].at(portals[number].source))
    nodes.sort(key=lambda node: node.longest_legs[0] - node.longest_legs[opposite])
    while len(nodes) > _BRANCHES:
        groups = (nodes[start : start + _BRANCHES] for start in range(0, len(nodes), _BRANCHES))
        nodes = [_Node(list(map(max, zip(*(node.longest_legs for node in group)))), group) for group in groups]
    return nodes
