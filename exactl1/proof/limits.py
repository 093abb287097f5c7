"""Refusing a domain whose certificate would exceed the checker's limits, as early as that can be known.

No limit on a single coordinate would do: the length of a path can have the denominators of all its corners.
"""

from heapq import nlargest
from math import lcm

from gmpy2 import mpq

from exactl1.checker.reader import MAX_BYTES, MAX_DIGITS, MAX_VALUES
from exactl1.domain.domain import Domain, native_text, oriented_rings
from exactl1.errors import InputError

_COMBINED = 25
"""About how many coordinates a point of the proof is commonly made from, where there are holes."""

_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"000000000")
_TOO_LONG = f"a number of more than {MAX_DIGITS:,} digits, which is the limit"
_ADVICE = "Round the coordinates to decimals, or to another common denominator"


def require_room(domain: Domain) -> None:
    """Refuse a domain that does not fit in a certificate, or whose denominators leave no room for a proof."""
    text = native_text(domain)
    require_fit(text)
    if domain.holes and _has_digits(text, MAX_DIGITS // _COMBINED):
        denominators = {int(value.denominator) for ring in oriented_rings(domain) for p in ring for value in p}
        if _is_too_long(lcm(*nlargest(_COMBINED, denominators))):
            raise InputError(
                "the coordinates have so many long, unrelated denominators that the certificate "
                f"is likely to need {_TOO_LONG}. {_ADVICE}"
            )


def require_short(distance: mpq) -> None:
    """Refuse a domain with this distance across it, if that shows that the answer will have too many digits."""
    if _is_too_long(abs(int(distance.numerator))) or _is_too_long(int(distance.denominator)):
        raise InputError(f"a distance across the domain needs {_TOO_LONG} of a certificate. {_ADVICE}")


def require_fit(text: str) -> None:
    """Refuse a text, which is a certificate or a part of one, if it exceeds the checker's limits."""
    if len(text) > MAX_BYTES:
        raise InputError(
            f"the certificate would be larger than its limit of {MAX_BYTES // 2**20} MiB. "
            "Use fewer vertices or shorter numbers"
        )
    if sum(map(text.count, ",[{")) > MAX_VALUES:
        raise InputError(f"the certificate would hold more than its limit of {MAX_VALUES:,} values. Use fewer vertices")
    if _has_digits(text, MAX_DIGITS + 1):
        raise InputError(f"the certificate would need {_TOO_LONG}. {_ADVICE}")


def _has_digits(text: str, count: int) -> bool:
    """Whether so many digits stand in a row."""
    return b"0" * count in text.encode().translate(_DIGITS_TO_ZERO)


def _is_too_long(number: int) -> bool:
    return number.bit_length() > 3 * MAX_DIGITS and number >= 10**MAX_DIGITS  # a digit takes more than three bits
