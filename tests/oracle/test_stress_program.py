"""Stress runs with real processes: their folder, resuming, and killing."""

import json
import os
import shlex
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

import exactl1
from tests.oracle.helpers import PROGRAMS, contents, is_running, lines, python, shell, start, wait_until

FROZEN = Path(__file__).parent / "frozen" / "run"
FROZEN_RUN = ["stress", "--command", """echo '{"diameter": 0}'""", "--cases", 3, "--seed", 5]


def test_the_summary_lists_findings_by_family_and_replay_repeats_them(cli, monkeypatch):
    shutil.copy(PROGRAMS, "it's $mine.py")
    command = python("it's $mine.py", "straight_lines")
    code, out, _ = cli("stress", "--command", command, "--cases", 2, "--family", "spiral", "--out", "my run")
    assert code == 1
    assert out.splitlines()[1].split() == ["spiral", "2", "2", ".", ".", "."]
    assert "wrong: distance too small (spiral 2)" in out
    monkeypatch.setenv("PATH", os.defpath)  # exactl1 is not on it
    Path("argparse.py").write_text("raise SystemExit(0)")
    replay = shlex.split(out.partition("replay: ")[2].splitlines()[0])
    again = subprocess.run(replay, capture_output=True, text=True)
    assert again.returncode == 1
    assert "wrong: distance too small" in again.stdout


def test_own_files_are_cases_and_keep_their_queries(cli):
    u = [[0, 0], [3, 0], [3, 10], [2, 10], [2, 1], [1, 1], [1, 10], [0, 10]]
    Path("box.wkt").write_text("POLYGON ((0 0, 3 0, 3 1, 0 1, 0 0))")
    Path("u.json").write_text(json.dumps({"outer": u, "queries": [[[0, 0], [3, 0]]]}))
    run = ["stress", "--command", python(PROGRAMS, "straight_lines"), "box.wkt", "u.json"]
    code, out, _ = cli(*run, "--out", "easy")
    assert (code, "no findings in 2 cases" in out) == (0, True)
    Path("u.json").write_text(json.dumps({"outer": u, "queries": [[[0, 10], [3, 10]]]}))
    assert "holds a run with the own_cases" in cli(*run, "--out", "easy")[2]
    code, out, _ = cli(*run)
    assert (code, "case 1 ('u.json', polygon 1) shrunk to" in out) == (1, True)
    Path("box.wkt").write_text("POLYGON ((0 0, 3 1, 3 0, 0 1, 0 0))")
    assert "box.wkt, polygon 1: " in cli(*run)[2]


def test_no_kind_of_failure_stops_the_run(cli):
    script = """echo >> count; case $(($(wc -l < count))) in 1) sleep 600;; 2) exit 1;; 3) echo no;;
                *) echo '{"radius": 0}';; esac"""
    assert cli("stress", "--command", shell(script), "--cases", 4, "--timeout", 2)[0] == 1
    findings = json.loads(Path("stress-1/summary.json").read_text())["findings"]
    assert [(f["kind"], f["reproduced"]) for f in findings] == [
        ("timeout", False),
        ("crash", False),
        ("unreadable", False),
        ("wrong", True),
    ]


def test_the_command_is_run_without_a_shell(cli):
    assert cli("stress", "--command", "echo $HOME > made; exit", "--cases", 1)[0] == 1
    assert not Path("made").exists()
    assert lines(next(Path("stress-1").rglob("stdout.txt"))) == ["$HOME > made; exit"]


@pytest.mark.parametrize(("jobs", "how"), [(1, signal.SIGKILL), (2, signal.SIGKILL), (2, signal.SIGINT)])
def test_a_killed_run_leaves_no_process_and_resumes_to_the_same_results(cli, tmp_path, jobs, how):
    script = """echo >> starts
        if [ -e hang ] && [ $(wc -l < starts) -gt 5 ]; then echo $$ $PPID >> pids; exec sleep 600; fi
        case $(cat) in *'"holes": []'*) exit 1;; esac; echo '{"diameter": 0}'"""
    run = ["stress", "--command", shell(script), "--cases", 10, "--timeout", 600, "--vertices", 8]
    Path("hang").touch()
    with start(*run, "--jobs", jobs) as victim:
        try:
            wait_until(lambda: len(lines(tmp_path / "pids")) == jobs and lines(tmp_path / "stress-1/results.jsonl"))
            assert "another stress run" in cli(*run)[2]
        finally:
            victim.send_signal(how)
    wait_until(lambda: not any(map(is_running, Path("pids").read_text().split())))
    Path("hang").unlink()
    with Path("stress-1/results.jsonl").open("a") as results:
        results.write('{"case": 9, "fam')
    code, _, err = cli(*run, "--jobs", jobs)
    assert code == 1
    assert "of 10 cases are already in stress-1" in err
    assert cli(*run)[0] == 1
    assert contents(Path("stress-1")) == contents(Path("stress-2"))


def test_version_1_can_be_resumed(cli):
    shutil.copytree(FROZEN, "old")
    first_families = json.loads((FROZEN / "run.json").read_text())["families"]
    cli(*FROZEN_RUN, *(f"--family={name}" for name in first_families), "--edition", 1, "--out", "new")
    release = f'  "exactl1_version": "{exactl1.__version__}",\n'
    for name in ("run.json", "results.jsonl", "summary.json"):
        assert (
            Path("new", name).read_text().replace(release, "").replace(',\n  "edition": 1', "")
            == (FROZEN / name).read_text()
        )
    assert contents(Path("new")).keys() >= contents(FROZEN).keys()
    code, _, err = cli(*FROZEN_RUN, "--cases", 5, "--out", "old")
    assert code == 1
    assert "3 of 5 cases are already" in err
    assert "shrinking" not in err
    assert len(lines(Path("old/results.jsonl"))) == 5
    assert Path("old/run.json").read_text() == (FROZEN / "run.json").read_text()


@pytest.mark.parametrize(
    ("file", "text", "flags", "message"),
    [
        ("note", "", ["--seed", 6], "holds a run with the seed 5, not 6"),
        ("note", "", ["--command", "true"], "holds a run with the command"),
        ("run.json", '{"format": "exactl1-stress", "version": 2}', [], "the version 2, not 1"),
        ("run.json", "[", [], "run.json is damaged"),
        ("results.jsonl", "{}\n", [], "line 1 is damaged"),
    ],
)
def test_another_or_a_damaged_run_is_left_alone(cli, file, text, flags, message):
    shutil.copytree(FROZEN, "old")
    Path("old", file).write_text(text)
    before = contents(Path("old"))
    code, _, err = cli(*FROZEN_RUN, *flags, "--out", "old")
    assert code == 2
    assert message in err
    assert contents(Path("old")) == before


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--command", "./absent"], "cannot start './absent'"),
        (["--command", "./results.jsonl", "--jobs", 2], "cannot start './results.jsonl'"),
        (["--command", " "], "empty"),
        (["--command", "echo 'open"], "no closing quotation"),
        (["--timeout", "nan"], "--timeout: the time must be"),
        (["--jobs", 0], "not a whole number"),
        (["--family", "ring", "--holes", 0], "holes must be 1"),
        (["--scheduler", ""], "address is empty"),
        (["--out", "results.jsonl"], "cannot use results.jsonl"),
        (["--out", "."], "is no stress run"),
        (["--replay", "results.jsonl"], "query point (5, 5) is not in the domain"),
    ],
)
def test_bad_arguments(cli, flags, message):
    Path("results.jsonl").write_text('{"outer": [[0, 0], [1, 0], [0, 1]], "queries": [[[0, 0], [5, 5]]]}')
    Path("results.jsonl").chmod(0o755)
    code, _, err = cli("stress", "--command", "true", *flags)
    assert code == 2
    assert message in err


def test_a_mistyped_command_does_not_claim_the_folder(cli):
    assert cli("stress", "--command", "./absent", "--out", "run")[0] == 2
    assert cli("stress", "--command", "true", "--cases", 1, "--out", "run")[0] == 1
