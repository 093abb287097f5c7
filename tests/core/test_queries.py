"""Certified distances and eccentricities, the distance matrix, and `check` on standard input."""

import io
import json
import pickle
import random
import sys
from pathlib import Path

import pytest

import exactl1
from exactl1 import checker
from exactl1.cli.main import main
from exactl1.geodesic.distance_map import DistanceMap
from tests.brute import Brute
from tests.shapes import random_domain, random_point

RING = {"outer": [[0, 0], [4, 0], [4, 4], [0, 4]], "holes": [[[1, 1], [3, 1], [3, 3], [1, 3]]]}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command beside ring.json, with the given standard input; gives the exit code, output and messages."""
    monkeypatch.chdir(tmp_path)
    Path("ring.json").write_text(json.dumps(RING))

    def command(line, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        return main(line.split()), *capsys.readouterr()

    return command


@pytest.mark.parametrize("seed", range(15))
def test_certificates_and_the_matrix_agree_with_the_visibility_graph(seed):
    domain, rng = random_domain(seed), random.Random(seed)
    brute, points = Brute(domain.outer, domain.holes), [random_point(rng, domain) for _ in range(4)]
    expected = [[brute.distance(p, q) for q in points] for p in points]
    assert exactl1.distance_matrix(domain, iter(points)) == expected
    assert exactl1.distance_matrix(domain, points[:1], points[1:]) == [expected[0][1:]]
    for q, distance in zip(points[:2], expected[0]):
        statement = exactl1.check(exactl1.distance(domain, points[0], q).certificate, domain=domain)
        assert (statement.distance, statement.ends) == (distance, (points[0], q))
    statement = exactl1.check(exactl1.eccentricity(domain, points[0]).certificate)
    assert statement.eccentricity == brute.distance(points[0], statement.farthest_from_point) >= max(expected[0])


def test_the_matrix_takes_one_map_a_source(monkeypatch):
    built, build = [], DistanceMap.__init__
    monkeypatch.setattr(DistanceMap, "__init__", lambda *arguments: built.append(build(*arguments)))
    exactl1.distance_matrix(exactl1.Domain(RING), [(0, 0), (0, 2), (4, 3)], [(x, 4) for x in range(5)])
    assert len(built) == 3


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0), (2, "1.001")], r"point 2: .* is not in the domain.* 1/1000.*\(2, 1\)"),
        ((0, 0), "point 1: a point must be a pair"),
        ("0,0", "the points must be a list of points"),
    ],
)
def test_bad_points_are_named(points, message):
    with pytest.raises(exactl1.InputError, match=message):
        exactl1.distance_matrix(exactl1.Domain(RING), points)


def test_a_query_needs_no_checker_until_its_certificate_is_used(monkeypatch):
    def reject(text):
        raise checker.Rejected("distance", "no")

    monkeypatch.setattr(checker, "verify", reject)
    domain = exactl1.Domain(RING)
    for result in exactl1.distance(domain, (0, 2), (4, 2)), exactl1.eccentricity(domain, (0, 2)):
        assert pickle.loads(pickle.dumps(result)).path == result.path
        with pytest.raises(exactl1.InternalError, match="checker rejects"):
            result.certificate.save("never.json")


@pytest.mark.parametrize(("name", "points", "value"), [("distance", "0,2 4,2", "6"), ("eccentricity", "0,0", "8")])
def test_a_query_writes_its_certificate_only_on_request(run, name, points, value):
    assert "certificate" not in json.loads(run(f"{name} ring.json --json {points}")[1])
    assert [path.name for path in Path().iterdir()] == ["ring.json"]
    assert json.loads(run(f"{name} ring.json {points} -o q.json --json")[1])["certificate"] == "q.json"
    assert json.loads(Path("q.json").read_text())["claims"] == {name: value}
    assert run("check q.json --domain ring.json")[0] == 0
    assert value in exactl1.explain("q.json")


def test_a_wrong_answer_is_neither_printed_nor_saved(run, monkeypatch):
    true = DistanceMap.at
    monkeypatch.setattr(DistanceMap, "at", lambda distances, target: true(distances, target) + 1)
    code, out, err = run("distance ring.json 0,2 4,2 -o q.json")
    assert (code, out, Path("q.json").exists()) == (3, "", False)
    assert "checker rejects" in err


def test_the_matrix_of_a_table(run):
    table = b'name,x,y\n"west, middle",0,2\neast,4,2\ngate,1/3,0\n'
    assert run("distance ring.json --points -", table)[1].splitlines() == [
        ',"west, middle",east,gate',
        '"west, middle",0,6,7/3',
        "east,6,0,17/3",
        "gate,7/3,17/3,0",
    ]
    assert json.loads(run("distance ring.json --json --points -", b"x,y\n0,2\n4,2\n")[1]) == {
        "points": [["0", "2"], ["4", "2"]],
        "labels": ["1", "2"],
        "matrix": [["0", "6"], ["6", "0"]],
    }


def test_the_labels_of_a_matrix_stay_text(run):
    room = "会議室\N{IDEOGRAPHIC SPACE}\N{FULLWIDTH DIGIT ONE}"
    table = f"name,x,y\n=1+1,0,0\n007,0,1\n{room},0,2\na\x1b[2J,0,3\n"
    header, *rows = run("distance ring.json --points -", table.encode())[1].splitlines()
    assert header.split(",")[1:] == [row.split(",")[0] for row in rows] == ["'=1+1", "'007", room, "a\\x1b[2J"]


@pytest.mark.parametrize(
    "line", ["distance ring.json 0,0 0,2", "eccentricity ring.json 0,2", "plot ring.json -o a.tex"]
)
def test_a_point_in_the_units_of_the_file_is_refused_with_its_scaled_form(run, line):
    source = "--source 0,2" if line.startswith("plot") else ""
    code, _, errors = run(f"{line} {source} --scale 10,0.1")
    assert code == 2
    assert "with --scale, points are scaled too: the file's 0,2 is given as 0,1/5" in errors


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("distance ring.json --points -", "standard input: line 3: the point (5, 2) is not in the domain"),
        ("distance ring.json 0,0", "two points X,Y are required"),
        ("distance ring.json 0,0 1,1 --points -", "not both"),
        ("distance ring.json --points - -o q.json", "a certificate proves one distance"),
        ("distance - --points -", "cannot hold both"),
        ("distance ring.json 0,0 1,1 -o ring.json", "it is the input file"),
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


def test_check_reads_standard_input(run):
    text = exactl1.solve(exactl1.Domain(RING)).certificate.text.encode()
    Path("square.json").write_text(json.dumps({**RING, "holes": []}))
    assert run("check - --domain ring.json", text)[0] == 0
    assert "another domain" in run("check - --domain square.json", text)[1]
    assert run("check -", b"\xff" + text)[0] == 1


def test_lack_of_memory_is_no_verdict(run, monkeypatch):
    run("solve ring.json -o small.json")
    Path("large.json").write_text("too much")
    true = checker.verify

    def verify(text):
        if text == b"too much" or isinstance(text, str):
            raise MemoryError
        return true(text)

    monkeypatch.setattr(checker, "verify", verify)
    code, out, err = run("check large.json small.json")
    assert (code, err) == (3, "exactl1: large.json: could not check: out of memory\n")
    assert out.startswith("small.json: ACCEPTED")
    with pytest.raises(MemoryError):
        exactl1.solve(exactl1.Domain(RING))
