"""The rule `domain`."""

import json
import random
import re
from fractions import Fraction

import pytest

import exactl1
from exactl1.errors import DomainError
from tests.shapes import INVALID, corpus

from .making import diameter, refusal

BOX = [(0, 0), (12, 0), (12, 12), (0, 12)]


def verdict(rings):
    """The refusal of a certificate whose next flaw, after the domain, is a source far away."""
    return refusal(diameter(rings, 1, [(0, 0)], [], [(10**400, 0)]))


def is_valid(rings):
    return {"domain": False, "source": True}[verdict(rings).rule]


@pytest.mark.parametrize("name", INVALID)
def test_a_known_invalid_domain(name):
    case = INVALID[name]
    reason = verdict([case["outer"], *case["holes"]]).reason
    # Where edges cross, a winding number is wrong too, and the sweep reports what it meets first.
    causes = {"edges overlap": "share a segment", "edges cross": "edges cross|winding number"}
    assert re.search(causes.get(case["reject"], case["reject"]), reason)


@pytest.mark.parametrize(
    ("rings", "place", "reason"),
    [
        ([[]], ".outer", "the ring has fewer than three points"),
        ([BOX, [(1, 1), (2, 2), (2, 2), (1, 1)]], ".holes[0]", "the ring has fewer than three points"),
        ([[(0, 0), (2, 2), (2, 0), (0, 2)]], ".outer", "the ring has the signed area 0"),
        ([BOX, [(9, 3), (15, 6), (9, 9)]], "", "two edges cross at (12, 9/2)"),
        ([BOX, [(3, 3), (-3, 6), (3, 9)]], "", "two edges cross at (0, 9/2)"),
        ([BOX, [(9, 3), (15, 3), (9, 9)]], "", "two edges cross at (12, 3)"),
        ([BOX, [(3, 9), (6, 15), (9, 9)]], "", "two edges cross at (9/2, 12)"),
        (
            [BOX, [(2, 1), (8, 7), (1, 7)], [(10, 1), (4, 7), (11, 7)], [(6, 1), (6, 5), (7, 1)]],
            "",
            "two edges cross at (6, 5)",
        ),
        ([BOX, [(3, 0), (6, 0), (4, 4)]], "", "two edges share a segment that starts at (3, 0)"),
        ([BOX, [(0, 3), (0, 6), (4, 4)]], "", "two edges share a segment that starts at (0, 3)"),
        ([BOX, [(20, 1), (22, 1), (21, 3)]], "", "the winding number is neither 0 nor 1 beside the edge at (20, 1)"),
        (
            [BOX, [(6, 6), (2, 11), (10, 11), (6, 6), (5, 4), (7, 4)]],
            "",
            "the winding number is neither 0 nor 1 beside the edge at (5, 4)",
        ),
        (
            [BOX, [(1, 1), (11, 1), (11, 11), (1, 11)], [(4, 4), (6, 4), (5, 6)]],
            "",
            "the winding number is neither 0 nor 1 beside the edge at (4, 4)",
        ),
    ],
)
def test_a_refusal_names_the_cause_and_the_place(rings, place, reason):
    assert str(verdict(rings)) == f"domain{place}: rule 'domain': {reason}"


@pytest.mark.parametrize("seed", range(3))
def test_scribbles_on_a_tiny_grid_get_the_solvers_verdict(seed):
    rng, valid = random.Random(seed), 0
    for _ in range(300):
        size = rng.choice([2, 3, 4, 6])
        counts = [rng.choice([3, 3, 3, 4, 5, 6]) for _ in range(rng.choice([1, 2, 2, 3]))]
        rings = [[(rng.randint(0, size), rng.randint(0, size)) for _ in range(count)] for count in counts]
        if rng.random() < 0.5:
            rings.insert(0, [(-1, 0), (size, -1), (size, size + 1), (-1, size + 1)])
        try:
            exactl1.Domain(rings[0], rings[1:])
        except DomainError:
            assert not is_valid(rings), rings
        else:
            assert is_valid(rings), rings
            valid += 1
    assert valid > 10


def test_the_validity_cases_of_jts_and_geos():
    cases = [json.loads(line) for line in (corpus() / "public/validity.jsonl").read_text().splitlines()]
    for case in cases:
        rings = [[p.split()[:2] for p in ring.split(",")] for ring in re.findall(r"\(([^()]+)\)", case["wkt"])]
        try:
            rings = [[[Fraction(n) for n in p] for p in ring] for ring in rings]
        except ValueError:  # NaN and infinity have no form in a certificate
            assert not case["accept"]
        else:
            assert is_valid(rings or [[]]) == case["accept"], case["desc"]
