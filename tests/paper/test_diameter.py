"""The constrained diameter of a pair of cells."""

import random
from itertools import product

import pytest
from gmpy2 import mpq

from exactl1.exact.convex import ZERO, Linear
from exactl1.exact.shapes import hull
from exactl1.oracle import generate
from exactl1.paper.diameter import PointPair, constrained_diameter
from exactl1.paper.methods import combined_set
from exactl1.paper.patches import Patch, RouteLength
from exactl1.paper.work import Work
from tests.paper.samples import few, plate, point_in, sample, widest


def farthest_pair(patch):
    return constrained_diameter(patch, PointPair(ZERO, None, None), Work())


@few
def test_lemma_2_constrained_diameter(seed):
    p, rng = sample(seed), random.Random(seed)
    for patch in (widest(p, rng), p.patch(p.cells[0], p.cells[0])):
        value, s, t = farthest_pair(patch)
        assert p.true_distance(s, t) == value
        starts, ends = ([*side[0], *(point_in(rng, side) for _ in range(10))] for side in (patch.first, patch.second))
        assert max(p.mapped_distance(*pair) for pair in product(starts, ends)) <= value


@pytest.mark.parametrize("seed", range(80))
def test_a_sliced_cell_has_the_constrained_diameter_of_its_best_slice(seed):
    p, rng = sample(seed), random.Random(seed)
    first = max(p.ocean_cells, key=lambda cell: len(cell.slices))
    for second in rng.choices(p.ocean_cells, k=5):
        patch = p.patch(first, second)
        value, s, t = farthest_pair(patch)
        pairs = [patch._replace(first=[a], second=[b]) for a in patch.first for b in patch.second]
        assert value == p.mapped_distance(s, t) == max(farthest_pair(pair).distance for pair in pairs)


def test_the_hull_of_a_sliced_cell_is_only_a_bound():
    """The least of x + y and 4 ± (x - y) is 4 at (2, 2), in the hull. In the cell it is at most 8/3, at (2, 2/3)."""
    rings = [(0, 0), (1, 0), (0, 1)], [(0, 0), (1, 0), (1, 1), (0, 4)], [(1, 0), (4, 0), (1, 1)]
    start, *slices = ([(mpq(x), mpq(y)) for x, y in ring] for ring in rings)
    routes = [RouteLength(Linear(ZERO, ZERO, ZERO), Linear(*map(mpq, f))) for f in ((1, 1, 0), (1, -1, 4), (-1, 1, 4))]
    assert farthest_pair(Patch([start], slices, routes)).distance == mpq(8, 3)


@pytest.mark.parametrize("make", [lambda: generate("ring", vertices=200), plate], ids=["ring", "plate"])
def test_the_hull_of_an_ocean_cell_has_few_corners_however_many_slices_it_has(make):
    """The bound on the time rests on this. Each of the four sides of the cell's box holds at most two corners."""
    cells = list(combined_set(make()).ocean.cells())
    assert max(len(cell.slices) for cell in cells) > 4
    assert max(len(hull(p for polygon in cell.slices for p in polygon)) for cell in cells) <= 8
