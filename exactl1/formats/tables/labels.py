"""The columns that divide a table of vertices into polygons and rings: ours, and those that other programs write."""

import re
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.formats.tables.coordinates import Table
from exactl1.formats.tables.header import column

POLYGON_TITLES = ("polygon", "polygonid", "part", "partid")
_RING_TITLES = ("ring", "ringid", "ringno", "ringnumber", "ringindex")
_is_path = re.compile(r"\{[0-9]+(,[0-9]+)+\}").fullmatch


class Labels(NamedTuple):
    """The numbers of the columns."""

    ring: list[int]
    polygon: list[int]
    vertex_index: int | None
    """QGIS counts the vertices of each feature from 0."""
    is_loose: bool
    """Whether the rings of a polygon may be those of several, so that only their nesting tells the holes."""


class _Export(NamedTuple):
    """Titles, as `Header.keys` gives them. A table is such an export if it has `ring` and all the `signs`."""

    ring: str
    signs: tuple[str, ...] = ()
    polygon: tuple[str, ...] = ()
    vertex_index: str = ""
    is_loose: bool = False


_QGIS = _Export("vertexpartring", (), ("vertexpart",), "vertexindex")
_SF = _Export("l1", ("l2",), ("l2", "l3"))
_EXPORTS = [
    _QGIS,  # "Extract vertices"
    _Export("vertexp1", ("vertexpar",), ("vertexpar",), "vertexind"),  # the same, with the short titles of a shapefile
    _SF,  # R: sf::st_coordinates
    _Export("hole", ("geom", "part"), ("geom",)),  # R: terra::geom
    _Export("linestringid", ("polygonid",), ("sfgid", "multipolygonid")),  # R: sfheaders
    _Export("subgroup", (), ("id", "group")),  # R: ggplot2::geom_polygon
    _Export("piece", ("hole", "id"), ("id",), is_loose=True),  # R: ggplot2::fortify
    _Export("part", ("hole", "object"), ("object",), is_loose=True),  # R: raster::geom
]


def label_columns(table: Table) -> Labels:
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
    polygon = [k for k in filled(*POLYGON_TITLES, *export.polygon) if k not in ring]
    for role, columns in (("ring", ring), ("polygon", polygon)):
        if row := next((row for k in columns for row in table.rows if not row.cell(k)), None):
            raise InputError(f"{table.place(row)}: the cell for {role} is empty")
    indices = filled(export.vertex_index) if filled(*export.polygon) else []
    return Labels(ring, polygon, indices[0] if indices else None, export.is_loose)


def with_paths_split(table: Table) -> Table:
    """PostGIS's ST_DumpPoints gives each vertex a path, such as {2,1,4}: polygon 2, ring 1, vertex 4."""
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
