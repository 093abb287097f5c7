"""The rule `format`: strict JSON within the limits, and the terms that a certificate is made of.

A term is a function that converts a JSON value or refuses it. No term takes a float, true, false or null.
"""

import json
import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal  # only to convert integers: it is exact, and does not stop at 4300 digits as int does
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, BinaryIO, TypeVar

from .convex import Function, Line, Point
from .refusal import Rejected, at, show

MAX_BYTES, MAX_VALUES, MAX_DIGITS = 128 * 2**20, 10_000_000, 50_000
MAX_INDEX_DIGITS = 19  # more than any list needs, and few enough for `int`
BLOCK_BYTES = 2**20
REMEMBERED_NUMBERS = 2**14
DIGITS = f"[0-9]{{1,{MAX_DIGITS}}}"
NOT_ALL_ZEROS = f"(?=0{{,{MAX_DIGITS}}}[1-9])"
RATIONAL = re.compile(f"-?{DIGITS}(/{NOT_ALL_ZEROS}{DIGITS})?")
NO_RATIONAL = f'expected a rational such as 3 or "-7/2", with at most {MAX_DIGITS} digits'

T = TypeVar("T")
Term = Callable[[Any], T]
Record = dict[str, Any]


@dataclass(slots=True)
class Step:
    """An object with the key `rule`: that key's value, and the other keys, converted."""

    rule: str
    keys: Record
    place: str = ""  # where it stands, for a step that is judged later than it is run


def require_form(holds: object, reason: str) -> None:
    if not holds:
        raise Rejected("format", reason)


def read(path: str | os.PathLike[str]) -> bytes:
    """The bytes of a certificate file. Of a huge or endless file, only enough for `verify` to refuse it."""
    with open(path, "rb") as file:
        return read_from(file)


def read_from(file: BinaryIO) -> bytes:
    """As `read`, from an open file. In blocks, because one call would reserve memory for the largest file allowed."""
    data = bytearray()
    while block := file.read(min(BLOCK_BYTES, MAX_BYTES + 1 - len(data))):
        data += block
    return bytes(data)


def within_limits(text: bytes | str) -> bytes:
    """The text as bytes, if it is small enough to be parsed."""
    data = text.encode(errors="surrogatepass") if isinstance(text, str) else text
    require_form(len(data) <= MAX_BYTES, f"the file is larger than {MAX_BYTES} bytes")
    values = data.count(b",") + data.count(b"[") + data.count(b"{")
    require_form(values <= MAX_VALUES, f"the file holds more than {MAX_VALUES} values")
    return data


def parse(data: bytes) -> object:
    """The JSON value, with each integer left as the bytes of its digits."""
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


def step_of(**rules: Term[Record]) -> Term[Step]:
    """An object whose key `rule` names one of these rules, and whose other keys are that rule's record."""
    reason = f"the key 'rule' must be one of {', '.join(rules)}"

    def convert(value: Any) -> Step:
        rest = members(value)
        name = rest.pop("rule", None)
        require_form(isinstance(name, str) and name in rules, reason)
        return Step(name, rules[name](rest))

    return convert


def list_of(term: Term[T], length: int | None = None) -> Term[list[T]]:
    reason = "expected a list" if length is None else f"expected a list of {length}"

    def convert(value: Any) -> list[T]:
        require_form(isinstance(value, list) and length in (None, len(value)), reason)
        found: list[T] = []
        try:
            for item in value:
                found.append(term(item))
        except Rejected as rejection:
            rejection.move_under(len(found))
            raise
        return found

    return convert


def not_empty(term: Term[list[T]]) -> Term[list[T]]:
    def convert(value: Any) -> list[T]:
        require_form(value != [], "the list is empty")
        return term(value)

    return convert


def one_of(**meanings: T) -> Term[T]:
    """One of these strings, converted to its meaning."""
    reason = f"expected one of {', '.join(meanings)}"

    def convert(value: Any) -> T:
        require_form(isinstance(value, str) and value in meanings, reason)
        return meanings[value]

    return convert


def index(items: Sequence[T]) -> Term[T]:
    """An index into the items, converted to the item."""
    reason = f"expected an index, at least 0 and below {len(items)}"

    def convert(value: Any) -> T:
        is_integer = isinstance(value, bytes) and len(value) <= MAX_INDEX_DIGITS
        require_form(is_integer and 0 <= int(value) < len(items), reason)
        return items[int(value)]

    return convert


def position(items: Sequence[object]) -> Term[int]:
    """An index into the items, left as a number."""
    return index(range(len(items)))


def later(value: Any) -> Any:
    """In place of a term that depends on other parts of the certificate, and is applied once those are read."""
    return value


def fraction(text: str) -> Fraction:
    return Fraction(*(int(Decimal(digits)) for digits in text.split("/")))


def by_grammar(number: Callable[[str], Fraction], value: bytes | str) -> Fraction:
    text = value.decode() if isinstance(value, bytes) else value
    if not RATIONAL.fullmatch(text):
        raise Rejected("format", NO_RATIONAL)
    return number(text)


class Numbers:
    """The terms made of rationals. `number` is `fraction` or gmpy2's mpq, and sees only text that fits the grammar."""

    def __init__(self, number: Callable[[str], Fraction], arithmetic: str = "fractions") -> None:
        self.arithmetic = arithmetic
        self.from_text = lru_cache(REMEMBERED_NUMBERS)(partial(by_grammar, number))  # vertices share coordinates
        self.three_rationals = list_of(self.rational, 3)

    @staticmethod
    def choose(use_gmpy2: bool) -> "Numbers":
        """With gmpy2 if it is wanted and installed, and otherwise with fractions."""
        if use_gmpy2:
            with suppress(ImportError):
                from gmpy2 import mpq

                return Numbers(mpq, "gmpy2")  # type: ignore[arg-type]
        return Numbers(fraction)

    def rational(self, value: Any) -> Fraction:
        if not isinstance(value, (bytes, str)):
            raise Rejected("format", NO_RATIONAL)
        return self.from_text(value)

    def claim(self, value: Any) -> Fraction:
        require_form(isinstance(value, str), "expected a string")
        return self.rational(value)

    def point(self, value: Any) -> Point:
        if not (isinstance(value, list) and len(value) == 2):
            raise Rejected("format", "expected a list of 2")
        return self.rational(value[0]), self.rational(value[1])

    def function(self, value: Any) -> Function:
        a, b, c = self.three_rationals(value)
        return a, b, c

    def line(self, value: Any) -> Line:
        a, b, c = self.three_rationals(value)
        require_form(a != 0 or b != 0, "a and b of a line are both 0")
        return a, b, c
