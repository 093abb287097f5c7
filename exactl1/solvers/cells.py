"""The method `cells`: section 2 of the paper, on the O(n²) cells of the domain."""

from exactl1.domain.domain import derived
from exactl1.domain.grid import domain_grid
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.between import between
from exactl1.solvers.answers import Center, FarPair
from exactl1.solvers.cellwise.center import Envelope
from exactl1.solvers.cellwise.diameter import largest_constrained_diameter
from exactl1.solvers.cellwise.sites import DistanceFunction, announce


def diameter(atlas: Atlas) -> FarPair:
    grid = derived(atlas.domain, domain_grid)
    announce("cells", "diameter", len(grid) * (len(grid) + 1) // 2)
    return largest_constrained_diameter(atlas, grid.cells(), distance_function(atlas))


def center(atlas: Atlas) -> Center:
    grid = derived(atlas.domain, domain_grid)
    announce("cells", "center", len(grid) ** 2)
    cells = list(grid.cells())
    return Envelope(atlas, cells, distance_function(atlas)).best_center(cells)


def distance_function(atlas: Atlas) -> DistanceFunction:
    return lambda first, second: [between(atlas, first, second)]
