"""What the picture of a finding shows. In the U, the tips are 21 apart, and the center is (3/2, 1)."""

from xml.etree import ElementTree

import pytest

import exactl1
from exactl1.oracle import picture, store
from exactl1.oracle.answer import to_answer
from exactl1.oracle.cases import OwnCase, PlannedCase
from exactl1.oracle.findings import FirstFailure, repeat
from exactl1.oracle.problem import Problem
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.trial import Examiner, NoAnswer, Reply
from tests.oracle.test_judge import U

PROBLEM = Problem(exactl1.Domain(U), ())
TIPS = [(0, 10), (3, 10)]


def evidence(answer):
    class Subject:
        def reply(self, problem, afresh):
            return Reply(NoAnswer.after(1) if answer is None else to_answer(answer))

    examiner = Examiner(Subject(), Tolerance.of(0, 0))
    return repeat(
        examiner, FirstFailure(examiner.attempt(PROBLEM).failures[0], PlannedCase(0, OwnCase(PROBLEM, None, 1)))
    )


@pytest.mark.parametrize(
    ("answer", "right", "wrong", "points"),
    [
        ({"diameter": 13, "pair": TIPS}, "diameter 21", "diameter too small, 13", TIPS),
        ({"center": (0, 0)}, "radius 10.5", "center too eccentric, 13", [(0, 0)]),
        ({"center": (50, 50)}, "radius 10.5", "center outside the domain", [(50, 50)]),
        ({"centers": [[(0, 0)]]}, "radius 10.5", "centers too many", [(0, 0)]),
        ({"distance": 21, "path": TIPS}, "distance 21", "path leaves the domain", TIPS),
        ({"eccentricities": [{"from": (0, 0), "eccentricity": None}]}, "eccentricity 13", "not finite", [(0, 0)]),
        (None, "diameter 21", "no answer in time", []),
    ],
)
def test_the_right_answer_stands_beside_the_wrong_one(monkeypatch, answer, right, wrong, points):
    monkeypatch.setattr(picture, "comparison", lambda domain, panels: panels)
    first, second = picture.draw(evidence(answer), exactl1.solve(PROBLEM.domain))
    assert first.title == f"right: {right}"
    assert second.title.endswith(wrong)
    assert list(second.points) == points


def test_a_finding_has_a_picture_where_matplotlib_is_installed(monkeypatch):
    pytest.importorskip("matplotlib")
    found = evidence({"center": ("1e900", 0)})
    assert ElementTree.fromstring(store.finding_files(found, [])["picture.svg"]).tag.endswith("svg")
    monkeypatch.setattr(store, "can_draw", lambda: False)
    assert "picture.svg" not in store.finding_files(found, [])
