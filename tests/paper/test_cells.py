"""Section 2 of the paper: the cells of the domain, and the functions of a pair of them."""

import random
from itertools import product

import pytest

from exactl1.domain.domain import oriented_rings
from exactl1.exact.convex import ZERO, inner_point
from exactl1.exact.point import l1
from exactl1.geodesic.between import between
from exactl1.solvers import cells
from exactl1.solvers.cellwise.center import Envelope
from exactl1.solvers.cellwise.constrained import Span, constrained_diameter, farthest_from, farthest_function
from exactl1.solvers.cellwise.ranking import Ranking
from exactl1.solvers.cellwise.sites import sites
from tests.paper.samples import area, point_in, sample

few = pytest.mark.parametrize("seed", range(16))
many = pytest.mark.parametrize("seed", range(60))


@many
def test_the_cells_tile_the_domain(seed):
    p = sample(seed)
    assert len(p.cells) == len(p.grid)
    assert all(3 <= len(cell.outline()) <= 4 and area(cell.outline()) > 0 for cell in p.cells)
    assert area(*(cell.outline() for cell in p.cells)) == area(*oriented_rings(p.domain))
    for cell in p.cells[::7]:
        found = p.grid.cell_at(inner_point(cell.slices[0]))
        assert (found.row, found.column) == (cell.row, cell.column)


@many
def test_alignment_is_that_of_the_strips_found_by_walking(seed):
    p = sample(seed)
    for cell in p.cells[::5]:
        walked = p.atlas.cells.at(cell.row.trapezoids[0], cell.column.low)
        assert walked.x0 <= cell.column.low < cell.column.high <= walked.x1
        assert {other.row.trapezoids[0].index for other in p.cells if other.column is cell.column} == walked.strip


@few
def test_lem_key(seed):
    p, rng = sample(seed), random.Random(seed)
    for first in rng.choices(p.cells, k=3):
        s = point_in(rng, first.slices)
        for second in [*rng.choices(p.cells, k=3), rng.choice([c for c in p.cells if c.is_aligned(first)])]:
            t = point_in(rng, second.slices)
            assert between(p.atlas, first, second).at(s, t) == p.true_distance(s, t)


@few
def test_lem_findcells(seed):
    p, rng = sample(seed), random.Random(seed)
    v, *others = (rng.choice(cell.portals) for cell in rng.choices(p.cells, k=8))
    assert [p.atlas.map(v).at(u) for u in others] == [p.true_distance(v.point, u.point) for u in others]


def widest(p, rng):
    """Of some random pairs of cells, the patch with the most routes."""
    return max((between(p.atlas, *rng.choices(p.cells, k=2)) for _ in range(40)), key=lambda patch: len(patch.routes))


@few
def test_lem_constrained_diam(seed):
    p, rng = sample(seed), random.Random(seed)
    for patch in (widest(p, rng), between(p.atlas, p.cells[0], p.cells[0])):
        value, s, t = constrained_diameter(patch, Span(ZERO, None, None))
        assert p.true_distance(s, t) == value
        starts, ends = ([*side[0], *(point_in(rng, side) for _ in range(10))] for side in (patch.first, patch.second))
        assert max(p.mapped_distance(*pair) for pair in product(starts, ends)) <= value


@few
def test_lem_r(seed):
    p, rng = sample(seed), random.Random(seed)
    patch = widest(p, rng)
    (target,) = patch.second
    for k in range(8):
        q = point_in(rng, patch.first)
        value, farthest = farthest_from(q, patch.routes, target)
        assert (p.mapped_distance if k else p.true_distance)(q, farthest) == value
        assert all(p.mapped_distance(q, point_in(rng, [target])) <= value for _ in range(10))
        if patch.routes:
            assert min(linear.at(q) for linear in farthest_function(patch.routes, target)) == value


@few
def test_a_constrained_center_is_the_best_point_of_its_cell(seed):
    p, rng = sample(seed), random.Random(seed)
    envelope = Envelope(p.atlas, p.cells, cells.distance_function(p.atlas))
    for cell in rng.choices(p.cells, k=3):
        radius, center = envelope.constrained_center(cell)
        assert cell.row.contains(center.point) and cell.column.low <= center.point[0] <= cell.column.high
        assert p.map(center.point).farthest.distance == radius
        assert all(p.map(point_in(rng, cell.slices)).farthest.distance >= radius for _ in range(12))


@many
def test_the_poles_bound_the_distances_to_a_cell(seed):
    p, rng = sample(seed), random.Random(seed)
    source = point_in(rng, rng.choice(p.cells).slices)
    for site in sites([*rng.choices(p.cells, k=8), *rng.choices(p.ocean_cells, k=8)]):
        t = point_in(rng, site.cell.slices)
        assert l1(site.pole.point, t) + l1(t, site.antipole.point) == site.span
        assert site.floor(p.map(source)) <= p.mapped_distance(source, t) <= site.ceiling(p.map(source))


@few
def test_a_ranking_never_leaves_a_higher_cell_for_later(seed):
    p, rng = sample(seed), random.Random(seed)
    everything = sites(p.cells)
    ranking = Ranking(everything)
    for cell in sorted(rng.choices(p.cells, k=3) * 2, key=p.cells.index):
        distances = p.map(point_in(rng, cell.slices))
        ahead = {site.cell: site.ceiling(distances) for site in everything}
        for ceiling, site in ranking.descending(distances):
            assert ceiling == site.ceiling(distances) >= max(ahead.values(), default=0)
            ahead.pop(site.cell, None)
        assert not ahead
