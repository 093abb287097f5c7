"""The paper's two methods, which run the same searches for the diameter and the center on different sets of cells.

`cells` is section 2, on the O(n²) cells of the domain. `corridors` is section 4, on the combined set of O(n + h²) ocean
cells and coastal cells, where every point has a farthest point. A center need not lie there, so, as in the paper, each
cell of the domain is a candidate for it.
"""

from functools import cached_property
from math import isqrt

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.domain import Domain, decomposition, derived
from exactl1.exact.convex import Peak
from exactl1.geodesic.junctions import find_junctions, rough_junctions
from exactl1.paper.cells import Grid, domain_grid
from exactl1.paper.center import CenterSearch
from exactl1.paper.coast import Coast
from exactl1.paper.diameter import PointPair, largest_constrained_diameter
from exactl1.paper.ocean import CombinedSet
from exactl1.paper.patches import Metric, Patch, patch_between, turned
from exactl1.paper.table import DistanceTable
from exactl1.paper.work import Work

_MANY_PAIRS = 5_000_000
"""The user is warned of this many pairs of cells. Where the bounds skip little, a few times as many take a minute."""


class CellMethod:
    """Section 2: the method `cells`. The targets are cells that hold a farthest point of every point."""

    name = "cells"
    _junctions = staticmethod(rough_junctions)

    def __init__(self, domain: Domain, work: Work, filters: bool = True) -> None:
        """The filters skip most cells and pairs. Without them the work is that of the worst case."""
        parts = decomposition(domain)
        # Blocks of √n chords take O(√n) more junctions than the holes do, which the bounds can afford.
        self.table = DistanceTable(domain, self._junctions(parts, isqrt(len(parts.chords))), work)
        self._filters = filters

    def diameter(self) -> PointPair:
        count = len(self._cell_set())
        self._warn_of_many_pairs("diameter", count * (count + 1) // 2)
        return largest_constrained_diameter(self.table, self.targets, self.patches, self._filters)

    def center(self) -> Peak:
        grid = derived(self.table.domain, domain_grid)
        self._warn_of_many_pairs("center", len(grid) * len(self._cell_set()))
        search = CenterSearch(self.table, grid, self.targets, self.patches)
        search.run(self._filters)
        return search.best

    @cached_property
    def targets(self) -> list[Cell[Band]]:
        cells = list(self._cell_set().cells())
        self.table.work.cells += len(cells)
        grid = derived(self.table.domain, domain_grid)  # the coastal cells come from it too
        self.table.work.operations += len(grid) + sum(len(cell.slices) for cell in cells)
        return cells

    def patches(self, first: Cell[Band], second: Cell[Band], metric: Metric) -> list[Patch]:
        """The method's `PatchFinder`."""
        self.table.work.pairs += 1
        self.table.work.operations += len(first.slices) + len(second.slices)
        return self._patches(first, second, metric)

    def _patches(self, first: Cell[Band], second: Cell[Band], metric: Metric) -> list[Patch]:
        return [patch_between(first, second, metric)]

    def _cell_set(self) -> Grid | CombinedSet:
        return derived(self.table.domain, domain_grid)

    def _warn_of_many_pairs(self, goal: str, pairs: int) -> None:
        if pairs >= _MANY_PAIRS:
            progress.notice(
                f"up to {pairs:,} cell pairs lie ahead for the {goal} by '{self.name}'. "
                "This can take minutes or more; the method 'pruned' is faster."
            )


class CorridorMethod(CellMethod):
    """Section 4: the method `corridors`."""

    name = "corridors"
    _junctions = staticmethod(find_junctions)

    def __init__(self, domain: Domain, work: Work, filters: bool = True) -> None:
        super().__init__(domain, work, filters)
        self._combined = derived(domain, combined_set)
        self._coast = Coast(self.table, self._combined.pockets)

    def _patches(self, first: Cell[Band], second: Cell[Band], metric: Metric) -> list[Patch]:
        ocean = self._combined.ocean
        if ocean.has(first) == ocean.has(second):  # coast to coast, or ocean to ocean
            return [patch_between(first, second, metric)]
        if ocean.has(second):
            return list(self._coast.patches(first, second, metric))
        return list(self._coast.patches(second, first, turned(metric)))

    def _cell_set(self) -> CombinedSet:
        return self._combined


METHODS = {method.name: method for method in (CellMethod, CorridorMethod)}


def combined_set(domain: Domain) -> CombinedSet:
    from exactl1.paper.structure import Structure, combined_set_of  # it loads networkx, which `cells` does not need

    return combined_set_of(Structure(domain))
