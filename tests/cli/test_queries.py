"""The commands `distance` and `eccentricity`."""

import json
from pathlib import Path

import pytest

import exactl1
from exactl1.geodesic.distance_map import DistanceMap
from tests.cli.samples import FRAME


def test_queries_as_json(run):
    assert json.loads(run("distance ring.json -.5e1,-3 5,-3 --json")[1]) == {
        "distance": "12",
        "path": [["-5", "-3"], ["-4", "-4"], ["4", "-4"], ["5", "-3"]],
    }
    answer = json.loads(run("eccentricity --json ring.json -5,-5")[1])
    assert (answer["eccentricity"], answer["farthest"]) == ("20", ["5", "5"])


@pytest.fixture(autouse=True)
def frame(run):
    Path("frame.json").write_text(json.dumps(FRAME))


@pytest.mark.parametrize(("name", "points", "value"), [("distance", "0,2 4,2", "6"), ("eccentricity", "0,0", "8")])
def test_a_query_writes_its_certificate_only_on_request(run, name, points, value):
    assert "certificate" not in json.loads(run(f"{name} frame.json --json {points}")[1])
    assert sorted(path.name for path in Path().iterdir()) == ["frame.json", "ring.json"]
    assert json.loads(run(f"{name} frame.json {points} -o q.json --json")[1])["certificate"] == "q.json"
    assert json.loads(Path("q.json").read_text())["claims"] == {name: value}
    assert run("check q.json --domain frame.json")[0] == 0
    assert value in exactl1.explain("q.json")


def test_a_wrong_answer_is_neither_printed_nor_saved(run, monkeypatch):
    true = DistanceMap.at
    monkeypatch.setattr(DistanceMap, "at", lambda distances, target: true(distances, target) + 1)
    code, out, err = run("distance frame.json 0,2 4,2 -o q.json")
    assert (code, out, Path("q.json").exists()) == (3, "", False)
    assert "checker rejects" in err


def test_the_matrix_of_a_table(run):
    table = b'name,x,y\n"west, middle",0,2\neast,4,2\ngate,1/3,0\n'
    assert run("distance frame.json --points -", table)[1].splitlines() == [
        ',"west, middle",east,gate',
        '"west, middle",0,6,7/3',
        "east,6,0,17/3",
        "gate,7/3,17/3,0",
    ]
    assert json.loads(run("distance frame.json --json --points -", b"x,y\n0,2\n4,2\n")[1]) == {
        "points": [["0", "2"], ["4", "2"]],
        "labels": ["1", "2"],
        "matrix": [["0", "6"], ["6", "0"]],
    }


def test_the_labels_of_a_matrix_stay_text(run):
    room = "会議室\N{IDEOGRAPHIC SPACE}\N{FULLWIDTH DIGIT ONE}"
    table = f"name,x,y\n=1+1,0,0\n007,0,1\n{room},0,2\na\x1b[2J,0,3\n"
    header, *rows = run("distance frame.json --points -", table.encode())[1].splitlines()
    assert header.split(",")[1:] == [row.split(",")[0] for row in rows] == ["'=1+1", "'007", room, "a\\x1b[2J"]


@pytest.mark.parametrize(
    "line", ["distance frame.json 0,0 0,2", "eccentricity frame.json 0,2", "plot frame.json -o a.tex"]
)
def test_a_point_in_the_units_of_the_file_is_refused_with_its_scaled_form(run, line):
    source = "--source 0,2" if line.startswith("plot") else ""
    code, _, errors = run(f"{line} {source} --scale 10,0.1")
    assert code == 2
    assert "with --scale, points are scaled too: the file's 0,2 is given as 0,1/5" in errors


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("distance frame.json --points -", "standard input: line 3: the point (5, 2) is not in the domain"),
        ("distance frame.json 0,0", "two points X,Y are required"),
        ("distance frame.json 0,0 1,1 --points -", "not both"),
        ("distance frame.json --points - -o q.json", "a certificate proves one distance"),
        ("distance - --points -", "cannot hold both"),
        ("distance frame.json 0,0 1,1 -o frame.json", "it is the input file"),
        ("check - --domain -", "only once"),
    ],
)
def test_wrong_usage(run, line, message):
    code, out, err = run(line, b"x,y\n0,0\n5,2\n")
    assert (code, out) == (2, "")
    assert message in err


def test_a_path_through_a_touching_point_gets_a_note(run):
    Path("gap.wkt").write_text("POLYGON((0 0, 4 0, 4 4, 0 4, 0 0), (2 0, 3 3, 1 3, 2 0))")
    code, _, err = run("distance gap.wkt 1,0 3,0")
    assert code == 0
    assert "(2, 0)" in err
