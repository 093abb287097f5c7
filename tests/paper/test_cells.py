"""Section 2 of the paper: the cells of the domain, and the functions of a pair of them."""

import random
from itertools import product

import pytest

from exactl1.domain.domain import oriented_rings
from exactl1.exact.convex import ZERO, horizontal, inner_point, split, vertical
from exactl1.exact.point import l1
from exactl1.geodesic.between import patch_between
from exactl1.solvers import cells
from exactl1.solvers.cellwise.center import CenterSearch
from exactl1.solvers.cellwise.constrained import PointPair, constrained_diameter, farthest_from, farthest_function
from exactl1.solvers.cellwise.ranking import Ranking
from exactl1.solvers.cellwise.runs import whole_rows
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
            assert patch_between(p.atlas, first, second).at(s, t) == p.true_distance(s, t)


@few
def test_lem_findcells(seed):
    p, rng = sample(seed), random.Random(seed)
    v, *others = (rng.choice(cell.portals) for cell in rng.choices(p.cells, k=8))
    assert [p.atlas.map(v).at(u) for u in others] == [p.true_distance(v.point, u.point) for u in others]


def widest(p, rng):
    """Of some random pairs of cells, the patch with the most routes."""
    return max(
        (patch_between(p.atlas, *rng.choices(p.cells, k=2)) for _ in range(40)), key=lambda patch: len(patch.routes)
    )


@few
def test_lem_constrained_diam(seed):
    p, rng = sample(seed), random.Random(seed)
    for patch in (widest(p, rng), patch_between(p.atlas, p.cells[0], p.cells[0])):
        value, s, t = constrained_diameter(patch, PointPair(ZERO, None, None))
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
    envelope = CenterSearch(p.atlas, p.cells, cells.patch_finder(p.atlas))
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
        assert p.mapped_distance(source, t) <= site.ceiling(p.map(source))


def cells_of(run):
    return [run.only_cell()] if run.only_cell() else [cell for half in run.halves() for cell in cells_of(half)]


@few
def test_the_floor_of_a_run_is_the_distance_to_its_nearest_point(seed):
    """Once a cell is cut through the apexes, the distance is concave on each part, and so is least at a corner."""
    p, rng = sample(seed), random.Random(seed)
    rows = whole_rows(p.grid)
    assert [cell.slices for row in rows for cell in cells_of(row)] == [cell.slices for cell in p.cells]
    for home in rng.choices(rows, k=4):
        source = point_in(rng, rng.choice(cells_of(home)).slices)
        for row in (home, *rng.choices(rows, k=3)):
            for run in (row,) if row.only_cell() else (row, *row.halves()):
                parts = [cell.slices[0] for cell in cells_of(run)]
                for cone in p.map(source).cones(cells_of(run)[0].row.trapezoids[0]):
                    for line in vertical(cone.x), horizontal(cone.y):
                        parts = [half for part in parts for half in split(part, line) if half]
                assert run.floor(p.map(source)) == min(p.mapped_distance(source, q) for part in parts for q in part)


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
