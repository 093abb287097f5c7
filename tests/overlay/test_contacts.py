"""Paths through points where rings touch, and area beyond the outer ring minus the holes."""

import random

import pytest

from exactl1 import Domain, DomainError
from exactl1.domain.domain import oriented_rings
from exactl1.exact.convex import signed_area
from exactl1.overlay.contacts import extra_areas, squeezes
from exactl1.overlay.operations import repair
from tests.overlay.test_operations import box, ring, scribble

CHECKERS = Domain(box(0, 0, 4, 4), [box(1, 1, 2, 2), box(2, 2, 3, 3)])
SPIKE = Domain(box(0, 0, 4, 4), [[(2, 0), (3, 2), (1, 2)]])


@pytest.mark.parametrize(
    ("domain", "path", "expected"),
    [
        (CHECKERS, [(1, 3), (3, 1)], [(2, 2)]),
        (CHECKERS, [(1, 2), (2, 2), (2, 2), (2, 1)], [(2, 2)]),
        (CHECKERS, [(2, 4), (2, 0)], [(2, 2)]),
        (CHECKERS, [(1, 2), (2, 2), (2, 3)], []),
        (CHECKERS, [(1, 3), (2, 2)], []),
        (CHECKERS, [(2, 2)], []),
        (SPIKE, [(0, 0), (4, 0)], [(2, 0)]),
        (SPIKE, [(1, 2), (2, 0), (3, 2)], [(2, 0)]),
        (SPIKE, [(0, 0), (2, 0), (1, 2)], []),
    ],
)
def test_squeezes(domain, path, expected):
    assert squeezes(domain, ring(*path)) == expected


def test_extra_areas_are_named_with_their_place():
    lobe = Domain([(0, 0), (5, 0), (0, 5)], [[(0, 0), (3, 1), (2, 2), (-3, -3), (-3, -2)]])
    assert extra_areas(lobe) == ["a hole adds area outside the outer ring, from (0, 0) to (-3, -2)"]
    island = Domain([(0, 0), (9, 0), (0, 9), (-9, 0), (0, 0), (1, 3), (-1, 3)], [[(0, 0), (3, 4), (-3, 4)]])
    assert extra_areas(island) == ["there is an island inside a hole, from (0, 0) to (-1, 3)"]
    assert extra_areas(CHECKERS) == extra_areas(SPIKE) == []


def test_extra_area_is_found_exactly_when_repair_loses_area():
    rng, verdicts = random.Random(0), []
    while len(verdicts) < 150:
        lobes = [(0, 0), *scribble(rng, 4, 2), (0, 0), *((x - 2, y - 3) for x, y in scribble(rng, 4, 2))]
        try:
            domain = Domain([(0, 0), (9, -1), (9, 9), (-1, 9)] if rng.random() < 0.8 else box(-9, -9, 9, 9), [lobes])
        except DomainError:
            continue
        rings = oriented_rings(domain)
        loses = sum(map(signed_area, repair(rings).rings())) != sum(map(signed_area, rings))
        verdicts.append(loses)
        assert bool(extra_areas(domain)) == loses
    assert 10 < sum(verdicts) < 140
