"""GeoPackage: an SQLite database with a table for each layer."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.formats.gis import gdal
from exactl1.formats.parts import Found
from exactl1.formats.source import Source
from exactl1.progress import notice

_WITHOUT_AREA = (
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "MULTILINESTRING",
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "MULTICURVE",
)


class _Layer(NamedTuple):
    name: str
    kind: str
    system: str
    """The WKT of its coordinate system."""


def read(source: Source) -> Iterator[Found]:
    if not source.head.startswith(b"SQLite format 3\x00"):
        raise InputError("the file does not start as a GeoPackage")
    with gdal.private_folder() as folder:
        path = folder / "layer.gpkg"
        if source.path and source.path.is_file():
            gdal.link(source.path, path)
        else:
            path.write_bytes(source.data())
        try:
            with closing(_connect(path)) as database:
                layer = _chosen_layer(database, source.setting("layer"))
        except (sqlite3.Error, UnicodeDecodeError) as error:
            raise InputError(f"the database is broken, or no GeoPackage: {excerpt(str(error))}") from None
        yield from gdal.features(path, layer.name, layer.system.upper().startswith(("GEOG", "UNDEFINED")))


def _connect(path: Path) -> sqlite3.Connection:
    """Only a database with a pending log needs locks, which a read-only folder would not allow."""
    real = Path(os.path.realpath(path))
    mode = "mode=ro" if os.path.exists(f"{real}-wal") else "immutable=1"
    return sqlite3.connect(f"{real.as_uri()}?{mode}", uri=True)


def _chosen_layer(database: sqlite3.Connection, wanted: str | None) -> _Layer:
    """Views and virtual tables are never read: they can name other files, or run without end."""
    schema = database.execute("SELECT name, sql FROM sqlite_master WHERE type != 'index' AND type != 'trigger'")
    is_stored = {str(name).lower(): str(sql).upper().startswith("CREATE TABLE") for name, sql in schema}

    def require_stored(name: str) -> None:
        if not is_stored.get(name.lower(), True):
            raise InputError(f"{excerpt(name)} is a view or a virtual table, which is not read; save it as a layer")

    for name in is_stored:
        if name.startswith(("gpkg", "nga_")):
            require_stored(name)
    rows = database.execute(
        "SELECT table_name, upper(geometry_type_name), definition "
        "FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"
    )
    layers = [layer for row in rows if (layer := _Layer(*map(str, row))).kind not in _WITHOUT_AREA]
    layer = layers[gdal.choose_layer([layer.name for layer in layers], wanted)]
    require_stored(layer.name)
    extensions = "SELECT 1 FROM gpkg_extensions WHERE table_name = ? AND extension_name LIKE 'gpkg_geom_%'"
    if "gpkg_extensions" in is_stored and database.execute(extensions, [layer.name]).fetchone():
        notice("the layer may hold arcs, which GDAL replaces by straight pieces")
    return layer
