"""The ocean's decomposition into O(h²) cells, and the O(n) coastal cells that join them in the combined set."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from exactl1.domain.bands import Bands
from exactl1.domain.domain import Domain, Ring, derived
from exactl1.domain.grid import Grid, GridCell, domain_grid
from exactl1.domain.sweep import decompose
from exactl1.exact.point import Point, turn


def bends(ring: Ring) -> Ring:
    """The vertices at which the ring turns and is leftmost, rightmost, lowest or highest, strictly or not."""
    return tuple(
        q
        for p, q, r in zip(ring[-1:] + ring, ring, ring[1:] + ring[:1])
        if turn(p, q, r) and ((q.x - p.x) * (r.x - q.x) <= 0 or (q.y - p.y) * (r.y - q.y) <= 0)
    )


def ocean_grid(domain: Domain, parts: Sequence[Ring], core: Iterable[Point]) -> Grid:
    rings = union_boundary(parts)
    return Grid(domain, rings, Bands(decompose(rings), frozenset(core)))


def coastal_cells(domain: Domain, ocean: Grid) -> list[GridCell]:
    """The cells of the domain that have a side on the shore of a bay or a canal."""
    shore = (cell for p, cell in derived(domain, domain_grid).boundary() if ocean.rows.find(p) is None)
    return list({(cell.row, cell.column): cell for cell in shore}.values())


def union_boundary(parts: Sequence[Ring]) -> list[Ring]:
    """The rings of the union. Parts that border on each other have that whole edge in common."""
    edges = dict.fromkeys(edge for ring in parts for edge in pairwise((*ring, ring[0])))
    ends: dict[Point, list[Point]] = {}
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
