"""GeoPackage."""

import struct

import numpy as np
import pyogrio

from exactl1 import Domain
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
from tests.formats.gis.samples import POLYGON, SHED, packed_points
from tests.formats.samples import YARD, listening


def test_arcs_in_a_geopackage_become_straight_pieces(tmp_path):
    half_disc = [(-1, 0), (0, 1), (1, 0)]
    arc, chord = (
        struct.pack("<BII", 1, k, len(p)) + packed_points(p) for k, p in [(8, half_disc), (2, half_disc[::-2])]
    )
    curved = struct.pack("<BIIBII", 1, 10, 1, 1, 9, 2) + arc + chord
    geometries = np.array([POLYGON.wkb, curved, None, SHED.wkb], object)
    pyogrio.raw.write(path := tmp_path / "a.gpkg", geometries, [], [], geometry_type="Unknown", crs="EPSG:3857")
    with listening() as heard:
        yard, disc, shed = (Domain(*(rings := part.points())[:1], rings[1:]) for part in each_part(path, ReadOptions()))
    assert (yard, shed) == (YARD, Domain(SHED))
    assert disc.vertex_count > 20 and all(abs(x * x + y * y - 1) < 1e-9 for x, y in disc.outer)
    assert "may hold arcs" in heard[0]
