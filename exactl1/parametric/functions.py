"""Rational functions of the parameter, with their values and their text in a certificate.

sympy does their arithmetic, and keeps them in lowest terms. Inside, the variable is always t, whatever its name is.
"""

import re
from collections.abc import Iterable
from typing import Any, TypeAlias

import sympy
from gmpy2 import mpq

from exactl1.exact.convex import ZERO
from exactl1.exact.number import parse_rational

Function: TypeAlias = Any
"""An element of `FIELD`. Its attributes `numer` and `denom` are polynomials."""
Polynomial: TypeAlias = Any
"""An element of `RING`."""

FIELD, T = sympy.field("t", sympy.QQ)
RING = FIELD.ring


def constant(value: mpq) -> Function:
    return FIELD(polynomial([value]))


def polynomial(coefficients: Iterable[mpq]) -> Polynomial:
    """The polynomial with these coefficients, from the highest power down."""
    return RING.from_list([sympy.QQ(int(c.numerator), int(c.denominator)) for c in coefficients])


def coefficients(p: Polynomial) -> list[mpq]:
    """From the highest power down. The zero polynomial has none."""
    return list(map(as_mpq, p.to_dense()))


def as_mpq(rational: Any) -> mpq:
    """A rational of sympy, whose class depends on the packages that are installed."""
    return mpq(int(rational.numerator), int(rational.denominator))


def polynomial_at(p: Polynomial, t: mpq) -> mpq:
    total = ZERO
    for coefficient in coefficients(p):
        total = total * t + coefficient
    return total


def value_at(f: Function, t: mpq) -> mpq:
    """Raises ZeroDivisionError at a pole."""
    return polynomial_at(f.numer, t) / polynomial_at(f.denom, t)


def expression(f: Function, symbol: sympy.Symbol) -> sympy.Expr:
    """A polynomial is multiplied out, and any other function is factored."""
    top, bottom = f.numer.as_expr(symbol), f.denom.as_expr(symbol)
    return sympy.expand(top / bottom) if f.denom.is_ground else sympy.factor(top / bottom)


def written(f: Function, name: str) -> str:
    """The function as docs/reference/range.md wants it, such as `1/2*t**2-3` or `(t+1)/(t-9)`."""
    if f.denom.is_ground:
        return written_polynomial(f.numer.quo_ground(f.denom.LC), name)
    return f"({written_polynomial(f.numer, name)})/({written_polynomial(f.denom, name)})"


def written_polynomial(p: Polynomial, name: str) -> str:
    text = ""
    for (power,), coefficient in p.terms():
        size = str(abs(as_mpq(coefficient)))
        variable = name if power == 1 else f"{name}**{power}"
        monomial = size if power == 0 else variable if size == "1" else f"{size}*{variable}"
        text += ("-" if coefficient < 0 else "+") + monomial
    return text.removeprefix("+") or "0"


def read_written(text: object) -> Function:
    """A function as a certificate has it. The certificate is the solver's own, or it has been checked."""
    top, _, bottom = str(text).removeprefix("(").removesuffix(")").partition(")/(")
    return FIELD.new(_read_polynomial(top), _read_polynomial(bottom or "1"))


def _read_polynomial(text: str) -> Polynomial:
    total = RING.zero
    for sign, size, name, power in re.findall(r"(?=.)([-+]?)([0-9/]*)\*?(\w*)(?:\*\*([0-9]+))?", text):
        coefficient = parse_rational(size or 1) * (-1 if sign == "-" else 1)
        total += polynomial([coefficient]) * T.numer ** int(power or bool(name))
    return total
