import random

import pytest
from gmpy2 import mpq

import exactl1
from tests import invariants
from tests.invariants import SYMMETRIES, mirrored, moved, reordered, rings_of, subdivided, values
from tests.shapes import random_domain


@pytest.mark.parametrize("seed", range(90))
def test_all_changes_at_once(seed):
    result = invariants.check_seed(seed)
    assert exactl1.eccentricity(result.domain, result.center).eccentricity == result.radius


@pytest.mark.parametrize("seed", range(100, 112))
def test_the_eight_symmetries(seed):
    rings = rings_of(random_domain(seed))
    assert len({values(mirrored(rings, symmetry)) for symmetry in SYMMETRIES}) == 1


@pytest.mark.parametrize("seed", range(200, 212))
def test_translation_and_scaling(seed):
    rings, scale = rings_of(random_domain(seed)), mpq(10**20 + seed, 7)
    diameter, radius = values(rings)
    assert values(moved(rings, scale, mpq(-(10**30), 3), mpq(1, 10**30))) == (scale * diameter, scale * radius)


@pytest.mark.parametrize("change", [reordered, subdivided])
@pytest.mark.parametrize("seed", range(300, 312))
def test_how_the_rings_are_written(seed, change):
    domain = random_domain(seed)
    rings = change(rings_of(domain), random.Random(seed))
    assert exactl1.Domain(rings[0], rings[1:]) == domain
    assert values(rings) == values(rings_of(domain))


@pytest.mark.parametrize("seed", range(400, 430))
def test_a_simple_polygon_has_half_the_diameter_as_radius(seed):
    result = exactl1.solve(random_domain(seed, holes=0))
    assert 2 * result.radius == result.diameter
