"""What the picture of a finding shows. In the U, the tips are 21 apart, and the center is (3/2, 1)."""

from xml.etree import ElementTree

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.domain.coerce import point
from exactl1.export.comparison import scenes_of
from exactl1.export.frame import READABLE_LIMITS, Frame
from exactl1.export.scene import Decorations
from exactl1.oracle import picture, store
from exactl1.oracle.answer import to_answer
from exactl1.oracle.cases import OwnCase, PlannedCase
from exactl1.oracle.findings import Evidence, FirstFailure
from exactl1.oracle.metrics import L1
from exactl1.oracle.problem import Problem
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.trial import Examiner, NoAnswer, Reply
from tests.export.pictures import colours
from tests.oracle.test_judge import U

PROBLEM = Problem(exactl1.Domain(U), ())
TIPS = [(0, 10), (3, 10)]


def evidence(answer, problem=PROBLEM):
    class Subject:
        def reply(self, problem, afresh):
            return Reply(NoAnswer.after(1) if answer is None else to_answer(answer))

    trial = Examiner(Subject(), Tolerance.of(0, 0)).attempt(problem)
    first = FirstFailure(trial.failures[0], PlannedCase(0, OwnCase(problem, None, 1)))
    return Evidence((first,), problem, trial, is_shrunk=False)


@pytest.mark.parametrize(
    ("answer", "right", "wrong", "points"),
    [
        ({"diameter": 13, "pair": TIPS}, "diameter 21", "diameter too small, 13", TIPS),
        ({"center": (0, 0)}, "radius 10.5", "center too eccentric, 13", [(0, 0)]),
        ({"center": (50, 50)}, "radius 10.5", "center outside the domain", [(50, 50)]),
        ({"centers": [[(0, 0)]]}, "the centers", "centers too many", [(0, 0)]),
        ({"distance": 21, "path": TIPS}, "distance 21", "path leaves the domain", TIPS),
        ({"eccentricities": [{"from": (0, 0), "eccentricity": None}]}, "eccentricity 13", "not finite", [(0, 0)]),
        (None, "diameter 21", "no answer in time", []),
    ],
)
def test_the_right_answer_stands_beside_the_wrong_one(answer, right, wrong, points):
    first, second = picture.panels_of(evidence(answer), L1, exactl1.solve(PROBLEM.domain))
    assert first.title == f"right: {right}"
    assert second.title.endswith(wrong)
    assert list(second.points) == points


def test_a_finding_has_a_page_and_a_picture_where_matplotlib_is_installed(monkeypatch):
    pytest.importorskip("matplotlib")
    found = evidence({"center": ("1e900", 0)})
    assert ElementTree.fromstring(store.finding_files(found, L1, [])["picture.svg"]).tag.endswith("svg")
    monkeypatch.setattr(picture, "can_draw", lambda: False)
    files = store.finding_files(found, L1, [])
    assert "picture.svg" not in files
    assert all(text in files["picture.html"] for text in ("answer: center outside the domain", "<h2>Theorem</h2>"))


def test_a_value_is_shown_with_the_digits_that_tell_it_from_the_right_one():
    _, wrong = picture.panels_of(evidence({"diameter": "21.00000000000001"}), L1, exactl1.solve(PROBLEM.domain))
    assert wrong.title.endswith("too large, 21.00000000000001")


def scenes(problem):
    answer = {"distances": [{"from": p, "to": q, "distance": 0} for p, q in problem.queries]}
    panels = picture.panels_of(evidence(answer, problem), L1, exactl1.solve(problem.domain))
    return scenes_of(problem.domain, panels, picture.close_up(problem.domain, panels))


@pytest.mark.parametrize("bits", [12, 50, 300])
def test_a_sliver_is_seen_in_a_close_up(bits):
    """The wall is slanted, so no stretch of an axis would show it."""
    pytest.importorskip("matplotlib")
    from exactl1.export.figure import new_figure

    gap = mpq(1, 2**bits)
    domain = exactl1.Domain([(-9, -9), (9, -9), (9, 9), (-9, 9)], [[(-5, -5), (5, 5), (-gap, gap)]])
    *_, close_up = found = scenes(Problem(domain, ((point((-3, 3)), point((3, -3))),)))
    assert len(found) == 3
    figure = new_figure([close_up], Decorations())
    frame = Frame(domain, READABLE_LIMITS, close_up.view)
    in_the_wall, *beside = colours(figure, frame.to_floats([(-gap / 2, gap / 2), (gap, -gap), (-2 * gap, 2 * gap)]))
    assert in_the_wall == (255, 255, 255) and (255, 255, 255) not in beside


def test_a_flat_domain_is_stretched_and_a_plain_one_has_no_close_up():
    query = (point((0, 0)), point((3, 0)))
    assert len(scenes(Problem(PROBLEM.domain, (query,)))) == 2
    flat = exactl1.Domain([(x, mpq(y, 10**12)) for x, y in U])
    frame = Frame(flat, READABLE_LIMITS, scenes(Problem(flat, (query,)))[0].view)
    assert [frame.label(frame.x), frame.label(frame.y)] == ["x", "y / $10^{-11}$"]
    assert frame.transform(flat.outer[2]) == (3, 1)
