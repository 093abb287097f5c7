"""The number grammar, against Python's own `Fraction` and `float`."""

import random
from fractions import Fraction

import pytest
from gmpy2 import mpq

from exactl1 import InputError
from exactl1.exact.number import (
    MAX_DIGITS,
    MAX_EXPONENT,
    is_exact_decimal,
    nearest_double,
    parse,
    parse_plain,
    parse_rational,
)
from tests.brute import exact


@pytest.mark.parametrize("seed", range(10))
def test_random_texts_are_read_as_fraction_reads_them(seed):
    rng = random.Random(seed)
    for _ in range(3000):
        text = "".join(rng.choices("0001129..--+/eEx,", k=rng.randint(0, 5)))
        try:
            expected = Fraction(text)
        except (ValueError, ZeroDivisionError):
            with pytest.raises(InputError):
                parse(text)
            assert parse_plain(["1", text]) is None
        else:
            assert exact(parse(text)) == expected
            assert parse_plain([text]) in (None, [parse(text)])


@pytest.mark.parametrize(
    "text", ["1 2/3", "1 2", "1e3x", "1_000", "\u0663", "\xb2", "1/2/3", "1.5/2", "nan", "1\n2", "\ud800"]
)
def test_what_other_parsers_misread_is_refused(text):
    with pytest.raises(InputError, match="is not a number"):
        parse(text)
    assert parse_plain([text]) is None


@pytest.mark.parametrize(
    ("largest", "beyond"),
    [
        ("9" * MAX_DIGITS, "9" * (MAX_DIGITS + 1)),
        (f"-{'9' * MAX_DIGITS}/{'7' * (MAX_DIGITS - 1)}1", "1/" + "7" * (MAX_DIGITS + 1)),
        ("." + "3" * (MAX_DIGITS - 1), "." + "3" * MAX_DIGITS),
        (f"1e{MAX_EXPONENT}", f"1e{MAX_EXPONENT + 1}"),
        (f"1e-{MAX_EXPONENT}", "1e-" + "9" * 5000),
        ("1" * (MAX_DIGITS - 9) + "e9", "1" * (MAX_DIGITS - 9) + "e10"),
    ],
    ids=range(6),
)
def test_what_is_within_the_limits_can_be_written_and_read_again(largest, beyond):
    assert parse(str(parse(largest))) == parse(largest)
    assert parse_plain([beyond]) is None
    with pytest.raises(InputError, match="limit"):
        parse(beyond)


def test_nearest_double_rounds_as_float_does():
    rng = random.Random(0)
    edges = ["9007199254740993", "9007199254740995", "2.4703282292062327e-324", "2.4703282292062328e-324", "1e-999"]
    for text in edges + [f"{rng.randint(-(10**20), 10**20)}e{rng.randint(-345, 280)}" for _ in range(2000)]:
        assert exact(nearest_double(parse(text))) == Fraction(float(text))
    with pytest.raises(InputError, match="beyond the range of binary64"):
        nearest_double(mpq(2**1024))


@pytest.mark.parametrize(
    ("text", "digits", "expected"),
    [("589/2", 12, True), ("589/2", 3, False), ("1/3", 12, False), ("-15e-300", 2, True), ("0", 1, True)],
)
def test_whether_a_decimal_is_exact(text, digits, expected):
    assert is_exact_decimal(parse(text), digits) == expected


def test_the_rationals_of_a_certificate_may_be_long():
    assert parse_rational("-1/1" + "0" * 10000) == mpq(-1, 10**10000)
    with pytest.raises(InputError, match="not an integer or p/q"):
        parse_rational("1e99999999999")
