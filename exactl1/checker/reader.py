"""The rule `format`: strict JSON within the limits, and the terms that a certificate is made of.

A term is a function that converts a JSON value or refuses it. No term takes a float, true, false or null.
"""

import json
import os
import re
from collections.abc import Callable, Sequence
from decimal import Decimal  # only to convert integers: it is exact, and does not stop at 4300 digits as int does
from fractions import Fraction
from typing import Any, TypeVar

from .convex import Line, Point

MAX_BYTES, MAX_VALUES, MAX_DIGITS = 128 * 2**20, 10_000_000, 50_000
RATIONAL = re.compile(rf"-?[0-9]{{1,{MAX_DIGITS}}}(/(?=0{{,{MAX_DIGITS}}}[1-9])[0-9]{{1,{MAX_DIGITS}}})?")
T = TypeVar("T")
Term = Callable[[Any], T]
Record = dict[str, Any]


class Rejected(Exception):
    """The certificate proves nothing: `rule` fails at `place`."""

    def __init__(self, rule: str, reason: str) -> None:
        self.rule, self.reason, self.place = rule, reason, ""

    def __str__(self) -> str:
        return f"{self.place[1:] or 'certificate'}: rule '{self.rule}': {self.reason}"


def at(key: str | int, function: Callable[..., T], *arguments: Any) -> T:
    """Call the function. If it refuses, add the key to the place of the refusal."""
    try:
        return function(*arguments)
    except Rejected as rejection:
        rejection.place = (f"[{key}]" if isinstance(key, int) else f".{key}") + rejection.place
        raise


def written(value: Fraction | Point) -> str:
    if isinstance(value, tuple):
        return f"({written(value[0])}, {written(value[1])})"
    return f"{Decimal(int(value.numerator))}/{Decimal(int(value.denominator))}".removesuffix("/1")


def show(value: Fraction | Point | str) -> str:
    """A number, a point or text from the file, made fit for one line of a refusal."""
    text = ascii(value[:200]) if isinstance(value, str) else written(value)
    return text if len(text) <= 200 else text[:200] + "..."


def require_form(holds: object, reason: str) -> None:
    if not holds:
        raise Rejected("format", reason)


def read(path: str | os.PathLike[str]) -> bytes:
    """The bytes of a certificate file. Of a huge or endless file, only enough for `verify` to refuse it."""
    with open(path, "rb") as file:
        return file.read(MAX_BYTES + 1)


def parse(data: bytes | str) -> object:
    """The JSON value, with each integer left as the bytes of its digits."""
    data = data.encode(errors="surrogatepass") if isinstance(data, str) else data
    require_form(len(data) <= MAX_BYTES, f"the file is larger than {MAX_BYTES} bytes")
    require_form(sum(map(data.count, b",[{")) <= MAX_VALUES, f"the file holds more than {MAX_VALUES} values")
    try:
        return json.loads(data.decode(), object_pairs_hook=without_repeats, parse_int=str.encode)
    except ValueError as error:
        raise Rejected("format", f"not JSON in UTF-8: {error}") from None
    except RecursionError:  # a smaller excess is left to the terms, none of which nests 16 deep
        raise Rejected("format", "lists and objects are nested too deep") from None


def without_repeats(pairs: list[tuple[str, object]]) -> Record:
    found: Record = {}
    for key, value in pairs:
        if key in found:
            raise Rejected("format", f"the key {show(key)} is repeated")
        found[key] = value
    return found


def members(value: Any) -> Record:
    require_form(isinstance(value, dict), "expected an object")
    return dict(value)


def record(**terms: Term[Any]) -> Term[Record]:
    """An object with exactly these keys."""

    def convert(value: Any) -> Record:
        found, rest = {}, members(value)
        for key, term in terms.items():
            if key not in rest:
                raise Rejected("format", f"the key '{key}' is missing")
            found[key] = at(key, term, rest.pop(key))
        if rest:
            raise Rejected("format", f"the key {show(min(rest))} does not belong here")
        return found

    return convert


def step(**rules: Term[Record]) -> Term[tuple[str, Record]]:
    """An object whose key `rule` names one of these rules: the name, and its other keys as that rule's record."""
    reason = f"the key 'rule' must be one of {', '.join(rules)}"

    def convert(value: Any) -> tuple[str, Record]:
        rest = members(value)
        name = rest.pop("rule", None)
        require_form(isinstance(name, str) and name in rules, reason)
        return name, rules[name](rest)

    return convert


def list_of(term: Term[T], length: int | None = None) -> Term[list[T]]:
    reason = "expected a list" if length is None else f"expected a list of {length}"

    def convert(value: Any) -> list[T]:
        require_form(isinstance(value, list) and length in (None, len(value)), reason)
        return [at(key, term, item) for key, item in enumerate(value)]

    return convert


def index(items: Sequence[T]) -> Term[T]:
    """An index into the items, converted to the item."""
    reason = f"expected an index, at least 0 and below {len(items)}"

    def convert(value: Any) -> T:
        require_form(isinstance(value, bytes) and len(value) < 20 and 0 <= int(value) < len(items), reason)
        return items[int(value)]

    return convert


def later(value: Any) -> Any:
    """In place of a term that depends on other parts of the certificate, and is applied once those are read."""
    return value


def fraction(text: str) -> Fraction:
    return Fraction(*(int(Decimal(digits)) for digits in text.split("/")))


class Numbers:
    """The terms made of rationals. `number` is `fraction` or gmpy2's mpq, and sees only text that fits the grammar."""

    def __init__(self, number: Callable[[str], Fraction]) -> None:
        self.number = number

    def rational(self, value: Any) -> Fraction:
        text = value.decode() if isinstance(value, bytes) else value
        if not (isinstance(text, str) and RATIONAL.fullmatch(text)):
            raise Rejected("format", f'expected a rational such as 3 or "-7/2", with at most {MAX_DIGITS} digits')
        return self.number(text)

    def claim(self, value: Any) -> Fraction:
        require_form(isinstance(value, str), "expected a string")
        return self.rational(value)

    def point(self, value: Any) -> Point:
        require_form(isinstance(value, list) and len(value) == 2, "expected a list of 2")
        return self.rational(value[0]), self.rational(value[1])

    def line(self, value: Any) -> Line:
        a, b, c = list_of(self.rational, 3)(value)
        require_form(a or b, "a and b of a line are both 0")
        return a, b, c
