"""The maximum of the least of two cones on a polygon."""

import random
from itertools import product

import pytest
from gmpy2 import mpq

from exactl1.geodesic.cones import Cone, farthest, least


@pytest.mark.parametrize("seed", range(10))
def test_two_cones_are_highest_at_the_best_point_of_a_fine_grid(seed):
    """Corners and apexes are whole, and walls are upright or diagonal. So the maximum is on a grid of quarters."""
    rng = random.Random(seed)
    for _ in range(20):
        height, left, right = rng.randint(1, 2), rng.choice([-1, 0, 1]), rng.choice([-1, 0, 1])
        polygon = [(0, 0), (5, 0), (5 + right * height, height), (left * height, height)]
        inside = [
            (x, y)
            for x, y in product((mpq(k, 4) for k in range(-8, 29)), (mpq(k, 4) for k in range(4 * height + 1)))
            if left * y <= x <= 5 + right * y
        ]
        cones = [Cone(*map(mpq, (rng.randint(-1, 6), rng.choice([0, height]), rng.randint(0, 3)))) for _ in "ab"]
        value, point = farthest(cones, [(mpq(x), mpq(y)) for x, y in polygon])
        assert point in inside
        assert value == least(cones, point) == max(least(cones, p) for p in inside)
