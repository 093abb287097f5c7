"""Polygons from a table with a vertex in each row.

Columns of labels divide the rows into polygons and rings: our own `ring` and `polygon`, or those that QGIS, PostGIS and
R write. Without labels, rows of NaN separate the rings.
"""

import re
from collections.abc import Callable
from functools import cache
from itertools import accumulate, groupby
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.exact.number import parse
from exactl1.formats.holes import is_separator, polygons_by_nesting
from exactl1.formats.json_values import Members, point_values
from exactl1.formats.parts import RawPart, Units, name_rank, names_among
from exactl1.formats.tables.ambiguity import (
    ADD_A_RING_COLUMN,
    divided,
    note_other_numbers,
    refuse_disorder,
    refuse_shapes,
    refuse_unmarked_polygons,
    refuse_unmarked_rings,
    starts_by_headings,
)
from exactl1.formats.tables.coordinates import Table
from exactl1.formats.tables.header import column, is_value
from exactl1.formats.tables.sheet import Header, SheetRow
from exactl1.messages import excerpt

_OUTER_LABELS = ("outer", "exterior", "shell")
_is_whole_number = re.compile(r"[+-]?[0-9]{1,30}(\.0*)?([eE][+-]?[0-9]{1,2})?").fullmatch
_POLYGON_TITLES = ("polygon", "polygonid", "part", "partid")
_RING_TITLES = ("ring", "ringid", "ringno", "ringnumber", "ringindex")
_is_path = re.compile(r"\{[0-9]+(,[0-9]+)+\}").fullmatch
_MOST_COLUMNS = 100
"""The most columns taken from JSON. Objects with keys of their own would make a table of quadratic size."""


class _Labels(NamedTuple):
    """The numbers of the columns that divide a table into rings and polygons."""

    ring: list[int]
    polygon: list[int]
    vertex_index: int | None
    """QGIS counts the vertices of each feature from 0."""
    needs_nesting: bool
    """Whether the rings of a polygon may be those of several, so that only their nesting tells the holes."""


class _Export(NamedTuple):
    """The column titles of another program's export, as `Header.keys` gives them.

    A table is such an export if it has the column `ring` and all the `signs`.
    """

    ring: str
    signs: tuple[str, ...] = ()
    polygon: tuple[str, ...] = ()
    vertex_index: str = ""
    needs_nesting: bool = False


_QGIS = _Export("vertexpartring", (), ("vertexpart",), "vertexindex")
_SF = _Export("l1", ("l2",), ("l2", "l3"))
_EXPORTS = [
    _QGIS,  # "Extract vertices"
    _Export("vertexp1", ("vertexpar",), ("vertexpar",), "vertexind"),  # the same, with the short titles of a shapefile
    _SF,  # R: sf::st_coordinates
    _Export("hole", ("geom", "part"), ("geom",)),  # R: terra::geom
    _Export("linestringid", ("polygonid",), ("sfgid", "multipolygonid")),  # R: sfheaders
    _Export("subgroup", (), ("id", "group")),  # R: ggplot2::geom_polygon
    _Export("piece", ("hole", "id"), ("id",), needs_nesting=True),  # R: ggplot2::fortify
    _Export("part", ("hole", "object"), ("object",), needs_nesting=True),  # R: raster::geom
]


def vertex_parts(table: Table) -> list[RawPart]:
    table, after_separator = _without_separators(_with_paths_split(table))
    labels = _label_columns(table)
    if table.is_wkt and not labels.ring:
        raise InputError(f"the table holds points, not polygons; if they are vertices, {ADD_A_RING_COLUMN}")
    if not labels.ring:
        if not labels.polygon:
            refuse_shapes(table)
        note_other_numbers(table, labels.polygon)
    units = Units.DEGREES if table.header.keys()[table.y].startswith("lat") else Units.PLANAR
    found = []
    for rows in _polygons(table, labels):
        names = _names(table, rows)
        for part in _parts(table, labels, rows, after_separator):
            found.append(part._replace(names=names, units=units))
    return found


def json_parts(objects: list[Any]) -> list[RawPart]:
    """The polygons of a JSON list of objects with x and y, which is how pandas and R write a table."""
    titles = list(dict.fromkeys(key for pairs in objects for key, _ in pairs if key.strip().lower() not in ("x", "y")))
    del titles[_MOST_COLUMNS:]
    rows = []
    for number, pairs in enumerate(objects, 1):
        members, others = Members(pairs, f"point {number}"), dict(pairs)
        is_gap = is_separator(members.need("x"), members.need("y"))
        coordinates = ["nan", "nan"] if is_gap else point_values(pairs, members.place, heights=False)
        rows.append(SheetRow(number, [*map(str, coordinates), *(_json_cell(others.get(title)) for title in titles)]))
    return vertex_parts(Table(Header(0, "", ["x", "y", *titles]), 0, 1, rows, set(), set(), set(), unit="point"))


def _json_cell(value: Any) -> str:
    return str(value) if isinstance(value, str | int) else ""


def _label_columns(table: Table) -> _Labels:
    def filled(*titles: str) -> list[int]:
        columns = (column(table.header, (title,)) for title in titles if title)
        return [k for k in columns if k is not None and any(row.cell(k) for row in table.rows)]

    def fits(export: _Export) -> bool:
        if len(found := filled(export.ring, *export.signs)) <= len(export.signs):
            return False
        return export is not _SF or table.rows[0].cell(found[0]) in ("1", "1.0")  # L1 and L2 may also be lengths

    own_ring = filled(*_RING_TITLES)
    export = None if own_ring else next(filter(fits, _EXPORTS), None)
    ring = filled(export.ring) if export else own_ring
    export = export or _QGIS  # it numbers the parts of lines too, which have no rings
    polygon = [k for k in filled(*_POLYGON_TITLES, *export.polygon) if k not in ring]
    for role, columns in (("ring", ring), ("polygon", polygon)):
        if row := next((row for k in columns for row in table.rows if not row.cell(k)), None):
            raise InputError(f"{table.place(row)}: the cell for {role} is empty")
    indices = filled(export.vertex_index) if filled(*export.polygon) else []
    return _Labels(ring, polygon, indices[0] if indices else None, export.needs_nesting)


def _with_paths_split(table: Table) -> Table:
    """The table with columns for the paths of PostGIS's ST_DumpPoints, if it has those.

    The path {2,1,4} stands for polygon 2, ring 1, vertex 4.
    """
    path, titles = column(table.header, ("path",)), table.header.titles
    if path is None or not {"ring", "partid"}.isdisjoint(table.header.keys()):
        return table
    if not all(_is_path(row.cell(path)) for row in table.rows):
        return table
    rows, polygon_count = [], 0
    for row in table.rows:
        *_, ring, vertex = row.cells[path].strip("{}").split(",")
        polygon_count += ring == vertex == "1"
        rows.append(row._replace(cells=[*map(row.cell, range(len(titles))), str(polygon_count), ring, vertex]))
    return table._replace(header=table.header._replace(titles=[*titles, "part_id", "ring", "vertex"]), rows=rows)


def _without_separators(table: Table) -> tuple[Table, set[int]]:
    """The table without its rows of NaN, and the line numbers of the rows that follow one."""
    rows, after_separator, follows = [], set(), False
    for row in table.rows:
        if is_separator(row.cells[table.x], row.cells[table.y]):
            follows = True
            continue
        rows.append(row)
        if follows:
            after_separator.add(row.line)
        follows = False
    return table._replace(rows=rows), after_separator


def _polygons(table: Table, labels: _Labels) -> list[list[SheetRow]]:
    features = [table.rows]
    if (index := labels.vertex_index) is not None:
        counts = accumulate(_label(row.cell(index)) == "0" for row in table.rows)
        features = [[row for _, row in run] for _, run in groupby(zip(counts, table.rows), key=lambda pair: pair[0])]
    return [rows for feature in features for rows in _groups(table, feature, labels.polygon, "polygon").values()]


def _parts(table: Table, labels: _Labels, rows: list[SheetRow], after_separator: set[int]) -> list[RawPart]:
    starts = [k for k, row in enumerate(rows) if k and row.line in after_separator]
    groups = _groups(table, rows, labels.ring, "ring")
    if not labels.ring:
        rings = divided(rows, starts or starts_by_headings(table, rows))
    elif strays := {rows[k].line for k in starts} - {group[0].line for group in groups.values()}:
        raise InputError(f"{table.unit} {min(strays)}: the row of NaN above it is in the middle of a ring")
    else:
        outer = _outer_label(list(groups))
        rings = [groups[outer], *(group for label, group in groups.items() if label != outer)]
    for ring in rings:
        refuse_unmarked_polygons(table, ring)
        refuse_disorder(table, ring)
        if not labels.ring:
            refuse_unmarked_rings(table, ring)
    raw = [table.ring(ring) for ring in rings]
    return [RawPart(raw)] if labels.ring and not labels.needs_nesting else polygons_by_nesting(raw)


def _groups(table: Table, rows: list[SheetRow], columns: list[int], role: str) -> dict[str, list[SheetRow]]:
    """The rows by their labels in some columns. A label that comes back after another is refused."""
    if not columns:
        return {"": rows} if rows else {}
    groups: dict[str, list[SheetRow]] = {}
    for label, run in groupby(rows, key=_labeller(columns)):
        group = list(run)
        if label in groups:
            raise InputError(
                f"{table.place(group[0])}: {role} {excerpt(label)} already ended on {table.place(groups[label][-1])}; "
                f"keep the rows of a {role} together, and give each {role} its own label"
            )
        groups[label] = group
    return groups


def _labeller(columns: list[int]) -> Callable[[SheetRow], str]:
    label = cache(_label)
    return lambda row: " ".join([label(row.cells[k]) for k in columns])


def _label(cell: str) -> str:
    """A label in one spelling, since a spreadsheet may write the same number as 1, 01, 1.0 or 1,00."""
    number = cell.replace(",", ".")
    return str(parse(number)) if _is_whole_number(number) else cell.lower()


def _outer_label(labels: list[str]) -> str:
    if all(re.fullmatch("-?[0-9]{1,200}", label) for label in labels):
        return min(labels, key=int)
    return next((label for label in labels if label in _OUTER_LABELS), labels[0])


def _names(table: Table, rows: list[SheetRow]) -> tuple[str, ...]:
    """The polygon's label, and what may name it in the columns that are the same for all its rows."""
    first, titles = rows[0], table.header.titles
    own = [first.cell(k) for k, key in enumerate(table.header.keys()) if key in _POLYGON_TITLES and first.cell(k)]
    naming = [k for k, title in enumerate(titles) if name_rank(title) is not None]
    shared = [(titles[k], first.cell(k)) for k in naming if all(row.cell(k) == first.cell(k) for row in rows)]
    return (*(_label(cell) if is_value(cell) else cell for cell in own), *names_among(shared))
