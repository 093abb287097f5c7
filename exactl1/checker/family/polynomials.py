"""Polynomials in one variable, with integer coefficients."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest

Polynomial = tuple[int, ...]  # the coefficients, from the constant one up; the last is not 0, so 0 is the empty tuple
ONE: Polynomial = (1,)
REMEMBERED = 2**15  # results of each cached function: one run repeats nearly all arithmetic of the one before


def sign(number: int) -> int:
    return (number > 0) - (number < 0)


def polynomial(coefficients: Iterable[int]) -> Polynomial:
    found = list(coefficients)
    while found and found[-1] == 0:
        found.pop()
    return tuple(found)


def is_constant(p: Polynomial) -> bool:
    return len(p) <= 1


def plus(p: Polynomial, q: Polynomial) -> Polynomial:
    return polynomial([a + b for a, b in zip_longest(p, q, fillvalue=0)])


def scaled(p: Polynomial, factor: int) -> Polynomial:
    return tuple([factor * a for a in p]) if factor else ()


def times(p: Polynomial, q: Polynomial) -> Polynomial:
    product = [0] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        for k, b in enumerate(q, i):
            product[k] += a * b
    return polynomial(product)


def primitive(p: Polynomial) -> Polynomial:
    """The multiple of p whose coefficients have no common factor, and whose leading one is positive."""
    if not p:
        return p
    content = math.gcd(*p) * sign(p[-1])
    return tuple([a // content for a in p])


def remainder(p: Polynomial, divisor: Polynomial) -> Polynomial:
    """The remainder of p by a divisor other than 0, up to a constant factor."""
    while len(p) >= len(divisor):
        raised = (0,) * (len(p) - len(divisor)) + divisor
        p = polynomial([divisor[-1] * a - p[-1] * b for a, b in zip(p, raised)])
    return primitive(p)


@lru_cache(REMEMBERED)
def gcd(p: Polynomial, q: Polynomial) -> Polynomial:
    """The primitive greatest common divisor, by Euclid's algorithm."""
    while q:
        p, q = q, remainder(p, q)
    return primitive(p)


def divided(p: Polynomial, divisor: Polynomial) -> Polynomial:
    """The quotient by a primitive polynomial that divides p. By Gauss's lemma, its coefficients are integers."""
    rest, quotient = list(p), [0] * (len(p) - len(divisor) + 1)
    for i in reversed(range(len(quotient))):
        quotient[i] = rest[i + len(divisor) - 1] // divisor[-1]
        for k, b in enumerate(divisor, i):
            rest[k] -= quotient[i] * b
    return tuple(quotient)


def square_free(p: Polynomial) -> Polynomial:
    """The primitive polynomial that has each root of p once. p is not 0."""
    derivative = tuple([power * a for power, a in enumerate(p)][1:])
    return primitive(divided(p, gcd(p, derivative)))


def cleared_value(p: Polynomial, x: Fraction) -> int:
    """p(x) times the denominator of x to the power of p's degree, which is an integer."""
    numerator, denominator = x.numerator, x.denominator
    total, power = 0, 1
    for a in reversed(p):
        total = total * numerator + a * power
        power *= denominator
    return total


def value_at(p: Polynomial, x: Fraction) -> Fraction:
    return Fraction(cleared_value(p, x) * x.denominator, x.denominator ** len(p))


def sign_at(p: Polynomial, x: Fraction) -> int:
    return sign(cleared_value(p, x))
