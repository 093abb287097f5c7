"""The overlay, against shapely and against winding numbers counted one point at a time."""

import random
from fractions import Fraction

import pytest
import shapely
from gmpy2 import mpq

from exactl1 import Domain, Point
from exactl1.domain.domain import oriented_rings
from exactl1.exact.convex import signed_area
from exactl1.overlay.operations import repair, subtract, unite
from exactl1.overlay.region import TooManyCrossings


def ring(*points):
    return [Point(mpq(x), mpq(y)) for x, y in points]


def box(x0, y0, x1, y1):
    return ring((x0, y0), (x1, y0), (x1, y1), (x0, y1))


def scribble(rng, size, count):
    return [(rng.randint(0, size), rng.randint(0, size)) for _ in range(count)]


def valid_polygon(rng):
    while True:
        x, y = rng.randint(0, 6), rng.randint(0, 6)
        if rng.random() < 0.5:
            return shapely.box(x, y, x + rng.randint(1, 4), y + rng.randint(1, 4))
        polygon = shapely.Polygon([(x + dx, y + dy) for dx, dy in scribble(rng, 4, rng.randint(3, 5))])
        if polygon.is_valid:
            return polygon


def rings_of(polygons):
    return [found for polygon in polygons for found in oriented_rings(Domain(polygon))]


def as_shapely(outcome):
    """Each polygon must be a valid domain too."""
    shapes = []
    for outer, *holes in outcome.polygons:
        Domain(outer, holes)
        shell, *cut = (shapely.make_valid(shapely.Polygon(points)).buffer(0) for points in (outer, *holes))
        shapes.append(shell.difference(shapely.union_all(cut)))
    return shapely.union_all(shapes)


@pytest.mark.parametrize("seed", range(4))
def test_union_and_difference_agree_with_shapely(seed):
    rng = random.Random(seed)
    for _ in range(60):
        first, *others = polygons = [valid_polygon(rng) for _ in range(rng.randint(2, 7))]
        for outcome, expected in [
            (unite(rings_of(polygons)), shapely.union_all(polygons)),
            (subtract(rings_of([first]), rings_of(others)), first.difference(shapely.union_all(others))),
        ]:
            assert float(sum(map(signed_area, outcome.rings()))) == pytest.approx(expected.area, abs=1e-9)
            assert shapely.symmetric_difference(as_shapely(outcome), expected, grid_size=1e-9).area < 1e-6
            assert len(outcome.polygons) == len(shapely.get_parts(expected.buffer(1e-7))) * (expected.area > 1e-9)


def winding(points, x, y):
    total = 0
    for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1]):
        if (y0 <= y) != (y1 <= y) and x < x0 + (y - y0) * Fraction(x1 - x0, y1 - y0):
            total += 1 if y1 > y0 else -1
    return total


@pytest.mark.parametrize("seed", range(4))
def test_repair_keeps_what_only_the_outer_ring_winds_around(seed):
    rng = random.Random(seed)
    for _ in range(80):
        size = rng.choice([3, 5, 9])
        outer, *holes = rings = [scribble(rng, size, rng.randint(1, 9)) for _ in range(rng.randint(1, 4))]
        domains = [Domain(found[0], found[1:]) for found in repair([ring(*points) for points in rings]).polygons]
        for _ in range(25):  # the primes keep these points off every edge
            x, y = (Fraction(rng.randrange(size) * prime + rng.randrange(1, prime), prime) for prime in (101, 103))
            expected = winding(outer, x, y) != 0 and not any(winding(hole, x, y) for hole in holes)
            assert sum((x, y) in domain for domain in domains) == expected, rings


def test_seams_are_told_apart_by_the_result():
    whiskers = ring((0, 0), (6, 0), (6, 2), (9, 2), (6, 2), (6, 4), (3, 4), (3, 3), (3, 1), (3, 4), (0, 4))
    outcome = repair([whiskers, ring((1, 1), (1, 2)), ring((5, 1))])
    assert Domain(*outcome.rings()) == Domain(box(0, 0, 6, 4))
    assert [list(seam) for seam in outcome.walls] == [ring((1, 1), (1, 2)), ring((3, 1), (3, 4))]
    assert [list(seam) for seam in outcome.lines] == [ring((6, 2), (9, 2))]
    assert outcome.flat_rings == [1, 2]


def test_an_island_in_a_lake_on_an_island():
    outcome = unite(
        [box(0, 0, 9, 9), box(1, 1, 8, 8)[::-1], box(2, 2, 7, 7), box(3, 3, 4, 4)[::-1], box(5, 3, 6, 4)[::-1]]
    )
    assert [[signed_area(points) for points in polygon] for polygon in outcome.polygons] == [[81, -49], [25, -1, -1]]


def test_crossings_are_limited():
    star = ring((0, 3), (9, 3), (2, -3), (4, 7), (7, -3))
    assert len(repair([star], most_crossings=5).rings()[0]) == 10
    with pytest.raises(TooManyCrossings):
        repair([star], most_crossings=4)
