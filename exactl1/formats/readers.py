"""The reader of each format. Only the one that is needed gets imported."""

from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.formats.parts import Found
from exactl1.formats.source import Source


class _Reader(NamedTuple):
    module: str
    function: str = "read"
    needs: str | None = None
    """The extra that its module imports."""
    title: str = ""


_READERS = {
    **dict.fromkeys(("json", "native", "cgshop", "geojson"), _Reader("json_forms")),
    "wkt": _Reader("wkt"),
    "poly": _Reader("triangle"),
    "pol": _Reader("counted", "read_pol"),
    "line": _Reader("counted", "read_line"),
    "csv": _Reader("tables.polygons"),
    "tsv": _Reader("tables.polygons"),
    "movingai": _Reader("grids.movingai"),
    "ros": _Reader("grids.ros", "read", "images", "a ROS map"),
    "png": _Reader("grids.image", "read", "images", "a PNG image"),
    "tiff": _Reader("grids.image", "read", "images", "a TIFF image"),
    "pgm": _Reader("grids.image", "read", "images", "a PGM image"),
    "shapefile": _Reader("gis.shapefile", "read", "gis", "a shapefile"),
    "gpkg": _Reader("gis.geopackage", "read", "gis", "a GeoPackage"),
    "kml": _Reader("gis.kml", "read", "gis", "KML or KMZ"),
    "esrijson": _Reader("gis.esri_json", "read", "gis", "Esri JSON"),
    "topojson": _Reader("gis.topojson", "read", "gis", "TopoJSON"),
    "wkb": _Reader("gis.wkb", "read", "gis", "WKB"),
}
FORMATS = tuple(_READERS)


def reader(format: str) -> Callable[[Source], Iterable[Found]]:
    function: Callable[[Source], Iterable[Found]] = getattr(reader_module(format), _READERS[format].function)
    return function


def reader_module(format: str) -> Any:
    module, _, needs, title = _READERS[format]
    try:
        return import_module(f"exactl1.formats.{module}")
    except ImportError as error:
        if needs is None:
            raise
        raise InputError(
            f'reading {title} needs the extra {needs} ({error}): run pip install ".[{needs}]" in a clone of exactl1'
        ) from None
