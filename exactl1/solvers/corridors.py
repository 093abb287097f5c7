"""The method `corridors`: section 4 of the paper, on the combined set of O(n + h²) ocean cells and coastal cells.

Every point has a farthest point in the combined set. A center need not lie there, so, as in the paper, each cell of
the domain is a candidate for it.
"""

from collections.abc import Iterable

from exactl1.corridors.structure import Combined, Structure
from exactl1.domain.domain import Domain, derived
from exactl1.domain.grid import GridCell, domain_grid
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.between import Patch, between
from exactl1.geodesic.coast import Coast
from exactl1.solvers.answers import Center, FarPair
from exactl1.solvers.cellwise.center import Envelope
from exactl1.solvers.cellwise.diameter import largest_constrained_diameter
from exactl1.solvers.cellwise.sites import DistanceFunction, announce


def diameter(atlas: Atlas) -> FarPair:
    combined = derived(atlas.domain, combined_set)
    announce("corridors", "diameter", len(combined) * (len(combined) + 1) // 2)
    return largest_constrained_diameter(atlas, combined.cells(), distance_function(atlas))


def center(atlas: Atlas) -> Center:
    combined, grid = derived(atlas.domain, combined_set), derived(atlas.domain, domain_grid)
    announce("corridors", "center", len(grid) * len(combined))
    return Envelope(atlas, combined.cells(), distance_function(atlas)).best_center(grid.cells())


def combined_set(domain: Domain) -> Combined:
    return Combined(Structure(domain))


def distance_function(atlas: Atlas) -> DistanceFunction:
    combined = derived(atlas.domain, combined_set)
    coast = Coast(atlas, combined.pockets)

    def patches(first: GridCell, second: GridCell) -> Iterable[Patch]:
        if first.grid is second.grid:  # coast to coast, or ocean to ocean
            return [between(atlas, first, second)]
        return coast.patches(first, second) if second.grid is combined.ocean else coast.patches(second, first)

    return patches
