"""Real algebraic numbers: finding the roots of a polynomial, and comparing them."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from .polynomials import ONE, REMEMBERED, Polynomial, gcd, plus, scaled, sign_at, square_free, times

FIRST_HALVINGS = 12  # of a root that will often be compared: after them, its interval seldom meets another


@dataclass(frozen=True, slots=True, eq=False)
class Root:
    """The only root of a polynomial strictly between two rationals. It may be rational itself.

    The polynomial has no multiple root, and is not 0 at `low` or at `high`. So its signs there are opposite.
    """

    polynomial: Polynomial
    low: Fraction
    high: Fraction


Real = Fraction | Root  # to be compared by `compare` alone


def roots_between(p: Polynomial, low: Fraction, high: Fraction) -> list[Real]:
    """The roots strictly between low and a greater high, rising and each once. p is not 0."""
    if sign_changes(p, low, high) == 0:
        return []
    p = square_free(p)
    if len(p) == 2:
        only = Fraction(-p[0], p[1])
        return [only] if low < only < high else []
    found: list[Real] = []
    waiting = [(low, high)]  # open intervals, and roots as intervals with equal ends; the leftmost is the last
    while waiting:
        low, high = waiting.pop()
        if low == high:
            found.append(low)
            continue
        changes = sign_changes(p, low, high)
        if changes == 1 and sign_at(p, low) != 0 and sign_at(p, high) != 0:
            found.append(Root(p, low, high))
        elif changes > 0:
            middle = (low + high) / 2
            waiting.append((middle, high))
            if sign_at(p, middle) == 0:
                waiting.append((middle, middle))
            waiting.append((low, middle))
    return found


def sign_changes(p: Polynomial, low: Fraction, high: Fraction) -> int:
    """Descartes' bound on the number of roots strictly between low and high. If it is 0 or 1, it is that number.

    It counts the changes of sign in the coefficients of (1 + x)^n p((high + low x) / (1 + x)).
    """
    scale = math.lcm(low.denominator, high.denominator)
    above = high.numerator * scale // high.denominator, low.numerator * scale // low.denominator
    below = scale, scale
    moved: Polynomial = ()
    power = ONE
    for a in reversed(p):  # Horner's scheme
        moved = plus(times(above, moved), scaled(power, a))
        power = times(below, power)
    return sum(one != other for one, other in pairwise(a > 0 for a in moved if a != 0))


def side(root: Root, x: Fraction) -> int:
    """The sign of root - x."""
    if x <= root.low:
        return 1
    if x >= root.high:
        return -1
    return sign_at(root.polynomial, x) * sign_at(root.polynomial, root.low)


def halved(x: Real) -> Real:
    """The same number, in an interval of half the length or as a rational."""
    if not isinstance(x, Root):
        return x
    middle = (x.low + x.high) / 2
    way = side(x, middle)
    if way == 0:
        return middle
    return Root(x.polynomial, middle, x.high) if way > 0 else Root(x.polynomial, x.low, middle)


def narrowed(x: Real) -> Real:
    """The same number, in a form that is quicker to compare."""
    for _ in range(FIRST_HALVINGS):
        x = halved(x)
    return x


def rational_value(x: Real) -> Fraction | None:
    """The number as a rational, or None if it is irrational."""
    while isinstance(x, Root):
        leading = abs(x.polynomial[-1])  # a rational root is an integer divided by this
        if (x.high - x.low) * leading < 1:
            candidate = Fraction(math.floor(x.high * leading), leading)
            return candidate if side(x, candidate) == 0 else None
        x = halved(x)
    return x


def compare(x: Real, y: Real) -> int:
    """The sign of x - y."""
    if isinstance(x, Root) and isinstance(y, Root) and are_equal(x, y):
        return 0
    while isinstance(x, Root) and isinstance(y, Root):
        if x.high <= y.low:
            return -1
        if y.high <= x.low:
            return 1
        x, y = halved(x), halved(y)
    if isinstance(y, Root):
        return -compare(y, x)
    if isinstance(x, Root):
        return side(x, y)
    return (x > y) - (x < y)


def are_equal(x: Root, y: Root) -> bool:
    if x.high <= y.low or y.high <= x.low:
        return False
    # In the common part, the divisor has at most one root. That is simple, and is not at an end.
    common = gcd(x.polynomial, y.polynomial)
    return sign_at(common, max(x.low, y.low)) != sign_at(common, min(x.high, y.high))


def rational_between(x: Real, y: Real) -> Fraction:
    """A rational strictly between x and a greater y."""
    while True:
        low = x.high if isinstance(x, Root) else x
        high = y.low if isinstance(y, Root) else y
        if low < high:
            return (low + high) / 2
        x, y = halved(x), halved(y)


@lru_cache(REMEMBERED)
def sign_chart(p: Polynomial, low: Fraction, high: Fraction) -> tuple[tuple[Real, ...], tuple[int, ...]]:
    """The roots of p strictly between low and high, and its signs before, between and after them."""
    roots = tuple(map(narrowed, roots_between(p, low, high)))
    return roots, tuple(sign_at(p, rational_between(x, y)) for x, y in pairwise([low, *roots, high]))
