"""The list of formats, with the module that reads each.

Each module has a function `read`. It is imported only when a file needs it, since several load large libraries.
"""

from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.formats.parts import OptionalPart
from exactl1.formats.source import Source


class _Format(NamedTuple):
    module: str
    needs: str | None = None
    """The extra that its module imports."""
    title: str = ""


_FORMATS = {
    **dict.fromkeys(("json", "native", "cgshop", "geojson"), _Format("json_formats")),
    "wkt": _Format("wkt"),
    "poly": _Format("triangle"),
    "pol": _Format("pol"),
    "line": _Format("salzburg"),
    "ipe": _Format("ipe"),
    "csv": _Format("tables"),
    "tsv": _Format("tables"),
    "movingai": _Format("grids.movingai"),
    "ros": _Format("grids.ros", "images", "a ROS map"),
    "png": _Format("grids.image", "images", "a PNG image"),
    "tiff": _Format("grids.image", "images", "a TIFF image"),
    "pgm": _Format("grids.image", "images", "a PGM image"),
    "shapefile": _Format("gis.shapefile", "gis", "a shapefile"),
    "gpkg": _Format("gis.geopackage", "gis", "a GeoPackage"),
    "kml": _Format("gis.kml"),
    "esrijson": _Format("gis.esri_json", "gis", "Esri JSON"),
    "topojson": _Format("gis.topojson"),
    "wkb": _Format("gis.wkb", "gis", "WKB"),
}
FORMATS = tuple(_FORMATS)


def reader(format: str) -> Callable[[Source], Iterable[OptionalPart]]:
    function: Callable[[Source], Iterable[OptionalPart]] = reader_module(format).read
    return function


def reader_module(format: str) -> Any:
    """The module that reads a format. If it needs an extra that is missing, the error says how to install that."""
    module, needs, title = _FORMATS[format]
    try:
        return import_module(f"exactl1.formats.{module}")
    except ImportError as error:
        if needs is None:
            raise
        raise InputError(
            f'reading {title} needs the extra {needs} ({error}): run pip install ".[{needs}]" in a clone of exactl1'
        ) from None
