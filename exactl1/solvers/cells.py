"""The method `cells`: section 2 of the paper, on the O(n²) cells of the domain."""

from exactl1.domain.domain import derived
from exactl1.domain.grid import domain_grid
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.between import patch_between
from exactl1.solvers.answers import Center, FarPair
from exactl1.solvers.cellwise.center import CenterSearch
from exactl1.solvers.cellwise.diameter import largest_constrained_diameter
from exactl1.solvers.cellwise.sites import PatchFinder, warn_of_many_pairs


def diameter(atlas: Atlas) -> FarPair:
    grid = derived(atlas.domain, domain_grid)
    warn_of_many_pairs("cells", "diameter", len(grid) * (len(grid) + 1) // 2)
    return largest_constrained_diameter(atlas, grid.cells(), patch_finder(atlas))


def center(atlas: Atlas) -> Center:
    grid = derived(atlas.domain, domain_grid)
    warn_of_many_pairs("cells", "center", len(grid) ** 2)
    return CenterSearch(atlas, grid.cells(), patch_finder(atlas)).best_center(grid)


def patch_finder(atlas: Atlas) -> PatchFinder:
    return lambda first, second: [patch_between(atlas, first, second)]
