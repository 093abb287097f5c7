"""The rule `format`: strict JSON within the limits, and the terms that a certificate is made of."""

import json
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from .convex import Line, Point

MAX_BYTES = 128 * 2**20
MAX_DIGITS = 50_000
MAX_NESTING = 16
RATIONAL = re.compile(rf"(-?[0-9]{{1,{MAX_DIGITS}}})(?:/([0-9]{{1,{MAX_DIGITS}}}))?")


class Rejected(Exception):
    """The certificate proves nothing: `rule` fails at `place`."""

    def __init__(self, rule: str, place: str, reason: str) -> None:
        super().__init__(rule, place, reason)
        self.rule, self.place, self.reason = rule, place, reason

    def __str__(self) -> str:
        return f"{self.place}: rule '{self.rule}': {self.reason}"


def written(value: Fraction | Point) -> str:
    """A number or point in full. Decimal converts integers exactly, and knows no limit of 4300 digits."""
    if isinstance(value, tuple):
        return f"({written(value[0])}, {written(value[1])})"
    return f"{Decimal(int(value.numerator))}/{Decimal(int(value.denominator))}".removesuffix("/1")


def show(value: Fraction | Point | str) -> str:
    """A number, a point or text from the file, made fit for one line of a refusal."""
    text = ascii(value[:200]) if isinstance(value, str) else written(value)
    return text if len(text) <= 100 else text[:100] + "..."


def integer(digits: str) -> int:
    return int(Decimal(digits))


@dataclass(slots=True)
class Node:
    """A JSON value that knows its place in the file, and the type in which to give its numbers."""

    value: object
    number: Callable[[int, int], Fraction]
    parent: "Node | None" = None
    key: str | int = "certificate"

    def place(self) -> str:
        if self.parent is None or self.parent.parent is None:
            return str(self.key)
        return self.parent.place() + (f"[{self.key}]" if isinstance(self.key, int) else f".{self.key}")

    def refuse(self, rule: str, reason: str) -> Rejected:
        return Rejected(rule, self.place(), reason)

    def members(self) -> dict[str, object]:
        if not isinstance(self.value, dict):
            raise self.refuse("format", "expected an object")
        return self.value

    def field(self, key: str) -> "Node":
        if key not in self.members():
            raise self.refuse("format", f"the key '{key}' is missing")
        return Node(self.members()[key], self.number, self, key)

    def fields(self, *keys: str) -> list["Node"]:
        """The values of an object that has exactly these keys."""
        for key in self.members():
            if key not in keys:
                raise self.refuse("format", f"the key {show(key)} does not belong here")
        return [self.field(key) for key in keys]

    def rule(self, *names: str) -> str:
        name = self.field("rule").text()
        if name not in names:
            raise self.refuse("format", f"the rule {show(name)} is not one of {', '.join(names)}")
        return name

    def arguments(self, *keys: str) -> list["Node"]:
        """The values of a step that has exactly these keys beside `rule`."""
        return self.fields("rule", *keys)[1:]

    def items(self, count: int | None = None) -> list["Node"]:
        if not isinstance(self.value, list):
            raise self.refuse("format", "expected a list")
        if count is not None and len(self.value) != count:
            raise self.refuse("format", f"expected {count} items, found {len(self.value)}")
        return [Node(item, self.number, self, key) for key, item in enumerate(self.value)]

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.refuse("format", "expected a string")
        return self.value

    def index(self, length: int) -> int:
        if type(self.value) is not int or not 0 <= self.value < length:  # isinstance would let true and false in
            raise self.refuse("format", f"expected an index, at least 0 and below {length}")
        return self.value

    def rational(self) -> Fraction:
        if type(self.value) is int:
            return self.number(self.value, 1)
        match = RATIONAL.fullmatch(self.value) if isinstance(self.value, str) else None
        if match is None:
            raise self.refuse("format", 'expected a rational: an integer, or a string such as "-7/2"')
        denominator = integer(match[2] or "1")
        if denominator == 0:
            raise self.refuse("format", "the denominator is 0")
        return self.number(integer(match[1]), denominator)

    def point(self) -> Point:
        x, y = self.items(2)
        return x.rational(), y.rational()

    def points(self, count: int | None = None) -> list[Point]:
        return [item.point() for item in self.items(count)]

    def line(self) -> Line:
        a, b, c = (item.rational() for item in self.items(3))
        if a == 0 and b == 0:
            raise self.refuse("format", "a and b of a line are both 0")
        return a, b, c


def malformed(reason: str) -> Rejected:
    return Rejected("format", "certificate", reason)


def read(path: str | os.PathLike[str]) -> bytes:
    """The bytes of a certificate file. Of a huge or endless file, only enough is read to refuse it."""
    with open(path, "rb") as file:
        return within_size(file.read(MAX_BYTES + 1))


def within_size(data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        raise malformed(f"the file is larger than {MAX_BYTES} bytes")
    return data


def parse(data: bytes | str) -> object:
    """The JSON value. Floats, true, false and null get through here, and no method of Node takes them."""
    data = within_size(data.encode(errors="surrogatepass") if isinstance(data, str) else data)
    if b"0" * (MAX_DIGITS + 1) in data.translate(bytes.maketrans(b"123456789", b"000000000")):
        raise malformed(f"a number has more than {MAX_DIGITS} digits")
    if too_deep(data):
        raise malformed(f"lists and objects are nested more than {MAX_NESTING} deep")
    try:
        return json.loads(data.decode(), object_pairs_hook=without_repeats, parse_int=integer)
    except (ValueError, RecursionError) as error:  # brackets inside strings can hide a depth from too_deep
        raise malformed(f"not JSON in UTF-8: {error}") from None


def too_deep(data: bytes) -> bool:
    brackets = data.translate(bytes.maketrans(b"{}", b"[]"), bytes(set(range(256)) - set(b"[]{}")))
    for _ in range(MAX_NESTING):
        brackets = brackets.replace(b"[]", b"")  # takes away the innermost level
    return b"[]" in brackets or b"[" * (MAX_NESTING + 1) in brackets


def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members: dict[str, object] = {}
    for key, value in pairs:
        if key in members:
            raise malformed(f"the key {show(key)} is repeated")
        members[key] = value
    return members
