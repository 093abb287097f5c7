"""JSON with its numbers kept as text, and rings from JSON lists.

A JSON object becomes a tuple of (key, value) pairs. That is quick for the many small objects of a CG:SHOP file, and it
keeps a repeated key, which a dict would drop unseen.
"""

import json
import re
from collections.abc import Callable
from itertools import accumulate, chain
from operator import itemgetter
from typing import Any

from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.formats.parts import Ring
from exactl1.formats.source import COMMENT, MAX_NESTING, too_deep

_DECODER = json.JSONDecoder(object_pairs_hook=tuple, parse_int=str, parse_float=str, parse_constant=str, strict=False)
_STRING = r'"(?:[^"\\]++|\\.?)*+"?'
_GAP = re.compile(r"\s*")  # this takes the record separator of GeoJSON text sequences too
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NEITHER_BRACKET_NOR_QUOTE = bytes(set(range(256)) - set(b'[]{}"'))


class Members:
    """The members of a JSON object, with keys in any letter case."""

    def __init__(self, value: Any, place: str) -> None:
        if not isinstance(value, tuple):
            raise InputError(f"{place}: expected an object, found {describe(value)}")
        self.place = place
        self.pairs: list[tuple[str, Any]] = [(key.strip().lower(), item) for key, item in value]

    def __contains__(self, key: str) -> bool:
        return any(name == key for name, _ in self.pairs)

    def get(self, key: str) -> Any:
        values = [item for name, item in self.pairs if name == key]
        if len(values) > 1:
            raise InputError(f"{self.place}: the key '{key}' is there {len(values)} times")
        return values[0] if values else None

    def need(self, key: str) -> Any:
        if key not in self:
            raise InputError(f"{self.place}: the key '{key}' is missing")
        return self.get(key)


def documents(text: str) -> list[Any]:
    """The JSON values of a file: one, or several in a row. What people add by hand is let through."""
    _limit_nesting(text)
    try:
        try:
            return _values(text)
        except json.JSONDecodeError:
            return _values(_repaired(text))
    except json.JSONDecodeError as error:
        cause = "the file ends too early" if error.pos >= len(text.rstrip()) else error.msg.lower().removesuffix(" at")
        raise InputError(f"line {error.lineno}, column {error.colno}: broken JSON: {cause}") from None
    except RecursionError:  # a quote in a comment can hide the depth from the count
        raise too_deep() from None


def _values(text: str) -> list[Any]:
    values, position = [], 0
    while (gap := _GAP.match(text, position)) and gap.end() < len(text):
        value, position = _DECODER.raw_decode(text, gap.end())
        values.append(value)
    return values


def _repaired(text: str) -> str:
    """Blank out comments and trailing commas, and quote the numbers +1, .5 and 5. Everything keeps its line."""
    text = _outside_strings(rf"{COMMENT}|/\*.*?(?:\*/|\Z)", lambda comment: re.sub(".", " ", comment), text)
    text = _outside_strings(r",(?<![\[{,],)(?=\s*+[\]}])", lambda _: " ", text)
    return _outside_strings(r"(?<![\w.+-])(?=\+|-?\.|-?[0-9]++\.(?![0-9]))[\w.+-]++", lambda word: f'"{word}"', text)


def _outside_strings(pattern: str, replace: Callable[[str], str], text: str) -> str:
    return re.sub(f"(?s){_STRING}|({pattern})", lambda match: replace(match[1]) if match[1] else match[0], text)


def _limit_nesting(text: str) -> None:
    marks = text.encode().replace(b"\\\\", b"").replace(b'\\"', b"").translate(_STEPS, _NEITHER_BRACKET_NOR_QUOTE)
    steps = b"".join(marks.replace(b'""', b"").split(b'"')[::2])
    if b"\x01" * (MAX_NESTING + 1) in steps or max(accumulate(memoryview(steps).cast("b")), default=0) > MAX_NESTING:
        raise too_deep()


def items(value: Any, place: str, what: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{place}: expected a list of {what}, found {describe(value)}")
    return value


def ring(value: Any, place: str, *, heights: bool = False) -> Ring:
    """A point is [x, y] or {"x": x, "y": y}. With `heights`, further coordinates are allowed and ignored."""

    def where(k: int) -> str:
        return f"{place}, point {k + 1}"

    points = items(value, place, "points")
    words = _uniform_words(points)
    if len(words) != 2 * len(points) or set(map(type, words)) != {str}:
        words = [word for k, point in enumerate(points) for word in _point(point, where(k), heights)]
    return Ring(words, where)


def _uniform_words(points: list[Any]) -> list[Any]:
    """The fast way, for points that all have the same plain form. Other lists give fewer words than they should."""
    kinds = set(map(type, points))
    if kinds not in ({list}, {tuple}) or set(map(len, points)) != {2}:
        return []
    try:
        return list(chain.from_iterable(points if kinds == {list} else map(itemgetter("x", "y"), map(dict, points))))
    except KeyError:
        return []


def _point(value: Any, place: str, heights: bool) -> list[str]:
    if isinstance(value, tuple):
        members = Members(value, place)
        value = [members.need("x"), members.need("y")]
    coordinates = items(value, place, "two coordinates")
    if len(coordinates) != 2 and not (heights and len(coordinates) in (3, 4)):
        raise InputError(f"{place}: expected two coordinates, found {len(coordinates)}")
    if len(coordinates) == 4 and re.fullmatch("-?[0-9]+ [0-9]+ -?[0-9]+ [0-9]+", " ".join(map(str, coordinates))):
        raise InputError(f"{place}: these may be four coordinates, or two with decimal commas; give two or three")
    for coordinate in coordinates[:2]:
        if not isinstance(coordinate, str):
            raise InputError(f"{place}: expected a number, found {describe(coordinate)}")
    return coordinates[:2]


def describe(value: Any) -> str:
    if isinstance(value, list | tuple):
        return "a list" if isinstance(value, list) else "an object"
    return excerpt(value) if isinstance(value, str) else json.dumps(value)
