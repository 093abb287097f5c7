"""Exact numbers, points and rings from the Python objects that users pass.

NumPy, sympy and shapely are recognised by the protocols that their objects follow, so none of them is imported.
"""

import numbers
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from itertools import chain, islice, repeat
from typing import Any

from gmpy2 import mpq

from exactl1.domain.faults import ring_name
from exactl1.errors import InputError
from exactl1.exact.number import MAX_EXPONENT, excerpt, parse
from exactl1.exact.point import Point

_GEOJSON_MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}


def rings(outer: Any, holes: Any) -> list[list[Point]]:
    """The outer ring, then the holes, as given. `outer` may be a whole polygon, whose holes then come first."""
    given = _polygon(outer)
    for hole in () if holes is None else _items(holes, "`holes` must be a list of rings"):
        boundary, *islands = _polygon(hole)
        if islands:
            raise InputError(f"{ring_name(len(given))} is a polygon with holes of its own")
        given.append(boundary)
    return [_ring(ring, ring_name(k)) for k, ring in enumerate(given)]


def point(value: Any) -> Point:
    if type(value) not in (tuple, list, Point):
        value = _coordinates(value)
    if len(value) != 2:
        raise InputError(f"a point has two coordinates, not {len(value) if len(value) < 2 else 'more'}")
    return Point(number(value[0]), number(value[1]))


def number(value: Any) -> mpq:
    """The exact value. That of a float is the binary fraction that it stores."""
    if type(value) is mpq:
        return value
    if type(value) is int:
        return mpq(value)
    if isinstance(value, str | Decimal):
        return parse(str(value))
    if hasattr(value, "is_Rational"):
        return _from_sympy(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return mpq(int(value.numerator), int(value.denominator))
    if hasattr(value, "as_integer_ratio") and not isinstance(value, bool):
        return _from_float(value)
    raise InputError(f"a coordinate must be a rational number, not {_kind(value)}")


def pairs(coordinates: Iterable[mpq]) -> list[Point]:
    """The points of a flat sequence x, y, x, y, ..., made without a Python call for each."""
    both = iter(coordinates)
    return list(map(tuple.__new__, repeat(Point), zip(both, both)))


def _ring(ring: Any, name: str) -> list[Point]:
    items = list(_items(ring, f"{name} must be a list of points"))
    shapes = set(map(type, items))
    if shapes <= {Point, tuple, list} and set(map(len, items)) == {2}:
        kinds = set(map(type, chain.from_iterable(items)))
        if kinds == {mpq} and shapes == {Point}:
            return items
        if kinds <= {mpq, int}:
            return pairs(map(mpq, chain.from_iterable(items)))
    points: list[Point] = []
    try:
        for item in items:
            points.append(point(item))
    except InputError as error:
        raise InputError(f"{name}, point {len(points) + 1}: {error}") from None
    return points


def _coordinates(value: Any) -> list[Any]:
    if (shape := _geojson(value)) is not None and shape["type"] == "Point":
        return list(shape.get("coordinates", ()))[:2]
    if isinstance(value, Mapping) and value.keys() == {"x", "y"}:
        return [value["x"], value["y"]]
    return list(islice(_items(value, "a point must be a pair of coordinates"), 3))


def _from_float(value: Any) -> mpq:
    if type(value).__name__ == "mpfr":
        _limit_exponent(value)
    try:
        return mpq(*map(int, value.as_integer_ratio()))
    except (ValueError, OverflowError):
        raise InputError(f"{value} is not a finite number") from None


def _limit_exponent(value: Any) -> None:
    """A float of arbitrary precision can be small in memory while its exact value is not."""
    kind = type(value)
    if abs(value) > kind(f"1e{MAX_EXPONENT}") or 0 < abs(value) < kind(f"1e-{MAX_EXPONENT}"):
        raise InputError(f"the exponent of {excerpt(str(value))} is beyond the limit of {MAX_EXPONENT}")


def _from_sympy(value: Any) -> mpq:
    if value.is_Float:
        import sympy

        _limit_exponent(value)
        value = sympy.Rational(value)
    if value.is_Rational:
        return mpq(int(value.p), int(value.q))
    cause = "is irrational" if getattr(value, "is_irrational", None) else "is not an explicit rational number"
    raise InputError(f"{excerpt(str(value))} {cause}; coordinates must be rational")


def _polygon(value: Any) -> list[Any]:
    """The rings of a polygon object; anything else is taken for one ring."""
    if hasattr(value, "is_Rational") and hasattr(value, "vertices"):
        return [value.vertices]
    if isinstance(value, Mapping) and value.keys() == {"outer", "holes"}:  # what `to_native` gives
        return [value["outer"], *_items(value["holes"], "'holes' must be a list of rings")]
    if (shape := _geojson(value)) is None:
        return [value]
    try:
        found = [[[tuple(p)[:2] for p in ring] for ring in polygon] for polygon in _polygons(shape) if len(polygon)]
    except (KeyError, TypeError, RecursionError):
        raise InputError("the geometry does not follow GeoJSON") from None
    if len(found) != 1:
        raise InputError(f"the {shape['type']} holds {len(found)} polygons; pass exactly one")
    return found[0]


def _polygons(shape: Mapping[str, Any]) -> Iterator[Any]:
    kind = shape["type"]
    if kind == "Polygon":
        yield shape["coordinates"]
    elif kind == "MultiPolygon":
        yield from shape["coordinates"]
    elif kind in ("LinearRing", "LineString"):  # shapely calls its rings by either name
        yield [shape["coordinates"]]
    elif kind == "Feature" and shape["geometry"] is not None:
        yield from _polygons(shape["geometry"])
    elif kind in _GEOJSON_MEMBERS:
        for member in shape[_GEOJSON_MEMBERS[kind]]:
            if member["type"] not in ("LinearRing", "LineString"):
                yield from _polygons(member)


def _geojson(value: Any) -> Mapping[str, Any] | None:
    shape = getattr(value, "__geo_interface__", value)
    return shape if isinstance(shape, Mapping) and "type" in shape else None


def _items(value: Iterable[Any], demand: str) -> Iterator[Any]:
    """Text, sets and mappings can be iterated too, but would give characters, or items in no meaningful order."""
    if not isinstance(value, str | bytes | bytearray | Set | Mapping):
        try:
            return iter(value)
        except TypeError:
            pass
    raise InputError(f"{demand}, not {_kind(value)}")


def _kind(value: Any) -> str:
    return "None" if value is None else f"a value of type {type(value).__name__}"
