"""Esri JSON: feature sets, features and geometries. GDAL is given only the rings, since a `crs` can name an address."""

import json
from collections.abc import Iterator
from typing import Any

from exactl1.errors import InputError
from exactl1.formats.gis import gdal
from exactl1.formats.json_rings import doubles
from exactl1.formats.json_text import TOP, Members, items, json_values
from exactl1.formats.parts import Found, RawPart, Units, names_among, units_of
from exactl1.formats.source import Source
from exactl1.progress import notice


def read(source: Source) -> Iterator[Found]:
    units = _survey(source)
    entries = (_entry(value, f"feature {k}", units) for k, value in enumerate(_features(source), 1))
    for chunk in gdal.chunks(entries):
        yield from gdal.rewritten(chunk, ".json", _layer)


def _survey(source: Source) -> Units:
    """The units of the layer. This takes a pass of its own, as a set may state them after its features."""
    units = Units.UNSTATED
    for entry in json_values(source):
        if not entry.is_feature:
            members = Members(entry.value, entry.place or TOP)
            if members.get("transform"):
                raise InputError("the coordinates are quantized; query the layer without quantizationParameters")
            if members.get("exceededtransferlimit"):
                notice("the server cut this layer short; the rest is not fetched")
            units = _stated_units(members) or units
    return units


def _features(source: Source) -> Iterator[Any]:
    for entry in json_values(source):
        if entry.is_feature or "features" not in (members := Members(entry.value, entry.place or TOP)):
            yield entry.value
        else:
            yield from items(members.get("features"), members.place, "features")


def _entry(value: Any, place: str, units: Units) -> gdal.BareFeature | Found:
    names: tuple[str, ...] = ()
    try:
        feature = Members(value, place)
        names = names_among(Members(feature.get("attributes") or (), place).pairs)
        geometry = Members(feature.get("geometry") or (), place) if "geometry" in feature else feature
        if "curverings" in geometry:
            raise InputError(f"{place}: curveRings are not read; export the layer without true curves")
        listed = items(geometry.get("rings") or [], place, "rings")
        rings = [doubles(ring, f"{place}, ring {k}") for k, ring in enumerate(listed, 1) if ring != []]
        return gdal.BareFeature(rings, place, names, _stated_units(geometry) or units) if rings else None
    except InputError as error:
        return RawPart([], names, fault=str(error))


def _stated_units(members: Members) -> Units | None:
    if not (system := members.get("spatialreference")):
        return None
    code = Members(system, members.place).get("wkid")
    return units_of(code) if type(code) is int else Units.PLANAR


def _layer(shapes: list[Any]) -> str:
    features = [{"geometry": {"rings": rings}, "attributes": {}} for rings in shapes]
    return json.dumps({"geometryType": "esriGeometryPolygon", "fields": [], "features": features})
