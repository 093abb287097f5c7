"""GeoPackage: an SQLite database with a table for each layer, whose geometries are WKB after a short header.

GDAL never sees the file. It would hand the reference system to PROJ, which opens any file named there as a grid.
"""

import io
import os
import sqlite3
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, closing
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyogrio

from exactl1.errors import InputError
from exactl1.formats.gis.layers import FEATURES_AT_ONCE, choose_layer, numbered_features, whole_if_possible
from exactl1.formats.gis.wkb import from_bytes
from exactl1.formats.parts import OptionalPart, Units, name_rank, names_among, parts_or_fault
from exactl1.formats.source import Source
from exactl1.formats.wkb_header import wkb_header
from exactl1.messages import excerpt
from exactl1.progress import notice
from exactl1.scratch import scratch_folder

_WITHOUT_AREA = (
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "MULTILINESTRING",
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "MULTICURVE",
)
_BOX_BYTES = {0: 0, 1: 32, 2: 48, 3: 48, 4: 64}
"""The size of the bounding box in the header of a geometry, by three bits of its flags."""
_MULTIPOLYGON = 6
"""The later kinds of WKB may hold arcs."""


class _Layer(NamedTuple):
    name: str
    column: str
    kind: str
    system: str
    """The WKT of its coordinate system."""

    @property
    def units(self) -> Units:
        if self.system.upper().startswith("GEOG"):
            return Units.DEGREES
        return Units.UNSTATED if self.system.upper().startswith("UNDEFINED") else Units.PLANAR


def read(source: Source) -> Iterator[OptionalPart]:
    if not source.head.startswith(b"SQLite format 3\x00"):
        raise InputError("the file does not start as a GeoPackage")
    with ExitStack() as stack:
        path = source.path
        if path is None or not path.is_file():
            path = stack.enter_context(scratch_folder()) / "layer.gpkg"
            path.write_bytes(source.data())
        try:
            with closing(_connect(path)) as database:
                yield from _geometries(database, _chosen_layer(database, source.option("layer")))
        except (sqlite3.Error, UnicodeDecodeError) as error:
            raise InputError(f"the database is broken, or no GeoPackage: {excerpt(str(error))}") from None


def _connect(path: Path) -> sqlite3.Connection:
    """Open the database for reading.

    It is locked only if it has a pending log, since a read-only folder would not allow locks.
    """
    real = Path(os.path.realpath(path))
    mode = "mode=ro" if os.path.exists(f"{real}-wal") else "immutable=1"
    database = sqlite3.connect(f"{real.as_uri()}?{mode}", uri=True)
    database.text_factory = lambda text: text.decode(errors="replace")  # a garbled name must not cost its polygon
    return database


def _chosen_layer(database: sqlite3.Connection, wanted: str | None) -> _Layer:
    """The layer to read. Views and virtual tables are refused, since they can name other files or run without end."""
    schema = database.execute("SELECT name, sql FROM sqlite_master WHERE type != 'index' AND type != 'trigger'")
    is_stored = {str(name).lower(): str(sql).upper().startswith("CREATE TABLE") for name, sql in schema}

    def require_stored(name: str) -> None:
        if not is_stored.get(name.lower(), True):
            raise InputError(f"{excerpt(name)} is a view or a virtual table, which is not read; save it as a layer")

    for name in is_stored:
        if name.startswith(("gpkg", "nga_")):
            require_stored(name)
    rows = database.execute(
        "SELECT table_name, column_name, upper(geometry_type_name), definition "
        "FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"
    )
    layers = [layer for row in rows if (layer := _Layer(*map(str, row))).kind not in _WITHOUT_AREA]
    layer = layers[choose_layer([layer.name for layer in layers], wanted)]
    require_stored(layer.name)
    extensions = "SELECT 1 FROM gpkg_extensions WHERE table_name = ? AND extension_name LIKE 'gpkg_geom_%'"
    if "gpkg_extensions" in is_stored and database.execute(extensions, [layer.name]).fetchone():
        notice("the layer may hold arcs, which GDAL replaces by straight pieces")
    return layer


def _geometries(database: sqlite3.Connection, layer: _Layer) -> Iterator[OptionalPart]:
    for feature in numbered_features(_without_arcs(_features(database, layer))):
        for part in parts_or_fault(from_bytes(feature.wkb, feature.place), feature.names):
            yield part and part._replace(units=layer.units)


def _without_arcs(rows: Iterator[tuple[bytes, tuple[str, ...]]]) -> Iterator[tuple[bytes | None, tuple[str, ...]]]:
    while chunk := list(islice(rows, FEATURES_AT_ONCE)):
        straightened = iter(_straightened([wkb for wkb, _ in chunk if _may_have_arcs(wkb)]))
        for wkb, names in chunk:
            yield next(straightened) if _may_have_arcs(wkb) else wkb, names


def _features(database: sqlite3.Connection, layer: _Layer) -> Iterator[tuple[bytes, tuple[str, ...]]]:
    """The WKB and the names of each feature, in the order of the primary key. That key is the last choice of name."""
    columns = database.execute("SELECT name, pk FROM pragma_table_info(?) ORDER BY pk, cid", [layer.name]).fetchall()
    titles = [title for title, _ in columns if name_rank(title) is not None]
    selected = ", ".join(f"feature.{_quoted(title)}" for title in [layer.column, *titles])
    for blob, *cells in database.execute(f"SELECT {selected} FROM {_quoted(layer.name)} AS feature NOT INDEXED"):
        yield _wkb(blob), names_among(zip(titles, map(whole_if_possible, cells)))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _wkb(blob: Any) -> bytes:
    """What follows the header: GP, a version, flags, a reference system's number and a box. Empty if there is none."""
    if not isinstance(blob, bytes) or not blob.startswith(b"GP") or len(blob) < 8:
        return b""
    box_bytes = _BOX_BYTES.get(blob[3] >> 1 & 7)
    return b"" if box_bytes is None else blob[8 + box_bytes :]


def _may_have_arcs(wkb: bytes) -> bool:
    header = wkb_header(wkb)
    return header is not None and header.kind > _MULTIPOLYGON


def _straightened(shapes: list[bytes]) -> list[bytes | None]:
    """WKB with straight pieces in place of its arcs, or None where it is broken. pyogrio does that when it reads."""
    if not shapes:
        return []
    layer = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):  # of the missing reference system, and of heights
            pyogrio.raw.write(layer, np.array(shapes, object), [], [], driver="GPKG", geometry_type="Unknown")
            return list(pyogrio.raw.read(layer.getvalue(), force_2d=True)[2])
    except (RuntimeError, ValueError, LookupError):
        return [None] if len(shapes) == 1 else [_straightened([shape])[0] for shape in shapes]
