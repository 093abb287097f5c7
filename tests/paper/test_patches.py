"""The distance function of two cells of one grid, against brute force."""

import random

from exactl1.paper.cells import are_aligned
from tests.paper.samples import few, point_in, sample


@few
def test_lemma_1_unaligned_cells(seed):
    p, rng = sample(seed), random.Random(seed)
    for first in rng.choices(p.cells, k=3):
        s = point_in(rng, first.slices)
        for second in [*rng.choices(p.cells, k=3), rng.choice([c for c in p.cells if are_aligned(c, first)])]:
            t = point_in(rng, second.slices)
            assert p.patch(first, second).at(s, t) == p.true_distance(s, t)


@few
def test_lemma_3_distances_of_cell_vertices(seed):
    p, rng = sample(seed), random.Random(seed)
    v, *others = (rng.choice(cell.portals) for cell in rng.choices(p.cells, k=8))
    assert [p.table.distance(v, u) for u in others] == [p.true_distance(v.point, u.point) for u in others]


@few
def test_lemma_9_unaligned_ocean_cells(seed):
    p, rng = sample(seed), random.Random(seed)
    for first in rng.choices(p.ocean_cells, k=3):
        s = point_in(rng, first.slices)
        aligned = rng.choice([cell for cell in p.ocean_cells if are_aligned(cell, first)])
        for second in [*rng.choices(p.ocean_cells, k=3), aligned]:
            t = point_in(rng, second.slices)
            assert p.patch(first, second).at(s, t) == p.true_distance(s, t)
