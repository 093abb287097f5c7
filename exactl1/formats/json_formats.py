"""The reader of JSON. It tells the formats apart by their keys.

The native form, bare lists of rings, certificates and CG:SHOP instances are read here. GeoJSON, TopoJSON and Esri JSON
are passed on to their own modules.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, groupby, islice
from typing import TYPE_CHECKING, Any

from exactl1.errors import InputError, naming
from exactl1.formats import geojson
from exactl1.formats.detect import detect
from exactl1.formats.family import family_of, has_formulas, member_of
from exactl1.formats.holes import is_separator, polygon_or_cells, polygons_by_nesting
from exactl1.formats.json_values import (
    TOP,
    JsonValue,
    Members,
    describe,
    is_point,
    is_wrapped_point,
    items,
    json_values,
    raw_ring,
)
from exactl1.formats.limits import MAX_NESTING, too_deep
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import OptionalPart, RawPart, names_among, parts_or_fault
from exactl1.formats.readers import reader_module
from exactl1.formats.source import Source
from exactl1.messages import excerpt, ring_name
from exactl1.progress import notice

if TYPE_CHECKING:
    from exactl1.parametric.family import DomainFamily


def read(source: Source) -> Iterator[OptionalPart]:
    """The geometries of all values in the file. The keys of each tell its format, unless --format names one."""
    named = str(source.options.format).lower()
    format = named if named in ("native", "cgshop", "geojson") else None
    features = geojson.GeoJsonReader()
    entries = json_values(source)
    for count, entry in enumerate(entries):
        match format or _form(entry):
            case "native":
                yield from parts_or_fault(_native(entry.value, entry.place or TOP, source))
            case "cgshop":
                yield from parts_or_fault(_cgshop(entry.value, entry.place or TOP))
            case "esrijson" | "topojson" as other if count == 0:
                yield from reader_module(other).from_values(chain([entry], entries), source)
                return
            case "unknown" if count == 0:
                raise InputError(
                    "this JSON object has none of the keys 'outer' (native form), 'outer_boundary' (CG:SHOP 2023), "
                    "'type' (GeoJSON, TopoJSON) and 'rings' (Esri JSON)"
                )
            case _:
                yield from parts_or_fault(features.geometries(entry.value, entry.place))


def read_family(data: bytes, name: str) -> "DomainFamily":
    """The family in some bytes. `name` stands for them in messages."""
    with naming(name):
        if detect(source := Source(None, data, ReadOptions())) != "json":
            raise InputError("a family is written in the native JSON form, with the keys 'parameter' and 'range'")
        return family_of(*_native_object(source))


def holds_family(data: bytes) -> bool:
    """Whether the bytes hold a family, so that no domain can be read from them without --set."""
    if not re.search(rb"(?i)parameter", data.replace(b"\0", b"")):  # the zeros are those of UTF-16
        return False
    with suppress(InputError):
        return has_formulas(*_native_object(Source(None, data, ReadOptions())))
    return False


def _form(entry: JsonValue) -> str:
    if not isinstance(entry.value, tuple):
        return "geojson" if entry.is_feature else "native"
    members = Members(entry.value, entry.place or TOP, foreign=True)
    if entry.is_feature:
        return "esrijson" if _is_esri(members) else "geojson"
    if geojson.is_geojson(members):
        if any(key in ("outer", "outer_boundary") and _may_be_rings(value) for key, value in members.pairs):
            notice(f"{members.place} is read as GeoJSON; its foreign member with an outer ring is left out")
        return "geojson"
    if "outer_boundary" in members:
        return "cgshop"
    if "outer" in members:
        return "native"
    if geojson.kind_of(members) == "topology":
        return "topojson"
    if _is_esri(members):
        return "esrijson"
    if "domain" in members:
        return "native"
    return "geojson" if "type" in members else "unknown"


def _is_esri(members: Members) -> bool:
    """Whether the object is a geometry, a feature or a feature set of Esri JSON, none of which has a type."""
    if "type" in members:
        return False
    geometry = members.get("geometry")
    is_feature = "attributes" in members or (isinstance(geometry, tuple) and "rings" in Members(geometry, TOP))
    return is_feature or any(key in members for key in ("rings", "curverings", "geometrytype", "features"))


def _native_object(source: Source) -> tuple[Members, RawPart]:
    """The members and the rings of a file that holds just one object, in the native form."""
    entries = list(islice(json_values(source), 2))
    if len(entries) != 1:
        raise InputError(f"the file must hold one family, but it holds {'several values' if entries else 'no value'}")
    members = Members(entries[0].value, TOP)
    return members, _native_part(entries[0].value, members)


def _native(value: Any, place: str, source: Source) -> Iterator[RawPart]:
    if isinstance(value, list):
        yield from _bare(value)
    elif not isinstance(value, tuple):
        raise InputError(f"{place}: expected an object or a list of rings, found {describe(value)}")
    elif "parameter" in (members := Members(value, place)):
        setting = source.option("set")
        yield member_of(members, _native_part(value, members), setting)
    else:
        yield _native_part(value, members)


def _cgshop(value: Any, place: str) -> Iterator[RawPart]:
    yield _keyed(value, place, "outer_boundary")


def _native_part(value: Any, members: Members) -> RawPart:
    if "outer" not in members and "domain" in members:  # a certificate
        return _keyed(members.get("domain"), "'domain'", "outer")
    return _keyed(value, members.place, "outer")


def _bare(value: list[Any]) -> Iterator[RawPart]:
    """The polygons of a list: one ring, the rings of a polygon, the cells of a mesh, or several polygons."""
    match _depth(value):
        case 1 if _is_table(value):
            from exactl1.formats.tables.vertices import json_parts  # the readers of tables take 5 ms to import

            yield from json_parts(value)
        case 1:
            runs = [list(run) for is_gap, run in groupby(value, key=_is_separator) if not is_gap]
            names = [f"ring {k + 1}" for k in range(len(runs))] if len(runs) > 1 else [ring_name(0)]
            yield from polygons_by_nesting(list(map(raw_ring, runs, names)))
        case 2 if is_wrapped_point(value[0][0]):
            yield from polygons_by_nesting([raw_ring(points, f"contour {k}") for k, points in enumerate(value, 1)])
        case 3:
            for k, rings in enumerate(value, 1):
                if items(rings, f"polygon {k}", "rings"):
                    yield _part(rings, f"polygon {k}, " if len(value) > 1 else "")
        case _ if value:
            yield from polygon_or_cells(_part(value, ""))


def _is_table(points: list[Any]) -> bool:
    """Whether all are objects, and some have more than an x and a y, or a null."""
    if not all(isinstance(point, tuple) for point in points):
        return False
    return any(len(point) != 2 or None in dict(point).values() for point in points)


def _is_separator(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and is_separator(*value)


def _keyed(value: Any, place: str, outer_key: str) -> RawPart:
    members = Members(value, place)
    outer, holes = members.need(outer_key), members.get("holes")
    if "holes" not in members:
        for key, other in members.pairs:
            if key not in (outer_key, "queries") and _may_be_rings(other):
                raise InputError(
                    f"the key {excerpt(key)} seems to hold rings, but holes belong under 'holes'; "
                    'rename it, or add "holes": []'
                )
    rings = [outer, *items([] if holes is None else holes, "'holes'", "rings")]
    return _part(rings, "" if place in (TOP, "'domain'") else f"{place}, ")._replace(names=names_among(members.pairs))


def _part(rings: list[Any], prefix: str) -> RawPart:
    return RawPart([raw_ring(value, prefix + ring_name(k)) for k, value in enumerate(rings)])


def _may_be_rings(value: Any, nesting: int = 0) -> bool:
    if nesting > MAX_NESTING:
        raise too_deep()
    if isinstance(value, tuple):
        return any(_may_be_rings(member, nesting + 1) for _, member in value)
    depth = _depth(value)
    first = value[0] if depth == 2 else value
    return depth in (1, 2) and len(first) >= 3 and all(is_point(p) or is_wrapped_point(p) for p in first)


def _depth(value: Any) -> int:
    """How many lists enclose the first point; 0 if there is none."""
    for depth in range(MAX_NESTING):
        if is_point(value) or (depth and is_wrapped_point(value)):
            return depth
        if not isinstance(value, list) or not value:
            return 0
        value = value[0]
    raise too_deep()
