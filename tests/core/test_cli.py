import io
import json
import logging
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from exactl1 import api, progress
from exactl1.cli import terminal
from exactl1.cli.main import main
from exactl1.solvers import cells

RING = {"outer": [[-5, -5], [5, -5], [5, 5], [-5, 5]], "holes": [[[-4, -4], [4, -4], [4, 4], [-4, 4]]]}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command in a folder that holds ring.json; gives the exit code, the output and the messages."""
    monkeypatch.chdir(tmp_path)
    Path("ring.json").write_text(json.dumps(RING))
    return lambda line: (main(line.split()), *capsys.readouterr())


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


def test_plain_output_has_a_decimal_beside_each_fraction(run):
    assert run("distance ring.json -9/2,0.5 -5,-2/3")[1].splitlines() == [
        "distance  5/3 ~ 1.66666666667",
        "path      (-9/2, 1/2) = (-4.5, 0.5)",
        "          (-5, -2/3) ~ (-5, -0.666666666667)",
    ]


def test_queries_as_json(run):
    assert json.loads(run("distance ring.json -.5e1,-3 5,-3 --json")[1]) == {
        "distance": "12",
        "path": [["-5", "-3"], ["-4", "-4"], ["4", "-4"], ["5", "-3"]],
    }
    answer = json.loads(run("eccentricity --json ring.json -5,-5")[1])
    assert (answer["eccentricity"], answer["farthest"]) == ("20", ["5", "5"])


def test_standard_input_and_the_saving_flags(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(json.dumps(RING).encode())))
    assert run("solve -")[0] == run("center ring.json --no-save")[0] == run("diameter ring.json -o mine.json")[0] == 0
    assert sorted(os.listdir()) == ["mine.json", "ring.json", "stdin.solve.cert.json"]


def test_no_check_says_so(run, monkeypatch):
    monkeypatch.setattr(api, "verify", None)
    assert "not run" in run("solve ring.json --no-check")[1]


def test_check_goes_on_after_a_rejection(run):
    run("solve ring.json -o good.json")
    Path("bad.json").write_text(Path("good.json").read_text().replace('"radius":"17"', '"radius":"16"'))
    Path("junk.json").write_text("{")
    code, out, _ = run("check bad.json junk.json good.json")
    assert code == 1
    assert [line.split(":")[1].strip() for line in out.splitlines()[:3]] == ["REJECTED", "REJECTED", "ACCEPTED"]


def test_check_against_another_domain(run):
    run("solve ring.json -o good.json")
    Path("other.json").write_text(json.dumps({**RING, "holes": []}))
    code, out, _ = run("check good.json --domain other.json")
    assert (code, "ACCEPTED" in out, "another domain" in out) == (1, False, True)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve missing.json", "missing.json"),
        ("check missing.json", "cannot read missing.json"),
        ("validate bowtie.json", "crosses itself at (2, 2)"),
        ("distance ring.json 0,0 5,5", "the point (0, 0) is not in the domain"),
        ("solve ring.json -o nowhere/c.json", "there is no folder nowhere"),
        ("solve ring.json -o ring.json", "it is the input file"),
        ("solve ring.json -o .", "name a file"),
    ],
)
def test_bad_input_exits_2(run, line, message):
    Path("bowtie.json").write_text("[[[0, 0], [4, 4], [4, 0], [0, 4]]]")
    code, out, err = run(line)
    assert (code, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("line", ["", "distance ring.json 1 2", "distance ring.json 1,x 1,1", "solve ring.json --no-s"])
def test_bad_usage_exits_2(run, line):
    with pytest.raises(SystemExit) as end:
        run(line)
    assert end.value.code == 2


def test_methods_that_differ_exit_3(run, monkeypatch):
    assert run("solve ring.json --method all --no-save")[0] == 0
    true = cells.center
    monkeypatch.setattr(cells, "center", lambda atlas: true(atlas)._replace(radius=18))
    code, out, err = run("solve ring.json --method all")
    assert (code, out, os.listdir()) == (3, "", ["ring.json"])
    assert "the radius is 18 by cells, but 17 by pruned" in err


def test_an_interrupt_while_writing_keeps_the_old_file(run, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    Path("c.json").write_text("old")
    monkeypatch.setattr(os, "fsync", interrupt)
    assert run("solve ring.json -o c.json")[0] == 130
    assert (sorted(os.listdir()), Path("c.json").read_text()) == (["c.json", "ring.json"], "old")


def test_progress_shows_on_a_terminal_and_is_wiped(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "_QUIET_SECONDS", 0)
    for is_terminal in (False, True):
        monkeypatch.setattr(sys.stderr, "isatty", lambda answer=is_terminal: answer)
        with terminal.Terminal() as listener, progress.listening(listener):
            progress.status("working")
    assert capsys.readouterr().err == f"\r[0 s] working\r\r{'':13}\r"


def test_a_notice_without_a_listener_is_logged(caplog):
    progress.status("passing")
    progress.notice("100% of a row")
    assert caplog.record_tuples == [("exactl1", logging.WARNING, "100% of a row")]


@pytest.mark.parametrize("line", ["--help", "solve ring.json"])
def test_small_jobs_load_no_heavy_library(run, line):
    command = [sys.executable, "-X", "importtime", "-m", "exactl1", *line.split()]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {row.split("|")[-1].strip() for row in report.splitlines()}
    assert "gmpy2" in loaded
    assert not loaded & {"sympy", "networkx", "matplotlib", "numpy", "distributed"}


def test_binary64_rounds_points_as_it_does_the_file(run):
    Path("tenths.json").write_text("[[0.1, 0.1], [0.7, 0.1], [0.1, 0.7]]")
    answer = json.loads(run("distance tenths.json --binary64 0.1,0.1 0.7,0.1 --json")[1])
    assert Fraction(answer["distance"]) == Fraction(0.7) - Fraction(0.1)


def test_a_dash_never_becomes_a_file(run):
    assert run("solve ring.json -o -")[0] == 2
    assert json.loads(run("export ring.json -o -")[1])["type"] == "FeatureCollection"
    assert os.listdir() == ["ring.json"]
