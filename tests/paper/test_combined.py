"""Section 4 of the paper: the distance functions of the combined set."""

import random

import pytest
from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, locate
from exactl1.exact.convex import ZERO, Linear, blend
from exactl1.geodesic import cones
from exactl1.geodesic.between import Patch, RouteLength, patch_between
from exactl1.geodesic.coast import Coast
from exactl1.solvers import corridors
from exactl1.solvers.cellwise.constrained import PointPair, constrained_diameter, farthest_from
from tests.paper.samples import area, point_in, sample

few = pytest.mark.parametrize("seed", range(16))
many = pytest.mark.parametrize("seed", range(80))


def behind(rng, pocket):
    return point_in(rng, [t.polygon() for t in decomposition(Domain(pocket.ring)).trapezoids])


@few
def test_lem_keym(seed):
    p, rng = sample(seed), random.Random(seed)
    for first in rng.choices(p.ocean_cells, k=3):
        s = point_in(rng, first.slices)
        aligned = rng.choice([cell for cell in p.ocean_cells if cell.is_aligned(first)])
        for second in [*rng.choices(p.ocean_cells, k=3), aligned]:
            t = point_in(rng, second.slices)
            assert patch_between(p.atlas, first, second).at(s, t) == p.true_distance(s, t)


@few
def test_lem_dist_ex(seed):
    """The first cell is a coastal one, or any cell of the domain, which covers `lem:oceanic`."""
    p, rng = sample(seed), random.Random(seed)
    function = corridors.patch_finder(p.atlas)
    for first in (rng.choice(p.combined.coastal or p.cells), rng.choice(p.cells)):
        s = point_in(rng, first.slices)
        for second in rng.choices(p.ocean_cells, k=3):
            patches = list(function(first, second))
            assert area(*(polygon for patch in patches for polygon in patch.second)) == area(second.outline())
            for patch in patches:
                t = point_in(rng, patch.second)
                assert patch.first == first.slices and patch.at(s, t) == p.true_distance(s, t)


@few
def test_the_distance_along_a_gate_is_one_cone(seed):
    p, rng = sample(seed), random.Random(seed)
    coast = Coast(p.atlas, p.combined.pockets)
    for pocket in p.combined.pockets[:2]:
        source = behind(rng, pocket)
        cone = dict(coast.gate_cones(locate(p.domain, source)))[pocket.gate]
        for x in (blend(pocket.gate, (mpq(k, 5), 1 - mpq(k, 5))) for k in range(6)):
            assert cone.at(x) == p.true_distance(source, x)


@many
def test_few_cones_give_the_distance_from_a_pocket_to_an_ocean_cell(seed):
    p, rng = sample(seed), random.Random(seed)
    coast = Coast(p.atlas, p.combined.pockets)
    for source in [behind(rng, pocket) for pocket in p.combined.pockets[:6]] + [point_in(rng, p.structure.triangles)]:
        for cell in rng.choices(p.ocean_cells, k=25):
            found, t = coast.cones(locate(p.domain, source), cell), point_in(rng, cell.slices)
            assert cones.least(found, t) == p.mapped_distance(source, t)
            assert len(found) <= 8 or p.combined.ocean.rows.find(source)


@few
def test_lem_combined_cell(seed):
    p, rng = sample(seed), random.Random(seed)
    function = corridors.patch_finder(p.atlas)
    cell = rng.choice(p.cells)
    s = point_in(rng, cell.slices)
    patches = [patch for target in p.combined.cells() for patch in function(cell, target)]
    value, t = max(farthest_from(s, patch.routes, polygon) for patch in patches for polygon in patch.second)
    assert value == p.true_distance(s, t) == p.map(s).farthest.distance


@many
def test_a_sliced_cell_has_the_constrained_diameter_of_its_best_slice(seed):
    p, rng = sample(seed), random.Random(seed)
    first, none = max(p.ocean_cells, key=lambda cell: len(cell.slices)), PointPair(ZERO, None, None)
    for second in rng.choices(p.ocean_cells, k=5):
        patch = patch_between(p.atlas, first, second)
        value, s, t = constrained_diameter(patch, none)
        pairs = [patch._replace(first=[a], second=[b]) for a in patch.first for b in patch.second]
        assert value == p.mapped_distance(s, t) == max(constrained_diameter(pair, none).distance for pair in pairs)


def test_the_hull_of_a_sliced_cell_is_only_a_bound():
    """The least of x + y and 4 ± (x - y) is 4 at (2, 2), in the hull. In the cell it is at most 8/3, at (2, 2/3)."""
    rings = [(0, 0), (1, 0), (0, 1)], [(0, 0), (1, 0), (1, 1), (0, 4)], [(1, 0), (4, 0), (1, 1)]
    start, *slices = ([(mpq(x), mpq(y)) for x, y in ring] for ring in rings)
    routes = [RouteLength(Linear(ZERO, ZERO, ZERO), Linear(*map(mpq, f))) for f in ((1, 1, 0), (1, -1, 4), (-1, 1, 4))]
    assert constrained_diameter(Patch([start], slices, routes), PointPair(ZERO, None, None)).distance == mpq(8, 3)
