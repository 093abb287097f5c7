"""The whole loop on the programs of programs.py. They are called in this process, which saves a thousand starts."""

import json
from pathlib import Path

import pytest

import exactl1
from exactl1.oracle import assert_agrees, process
from tests.oracle import programs
from tests.oracle.helpers import PROGRAMS, python


@pytest.fixture(autouse=True)
def _without_processes(monkeypatch):
    def run(command, stdin, timeout):
        return process.Output(0, json.dumps(getattr(programs, command[-1])(json.loads(stdin))).encode(), b"")

    monkeypatch.setattr(process, "run", run)


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("vertex_pairs", "diameter too small"),
        ("half_diameter", "radius too small"),
        ("fixed_epsilon", "distance too small"),
    ],
)
def test_a_flaw_is_caught_and_shrunk(cli, name, label):
    assert cli("stress", "--command", python(PROGRAMS, name), "--cases", 21, "--out", "run")[0] == 1
    findings = json.loads(Path("run/summary.json").read_text())["findings"]
    assert label in [finding["label"] for finding in findings]
    for finding in findings:
        folder = Path("run", finding["folder"])
        domain, problem = exactl1.load(folder / "input.json"), json.loads((folder / "input.json").read_text())
        assert domain.vertex_count == finding["vertices"] <= 12
        assert len(problem["queries"]) <= 1
        assert all(abs(value) < 100 for ring in (domain.outer, *domain.holes) for p in ring for value in p)
        exactl1.check(folder / "input.cert.json", domain=domain)
        assert_agrees(domain, json.loads((folder / "expected.json").read_text()), rtol=0)
        assert json.loads((folder / "stdout.txt").read_text()) == json.loads(
            json.dumps(getattr(programs, name)(problem))
        )
        assert cli("compare", folder / "input.json", folder / "stdout.txt")[0] == 1
        assert cli("stress", "--command", python(PROGRAMS, name), "--replay", folder)[0] == 1
        assert cli("stress", "--command", python(PROGRAMS, "rounded"), "--replay", folder / "input.json")[0] == 0


def test_a_correct_program_that_rounds_has_no_finding(cli):
    code, out, _ = cli("stress", "--command", python(PROGRAMS, "rounded"), "--cases", 84, "--seed", 1)
    assert code == 0
    assert "no findings in 84 cases" in out
