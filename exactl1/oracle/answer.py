"""Another program's answer, read exactly from JSON or from Python objects into a list of assertions.

In the functions that read, `None` stands for a number or a point that is not finite.
"""

import json
import re
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import contextmanager, suppress
from difflib import get_close_matches
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.errors import InputError
from exactl1.exact.point import Point
from exactl1.formats.limits import MAX_BYTES
from exactl1.messages import excerpt

QUANTITIES = {
    "diameter": "diameter",
    "pair": "pair",
    "radius": "radius",
    "center": "center",
    "farthest": "farthest",
    "centers": "centers",
    "distances": "distance",
    "eccentricities": "eccentricity",
    "path": "path",
}
"""Each key that is judged, with the quantity of its assertions."""


_MAIN_KEYS = ("diameter", "pair", "radius", "center", "distances", "eccentricities")
KEYS = f"{', '.join(_MAIN_KEYS[:-1])} and {_MAIN_KEYS[-1]}"
_NOT_FINITE = re.compile(r"\s*[+-]?(s?nan|inf|infinity)\s*", re.IGNORECASE)


class Assertion(NamedTuple):
    """One thing that an answer says. The quantity decides which fields it has:

    diameter, radius    value
    pair, center        points
    farthest            points: a source, and the point that is farthest from it
    distance            value, and two points
    eccentricity        value, and one point
    path                value: its length; points: its ends; one chain: its corners
    centers             a chain of corners for each piece
    """

    quantity: str
    name: str
    """Its place in the answer."""
    value: mpq | None = None
    points: tuple[Point, ...] = ()
    chains: tuple[tuple[Point, ...], ...] = ()
    finite: bool = True
    """False if one of its numbers is NaN, infinite or null. The field with that number is then left empty."""


class ProgramAnswer(NamedTuple):
    """All that the program under test has said about one domain."""

    assertions: list[Assertion]
    not_judged: list[str]
    """The keys that yield no assertion, each once."""
    keys: frozenset[str]
    """The keys of `QUANTITIES` at the top level of the answer, even those whose list is empty."""

    def of(self, quantity: str) -> list[Assertion]:
        return [assertion for assertion in self.assertions if assertion.quantity == quantity]

    def only_distances(self) -> "ProgramAnswer":
        """The answer with its distances and their paths. Its other keys count as not judged."""
        kept, dropped = [], []
        for before, assertion in zip([*self.assertions[:1], *self.assertions], self.assertions):
            owner = before if assertion.quantity == "path" else assertion  # a path comes after the value it attains
            if owner.quantity == "distance":
                kept.append(assertion)
            else:
                dropped.append(assertion.name.partition("[")[0])
        return ProgramAnswer(kept, [*dict.fromkeys(dropped), *self.not_judged], self.keys)


def read_answer(data: bytes) -> ProgramAnswer:
    """Read an answer from JSON text. Numbers are read from their digits, without rounding."""
    if len(data) > MAX_BYTES:
        raise InputError(f"the answer is larger than the limit of {MAX_BYTES >> 20} MiB")
    try:
        text = data.decode(json.detect_encoding(data))
        if not text.strip():
            raise InputError("the answer is empty")
        members = json.loads(text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object)
    except UnicodeDecodeError:
        raise InputError("the answer is not UTF-8 text") from None
    except json.JSONDecodeError as error:
        place, rest = f"line {error.lineno}, column {error.colno}", excerpt(error.doc[error.pos :])
        raise InputError(f"the answer is not one JSON object: it breaks at {place}, before {rest}") from None
    except RecursionError:
        raise InputError("the answer is nested too deeply") from None
    return to_answer(members)


def to_answer(members: Any) -> ProgramAnswer:
    """Read an answer from Python objects. Raises `InputError` if it is malformed."""
    if not isinstance(members, Mapping):
        raise InputError(f"the answer must be an object with some of the keys {KEYS}")
    top = _JsonObject(members, "")
    assertions = [*_values_and_witnesses(top), *_own_outputs(top)]
    not_judged: list[str] = []
    for key, read in (("distances", _distance), ("eccentricities", _eccentricity)):
        for entry in _entries(top, key):
            assertions += read(entry)
            not_judged += [f"{key}[].{inner}" for inner in entry.unread()]
    if assertions:
        _refuse_misspelt_keys(top)
    return ProgramAnswer(
        assertions, [*top.unread(), *dict.fromkeys(not_judged)], frozenset(QUANTITIES.keys() & set(members))
    )


class _JsonObject:
    """The answer, or an entry of one of its lists. It keeps track of the keys that have been read."""

    def __init__(self, members: Mapping[Any, Any], name: str) -> None:
        self.members = members
        self.name = name
        self.read: set[str] = set()

    def __contains__(self, key: str) -> bool:
        return key in self.members

    def place(self, key: str) -> str:
        return f"{self.name}.{key}" if self.name else key

    def unread(self) -> list[str]:
        keys = [key for key in self.members if key not in self.read]
        return [str(coerce.integer(key, "a key of the answer") if isinstance(key, int) else key) for key in keys]

    def number(self, key: str) -> mpq | None:
        with self.taken(key) as value:
            return _number(value)

    def point(self, key: str) -> Point | None:
        with self.taken(key) as value:
            return _point(value)

    def points(self, key: str) -> list[Point | None]:
        with self.taken(key) as value:
            return _points(value)

    @contextmanager
    def taken(self, key: str) -> Iterator[Any]:
        """Give the key's value, and mark the key as read. An error in the block is prefixed with the key's place."""
        try:
            yield self.members[key]
        except InputError as error:
            raise InputError(f"{self.place(key)} in the answer: {error}") from None
        self.read.add(key)

    @property
    def has_path(self) -> bool:
        return self.members.get("path") is not None


def _values_and_witnesses(top: _JsonObject) -> Iterator[Assertion]:
    if "diameter" in top:
        yield _valued("diameter", "diameter", top.number("diameter"), [])
    if "pair" in top:
        with top.taken("pair") as pair:
            yield _located("pair", "pair", [_point(p) for p in _two(pair, "two points")])
    if "radius" in top:
        yield _valued("radius", "radius", top.number("radius"), [])
    if "center" in top:
        center = top.point("center")
        yield _located("center", "center", [center])
        if "farthest" in top and "eccentricity" not in top:
            with suppress(InputError):  # if it is no point, the program means something else by that key
                yield _located("farthest", "farthest", [center, top.point("farthest")])
    if "centers" in top:
        with top.taken("centers") as value:
            pieces = [_points(piece) for piece in _list(value, "a list of pieces")]
            if not all(pieces):
                raise InputError("a piece has no point")
        yield _with_chains(Assertion("centers", "centers"), pieces)


def _own_outputs(top: _JsonObject) -> Iterator[Assertion]:
    """Read the JSON of `exactl1 distance` and `exactl1 eccentricity`. Only its path tells the queried points."""
    if top.has_path and "distance" in top:
        path = top.points("path") or [None]
        yield from _distance_between(top, "distance", path[0], path[-1])
    elif top.has_path and "eccentricity" in top:
        path = top.points("path") or [None]
        yield from _eccentricity_of(top, "eccentricity", path[0])
    if "points" in top and "matrix" in top:
        points = top.points("points")
        with top.taken("matrix") as matrix:
            rows = [[_number(value) for value in _list(row, "a list of rows")] for row in _list(matrix, "a list")]
            if {len(rows), *map(len, rows)} != {len(points)}:
                raise InputError("expected a row and a column for each of the points")
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                yield _valued("distance", f"matrix[{i}][{j}]", value, [points[i], points[j]])


def _entries(top: _JsonObject, key: str) -> list[_JsonObject]:
    if key not in top:
        return []
    if not isinstance(entries := top.members[key], list | tuple):
        raise InputError(f"{key} in the answer must be a list")
    top.read.add(key)
    needed = ["from", "to", "distance"] if key == "distances" else ["from", "eccentricity"]
    for k, entry in enumerate(entries):
        if not isinstance(entry, Mapping) or not all(inner in entry for inner in needed):
            raise InputError(f"{key}[{k}] in the answer: expected an object with the keys {', '.join(needed)}")
    return [_JsonObject(entry, f"{key}[{k}]") for k, entry in enumerate(entries)]


def _distance(entry: _JsonObject) -> Iterator[Assertion]:
    return _distance_between(entry, entry.name, entry.point("from"), entry.point("to"))


def _distance_between(entry: _JsonObject, name: str, source: Point | None, target: Point | None) -> Iterator[Assertion]:
    length = entry.number("distance")
    yield _valued("distance", name, length, [source, target])
    if entry.has_path:
        yield _path(entry, length, source, target)


def _eccentricity(entry: _JsonObject) -> Iterator[Assertion]:
    return _eccentricity_of(entry, entry.name, entry.point("from"))


def _eccentricity_of(entry: _JsonObject, name: str, source: Point | None) -> Iterator[Assertion]:
    length = entry.number("eccentricity")
    yield _valued("eccentricity", name, length, [source])
    if "farthest" in entry:
        farthest = entry.point("farthest")
    elif entry.has_path:
        farthest = [source, *entry.points("path")][-1]
    else:
        return
    yield _located("farthest", entry.place("farthest"), [source, farthest])
    if entry.has_path:
        yield _path(entry, length, source, farthest)


def _path(entry: _JsonObject, length: mpq | None, source: Point | None, target: Point | None) -> Assertion:
    corners = entry.points("path") or [source]  # an empty path stays where it is
    return _with_chains(_valued("path", entry.place("path"), length, [source, target]), [corners])


def _located(quantity: str, name: str, points: Sequence[Point | None]) -> Assertion:
    finite = tuple(p for p in points if p is not None)
    if len(finite) < len(points):
        return Assertion(quantity, name, finite=False)
    return Assertion(quantity, name, points=finite)


def _valued(quantity: str, name: str, value: mpq | None, points: Sequence[Point | None]) -> Assertion:
    assertion = _located(quantity, name, points)
    return assertion._replace(value=value, finite=assertion.finite and value is not None)


def _with_chains(assertion: Assertion, chains: list[list[Point | None]]) -> Assertion:
    if any(None in chain for chain in chains):
        return assertion._replace(finite=False)
    return assertion._replace(chains=tuple(tuple(p for p in chain if p is not None) for chain in chains))


def _refuse_misspelt_keys(top: _JsonObject) -> None:
    """Raise if an unknown key resembles a missing one. The answer would otherwise pass with that value unjudged."""
    absent = [key for key in _MAIN_KEYS if key not in top]
    for key in top.unread():
        meant = get_close_matches(key[:40].lower(), absent, 1, cutoff=0.83)
        if meant and key != "eccentricity":  # a program may well give that of its center
            raise InputError(f"the key {excerpt(key)} in the answer would not be judged; is it '{meant[0]}'?")


def _points(value: Any) -> list[Point | None]:
    return [_point(p) for p in _list(value, "a list of points")]


def _point(value: Any) -> Point | None:
    if isinstance(value, Mapping) or hasattr(value, "__geo_interface__"):
        return coerce.point(value)
    x, y = map(_number, _two(value, "a point [x, y]"))
    return None if x is None or y is None else Point(x, y)


def _two(value: Any, expected: str) -> list[Any]:
    items = [None, None] if value is None else _list(value, expected)
    if len(items) != 2:
        raise InputError(f"expected {expected}")
    return items


def _list(value: Any, expected: str) -> list[Any]:
    """The items of a list, a tuple or an array."""
    if hasattr(value, "__len__") and not isinstance(value, str | bytes | Mapping | Set):
        with suppress(TypeError):  # an array without dimensions
            return list(value)
    raise InputError(f"expected {expected}")


def _number(value: Any) -> mpq | None:
    if value is None:  # how JavaScript and serde_json write NaN and infinity
        return None
    if isinstance(value, bool | list | tuple | Mapping | Set):
        raise InputError("expected a number")
    try:
        return coerce.number(value)
    except InputError:
        if _NOT_FINITE.fullmatch(str(value)):
            return None
        raise


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members:
            raise InputError(f"the answer has the key {excerpt(key)} twice")
        members[key] = value
    return members
