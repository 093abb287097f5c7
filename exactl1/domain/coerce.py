"""Exact numbers, points and rings from the Python objects that users pass."""

from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from exactl1.domain.faults import ring_name
from exactl1.errors import InputError
from exactl1.exact.number import parse
from exactl1.exact.point import Point


def number(value: Any) -> mpq:
    if isinstance(value, mpq):
        return value
    if isinstance(value, str):
        return parse(value)
    if isinstance(value, int | Fraction | float):
        return mpq(value)
    raise InputError(f"a {type(value).__name__} is not a number")


def point(value: Any) -> Point:
    x, y = value
    return Point(number(x), number(y))


def rings(outer: Any, holes: Any) -> list[list[Point]]:
    """The outer ring, then the holes, as given."""
    result = []
    for k, ring in enumerate([outer, *holes]):
        try:
            result.append([point(p) for p in ring])
        except InputError as error:
            raise InputError(f"{ring_name(k)}: {error}") from error
    return result
