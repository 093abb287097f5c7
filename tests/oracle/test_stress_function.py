"""Stress runs of Python functions."""

import sys
import textwrap
from fractions import Fraction

import pytest

import exactl1
from exactl1 import Domain, InputError
from exactl1.oracle import assert_agrees, stress
from tests.oracle import programs
from tests.oracle.helpers import is_running, lines

SQUARE = Domain([(0, 0), (2, 0), (2, 2), (0, 2)])


def box_diameter(problem):
    xs, ys = zip(*problem["outer"])
    return {"diameter": Fraction(max(xs) - min(xs) + max(ys) - min(ys)), "note": ""}


def test_a_correct_function_passes():
    report = stress(programs.rounded, cases=30, seed=2)
    assert (report.cases, report.failed, report.findings) == (30, 0, [])
    assert "judged: diameter, pair, radius, center, farthest, distances, eccentricities, path" in str(report)
    report.assert_passed()


def test_the_failure_prints_python_that_shows_the_fault():
    report = stress(box_diameter, cases=2, families="spiral")
    with pytest.raises(AssertionError) as failure:
        report.assert_passed()
    (finding,) = report.findings
    assert (finding.kind, finding.label, finding.families) == ("wrong", "diameter too small", {"spiral": 2})
    assert finding.domain.vertex_count <= 6
    assert str(failure.value).count("not judged: 'note'") == 1
    pasted = {"exactl1": exactl1}
    exec(textwrap.dedent("\n".join(str(failure.value).splitlines()[-2:])), pasted)
    assert (pasted["domain"], pasted["problem"]) == (finding.domain, finding.problem)
    with pytest.raises(AssertionError, match="too small"):
        assert_agrees(pasted["domain"], box_diameter(pasted["problem"]))


def endless(problem):
    while True:
        pass


@pytest.mark.parametrize(
    ("function", "timeout", "failure"),
    [
        (lambda problem: problem["rings"], None, ("crash", "KeyError in <lambda>")),
        (lambda problem: sys.exit(0), 600, ("crash", "SystemExit in <lambda>")),
        (lambda outer, holes: {}, 600, ("crash", "TypeError")),
        (lambda problem: None, 600, ("unreadable", "not an answer")),
        (lambda problem: {}, 600, ("unreadable", "nothing to judge")),
        (
            lambda problem: problem["queries"].clear() or {"diameter": 4, "distances": []},
            600,
            ("wrong", "distance missing"),
        ),
        (endless, 0.01, ("timeout", "no answer in time")),
    ],
)
def test_kinds_of_failure(function, timeout, failure):
    report = stress(function, domains=[SQUARE], timeout=timeout, shrink=False)
    assert [(finding.kind, finding.label) for finding in report.findings] == [failure]
    assert report.findings[0].domain == SQUARE


def test_a_key_that_is_sometimes_left_out_is_pointed_out_and_can_be_required():
    def shy(problem):
        return {"diameter": 0} if problem["holes"] else {"diameter": 0, "radius": 0}

    settings = {"cases": 4, "families": ["comb", "atoll"], "bound": "lower", "shrink": False}
    assert "only 2 of 4 answers have radius" in str(stress(shy, **settings))
    report = stress(shy, require="radius", **settings)
    assert [(finding.label, finding.families) for finding in report.findings] == [("radius missing", {"atoll": 2})]


def test_own_domains_come_first_and_are_rounded_to_doubles():
    given = []
    tenth = Domain([(0, 0), ("0.1", 0), (0, 1)])
    report = stress(lambda problem: given.append(problem) or {"radius": 0}, 1, domains=[tenth], bound="lower")
    assert (report.cases, report.failed) == (2, 0)
    assert given[0]["outer"] == [[0, 0], [0.1, 0], [0, 1]]


def test_a_report_is_no_truth_value():
    with pytest.raises(TypeError, match="assert_passed") as refusal:
        assert stress(box_diameter, domains=SQUARE)
    assert isinstance(refusal.value, InputError)


@pytest.mark.parametrize(
    "arguments",
    [
        {"cases": 0},
        {"cases": -1, "domains": [SQUARE] * 2},
        {"cases": [SQUARE]},
        {"domains": []},
        {"domains": "lake.json"},
        {"seed": None},
        {"timeout": 0},
        {"families": "none"},
    ],
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        stress(box_diameter, **arguments)


@pytest.mark.parametrize("form", ["line", "words", "path"])
def test_a_command_takes_the_place_of_the_function(tmp_path, form):
    script = tmp_path / "my program"
    script.write_text("""#!/bin/sh\necho $$ >> "$0.pids"\nwhile read line; do echo '{"diameter": 0}'; done\n""")
    script.chmod(0o755)
    command = {"line": f"sh '{script}'", "words": ["sh", script], "path": script}[form]
    [finding] = stress(command, cases=2, shrink=False).findings
    assert finding.label == "diameter too small"
    starts = tmp_path / "my program.pids"
    starts.unlink()
    stress(command, cases=5, bound="lower", persistent=True).assert_passed()
    [pid] = lines(starts)
    assert not is_running(pid)


def test_the_choice_of_cases_and_the_early_stop():
    def crashes_with_holes(problem):
        assert not problem["holes"]
        return {"diameter": 0}

    arguments = {"families": ["comb", "maze", "atoll"], "bound": "lower", "shrink": False}
    report = stress(crashes_with_holes, exclude_families="maze", fail_fast=True, edition=1, **arguments)
    assert (report.cases, report.failed, report.edition, list(report.families)) == (2, 1, 1, ["comb", "atoll"])
    assert "stopped at the first failure, with 98 cases left" in str(report)
