"""Coordinates from text and from sympy."""

import random
import re
from fractions import Fraction

import pytest
import sympy
from gmpy2 import mpq

from exactl1 import InputError
from exactl1.parametric.expressions import function_of
from exactl1.parametric.functions import expression, read_written, value_at, written
from tests.parametric.samples import T


def read(value):
    return expression(function_of(value, "t"), T)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1-t", 1 - T),
        ("t**2/3", T**2 / 3),
        ("-t^2", -(T**2)),
        ("1/2*t", T / 2),
        ("1/2/t", 1 / (2 * T)),
        ("1 - 2 - t", -1 - T),
        ("2*-t", -2 * T),
        ("t**-2", T**-2),
        ("2^(-1) * t^(+0)", sympy.Rational(1, 2)),
        (" 0.1*t + 1e-2 + .5 ", T / 10 + sympy.Rational(51, 100)),
        ("1\N{MINUS SIGN}t", 1 - T),
        ("(t**2-1)/(t-1)", T + 1),
        ("(t-t)**0 + 0**3", 1),
        ("-7/2", sympy.Rational(-7, 2)),
        ("t**20", T**20),
        ("9" * 200 + "*t", (10**200 - 1) * T),
        ("(" * 50 + "t" + ")" * 50, T),
    ],
    ids=lambda value: str(value)[:20],
)
def test_text(text, expected):
    assert read(text) == expected


def random_text(rng, depth):
    if depth == 0:
        return rng.choice(["t", "t", "2", "3", "17"])
    left, right = random_text(rng, depth - 1), random_text(rng, rng.randrange(depth))
    forms = "{} + {}", "{}-{}", "{}*{}", "{}/{}", "({})*({})", "{}/({})", "-{}*{}", "({})**2-{}"
    return rng.choice(forms).format(left, right)


@pytest.mark.parametrize("seed", range(4))
def test_random_text_has_the_value_that_python_gives_it(seed):
    rng, t = random.Random(seed), Fraction(101, 997)
    for text in (random_text(rng, 3) for _ in range(50)):
        try:
            expected = eval(re.sub(r"(?<!\*\*)\b([0-9]+)", r"F(\1)", text), {"F": Fraction, "t": t})
        except ZeroDivisionError:
            with pytest.raises(InputError, match="division by 0"):
                function_of(text, "t")
            continue
        function = function_of(text, "t")
        assert value_at(function, mpq(t)) == expected
        assert read_written(written(function, "ε_1")) == function == function_of(written(function, "t"), "t")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "expected a number, t or '(', found the end"),
        ("1-", "found the end"),
        ("(t", "expected an operator or ')'"),
        ("t)", "expected an operator or the end, found ')'"),
        ("2t", "write a product as 2*t"),
        ("t(1-t)", "an operator is missing"),
        ("1-s", "'s' is not the parameter t"),
        ("sqrt(t)", "'sqrt' is not the parameter"),
        ("__import__('os').mkdir('made')", "is not the parameter"),
        ("t.numer", "found '.'"),
        ("t**t", "an exponent must be a small whole number"),
        ("t**(1/2)", "an exponent must be a small whole number"),
        ("t**0.5", "an exponent must be a small whole number"),
        ("t**", "an exponent must be a small whole number"),
        ("t**2**3", "found '**'"),
        ("t//2", "found '/'"),
        ("1/(t-t)", "division by 0"),
        ("0**-1", "division by 0"),
        ("t**21", "the degree is above the limit of 20"),
        ("t**20*t/t", "the degree is above the limit of 20"),
        ("(1+t)**999999999", "the degree is above"),
        ("+".join(f"1/(t+{k})" for k in range(21)), "the degree is above"),
        ("9**999999999+t", "200 digits"),
        ("1e200*t", "200 digits"),
        ("1e150*t/1e-150", "200 digits"),
        ("(" * 51 + "t" + ")" * 51, "nested deeper than the limit of 50"),
        ("t+" * 4000 + "t", "limit of 8,000 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_text(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        function_of(text, "t")


def test_sympy_expressions():
    positive = sympy.Symbol("t", positive=True)
    assert read((1 - positive**2) / (1 + positive) + 1 / positive - 1 + positive) == 1 / T
    assert read(sympy.Float(0.1) * T) == sympy.Rational(*(0.1).as_integer_ratio()) * T
    assert read(Fraction(1, 3)) == sympy.Rational(1, 3)


@pytest.mark.parametrize(
    "value",
    [sympy.sqrt(2) * T, sympy.sqrt(T), abs(T), sympy.pi, 2**T, sympy.I * T, sympy.oo, sympy.nan, T > 0],
    ids=str,
)
def test_sympy_expressions_that_are_no_rational_functions(value):
    with pytest.raises(InputError):
        function_of(value, "t")


def test_the_limits_hold_for_sympy_too():
    deep = T
    for _ in range(60):
        deep = sympy.Add(deep, 1, evaluate=False)
    for value, message in (T**21, "degree"), (10**200 * T, "digits"), (deep, "nested"), (T * sympy.Symbol("s"), "'s'"):
        with pytest.raises(InputError, match=message):
            function_of(value, "t")
