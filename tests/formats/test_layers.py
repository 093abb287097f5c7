"""GIS layers, and that no such file makes us fetch an address or read another file."""

import io
import json
import os
import re
import sqlite3
import struct
import subprocess
import sys
import threading
import zipfile
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pyogrio
import pytest
import shapely

from exactl1 import Domain, InputError, load
from exactl1.formats import source
from exactl1.formats.gis import gdal, shapefile
from exactl1.formats.load import each_part
from exactl1.formats.reading import Reading
from tests.formats.samples import YARD, YARD_WKT, box, listening, notices, read

POLYGON, SHED = shapely.from_wkt(YARD_WKT), shapely.box(20, 0, 20.1, 2)
OUTER, HOLE = (shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(POLYGON))


def write(path, geometries, names=None, kind="Unknown", **settings):
    names = np.array(names or [f"n{k}" for k in range(len(geometries))], object)
    pyogrio.raw.write(
        path, shapely.to_wkb(geometries), [names], ["NAME"], geometry_type=kind, crs="EPSG:3857", **settings
    )
    return path


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def kml_ring(points):
    return f"<LinearRing><coordinates>{' '.join(f'{x}, {y},0' for x, y in points)}</coordinates></LinearRing>"


def placemark(outer, *holes, name="yard"):
    inner = f"<innerBoundaryIs>{''.join(map(kml_ring, holes))}</innerBoundaryIs>"
    polygon = f"<Polygon><outerBoundaryIs>{kml_ring(outer)}</outerBoundaryIs>{inner}</Polygon>"
    return f"<Placemark><name>{name}</name>{polygon}</Placemark>"


KML = f'<?xml version="1.0"?>\n<kml xsi:schemaLocation="a"><Document>{placemark(OUTER, HOLE)}</Document></kml>'
ESRI = {"features": [{"attributes": {"Name": "yard"}, "geometry": {"rings": [OUTER[::-1], HOLE]}}]}
TOPOJSON = {
    "type": "Topology",
    "transform": {"scale": [0.5, 1], "translate": [1, 1]},
    "arcs": [[[-2, -1], [28, 0], [0, 9]], [[-2, -1], [0, 9], [28, 0]], [[0, 0], [0, 6], [22, 0], [0, -6], [-22, 0]]],
    "objects": {"yard": {"type": "Polygon", "arcs": [[0, -2], [2]]}, "road": {"type": "LineString", "arcs": [0]}},
}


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
    assert [part.name for part in each_part(path, Reading())] == ["Åland", "yard"]


def test_a_decimal_in_kml_is_a_double():
    assert read(f"<kml>{placemark(box(0, 0, 0.1, 1))}</kml>") == Domain(box(0, 0, 0.1, 1))


def test_several_rings_in_one_kml_boundary():
    holes = [box(1, 1, 2, 2), box(3, 3, 4, 4)]
    assert read(f"<kml>{placemark(OUTER, *holes)}</kml>") == Domain(OUTER, holes)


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
    monkeypatch.setattr(gdal, "_CHUNK", 3)
    with listening() as heard:
        assert [part.name for part in each_part(path, Reading())] == [f"n{k}" for k in (0, 2, 4, 5, 6, 7, 9, 10)]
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


def packed_points(ring):
    return struct.pack(f"<{2 * len(ring)}d", *(value for p in ring for value in p))


def as_shapefile(*rings):
    """By hand, since GDAL would mend the rings as it writes them."""
    starts = np.cumsum([0, *map(len, rings)]).tolist()
    record = struct.pack(f"<i32x2i{len(rings)}i", 5, len(rings), starts[-1], *starts[:-1])
    record += b"".join(map(packed_points, rings))

    def file(body):
        return struct.pack(">i20xi", 9994, 50 + len(body) // 2) + struct.pack("<2i64x", 1000, 5) + body

    words = len(record) // 2
    return zipped({"a.shp": file(struct.pack(">2i", 1, words) + record), "a.shx": file(struct.pack(">2i", 50, words))})


def as_esri(*rings):
    return json.dumps({"rings": rings})


def as_wkb(*rings):
    return struct.pack("<BII", 1, 3, len(rings)) + b"".join(struct.pack("<I", len(r)) + packed_points(r) for r in rings)


def as_kml(*rings):
    return f"<kml>{placemark(*rings)}</kml>"


def closed(ring):
    return [*ring, ring[0]]


CLOCKWISE, INNER = closed(box(0, 0, 14, 9))[::-1], closed(box(1, 1, 12, 7))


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


@pytest.mark.parametrize("form", [as_shapefile, as_esri])
def test_a_hole_that_crosses_its_outer_ring_stays_a_hole(form):
    shed = closed(box(30, 0, 31, 1))  # it runs the wrong way too, but is on its own
    content = form(CLOCKWISE, closed(box(10, 2, 20, 3)), shed)
    with pytest.raises(InputError, match="hole 1 crosses the outer ring"):
        read(content, part="largest")
    notched = [(0, 0), (14, 0), (14, 2), (10, 2), (10, 3), (14, 3), (14, 9), (0, 9)]
    assert read(content, part="largest", repair=True) == Domain(notched)
    assert read(content, at=(30, 0)) == Domain(shed)


@pytest.mark.parametrize("form", [as_shapefile, as_esri])
@pytest.mark.parametrize("count", [1, 2])
def test_rings_that_all_run_the_wrong_way_are_sorted_by_their_nesting(form, count):
    holes = [closed(box(1, 1, 2, 2))[::-1], closed(box(3, 3, 4, 4))[::-1]][:count]
    content = form(CLOCKWISE[::-1], *holes)
    assert read(content) == read(content, repair=True) == Domain(CLOCKWISE, holes)
    assert "feature 1: an outer ring runs counter-clockwise" in notices(content)[0]
    beside_a_larger_one = form(closed(box(20, 0, 50, 30)), CLOCKWISE[::-1], *holes)
    assert read(beside_a_larger_one, at=(0, 0)) == Domain(CLOCKWISE, holes)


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


def test_a_ring_that_topojson_loses_is_noted():
    topology = {"type": "Topology", "arcs": [CLOCKWISE, [(1, 1), (2, 2), (1, 1)]]}
    topology["objects"] = {"a": {"type": "Polygon", "arcs": [[0], [1]]}}
    assert "left out 1 ring with fewer than three points" in notices(json.dumps(topology))


def test_quantized_esri_json_is_not_taken_for_plain():
    with pytest.raises(InputError, match="quantized"):
        read(json.dumps(ESRI | {"transform": {"scale": [1, 1], "translate": [0, 0]}}))


@pytest.mark.parametrize("form", ["kml", "kmz", "esri"])
def test_a_text_layer_comes_in_chunks_and_a_bad_feature_spares_the_rest(form, tmp_path, monkeypatch):
    rings = [closed(box(k, 0, k + 1, "x" if k == 1 else 1)) for k in range(9)]
    text = f"<kml><Folder>{''.join(placemark(ring, name=f'n{k}') for k, ring in enumerate(rings))}</Folder></kml>"
    if form == "esri":
        features = [{"attributes": {"name": f"n{k}"}, "geometry": {"rings": [ring]}} for k, ring in enumerate(rings)]
        text = json.dumps({"features": features})
    (path := tmp_path / "a").write_bytes(zipped({"doc.kml": text}) if form == "kmz" else text.encode())
    monkeypatch.setattr(gdal, "_CHUNK", 2)
    monkeypatch.setattr(source, "_BLOCK", 50)
    monkeypatch.setattr(source.Source, "data", None)  # the whole file is never asked for
    parts = list(each_part(path, Reading()))
    assert [(part.name, bool(part.fault)) for part in parts] == [(f"n{k}", k == 1) for k in range(9)]
    assert Domain(*parts[8].points()) == Domain(rings[8])


def test_a_placemark_is_named_by_its_data():
    data = '<ExtendedData><SchemaData><SimpleData name="NAME">Pond</SimpleData></SchemaData></ExtendedData>'
    assert read(KML.replace("<name>yard</name>", data), part="pond") == YARD


def test_the_files_of_a_shapefile_in_any_letter_case_and_beside_points(tmp_path):
    write(tmp_path / "yard.shp", [POLYGON])
    write(tmp_path / "wells.shp", [shapely.Point(0, 0)], kind="Point")
    assert read(zipped({path.name: path.read_bytes() for path in tmp_path.iterdir()})) == YARD
    (tmp_path / "yard.shx").rename(tmp_path / "Yard.Shx")
    assert load(tmp_path / "yard.shp") == YARD


@pytest.fixture
def server():
    """A loopback server that serves a polygon, and lists what it was asked for."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_response(200)
            self.end_headers()
            self.wfile.write(shapely.to_geojson(POLYGON).encode())

        do_HEAD = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as httpd:
        threading.Thread(target=httpd.serve_forever, args=[0.01]).start()
        httpd.url, httpd.requests = f"http://127.0.0.1:{httpd.server_port}/a", requests
        yield httpd
        httpd.shutdown()


def virtual(target):
    source = f"<SrcDataSource>{target}</SrcDataSource><SrcLayer>a</SrcLayer>"
    return f'<OGRVRTDataSource><OGRVRTLayer name="a">{source}</OGRVRTLayer></OGRVRTDataSource>'


def test_no_file_makes_us_fetch_an_address(server, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    url = server.url
    crs = {"crs": {"type": "link", "properties": {"href": url}}}
    links = f"<NetworkLink><Link><href>{url}</href></Link></NetworkLink><styleUrl>{url}#s</styleUrl>"
    assert read(json.dumps(TOPOJSON | crs)) == read(json.dumps(ESRI | crs)) == YARD
    assert "not followed" in notices(KML.replace("<Document>", f"<Document>{links}"))[0]
    assert read(KML.replace("<kml", f'<!DOCTYPE kml SYSTEM "{url}"><!-- {virtual(url)} --><kml')) == YARD
    for name in (url, f"/vsicurl/{url}", f"GeoJSON:{url}"):
        with pytest.raises(InputError, match="cannot read"):
            load(name, format="gpkg")
    assert server.requests == []
    (tmp_path / "bare.shp").write_text(virtual(url))
    with suppress(RuntimeError):
        pyogrio.raw.read(tmp_path / "bare.shp")
    assert server.requests, "GDAL by itself does fetch it, or this test would show nothing"


@pytest.mark.parametrize("format", [None, "shapefile", "gpkg", "kml", "esrijson", "topojson", "wkb"])
def test_no_file_makes_us_read_another(format, tmp_path):
    secret = write(tmp_path / "a.gpkg", [POLYGON])
    write(tmp_path / "trap.shp", [SHED])
    (tmp_path / "trap.shp").write_text(virtual(secret))
    packed = zipped({"a.shp": virtual(secret), "a.shx": (tmp_path / "trap.shx").read_bytes()})
    (tmp_path / "trap.zip").write_bytes(packed)
    (tmp_path / "ring.txt").write_text("0,0 9,0 0,9 0,0")
    entity = f'<!DOCTYPE kml [<!ENTITY e SYSTEM "{(tmp_path / "ring.txt").as_uri()}">]>'
    (tmp_path / "trap.kml").write_text(
        f"{entity}<kml>{placemark([]).replace('<coordinates>', '<coordinates>&e;')}</kml>"
    )
    for name in ("trap.shp", "trap.zip", "trap.kml"):
        with pytest.raises(InputError):
            load(tmp_path / name, format=format)


def test_a_view_in_a_geopackage_is_not_run(tmp_path):
    path = write(tmp_path / "a.gpkg", [POLYGON])
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript("DROP TABLE a; CREATE VIEW a AS SELECT 1 AS fid, NULL AS geom")
    with pytest.raises(InputError, match="'a' is a view or a virtual table"):
        load(path)


def test_the_reference_system_of_a_geopackage_opens_no_file(tmp_path):
    """To open the pipe would block, which the time limit turns into a failure."""
    path = write(tmp_path / "a.gpkg", [POLYGON])
    os.mkfifo(pipe := tmp_path / "grid")
    system = (
        'GEOGCS["a",DATUM["b",SPHEROID["c",6378137,298.3],EXTENSION["PROJ4_GRIDS","{0}"]],PRIMEM["Greenwich",0],'
        'UNIT["degree",0.0174532925199433],EXTENSION["PROJ4","+proj=longlat +ellps=WGS84 +nadgrids={0}"]]'
    )
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE gpkg_spatial_ref_sys SET definition = ?, organization = 'NONE'", [system.format(pipe)])
    command = [sys.executable, "-m", "exactl1", "validate", path]
    assert subprocess.run(command, capture_output=True, text=True, timeout=120).stdout == "valid  8 vertices, 1 hole\n"


def test_arcs_in_a_geopackage_become_straight_pieces(tmp_path):
    half_disc = [(-1, 0), (0, 1), (1, 0)]
    arc, chord = (
        struct.pack("<BII", 1, k, len(p)) + packed_points(p) for k, p in [(8, half_disc), (2, half_disc[::-2])]
    )
    curved = struct.pack("<BIIBII", 1, 10, 1, 1, 9, 2) + arc + chord
    geometries = np.array([POLYGON.wkb, curved, None, SHED.wkb], object)
    pyogrio.raw.write(path := tmp_path / "a.gpkg", geometries, [], [], geometry_type="Unknown", crs="EPSG:3857")
    with listening() as heard:
        yard, disc, shed = (Domain(*(rings := part.points())[:1], rings[1:]) for part in each_part(path, Reading()))
    assert (yard, shed) == (YARD, Domain(SHED))
    assert disc.vertex_count > 20 and all(abs(x * x + y * y - 1) < 1e-9 for x, y in disc.outer)
    assert "may hold arcs" in heard[0]
