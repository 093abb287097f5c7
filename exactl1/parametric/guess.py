"""A proof for an interval of the parameter, guessed from one solve. Nothing here is trusted: the checker tests it.

The solver uses only arithmetic and comparisons. So on a small interval it always takes the same steps, and each number
in its certificate is a rational function of t. We solve at t = s + 1/N, with a rational s and a huge integer N. In
terms of u = 1/(t - s), such a function is P(u)/Q(u), with integer coefficients that are far smaller than N. The solver
has given us P(N)/Q(N), so the coefficients are the digits of its numerator and denominator in the base N.

One thing blurs this. The fraction is in lowest terms, so P(N) and Q(N) have been divided by a common factor, which is
small but for bad luck. Each digit is therefore a fraction with a small denominator, which is found modulo N.
"""

import json
from collections.abc import Callable
from functools import cache
from typing import Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.convex import ZERO
from exactl1.exact.number import parse_rational
from exactl1.paper.work import Work
from exactl1.parametric.family import DomainFamily
from exactl1.parametric.functions import FIELD, T, polynomial, written
from exactl1.proof.document import Json
from exactl1.proof.prove import Wanted, prove
from exactl1.proof.second_process import SecondProcess

BASES = [(3**160 + 112) ** 2**k for k in range(7)]
"""The choices of N, which have from 77 to 4,886 digits. They are the powers of a prime."""

_WANTED = Wanted(diameter=True, radius=True, centers=False, periphery=False, faces=False, at_most=None)
_KEYS_OF_A_PROOF = "claims", "sources", "diameter", "radius"
_KEYS_OF_WORDS = "rule", "side", "portal"
"""The keys whose strings are no numbers."""


class BaseTooSmall(Exception):
    """A coefficient does not fit in a digit."""


def proof_for(domain: Domain) -> Json:
    """The keys of an entry of `proofs`, but for its ends. They are not checked yet."""
    with SecondProcess(wanted=False) as second:
        text = prove(domain, "pruned", second, _WANTED, Work()).certificate.text
    document = json.loads(text)
    return {key: document[key] for key in _KEYS_OF_A_PROOF}


def proof_after(family: DomainFamily, start: mpq, base: int) -> Json:
    """A proof with functions for its numbers, which is likely to hold just after the start."""

    @cache
    def function(text: str) -> str:
        value = parse_rational(text)
        top, bottom = _digits(int(value.numerator), base), _digits(int(value.denominator), base)
        if (length := max(len(top), len(bottom))) == 1:
            return text
        # Multiplied by (t - s)^(length - 1), the digits from the lowest up are the coefficients in t - s from the
        # highest power down.
        p, q = (polynomial(digits + [ZERO] * (length - len(digits))) for digits in (top, bottom))
        shifted = polynomial([mpq(1), -start])
        return written(FIELD.new(p.compose(T.numer, shifted), q.compose(T.numer, shifted)), family.parameter)

    proof: Json = with_numbers_replaced(proof_for(family.member(start + mpq(1, base))), function)
    return proof


def with_numbers_replaced(value: Any, replace: Callable[[str], str]) -> Any:
    """A copy of a part of a certificate, in which each number that is written as a string is replaced."""
    if isinstance(value, dict):
        return {k: item if k in _KEYS_OF_WORDS else with_numbers_replaced(item, replace) for k, item in value.items()}
    if isinstance(value, list):
        return [with_numbers_replaced(item, replace) for item in value]
    return replace(value) if isinstance(value, str) else value


def _digits(number: int, base: int) -> list[mpq]:
    """The small fractions c0, c1, ... for which the number is c0 + c1 N + c2 N^2 + ..."""
    rest, digits = mpq(number), []
    while rest:
        residue = int(rest.numerator) * pow(int(rest.denominator), -1, base) % base
        digits.append(digit := _small_fraction(residue, base))
        rest = (rest - digit) / base
    return digits


def _small_fraction(residue: int, base: int) -> mpq:
    """The fraction p/q that equals the residue modulo N, with |p| at most N^(3/4) and |q| at most N^(1/8).

    Few residues have one, so a wrong digit is most unlikely. It is found by Euclid's algorithm, which keeps
    p = q · residue modulo N in each row.
    """
    bits = base.bit_length()
    (p_before, q_before), (p, q) = (base, 0), (residue, 1)
    while p.bit_length() > bits * 3 // 4:
        times = p_before // p
        (p_before, q_before), (p, q) = (p, q), (p_before - times * p, q_before - times * q)
    if q.bit_length() > bits // 8:
        raise BaseTooSmall
    return mpq(p, q)
