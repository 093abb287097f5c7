"""Printing results: for people, each exact value with a decimal beside it; for programs, one JSON object."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import TypeAlias

from gmpy2 import mpq

from exactl1 import progress
from exactl1.exact.number import decimal
from exactl1.exact.point import Point, strings

Value: TypeAlias = mpq | Point | tuple[Point, ...] | str | int


def report(values: Mapping[str, Value], as_json: bool) -> None:
    progress.status("")
    if as_json:
        print(json.dumps({key: _for_json(value) for key, value in values.items()}))
        return
    width = max(map(len, values)) + 2
    for key, value in values.items():
        lines = value if isinstance(value, tuple) and not isinstance(value, Point) else [value]
        for k, line in enumerate(lines):
            print(f"{'' if k else key:{width}}{show(line)}")


def show(value: mpq | Point | str | int) -> str:
    """`589/2 = 294.5` or `1/3 ~ 0.333333333333`. An integer is its own decimal."""
    if isinstance(value, str | int):
        return str(value)
    numbers = list(value) if isinstance(value, Point) else [value]
    if all(int(number) == number for number in numbers):
        return str(value)
    rounded = [decimal(number) for number in numbers]
    sign = "=" if all(mpq(*Decimal(text).as_integer_ratio()) == n for text, n in zip(rounded, numbers)) else "~"
    return f"{value} {sign} " + (f"({', '.join(rounded)})" if isinstance(value, Point) else rounded[0])


def _for_json(value: Value) -> object:
    if isinstance(value, Point):
        return strings(value)
    if isinstance(value, tuple):
        return [_for_json(p) for p in value]
    return value if isinstance(value, int) else str(value)
