"""The Euclidean metric. In the U, the tips are 1 + 2·sqrt(82) apart."""

import json
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from itertools import combinations, pairwise
from pathlib import Path
from random import Random

import pytest

import exactl1
from exactl1.domain.coerce import point as exact_point
from exactl1.oracle import assert_agrees, generate
from exactl1.oracle.euclidean import shortest_route
from tests.brute import Brute, point
from tests.oracle.helpers import PROGRAMS, python
from tests.oracle.test_judge import U

DOMAIN = exactl1.Domain(U)
TIPS = {"from": (0, 10), "to": (3, 10)}
ROUND_THE_WALL = [(0, 10), (1, 1), (2, 1), (3, 10)]
PRECISE = Context(prec=120)
DISTANCE = PRECISE.add(1, PRECISE.sqrt(328))


def length(p, q):
    square = Fraction((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2)
    return (Decimal(square.numerator) / square.denominator).sqrt()


def floyd_warshall(brute, points):
    far = Decimal("Infinity")
    table = {p: {q: length(p, q) if brute.sees(p, q) else far for q in points} for p in points}
    for via in points:
        for p in points:
            table[p] = {q: min(table[p][q], table[p][via] + table[via][q]) for q in points}
    return table


@pytest.mark.parametrize(
    "family", ["touching", "pinched", "contacts", "grazes", "level", "collinear", "blocks", "wrong-signs", "clutter"]
)
@pytest.mark.parametrize("seed", range(2))
def test_all_pairs_agree_with_brute_force(family, seed):
    domain = generate(family, seed=seed, vertices=14)
    brute, rng = Brute(domain.outer, domain.holes), Random(seed)
    means = [tuple(Fraction(a + b, 2) for a, b in zip(*rng.sample(brute.vertices, 2))) for _ in range(8)]
    points = list(dict.fromkeys([*brute.vertices, *filter(brute.contains, means)]))
    with localcontext(prec=60):
        table = floyd_warshall(brute, points)
        for p, q in combinations(points, 2):
            corners, (lower, upper) = shortest_route(domain, exact_point(p), exact_point(q), 80)
            slack = Fraction(table[p][q]) / 10**55
            assert lower - slack <= Fraction(table[p][q]) <= upper + slack
            assert upper - lower <= lower / 2**79
            assert (corners[0], corners[-1]) == (p, q)
            assert all(brute.sees(*step) for step in pairwise(map(point, corners)))


def passes(entry, domain=DOMAIN, **demands):
    try:
        assert_agrees(domain, {"distances": [entry]}, metric="euclidean", **demands)
    except AssertionError:
        return False
    return True


@pytest.mark.parametrize("side", [1, -1])
def test_a_value_a_hair_from_the_limit_is_decided(side):
    limit = Fraction(DISTANCE) * (1 + side * Fraction(1, 10**9))
    assert passes(TIPS | {"distance": limit - side * Fraction(1, 10**100)})
    assert not passes(TIPS | {"distance": limit + side * Fraction(1, 10**100)})


def test_without_tolerance_only_a_rational_distance_can_be_met():
    assert not passes(TIPS | {"distance": DISTANCE}, rtol=0)
    triangle = exactl1.Domain([(0, 0), ("3/7", 0), (0, "4/7")])
    assert passes({"from": ("3/7", 0), "to": (0, "4/7"), "distance": "5/7"}, triangle, rtol=0)
    assert passes({"from": (0, 0), "to": (0, 0), "distance": 0}, triangle, rtol=0)


def test_a_rational_distance_is_told_from_a_longer_route_that_almost_ties():
    """Over the hole the way is 5 + 5 long, and under it 10^-60 longer."""
    hole = [(0, 3), (1, 0), (0, -3 - Fraction(1, 10**60)), (-1, 0)]
    domain = exactl1.Domain([(-9, -9), (9, -9), (9, 9), (-9, 9)], [hole])
    assert passes({"from": (-4, 0), "to": (4, 0), "distance": 10}, domain, rtol=0)


def test_bounds():
    assert passes(TIPS | {"distance": 19}, bound="lower") and not passes(TIPS | {"distance": 19.2}, bound="lower")
    assert passes(TIPS | {"distance": 21}, bound="upper", ratio=1.1)
    assert not passes(TIPS | {"distance": 21}, bound="upper", ratio=1.09)


@pytest.mark.parametrize(
    ("path", "expected"),
    [(ROUND_THE_WALL, True), ([(0, 10), (3, 10)], False), ([(0, 10), (1, 10), (1, 1), (2, 1), (3, 10)], False)],
)
def test_a_path_must_stay_inside_and_have_the_stated_length(path, expected):
    assert passes(TIPS | {"distance": float(DISTANCE), "path": path}) == expected


def test_it_says_that_it_has_no_diameter(cli):
    Path("u.json").write_text(json.dumps({"outer": U}))
    compare = ["compare", "u.json", "answer.json", "--metric", "euclidean"]
    longest = {"from": (0, 0), "eccentricity": 3, "path": [(0, 0), (3, 0)]}
    Path("answer.json").write_text(json.dumps({"diameter": 21, "eccentricities": [longest]}))
    code, out, _ = cli(*compare)
    assert (code, "nothing to judge" in out, "no diameter, no center and no certificate" in out) == (1, True, True)
    Path("answer.json").write_text(json.dumps({"diameter": 0, "distances": [TIPS | {"distance": float(DISTANCE)}]}))
    report = json.loads(cli(*compare, "--json")[1])
    assert (report["agrees"], report["not_judged"], report["metric"]) == (True, ["diameter"], "euclidean")
    [check] = report["checks"]
    assert Fraction(check["lower"]) < Fraction(DISTANCE) < Fraction(check["upper"]) and "exact" not in check
    assert "'diameter' cannot be required" in cli(*compare, "--require", "diameter")[2]


def test_a_finding_has_no_certificate_and_is_replayed_in_its_metric(cli):
    command = ["stress", "--command", python(PROGRAMS, "straight_lines")]
    code, out, _ = cli(*command, "--metric", "euclidean", "--cases", 1, "--no-shrink", "--out", "run")
    assert (code, "no certificate" in out) == (1, True)
    [folder] = Path("run/findings").iterdir()
    assert not (folder / "input.cert.json").exists()
    assert "--metric euclidean" in (folder / "replay.sh").read_text()
    assert cli("compare", folder / "input.json", folder / "expected.json", "--metric", "euclidean")[0] == 0
    assert cli(*command, "--replay", folder, "--metric", "euclidean")[0] == 1
    assert "found in the metric 'euclidean'" in cli(*command, "--replay", folder)[2]
    assert 'holds a run with the metric "euclidean"' in cli(*command, "--out", "run")[2]


def test_a_program_that_finds_no_path_is_told_the_distance():
    with pytest.raises(AssertionError, match=f"not finite\n.*has the length {str(DISTANCE)[:16]}"):
        assert_agrees(DOMAIN, {"distances": [TIPS | {"distance": None}]}, metric="euclidean")
