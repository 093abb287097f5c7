"""Rings from JSON lists."""

from itertools import chain
from typing import Any

from exactl1.errors import InputError
from exactl1.formats.json_text import Members, describe, items
from exactl1.formats.parts import RawRing, in_place

_NUMBERS = {str, int}


def ring(value: Any, place: str, *, heights: bool = False) -> RawRing:
    """A point is [x, y], OpenCV's [[x, y]], or {"x": x, "y": y}. With `heights`, further coordinates are ignored."""
    points = items(value, place, "points")
    values = _uniform(points)
    if values is None or not set(map(type, values)) <= _NUMBERS:
        values = [number for k, p in enumerate(points, 1) for number in point(p, f"{place}, point {k}", heights)]
    return in_place(values, place)


def doubles(value: Any, place: str) -> list[tuple[float, float]]:
    """A list of positions for GDAL, which would read what is no number as 0."""
    points = ring(value, place, heights=True).points(binary64=True)
    return [(float(x), float(y)) for x, y in points]


def point(value: Any, place: str, heights: bool) -> list[Any]:
    if isinstance(value, tuple):
        members = Members(value, place)
        value = [members.need("x"), members.need("y")]
    coordinates = items(value[0] if is_wrapped(value) else value, place, "two coordinates")
    if len(coordinates) < 2 or (len(coordinates) > 2 and not heights):
        raise InputError(f"{place}: expected two coordinates, found {len(coordinates)}")
    for coordinate in coordinates[:2]:
        if type(coordinate) not in _NUMBERS:
            raise InputError(f"{place}: expected a number, found {describe(coordinate)}")
    return coordinates[:2]


def is_wrapped(value: Any) -> bool:
    """Whether it is a point in a list of its own, as in a contour of the shape (N, 1, 2)."""
    match value:
        case list([list([x, _])]):
            return not isinstance(x, list | tuple)
    return False


def _uniform(points: list[Any]) -> list[Any] | None:
    """The fast way, for points that are all [x, y] or all {"x": x, "y": y}."""
    kinds = set(map(type, points))
    if kinds not in ({list}, {tuple}) or set(map(len, points)) != {2}:
        return None
    if kinds == {list}:
        return list(chain.from_iterable(points))
    flat = list(chain.from_iterable(chain.from_iterable(points)))  # "x", x, "y", y, "x", ...
    return flat[1::2] if flat[::2] == ["x", "y"] * len(points) else None
