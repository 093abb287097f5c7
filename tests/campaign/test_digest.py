"""The digests in resume files. Each expected one was written by release 0.1.0, and must never change."""

import pickle

import pytest
from gmpy2 import mpq

from exactl1.campaign.digest import row_digest
from exactl1.exact.point import Point
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions

pytestmark = pytest.mark.skipif(pickle.DEFAULT_PROTOCOL != 4, reason="the digests are of pickles in protocol 4")

FILES = {
    "json": '{"name": "Å", "outer": [[0, 0], [9, 0], [0, 0.5]]}',
    "wkt": "SRID=4326;POLYGON ((0 0, 9 0,\n0 9))",
    "pol": "3 0/1 0/1 9/1 0/1 0/1 9/1",
    "csv": "x,y\n" + "".join(f"{k},{k * k}\n" for k in range(9001)),
    "kml": "<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 9,0 0,0.1</coordinates>"
    "</LinearRing></outerBoundaryIs></Polygon></Placemark></kml>",
    "esri": '{"rings": [[[0, 0], [0, 9], [9, 0], [0, 0]], [[1, 1], [2, 1], [1, 2.1]]]}',
    "topojson": '{"type": "Topology", "transform": {"scale": [0.1, 0.3], "translate": [1, 2]}, '
    '"arcs": [[[0, 0], [9, 0], [-9, 7], [0, -7]]], "objects": {"a": {"type": "Polygon", "id": 7, "arcs": [[-1]]}}}',
}
STORED = {
    "json": "55a2b983b409ab0d249b8750be54a0d64fb72f9e7c22a77a3b319402c1f8c008",
    "wkt": "cb0c3e8bf0bdee53e927e869fc1e72b13448d26ec160e7b279e27ef8b9118caf",
    "pol": "4687e12524b6b06d47b9047b491c16968623e89ebe083e02524c1fe0a273ed08",
    "csv": "a53729c78a577137e8e1e661d7169b5fedff2ad266d1a5e16b34347d4c473e4d",
    "kml": "a77e68a89a6fb9f3f4f17e43067add42206e78aea095fc6551745932615ff5dd",
    "esri": "1ff8c5d2759c84e47f3837f0ed64613272995021248fbf9b7c94ef7a9c37c133",
    "topojson": "0964c463d688531391d19b16c22a3c79d737be94bae705281508291c1885b0da",
    "options": "0adf3a244ba8fc1aacb31201bd38497d439f6c8d1198a5beebddf39f82730a35",
}


@pytest.mark.parametrize("format", FILES)
def test_the_digest_of_a_polygon_is_the_stored_one(format):
    (part,) = each_part("å", ReadOptions(), FILES[format].encode())
    assert row_digest("å", 1, part, ReadOptions(part="largest"), False, False) == STORED[format]


def test_the_digest_of_options_is_the_stored_one():
    options = ReadOptions(repair=True, scale=Point(mpq(1, 2), mpq(3)), part="largest")
    (part,) = each_part("å", options, FILES["json"].encode())
    assert row_digest("å", 1, part, options, True, True) == STORED["options"]
