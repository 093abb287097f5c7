"""Files with several polygons."""

import json

import pytest

from exactl1 import Domain, InputError
from tests.formats.samples import notices, read

SMALL = [[[0, 0], [3, 0], [0, 3]]]
FRAME = [[[0, 0], [9, 0], [9, 9], [0, 9]], [[1, 1], [8, 1], [8, 8], [1, 8]]]  # the widest, with the area 32
SQUARE = [[[0, 0], [6, 0], [6, 6], [0, 6]]]


def collection(*named):
    features = [
        {"type": "Feature", "properties": {"NAME": name}, "geometry": {"type": "MultiPolygon", "coordinates": polygons}}
        for name, *polygons in named
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False)


MAP = collection(("Åland", SMALL), ("Twins", FRAME, SQUARE))


def test_they_are_listed():
    with pytest.raises(InputError) as caught:
        read(MAP)
    assert str(caught.value).splitlines() == [
        "sample: the file holds 3 polygons; choose one with --part NUMBER, --part NAME, --part largest or --at X,Y, "
        "or take --part union; --obstacles makes the others holes in the chosen one",
        "    1  'Åland': 3 vertices, 0 holes",
        "    2  'Twins': 8 vertices, 1 hole",
        "    3  'Twins': 4 vertices, 0 holes",
    ]


@pytest.mark.parametrize(
    ("part", "rings"), [(1, SMALL), ("2", FRAME), ("Åland", SMALL), ("a\u030aLAND", SMALL), ("largest", SQUARE)]
)
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_one_is_chosen(part, rings, encoding):
    assert read(MAP.encode(encoding), part=part) == Domain(rings[0], rings[1:])


@pytest.mark.parametrize("part", [0, 4, -1, "Oz", "", True])
def test_an_unknown_part_is_refused(part):
    with pytest.raises(InputError, match="no polygon has the number or name"):
        read(MAP, part=part)


def test_a_tie_is_never_broken_silently():
    with pytest.raises(InputError, match="2 polygons have the name 'twins'"):
        read(MAP, part="twins")
    with pytest.raises(InputError, match="2 polygons have the largest area"):
        read(json.dumps([SQUARE, SMALL, SQUARE]), part="largest")
    assert "the one with the name 2 is number 1" in notices(collection(("2", SMALL), ("1", SQUARE)), part=2)[0]


def test_a_name_cannot_reach_the_terminal_as_control_codes():
    with pytest.raises(InputError) as caught:
        read(collection(("\x1b[2J\nok", SMALL, SQUARE)))
    assert all(line.isprintable() for line in str(caught.value).split("\n"))


@pytest.mark.parametrize(
    "text",
    [
        "POLYGON ((0 0, 3 0, 0 3))\nPOLYGON ((0 0, 6 0, 6 6, 0 6))",
        "MULTIPOLYGON (((0 0, 3 0, 0 3)), ((0 0, 6 0, 6 6, 0 6)))",
        json.dumps({"outer": SMALL[0]}) + "\n" + json.dumps({"outer": SQUARE[0]}),
        json.dumps([{"outer": SMALL[0]}, {"outer": SQUARE[0]}]),
        json.dumps([SMALL, SQUARE]),
        "polygon,x,y\na,0,0\na,3,0\na,0,3\nb,0,0\nb,6,0\nb,6,6\nb,0,6",
        'WKT,name\n"POLYGON ((0 0, 3 0, 0 3))",a\n"POLYGON ((0 0, 6 0, 6 6, 0 6))",b',
    ],
)
def test_no_format_drops_the_second_polygon(text):
    with pytest.raises(InputError, match="holds 2 polygons"):
        read(text)
    assert read(text, part=2) == Domain(SQUARE[0])
