"""The whole eccentricity function and the periphery, from the library and from the command line."""

import json
import pickle
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.cli.main import main
from exactl1.oracle import generate
from exactl1.search import tiling
from exactl1.search.steps import Done
from tests.brute import turn
from tests.invariants import wide_cells_at_once
from tests.search.envelope_invariants import check_envelope_seed, check_swapped
from tests.search.round_shapes import plate
from tests.search.test_all_centers import RECTANGLE, SETS, as_text
from tests.shapes import KNOWN, known

ROWS = [json.loads(line) for line in (Path(__file__).parents[1] / "data" / "envelope.jsonl").read_text().splitlines()]
CENTERS = {case["name"]: case["centers"] for case in SETS}
RING = exactl1.Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])


def mostly_slow(cases, quick_every):
    return [pytest.param(case, marks=[pytest.mark.slow] if k % quick_every else []) for k, case in enumerate(cases)]


def integral(faces):
    """A linear function has the integral area · mean of the corners on a triangle, and `turn` is twice the area."""
    return sum(
        turn(piece[0], p, q) * sum(a * x + b * y + c for x, y in (piece[0], p, q)) / 6
        for (a, b, c), pieces in faces
        for piece in pieces
        for p, q in pairwise(piece[1:])
    )


@pytest.mark.parametrize("row", mostly_slow(ROWS, 12), ids=lambda row: row["name"])
def test_known_functions_are_found_and_are_what_the_checker_proves(row):
    name = row["name"]
    result = exactl1.envelope(known(name), check=False)
    assert [str(minimum.value) for minimum in result.local_minima] == row["local_minimum_values"]
    assert len(result.local_minima) == row["local_minima"]
    for found in result, exactl1.check(result.certificate):
        assert (len(found.faces), str(integral(found.faces))) == (row["faces"], row["integral"])
        assert (str(found.diameter), str(found.radius)) == (KNOWN[name]["diameter"], KNOWN[name]["radius"])
        assert (as_text(found.periphery), as_text(found.centers)) == (row["diametral"], CENTERS[name])


@pytest.mark.parametrize("row", mostly_slow(ROWS, 4), ids=lambda row: row["name"])
def test_the_periphery_alone(row):
    result = exactl1.periphery(known(row["name"]), check=False)
    assert as_text(result.periphery) == as_text(exactl1.check(result.certificate).periphery) == row["diametral"]
    assert result.unique_pair == (list(map(len, row["diametral"])) == [1, 1])


@pytest.mark.parametrize("seed", mostly_slow(range(24), 8))
def test_seeded_domains(seed):
    check_envelope_seed(seed)


@pytest.mark.slow
@pytest.mark.parametrize("domain", [generate("atoll", vertices=40), plate(40)], ids=["atoll", "plate"])
def test_wide_cells_give_the_same_function(domain):
    with wide_cells_at_once():
        result = exactl1.envelope(domain, at_most=0)
    assert '"gates"' in json.dumps(json.loads(result.certificate.text)["tiling"])
    check_swapped(result)


@pytest.mark.parametrize("share", ["1/2", "9/10"])
def test_any_ceiling_gives_the_same_answers(share, monkeypatch):
    """A low ceiling makes many exact parts, whose cover must cut them again as it finds witnesses."""
    row = next(row for row in ROWS if row["name"] == "small-423")
    monkeypatch.setattr(tiling, "_JUST_BELOW", mpq(share))
    assert as_text(exactl1.periphery(known(row["name"])).periphery) == row["diametral"]
    assert str(integral(exactl1.envelope(known(row["name"])).faces)) == row["integral"]


def test_a_slow_loop_is_announced_once(monkeypatch, caplog):
    monkeypatch.setattr(tiling, "_MANY_SLOW_PARTS", 2)
    exactl1.envelope(RING, check=False)
    assert not caplog.messages
    exactl1.envelope(generate("ring", vertices=12), check=False)
    assert [message.startswith("at least 2 parts") for message in caplog.messages] == [True]


def test_a_function_whose_cover_is_skipped_is_never_reported(monkeypatch):
    monkeypatch.setattr(tiling, "cover_parts", lambda *_: [Done()])
    for find in exactl1.envelope, exactl1.periphery:
        with pytest.raises(exactl1.InternalError, match="checker rejects"):
            find(RING)


def test_in_a_rectangle_the_opposite_corner_is_farthest():
    result = exactl1.envelope(exactl1.Domain(RECTANGLE))
    assert [face.function for face in result.faces] == [(-1, -1, 6), (-1, 1, 4), (1, -1, 2), (1, 1, 0)]
    assert result.faces[0].pieces == (((0, 0), (2, 0), (2, 1), (0, 1)),)
    assert result.local_minima == ((3, (((2, 1),),)),)
    assert (result.periphery, result.unique_pair) == (tuple((corner,) for corner in sorted(RECTANGLE)), False)
    assert (result.at_most, result.region) == (None, None)
    assert [result(p) for p in [(0, 0), (2, 1), ("1/3", 2), (3.5, 0.25)]] == [6, 3, Fraction(17, 3), Fraction(21, 4)]


@pytest.mark.parametrize(
    ("level", "region"),
    [
        ("2.999", []),
        (3, [[(2, 1)]]),
        (4, [[(1, 1), (2, 0), (3, 1), (2, 2)]]),
        (6, [RECTANGLE]),
        (-1, []),
    ],
)
def test_regions_of_a_rectangle(level, region):
    result = exactl1.envelope(exactl1.Domain(RECTANGLE), at_most=level)
    statement = exactl1.check(result.certificate)
    assert list(map(list, result.region)) == list(map(list, statement.region)) == region
    assert result.at_most == Fraction(level) == statement.at_most


def test_a_constant_function_has_one_minimum_and_a_face_for_each_triangle():
    triangles = exactl1.Domain([(0, 0), (2, 0), (2, 2), (0, 2)], [[(1, 0), (2, 1), (1, 2), (0, 1)]])
    result = exactl1.envelope(triangles)
    assert [face.function for face in result.faces] == [(0, 0, 4)] * 4
    assert result.local_minima == ((4, result.centers),)
    assert result.periphery == result.centers == exactl1.periphery(triangles).periphery


def test_interior_pairs_are_told_from_those_on_the_boundary():
    assert [exactl1.periphery(known(name)).on_boundary for name in ("two-rooms", "loopy-689")] == [False, True]


@pytest.mark.parametrize("method", ["cells", "corridors"])
def test_the_method_does_not_change_the_function(method):
    assert exactl1.envelope(RING, method=method).faces == exactl1.envelope(RING).faces


def test_a_result_can_be_pickled_and_called():
    result = exactl1.envelope(RING, at_most=6)
    assert result((0, 0)) == 8
    copy = pickle.loads(stored := pickle.dumps(result))
    assert b"ShapeIndex" not in stored
    assert (copy, copy((2, 1))) == (result, 5)


def test_bad_arguments_are_named():
    with pytest.raises(exactl1.InputError, match=r"at_most: .*'far'"):
        exactl1.envelope(RING, at_most="far")
    with pytest.raises(exactl1.InputError, match=r"\(2, 2\) is not in the domain"):
        exactl1.envelope(RING)((2, 2))


@pytest.fixture
def triangle(tmp_path, monkeypatch):
    """R is the distance to the farther of (2, 0) and (0, 2), which is 2 + |x - y|."""
    monkeypatch.chdir(tmp_path)
    Path("triangle.json").write_text(json.dumps({"outer": [(0, 0), (2, 0), (0, 2)], "holes": []}))


@pytest.mark.usefixtures("triangle")
def test_the_command_as_json(capsys):
    assert main(["envelope", "triangle.json", "--at-most", "2", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    diagonal = as_text([[(0, 0), (1, 1)]])
    assert answer["faces"] == [
        {"function": ["-1", "1", "2"], "pieces": as_text([[(0, 0), (1, 1), (0, 2)]])},
        {"function": ["1", "-1", "2"], "pieces": as_text([[(0, 0), (2, 0), (1, 1)]])},
    ]
    assert (answer["diameter"], answer["radius"], answer["centers"], answer["region"]) == ("4", "2", diagonal, diagonal)
    assert answer["local_minima"] == [{"value": "2", "pieces": diagonal}]
    assert answer["periphery"] == as_text([[(0, 2)], [(2, 0)]])
    assert main(["check", answer["certificate"], "--domain", "triangle.json"]) == 0
    assert answer["certificate"] == "triangle.envelope.cert.json"


@pytest.mark.usefixtures("triangle")
def test_the_command_for_people(capsys):
    assert main(["envelope", "triangle.json", "--at-most", "-3/2", "--no-save"]) == 0
    assert capsys.readouterr().out.splitlines()[-12:] == [
        "periphery     point    (0, 2)",
        "              point    (2, 0)",
        "unique_pair   yes",
        "on_boundary   yes",
        "faces         2 (--json lists them)",
        "local_minima  1 (read off the faces, not certified)",
        "              value 2",
        "                segment  (0, 0)",
        "                         (1, 1)",
        "at_most       -3/2 = -1.5",
        "region        empty",
        "checker       accepted",
    ]


@pytest.mark.usefixtures("triangle")
def test_all_farthest_pairs_from_the_command(capsys):
    assert main(["diameter", "triangle.json", "--all", "--json", "--no-save"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert list(answer) == ["diameter", "pair", "periphery", "unique_pair", "on_boundary"]
    assert list(answer.values())[2:] == [as_text([[(0, 2)], [(2, 0)]]), True, True]


@pytest.mark.usefixtures("triangle")
def test_a_bad_level_is_refused_before_any_work(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["envelope", "triangle.json", "--at-most", "1e"])
    assert "--at-most: '1e'" in capsys.readouterr().err


@pytest.mark.usefixtures("triangle")
def test_a_note_says_that_paths_may_pass_where_rings_touch(capsys):
    main(["envelope", "triangle.json", "--no-save"])
    assert not capsys.readouterr().err
    Path("touching.json").write_text(json.dumps({"outer": RECTANGLE, "holes": [[(1, 0), (2, 1), (1, 1)]]}))
    main(["envelope", "touching.json", "--no-save"])
    assert "rings touch at (1, 0): the eccentricity counts paths through there" in capsys.readouterr().err
