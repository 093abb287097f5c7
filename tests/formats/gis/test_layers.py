"""What all GIS formats have in common: layers, features, names, short rings and refusals."""

import json
import re
import sqlite3
import struct
import sys
from contextlib import closing

import pyogrio
import pytest
import shapely

from exactl1 import Domain, InputError, load
from exactl1.formats import source
from exactl1.formats.gis import geopackage, shapefile
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
from tests.formats.gis.samples import (
    CLOCKWISE,
    ESRI,
    HOLE,
    INNER,
    KML,
    OUTER,
    POLYGON,
    SHED,
    TOPOJSON,
    as_esri,
    as_kml,
    as_shapefile,
    closed,
    packed_points,
    placemark,
    write,
    zipped,
)
from tests.formats.samples import YARD, YARD_WKT, box, listening, notices, read


@pytest.mark.parametrize(
    "content",
    [
        POLYGON.wkb,
        shapely.to_wkb(shapely.force_3d(POLYGON), byte_order=0, flavor="iso"),
        shapely.to_wkb(shapely.set_srid(shapely.MultiPolygon([POLYGON]), 3857), include_srid=True) + b"\n",
        shapely.GeometryCollection([shapely.Point(1, 1), POLYGON]).wkb,
        POLYGON.wkb_hex,
        f"# from psql\n\\x{POLYGON.wkb_hex.lower()}\r\n".encode("utf-16"),
        KML,
        KML.encode("utf-16"),
        f"<kml>{placemark(OUTER[:-1], HOLE[:-1])}</kml>",
        zipped({"doc.kml": "<kml><NetworkLink/></kml>", "layers/a.KML": KML}),
        json.dumps(ESRI),
        json.dumps(ESRI["features"][0]),
        json.dumps({"rings": [HOLE, OUTER[::-1]]}),
        json.dumps({"rings": [[[*p, 5] for p in ring[:-1]] for ring in (OUTER, HOLE)], "hasZ": True}),
        json.dumps(TOPOJSON),
    ],
    ids=range(15),
)
def test_forms_of_the_yard(content):
    assert read(content) == YARD


@pytest.mark.parametrize(("suffix", "driver"), [("shp", None), ("gpkg", None), ("shp.zip", None), ("kml", "KML")])
def test_what_gdal_writes_comes_back_with_its_doubles(suffix, driver, tmp_path):
    path = write(tmp_path / f"a.{suffix}", [SHED, POLYGON], ["Åland", "yard"], "Polygon", driver=driver)
    if suffix != "kml":  # for which GDAL projects
        assert load(path, part="largest") == load(path, at=(0, 0)) == YARD
        assert load(path, part="åland") == Domain(box(20, 0, 20.1, 2))
    assert [part.name for part in each_part(path, ReadOptions())] == ["Åland", "yard"]


def test_layers(tmp_path):
    path = write(tmp_path / "a.gpkg", [shapely.Point(0, 0)], kind="Point", layer="wells")
    write(path, [POLYGON], layer="yards")
    assert load(path) == read(path.read_bytes()) == YARD
    write(path, [SHED], layer="sheds")
    with pytest.raises(InputError, match=r"holds 2 layers; choose with --layer NAME among .*'sheds'"):
        load(path)
    assert load(path, layer="Yards") == YARD
    folders = f"<Folder><name>a</name>{placemark(HOLE)}</Folder><Folder><name>b</name>{placemark(OUTER, HOLE)}</Folder>"
    assert read(f"<kml>{folders}</kml>", layer="b") == YARD
    with pytest.raises(InputError, match="--layer does not apply to this format"):
        read(YARD_WKT, layer="b")


@pytest.mark.parametrize("suffix", ["shp", "gpkg"])
def test_chunks_give_each_feature_once(suffix, tmp_path, monkeypatch):
    path = write(
        tmp_path / f"a.{suffix}", [None if k == 8 else shapely.box(k, 0, k + 1, 1) for k in range(11)], kind="Polygon"
    )
    if suffix == "shp":
        table = bytearray((tmp_path / "a.dbf").read_bytes())
        table[table.index(b" n1 ")] = table[table.index(b" n3 ")] = ord("*")  # marks a record as deleted
        (tmp_path / "a.dbf").write_bytes(table)
    else:
        with closing(sqlite3.connect(path)) as database, database:
            database.execute("DELETE FROM a WHERE name IN ('n1', 'n3')")
    monkeypatch.setattr(shapefile if suffix == "shp" else geopackage, "FEATURES_AT_ONCE", 3)
    with listening() as heard:
        assert [part.name for part in each_part(path, ReadOptions())] == [f"n{k}" for k in (0, 2, 4, 5, 6, 7, 9, 10)]
    assert heard == ["left out 1 feature without a geometry that can be read"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (POLYGON.wkb[:-9], "the WKB is cut short"),
        (POLYGON.wkb + SHED.wkb, "more bytes follow"),
        (POLYGON.wkb_hex[:-1], "line 1: expected WKB in pairs of hex digits"),
        (POLYGON.wkb[:-8] + b"\0" * 6 + b"\xf8\x7f", "hole 1, point 5: nan is not a finite number"),
        (b"\1\7\0\0\0\1\0\0\0" * 10**5 + POLYGON.wkb, "nested deeper"),
        (KML.replace("14.0, 9.0", "14.0, nine"), "placemark 1: expected longitude,latitude"),
        ("<kml>" + "<Folder><name>a</name>" * 30_000, "line 1: elements 'Folder' are nested deeper than the limit"),
        (KML.replace("<Polygon>", "<Polygon>" * 65), "line 2: elements 'Polygon' are nested deeper"),
        (
            json.dumps({**TOPOJSON, "arcs": [OUTER * 999] * 3}).replace("[2]", str([2] * 2500)),
            "the arcs make have more",
        ),
        (KML[:-3], "line 2: broken XML"),
        (json.dumps({"rings": [[[0, 0], [1, None], [0, 1]]]}), "feature 1, ring 1, point 2: expected a number"),
        (json.dumps(TOPOJSON).replace("[0, -2]", "[0, 7]"), "indices of the 3 arcs"),
        (zipped({"[Content_Types].xml": ""}), "save the sheet as CSV"),
        (zipped({"a.kml": KML})[:-9], "the zip archive is broken"),
        (b"SQLite format 3\0" + bytes(200), "no GeoPackage"),
    ],
    ids=range(15),
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def as_wkb(*rings):
    return struct.pack("<BII", 1, 3, len(rings)) + b"".join(struct.pack("<I", len(r)) + packed_points(r) for r in rings)


@pytest.mark.parametrize("short", [[(13, 8)], [(13, 8), (13, 8)], [(13, 8), (13, 2)], [(13, 8), (13, 2), (13, 8)]])
@pytest.mark.parametrize("form", [as_shapefile, as_esri, as_wkb, as_kml])
def test_a_short_ring_is_refused_or_repaired(form, short):
    content = form(CLOCKWISE, short, INNER)
    with pytest.raises(InputError, match=r"fewer than three distinct points; --repair would cure this"):
        read(content)
    assert read(content, repair=True) == YARD


def test_a_short_ring_does_not_block_the_choice_of_another_polygon():
    content = f"{as_wkb([(30, 0)]).hex()}\n{POLYGON.wkb_hex}"
    assert read(content, at=(0, 0)) == read(content, part="largest") == YARD


def test_the_advised_conversion_of_dxf_leaves_out_the_zones(tmp_path):
    shapes = {"floor": box(0, 0, 14, 9), "walls": box(1, 1, 12, 7), "exits": box(0, 0, 1, 2)}
    entities = "".join(
        f"0 LWPOLYLINE 8 {name} 90 4 70 1 " + "".join(f"10 {x} 20 {y} " for x, y in ring)
        for name, ring in shapes.items()
    )
    (path := tmp_path / "in.dxf").write_text(f"0 SECTION 2 ENTITIES {entities}0 ENDSEC 0 EOF ".replace(" ", "\n"))
    with pytest.raises(InputError, match="ogr2ogr") as caught:
        load(path)
    condition = re.search('-where "(.*?)"', str(caught.value))[1]
    _, _, outlines, (layers,) = pyogrio.raw.read(path, where=condition, columns=["Layer"])
    features = [
        {"type": "Feature", "properties": {"Layer": name}, "geometry": shapely.Polygon(line).__geo_interface__}
        for name, line in zip(layers, shapely.from_wkb(outlines))
    ]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    assert read(text, part="largest", obstacles=True) == YARD
    assert [note[:30] for note in notices(text, part="floor", obstacles=True)] == ["subtracted polygon 2 ('walls')"]


@pytest.mark.parametrize("form", ["kml", "kmz", "esri"])
def test_a_text_layer_comes_in_chunks_and_a_bad_feature_spares_the_rest(form, tmp_path, monkeypatch):
    rings = [closed(box(k, 0, k + 1, "x" if k == 1 else 1)) for k in range(9)]
    text = f"<kml><Folder>{''.join(placemark(ring, name=f'n{k}') for k, ring in enumerate(rings))}</Folder></kml>"
    if form == "esri":
        features = [{"attributes": {"name": f"n{k}"}, "geometry": {"rings": [ring]}} for k, ring in enumerate(rings)]
        text = json.dumps({"features": features})
    (path := tmp_path / "a").write_bytes(zipped({"doc.kml": text}) if form == "kmz" else text.encode())
    monkeypatch.setattr(source, "_BLOCK", 50)
    monkeypatch.setattr(source.Source, "data", None)  # the whole file is never asked for
    parts = list(each_part(path, ReadOptions()))
    assert [(part.name, bool(part.fault)) for part in parts] == [(f"n{k}", k == 1) for k in range(9)]
    assert Domain(*parts[8].points()) == Domain(rings[8])


@pytest.mark.parametrize(
    ("content", "missing"),
    [(KML, ["pyogrio", "shapely"]), (json.dumps(TOPOJSON), ["pyogrio", "shapely"]), (json.dumps(ESRI), ["pyogrio"])],
    ids=["kml", "topojson", "esrijson"],
)
def test_the_text_formats_need_no_gdal(content, missing, monkeypatch):
    for name in [name for name in sys.modules if name.startswith("exactl1.formats.gis")]:
        monkeypatch.delitem(sys.modules, name)
    for library in missing:
        monkeypatch.setitem(sys.modules, library, None)
    assert read(content) == YARD
