"""The paper's two methods, which run the same searches for the diameter and the center on different sets of cells.

`cells` is section 2, on the O(n²) cells of the domain. `corridors` is section 4, on the combined set of O(n + h²) ocean
cells and coastal cells, where every point has a farthest point. A center need not lie there, so, as in the paper, each
cell of the domain is a candidate for it.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.domain import Domain, derived
from exactl1.geodesic.map_cache import MapCache
from exactl1.paper.cells import Grid, domain_grid
from exactl1.paper.center import CenterSearch
from exactl1.paper.coast import Coast
from exactl1.paper.diameter import largest_constrained_diameter
from exactl1.paper.ocean import CombinedSet
from exactl1.paper.patches import Patch, PatchFinder, patch_between
from exactl1.search.bounds import Center, FarPair

_MANY_PAIRS = 5_000_000
"""The user is warned of this many pairs of cells. Where the bounds skip little, a few times as many take a minute."""


class Targets(NamedTuple):
    """Cells that hold a farthest point of every point, and the distance functions that lead to them."""

    cell_set: Grid | CombinedSet
    patches: PatchFinder


def diameter(method: str, cache: MapCache) -> FarPair:
    cell_set, patches = TARGETS[method](cache)
    _warn_of_many_pairs(method, "diameter", len(cell_set) * (len(cell_set) + 1) // 2)
    return largest_constrained_diameter(cache, cell_set.cells(), patches)


def center(method: str, cache: MapCache) -> Center:
    cell_set, patches = TARGETS[method](cache)
    grid = derived(cache.domain, domain_grid)
    _warn_of_many_pairs(method, "center", len(grid) * len(cell_set))
    return CenterSearch(cache, cell_set.cells(), patches).best_center(grid)


def _cells_of_the_domain(cache: MapCache) -> Targets:
    return Targets(derived(cache.domain, domain_grid), lambda first, second: [patch_between(cache, first, second)])


def _cells_of_the_combined_set(cache: MapCache) -> Targets:
    combined = derived(cache.domain, combined_set)
    coast = Coast(cache, combined.pockets)

    def patches(first: Cell[Band], second: Cell[Band]) -> Iterable[Patch]:
        if combined.ocean.has(first) == combined.ocean.has(second):  # coast to coast, or ocean to ocean
            return [patch_between(cache, first, second)]
        if combined.ocean.has(second):
            return coast.patches(first, second)
        return coast.patches(second, first)

    return Targets(combined, patches)


TARGETS: dict[str, Callable[[MapCache], Targets]] = {
    "cells": _cells_of_the_domain,
    "corridors": _cells_of_the_combined_set,
}


def combined_set(domain: Domain) -> CombinedSet:
    from exactl1.paper.structure import Structure, combined_set_of  # it loads networkx, which `cells` does not need

    return combined_set_of(Structure(domain))


def _warn_of_many_pairs(method: str, goal: str, pairs: int) -> None:
    if pairs >= _MANY_PAIRS:
        progress.notice(
            f"up to {pairs:,} cell pairs lie ahead for the {goal} by '{method}'. "
            "This can take minutes or more; the method 'pruned' is faster."
        )
