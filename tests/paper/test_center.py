"""The constrained center of a cell, and the bounds that let the search skip cells."""

import random

from exactl1.exact.convex import horizontal, split, vertical
from exactl1.paper import methods
from exactl1.paper.center import CenterSearch, Ranking, farthest_from, farthest_function, whole_rows
from exactl1.paper.sites import sites
from tests.paper.samples import few, point_in, sample, widest


@few
def test_lemma_5_farthest_distance_to_a_cell(seed):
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
    envelope = CenterSearch(p.cache, p.cells, methods.TARGETS["cells"](p.cache).patches)
    for cell in rng.choices(p.cells, k=3):
        radius, center = envelope.constrained_center(cell)
        assert cell.row.contains(center.point) and cell.column.low <= center.point[0] <= cell.column.high
        assert p.map(center.point).farthest.distance == radius
        assert all(p.map(point_in(rng, cell.slices)).farthest.distance >= radius for _ in range(12))


def cells_of(run):
    return [run.only_cell()] if run.only_cell() else [cell for half in run.halves() for cell in cells_of(half)]


@few
def test_the_min_distance_of_a_run_is_the_distance_to_its_nearest_point(seed):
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
                assert run.min_distance(p.map(source)) == min(
                    p.mapped_distance(source, q) for part in parts for q in part
                )


@few
def test_a_ranking_never_leaves_a_higher_cell_for_later(seed):
    p, rng = sample(seed), random.Random(seed)
    everything = sites(p.cells)
    ranking = Ranking(everything)
    for cell in sorted(rng.choices(p.cells, k=3) * 2, key=p.cells.index):
        distances = p.map(point_in(rng, cell.slices))
        ahead = {site.cell: site.upper_bound(distances) for site in everything}
        for upper_bound, site in ranking.descending(distances):
            assert upper_bound == site.upper_bound(distances) >= max(ahead.values(), default=0)
            ahead.pop(site.cell, None)
        assert not ahead
