"""The text of a user's file in the native form, which a program gets as it is written."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from exactl1.oracle.problem import Problem, Query, lists_of_points

_KEY = re.compile(r'\s*[{,]\s*("(?:[^"\\]|\\.)*")\s*:\s*')
_BETWEEN_OBJECTS = re.compile(r"[\s\[\],]*")
_LINE_BREAKS = str.maketrans("\r\n", "  ")


class _Numeral(str):
    """A JSON number as it is written."""


_DECODER = json.JSONDecoder(parse_int=_Numeral, parse_float=_Numeral)


class WrittenObject(NamedTuple):
    """A JSON object of a file. Its numbers are kept as text."""

    members: dict[str, Any]
    text: str
    """Its text on one line: each line break is a blank."""

    @property
    def is_input(self) -> bool:
        """Whether a program can read it: no key comes twice, and each point is a list of two JSON numbers."""
        holes, queries = self.members.get("holes", []), self.members.get("queries", [])
        if not (isinstance(holes, list) and isinstance(queries, list)):
            return False
        has_unique_keys = len(list(_spans(self.text))) == len(self.members)
        return has_unique_keys and all(map(_is_list_of_points, [self.members.get("outer"), *holes, *queries]))


def written_objects(text: str) -> list[WrittenObject]:
    """The objects of a text that is one JSON object or several, in a row or a list. Any other text has none."""
    objects, start = [], 0
    with suppress(ValueError, RecursionError):
        while (start := _after_separators(text, start)) < len(text) and text[start] == "{":
            members, end = _DECODER.raw_decode(text, start)
            objects.append(WrittenObject(members, text[start:end].translate(_LINE_BREAKS)))
            start = end
    return objects if start == len(text) else []


def with_queries(problem: Problem, queries: tuple[Query, ...]) -> Problem:
    """The problem with these queries. The rest of a user's text stays as it is."""
    text = problem.given_text and with_member(problem.given_text, "queries", lists_of_points(queries))
    return problem._replace(queries=queries, given_text=text)


def with_member(text: str, key: str, value: str) -> str:
    """The text of an object, with this value in place of the key's own, or else with the key added at the end."""
    for name, start, end in _spans(text):
        if name == key:
            return text[:start] + value + text[end:]
    return f'{text[:-1]}, "{key}": {value}}}'


def _spans(text: str) -> Iterator[tuple[str, int, int]]:
    """Each key of an object, with the start and the end of its value."""
    end = 0
    while key := _KEY.match(text, end):
        _, end = _DECODER.raw_decode(text, key.end())
        yield json.loads(key[1]), key.end(), end


def _after_separators(text: str, start: int) -> int:
    separators = _BETWEEN_OBJECTS.match(text, start)
    return separators.end() if separators else start


def _is_list_of_points(value: Any) -> bool:
    return isinstance(value, list) and all(
        isinstance(p, list) and len(p) == 2 and all(isinstance(number, _Numeral) for number in p) for p in value
    )
