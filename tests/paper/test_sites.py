"""The bounds on the distance to a cell, and to a group of cells."""

import random

import pytest

from exactl1.exact.convex import ZERO
from exactl1.exact.point import l1
from exactl1.paper.sites import Enclosed, Groups, sites
from tests.paper.samples import point_in, sample


@pytest.mark.parametrize("seed", range(60))
def test_the_poles_bound_the_distances_to_a_cell(seed):
    p, rng = sample(seed), random.Random(seed)
    source = point_in(rng, rng.choice(p.cells).slices)
    for site in sites(p.table, [*rng.choices(p.cells, k=8), *rng.choices(p.ocean_cells, k=8)]):
        t = point_in(rng, site.cell.slices)
        assert l1(site.pole.location.point, t) + l1(t, site.antipole.location.point) == site.span
        assert p.mapped_distance(source, t) <= site.upper_bound(p.table.distances(p.place(source)))


@pytest.mark.parametrize("seed", range(30))
def test_a_group_is_bounded_and_left_out_only_if_it_is_near(seed):
    p, rng = sample(seed), random.Random(seed)
    groups = Groups(p.table, [Enclosed(site.cell, site.pole, site.span) for site in sites(p.table, p.combined.cells())])
    source = point_in(rng, rng.choice(p.cells).slices)
    distances = p.table.distances(p.place(source))
    bounds = groups.upper_bounds(distances, enough=ZERO)
    for number, cells in enumerate(groups.members):
        assert all(p.mapped_distance(source, point_in(rng, cell.slices)) <= bounds[number] for cell in cells)
    enough = rng.choice(list(bounds.values()))
    assert groups.upper_bounds(distances, enough) == {k: bound for k, bound in bounds.items() if bound >= enough}
