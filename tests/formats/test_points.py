"""Lists of query points."""

import json

import pytest

from exactl1 import InputError
from exactl1.formats.points import read_points

POINT_FEATURES = [
    {"type": "Feature", "id": k, "geometry": {"type": "Point", "coordinates": p}}
    for k, p in enumerate([[1, 2], [0.5, 3, 9], [1, 2]])
]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("1,2\n0.5,3\n1,2", [None] * 3),
        ("id;Name;x;y\n1;a;1;2\n2;#b;0,5;3\n3;;1;2", ["a", "#b", None]),
        ("id,geom\na,POINT (1 2)\nb,POINT(.5 3)\nc,POINT Z (1 2 9)", ["a", "b", "c"]),
        ("POINT (1 2)\nPOINT (.5 3)\nPOINT (1 2)", [None] * 3),
        ('[[1, 2], ["1/2", 3], [1, 2]]', [None] * 3),
        ('[{"x": 1, "y": 2, "name": "a"}, {"x": 0.5, "y": 3}, {"x": 1, "y": 2}]', ["a", None, None]),
        (json.dumps({"type": "FeatureCollection", "features": POINT_FEATURES}), ["0", "1", "2"]),
    ],
    ids=range(7),
)
def test_loose_points(text, labels):
    found = read_points(text.encode(), "points")
    assert [str(p.point) for p in found] == ["(1, 2)", "(1/2, 3)", "(1, 2)"]
    assert [p.label for p in found] == labels


@pytest.mark.parametrize(
    ("text", "message"),
    [("x,y\n1,2\n3,four", "line 3: 'four' is not a number"), ("x,y", "holds no point"), ("[[1, 2], [3]]", "point 2")],
)
def test_bad_points(text, message):
    with pytest.raises(InputError, match=f"points: .*{message}"):
        read_points(text.encode(), "points")
