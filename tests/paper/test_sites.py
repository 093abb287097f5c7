"""The bounds that the poles of a cell give."""

import random

import pytest

from exactl1.exact.point import l1
from exactl1.paper.sites import sites
from tests.paper.samples import point_in, sample


@pytest.mark.parametrize("seed", range(60))
def test_the_poles_bound_the_distances_to_a_cell(seed):
    p, rng = sample(seed), random.Random(seed)
    source = point_in(rng, rng.choice(p.cells).slices)
    for site in sites([*rng.choices(p.cells, k=8), *rng.choices(p.ocean_cells, k=8)]):
        t = point_in(rng, site.cell.slices)
        assert l1(site.pole.point, t) + l1(t, site.antipole.point) == site.span
        assert p.mapped_distance(source, t) <= site.upper_bound(p.map(source))
