"""The method `corridors`: section 4 of the paper, on the combined set of O(n + h²) ocean cells and coastal cells.

Every point has a farthest point in the combined set. A center need not lie there, so, as in the paper, each cell of
the domain is a candidate for it.
"""

from collections.abc import Iterable

from exactl1.corridors.ocean import CombinedSet
from exactl1.corridors.structure import Structure, combined_set_of
from exactl1.domain.domain import Domain, derived
from exactl1.domain.grid import GridCell, domain_grid
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.between import Patch, patch_between
from exactl1.geodesic.coast import Coast
from exactl1.solvers.answers import Center, FarPair
from exactl1.solvers.cellwise.center import CenterSearch
from exactl1.solvers.cellwise.diameter import largest_constrained_diameter
from exactl1.solvers.cellwise.sites import PatchFinder, warn_of_many_pairs


def diameter(atlas: Atlas) -> FarPair:
    combined = derived(atlas.domain, combined_set)
    warn_of_many_pairs("corridors", "diameter", len(combined) * (len(combined) + 1) // 2)
    return largest_constrained_diameter(atlas, combined.cells(), patch_finder(atlas))


def center(atlas: Atlas) -> Center:
    combined, grid = derived(atlas.domain, combined_set), derived(atlas.domain, domain_grid)
    warn_of_many_pairs("corridors", "center", len(grid) * len(combined))
    return CenterSearch(atlas, combined.cells(), patch_finder(atlas)).best_center(grid)


def combined_set(domain: Domain) -> CombinedSet:
    return combined_set_of(Structure(domain))


def patch_finder(atlas: Atlas) -> PatchFinder:
    combined = derived(atlas.domain, combined_set)
    coast = Coast(atlas, combined.pockets)

    def patches(first: GridCell, second: GridCell) -> Iterable[Patch]:
        if first.grid is second.grid:  # coast to coast, or ocean to ocean
            return [patch_between(atlas, first, second)]
        if second.grid is combined.ocean:
            return coast.patches(first, second)
        return coast.patches(second, first)

    return patches
