"""Sections 3.3 and 4.2: the O(h²) cells of the ocean, and the O(n) coastal cells that join them in the combined set."""

from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from itertools import pairwise

from exactl1.domain.bands import Band, Bands
from exactl1.domain.cells import Cell
from exactl1.domain.domain import Domain, Ring, derived
from exactl1.domain.sweep import decompose
from exactl1.exact.point import Point, turn
from exactl1.paper.cells import Grid, domain_grid
from exactl1.paper.corridors import Pocket


class CombinedSet:
    """What the method `corridors` works on: the ocean cells and the coastal cells, and the pockets between the two."""

    def __init__(self, domain: Domain, ocean: Grid, pockets: Sequence[Pocket]) -> None:
        self._domain = domain
        self.ocean = ocean
        self.pockets = pockets

    @cached_property
    def coastal(self) -> list[Cell[Band]]:
        """The cells of the domain that have a side on the shore of a bay or a canal."""
        grid = derived(self._domain, domain_grid)
        return [grid.cell(row, column) for row, column in self._coastal_places]

    @cached_property
    def _coastal_places(self) -> list[tuple[Band, Band]]:
        """The row and the column of each coastal cell. They are enough to count the cells."""
        sides = derived(self._domain, domain_grid).boundary()
        return list(dict.fromkeys((row, column) for p, row, column in sides if self.ocean.rows.find(p) is None))

    def cells(self) -> list[Cell[Band]]:
        return [*self.ocean.cells(), *self.coastal]

    def __len__(self) -> int:
        return len(self.ocean) + len(self._coastal_places)


def extreme_vertices(ring: Ring) -> list[Point]:
    """The vertices at which the ring turns and is leftmost, rightmost, lowest or highest, strictly or not."""
    found = []
    for k, q in enumerate(ring):
        p, r = ring[k - 1], ring[(k + 1) % len(ring)]
        extreme_in_x = (q.x - p.x) * (r.x - q.x) <= 0
        extreme_in_y = (q.y - p.y) * (r.y - q.y) <= 0
        if (extreme_in_x or extreme_in_y) and turn(p, q, r) != 0:
            found.append(q)
    return found


def core_edges(parts: Sequence[Ring], core: Set[Point]) -> list[tuple[Point, Point]]:
    """The edges of the cores that face the ocean. Each joins two core vertices that are consecutive on its boundary."""
    rings = ([p for p in ring if p in core] for ring in union_boundary(parts))
    return [edge for ring in rings for edge in pairwise([*ring, ring[0]])]


def ocean_grid(domain: Domain, parts: Sequence[Ring], core: Iterable[Point]) -> Grid:
    """The paper's D_M: the union of the parts, cut only from the core vertices."""
    rings = union_boundary(parts)
    return Grid(domain, rings, Bands(decompose(rings), frozenset(core)))


def union_boundary(parts: Sequence[Ring]) -> list[Ring]:
    """The rings of the union. Parts that border on each other have that whole edge in common."""
    edges = dict.fromkeys(edge for ring in parts for edge in pairwise((*ring, ring[0])))
    ends: dict[Point, list[Point]] = {}  # of the edges that start at a point, and are not yet in a ring
    for p, q in edges:
        if (q, p) not in edges:
            ends.setdefault(p, []).append(q)
    rings = []
    for start in ends:
        walk = [start]
        while ends[walk[-1]]:
            walk.append(ends[walk[-1]].pop())
        if len(walk) > 1:
            rings.append(tuple(walk[:-1]))
    return rings
