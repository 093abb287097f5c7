"""The paths of an answer: their ends, their length, and that they stay in the domain."""

import random
from fractions import Fraction

import pytest
from gmpy2 import mpq

from exactl1 import Domain, InputError, Point
from exactl1.oracle import assert_agrees, generate
from exactl1.oracle.paths import stray_segment
from tests.brute import Brute
from tests.oracle.test_judge import U, thin_wall


def with_path(path, distance=4, source=(0.5, 2), target=(2.5, 2)):
    return {"distances": [{"from": source, "to": target, "distance": distance, "path": path}]}


@pytest.mark.parametrize(
    "path",
    [
        [(0.5, 2), (1, 1), (2, 1), (2.5, 2)],
        [(0.5, 2), (0.5, 1), (0.5, 1), (2.5, 1), (2.5, 2)],
        [(0.5, 2), (0.5, 1 + 1e-12), (2.5, 1 + 1e-12), (2.5, 2)],
        None,
    ],
)
def test_any_shortest_path_passes(path):
    assert_agrees(Domain(U), with_path(path))


@pytest.mark.parametrize(
    ("path", "fault"),
    [
        ([(2.5, 2), (2, 1), (1, 1), (0.5, 2)], r"has a wrong end\s+it starts at \(2.5, 2\)"),
        ([(0.5, 2), (1, 1), (2, 1), (3, 1.5)], r"has a wrong end\s+it ends at \(3, 1.5\)"),
        ([], "has a wrong end"),
        ([(0.5, 2), (1, 1), (2.5, 2)], r"leaves the domain\s+between \(1, 1\) and \(2.5, 2\)"),
        ([(0.5, 2), (1, 0), (2, 0), (2.5, 2)], "has another length: its length is 6, the answer says 4"),
        ([(0.5, 2), (1, float("nan")), (2.5, 2)], "not finite"),
    ],
)
@pytest.mark.parametrize("rtol", ["1e-9", "0.2"])
def test_a_wrong_path_fails_beside_the_right_distance(path, fault, rtol):
    with pytest.raises(AssertionError, match=rf"in 1 of 2.*\nWRONG  distances\[0\].path.*: {fault}"):
        assert_agrees(Domain(U), with_path(path), rtol=rtol)


def test_a_path_must_be_a_list_of_points():
    with pytest.raises(InputError, match=r"distances\[0\].path in the answer: expected a point"):
        assert_agrees(Domain(U), with_path([0, 1]))


@pytest.mark.parametrize("corner", [[], [(1, 5)], [(1 - Fraction(1, 10**13), 5)] * 3])
def test_the_tolerance_opens_no_wall(corner):
    """The wall is far thinner than the tolerance. With a lower bound, the distance itself is no objection."""
    answer = with_path([(0, 5), *corner, (1, 5)], 1, (0, 5), (1, 5))
    with pytest.raises(AssertionError, match="leaves the domain"):
        assert_agrees(thin_wall(Fraction(1, 10**12)), answer, bound="lower")


def test_rounded_corners_on_a_slanted_edge_pass_only_with_a_tolerance():
    triangle = Domain([(0, 0), (3, 0), (3, 1)])
    answer = with_path([(0, 0), (1, "0.333333333334"), (3, 1)], 4, (0, 0), (3, 1))
    assert_agrees(triangle, answer)
    with pytest.raises(AssertionError, match="leaves the domain"):
        assert_agrees(triangle, answer, rtol=0)


@pytest.mark.parametrize("family", ["level", "collinear", "touching", "pinched", "sheared", "comb"])
def test_without_a_margin_it_is_visibility(family):
    domain, rng = generate(family, seed=3, vertices=16), random.Random(family)
    brute = Brute(domain.outer, domain.holes)
    vertices = [p for ring in (domain.outer, *domain.holes) for p in ring]
    middles = [Point((p.x + q.x) / 2, (p.y + q.y) / 2) for p, q in zip(vertices, rng.sample(vertices, len(vertices)))]
    points = vertices + [p for p in middles if brute.contains(p)]
    seen = set()
    for _ in range(150):
        a, b, c = rng.choices(points, k=3)
        seen.add(inside := brute.sees(a, b))
        assert (stray_segment(domain, [a, b], mpq(0)) is None) == inside
        assert (stray_segment(domain, [a, b, c], mpq(0)) is None) == (inside and brute.sees(b, c))
    assert seen == {True, False}
