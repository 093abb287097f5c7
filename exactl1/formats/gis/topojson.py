"""TopoJSON: named objects, whose rings are chains of arcs from one list that all of them share.

If the file has a `transform`, it is quantized: each position of an arc is a step from the one before, and the sum is
scaled and translated. That arithmetic is done in doubles, so the vertices are those that GIS programs show.
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.formats.geojson import feature_names
from exactl1.formats.gis.layers import Position, choose_layer, closed, polygon
from exactl1.formats.json_values import TOP, JsonValue, Members, doubles, items, json_values
from exactl1.formats.limits import MAX_NESTING, MAX_SHARED_VERTICES, too_deep
from exactl1.formats.parts import OptionalPart, Units
from exactl1.formats.source import Source
from exactl1.messages import counted
from exactl1.progress import notice


class _Geometry(NamedTuple):
    polygons: Any
    """As the file has them: a list of polygons, each a list of rings, each a list of indices of arcs."""
    place: str
    names: tuple[str, ...]


def read(source: Source) -> Iterator[OptionalPart]:
    return from_values(json_values(source), source)


def from_values(entries: Iterable[JsonValue], source: Source) -> Iterator[OptionalPart]:
    """The geometries of the chosen object. Any polygon may use any arc, so the whole file is held in memory."""
    values = [entry.value for entry in entries]
    if len(values) != 1:
        raise InputError(f"the file holds {len(values)} JSON values; give one topology")
    topology = Members(values[0], TOP, foreign=True)
    geometries = _chosen_object(topology, source.option("layer"))
    arcs = _arcs(topology)
    rings = [ring for geometry in geometries if geometry for ring in _checked_rings(geometry, len(arcs))]
    if sum(len(arcs[k if k >= 0 else ~k]) for ring in rings for k in ring) > MAX_SHARED_VERTICES:
        raise InputError(f"the rings that the arcs make have more than the limit of {MAX_SHARED_VERTICES:,} vertices")
    found: list[OptionalPart] = []
    for geometry in geometries:
        found += _polygons(geometry, arcs) if geometry else [None]
    if lost := len(rings) - sum(len(part.rings) for part in found if part):
        notice(f"left out {counted(lost, 'ring')} with fewer than three points")
    yield from found


def _chosen_object(topology: Members, wanted: str | None) -> list[_Geometry | None]:
    objects = Members(topology.need("objects"), "'objects'", foreign=True).spelled
    layers = {name: list(_geometries(value, f"the object {name!r}", (), 0)) for name, value in objects}
    names = [name for name, geometries in layers.items() if any(geometries)]
    return layers[names[choose_layer(names, wanted)]]


def _geometries(value: Any, place: str, inherited: tuple[str, ...], depth: int) -> Iterator[_Geometry | None]:
    """The geometries in an object, with None for each that is no polygon."""
    if depth > MAX_NESTING:
        raise too_deep()
    geometry = Members(value, place, foreign=True)
    names, arcs = feature_names(geometry) + inherited, geometry.get("arcs")
    match geometry.get("type"):
        case "GeometryCollection":
            for k, member in enumerate(items(geometry.need("geometries"), place, "geometries"), 1):
                yield from _geometries(member, f"{place}, geometry {k}", names, depth + 1)
        case "Polygon" if arcs:
            yield _Geometry([arcs], place, names)
        case "MultiPolygon" if arcs:
            yield _Geometry(arcs, place, names)
        case _:
            yield None


def _arcs(topology: Members) -> list[list[Position]]:
    """All arcs, in absolute coordinates."""
    arcs = [doubles(arc, f"arc {k}") for k, arc in enumerate(items(topology.need("arcs"), "'arcs'", "arcs"))]
    if not (transform := topology.get("transform")):
        return arcs
    members = Members(transform, "'transform'")
    (sx, sy), (tx, ty) = doubles([members.need("scale"), members.need("translate")], members.place)
    return [[(x * sx + tx, y * sy + ty) for x, y in accumulate(arc, _stepped)] for arc in arcs]


def _stepped(position: Position, step: Position) -> Position:
    return position[0] + step[0], position[1] + step[1]


def _checked_rings(geometry: _Geometry, arc_count: int) -> list[list[int]]:
    place = geometry.place
    rings = [ring for listed in items(geometry.polygons, place, "polygons") for ring in items(listed, place, "rings")]
    if not all(type(k) is int and -arc_count <= k < arc_count for ring in rings for k in items(ring, place, "arcs")):
        raise InputError(f"{place}: the rings of a polygon must be lists of indices of the {arc_count} arcs")
    return rings


def _polygons(geometry: _Geometry, arcs: list[list[Position]]) -> Iterator[OptionalPart]:
    """The polygons of a geometry, without the rings that have collapsed, as small ones do when a map is simplified."""
    for listed in geometry.polygons:
        rings = (closed(_joined(indices, arcs, geometry.place)) for indices in listed)
        if kept := [ring for ring in rings if len(ring) > 3]:
            yield polygon(kept, geometry.place)._replace(names=geometry.names, units=Units.UNSTATED)


def _joined(indices: list[int], arcs: list[list[Position]], place: str) -> list[Position]:
    """The points of a chain of arcs, each of which starts where the last one ends. The index ~k is arc k in reverse."""
    ring: list[Position] = []
    for k in indices:
        arc = arcs[k] if k >= 0 else arcs[~k][::-1]
        if ring and arc and arc[0] != ring[-1]:
            notice(f"{place}: arc {k} does not start where the arc before it ends; its first point is left out")
        ring += arc[1:] if ring else arc
    return ring
