"""A user's coordinate as a function of the parameter: from text by a grammar, or from a sympy expression.

No text is ever evaluated. The limits hold for every part of an expression, so that none can take long to read.

    sum      = product {("+" | "-") product}
    product  = factor {("*" | "/") factor}
    factor   = {"+" | "-"} atom [("**" | "^") exponent]
    atom     = number | parameter | "(" sum ")"
    exponent = ["+" | "-"] digits | "(" ["+" | "-"] digits ")"
"""

import re
from typing import Any

import sympy
from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.errors import InputError
from exactl1.exact.number import is_numeral
from exactl1.messages import excerpt
from exactl1.parametric.functions import FIELD, Function, T, coefficients, constant

MAX_DEGREE = 20
MAX_DIGITS = 200
"""Of a coefficient, once the function is written as a quotient of polynomials with integer coefficients."""
MAX_LENGTH = 8_000
MAX_NESTING = 50

_TOO_LARGE = 10**MAX_DIGITS
_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|\w+|\*\*|\S")
_END = ""


def function_of(value: Any, name: str) -> Function:
    """The function that a text, a number or a sympy expression stands for. `name` is that of the parameter."""
    if isinstance(value, str) and len(value) > MAX_LENGTH:
        raise InputError(f"{excerpt(value)} is longer than the limit of {MAX_LENGTH:,} characters")
    if isinstance(value, str) and not is_numeral(value):
        return _Parser(value, name).whole()
    return _from_object(value, name, 0)


def number_of(value: Any) -> mpq:
    """A number, within the limit on digits."""
    _limited(constant(number := coerce.number(value)))
    return number


def _from_object(value: Any, name: str, depth: int) -> Function:
    if not isinstance(value, sympy.Expr) or value.is_Number:
        return constant(number_of(value))
    _limit_nesting(depth)
    if value.is_Symbol:
        return _parameter(value.name, name)
    if value.is_Pow and value.exp.is_Integer:
        return _power(_from_object(value.base, name, depth + 1), int(value.exp))
    if not (value.is_Add or value.is_Mul):
        raise InputError(f"{excerpt(str(value))} is not a quotient of polynomials in {name} with rational coefficients")
    result = FIELD.zero if value.is_Add else FIELD.one
    for argument in value.args:
        part = _from_object(argument, name, depth + 1)
        result = _limited(result + part if value.is_Add else result * part)
    return result


class _Parser:
    """Each rule of the grammar is the method of its name. `depth` counts the open brackets."""

    def __init__(self, text: str, name: str) -> None:
        self._text, self._name = text, name
        self._waiting = [_END, *reversed(_TOKEN.findall(text.replace("\N{MINUS SIGN}", "-")))]

    def whole(self) -> Function:
        try:
            result = self._sum(0)
            self._close(_END)
        except InputError as error:
            raise InputError(f"in {excerpt(self._text)}, {error}") from None
        return result

    def _sum(self, depth: int) -> Function:
        _limit_nesting(depth)
        result = self._product(depth)
        while sign := self._take("+", "-"):
            term = self._product(depth)
            result = _limited(result + term if sign == "+" else result - term)
        return result

    def _product(self, depth: int) -> Function:
        result = self._factor(depth)
        while operator := self._take("*", "/"):
            factor = self._factor(depth)
            result = _limited(result * (factor if operator == "*" else _power(factor, -1)))
        return result

    def _factor(self, depth: int) -> Function:
        is_negative = False
        while sign := self._take("+", "-"):
            is_negative ^= sign == "-"
        result = self._atom(depth)
        if self._take("**", "^"):
            result = _power(result, self._exponent())
        return -result if is_negative else result

    def _atom(self, depth: int) -> Function:
        if self._take("("):
            result = self._sum(depth + 1)
            self._close(")")
            return result
        token = self._waiting[-1]
        if is_numeral(token):
            return constant(number_of(self._waiting.pop()))
        if token.isidentifier():
            return _parameter(self._waiting.pop(), self._name)
        raise self._unexpected(f"a number, {self._name} or '('")

    def _exponent(self) -> int:
        is_in_brackets = self._take("(")
        sign = self._take("+", "-")
        if not re.fullmatch("[0-9]{1,9}", digits := self._waiting.pop()) or (is_in_brackets and not self._take(")")):
            raise InputError("an exponent must be a small whole number")
        return int(sign + digits)

    def _take(self, *tokens: str) -> str:
        """Pass the next token and return it, if it is one of these."""
        return self._waiting.pop() if self._waiting[-1] in tokens else ""

    def _close(self, token: str) -> None:
        following = self._waiting[-1]
        if following == "(" or following[:1].isalnum():
            raise InputError(f"an operator is missing before {excerpt(following)}: write a product as 2*{self._name}")
        if following != token:
            raise self._unexpected(f"an operator or {repr(token) if token else 'the end'}")
        self._waiting.pop()

    def _unexpected(self, expected: str) -> InputError:
        found = self._waiting[-1]
        return InputError(f"expected {expected}, found {excerpt(found) if found else 'the end'}")


def _parameter(word: str, name: str) -> Function:
    if word != name:
        raise InputError(f"{excerpt(word)} is not the parameter {name}; other symbols and functions are not allowed")
    return T


def _power(base: Function, exponent: int) -> Function:
    if not base:
        if exponent < 0:
            raise InputError("there is a division by 0")
        return base if exponent else FIELD.one
    _limit_degree(_degree(base) * abs(exponent))
    # Before the power is computed, a low estimate of its digits: a digit takes fewer than four bits.
    if (_height(base).bit_length() - 1) * abs(exponent) > 4 * MAX_DIGITS:
        raise _too_many_digits()
    return _limited(base**exponent if exponent >= 0 else 1 / base**-exponent)


def _limited(f: Function) -> Function:
    _limit_degree(_degree(f))
    if _height(f) >= _TOO_LARGE:
        raise _too_many_digits()
    return f


def _degree(f: Function) -> int:
    return int(max(f.numer.degree(), f.denom.degree()))


def _height(f: Function) -> int:
    """The largest absolute value of a coefficient. In lowest terms, sympy makes them all integers."""
    return max(abs(int(c)) for p in (f.numer, f.denom) for c in coefficients(p))


def _limit_degree(degree: int) -> None:
    if degree > MAX_DEGREE:
        raise InputError(f"the degree is above the limit of {MAX_DEGREE}")


def _limit_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"brackets are nested deeper than the limit of {MAX_NESTING}")


def _too_many_digits() -> InputError:
    return InputError(f"a number is longer than the limit of {MAX_DIGITS} digits for a family")
