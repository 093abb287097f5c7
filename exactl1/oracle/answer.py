"""Another program's answer, read exactly. `None` stands for a value that is there but is no finite number."""

import json
import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.exact.point import Point

_KEYS = ("diameter", "pair", "radius", "center", "distances")
KEYS = f"{', '.join(_KEYS[:-1])} and {_KEYS[-1]}"

_NOT_FINITE = re.compile(r"\s*[+-]?(s?nan|inf|infinity)\s*", re.IGNORECASE)


class Claim(NamedTuple):
    """One thing that an answer says: a value, some points, or for a distance both."""

    quantity: str
    name: str
    value: mpq | None
    points: tuple[Point | None, ...]


def read_answer(data: bytes) -> list[Claim]:
    try:
        text = data.decode(json.detect_encoding(data))
        if not text.strip():
            raise InputError("the answer is empty")
        answer = json.loads(text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object)
    except UnicodeDecodeError:
        raise InputError("the answer is not UTF-8 text") from None
    except json.JSONDecodeError as error:
        place, rest = f"line {error.lineno}, column {error.colno}", excerpt(error.doc[error.pos :])
        raise InputError(f"the answer is not one JSON object: it breaks at {place}, before {rest}") from None
    except RecursionError:
        raise InputError("the answer is nested too deeply") from None
    return claims(answer)


def claims(answer: Any) -> list[Claim]:
    """Keys that mean nothing here are passed over, so an answer may carry more."""
    if not isinstance(answer, Mapping):
        raise InputError(f"the answer must be an object with some of the keys {KEYS}")
    found = []
    for quantity, name, value in _entries(answer):
        try:
            found.append(_claim(quantity, name, value))
        except InputError as error:
            raise InputError(f"{name} in the answer: {error}") from None
    if found:
        _refuse_misspelt_keys(answer)
    return found


def _refuse_misspelt_keys(answer: Mapping[Any, Any]) -> None:
    """The rest of the answer must not pass in their place."""
    absent = [key for key in _KEYS if key not in answer]
    for key in (str(key) for key in answer if key not in _KEYS):
        if meant := get_close_matches(key[:40].lower(), absent, 1, cutoff=0.83):
            raise InputError(f"the key {excerpt(key)} in the answer would not be judged; is it '{meant[0]}'?")


def _entries(answer: Mapping[str, Any]) -> Iterator[tuple[str, str, Any]]:
    yield from ((key, key, answer[key]) for key in _KEYS[:-1] if key in answer)
    distances = answer.get("distances", [])
    if not isinstance(distances, list | tuple):
        raise InputError("distances in the answer must be a list")
    yield from (("distance", f"distances[{k}]", entry) for k, entry in enumerate(distances))


def _claim(quantity: str, name: str, value: Any) -> Claim:
    if quantity == "center":
        return Claim(quantity, name, None, (_point(value),))
    if quantity == "pair":
        return Claim(quantity, name, None, tuple(map(_point, _two(value, "two points"))))
    if quantity != "distance":
        return Claim(quantity, name, _number(value), ())
    if not isinstance(value, Mapping) or not value.keys() >= {"from", "to", "distance"}:
        raise InputError("expected an object with the keys from, to and distance")
    return Claim(quantity, name, _number(value["distance"]), (_point(value["from"]), _point(value["to"])))


def _point(value: Any) -> Point | None:
    if isinstance(value, Mapping) or hasattr(value, "__geo_interface__"):
        return coerce.point(value)
    x, y = map(_number, _two(value, "a point [x, y]"))
    return None if x is None or y is None else Point(x, y)


def _two(value: Any, expected: str) -> list[Any]:
    if value is None:
        return [None, None]
    if isinstance(value, str | bytes | Mapping | set) or not hasattr(value, "__len__") or len(value) != 2:
        raise InputError(f"expected {expected}")
    return list(value)


def _number(value: Any) -> mpq | None:
    if value is None:  # how JavaScript and serde_json write NaN and infinity
        return None
    if isinstance(value, bool | list | tuple | Mapping):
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
