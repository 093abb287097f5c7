"""Section 4 of the paper: the distance functions of the combined set."""

import random

import pytest
from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, locate
from exactl1.exact.convex import blend
from exactl1.geodesic import cones
from exactl1.paper.cells import outline
from exactl1.paper.center import farthest_from
from exactl1.paper.coast import Coast
from tests.paper.samples import area, few, point_in, sample

many = pytest.mark.parametrize("seed", range(80))


def behind(rng, pocket):
    return point_in(rng, [t.polygon() for t in decomposition(Domain(pocket.ring)).trapezoids])


@few
def test_lemma_16_distance_function(seed):
    """The first cell is a coastal one, or any cell of the domain, which covers Lemma 10."""
    p, rng = sample(seed), random.Random(seed)
    for first in (rng.choice(p.combined.coastal or p.cells), rng.choice(p.cells)):
        s = point_in(rng, first.slices)
        for second in rng.choices(p.ocean_cells, k=3):
            patches = p.combined_patches(first, second)
            assert area(*(polygon for patch in patches for polygon in patch.second)) == area(outline(second))
            for patch in patches:
                t = point_in(rng, patch.second)
                assert patch.first == first.slices and patch.at(s, t) == p.true_distance(s, t)


@few
def test_the_distance_along_a_gate_is_one_cone(seed):
    p, rng = sample(seed), random.Random(seed)
    coast = Coast(p.table, p.combined.pockets)
    for pocket in p.combined.pockets[:2]:
        source = behind(rng, pocket)
        cone = dict(coast.gate_cones(locate(p.domain, source)))[pocket.gate]
        for x in (blend(pocket.gate, (mpq(k, 5), 1 - mpq(k, 5))) for k in range(6)):
            assert cone.at(x) == p.true_distance(source, x)


@many
def test_few_cones_give_the_distance_from_a_pocket_to_an_ocean_cell(seed):
    p, rng = sample(seed), random.Random(seed)
    coast = Coast(p.table, p.combined.pockets)
    for source in [behind(rng, pocket) for pocket in p.combined.pockets[:6]] + [point_in(rng, p.structure.triangles)]:
        for cell in rng.choices(p.ocean_cells, k=25):
            found, t = coast.cones(locate(p.domain, source), cell, p.table.distance), point_in(rng, cell.slices)
            assert cones.least(found, t) == p.mapped_distance(source, t)
            assert len(found) <= 8 or p.combined.ocean.rows.find(source)


@few
def test_lemma_17_combined_set(seed):
    p, rng = sample(seed), random.Random(seed)
    cell = rng.choice(p.cells)
    s = point_in(rng, cell.slices)
    patches = [patch for target in p.combined.cells() for patch in p.combined_patches(cell, target)]
    value, t = max(farthest_from(s, patch.routes, polygon) for patch in patches for polygon in patch.second)
    assert value == p.true_distance(s, t) == p.map(s).farthest.distance
