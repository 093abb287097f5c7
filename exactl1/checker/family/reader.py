"""The rules `format` and `root`: the terms that a family's certificate has beyond those of a plain one."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ..plain import read_rings
from ..reader import (
    RATIONAL,
    REMEMBERED_NUMBERS,
    Numbers,
    Record,
    Term,
    fraction,
    later,
    list_of,
    members,
    record,
    require_form,
)
from ..refusal import Rejected, at, show
from .functions import Function, lowest_terms, quotient
from .polynomials import Polynomial, polynomial
from .roots import Real, compare, rational_value, roots_between
from .wording import end_in_words, shortened

CLAIMS = "diameter", "radius"
NAME = re.compile("[A-Za-zαβγδεζηθικλμνξπρστυφχψω][A-Za-z0-9_]{0,19}")  # noqa: RUF001
SIGNED = re.compile("([+-])([^+-]*)")
WITH_PARAMETER = re.compile(r"(?:(?P<coefficient>[^*]+)\*)?(?P<name>[^*]+)(?:\*\*(?P<power>[0-9]{1,3}))?")
QUOTIENT = re.compile(r"\(([^()]*)\)/\(([^()]*)\)")


@dataclass(frozen=True, slots=True)
class Entry:
    """An object with the keys `from` and `to`, and its other keys. An end is a Root only if it is irrational."""

    start: Real
    end: Real
    keys: Record


class FunctionNumbers(Numbers):
    """The plain checker's terms, with functions in the place of rationals. `number` makes a number of a function."""

    def __init__(self, function: Term[Function], number: Callable[[Function], Any]) -> None:
        super().__init__(fraction)
        self.read_function, self.number = function, lru_cache(REMEMBERED_NUMBERS)(number)

    def rational(self, value: Any) -> Any:
        return self.number(self.read_function(value))


class Family:
    """The keys `parameter`, `range` and `domain` of an object, and the terms that depend on the parameter's name."""

    def __init__(self, top: Record) -> None:
        self.parameter = at("parameter", name, top["parameter"])
        self.from_text = lru_cache(REMEMBERED_NUMBERS)(self.parse_function)  # each run reads the same texts
        self.rational = Numbers(fraction).rational
        self.functions = FunctionNumbers(self.function, later)
        low, high = at("range", list_of(self.rational, 2), top["range"])
        self.range = low, high
        self.domain = top["domain"]  # as it was parsed
        self.rings = at("domain", read_rings, self.domain, self.functions)

    def function(self, value: Any) -> Function:
        require_form(isinstance(value, (bytes, str)), "expected a function, as an integer or a string")
        return self.from_text(value)

    def parse_function(self, value: bytes | str) -> Function:
        text = value.decode() if isinstance(value, bytes) else value
        parts = QUOTIENT.fullmatch(text)
        if not parts:
            return parse_polynomial(text, self.parameter)
        above, below = (parse_polynomial(part, self.parameter) for part in parts.groups())
        require_form(below[0], "the denominator is the zero polynomial")
        return quotient(above, below)

    def polynomial(self, value: Any) -> Polynomial:
        """A polynomial, up to a positive factor."""
        require_form(isinstance(value, str), "expected a string")
        numerator, _ = parse_polynomial(value, self.parameter)
        return numerator

    def end(self, value: Any) -> Real:
        if not isinstance(value, dict):
            return self.rational(value)
        found = record(root=self.polynomial, between=list_of(self.rational, 2))(value)
        return root(found["root"], *found["between"])

    def entry(self, value: Any, **terms: Term[Any]) -> Entry:
        found = record(**{"from": self.end, "to": self.end}, **terms)(value)
        return Entry(found.pop("from"), found.pop("to"), found)

    def claim_entry(self, value: Any) -> Entry:
        return self.entry(value, formula=self.functions.claim)

    def proof_entry(self, value: Any, claimed: list[str]) -> Entry:
        """Its other keys stay as they were parsed, since each run reads them with its own numbers."""
        entry = self.entry(value, claims=later, sources=later, **dict.fromkeys(claimed, later))
        at("claims", record(**dict.fromkeys(claimed, self.functions.claim)), entry.keys["claims"])
        return entry

    def shown(self, end: Real) -> str:
        """An end, for a refusal."""
        return shortened(end_in_words(end, self.parameter))

    def refusal(self, rule: str, reason: str, start: Real, end: Real) -> Rejected:
        """A refusal that names the values at which the rule fails."""
        if compare(start, end) == 0:
            return Rejected(rule, f"for {self.parameter} = {self.shown(start)}: {reason}")
        return Rejected(rule, f"for {self.shown(start)} < {self.parameter} < {self.shown(end)}: {reason}")


def name(value: Any) -> str:
    require_form(
        isinstance(value, str) and NAME.fullmatch(value), "expected a name of at most 20 characters, such as t"
    )
    return str(value)


def claimed_in(value: Any) -> list[str]:
    """Which claims the key `claims` of an object has."""
    claims = at("claims", members, members(value).get("claims"))
    claimed = [claim for claim in CLAIMS if claim in claims]
    require_form(claimed, f"none of {', '.join(CLAIMS)} is claimed")
    return claimed


def parse_polynomial(text: str, parameter: str) -> Function:
    """Its coefficients are rational, so it is a function with a constant denominator."""
    by_power: dict[int, Fraction] = defaultdict(Fraction)
    for signed in SIGNED.finditer(text if text.startswith("-") else f"+{text}"):
        coefficient, power = parse_monomial(signed[2], parameter)
        by_power[power] += coefficient if signed[1] == "+" else -coefficient
    scale = math.lcm(*(coefficient.denominator for coefficient in by_power.values()))
    return lowest_terms(polynomial(int(by_power[power] * scale) for power in range(max(by_power) + 1)), (scale,))


def parse_monomial(text: str, parameter: str) -> tuple[Fraction, int]:
    """The coefficient and the power, from text without a sign."""
    if RATIONAL.fullmatch(text):
        return fraction(text), 0
    parts = WITH_PARAMETER.fullmatch(text)
    if parts and parts["name"] == parameter and RATIONAL.fullmatch(coefficient := parts["coefficient"] or "1"):
        return fraction(coefficient), int(parts["power"] or 1)
    raise Rejected("format", f"expected monomials such as 3, {parameter} or 7/2*{parameter}**2, joined by + or -")


def root(p: Polynomial, low: Fraction, high: Fraction) -> Real:
    if not p:
        raise Rejected("root", "the polynomial is 0")
    if low >= high:
        raise Rejected("root", "the first number of 'between' is not the smaller")
    roots = roots_between(p, low, high)
    if len(roots) != 1:
        raise Rejected("root", f"the polynomial has {len(roots)} roots between {show(low)} and {show(high)}")
    value = rational_value(roots[0])
    if value is not None:
        raise Rejected("root", f"the root is the rational {show(value)}")
    return roots[0]
