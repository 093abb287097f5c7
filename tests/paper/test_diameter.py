"""The constrained diameter of a pair of cells."""

import random
from itertools import product

import pytest
from gmpy2 import mpq

from exactl1.exact.convex import ZERO, Linear
from exactl1.paper.diameter import PointPair, constrained_diameter
from exactl1.paper.patches import Patch, RouteLength, patch_between
from tests.paper.samples import few, point_in, sample, widest


@few
def test_lemma_2_constrained_diameter(seed):
    p, rng = sample(seed), random.Random(seed)
    for patch in (widest(p, rng), patch_between(p.cache, p.cells[0], p.cells[0])):
        value, s, t = constrained_diameter(patch, PointPair(ZERO, None, None))
        assert p.true_distance(s, t) == value
        starts, ends = ([*side[0], *(point_in(rng, side) for _ in range(10))] for side in (patch.first, patch.second))
        assert max(p.mapped_distance(*pair) for pair in product(starts, ends)) <= value


@pytest.mark.parametrize("seed", range(80))
def test_a_sliced_cell_has_the_constrained_diameter_of_its_best_slice(seed):
    p, rng = sample(seed), random.Random(seed)
    first, none = max(p.ocean_cells, key=lambda cell: len(cell.slices)), PointPair(ZERO, None, None)
    for second in rng.choices(p.ocean_cells, k=5):
        patch = patch_between(p.cache, first, second)
        value, s, t = constrained_diameter(patch, none)
        pairs = [patch._replace(first=[a], second=[b]) for a in patch.first for b in patch.second]
        assert value == p.mapped_distance(s, t) == max(constrained_diameter(pair, none).distance for pair in pairs)


def test_the_hull_of_a_sliced_cell_is_only_a_bound():
    """The least of x + y and 4 ± (x - y) is 4 at (2, 2), in the hull. In the cell it is at most 8/3, at (2, 2/3)."""
    rings = [(0, 0), (1, 0), (0, 1)], [(0, 0), (1, 0), (1, 1), (0, 4)], [(1, 0), (4, 0), (1, 1)]
    start, *slices = ([(mpq(x), mpq(y)) for x, y in ring] for ring in rings)
    routes = [RouteLength(Linear(ZERO, ZERO, ZERO), Linear(*map(mpq, f))) for f in ((1, 1, 0), (1, -1, 4), (-1, 1, 4))]
    assert constrained_diameter(Patch([start], slices, routes), PointPair(ZERO, None, None)).distance == mpq(8, 3)
