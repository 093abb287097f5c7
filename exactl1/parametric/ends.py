"""The ends of intervals of the parameter. An end is a rational, or an irrational root of a polynomial."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cmp_to_key
from itertools import count
from math import floor
from typing import Any

import sympy
from gmpy2 import mpq

from exactl1.exact.convex import HALF
from exactl1.exact.number import decimal, parse_rational
from exactl1.parametric.functions import Polynomial, as_mpq, polynomial_at, read_written, written_polynomial


@dataclass(frozen=True)
class Root:
    """An irrational number. Its polynomial and its index are unique, so `==` compares the values."""

    polynomial: Polynomial
    """It is irreducible, with coprime integer coefficients of which the first is positive."""
    index: int
    """How many of the polynomial's real roots are smaller."""
    low: mpq = field(compare=False)
    high: mpq = field(compare=False)
    """No other root lies between these two."""

    def narrowed(self) -> "Root":
        """The same number, with an interval that is half as long."""
        middle = (self.low + self.high) / 2
        changes_sign = polynomial_at(self.polynomial, self.low) * polynomial_at(self.polynomial, middle) < 0
        return replace(self, high=middle) if changes_sign else replace(self, low=middle)


End = mpq | Root


def real_roots(p: Polynomial) -> list[End]:
    """Each once, in no particular order."""
    roots: list[End] = []
    for factor, _ in p.factor_list()[1]:
        if factor.degree() == 1:
            roots.append(-as_mpq(factor.const()) / as_mpq(factor.LC))
        else:
            intervals = factor.ring.dup_isolate_real_roots_sqf(factor)
            roots += [Root(factor, k, as_mpq(low), as_mpq(high)) for k, (low, high) in enumerate(intervals)]
    return roots


def _bounds(end: End) -> tuple[mpq, mpq]:
    return (end.low, end.high) if isinstance(end, Root) else (end, end)


def _narrowed(end: End) -> End:
    return end.narrowed() if isinstance(end, Root) else end


def is_below(first: End, second: End) -> bool:
    while first != second:
        (first_low, first_high), (second_low, second_high) = _bounds(first), _bounds(second)
        if first_high <= second_low or second_high <= first_low:
            return first_high <= second_low
        first, second = _narrowed(first), _narrowed(second)
    return False


def in_order(ends: Iterable[End]) -> list[End]:
    def order(first: End, second: End) -> int:
        return is_below(second, first) - is_below(first, second)

    return sorted(ends, key=cmp_to_key(order))


def holds(start: End, end: End, value: End) -> bool:
    """Whether the value is in the open interval, or is the break point if the ends are equal."""
    return start == value == end or (is_below(start, value) and is_below(value, end))


def inner_bounds(start: End, end: End, share: mpq = HALF) -> tuple[mpq, mpq]:
    """Two rationals that lie in the interval from `start` to the larger `end`, and span at least this share of it."""
    while True:
        (before, low), (high, after) = _bounds(start), _bounds(end)
        if high - low >= share * (after - before):
            return low, high
        start, end = _narrowed(start), _narrowed(end)


def simple_between(start: End, end: End) -> mpq:
    """A rational strictly between the two, whose denominator is a small power of 2."""
    low, high = inner_bounds(start, end)
    steps = (mpq(1, 2**k) for k in count())
    return next(value for step in steps if (value := step * floor(low / step) + step) < high)


def read_end(value: Any) -> End:
    """An end as a certificate has it. The certificate is the solver's own, or it has been checked."""
    if not isinstance(value, dict):
        return parse_rational(value)
    low, high = map(parse_rational, value["between"])
    (root,) = (root for root in real_roots(read_written(value["root"]).numer) if holds(low, high, root))
    return root


def written_end(end: End, name: str) -> Any:
    if not isinstance(end, Root):
        return str(end)
    return {"root": written_polynomial(end.polynomial, name), "between": [str(end.low), str(end.high)]}


def as_sympy(end: End) -> sympy.Expr:
    """A `Rational`, an expression with a square root, or a `CRootOf`."""
    if not isinstance(end, Root):
        return sympy.Rational(int(end.numerator), int(end.denominator))
    p = sympy.Poly(end.polynomial.as_expr(sympy.Symbol("x")))
    return sympy.rootof(p, end.index, radicals=p.degree() == 2)


def approximate(end: End) -> mpq:
    """A rational end itself, and any other to about 20 digits, for display."""
    while isinstance(end, Root) and (end.high - end.low) * 10**20 > abs(end.low):
        end = end.narrowed()
    return _bounds(end)[0]


def in_words(end: End) -> str:
    """Such as `1/2`, or `sqrt(2) ~ 1.41421356237`."""
    return f"{as_sympy(end)} ~ {decimal(approximate(end))}" if isinstance(end, Root) else str(end)
