"""The commands `solve`, `diameter` and `center`."""

import io
import json
import os
import sys

import pytest

from exactl1 import api
from exactl1.paper.methods import CellMethod
from tests.cli.samples import RING


@pytest.mark.parametrize(
    ("command", "keys"),
    [
        ("solve", ["diameter", "pair", "radius", "center", "farthest"]),
        ("diameter", ["diameter", "pair"]),
        ("center", ["radius", "center", "farthest"]),
    ],
)
def test_solving_saves_a_certificate_that_checks(run, command, keys):
    code, out, err = run(f"{command} ring.json --json")
    answer = json.loads(out)
    assert (code, err, list(answer)) == (0, "", [*keys, "certificate"])
    assert (answer.get("diameter", "20"), answer.get("radius", "17")) == ("20", "17")
    assert answer["certificate"] == f"ring.{command}.cert.json"
    code, out, _ = run(f"check {answer['certificate']} --domain ring.json")
    assert code == 0
    assert "ACCEPTED" in out


def test_standard_input_and_the_saving_flags(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(json.dumps(RING).encode())))
    assert run("solve -")[0] == run("center ring.json --no-save")[0] == run("diameter ring.json -o mine.json")[0] == 0
    assert sorted(os.listdir()) == ["mine.json", "ring.json", "stdin.solve.cert.json"]


def test_no_check_says_so(run, monkeypatch):
    monkeypatch.setattr(api, "verify_own", None)
    assert "not run" in run("solve ring.json --no-check")[1]


@pytest.mark.parametrize("command", ["diameter", "center", "solve"])
def test_the_papers_methods_report_their_work_in_json(run, command):
    def report(method):
        return json.loads(run(f"{command} ring.json --method {method} --json --no-save")[1])

    cells, corridors, both = (report(method)["work"] for method in ("cells", "corridors", "all"))
    assert list(cells) == ["cells", "pairs", "operations"] and min(*cells.values(), *corridors.values()) > 0
    assert both == {key: cells[key] + corridors[key] for key in cells}
    assert "work" not in report("pruned") and "work" not in run(f"{command} ring.json --method cells --no-save")[1]


def test_methods_that_differ_exit_3(run, monkeypatch):
    assert run("solve ring.json --method all --no-save")[0] == 0
    true = CellMethod.center
    monkeypatch.setattr(CellMethod, "center", lambda self: true(self)._replace(value=18))
    code, out, err = run("solve ring.json --method all")
    assert (code, out, os.listdir()) == (3, "", ["ring.json"])
    assert "the radius is 18 by cells, but 17 by pruned" in err
