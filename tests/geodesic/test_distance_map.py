"""Distance maps and paths against a visibility graph."""

import random
from itertools import pairwise

import pytest

import exactl1
from tests.brute import Brute, l1, point
from tests.shapes import random_domain, random_point


def assert_shortest(brute, value, path, p, q):
    assert value == brute.distance(p, q) == sum(l1(point(a), point(b)) for a, b in pairwise(path))
    assert (path[0], path[-1]) == (p, q)
    assert all(a != b and brute.sees(a, b) for a, b in pairwise(path))
    assert all(point(corner) in brute.vertices for corner in path[1:-1])


@pytest.mark.parametrize("seed", range(120))
def test_distances_and_paths(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, points = Brute(domain.outer, domain.holes), [random_point(rng, domain) for _ in range(5)]
    for p in points[:2]:
        for q in points:
            result = exactl1.distance(domain, p, q)
            assert_shortest(brute, result.distance, result.path, p, q)


@pytest.mark.parametrize("seed", range(40))
def test_no_point_is_beyond_the_farthest(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, p = Brute(domain.outer, domain.holes), random_point(rng, domain)
    result = exactl1.eccentricity(domain, p)
    assert_shortest(brute, result.eccentricity, result.path, p, result.farthest)
    rivals = [*brute.vertices, *(random_point(rng, domain) for _ in range(10))]
    assert max(brute.distance(p, q) for q in rivals) <= result.eccentricity


def test_a_lobe_of_a_hole_may_lie_beyond_the_outer_ring():
    outer, hole = [(0, 0), (8, 0), (8, 8), (0, 8)], [(8, 4), (4, 2), (4, 6), (8, 4), (10, 3), (10, 5)]
    domain = exactl1.Domain(outer, [hole])
    assert exactl1.distance(domain, (3, 4), (10, 4)).distance == Brute(outer, [hole]).distance((3, 4), (10, 4)) == 11
