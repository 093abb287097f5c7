"""Which failures make one finding, and what a finding holds."""

import json
from pathlib import Path

import pytest

import exactl1
from exactl1.domain.coerce import point
from exactl1.oracle import assert_agrees, stress
from exactl1.oracle.answer import to_answer
from exactl1.oracle.expected import correction, written
from exactl1.oracle.judge import compare
from exactl1.oracle.metrics import L1
from exactl1.oracle.problem import Problem
from exactl1.oracle.tolerance import Tolerance
from tests.oracle.helpers import lines, shell
from tests.oracle.programs import l1, straight_lines
from tests.oracle.test_judge import U


def ignoring_walls(problem):
    """One bug, which spoils two quantities."""
    return straight_lines(problem) | {"diameter": max(l1(p, q) for p in problem["outer"] for q in problem["outer"])}


@pytest.mark.parametrize("family", ["spiral", "maze", "slalom"])
def test_the_symptoms_of_one_bug_are_one_finding(family):
    [finding] = stress(ignoring_walls, cases=4, families=family, holes=0).findings
    assert {finding.label, *finding.joined} == {"diameter too small", "distance too small"}
    assert finding.domain.vertex_count <= 6 and len(finding.queries) == 1
    assert finding.explanation.count("WRONG") == 2


def test_a_failure_that_needs_a_larger_case_stays_apart():
    def two_bugs(problem):
        return {"diameter": 0} | ({"radius": None} if problem["holes"] else {})

    findings = stress(two_bugs, cases=1, families="atoll").findings
    assert [(each.label, each.joined, each.domain.vertex_count) for each in findings] == [
        ("diameter too small", (), 3),
        ("radius not finite", (), 6),
    ]


@pytest.fixture
def run(cli, monkeypatch):
    monkeypatch.setattr("exactl1.oracle.picture.can_draw", lambda: False)

    def run(answer, *flags):
        Path("answer").write_text(json.dumps(answer))
        return cli("stress", "--command", shell("echo >> starts; cat answer"), *flags)

    return run


def test_a_joined_finding_has_one_folder_and_its_replay_demands_all_its_quantities(run):
    flags = ["--cases", 2, "--out", "run"]
    code, out, _ = run({"diameter": 0, "radius": 0}, *flags)
    assert (code, "1 finding in 2 cases" in out) == (1, True)
    assert "wrong: diameter too small, radius too small (level 1, collinear 1)" in out
    [folder] = Path("run/findings").iterdir()
    joined = json.loads((folder / "finding.json").read_text())["joined"]
    assert joined == [{"kind": "wrong", "label": "radius too small", "case": 0}]
    _, again, notes = run({"diameter": 0, "radius": 0}, *flags)
    assert again.partition("cases: edition")[0] == out.partition("cases: edition")[0] and "shrinking" not in notes
    assert "radius missing" in run({"diameter": 2}, "--replay", folder)[1]
    assert run({"diameter": 2, "radius": 1}, "--replay", folder)[0] == 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_run_that_stops_early_and_does_not_shrink_can_be_completed(run, jobs):
    flags = ["--family", "comb", "--cases", 40, "--out", "run", "--jobs", jobs]
    code, out, _ = run({"diameter": 0}, *flags, "--fail-fast", "--no-shrink")
    assert (code, "1 finding in 1 case;" in out, "with 39 cases left" in out, "shrunk" in out) == (1, True, True, False)
    assert len(lines(Path("starts"))) == 2 or jobs > 1
    code, out, _ = run({"diameter": 0}, *flags)
    assert (code, "1 finding in 40 cases" in out, "shrunk to 3 vertices" in out) == (1, True, True)


def test_only_the_families_that_failed_are_listed(run):
    flags = ["--family", "tiny", "--family", "huge", "--cases", 2, "--no-shrink"]
    out = run({"diameter": 1}, *flags, "--bound", "lower")[1]
    assert "tiny" in out and "huge" not in out
    assert "timeout" not in run({"diameter": 0}, *flags, "--bound", "lower")[1]
    assert json.loads(Path("stress-1/summary.json").read_text())["families"].keys() == {"tiny", "huge"}


@pytest.mark.parametrize(
    ("wrong", "key", "right"),
    [
        ({"eccentricities": [{"from": (0, 0), "eccentricity": 1}]}, "eccentricities", {"eccentricity": "13"}),
        ({"center": (0, 0), "farthest": (1, 0)}, "eccentricities", {"from": ["0", "0"], "farthest": ["3", "10"]}),
        ({"distance": 21, "path": [(0, 10), (3, 10)]}, "distances", {"to": ["3", "10"], "distance": "21"}),
        ({"centers": [[(0, 0)]]}, "centers", [["3/2", "1"]]),
    ],
)
def test_the_expected_answer_has_the_quantity_that_was_wrong(wrong, key, right):
    domain = exactl1.Domain(U)
    verdicts = compare(domain, to_answer(wrong), Tolerance.of(0, 0)).wrong
    expected = written(correction(Problem(domain), L1, exactl1.solve(domain), verdicts))
    [entry] = expected[key]
    assert entry == right if key == "centers" else right.items() <= entry.items() and "path" in entry
    assert_agrees(domain, expected, rtol=0)


def test_a_query_that_is_echoed_in_fewer_digits_is_not_taken_for_another():
    domain = exactl1.Domain(U)
    problem = Problem(domain, ((point((0.1, 10)), point((3, 10))),))
    answer = to_answer({"distances": [{"from": ("0.1", 10), "to": (3, 10), "distance": 0}]})
    verdicts = compare(domain, answer, Tolerance.of("1e-9", 0), problem.queries).wrong
    [entry] = correction(problem, L1, None, verdicts)["distances"]
    assert entry["distance"] == 21 - problem.queries[0][0].x
