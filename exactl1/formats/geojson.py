"""GeoJSON (RFC 7946): geometries, features and collections of either."""

from collections.abc import Iterator
from typing import Any

from exactl1.domain.faults import ring_name
from exactl1.errors import InputError
from exactl1.formats.json_text import Members, describe, items, ring
from exactl1.formats.parts import Part, note_skipped

_NAME_KEYS = ("name", "title", "label", "admin", "name_en")
_WITHOUT_AREA = ("point", "multipoint", "linestring", "multilinestring")


def parts(values: list[Any]) -> list[Part]:
    found = [
        part
        for k, value in enumerate(values)
        for part in _walk(value, f"object {k + 1}" if len(values) > 1 else "", None)
    ]
    note_skipped(found.count(None))
    return [part for part in found if part]


def _walk(value: Any, place: str, name: str | None) -> Iterator[Part | None]:
    """The polygons in the order of the file, and None for each other geometry."""
    members = Members(value, place or "the top level")
    kind = members.need("type")
    prefix = f"{place}, " if place else ""

    def listed(key: str, what: str) -> Iterator[tuple[Any, str]]:
        for k, item in enumerate(items(members.need(key), members.place, f"{what}s")):
            yield item, f"{prefix}{what} {k + 1}"

    match kind.strip().lower() if isinstance(kind, str) else None:
        case "featurecollection":
            for feature, at in listed("features", "feature"):
                yield from _walk(feature, at, None)
        case "feature":
            if (geometry := members.need("geometry")) is not None:
                yield from _walk(geometry, place, _name(members))
        case "geometrycollection":
            for geometry, at in listed("geometries", "member"):
                yield from _walk(geometry, at, name)
        case "multipolygon":
            for rings, at in listed("coordinates", "polygon"):
                yield from _polygon(items(rings, at, "rings"), f"{at}, ", name)
        case "polygon":
            yield from _polygon(items(members.need("coordinates"), members.place, "rings"), prefix, name)
        case other if other in _WITHOUT_AREA:
            yield None
        case _:
            raise InputError(f"{members.place}: {describe(kind)} is not a GeoJSON type")


def _polygon(rings: list[Any], prefix: str, name: str | None) -> Iterator[Part]:
    if rings:
        yield Part([ring(value, prefix + ring_name(k), heights=True) for k, value in enumerate(rings)], name, True)


def _name(feature: Members) -> str | None:
    properties = feature.get("properties")
    pairs = Members(properties, feature.place).pairs if isinstance(properties, tuple) else []
    candidates = [
        *(value for wanted in _NAME_KEYS for key, value in pairs if key == wanted),
        *(value for key, value in pairs if "name" in key),
        *(value for key, value in [*feature.pairs, *pairs] if key == "id"),
    ]
    return next((value for value in candidates if isinstance(value, str) and value.strip()), None)
