"""The set of all centers, from the library and from the command line."""

import json
import re
from pathlib import Path

import pytest

import exactl1
from exactl1.cli.main import main
from exactl1.oracle import generate
from exactl1.search import all_centers as search
from exactl1.search.steps import Done
from tests.search.center_invariants import check_center_seed, check_swapped
from tests.shapes import known

ROOT = Path(__file__).parents[2]
SETS = [json.loads(line) for line in (ROOT / "tests" / "data" / "centers.jsonl").read_text().splitlines()]
RECTANGLE = [(0, 0), (4, 0), (4, 2), (0, 2)]
SLANTED = [(2, 0), (5, 3), (3, 5), (0, 2)]


def as_text(pieces):
    return [[[str(x), str(y)] for x, y in piece] for piece in pieces]


@pytest.mark.parametrize("case", SETS, ids=lambda case: case["name"])
def test_known_sets_are_found_and_are_what_the_checker_proves(case):
    result = exactl1.centers(known(case["name"]), check=False)
    assert (str(result.radius), as_text(result.centers)) == (case["radius"], case["centers"])
    assert as_text(exactl1.check(result.certificate).centers) == case["centers"]


@pytest.mark.parametrize("seed", range(20))
def test_seeded_domains(seed):
    check_center_seed(seed)


def test_the_cover_ends_where_each_new_pivot_brings_a_new_crease():
    check_center_seed(1524)


def test_a_loop_with_many_parts():
    domain = generate("atoll", vertices=40)
    check_swapped(domain, exactl1.centers(domain))


@pytest.mark.parametrize(
    ("outer", "holes", "pieces", "components"),
    [
        (RECTANGLE, [], [[(2, 1)]], 1),
        (SLANTED, [], [[(2, 3), (3, 2)]], 1),
        # The middle of an inner edge is 5 from both far corners. Any step from there leads away from one of them.
        (
            [(0, 0), (4, 0), (4, 4), (0, 4)],
            [[(1, 1), (3, 1), (3, 3), (1, 3)]],
            [[(1, 2)], [(2, 1)], [(2, 3)], [(3, 2)]],
            4,
        ),
        # Four triangles that touch in a cycle: every point is a center.
        (
            [(0, 0), (2, 0), (2, 2), (0, 2)],
            [[(1, 0), (2, 1), (1, 2), (0, 1)]],
            [[(0, 0), (1, 0), (0, 1)], [(0, 1), (1, 2), (0, 2)], [(1, 0), (2, 0), (2, 1)], [(1, 2), (2, 1), (2, 2)]],
            1,
        ),
    ],
)
def test_sets_worked_out_by_hand(outer, holes, pieces, components):
    result = exactl1.centers(exactl1.Domain(outer, holes))
    assert list(map(list, result.centers)) == pieces
    assert (result.unique, result.components) == (outer is RECTANGLE, components)


@pytest.mark.parametrize("method", ["pruned", "cells", "corridors"])
def test_the_set_adds_to_the_plain_answer_and_changes_none_of_it(method):
    domain = known("small-102")
    plain, full = exactl1.solve(domain, method=method), exactl1.solve(domain, method=method, all_centers=True)
    assert all(getattr(full, name) == getattr(plain, name) for name in ("diameter", "pair", "radius", "center"))
    assert full.centers == exactl1.centers(domain).centers
    assert [json.loads(result.certificate.text)["version"] for result in (plain, full)] == [1, 2]
    assert not hasattr(plain, "centers")


def test_a_set_with_only_its_corners_tested_is_never_reported(monkeypatch):
    monkeypatch.setattr(search, "cover_parts", lambda *_: [Done()])
    with pytest.raises(exactl1.InternalError, match="checker rejects"):
        exactl1.centers(known("loopy-37"))


@pytest.fixture
def slanted(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("slanted.json").write_text(json.dumps({"outer": SLANTED, "holes": []}))


@pytest.mark.usefixtures("slanted")
@pytest.mark.parametrize("command", ["center", "solve"])
def test_the_command_prints_the_set_and_check_states_it(command, capsys):
    assert main([command, "slanted.json", "--all", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["centers"], answer["unique"], answer["components"]) == ([[["2", "3"], ["3", "2"]]], False, 1)
    assert len(answer["center"]) == 2
    assert main(["check", answer["certificate"]]) == 0
    assert re.search(r"segment.*\(2, 3\).*\(3, 2\)", capsys.readouterr().out)


@pytest.mark.usefixtures("slanted")
def test_the_set_for_people(capsys):
    assert main(["center", "slanted.json", "--all", "--no-save"]) == 0
    assert capsys.readouterr().out.splitlines()[3:] == [
        "centers     segment  (2, 3)",
        "                     (3, 2)",
        "unique      no",
        "components  1 (counted from the pieces, not certified)",
        "checker     accepted",
    ]
