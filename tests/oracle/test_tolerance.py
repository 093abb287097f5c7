"""Heuristics and approximations, judged from one side. In the U, the diameter is 21 and the radius 21/2."""

import pytest

from exactl1 import Domain, InputError
from exactl1.oracle import assert_agrees
from tests.oracle.test_judge import U, distance

TIPS, NEAR_TIPS = [(0, 10), (3, 10)], [(1, 10), (2, 10)]  # 21 and 19 apart
LOW = (1.5, 0)  # its eccentricity is 23/2


@pytest.mark.parametrize(
    ("answer", "bound", "ratio", "fault"),
    [
        ({"diameter": 1}, "lower", None, None),
        ({"diameter": 21.00000000001}, "lower", None, None),
        ({"diameter": 21.001}, "lower", None, "too large"),
        ({"diameter": 1000}, "upper", None, None),
        ({"diameter": 20.999}, "upper", 2, "too small"),
        ({"diameter": 10.5}, "lower", 2, None),
        ({"diameter": 10.499}, "lower", 2, "too small"),
        ({"radius": 21}, "upper", 2, None),
        ({"radius": 21.001}, "upper", 2, "too large"),
        ({"radius": float("inf")}, "upper", None, "not finite"),
        (distance([0.5, 2], [2.5, 2], 2), "lower", None, None),
        (distance([0.5, 2], [2.5, 2], 2), "upper", None, "too small"),
        (distance([1, 1], [1, 1], 1), "upper", 100, "too large"),
        ({"eccentricities": [{"from": LOW, "eccentricity": 11}]}, "upper", None, "too small"),
        ({"diameter": 19, "pair": NEAR_TIPS}, "lower", None, None),
        ({"diameter": 19, "pair": TIPS}, "lower", None, None),
        ({"diameter": 20, "pair": NEAR_TIPS}, "lower", 2, "too close"),
        ({"diameter": 22, "pair": NEAR_TIPS}, "upper", "21/19", None),
        ({"pair": NEAR_TIPS}, "lower", "1.1", "too close"),
        ({"radius": 11.5, "center": LOW}, "upper", None, None),
        ({"radius": 11, "center": LOW}, "upper", None, "too eccentric"),
        ({"radius": 10, "center": LOW}, "lower", None, None),
        ({"center": LOW}, "upper", "1.09", "too eccentric"),
        ({"center": (1.5, 5)}, "upper", None, "outside the domain"),
    ],
)
def test_bounds(answer, bound, ratio, fault):
    if fault is None:
        assert_agrees(Domain(U), answer, bound=bound, ratio=ratio)
    else:
        with pytest.raises(AssertionError, match=f"in 1 of .*\n.*: {fault}"):
            assert_agrees(Domain(U), answer, bound=bound, ratio=ratio)


@pytest.mark.parametrize(
    ("bound", "ratio", "message"),
    [(None, 2, "needs a bound"), ("lower", 0.5, "at least 1"), ("both", None, "'lower' or 'upper'")],
)
def test_bad_bounds(bound, ratio, message):
    with pytest.raises(InputError, match=message):
        assert_agrees(Domain(U), {"diameter": 21}, bound=bound, ratio=ratio)


@pytest.mark.parametrize("tolerance", [{"rtol": "0.1"}, {"rtol": 100}, {"atol": 100}])
@pytest.mark.parametrize(
    "answer", [{"center": (2, 2)}, {"center": (2, 1.02)}, {"pair": [(2, 2), (0, 0)]}, distance((2, 2), (0, 0), 4)]
)
def test_no_tolerance_admits_a_point_deep_inside_a_hole(answer, tolerance):
    frame = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
    with pytest.raises(AssertionError, match="outside the domain"):
        assert_agrees(frame, answer, **tolerance)
