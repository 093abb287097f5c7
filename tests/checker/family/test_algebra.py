"""Polynomials, functions and roots, against sympy."""

import random
from fractions import Fraction
from itertools import product

import pytest
import sympy

from exactl1.checker.family import functions, polynomials, roots
from exactl1.checker.family.roots import Root
from exactl1.checker.family.wording import function_text

from .making import T, value

FACTORS = [T, T - 1, 2 * T - 1, 3 * T - 1, T + 2, 7 * T - 9, T**2 - 2, T**2 + 1, 2 * T**2 - 1, T**2 - T - 1, T**3 - 2]
FACTORS = [sympy.Poly(factor, T) for factor in [*FACTORS, 10**12 * T**2 - 2 * 10**12 - 1, 5 * T**3 - 7 * T + 1]]
ENDS = [Fraction(end) for end in ("-3", "-2", "0", "1/3", "1/2", "1", "10/7", "2", "100")]


def random_polynomial(rng, most=4):
    """Its factors are few, so that they repeat within it and between two."""
    found = sympy.Poly(rng.choice([-6, -1, 1, 1, 4]), T)
    for factor in rng.choices(FACTORS, k=rng.randint(0, most)):
        found *= factor
    return found


def ours(p):
    return tuple(int(a) for a in reversed(p.all_coeffs())) if p else ()


def normal(p):
    _, p = p.primitive()
    return ours(p if p.LC() > 0 else -p)


def in_lowest_terms(above, below):
    above, below = above.cancel(below, include=True)
    return (ours(above), ours(below)) if below.LC() > 0 else (ours(-above), ours(-below))


def isolated(p, low, high):
    """The roots strictly between, each as its minimal polynomial and a rational within 10**-40."""
    found = [
        (factor, Fraction(str(start)))
        for factor, _ in p.factor_list()[1]
        for start, _ in [refined for refined, _ in INTERVALS[normal(factor)]]
    ]
    return sorted(((factor, near) for factor, near in found if low < near < high), key=lambda root: root[1])


INTERVALS = {normal(factor): factor.intervals(eps=sympy.Rational(1, 10**40)) for factor in FACTORS}
INTERVALS |= {normal(f): [((-f.TC() / f.LC(),) * 2, 1)] for f in FACTORS if f.degree() == 1}


@pytest.mark.parametrize("seed", range(4))
def test_polynomials(seed):
    rng = random.Random(seed)
    for _ in range(40):
        p, q, x = random_polynomial(rng), random_polynomial(rng), rng.choice(ENDS)
        assert polynomials.plus(ours(p), ours(q)) == ours(p + q)
        assert polynomials.times(ours(p), ours(q)) == ours(p * q)
        assert polynomials.gcd(ours(p), ours(q)) == normal(p.gcd(q))
        assert polynomials.square_free(ours(p)) == normal(p.sqf_part())
        assert polynomials.value_at(ours(p), x) == Fraction(str(p.eval(sympy.Rational(x))))


@pytest.mark.parametrize("seed", range(4))
def test_functions(seed):
    rng, x = random.Random(seed), Fraction(3, 11)
    for _ in range(40):
        a, b, c, d = (random_polynomial(rng, 2) for _ in range(4))
        f, g = functions.lowest_terms(ours(a), ours(b)), functions.lowest_terms(ours(c), ours(d))
        assert f == in_lowest_terms(a, b)
        assert functions.total(f, g) == in_lowest_terms(a * d + c * b, b * d)
        assert functions.difference(f, g) == in_lowest_terms(a * d - c * b, b * d)
        assert functions.product(f, g) == in_lowest_terms(a * c, b * d)
        assert functions.quotient(f, g) == in_lowest_terms(a * d, b * c)
        assert functions.difference(f, f) == functions.product(f, functions.ZERO) == functions.ZERO
        expected = Fraction(str(a.eval(sympy.Rational(x)) / b.eval(sympy.Rational(x))))
        assert functions.evaluated(f, x) == value(function_text(f, "t"), x) == expected


@pytest.mark.parametrize("seed", range(4))
def test_roots_and_signs(seed):
    rng = random.Random(seed)
    for _ in range(40):
        p, (low, high) = random_polynomial(rng, 6), sorted(rng.sample(ENDS, 2))
        expected = isolated(p, low, high)
        charted, signs = roots.sign_chart(ours(p), low, high)
        for found in roots.roots_between(ours(p), low, high), charted:
            for root, (factor, near) in zip(found, expected, strict=True):
                assert root.low < near < root.high if isinstance(root, Root) else root == near
                assert roots.rational_value(root) == (near if factor.degree() == 1 else None)
        starts = [low, *(near for _, near in expected)]
        assert list(signs) == [sympy.sign(p.eval(sympy.Rational(start + Fraction(1, 10**30)))) for start in starts]


@pytest.mark.parametrize("seed", range(4))
def test_comparing(seed):
    rng, numbers = random.Random(seed), [(end, end) for end in ENDS]
    for _ in range(10):
        p, low, high = random_polynomial(rng), rng.choice(ENDS[:3]), rng.choice(ENDS[-2:])
        numbers += zip(roots.roots_between(ours(p), low, high), (near for _, near in isolated(p, low, high)))
    for (x, near_x), (y, near_y) in product(numbers, repeat=2):
        assert roots.compare(x, y) == (near_x > near_y) - (near_x < near_y)
        if near_x < near_y:
            assert near_x < roots.rational_between(x, y) < near_y


def test_roots_too_close_for_a_recursion():
    gap = 10**400
    p = polynomials.times((-1, 3), (-gap - 3, 3 * gap))
    found = roots.roots_between(p, Fraction(0), Fraction(1))
    assert list(map(roots.rational_value, found)) == [Fraction(1, 3), Fraction(1, 3) + Fraction(1, gap)]
