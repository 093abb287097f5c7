"""What a program gets of a user's file."""

import json
import subprocess
from pathlib import Path

import pytest

from exactl1.formats.options import ReadOptions
from exactl1.oracle.own_cases import from_file
from exactl1.oracle.shrinking import shrink_problem
from tests.oracle.helpers import EXACTL1, lines, shell

RECORDS = shell("""cat >> given; echo '{"diameter": 0}'""")
QUERIES = '"queries":[[[0,-0.0],[4e0,0]]]'
ODD = (
    '{"name": "a}\\"", "holes":[[[0,0],[2,-3],[4,0],[2,3],[0,0]],[[-0.0,0],[-4,-1],[-4,1]]],'
    '"outer":[[-9,9],[9,9],[9,9],[9.0,-9],[-9,-9]],'
)


@pytest.fixture
def given(cli):
    def run(text, *flags, name="mine.json"):
        Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
        Path("given").unlink(missing_ok=True)
        code, _, err = cli("stress", name, "--command", RECORDS, "--bound", "lower", *flags)
        assert code == 0, err
        return lines(Path("given")), err

    return run


def test_a_native_file_is_handed_over_as_it_is_written(given):
    [line], notes = given(ODD + QUERIES + "}")
    assert line == ODD + QUERIES + "}"
    assert "a clockwise outer ring" in notes and "a repeated point" in notes and "added" not in notes


@pytest.mark.parametrize("queries", ['"queries": [ ]', '"other": {"queries": []}'])
def test_queries_are_added_if_it_has_none(given, queries):
    [line], notes = given(ODD + queries + "}")
    assert line.startswith(ODD) and "added queries to 1 polygon" in notes
    assert len(json.loads(line)["queries"]) == 8
    assert json.loads(line).get("other", {"queries": []}) == {"queries": []}


def test_each_object_becomes_one_line_whatever_the_encoding(given):
    text = '{"outer": [[0,0],\r\n[0.1,0],[0,1]], "queries": [[[0,0],[0.1,0]]]}\n' + ODD + QUERIES + "}\n"
    (first, second), notes = given(text.encode("utf-16"))
    assert first == '{"outer": [[0,0], [0.1,0],[0,1]], "queries": [[[0,0],[0.1,0]]], "holes": []}'
    assert second == ODD + QUERIES + "}"
    assert 'added "holes": [] to 1 polygon' in notes and "1 polygon will be judged in the nearest doubles" in notes


TWO = json.dumps({"type": "MultiPolygon", "coordinates": [[[[k, 0], [k + 1, 0], [k, 1], [k, 0]]] for k in (0, 5)]})
NONE = json.dumps({"type": "MultiPolygon", "coordinates": []})


@pytest.mark.parametrize(("text", "place"), [("[%s]", 0), (f"%s\n{TWO}", 0), (f"{TWO}\n%s\n{NONE}", 2)], ids=range(3))
def test_a_native_object_among_others_keeps_its_text(given, text, place):
    handed, _ = given(text % (ODD + QUERIES + "}"))
    assert [line == ODD + QUERIES + "}" for line in handed] == [k == place for k in range(len(handed))]


def test_queries_that_cannot_be_read_are_not_dropped_in_silence(given):
    assert "left out its queries" in given("// a comment\n" + ODD + QUERIES + "}")[1]


def test_queries_that_belong_to_no_one_polygon_are_refused(cli):
    Path("mine.json").write_text(TWO[:-1] + ', "queries": [[[0, 0], [1, 0]]]}')
    assert "can have 'queries'" in cli("stress", "mine.json", "--command", RECORDS)[2]


def test_a_program_that_reads_exactly_can_be_given_all_digits(given):
    [line], _ = given('{"outer": [[-0.0,0],[0,1],[0.1,0]], "queries": [[[0,0],[0.1,0]]]}', "--binary64")
    assert line.startswith(
        '{"outer": [[-0.0, 0], [0, 1], [0.1000000000000000055511151231257827021181583404541015625, 0]]'
    )


def test_a_pipe_is_read_once(tmp_path):
    command = [*EXACTL1, "stress", "/dev/stdin", "--command", RECORDS, "--bound", "lower"]
    subprocess.run(command, input=ODD + QUERIES + "}", text=True, cwd=tmp_path, capture_output=True, check=True)
    assert lines(tmp_path / "given") == [ODD + QUERIES + "}"]


@pytest.mark.parametrize(
    ("text", "flags", "outer", "changes"),
    [
        ("POLYGON ((-0 0, 3 0, 0 1, -0 0))", [], "[[-0.0, 0], [3, 0], [0, 1]]", []),
        ("POLYGON ((0 0, 0 1, 0 1, 3 0, 0 0))", [], "[[3, 0], [0, 1], [0, 0]]", ["turned rings", "dropped repeated"]),
        ('{"outer": [[0,0],[3,0],[0,1]], "queries": [], "queries": []}', [], "[[0, 0], [3, 0], [0, 1]]", []),
        ('{"outer": [["0", 0], ["7/2", 0], [0, 1]]}', [], "[[0, 0], [3.5, 0], [0, 1]]", []),
        (
            '{"outer": [[0,0],[3,0],[0,1]], "queries": [[[0,0],[3,0]]]}',
            ["--scale", 2],
            "[[0, 0], [6, 0], [0, 2]]",
            ["replaced"],
        ),
    ],
)
def test_each_change_to_another_file_is_noted(given, text, flags, outer, changes):
    [line], notes = given(text, *flags, name="mine.txt")
    assert line.startswith(f'{{"outer": {outer}')
    assert "wrote 1 polygon anew" in notes
    assert [word for word in ("turned rings", "dropped repeated", "replaced") if word in notes] == changes


def test_a_repaired_file_is_handed_over_repaired(given):
    [line], notes = given('{"outer": [[0,0],[4,0],[4,4],[0,4]], "holes": [[[2,1],[6,1],[6,2],[2,2]]]}', "--repair")
    assert (len(json.loads(line)["outer"]), json.loads(line)["holes"]) == (8, [])
    assert "repaired" in notes and "anew" in notes


def test_so_is_a_ring_that_keeps_all_its_points_in_the_repair(given):
    [line], _ = given('{"outer": [[0,0],[9,0],[9,9],[9,0],[9,9],[0,9]], "holes": []}', "--repair")
    assert len(json.loads(line)["outer"]) == 4


def test_validity_is_that_of_the_doubles(cli, given):
    """In decimals, 0.30000000000000001 is above 0.3. Both are one double."""
    box = '{"outer": [[0,0],[1,0],[1,0.3],[0,0.3]], "holes": [[[0.5,0.30000000000000001],[0.6,0.1],[0.4,0.1]]]}'
    assert len(given(box)[0]) == 1
    assert cli("validate", "mine.json")[0] != 0
    Path("mine.json").write_text(
        '{"outer": [[0,0],[1,0],[1,0.3],[1.00000000000000001,0.3],[1.00000000000000001,0.1],[2,1],[0,1]]}'
    )
    assert cli("validate", "mine.json")[0] == 0
    assert "polygon 1: with its coordinates rounded to doubles" in cli("stress", "mine.json", "--command", RECORDS)[2]


def test_files_in_which_rings_touch_are_left_out_on_request(cli, given):
    handed, notes = given(ODD + QUERIES + '}{"outer": [[0,0],[1,0],[0,1]]}', "--no-touching")
    assert len(handed) == 1 and "left out 1 of your own domains" in notes
    Path("mine.json").write_text(ODD + QUERIES + "}")
    assert "at least one case" in cli("stress", "mine.json", "--command", RECORDS, "--no-touching")[2]


def is_clockwise(ring):
    return sum(p[0] * q[1] - p[1] * q[0] for p, q in zip(ring, ring[1:] + ring[:1])) < 0


ODDITIES = {
    "minus zero": lambda text: "-0.0" in text,
    "clockwise": lambda text: is_clockwise(json.loads(text)["outer"]),
    "repeat": lambda text: any(
        ring[k - 1] == ring[k]
        for ring in [json.loads(text)["outer"], *json.loads(text)["holes"]]
        for k in range(len(ring))
    ),
}


@pytest.mark.parametrize("needed", ODDITIES)
def test_shrinking_keeps_the_oddity_that_the_failure_needs_and_no_other(tmp_path, needed):
    (tmp_path / "odd.json").write_text(ODD + QUERIES + "}")
    [case] = from_file(str(tmp_path / "odd.json"), ReadOptions())
    small = shrink_problem(case.problem(), lambda problem: ODDITIES[needed](problem.text()))
    assert [name for name, has in ODDITIES.items() if has(small.text())] == [needed]
    assert small.domain.vertex_count <= 7


def test_a_failure_that_needs_the_users_own_text_is_saved_and_replayed_with_it(cli):
    Path("mine.json").write_text(ODD + QUERIES + "}")
    command = ["stress", "--command", shell("""grep -qF 4e0 && exit 1; echo '{"diameter": 0}'"""), "--bound", "lower"]
    assert cli(*command, "mine.json", "--out", "run")[0] == 1
    [folder] = Path("run/findings").iterdir()
    assert lines(folder / "input.json") == [ODD + QUERIES + "}"]
    assert cli(*command, "--replay", folder)[0] == 1
