"""What must hold of the set of centers of any domain. The benchmarks run it on more seeds than the tests."""

import random
from itertools import combinations, product

from gmpy2 import mpq

import exactl1
from exactl1.exact.shapes import hull, intersection
from exactl1.exact.unions import canonical
from tests.brute import on_segment, turn
from tests.shapes import random_domain, random_point

NUDGE = mpq(1, 10**30)


def check_center_seed(seed):
    domain = random_domain(seed)
    result = exactl1.centers(domain)
    check_swapped(domain, result)
    check_eccentricities(domain, result, random.Random(seed))
    for first, second in combinations(map(list, result.centers), 2):
        shared = intersection(first, second) or []
        assert len(shared) < min(len(first), len(second), 3), "two pieces overlap"
    return result


def check_swapped(domain, result):
    """With x and y swapped the trapezoids are different ones, and so is every step of the search."""
    other = exactl1.centers(exactl1.Domain(swapped(domain.outer), map(swapped, domain.holes)))
    assert canonical(hull(swapped(piece)) for piece in result.centers) == list(map(list, other.centers))
    assert (other.radius, other.unique, other.components) == (result.radius, result.unique, result.components)


def check_eccentricities(domain, result, rng):
    """A point has the radius as its eccentricity exactly if it is in a piece: on the set, just off it and anywhere."""
    edges = [edge for piece in result.centers for edge in zip(piece, piece[1:] + piece[:1])]
    on_border = [p for p, _ in edges] + [((p.x + q.x) / 2, (p.y + q.y) / 2) for p, q in edges]
    near = [(x + i * NUDGE, y + j * NUDGE) for x, y in on_border for i, j in product((-1, 0, 1), repeat=2)]
    anywhere = [random_point(rng, domain) for _ in range(5)]
    for p in {*on_border, *rng.sample(near, min(len(near), 24)), *anywhere}:
        is_listed = any(is_in(p, piece) for piece in result.centers)
        if is_listed or p in domain:
            assert (exactl1.eccentricity(domain, p).eccentricity == result.radius) == is_listed, p


def is_in(p, piece):
    if len(piece) < 3:
        return on_segment(p, piece[0], piece[-1])
    return all(turn(a, b, p) >= 0 for a, b in zip(piece, piece[1:] + piece[:1]))


def swapped(points):
    return [(y, x) for x, y in points]
