"""What must hold of the eccentricity function of any domain. The benchmarks run it on more seeds than the tests."""

import random
from contextlib import nullcontext
from functools import cache
from itertools import product

from gmpy2 import mpq

import exactl1
from exactl1.exact.shapes import hull
from exactl1.exact.unions import canonical
from tests.brute import on_segment
from tests.invariants import wide_cells_at_once
from tests.search.center_invariants import NUDGE, is_in, swapped
from tests.shapes import random_domain


def check_envelope_seed(seed):
    domain, rng = random_domain(seed), random.Random(seed)
    plain = exactl1.solve(domain, check=False)
    level = plain.radius + (plain.diameter - plain.radius) * mpq(rng.randint(0, 8), 8)
    result = exactl1.envelope(domain, at_most=level)
    check_values(result, rng)
    with wide_cells_at_once() if seed % 2 else nullcontext():
        check_swapped(result)
        assert exactl1.periphery(domain).periphery == result.periphery
    assert exactl1.centers(domain, check=False).centers == result.centers
    return result


def check_values(result, rng):
    """Compare with a distance map at every corner, at an inner point of every piece, and round each local minimum."""
    domain = result.domain
    true_value = cache(lambda p: exactl1.eccentricity(domain, p).eccentricity)
    for (a, b, c), pieces in result.faces:
        for piece in pieces:
            for x, y in *piece, _blend(piece, [rng.randint(1, 9) for _ in piece]):
                assert a * x + b * y + c == true_value((x, y)), (x, y)
    corners = sorted({corner for face in result.faces for piece in face.pieces for corner in piece})
    for p in rng.sample(corners, min(len(corners), 20)):
        assert result(p) == true_value(p)
        assert any(is_in(p, piece) for piece in result.region) == (true_value(p) <= result.at_most)
    for value, pieces in result.local_minima:
        x, y = rng.choice(rng.choice(pieces))
        nearby = [(x + i * NUDGE, y + j * NUDGE) for i, j in product((-1, 0, 1), repeat=2)]
        assert min(true_value(p) for p in nearby if p in domain) == value
    edges = [edge for ring in (domain.outer, *domain.holes) for edge in zip(ring, ring[1:] + ring[:1])]
    has_corner_on_edge = any(on_segment(p, *edge) for piece in result.periphery for p in piece for edge in edges)
    has_vertex = any(is_in(p, piece) for piece in result.periphery for p, _ in edges)
    assert result.on_boundary == (has_corner_on_edge or has_vertex)


def check_swapped(result):
    """With x and y swapped the trapezoids are different ones, and so is every step of the search."""
    domain = result.domain
    other = exactl1.envelope(exactl1.Domain(swapped(domain.outer), map(swapped, domain.holes)), at_most=result.at_most)
    faces = sorted(((b, a, c), _mirrored(pieces)) for (a, b, c), pieces in result.faces)
    assert faces == list(other.faces)
    assert sorted((value, _mirrored(pieces)) for value, pieces in result.local_minima) == list(other.local_minima)
    for name in "centers", "periphery", "region":
        assert _mirrored(getattr(result, name)) == getattr(other, name), name


def _mirrored(pieces):
    return tuple(map(tuple, canonical(hull(swapped(piece)) for piece in pieces)))


def _blend(corners, weights):
    return tuple(sum(w * p[axis] for w, p in zip(weights, corners)) / sum(weights) for axis in (0, 1))
