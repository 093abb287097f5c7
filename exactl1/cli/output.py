"""Printing results: for people, each exact value with a decimal beside it; for programs, one JSON object."""

import json
from collections.abc import Mapping
from typing import TypeAlias

from gmpy2 import mpq

from exactl1 import progress
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.point import Point, strings

Single: TypeAlias = mpq | Point | str | int | bool
Value: TypeAlias = "Single | tuple[Value, ...]"
"""A tuple takes a line for each of its items, and is a list in JSON."""


def report(values: Mapping[str, Value], as_json: bool) -> None:
    progress.status("")
    if as_json:
        print(json.dumps({key: _for_json(value) for key, value in values.items()}))
        return
    width = max(map(len, values)) + 2
    for key, value in values.items():
        for k, line in enumerate(_lines(value)):
            print(f"{'' if k else key:{width}}{show(line)}")


def show(value: Single) -> str:
    """`589/2 = 294.5` or `1/3 ~ 0.333333333333`. An integer is its own decimal."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str | int):
        return str(value)
    numbers = list(value) if isinstance(value, Point) else [value]
    if all(int(number) == number for number in numbers):
        return str(value)
    sign = "=" if all(map(is_exact_decimal, numbers)) else "~"
    rounded = f"({decimal(value.x)}, {decimal(value.y)})" if isinstance(value, Point) else decimal(value)
    return f"{value} {sign} {rounded}"


def _lines(value: Value) -> list[Single]:
    if isinstance(value, Point) or not isinstance(value, tuple):
        return [value]
    return [line for item in value for line in _lines(item)]


def _for_json(value: Value) -> object:
    if isinstance(value, Point):
        return strings(value)
    if isinstance(value, tuple):
        return [_for_json(item) for item in value]
    return value if isinstance(value, int) else str(value)
