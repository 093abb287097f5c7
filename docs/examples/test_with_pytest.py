"""Testing a function against exact answers. Run it with `pytest docs/examples/test_with_pytest.py`.

`straight_line` ignores the walls. That makes it a lower bound on each distance, and not the distance.
"""

import pytest

import exactl1
from exactl1.oracle import assert_agrees, stress


def straight_line(problem):
    return {
        "distances": [
            {"from": p, "to": q, "distance": abs(p[0] - q[0]) + abs(p[1] - q[1])} for p, q in problem["queries"]
        ]
    }


def test_it_is_a_lower_bound():
    stress(straight_line, cases=30, bound="lower").assert_passed()


def test_it_is_exact_in_my_own_room():
    room = exactl1.Domain([(0, 0), (6, 0), (6, 4), (2, 5), (0, 3)])
    stress(straight_line, domains=[room]).assert_passed()


@pytest.mark.xfail(raises=AssertionError, strict=True, reason="pytest --runxfail shows the shrunk domain")
def test_it_is_exact_everywhere():
    stress(straight_line, cases=10).assert_passed()


@pytest.mark.xfail(raises=AssertionError, strict=True, reason="the way round the notch is longer")
def test_a_finding_pasted_from_that_failure():
    domain = exactl1.Domain([[2, 0], [1, 2], [0, 0], [1, 1]], [])
    problem = {"outer": [[2, 0], [1, 2], [0, 0], [1, 1]], "holes": [], "queries": [[[2, 0], [0, 0]]]}
    assert_agrees(domain, straight_line(problem))
