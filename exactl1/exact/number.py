"""Rational numbers from text and back.

`mpq(str)` misreads some strings silently and aborts the interpreter on others, so all text goes through `parse`.
"""

import re
from decimal import Context, Decimal
from fractions import Fraction

from gmpy2 import mpq, mpz

from exactl1.errors import InputError

MAX_DIGITS = 2000
MAX_EXPONENT = 1000

_FRACTION = re.compile(r"([+-]?)([0-9]+)(?:/([0-9]+))?")
_DECIMAL = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")


def parse(text: str) -> mpq:
    """Read an integer, a decimal or `p/q` exactly: "0.1" is 1/10."""
    text = text.strip()
    if len(text) > MAX_DIGITS:
        raise InputError(f"the number {excerpt(text)} is longer than the limit of {MAX_DIGITS} characters")
    if match := _FRACTION.fullmatch(text):
        sign, top, bottom = match.groups()
        if bottom is not None and not bottom.strip("0"):
            raise InputError(f"the number {excerpt(text)} has the denominator 0")
        value = mpq(mpz(top), mpz(bottom or 1))
    elif (match := _DECIMAL.fullmatch(text)) and (match[2] or match[3]):
        sign, whole, decimals, exponent = match.groups("")
        power = int(exponent or 0)
        if abs(power) > MAX_EXPONENT:
            raise InputError(f"the exponent of {excerpt(text)} is beyond the limit of {MAX_EXPONENT}")
        value = mpq(mpz(whole + decimals)) * mpq(10) ** (power - len(decimals))
    else:
        raise InputError(f"{excerpt(text)} is not a number: write an integer, a decimal or p/q")
    return -value if sign == "-" else value


def excerpt(text: str) -> str:
    """Quote a user's text for a message: short, and without control characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def fraction(value: mpq) -> Fraction:
    """`Fraction(mpq)` would keep gmpy2 integers inside, which breaks it."""
    return Fraction(int(value.numerator), int(value.denominator))


def decimal(value: mpq, digits: int = 12) -> str:
    """The value rounded for display. Unlike a float, this has no limit of range."""
    rounded = Context(prec=digits).divide(Decimal(int(value.numerator)), Decimal(int(value.denominator)))
    return f"{rounded:f}" if -7 < rounded.adjusted() < digits else f"{rounded:e}"
