"""The JSON formats: the native form, bare lists of rings, certificates and CG:SHOP instances; GeoJSON is passed on."""

from typing import Any

from exactl1.domain.faults import ring_name
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.formats import geojson
from exactl1.formats.json_text import Members, describe, documents, items, ring
from exactl1.formats.parts import Part
from exactl1.formats.source import Source

_TOP = "the top level"


def read_any(source: Source) -> list[Part]:
    values = _records(source)
    if values and isinstance(values[0], tuple):
        first = Members(values[0], _TOP)
        if "outer_boundary" in first:
            return [_keyed(Members(value, _TOP), "outer_boundary") for value in values]
        if "outer" not in first and "domain" not in first:
            if "type" in first:
                return geojson.parts(values)
            raise InputError(
                "this JSON object has none of the keys 'outer' (native form), 'outer_boundary' (CG:SHOP 2023) "
                "and 'type' (GeoJSON)"
            )
    return [part for value in values for part in _native(value)]


def read_native(source: Source) -> list[Part]:
    return [part for value in _records(source) for part in _native(value)]


def read_cgshop(source: Source) -> list[Part]:
    return [_keyed(Members(value, _TOP), "outer_boundary") for value in _records(source)]


def read_geojson(source: Source) -> list[Part]:
    return geojson.parts(_records(source))


def _records(source: Source) -> list[Any]:
    """The documents of the file, where a list of objects that are not points counts as one document each."""
    records: list[Any] = []
    for value in documents(source.text):
        is_list = isinstance(value, list) and value and isinstance(value[0], tuple) and not _is_point(value[0])
        records.extend(value if is_list else [value])
    return records


def _native(value: Any) -> list[Part]:
    if isinstance(value, tuple):
        members = Members(value, _TOP)
        if "outer" not in members and "domain" in members:  # a certificate
            members = Members(members.get("domain"), "'domain'")
        return [_keyed(members, "outer")]
    if not isinstance(value, list):
        raise InputError(f"{_TOP}: expected an object or a list of rings, found {describe(value)}")
    depth = _depth(value)
    polygons = value if depth == 3 else [[value]] if depth == 1 else [value]
    prefixes = [f"polygon {k + 1}, " if len(polygons) > 1 else "" for k in range(len(polygons))]
    return [_part(items(rings, f"{at}{_TOP}", "rings"), at) for rings, at in zip(polygons, prefixes) if rings != []]


def _keyed(members: Members, outer_key: str) -> Part:
    outer, holes = members.need(outer_key), members.get("holes")
    if "holes" not in members:
        for key, value in members.pairs:
            if key not in (outer_key, "queries") and _may_be_holes(value):
                raise InputError(
                    f"the key {excerpt(key)} seems to hold rings, but holes belong under 'holes'; "
                    'rename it, or add "holes": []'
                )
    name = members.get("name")
    part = _part([outer, *items([] if holes is None else holes, "'holes'", "rings")], "")
    return part._replace(name=name if isinstance(name, str) else None)


def _part(rings: list[Any], prefix: str) -> Part:
    return Part([ring(value, prefix + ring_name(k)) for k, value in enumerate(rings)])


def _may_be_holes(value: Any) -> bool:
    if isinstance(value, tuple):
        return any(_may_be_holes(member) for _, member in value)
    depth = _depth(value)
    first = value[0] if depth == 2 else value
    return depth in (1, 2) and len(first) >= 3 and all(map(_is_point, first))


def _depth(value: Any) -> int:
    """How many lists enclose the first point; 0 if there is none."""
    depth = 0
    while not _is_point(value):
        if not isinstance(value, list) or not value:
            return 0
        depth, value = depth + 1, value[0]
    return depth


def _is_point(value: Any) -> bool:
    if isinstance(value, tuple):
        return "x" in Members(value, _TOP)
    return isinstance(value, list) and len(value) >= 2 and not isinstance(value[0], list | tuple)
