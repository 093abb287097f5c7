"""Point location against brute force."""

import random

import pytest
from gmpy2 import mpq

from exactl1.domain.domain import decomposition
from exactl1.domain.locate import Locator
from tests.brute import Brute
from tests.shapes import random_domain, random_point


@pytest.mark.parametrize("seed", range(40))
def test_point_location_with_and_without_the_index(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, locator = Brute(domain.outer, domain.holes), Locator(decomposition(domain))
    for _ in range(40):
        x, y = random_point(rng, domain)
        p = x + mpq(rng.choice([0, 0, 1, -1]), 3), y + mpq(rng.choice([0, 0, 1, -1]), 3)
        found = locator.find(p)
        assert (p in domain) == (found is not None and found.contains(p)) == brute.contains(p)
