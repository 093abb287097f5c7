"""One run of a program: the four kinds of failure, and no process left behind."""

import json
import shlex
from pathlib import Path

import pytest

from exactl1 import Domain
from exactl1.domain.coerce import point
from exactl1.oracle.problem import Problem
from exactl1.oracle.program import Program
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.trial import Examiner
from tests.oracle.helpers import is_running, lines, shell, wait_until

TRIANGLE = Problem(Domain([(0, 0), (0, 1), (1, 0)]), ())
RIGHT = """echo '{"diameter": 2}'"""


def failures(script, timeout=60):
    examiner = Examiner(Program(tuple(shlex.split(shell(script))), timeout), Tolerance.of("1e-9", 0))
    return list(map(str, examiner.attempt(TRIANGLE).failures))


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        (RIGHT, []),
        (f"head -c 3000000 /dev/zero >&2; {RIGHT}", []),
        (f"head -c 3000000 /dev/zero | tr '\\0' ' '; {RIGHT}", []),
        ("""echo '{"diameter": 1, "radius": 2}'""", ["wrong: diameter too small", "wrong: radius too large"]),
        ("""echo '{"diameter": NaN}'""", ["wrong: diameter not finite"]),
        (f"{RIGHT}; exit 3", ["crash: exit status 3"]),
        ("kill -s TERM $$", ["crash: SIGTERM"]),
        ("echo Traceback >&2; echo 'KeyError: (1.5, 2)' >&2; exit 1", ["crash: exit status 1, KeyError"]),
        ("echo diameter 2", ["unreadable: not an answer"]),
        ("printf '\\377\\200\\1'", ["unreadable: not an answer"]),
        ("true", ["unreadable: not an answer"]),
        ("echo {}", ["unreadable: nothing to judge"]),
        ("yes", ["unreadable: too much output"]),
    ],
)
def test_kinds_of_failure(script, expected):
    assert failures(script) == expected


@pytest.mark.parametrize("script", ["sleep 600", "exec >&- 2>&-; sleep 600", f"{RIGHT}; sleep 600", "yes >&2"])
def test_timeouts(script):
    assert failures(script, 0.2) == ["timeout: no answer in time"]


@pytest.mark.parametrize(
    ("ending", "timeout", "expected"), [(RIGHT, 60, []), ("exit 1", 60, ["crash"]), ("wait", 2, ["timeout"])]
)
def test_children_end_with_the_program(tmp_path, ending, timeout, expected):
    pids = tmp_path / "pids"
    found = failures(f"trap '' TERM; sleep 600 & echo $! > {shlex.quote(str(pids))}; {ending}", timeout)
    assert [failure.partition(":")[0] for failure in found] == expected
    (child,) = lines(pids)
    wait_until(lambda: not is_running(child))


def test_the_program_gets_the_outer_ring_counter_clockwise(tmp_path):
    failures(f"cat > {shlex.quote(str(tmp_path / 'given'))}")
    assert lines(tmp_path / "given") == ['{"outer": [[1, 0], [0, 1], [0, 0]], "holes": [], "queries": []}']


@pytest.mark.skipif(not Path("/proc/self/environ").exists(), reason="needs Linux")
def test_a_child_that_leaves_the_process_group_ends_too(tmp_path):
    pids = shlex.quote(str(tmp_path / "pids"))
    child = shlex.quote(f"echo $$ > {pids}; exec sleep 600")
    assert failures(f"setsid sh -c {child} & until [ -s {pids} ]; do sleep 0.01; done; {RIGHT}") == []
    wait_until(lambda: not is_running(*lines(tmp_path / "pids")), 10)


@pytest.mark.parametrize(
    ("ends", "expected"),
    [
        ([((0, 0), (1, 0)), ((0, 1), (0, 0))], []),
        ([((0, 0), (1, 0))], ["wrong: distance missing"]),
        ([((0, 0), (1, 0))] * 2, ["wrong: distance missing"]),
        ([], ["wrong: distance missing"]),
    ],
)
def test_a_program_cannot_skip_a_query(ends, expected):
    answer = json.dumps({"diameter": 2, "distances": [{"from": p, "to": q, "distance": 1} for p, q in ends]})
    problem = Problem(TRIANGLE.domain, ((point((0, 0)), point((1, 0))), (point((0, 0)), point((0, 1)))))
    trial = Examiner(Program(("echo", answer), 60), Tolerance.of("1e-9", 0)).attempt(problem)
    assert list(map(str, trial.failures)) == expected


def test_a_replay_does_not_pass_by_silence(cli):
    Path("finding").mkdir()
    Path("finding/input.json").write_text(TRIANGLE.text())
    for label, code in [("diameter too small", 0), ("radius too small", 1)]:
        Path("finding/finding.json").write_text(json.dumps({"kind": "wrong", "label": label}))
        assert cli("stress", "--command", shell(RIGHT), "--replay", "finding")[0] == code
