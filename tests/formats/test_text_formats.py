"""What is particular to JSON, WKT, .pol and .line."""

import pytest

from exactl1 import Domain, InputError
from tests.formats.samples import POLYGON, RING, notices, read

TRIANGLE = Domain([(0, 0), (4, 0), (0, 3)])


@pytest.mark.parametrize(
    "text",
    [
        RING,
        f"[[{RING}]]",
        f'{{"outer": {RING}}}',
        f'{{"outer": {RING}, "holes": null, "queries": [[[0, 0], [1, 1]]], "type": "room", "bbox": [0, 0, 4, 3]}}',
        f'/* a */ {{"url": "a//b#c,]", /* " */ "outer": {RING},}}',
        '[[{"X": 0, "Y": 0, "i": 0}, {"x": "4", "y": "0/7"}, [0, 3]]]',
        f'{{"type": "GeometryCollection", "geometries": [{{"type": "Point", "coordinates": [9, 9]}}, {POLYGON}]}}',
        f'{{"type": "MultiPolygon", "coordinates": [[], [{RING}]]}}',
        f'{{"type": "FeatureCollection", "features": [{{"type": "Feature", "geometry": null}}, {POLYGON}]}}',
        f'\x1e{{"type": "Feature", "properties": null, "geometry": {POLYGON}}}\n',
        "POLYGON((0 0,4 0,0 3))",
        "SRID=3857;POLYGON Z ((0 0 1, 4 0 1, 0 3 NaN, 0 0 1));",
        "POLYGONM((0 0 1, 4 0 1, 0 3 2, 0 0 1))",
        "polygon zm ((0 0 1 5, 4 0 1 5, 0 3 2 5, 0 0 1 5))",
        "POLYGON ((0 0 1, 4 0 1, 0 3 2, 0 0 1))",
        '"MULTIPOLYGON (EMPTY, ((0 0, 4 0, 0 3, 0 0)))"',
        "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT ((1 1), (2 2)), GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 0 3))))",
        "POLYGON EMPTY\nPOLYGON ((0 0, 4 0, 0 3))",
        "TRIANGLE ((0 0, 4 0, 0 3, 0 0))",
        "TIN Z (((0 0 1, 4 0 1, 0 3 1, 0 0 1)))",
        "MultiSurface (CurvePolygon (CompoundCurve ((0 0, 4 0), (4 0, 0 3, 0 0))))",
        "MULTICURVE (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0)))\nSRID=1;\nPOLYGON\n((0 0, 4 0, 0 3))",
        "GEOMETRYCOLLECTION (\nPOINT (1 1),\nPOLYGON ((0 0, 4 0, 0 3))\n)",
        "[[[0, 0]], [[4, 0]], [[0, 3]]]",
        "[[[[0, 0]], [[4, 0]], [[0, 3]]]]",
        '{"outer": [[[0, 0]], [[4, 0]], [[0, 3]]]}',
        "[[0, 0], [4, 0], [0, 3], [null, null]]",
        f'{{"features": [{{"type": "Feature", "geometry": {POLYGON}}},], "type": "FeatureCollection"}}',
        f'{{"outer": {RING}, "features": [{{"type": "Feature"}}], "evidence": {"9" * 5000}}}',
        f'{{"type": "Polygon", "outer": {RING}}}',
        *(
            POLYGON.replace("{", f"{{{member}, ")
            for member in ['"domain": "x"', '"outer": 1', '"outer_boundary": []', '"Type": 1', '"rings": 1', '"x": 1']
        ),
        f'[{{"x": 1, "type": "Feature", "geometry": {POLYGON}}}]',
        '{"type": "Polygon", "coordinates": [[[0, 0, 1, 2], [4, 0, 1, 2], [0, 3, 1, 2]]]}',
        "3 0 0 4 0 0 3",
        "3 0 0 4 0 0 3 0",
        "3\n0/1 0/1 4/1 0/1\n0/1 3/1",
        "3\n0 0\n4 0\n0 3\n0\n",
        "3\n0 0\n4 0\n0 3\n",
    ],
)
def test_forms_of_one_triangle(text):
    assert read(text) == TRIANGLE


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        ("Dear reader", "the format is not recognised"),
        (b"\x1f\x8b\x08", "compressed with gzip"),
        (b"\x7fELF\2\1\1\0\0\3", "not text"),
        ("[]", "holds no polygon"),
        ('{"points": []}', "none of the keys"),
        (f'{{"outer": {RING},\n "holes": [[1 2]]}}', "line 2, column 15: broken JSON"),
        (f'{{"outer": {RING}, "holes": [], "Holes": []}}', "the key 'holes' is there 2 times"),
        (f'{{"outer": {RING}, "inner": [{RING}]}}', "the key 'inner' seems to hold rings"),
        (f'{{"outer": {RING}, "holes": {RING}}}', "hole 1, point 1: expected a list of two coordinates"),
        ("[[[0, 0], [4,5, 0], [0, 3]]]", "the outer ring, point 2: expected two coordinates, found 3"),
        ("[[[0, 0], [true, 0], [0, 3]]]", "point 2: expected a number, found true"),
        ('[[{"x": 0, "x": 1}, {"x": 4, "y": 0}, {"x": 0, "y": 3}]]', "point 1: the key 'x' is there 2 times"),
        (POLYGON.replace("[4, 0]", "[4,5, 0,5]"), "point 2: these may be four coordinates, or two with decimal commas"),
        (POLYGON.replace("[4, 0]", "[4,000, 0]"), "broken JSON"),
        ('{"type": "Circle"}', "'Circle' is not a GeoJSON type"),
        (f'{{"type": "LineString", "coordinates": {RING}}}', "holds no polygon"),
        ("POLYGON EMPTY", "holds no polygon"),
        ("POLYGON ((0 0,\n4 0 0 3,\n0 0))", "line 2, point 2: expected 2 coordinates, found '4 0 0 3'"),
        ("POLYGON ((0 0, 4,5 0, 0 3))", "point 2: expected 2 coordinates, found '4'"),
        ("POLYGON Z ((0 0, 4 0, 0 3))", "expected 3 coordinates"),
        ("POLYGON ((0 0, 4 0, 0 3)), (1 1, 2 1, 1 2))", "expected a geometry"),
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 0 0))", "line 1: an arc is not read"),
        ("4 0 0 4 0 0 3", "the outer ring should have 4 vertices, but the file ends after 3"),
        ("3 0 0 4 0 4 3 0 3", "'3' follows the last ring"),
        ("3 0 0 4 0 0 3 2 3 1 1 2 1 1 2", "the file ends before hole 2"),
        ("3\n0 0\n4 0\n4 3\n0 3\n", "line 5: expected the number of points of a ring"),
        ("3\n0 0\n4,5 0\n0 3\n", "line 3: '4,5' is not a number: the decimal mark is a point"),
    ],
)
def test_refusals_name_cause_and_place(text, message):
    with pytest.raises(InputError) as caught:
        read(text)
    assert message in str(caught.value)


def test_what_is_left_out_or_added_is_noted():
    assert notices("POINT (1 1) POLYGON ((0 0, 4 0, 0 3))") == ["left out 1 geometry that is not a polygon"]
    assert notices("3\n0 0\n4 0\n0 3\n") == ["1 of 1 chains do not repeat their first point; they were closed"]
