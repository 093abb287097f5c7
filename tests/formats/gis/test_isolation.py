"""No GIS file makes us fetch an address, read another file or run a query of its own."""

import json
import os
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import shapely

from exactl1 import InputError, load
from tests.formats.gis.samples import ESRI, KML, POLYGON, SHED, TOPOJSON, placemark, write, zipped
from tests.formats.samples import YARD, notices, read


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
    # In a process of its own, since older versions of pyogrio block the server's thread while they wait for it.
    script = "import pyogrio; pyogrio.raw.read('bare.shp')"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, timeout=120)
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
