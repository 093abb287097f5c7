"""Esri shapefiles: a .shp with its companions beside it, or all of them in a zip archive."""

import os
import shutil
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from exactl1.errors import InputError
from exactl1.formats.detect import is_zip
from exactl1.formats.gis import archive, gdal
from exactl1.formats.limits import MAX_UNPACKED
from exactl1.formats.parts import Found, Units
from exactl1.formats.source import Source, beside
from exactl1.scratch import scratch_folder

_COMPANIONS = (".shx", ".dbf", ".cpg", ".prj")
_POINTS_AND_LINES = (1, 3, 8, 11, 13, 18, 21, 23, 28)
"""Shape types: plain, with Z, and with M."""
_MAGIC = b"\x00\x00\x27\x0a"


def read(source: Source) -> Iterator[Found]:
    with scratch_folder() as folder:
        main = folder / "layer.shp"
        if is_zip(source):
            _unpack(source, main)
        else:
            _link(source, main)
        _check(main)
        yield from gdal.features(main, _take_projection(main.with_suffix(".prj")))


def _link(source: Source, main: Path) -> None:
    if source.path is None or not source.path.is_file():
        raise InputError("a shapefile has several files; give its .shp by name, or a zip archive of them")
    gdal.choose_layer([source.path.stem], source.setting("layer"))
    _alias(source.path, main)
    for suffix in _COMPANIONS:
        if (companion := beside(source.path, suffix)).is_file():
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
        index = gdal.choose_layer(stems if len(set(stems)) == len(stems) else paths, source.setting("layer"))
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
    """GDAL would give the features of a file that was cut short as ones without a geometry, or stop early."""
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
    """The .prj is removed once it is read, since it can name further files for GDAL."""
    if not path.exists():
        return Units.UNSTATED
    with path.open("rb") as file:
        start = file.read(20).upper()
    path.unlink()
    return Units.DEGREES if b"GEOG" in start else Units.PLANAR
