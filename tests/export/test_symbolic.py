"""Results and distance functions as sympy objects."""

import random

import pytest
import sympy

from exactl1 import Domain, InputError, centers, distance_function, periphery, solve
from tests.brute import Brute
from tests.export.samples import COURTYARD, ELL, RING, THIRD
from tests.shapes import random_domain, random_point


def test_sympy_objects_are_exact():
    values = solve(THIRD).to_sympy()
    assert set(values) == {"diameter", "pair", "pair_path", "radius", "center", "farthest", "center_path"}
    assert values["radius"] == sympy.Rational(13, 6)
    assert values["center"] == sympy.Point(2, sympy.Rational(1, 6))
    assert values["pair"][0].taxicab_distance(values["pair"][1]) == values["diameter"] == sympy.Rational(13, 3)


@pytest.mark.parametrize(
    ("domain", "piece"),
    [
        (THIRD, sympy.Point(2, sympy.Rational(1, 6))),
        (ELL, sympy.Segment((2, 1), (4, 3))),
        (COURTYARD, sympy.Polygon((12, 3), (sympy.Rational(55, 4), 3), (12, sympy.Rational(16, 3)))),
    ],
    ids=["point", "segment", "polygon"],
)
def test_each_piece_of_the_set_of_centers_is_a_sympy_object_of_its_kind(domain, piece):
    assert centers(domain).to_sympy()["centers"][0] == piece


def test_the_periphery_is_converted_like_the_centers():
    values = periphery(ELL).to_sympy()
    assert values["periphery"] == (sympy.Point(0, 7), sympy.Point(9, 0))
    assert (values["diameter"], values["unique_pair"], values["on_boundary"]) == (16, True, True)


def test_the_distance_function_around_a_hole_is_a_min():
    function = distance_function(RING, (2, 0), (2, 4))
    sx, sy, tx, ty = function.symbols
    assert function.expression == sympy.Min(sx + tx - 2 + ty - sy, 6 - sx - tx + ty - sy)
    assert set(function.cells[0]) == {sympy.Point(x, y) for x in (1, 3) for y in (0, 1)}


@pytest.mark.parametrize("seed", range(25))
def test_the_distance_function_holds_on_both_cells(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute = Brute(domain.outer, domain.holes)
    ends = [random_point(rng, domain) for _ in "pq"]
    function = distance_function(domain, *ends)
    cells = [Domain(cell) for cell in function.cells]
    assert all(end in cell for end, cell in zip(ends, cells))
    for s, t in [ends, *([random_point(rng, cell) for cell in cells] for _ in range(4))]:
        values = [sympy.Rational(str(value)) for value in (*s, *t)]
        assert str(function.expression.xreplace(dict(zip(function.symbols, values)))) == str(brute.distance(s, t))


def test_the_distance_function_refuses_a_point_outside():
    with pytest.raises(InputError, match="not in the domain"):
        distance_function(THIRD, (0, 0), (5, 5))
