"""Esri shapefiles: a .shp with its companions beside it, or all of them in a zip archive.

GDAL reads them, through pyogrio. It picks one of its many drivers by a file's name and content, and some of those fetch
addresses or open further files. So it never sees the user's path: the files are checked, and linked or unpacked into a
private folder under a fixed name.
"""

import os
import shutil
import warnings
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path, PurePosixPath
from typing import Any

import pyogrio

from exactl1.errors import InputError
from exactl1.formats.detect import is_zip
from exactl1.formats.gis import archive
from exactl1.formats.gis.esri_rings import regrouped
from exactl1.formats.gis.layers import FEATURES_AT_ONCE, choose_layer, numbered_features, whole_if_possible
from exactl1.formats.gis.wkb import from_bytes
from exactl1.formats.limits import MAX_UNPACKED
from exactl1.formats.parts import OptionalPart, Units, name_rank, names_among, parts_or_fault
from exactl1.formats.source import Source, companion_file
from exactl1.progress import notice
from exactl1.scratch import scratch_folder

_COMPANIONS = (".shx", ".dbf", ".cpg", ".prj")
_POINTS_AND_LINES = (1, 3, 8, 11, 13, 18, 21, 23, 28)
"""Shape types: plain, with Z, and with M."""
_MAGIC = b"\x00\x00\x27\x0a"
_HARMLESS = ("Non closed ring", "organizePolygons() received an unexpected geometry")
"""How GDAL's warnings start when they are about faults that are dealt with afterwards."""


def read(source: Source) -> Iterator[OptionalPart]:
    with scratch_folder() as folder:
        main = folder / "layer.shp"
        if is_zip(source):
            _unpack(source, main)
        else:
            _link(source, main)
        _check(main)
        units = _take_projection(main.with_suffix(".prj"))
        for wkb, place, names in numbered_features(_Dataset(main).rows()):
            found = parts_or_fault(from_bytes(wkb, place), names)
            polygons = list(filter(None, found))
            for part in regrouped(polygons, place) if polygons else found:
                yield part and part._replace(units=units)


def _link(source: Source, main: Path) -> None:
    if source.path is None or not source.path.is_file():
        raise InputError("a shapefile has several files; give its .shp by name, or a zip archive of them")
    choose_layer([source.path.stem], source.option("layer"))
    _alias(source.path, main)
    for suffix in _COMPANIONS:
        if (companion := companion_file(source.path, suffix)).is_file():
            _alias(companion, main.with_suffix(suffix))


def _alias(original: Path, name: Path) -> None:
    try:
        name.symlink_to(os.path.realpath(original))
    except OSError:  # where links need a privilege
        shutil.copyfile(original, name)


def _unpack(source: Source, main: Path) -> None:
    with archive.opened(source) as packed:
        layers = [member for member in archive.members(packed, ".shp") if _may_have_area(packed, member)]
        paths = [member.filename[: -len(".shp")] for member in layers]
        stems = [PurePosixPath(path).name for path in paths]
        index = choose_layer(stems if len(set(stems)) == len(stems) else paths, source.option("layer"))
        wanted = {".shp": layers[index]}
        for suffix in _COMPANIONS:
            for member in archive.members(packed, suffix):
                if member.filename.lower() == paths[index].lower() + suffix:
                    wanted[suffix] = member
        archive.limit_unpacked(list(wanted.values()), MAX_UNPACKED)
        for suffix, member in wanted.items():
            with packed.open(member) as content, main.with_suffix(suffix).open("wb") as target:
                shutil.copyfileobj(content, target)


def _may_have_area(packed: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    archive.require_plain(member)
    with packed.open(member) as content:
        return int.from_bytes(content.read(36)[32:], "little") not in _POINTS_AND_LINES


def _check(main: Path) -> None:
    """Refuse a file that is no shapefile or is cut short. GDAL would read the latter as features without geometry."""
    for path in (main, main.with_suffix(".shx")):
        if not path.exists():
            raise InputError("the shapefile lacks its .shx; `ogrinfo --config SHAPE_RESTORE_SHX YES FILE` writes one")
        with path.open("rb") as file:
            header = file.read(28)
        if not header.startswith(_MAGIC):
            raise InputError(f"the {path.suffix} does not start as that of a shapefile")
        if path.stat().st_size < 2 * int.from_bytes(header[24:], "big"):  # its length, in words of two bytes
            raise InputError(f"the {path.suffix} is cut short")


def _take_projection(path: Path) -> Units:
    """The units that the .prj states. It is then removed, since it can name further files for GDAL to open."""
    if not path.exists():
        return Units.UNSTATED
    with path.open("rb") as file:
        start = file.read(20).upper()
    path.unlink()
    return Units.DEGREES if b"GEOG" in start else Units.PLANAR


class _Dataset:
    """A shapefile in the private folder, as GDAL reads it."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._warnings: set[str] = set()
        self._info = self._call(pyogrio.read_info, force_feature_count=True)
        if self._info["driver"] != "ESRI Shapefile":
            raise InputError(f"GDAL takes the file for {self._info['driver']}, which is not read")

    def rows(self) -> Iterator[tuple[bytes | None, tuple[str, ...]]]:
        """The WKB and the names of each feature."""
        columns = [field for field in self._info["fields"] if name_rank(field) is not None]
        latest = None
        for start in range(0, self._info["features"], FEATURES_AT_ONCE):
            selection = {"columns": columns, "skip_features": start, "max_features": FEATURES_AT_ONCE}
            meta, ids, geometries, fields = self._read(**selection)
            values = [list(map(whole_if_possible, field.tolist())) for field in fields]
            for fid, wkb, *cells in zip(ids.tolist(), geometries, *values):
                # Deleted records count as skipped but not as read, so two selections can overlap.
                if latest is None or fid > latest:
                    yield wkb, names_among(zip(meta["fields"], cells))
                    latest = fid

    def _read(self, **selection: Any) -> Any:
        selection.update(force_2d=True, return_fids=True, datetime_as_string=True)
        try:
            return self._call(pyogrio.raw.read, **selection)
        except InputError:  # names that are not in the encoding that the file declares must not cost the polygons
            unnamed = self._call(pyogrio.raw.read, **{**selection, "columns": []})
            notice("some names cannot be decoded, and are left out")
            return unnamed

    def _call(self, function: Callable[..., Any], **arguments: Any) -> Any:
        """GDAL's errors become refusals, and its warnings notes."""
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                result = function(str(self._path), layer=0, **arguments)
        except (RuntimeError, ValueError, LookupError) as error:
            raise InputError(f"GDAL cannot read it: {self._cleaned(error)}") from None
        for warning in caught or []:
            text = self._cleaned(warning.message)
            is_harmless = warning.category is not RuntimeWarning or text.startswith(_HARMLESS)
            if not is_harmless and text not in self._warnings:
                self._warnings.add(text)
                notice(f"GDAL warns: {text}")
        return result

    def _cleaned(self, message: object) -> str:
        text = str(message).replace(f"{self._path.parent}{os.sep}", "").partition("; It might help")[0]
        return "".join(c if c.isprintable() else " " for c in text[:300])
