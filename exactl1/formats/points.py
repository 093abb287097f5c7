"""A list of query points from a file: a table, a JSON list, GeoJSON points, or one WKT point a line."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from exactl1.errors import InputError, naming
from exactl1.exact.point import Point
from exactl1.formats import geojson
from exactl1.formats.detect import content_start, is_json, refuse_unsupported
from exactl1.formats.json_values import TOP, Members, is_point, items, json_values, point_values
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawRing, name_rank, names_among
from exactl1.formats.source import Source
from exactl1.formats.tables.coordinates import read_table


class TablePoint(NamedTuple):
    """A point of the file, with its line and its label if it has those."""

    point: Point
    line: int | None
    label: str | None
    place: str
    """Where the file has it, for a message."""


class _RawPoint(NamedTuple):
    values: list[Any]
    line: int | None
    label: str | None
    place: str


def read_points(data: bytes, name: str, *, binary64: bool = False) -> list[TablePoint]:
    """At least one point, in the order of the file. `name` stands for the data in messages."""
    source = Source(None, data, ReadOptions())
    with naming(name):
        refuse_unsupported(source.head)
        text = source.text
        raw = list(_from_json(source) if is_json(text[content_start(text) :]) else _from_table(source))
        if not raw:
            raise InputError("the file holds no point; give a table with the columns x and y")
        points = RawRing([value for p in raw for value in p.values], lambda k: raw[k].place).points(binary64)
    return [TablePoint(point, p.line, p.label, p.place) for point, p in zip(points, raw)]


def _from_table(source: Source) -> Iterator[_RawPoint]:
    if (table := read_table(source)) is None:
        return
    ranks = {k: rank for k, title in enumerate(table.header.titles) if (rank := name_rank(title)) is not None}
    labels = min(ranks, key=ranks.__getitem__, default=None)
    for row in table.rows:
        label = None if labels is None else row.cell(labels) or None
        yield _RawPoint([row.cells[table.x], row.cells[table.y]], row.line, label, f"line {row.line}")


def _from_json(source: Source) -> Iterator[_RawPoint]:
    values = (value for entry in json_values(source) for value in _listed(entry.value))
    for count, value in enumerate(values, 1):
        place = f"point {count}"
        names: tuple[str, ...] = ()
        if isinstance(value, tuple):
            members = Members(value, place, foreign=True)
            names = geojson.feature_names(members) or names_among(members.pairs)
            if geojson.kind_of(members) == "feature":
                members = Members(members.need("geometry"), place, foreign=True)
            if geojson.is_geojson(members):
                if geojson.kind_of(members) != "point":
                    raise InputError(f"{place}: expected a Point, found a {members.get('type').strip()}")
                value = items(members.get("coordinates"), place, "two coordinates")[:2]
        yield _RawPoint(point_values(value, place, heights=False), None, names[0] if names else None, place)


def _listed(value: Any) -> list[Any]:
    """The points or features in a JSON value."""
    if isinstance(value, tuple):
        members = Members(value, TOP, foreign=True)
        match geojson.kind_of(members):
            case "featurecollection":
                return items(members.need("features"), TOP, "features")
            case "multipoint":
                return items(members.need("coordinates"), TOP, "points")
        return [value]
    return [value] if is_point(value) else items(value, TOP, "points")
