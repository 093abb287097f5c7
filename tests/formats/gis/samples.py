"""The yard in each GIS format, and ways to write other layers."""

import io
import json
import struct
import zipfile

import numpy as np
import pyogrio
import shapely

from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
from tests.formats.samples import YARD_WKT, box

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


def as_kml(*rings):
    return f"<kml>{placemark(*rings)}</kml>"


def closed(ring):
    return [*ring, ring[0]]


CLOCKWISE, INNER = closed(box(0, 0, 14, 9))[::-1], closed(box(1, 1, 12, 7))


def as_gdal_reads(text, path):
    """The rings of each polygon, as flat lists."""
    path.write_text(text)
    polygons = shapely.get_parts(shapely.from_wkb(pyogrio.raw.read(path)[2]))
    return [[shapely.get_coordinates(ring).ravel().tolist() for ring in shapely.get_rings(p)] for p in polygons]


def as_we_read(text):
    return [[ring.values for ring in part.rings] for part in each_part("sample", ReadOptions(), text.encode())]
