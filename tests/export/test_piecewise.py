"""The eccentricity function as a sympy Piecewise."""

import math
from itertools import product

import numpy as np
import pytest
import sympy
from gmpy2 import mpq

from exactl1 import eccentricity
from exactl1.exact.piecewise import Face
from exactl1.export.piecewise import piecewise
from tests.export.samples import COURTYARD

x, y = sympy.symbols("x y", real=True)


def test_it_is_exact_on_borders_and_undefined_outside(box):
    function = box.to_sympy()
    assert isinstance(function, sympy.Piecewise) and function.free_symbols == {x, y}
    for a, b in product([0, sympy.Rational(1, 3), 2, 4], [0, 1, 2]):
        assert function.subs({x: a, y: b}) == function.subs(y, b).subs(x, a) == 3 + abs(a - 2) + abs(b - 1)
    assert function.subs({x: 4 + sympy.Rational(1, 10**40), y: 1}) is sympy.nan


def test_it_holds_on_slanted_edges_and_not_in_holes(courtyard):
    function = courtyard.to_sympy()
    for point in [(sympy.Rational(7, 2), sympy.Rational(9, 2)), (10, 3)]:
        assert str(function.subs(zip((x, y), point))) == str(eccentricity(COURTYARD, point).eccentricity)
    numeric = sympy.lambdify((x, y), function, "math")
    assert numeric(3.3, 9.1) == pytest.approx(float(eccentricity(COURTYARD, (3.3, 9.1)).eccentricity))
    assert math.isnan(numeric(8, 8))


def test_numpy_takes_arrays(box):
    values = sympy.lambdify((x, y), box.to_sympy(), "numpy")(np.array([0, 2, 3.5, 5]), np.array([0, 1, 1.25, 1]))
    np.testing.assert_array_equal(values, [6, 3, 4.75, np.nan])


def test_branches_that_become_equal_are_joined_quickly():
    """Both functions are y on the line x = 0, which meets all 40 pieces. With `And`, sympy makes 2^40 clauses."""
    faces = []
    for side in (-1, 1):
        corners = [(0, 0), (side, 0), (0, 1)] if side > 0 else [(0, 0), (0, 1), (side, 0)]
        pieces = [[(mpq(a), mpq(b + 2 * k)) for a, b in corners] for k in range(20)]
        faces.append(Face((mpq(side), mpq(1), mpq(0)), pieces))
    on_the_line = piecewise(faces).subs(x, 0)
    assert (on_the_line.subs(y, 39), on_the_line.subs(y, sympy.Rational(3, 2))) == (39, sympy.nan)
