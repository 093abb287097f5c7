"""JSON for all formats that use it: the values of a file one at a time, and the points and rings in them.

Decimals are kept as text, so that they can be read exactly. Comments and trailing commas are allowed.

A JSON object becomes a tuple of (key, value) pairs. That is quick for the many small objects of a CG:SHOP file, and it
keeps a repeated key, which a dict would drop unseen. The standard decoder reads each value; only the outermost list or
object is walked here, so that a long collection need never be in memory at once.
"""

import json
import re
from collections.abc import Callable, Iterator
from itertools import chain, count
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.formats.limits import limit_bytes, limit_tokens, too_deep
from exactl1.formats.lines import COMMENT
from exactl1.formats.parts import RawRing, numbered_ring
from exactl1.formats.source import Source
from exactl1.messages import excerpt

TOP = "the top level"

_EXACT = json.JSONDecoder(object_pairs_hook=tuple, parse_float=str, parse_constant=str, strict=False)
_EXACT_AND_LONG = json.JSONDecoder(
    object_pairs_hook=tuple, parse_int=str, parse_float=str, parse_constant=str, strict=False
)
_ANY_COMMENT = rf"{COMMENT}|/\*.*?(?:\*/|\Z)"
_GAP = re.compile(rf"(?s)(?>\s++|{_ANY_COMMENT})*+")  # \s takes the record separator of GeoJSON text sequences too
_STRING = r'"(?>[^"\\]++|\\.?)*+"?'
_TRAILING_COMMA = r",(?<![\[{,],)(?=\s*+[\]}])"
_NONSTANDARD_NUMBER = r"""(?x:
    (?<![\w.+-])
    (?= \+ | -?\. | -?[0-9]++\.(?![0-9]) )  # +1, .5 or 5.
    [\w.+-]++
)"""

_NUMBERS = {str, int}


class Members:
    """The members of a JSON object, with keys in any letter case.

    With `foreign`, the object may have members of its own, so the exact spelling of a key sets the others aside.
    """

    def __init__(self, value: Any, place: str, *, foreign: bool = False) -> None:
        if not isinstance(value, tuple):
            raise InputError(f"{place}: expected an object, found {describe(value)}")
        self.place = place
        self.spelled = value if foreign else ()
        self.pairs: list[tuple[str, Any]] = [(key.strip().lower(), item) for key, item in value]

    def __contains__(self, key: str) -> bool:
        return any(name == key for name, _ in self.pairs)

    def get(self, key: str) -> Any:
        values = [item for name, item in self.spelled if name == key]
        values = values or [item for name, item in self.pairs if name == key]
        if len(values) > 1:
            raise InputError(f"{self.place}: the key '{key}' is there {len(values)} times")
        return values[0] if values else None

    def need(self, key: str) -> Any:
        if key not in self:
            raise InputError(f"{self.place}: the key '{key}' is missing")
        return self.get(key)


class JsonValue(NamedTuple):
    value: Any
    place: str
    """Empty for the first value of the file."""
    is_feature: bool = False
    """Whether it was taken out of the `features` of a collection, which follows without them."""


def json_values(source: Source) -> Iterator[JsonValue]:
    """The values of a file: one, several in a row, or the objects of a list unless they are points."""
    scanner = _Scanner(source.blocks())
    places = chain([""], (f"object {k}" for k in count(2)))
    while mark := scanner.peek():
        if mark == "{":
            yield from _object(scanner, next(places))
        elif scanner.is_at_list_of_objects():
            yield from _list_of_objects(scanner, places)
        else:
            yield JsonValue(scanner.value(), next(places))


def items(value: Any, place: str, what: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{place}: expected a list of {what}, found {describe(value)}")
    return value


def describe(value: Any) -> str:
    if isinstance(value, list | tuple):
        return "a list" if isinstance(value, list) else "an object"
    return excerpt(str(value)) if type(value) in (str, int) else json.dumps(value)


def raw_ring(value: Any, place: str, *, heights: bool = False) -> RawRing:
    """The ring of a list of points, each [x, y], OpenCV's [[x, y]], or {"x": x, "y": y}.

    With `heights`, further coordinates are allowed and ignored.
    """
    points = items(value, place, "points")
    values = _uniform(points)
    if values is None or not set(map(type, values)) <= _NUMBERS:
        values = [number for k, p in enumerate(points, 1) for number in point_values(p, f"{place}, point {k}", heights)]
    return numbered_ring(values, place)


def doubles(value: Any, place: str) -> list[tuple[float, float]]:
    """A list of positions, each number rounded to the nearest double."""
    points = raw_ring(value, place, heights=True).points(binary64=True)
    return [(float(x), float(y)) for x, y in points]


def point_values(value: Any, place: str, heights: bool) -> list[Any]:
    if isinstance(value, tuple):
        members = Members(value, place)
        value = [members.need("x"), members.need("y")]
    coordinates = items(value[0] if is_wrapped_point(value) else value, place, "two coordinates")
    if len(coordinates) < 2 or (len(coordinates) > 2 and not heights):
        raise InputError(f"{place}: expected two coordinates, found {len(coordinates)}")
    for coordinate in coordinates[:2]:
        if type(coordinate) not in _NUMBERS:
            raise InputError(f"{place}: expected a number, found {describe(coordinate)}")
    return coordinates[:2]


def is_point(value: Any) -> bool:
    if isinstance(value, tuple):
        members = Members(value, TOP)
        return "x" in members and not any(key in members for key in ("outer", "geometry", "coordinates"))
    return isinstance(value, list) and len(value) >= 2 and not isinstance(value[0], list | tuple)


def is_wrapped_point(value: Any) -> bool:
    """Whether it is a point in a list of its own, as in a contour of the shape (N, 1, 2)."""
    match value:
        case list([list([x, _])]):
            return not isinstance(x, list | tuple)
    return False


def _uniform(points: list[Any]) -> list[Any] | None:
    """The coordinates of all points at once, if all are [x, y] or all are {"x": x, "y": y}."""
    kinds = set(map(type, points))
    if kinds not in ({list}, {tuple}) or set(map(len, points)) != {2}:
        return None
    if kinds == {list}:
        return list(chain.from_iterable(points))
    flat = list(chain.from_iterable(chain.from_iterable(points)))  # "x", x, "y", y, "x", ...
    return flat[1::2] if flat[::2] == ["x", "y"] * len(points) else None


def _list_of_objects(scanner: "_Scanner", places: Iterator[str]) -> Iterator[JsonValue]:
    elements = scanner.elements()
    first = next(elements)
    if is_point(first):
        yield JsonValue([first, *elements], next(places))
    else:
        yield from map(JsonValue, chain([first], elements), places)


def _object(scanner: "_Scanner", place: str) -> Iterator[JsonValue]:
    """The features of a collection one by one, and then the object without them."""
    pairs: list[tuple[str, Any]] = []
    prefix = f"{place}, " if place else ""
    for key in scanner.member_keys():
        if key != "features" or _is_no_collection(pairs) or not scanner.is_at_list_of_objects():
            pairs.append((key, scanner.value()))
            continue
        elements = scanner.elements()
        first = next(elements)
        if ("type", "Feature") in first or "attributes" in dict(first):  # GeoJSON, or Esri JSON
            for number, feature in enumerate(chain([first], elements), 1):
                yield JsonValue(feature, f"{prefix}feature {number}", is_feature=True)
            pairs.append((key, []))
        else:
            pairs.append((key, [first, *elements]))
    yield JsonValue(tuple(pairs), place)


def _is_no_collection(pairs: list[tuple[str, Any]]) -> bool:
    """Whether the members so far show that `features` is only a foreign member."""
    members = dict(pairs)
    return members["type"] != "FeatureCollection" if "type" in members else "outer" in members


class _Scanner:
    """A position in a text that comes in blocks. What lies before it is dropped when more is read."""

    def __init__(self, blocks: Iterator[str]) -> None:
        self._blocks, self._decoder = blocks, _EXACT
        self._text, self._position = "", 0
        self._lines_dropped = self._columns_dropped = 0
        self._is_normalised = False

    def peek(self) -> str:
        """Go to the next character that counts, and return it; at the end, return an empty string."""
        while (end := self._gap_end(self._position)) == len(self._text) and self._read_more():
            pass
        self._position = end
        return self._text[end : end + 1]

    def is_at_list_of_objects(self) -> bool:
        if self.peek() != "[":
            return False
        while (end := self._gap_end(self._position + 1)) == len(self._text) and self._read_more():
            pass
        return self._text.startswith("{", end)

    def value(self) -> Any:
        while True:
            self.peek()
            try:
                value, self._position = self._decoder.raw_decode(self._text, self._position)
                return value
            except json.JSONDecodeError as error:
                if not (self._read_more() or self._normalise()):
                    raise self._broken(error.pos, error.msg.lower().removesuffix(" at")) from None
            except ValueError:  # Python's own integers stop at 4300 digits
                if self._decoder is _EXACT_AND_LONG:
                    raise
                self._decoder = _EXACT_AND_LONG
            except RecursionError:
                raise too_deep() from None

    def elements(self) -> Iterator[Any]:
        return (self.value() for _ in self._items("]"))

    def member_keys(self) -> Iterator[str]:
        """Stop after each key of an object, for the caller to read its value."""
        for _ in self._items("}"):
            if self.peek() != '"':
                raise self._broken(self._position, "expecting property name enclosed in double quotes")
            key = self.value()
            self._pass(":")
            yield key

    def _items(self, closer: str) -> Iterator[None]:
        self._position += 1
        while self.peek() != closer:
            yield
            if self.peek() != closer:
                self._pass(",")
        self._position += 1

    def _pass(self, mark: str) -> None:
        if self.peek() != mark:
            raise self._broken(self._position, f"expecting '{mark}' delimiter")
        self._position += 1

    def _gap_end(self, start: int) -> int:
        gap = _GAP.match(self._text, start)
        return gap.end() if gap else start

    def _read_more(self) -> bool:
        """Read further blocks, and return whether there were any.

        The unread text is at least doubled, so that parsing a long value again after each read takes linear time.
        """
        left = len(self._text) - self._position
        fresh = ""
        while len(fresh) <= left and (block := next(self._blocks, None)) is not None:
            fresh += block
        if not fresh:
            return False
        self._lines_dropped, self._columns_dropped = self._line_and_column(self._position)
        self._text, self._position = self._text[self._position :] + fresh, 0
        if left:
            limit_bytes(left, f"the value on line {self._lines_dropped + 1}")
            limit_tokens(self._text[:left].encode())
        return True

    def _normalise(self) -> bool:
        """Blank out comments and trailing commas, and quote numbers such as +1 and .5. Everything keeps its line.

        Return False if that was done before.
        """
        if self._is_normalised:
            return False
        rest = _outside_strings(_ANY_COMMENT, lambda comment: re.sub(".", " ", comment), self._text[self._position :])
        rest = _outside_strings(_TRAILING_COMMA, lambda _: " ", rest)
        rest = _outside_strings(_NONSTANDARD_NUMBER, lambda word: f'"{word}"', rest)
        self._text, self._is_normalised = self._text[: self._position] + rest, True
        return True

    def _line_and_column(self, position: int) -> tuple[int, int]:
        """The line and the column of a position in the whole text, both counted from 0."""
        breaks = self._text.count("\n", 0, position)
        column = position - self._text.rfind("\n", 0, position) - 1
        return self._lines_dropped + breaks, column if breaks else self._columns_dropped + column

    def _broken(self, position: int, cause: str) -> InputError:
        line, column = self._line_and_column(position)
        if position >= len(self._text.rstrip()):
            cause = "the file ends too early"
        return InputError(f"line {line + 1}, column {column + 1}: broken JSON: {cause}")


def _outside_strings(pattern: str, replace: Callable[[str], str], text: str) -> str:
    return re.sub(f"(?s){_STRING}|({pattern})", lambda match: replace(match[1]) if match[1] else match[0], text)
