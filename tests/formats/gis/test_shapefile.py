"""Shapefiles, loose and in zip archives."""

import pytest
import shapely

from exactl1 import InputError, load
from exactl1.formats.gis import shapefile
from tests.formats.gis.samples import POLYGON, SHED, write, zipped
from tests.formats.samples import YARD, read


def test_shapefiles_in_a_zip_archive(tmp_path, monkeypatch):
    write(tmp_path / "yard.shp", [POLYGON])
    write(tmp_path / "shed.shp", [SHED])
    archive = zipped(
        {f"../data/{path.name.upper()}": path.read_bytes() for path in tmp_path.iterdir()} | {"._a.shp": ""}
    )
    assert read(archive, layer="yard") == YARD
    with pytest.raises(InputError, match="holds 2 layers"):
        read(archive)
    monkeypatch.setattr(shapefile, "MAX_UNPACKED", 100)
    with pytest.raises(InputError, match="unpacked, the archive is larger than the limit"):
        read(archive, layer="yard")


def test_a_damaged_shapefile(tmp_path):
    path = write(tmp_path / "a.shp", [SHED, POLYGON])
    (tmp_path / "a.dbf").unlink()
    assert load(path, part=2) == YARD
    path.write_bytes(path.read_bytes()[:-8])
    with pytest.raises(InputError, match=r"the \.shp is cut short"):
        load(path)
    write(path, [SHED])
    (tmp_path / "a.shx").unlink()
    with pytest.raises(InputError, match=r"lacks its \.shx"):
        load(path)


def test_the_files_of_a_shapefile_in_any_letter_case_and_beside_points(tmp_path):
    write(tmp_path / "yard.shp", [POLYGON])
    write(tmp_path / "wells.shp", [shapely.Point(0, 0)], kind="Point")
    assert read(zipped({path.name: path.read_bytes() for path in tmp_path.iterdir()})) == YARD
    (tmp_path / "yard.shx").rename(tmp_path / "Yard.Shx")
    assert load(tmp_path / "yard.shp") == YARD
