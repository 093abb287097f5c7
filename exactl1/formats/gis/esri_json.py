"""Esri JSON: feature sets, features and geometries."""

from collections.abc import Iterable, Iterator
from typing import Any

from exactl1.errors import InputError
from exactl1.formats.gis.esri_rings import grouped_by_nesting, regrouped
from exactl1.formats.gis.layers import polygon
from exactl1.formats.json_values import TOP, JsonValue, Members, doubles, items, json_values
from exactl1.formats.parts import OptionalPart, RawPart, Units, names_among, units_of
from exactl1.formats.source import Source
from exactl1.progress import notice


def read(source: Source) -> Iterator[OptionalPart]:
    return from_values(json_values(source), source)


def from_values(entries: Iterable[JsonValue], source: Source) -> Iterator[OptionalPart]:
    """The geometries of all features.

    A set may say only after its features what their coordinates mean. So a file that is read in blocks, and is never
    in memory as a whole, takes a pass of its own for that.
    """
    if not source.in_blocks:
        entries = list(entries)
    units = _layer_units(json_values(source) if source.in_blocks else entries)
    for number, feature in enumerate(_features(entries), 1):
        yield from _geometries(feature, f"feature {number}", units)


def _layer_units(entries: Iterable[JsonValue]) -> Units:
    """The units that the file states outside its features. Quantized coordinates are refused."""
    units = Units.UNSTATED
    for entry in entries:
        if not entry.is_feature:
            members = Members(entry.value, entry.place or TOP)
            if members.get("transform"):
                raise InputError("the coordinates are quantized; query the layer without quantizationParameters")
            if members.get("exceededtransferlimit"):
                notice("the server cut this layer short; the rest is not fetched")
            units = _stated_units(members) or units
    return units


def _features(entries: Iterable[JsonValue]) -> Iterator[Any]:
    for entry in entries:
        if entry.is_feature or "features" not in (members := Members(entry.value, entry.place or TOP)):
            yield entry.value
        else:
            yield from items(members.get("features"), members.place, "features")


def _geometries(value: Any, place: str, units: Units) -> list[OptionalPart]:
    """The polygons of one feature, or a part with its fault."""
    names: tuple[str, ...] = ()
    try:
        feature = Members(value, place)
        names = names_among(Members(feature.get("attributes") or (), place).pairs)
        geometry = Members(feature.get("geometry") or (), place) if "geometry" in feature else feature
        if "curverings" in geometry:
            raise InputError(f"{place}: curveRings are not read; export the layer without true curves")
        listed = items(geometry.get("rings") or [], place, "rings")
        rings = [doubles(ring, f"{place}, ring {k}") for k, ring in enumerate(listed, 1) if ring != []]
        if not rings:
            return [None]
        units = _stated_units(geometry) or units
    except InputError as error:
        return [RawPart([], names, fault=str(error))]
    parts = [polygon(group, place)._replace(names=names) for group in grouped_by_nesting(rings)]
    return [part._replace(units=units) for part in regrouped(parts, place)]


def _stated_units(members: Members) -> Units | None:
    if not (system := members.get("spatialreference")):
        return None
    code = Members(system, members.place).get("wkid")
    return units_of(code) if type(code) is int else Units.PLANAR
