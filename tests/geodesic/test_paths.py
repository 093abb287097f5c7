"""Points on shortest paths. test_distance_map.py tests whole paths, along with their lengths."""

import random

import pytest
from gmpy2 import mpq

from exactl1.domain.domain import locate
from exactl1.geodesic import map_cache as cache
from exactl1.geodesic.paths import middle_bend, point_on_path
from tests.brute import Brute
from tests.shapes import random_domain, random_point


@pytest.mark.parametrize("seed", range(40))
def test_a_point_on_a_path_divides_its_length(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, p, q = Brute(domain.outer, domain.holes), random_point(rng, domain), random_point(rng, domain)
    distances, length = cache.MapCache(domain).map(locate(domain, p)), brute.distance(p, q)
    for share in (mpq(0), mpq(1, 7), mpq(1, 2), mpq(6, 7)):
        middle, trapezoid = point_on_path(distances, locate(domain, q), share * mpq(length))
        assert trapezoid.contains(middle)
        assert (brute.distance(p, middle), brute.distance(middle, q)) == (share * length, (1 - share) * length)


@pytest.mark.parametrize("seed", range(40))
def test_the_middle_bend_is_on_a_shortest_path_and_far_from_its_ends(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, p, q = Brute(domain.outer, domain.holes), random_point(rng, domain), random_point(rng, domain)
    bend, trapezoid = middle_bend(cache.MapCache(domain).map(locate(domain, p)), locate(domain, q))
    legs = brute.distance(p, bend), brute.distance(bend, q)
    assert trapezoid.contains(bend)
    assert sum(legs) == brute.distance(p, q)
    assert 6 * min(legs) >= sum(legs)
    assert legs[0] == legs[1] or any(bend in ring for ring in (domain.outer, *domain.holes))
