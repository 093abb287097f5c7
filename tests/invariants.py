"""What must hold of every domain. The tests run a few seeds, and benchmarks/seeds.py runs many."""

import random
from contextlib import contextmanager, nullcontext
from itertools import permutations
from unittest import mock

from gmpy2 import mpq

import exactl1
from exactl1.domain.domain import decomposition
from exactl1.search import center, wide
from tests.shapes import random_domain, random_point

SYMMETRIES = [(swap, sx, sy) for swap in (False, True) for sx in (1, -1) for sy in (1, -1)]


def rings_of(domain):
    return [list(ring) for ring in (domain.outer, *domain.holes)]


def mirrored(rings, symmetry):
    swap, sx, sy = symmetry
    return [[(sx * y, sy * x) if swap else (sx * x, sy * y) for x, y in ring] for ring in rings]


def moved(rings, scale, dx, dy):
    return [[(scale * x + dx, scale * y + dy) for x, y in ring] for ring in rings]


def reordered(rings, rng):
    """Other starts and orientations, and the holes in another order."""
    starts = [rng.randrange(len(ring)) for ring in rings]
    outer, *holes = [(ring[k:] + ring[:k])[:: rng.choice([1, -1])] for ring, k in zip(rings, starts)]
    return [outer, *rng.sample(holes, len(holes))]


def subdivided(rings, rng):
    """With repeated vertices, and collinear ones inside edges."""
    shares = [[0], [0], [0], [0, 0], [0, mpq(1, 2)], [0, mpq(1, 3), mpq(3, 4)]]
    return [
        [
            (px + k * (qx - px), py + k * (qy - py))
            for (px, py), (qx, qy) in zip(ring, ring[1:] + ring[:1])
            for k in rng.choice(shares)
        ]
        for ring in rings
    ]


def values(rings):
    """Diameter and radius, from a certificate that the checker has accepted."""
    result = exactl1.solve(exactl1.Domain(rings[0], rings[1:]))
    return result.diameter, result.radius


@contextmanager
def wide_cells_at_once():
    """Let the search do from the start what it otherwise does only on a large domain, once it has gone on for long."""
    with (
        mock.patch.multiple(wide, _FIRST_PRICE=1, _WORTH_VERSION_3=0),
        mock.patch.multiple(center, _SHORT_SEARCH=0, _LIFTS_PER_TRAPEZOID=0),
    ):
        yield


def check_seed(seed):
    """Solve the seed's domain, and a copy under all the changes at once. Returns the first solution."""
    rng, domain = random.Random(seed), random_domain(seed)
    result = exactl1.solve(domain)
    diameter, radius = result.diameter, result.radius
    assert diameter / 2 <= radius <= diameter
    if not domain.holes and not decomposition(domain).touches:
        assert 2 * radius == diameter

    scale, dx, dy = (mpq(rng.randint(1, 30), rng.randint(1, 7)) for _ in range(3))
    rings = moved(mirrored(rings_of(domain), rng.choice(SYMMETRIES)), scale, dx, -dy)
    with wide_cells_at_once() if seed % 2 else nullcontext():
        assert values(subdivided(reordered(rings, rng), rng)) == (scale * diameter, scale * radius)

    points = [random_point(rng, domain) for _ in range(3)]
    d = {(p, q): exactl1.distance(domain, p, q).distance for p in points for q in points}
    assert all((d[p, q] == 0) == (p == q) and d[p, q] == d[q, p] <= diameter for p, q in d)
    assert all(d[p, r] <= d[p, q] + d[q, r] for p, q, r in permutations(points))
    assert radius <= exactl1.eccentricity(domain, points[0]).eccentricity <= diameter
    return result
