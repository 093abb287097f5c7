"""Damaged maps, images, drawings and layers end in a refusal, and in nothing else."""

import json
import random

import pytest
import shapely

from exactl1 import Domain, InputError, load
from exactl1.formats.readers import FORMATS
from tests.formats.gis.samples import ESRI, KML, POLYGON, TOPOJSON, write
from tests.formats.grids.samples import MAP, PLACED, ROS, saved, shades
from tests.formats.samples import SAMPLES, YARD, box, read
from tests.formats.test_damaged_text import damaged

FILES = {
    "movingai": "yard.map",
    "ros": "yard.yaml",
    "png": "yard.png",
    "tiff": "yard.tiff",
    "pgm": "yard.pgm",
    "shapefile": "yard.shp",
    "gpkg": "yard.gpkg",
    "kml": "yard.kml",
    "esrijson": "yard.json",
    "topojson": "yard.topojson",
    "wkb": "yard.wkb",
    "ipe": "yard.ipe",
}


@pytest.fixture
def folder(tmp_path):
    texts = {"movingai": MAP, "ros": ROS, "kml": KML, "esrijson": json.dumps(ESRI), "topojson": json.dumps(TOPOJSON)}
    for format, text in texts.items():
        (tmp_path / FILES[format]).write_text(text)
    for format, kind in {"png": "PNG", "tiff": "TIFF", "pgm": "PPM"}.items():
        (tmp_path / FILES[format]).write_bytes(saved(shades(255, 0), kind))
    for format in ("shapefile", "gpkg"):
        write(tmp_path / FILES[format], [POLYGON], kind="Polygon")
    (tmp_path / FILES["wkb"]).write_bytes(POLYGON.wkb)
    YARD.plot(tmp_path / FILES["ipe"], axes=False)
    return tmp_path


def test_every_format_has_a_sample():
    assert set(SAMPLES) | set(FILES) == set(FORMATS)


@pytest.mark.parametrize("format", FILES)
def test_damaged_files_are_read_or_refused(format, folder):
    path = folder / FILES[format]
    assert load(path, format=format) == (PLACED if format == "ros" else YARD)
    whole, rng = path.read_bytes(), random.Random(format)
    refused = 0
    for _ in range(rounds := 300):
        path.write_bytes(data := damaged(rng, whole))
        try:
            domain = load(path, format=rng.choice([None, format]), part="largest")
        except InputError as error:
            assert all(line.isprintable() for line in str(error).split("\n")), data
            refused += 1
        else:
            assert Domain(**domain.to_native()) == domain
    assert refused > rounds / 4


def test_a_failure_of_geos_is_a_refusal_with_the_place(monkeypatch):
    def fail(polygon):
        raise shapely.errors.GEOSException("TopologyException")

    monkeypatch.setattr(shapely, "make_valid", fail)
    outer, crossing_hole = box(0, 0, 4, 4)[::-1], box(3, 1, 5, 2)
    rings = [ring + ring[:1] for ring in (outer, crossing_hole)]
    with pytest.raises(InputError, match="feature 1: GEOS cannot tell which rings are holes"):
        read(json.dumps({"features": [{"geometry": {"rings": rings}}]}))
