"""Programs that stay running. Their first line is a warm-up, so case 0 is their second."""

import json
from pathlib import Path

import pytest

from exactl1.oracle import process
from tests.oracle.helpers import is_running, lines, shell, wait_until

ANSWER = """echo '{"diameter": 0}'"""


@pytest.fixture
def run(cli, monkeypatch):
    monkeypatch.setattr("exactl1.oracle.picture.can_draw", lambda: False)

    def run(on_line, *flags, start=":"):
        script = f"echo $$ >> pids; {start}; n=0; while read line; do n=$((n + 1)); {on_line}; done"
        settings = ["--bound", "lower", "--family", "comb", "--vertices", 8, "--cases", 6, "--out", "run"]
        outcome = cli("stress", "--command", shell(script), "--persistent", *settings, *flags)
        wait_until(lambda: not any(map(is_running, lines(Path("pids")))))
        return outcome

    return run


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_worker_starts_the_program_once(run, jobs):
    code, _, err = run(f"echo; echo log >&2; {ANSWER}", "--jobs", jobs)
    assert code == 0
    assert len(lines(Path("pids"))) <= jobs
    assert "ran 6 cases in" in err


def test_the_start_does_not_count_against_a_case(run):
    assert run(ANSWER, "--timeout", 1, start="sleep 1.2")[0] == 0


@pytest.mark.parametrize(
    ("mishap", "label"),
    [
        ("exit 3", "exit status 3"),
        ("exit 0", "it ended instead of answering the next line"),
        ("sleep 600", "no answer in time"),
        ("printf '{}'; sleep 600", "no answer in time"),
        ("""printf '{"diameter": 0}\\n{}\\n'; continue""", "not an answer"),
        ("yes | tr -d '\\n'", "too much output"),
    ],
)
def test_a_mishap_costs_one_case_and_the_program_is_started_again(run, mishap, label):
    timeout = 1 if "sleep" in mishap else 600
    assert run(f"if [ $n = 6 ]; then {mishap}; fi; {ANSWER}", "--timeout", timeout)[0] == 1
    failures = [
        [failure["label"] for failure in json.loads(line)["failures"]] for line in lines(Path("run/results.jsonl"))
    ]
    assert failures == [[], [], [], [], [label], []]
    (finding,) = json.loads(Path("run/summary.json").read_text())["findings"]
    assert not finding["reproduced"]


@pytest.mark.parametrize(("start", "cause"), [("echo ready", "not one JSON object"), ("exit 4", "exit status 4")])
def test_a_program_that_does_not_speak_in_lines_is_refused(run, start, cause):
    code, _, err = run(ANSWER, start=start)
    assert code == 2
    assert "did not answer its first line" in err
    assert cause in err


def test_a_long_question_neither_blocks_nor_is_cut():
    line = "x" * 2**20 + "\n"
    for command, timeout, stdout in [(["cat"], 600, line.encode()), (["sleep", "600"], 0.1, b"")]:
        session = process.Session(command)
        try:
            assert session.ask(line, timeout) == (None, stdout, b"")
        finally:
            session.close()
