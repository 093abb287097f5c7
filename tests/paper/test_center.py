"""The farthest distance to a cell, and the constrained center of a cell."""

import random

import pytest

import exactl1
from exactl1.exact.convex import Peak, split
from exactl1.exact.piecewise import tiles_of
from exactl1.exact.shapes import half_planes
from exactl1.paper.center import CenterSearch, farthest_from, farthest_function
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


def least_eccentricity(polygon, tiles):
    """From the certified function of the default method."""
    values = []
    for tile in tiles:
        part = tile.polygon
        for half_plane in half_planes(polygon):
            part, _ = split(part, half_plane)
        values += map(tile.function.at, part)
    return min(values)


@few
@pytest.mark.parametrize("name", ["cells", "corridors"])
def test_a_cell_gives_its_best_point_exactly_if_that_beats_the_best_so_far(seed, name):
    p, rng = sample(seed), random.Random(seed)
    method, cell = p.methods[name], rng.choice(p.cells)
    least = least_eccentricity(cell.polygon, tiles_of(exactl1.envelope(p.domain, check=False).faces))
    search = CenterSearch(method.table, p.grid, method.targets, method.patches)
    for ask in search.ask_about_all, search.ask_about_few:
        search.best = Peak(least + 1, None)
        ask(cell)
        radius, center = search.best
        assert center in exactl1.Domain(cell.polygon) and p.map(center).farthest.distance == radius == least
    search.best = Peak(least, None)
    search.ask_about_all(cell)
    assert search.best.point is None
