"""Rational numbers from text and back.

`mpq(str)` misreads some strings silently and aborts the interpreter on others, so it is called only here, on
text whose form and length are known.
"""

import re
from collections.abc import Sequence
from decimal import Context, Decimal

from gmpy2 import mpq, mpz

from exactl1.errors import InputError
from exactl1.messages import excerpt

MAX_DIGITS = 4000
"""The most digits of a numerator or a denominator, written out in full. So what is read can be written and read again.
"""
MAX_EXPONENT = 1000

_PLAIN = r"-?[0-9]{1,40}+(?>\.[0-9]{1,40}+)?+"  # what mpq itself reads correctly
_is_plain = re.compile(_PLAIN).fullmatch
_are_plain = re.compile(rf"(?>{_PLAIN} )*+").fullmatch
_is_rational = re.compile(r"-?[0-9]+(?:/[0-9]+)?").fullmatch
_FRACTION = re.compile(r"([+-]?)([0-9]+)/([0-9]+)")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")


def parse(text: str) -> mpq:
    """Read an integer, a decimal or `p/q` exactly: "0.1" is 1/10."""
    if _is_plain(text):
        return mpq(text)
    text = text.strip()
    _limit_digits(text, len(text) // 2 - 1)  # but for a sign and a slash, p or q has half of the text
    text = text.replace("\N{MINUS SIGN}", "-")
    if match := _FRACTION.fullmatch(text):
        value = _quotient(text, match[2], match[3])
    elif match := _DECIMAL.fullmatch(text):
        value = _scaled(text, whole=match[2], decimals=match[3] or "", exponent=match[4] or "0")
    else:
        hint = "write an integer, a decimal or p/q"
        if "," in text:
            hint = "the decimal mark is a point, and digits are not grouped"
        raise InputError(f"{excerpt(text)} is not a number: {hint}")
    return -value if match[1] == "-" else value


def parse_plain(texts: Sequence[str]) -> list[mpq] | None:
    """The fast way through many short integers and decimals. None if any text needs `parse`."""
    joined = " ".join(texts) + " "
    if joined.count(" ") != len(texts) or not _are_plain(joined):
        return None
    return list(map(mpq, texts)) if "." in joined else list(map(mpq, map(int, texts)))


def parse_rational(value: str | int | mpz) -> mpq:
    """A rational as a certificate has it: an integer, or the text of one or of `p/q`. It may exceed `MAX_DIGITS`."""
    if isinstance(value, str) and not _is_rational(value):
        raise InputError(f"{excerpt(value)} is not an integer or p/q")
    return mpq(value)


def parse_json_integer(text: str) -> mpz:
    """An integer whose form `json.loads` has checked, for its `parse_int`. Python's own stop at 4300 digits."""
    return mpz(text)


def is_numeral(text: str) -> bool:
    """Whether the text has the form of a number, within the limits or not."""
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    return len(text) > 2 * MAX_DIGITS or bool(_DECIMAL.fullmatch(text) or _FRACTION.fullmatch(text))


def _quotient(text: str, top: str, bottom: str) -> mpq:
    _limit_digits(text, max(len(top), len(bottom)))
    if not bottom.strip("0"):
        raise InputError(f"the number {excerpt(text)} has the denominator 0")
    return mpq(mpz(top), mpz(bottom))


def _scaled(text: str, whole: str, decimals: str, exponent: str) -> mpq:
    power = int(mpz(exponent.removeprefix("+")))
    if abs(power) > MAX_EXPONENT:
        raise InputError(f"the exponent of {excerpt(text)} is beyond the limit of {MAX_EXPONENT}")
    digits, shift = whole + decimals, power - len(decimals)  # the value is digits · 10^shift
    _limit_digits(text, len(digits) + max(shift, 0))  # the numerator
    _limit_digits(text, 1 + max(-shift, 0))  # the denominator
    return mpq(mpz(digits)) * mpq(10) ** shift


def _limit_digits(text: str, digits: int) -> None:
    if digits > MAX_DIGITS:
        raise InputError(f"the number {excerpt(text)} is longer than the limit of {MAX_DIGITS} digits")


def nearest_double(value: mpq) -> mpq:
    """The binary64 number that the value rounds to, with ties to even."""
    try:
        return mpq(int(value.numerator) / int(value.denominator))  # Python rounds this quotient correctly
    except OverflowError:
        raise InputError(f"the number {decimal(value)} is beyond the range of binary64") from None


def decimal(value: mpq, digits: int = 12) -> str:
    """The value rounded for display. Unlike a float, this has no limit of range."""
    rounded = _rounded(value, digits)
    return f"{rounded:f}" if -7 < rounded.adjusted() < digits else f"{rounded:e}"


def is_exact_decimal(value: mpq, digits: int = 12) -> bool:
    """Whether `decimal(value, digits)` is the value itself."""
    return mpq(*_rounded(value, digits).as_integer_ratio()) == value


def _rounded(value: mpq, digits: int) -> Decimal:
    return Context(prec=digits).divide(Decimal(int(value.numerator)), Decimal(int(value.denominator)))
