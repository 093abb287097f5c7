"""Functions of the parameter: quotients of polynomials, in lowest terms."""

import math
from fractions import Fraction
from functools import lru_cache

from .polynomials import ONE, REMEMBERED, Polynomial, divided, gcd, is_constant, plus, scaled, sign, times, value_at

# A numerator and a denominator without a common factor, not even an integer. The denominator's leading coefficient is
# positive. So two functions are the same exactly when their tuples are equal.
Function = tuple[Polynomial, Polynomial]
ZERO: Function = (), ONE


def lowest_terms(numerator: Polynomial, denominator: Polynomial) -> Function:
    if not denominator:
        raise ZeroDivisionError("division by the zero function")
    if not numerator:
        return ZERO
    if not (is_constant(numerator) or is_constant(denominator)):
        common = gcd(numerator, denominator)
        numerator, denominator = divided(numerator, common), divided(denominator, common)
    content = math.gcd(*numerator, *denominator) * sign(denominator[-1])
    if content == 1:
        return numerator, denominator
    return tuple([a // content for a in numerator]), tuple([a // content for a in denominator])


def constant(integer: int) -> Function:
    return ((integer,), ONE) if integer else ZERO


def negative(f: Function) -> Function:
    numerator, denominator = f
    return scaled(numerator, -1), denominator


@lru_cache(REMEMBERED)
def total(f: Function, g: Function) -> Function:
    (a, b), (c, d) = f, g
    if b == d:
        return lowest_terms(plus(a, c), b)
    return lowest_terms(plus(times(a, d), times(c, b)), times(b, d))


@lru_cache(REMEMBERED)
def difference(f: Function, g: Function) -> Function:
    return total.__wrapped__(f, negative(g))  # past the cache of sums, so that the result is kept only once


@lru_cache(REMEMBERED)
def product(f: Function, g: Function) -> Function:
    (a, b), (c, d) = f, g
    return lowest_terms(times(a, c), times(b, d))


@lru_cache(REMEMBERED)
def quotient(f: Function, g: Function) -> Function:
    (a, b), (c, d) = f, g
    return lowest_terms(times(a, d), times(b, c))


def evaluated(f: Function, t: Fraction) -> Fraction | None:
    """The value at t, or None if the function is not defined there."""
    numerator, denominator = f
    divisor = value_at(denominator, t)
    return value_at(numerator, t) / divisor if divisor else None
