"""The sweep that validates a domain and cuts it into trapezoids."""

import json
import random

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.domain import sweep
from exactl1.domain.domain import oriented_rings
from exactl1.formats.load import read_data
from exactl1.formats.options import ReadOptions
from tests.shapes import corpus, random_domain

SQUARE = [(0, 0), (6, 0), (6, 6), (0, 6)]


@pytest.mark.parametrize(
    ("outer", "holes", "message"),
    [
        ([(0, 0), (7, 0), (0, 6)], [[(1, 1), (2, 1), (1, 2)], [(3, 3), (5, 3), (3, 5)]],
         "hole 2 crosses the outer ring at (7/2, 3)"),
        ([(0, 0), (4, 4), (4, 0), (0, 4)], [], "the outer ring crosses itself at (2, 2)"),
        (SQUARE, [[(1, 0), (3, 0), (2, 2)]], "hole 1 runs along the outer ring from (1, 0) to (3, 0)"),
        (SQUARE, [[(0, 1), (2, 2), (0, 3)]], "hole 1 runs along the outer ring from (0, 1) to (0, 3)"),
        (SQUARE, [[(7, 1), (9, 1), (8, 2)]], "hole 1 reaches outside the outer ring, next to (7, 1)"),
        (SQUARE, [[(1, 1), (5, 1), (3, 5)], [(3, 2), (4, 2), (3, 3)]], "hole 2 overlaps hole 1, next to (3, 2)"),
        (SQUARE, [[(1, 1), (2, 2), (2, 2), (1, 1)]], "hole 1, through (1, 1), has fewer than three distinct points"),
        ([], [], "the outer ring has fewer than three distinct points"),
    ],
)  # fmt: skip
def test_a_refusal_names_the_cause_the_rings_and_the_place(outer, holes, message):
    with pytest.raises(exactl1.DomainError) as refusal:
        exactl1.Domain(outer, holes)
    assert message in str(refusal.value)


def test_the_public_validity_cases():
    cases = [json.loads(line) for line in (corpus() / "public" / "validity.jsonl").read_text().splitlines()]

    def accepted(case):
        try:
            return bool(read_data(case["wkt"].encode(), "case", ReadOptions()))
        except exactl1.InputError:
            return False

    assert len(cases) > 100
    assert [case for case in cases if accepted(case) != case["accept"]] == []


def test_the_short_way_of_the_sweep_changes_nothing(monkeypatch):
    def outcome(rings):
        try:
            parts = sweep.decompose(rings)
        except exactl1.DomainError as error:
            return str(error)
        return [(t.polygon(), t.bottom, t.top) for t in parts.trapezoids], parts.touches

    def ring(count, size):
        return [(mpq(k % size), mpq(k // size)) for k in rng.sample(range(size * size), count)]

    rng = random.Random(0)
    cases = [oriented_rings(random_domain(seed)) for seed in range(30)]
    cases += [[ring(rng.randint(3, 6), size) for _ in range(count)] for size in (3, 5, 9) for count in (1, 2) * 400]
    outcomes = list(map(outcome, cases))
    monkeypatch.setattr(sweep._Sweep, "_add_bend", lambda *arguments: False)
    assert list(map(outcome, cases)) == outcomes


@pytest.mark.parametrize("seed", range(20))
def test_the_trapezoids_beyond_a_side_are_those_that_reach_between_its_ends(seed):
    parts = sweep.decompose(oriented_rings(random_domain(seed)))
    for t in parts.trapezoids:
        for is_top in (False, True):
            left, right, _ = t.side(is_top)
            facing = [(*u.side(not is_top)[:2], u) for u in parts.trapezoids if u.chord(not is_top) == t.chord(is_top)]
            expected = [u for start, end, u in sorted(facing, key=lambda f: f[:2]) if end > left and start < right]
            assert parts.beyond(t, is_top) == expected
