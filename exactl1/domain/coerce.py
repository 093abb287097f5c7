"""Exact numbers, points, rings and plain arguments from the Python objects that users pass.

NumPy, sympy and shapely are recognised by the protocols that their objects follow, so none of them is imported.
"""

import numbers
import os
from collections.abc import Iterable, Iterator, Mapping, Set, Sized
from contextlib import suppress
from decimal import Decimal
from itertools import chain, islice, repeat
from typing import Any, Protocol, SupportsFloat, TypeAlias

from gmpy2 import mpq

from exactl1.errors import InputError
from exactl1.exact.convex import signed_area
from exactl1.exact.number import MAX_EXPONENT, parse
from exactl1.exact.point import Point
from exactl1.messages import excerpt, ring_name


class Geometry(Protocol):
    """An object that describes itself in GeoJSON, as those of shapely do."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


NumberLike: TypeAlias = SupportsFloat | str
"""An int, Fraction, Decimal, mpq or float, a rational number of NumPy or sympy, or text such as "0.1" and "2/3"."""
PointLike: TypeAlias = Iterable[NumberLike] | Mapping[str, Any] | Geometry
"""A pair of numbers, a mapping with the keys "x" and "y", or a point of sympy, shapely or GeoJSON."""
RingLike: TypeAlias = Iterable[PointLike] | Mapping[str, Any] | Geometry
"""A list or an array of points, or a ring or polygon of sympy, shapely or GeoJSON."""

_GEOJSON_MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}


def rings(outer: Any, holes: Any) -> list[list[Point]]:
    """The outer ring, then the holes, as given. `outer` may be a whole polygon, whose holes then come first.

    Points of NaN part a list into several rings, as in MATLAB. Of those in `outer`, the largest is the outer ring.
    """
    if type(holes) in (list, tuple) and _are_exact(given := [outer, *holes]):
        return list(map(list, given))
    first, *others = _polygon(outer, ring_name(0))
    found = _rings_in(first, 0)
    if len(found) > 1:
        largest = max(range(len(found)), key=lambda k: abs(signed_area(found[k])))
        found.insert(0, found.pop(largest))
    for ring in others:
        found += _rings_in(ring, len(found))
    for hole in () if holes is None else items(holes, "`holes` must be a list of rings"):
        boundary, *islands = _polygon(hole, ring_name(len(found)))
        if islands:
            raise InputError(f"{ring_name(len(found))} is a polygon with holes of its own")
        found += _rings_in(boundary, len(found))
    return found


def point(value: Any) -> Point:
    if type(value) not in (tuple, list, Point):
        value = _coordinates(value)
    if len(value) == 1 and isinstance(value[0], Sized):  # from a contour of OpenCV, with the shape (N, 1, 2)
        value = _coordinates(value[0])
    if len(value) != 2:
        count = "more" if len(value) > 2 else len(value)  # an iterator is read no further than a third
        raise InputError(f"a point has two coordinates, not {count}")
    return Point(number(value[0]), number(value[1]))


def number(value: Any) -> mpq:
    """The exact value. That of a float is the binary fraction that it stores."""
    if type(value) is mpq:
        return value
    if type(value) is int:
        return mpq(value)
    if isinstance(value, str | Decimal):
        return parse(str(value))
    # A class, such as float, has the attributes of its objects, and NumPy counts a span of time as an integer.
    if not isinstance(value, bool | type) and type(value).__name__ != "timedelta64":
        if hasattr(value, "is_Rational"):
            return _from_sympy(value)
        if isinstance(value, numbers.Rational):
            return mpq(int(value.numerator), int(value.denominator))
        if hasattr(value, "as_integer_ratio"):
            return _from_float(value)
    raise InputError(f"a rational number is needed, not {_kind(value)}")


def flag(value: Any, name: str) -> bool:
    """The truth value of an argument. An array has none, and is refused."""
    try:
        return bool(value)
    except (TypeError, ValueError):
        raise wrong_type(name, "True or False", value) from None


def integer(value: Any, name: str) -> int:
    """An argument that must be an int, and short enough to be written in a message."""
    if not isinstance(value, int):
        raise wrong_type(name, "an int", value)
    try:
        str(value)
    except ValueError:
        raise InputError(f"{name} has too many digits") from None
    return value


def text(value: Any, name: str) -> str:
    if getattr(value, "ndim", None) == 0 and hasattr(value, "item"):  # NumPy loads a stored string as such an array
        value = value.item()
    if not isinstance(value, str):
        raise wrong_type(name, "a str", value)
    return value


def texts(value: Any, name: str) -> list[str]:
    """An argument that is one string or a collection of strings, as a list."""
    return [text(item, f"each item of {name}") for item in one_or_many(value, str, name)]


def one_or_many(value: Any, kind: type, name: str) -> list[Any]:
    """A value of the kind as a list of one, or else the items of a collection."""
    if isinstance(value, kind):
        return [value]
    try:
        each = iter(value)
    except TypeError:
        raise wrong_type(name, f"a {kind.__name__} or a list of them", value) from None
    return list(each)


def path(value: Any, name: str) -> str:
    """The name of a file, in a form that the system can take."""
    if not isinstance(value, str | os.PathLike):
        raise wrong_type(name, "a str or a Path", value)
    try:
        encoded = os.fsencode(value)
    except UnicodeEncodeError:
        encoded = None
    if encoded is None or b"\0" in encoded:
        raise InputError(f"{name} {excerpt(os.fsdecode(value))} has a character that no file name can have")
    return os.fsdecode(encoded)


def wrong_type(name: str, expected: str, value: object) -> InputError:
    return InputError(f"{name} must be {expected}, not {_kind(value)}")


def pairs(coordinates: Iterable[mpq]) -> list[Point]:
    """The points of a flat sequence x, y, x, y, ..., made without a Python call for each."""
    both = iter(coordinates)
    return list(map(tuple.__new__, repeat(Point), zip(both, both)))


def _are_exact(given: list[Any]) -> bool:
    """Whether the rings need no work, as those from a file. All are tested at once, since there may be thousands."""
    if not set(map(type, given)) <= {list, tuple}:
        return False
    points = list(chain.from_iterable(given))
    return set(map(type, points)) == {Point} and set(map(type, chain.from_iterable(points))) == {mpq}


def _rings_in(given: Any, number: int) -> list[list[Point]]:
    """The rings in a list of points, which points of NaN may separate. The first is the ring with this `number`."""
    name = ring_name(number)
    if getattr(given, "dtype", None) == "bool":
        raise InputError(f"{name} is an array of truth values; for a mask, use exactl1.load(mask)")
    is_array = hasattr(given, "tolist") and not isinstance(given, type) and getattr(given, "ndim", 0) > 1
    listed = given.tolist() if is_array else list(items(given, f"{name} must be a list of points"))
    if (plain := _plain_ring(listed)) is not None:
        return [plain]
    found: list[list[Point]] = [[]]
    for k, item in enumerate(listed, 1):
        try:
            found[-1].append(point(item))
        except InputError as error:
            if not _is_separator(item):
                raise InputError(f"{name}, point {k}: {error}") from None
            found.append([])
    return [ring for ring in found if ring] or [[]]


def _plain_ring(listed: list[Any]) -> list[Point] | None:
    """The fast way, for pairs of the commonest kinds of number. None if each point must be looked at."""
    if not set(map(type, listed)) <= {Point, tuple, list} or set(map(len, listed)) != {2}:
        return None
    kinds = set(map(type, chain.from_iterable(listed)))
    with suppress(ValueError, OverflowError):  # NaN or infinity
        return pairs(map(mpq, chain.from_iterable(listed))) if kinds <= {mpq, int, float} else None
    return None


def _is_separator(item: Any) -> bool:
    """Whether the item is a point of NaN, which is the one number that differs from itself."""
    if getattr(item, "ndim", None) == 0:  # such an array has no length
        return False
    is_pair = isinstance(item, Sized) and isinstance(item, Iterable) and len(item) == 2
    return is_pair and all(isinstance(value, numbers.Real) and value != value for value in item)


def _coordinates(value: Any) -> list[Any]:
    if (shape := _geojson(value)) is not None and shape["type"] == "Point":
        return list(islice(items(shape.get("coordinates", ()), "a point must be a pair of coordinates"), 2))
    if isinstance(value, Mapping) and value.keys() == {"x", "y"}:
        return [value["x"], value["y"]]
    return list(islice(items(value, "a point must be a pair of coordinates"), 3))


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


def _polygon(value: Any, name: str) -> list[Any]:
    """The rings of a polygon object; anything else is taken for one ring."""
    if hasattr(value, "is_Rational") and hasattr(value, "vertices"):
        return [value.vertices]
    if isinstance(value, Mapping) and value.keys() == {"outer", "holes"}:  # what `to_native` gives
        return [value["outer"], *items(value["holes"], "'holes' must be a list of rings")]
    if (shape := _geojson(value)) is None:
        return [value]
    try:
        found = [[[tuple(p)[:2] for p in ring] for ring in polygon] for polygon in _polygons(shape) if len(polygon)]
    except (KeyError, TypeError, RecursionError):
        raise InputError(f"{name}: the geometry does not follow GeoJSON") from None
    if len(found) != 1:
        raise InputError(f"{name}: the {shape['type']} holds {len(found)} polygons; pass exactly one")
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
    return shape if isinstance(shape, Mapping) and isinstance(shape.get("type"), str) else None


def items(value: Iterable[Any], demand: str) -> Iterator[Any]:
    """The items of an argument that must be a list or the like. `demand` starts the error message.

    Text, sets and mappings are refused, since they would give characters, or items in no meaningful order.
    """
    if not isinstance(value, str | bytes | bytearray | Set | Mapping):
        try:
            return iter(value)
        except TypeError:
            pass
    raise InputError(f"{demand}, not {_kind(value)}")


def _kind(value: Any) -> str:
    return "None" if value is None else f"a value of type {type(value).__name__}"
