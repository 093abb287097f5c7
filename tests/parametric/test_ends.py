"""Rational and irrational ends, against sympy's own roots."""

import random
from itertools import pairwise

import pytest
import sympy
from gmpy2 import mpq

from exactl1.parametric.ends import as_sympy, in_order, read_end, real_roots, simple_between, written_end
from exactl1.parametric.functions import polynomial


@pytest.mark.parametrize("seed", range(12))
def test_roots_are_ordered_written_and_separated(seed):
    rng, x = random.Random(seed), sympy.Symbol("x")
    factors = [[rng.randrange(1, 4), *(rng.randrange(-9, 10) for _ in range(degree))] for degree in (1, 2, 3)]
    product = sympy.prod(sympy.Poly(factor, x) for factor in [*factors, factors[1]])
    expected = sorted({root.n(40) for root in product.real_roots()})
    ends = in_order(real_roots(polynomial([mpq(int(c)) for c in product.all_coeffs()])))
    assert [as_sympy(end).n(30) for end in ends] == [root.n(30) for root in expected]
    assert [read_end(written_end(end, "t")) for end in ends] == ends
    for (low, high), pair in zip(pairwise(expected), pairwise(ends)):
        assert low < sympy.Rational(str(simple_between(*pair))) < high


def test_a_root_is_the_same_however_it_is_written():
    root = read_end({"root": "t**2-2", "between": ["1", "2"]})
    assert root == read_end({"root": "-1/3*t**5+4/3*t", "between": ["0", "7"]})
    assert root != read_end({"root": "t**2-2", "between": ["-2", "0"]})
    assert as_sympy(root) == sympy.sqrt(2)
