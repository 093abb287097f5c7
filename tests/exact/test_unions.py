"""The canonical form of a union of shapes, and its components."""

import random
from itertools import product

import pytest
from gmpy2 import mpq

from exactl1.exact.convex import Linear, split
from exactl1.exact.shapes import divides, hull
from exactl1.exact.unions import canonical, count_components
from tests.search.center_invariants import is_in


def shapes(*lists):
    return [hull((mpq(x), mpq(y)) for x, y in points) for points in lists]


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


@pytest.mark.parametrize(
    ("given", "expected", "components"),
    [
        ([box(0, 0, 1, 1), box(1, 0, 2, 1), box(0, 1, 2, 3)], [box(0, 0, 2, 3)], 1),
        ([box(0, 0, 1, 2), box(1, 0, 2, 1)], [box(0, 0, 2, 1), box(0, 1, 1, 2)], 1),
        ([box(0, 0, 1, 1), box(1, 1, 2, 2)], [box(0, 0, 1, 1), box(1, 1, 2, 2)], 1),
        ([[(0, 0), (2, 2)], [(1, 1), (3, 3)], [(4, 4), (5, 5)]], [[(0, 0), (3, 3)], [(4, 4), (5, 5)]], 2),
        ([[(0, 0), (2, 2)], [(0, 2), (2, 0)], [(1, 1)]], [[(0, 0), (2, 2)], [(0, 2), (2, 0)]], 1),
        ([[(0, 0), (3, 0)], box(1, 0, 2, 1)], [[(0, 0), (1, 0)], [(2, 0), (3, 0)], box(1, 0, 2, 1)], 1),
        ([[(0, 0), (3, 0), (0, 3)], [(2, 2)], [(1, 2)], [(2, 2)]], [[(2, 2)], [(0, 0), (3, 0), (0, 3)]], 2),
    ],
)
def test_by_hand(given, expected, components):
    assert canonical(shapes(*given)) == expected
    assert count_components(shapes(*expected)) == components


@pytest.mark.parametrize("seed", range(40))
def test_the_form_has_the_same_points_and_does_not_depend_on_how_the_set_is_cut(seed):
    rng = random.Random(seed)
    triangles = [[(x, y), (x + 1, y + 1), (x + k, y + 1 - k)] for x, y, k in product(range(3), range(3), range(2))]
    thin = [[(rng.randint(0, 3), rng.randint(0, 3)) for _ in range(rng.randint(1, 2))] for _ in range(5)]
    given = shapes(*rng.sample(triangles, rng.randint(0, 14)), *thin)
    form = canonical(given)
    for p in product([mpq(k, 4) for k in range(13)], repeat=2):
        assert any(is_in(p, shape) for shape in form) == any(is_in(p, shape) for shape in given)
    for _ in range(4):
        line = Linear(mpq(rng.randint(-3, 3)), mpq(rng.randint(1, 3)), mpq(rng.randint(-9, 0), 2))
        given = [half for shape in given for half in (split(shape, line) if divides(line, shape) else [shape])]
    rng.shuffle(given)
    assert canonical(given) == form
