"""TopoJSON. GDAL is given only the members that make the polygons, since a `crs` can name an address."""

import json
from collections.abc import Iterator
from functools import partial
from typing import Any

from exactl1.errors import InputError
from exactl1.exact.number import counted
from exactl1.formats.geojson import feature_names
from exactl1.formats.gis import gdal
from exactl1.formats.json_rings import doubles
from exactl1.formats.json_text import TOP, Members, items, json_values
from exactl1.formats.limits import MAX_NESTING, MAX_SHARED_VERTICES, too_deep
from exactl1.formats.parts import Found
from exactl1.formats.source import Source
from exactl1.progress import notice


def read(source: Source) -> list[Found]:
    """Any polygon may use any arc, so the file is read whole."""
    values = [entry.value for entry in json_values(source)]
    if len(values) != 1:
        raise InputError(f"the file holds {len(values)} JSON values; give one topology")
    topology = Members(values[0], TOP, foreign=True)
    entries = _chosen_object(topology, source.setting("layer"))
    listed = items(topology.need("arcs"), "'arcs'", "arcs")
    shared: dict[str, Any] = {"arcs": [doubles(arc, f"arc {k}") for k, arc in enumerate(listed)]}
    if transform := topology.get("transform"):
        members = Members(transform, "'transform'")
        scale, translate = doubles([members.need("scale"), members.need("translate")], members.place)
        shared["transform"] = {"scale": scale, "translate": translate}
    rings = [ring for feature in entries if feature for ring in _rings(feature, len(listed))]
    if sum(len(shared["arcs"][k if k >= 0 else ~k]) for ring in rings for k in ring) > MAX_SHARED_VERTICES:
        raise InputError(f"the rings that the arcs make have more than the limit of {MAX_SHARED_VERTICES:,} vertices")
    found = list(gdal.rewritten([*entries], ".json", partial(_layer, shared)))
    if lost := len(rings) - sum(len(part.rings) for part in found if part):
        notice(f"left out {counted(lost, 'ring')} with fewer than three points")
    return found


def _chosen_object(topology: Members, wanted: str | None) -> list[gdal.BareFeature | None]:
    objects = Members(topology.need("objects"), "'objects'", foreign=True).spelled
    layers = {name: list(_leaves(value, f"the object {name!r}", (), 0)) for name, value in objects}
    names = [name for name, leaves in layers.items() if any(leaves)]
    return layers[names[gdal.choose_layer(names, wanted)]]


def _leaves(value: Any, place: str, inherited: tuple[str, ...], depth: int) -> Iterator[gdal.BareFeature | None]:
    """The geometries in an object. The shape of each is a list of polygons, whose rings are indices of arcs."""
    if depth > MAX_NESTING:
        raise too_deep()
    geometry = Members(value, place, foreign=True)
    names, arcs = feature_names(geometry) + inherited, geometry.get("arcs")
    match geometry.get("type"):
        case "GeometryCollection":
            for k, member in enumerate(items(geometry.need("geometries"), place, "geometries"), 1):
                yield from _leaves(member, f"{place}, geometry {k}", names, depth + 1)
        case "Polygon" if arcs:
            yield gdal.BareFeature([arcs], place, names)
        case "MultiPolygon" if arcs:
            yield gdal.BareFeature(arcs, place, names)
        case _:
            yield None


def _rings(feature: gdal.BareFeature, arc_count: int) -> list[list[int]]:
    """GDAL would skip a bad index without a word. A negative one stands for an arc in reverse."""
    place = feature.place
    rings = [ring for polygon in items(feature.shape, place, "polygons") for ring in items(polygon, place, "rings")]
    if not all(type(k) is int and -arc_count <= k < arc_count for ring in rings for k in items(ring, place, "arcs")):
        raise InputError(f"{place}: the rings of a polygon must be lists of indices of the {arc_count} arcs")
    return rings


def _layer(shared: dict[str, Any], shapes: list[Any]) -> str:
    geometries = [{"type": "MultiPolygon", "arcs": polygons} for polygons in shapes]
    objects = {"layer": {"type": "GeometryCollection", "geometries": geometries}}
    return json.dumps({"type": "Topology", "objects": objects, **shared})
