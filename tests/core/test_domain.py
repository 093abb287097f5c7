"""Validation, the decomposition, point location and cells."""

import json
import random

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.domain import sweep
from exactl1.domain.cells import CellFinder
from exactl1.domain.domain import decomposition, locate, native_text, oriented_rings
from exactl1.domain.locate import Locator
from exactl1.exact.convex import inner_point, signed_area
from exactl1.formats.load import read_data
from exactl1.formats.reading import Reading
from tests.brute import Brute, l1
from tests.shapes import corpus, random_domain, random_point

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
            return bool(read_data(case["wkt"].encode(), "case", Reading()))
        except exactl1.InputError:
            return False

    assert len(cases) > 100
    assert [case for case in cases if accepted(case) != case["accept"]] == []


def test_domains_are_equal_as_point_sets():
    pinched = exactl1.Domain([(0, 0), (3, 0), (2, 2), (4, 2), (3, 0), (6, 0), (6, 6), (0, 6)])
    assert pinched == exactl1.Domain(SQUARE, [[(3, 0), (2, 2), (4, 2)]])
    assert hash(pinched) == hash(exactl1.Domain(SQUARE, [[(3, 0), (2, 2), (4, 2)]]))
    assert pinched != exactl1.Domain(SQUARE, [[(3, 0), (2, 2), (4, 3)]])


@pytest.mark.parametrize("seed", range(40))
def test_point_location_with_and_without_the_index(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, locator = Brute(domain.outer, domain.holes), Locator(decomposition(domain))
    for _ in range(40):
        x, y = random_point(rng, domain)
        p = x + mpq(rng.choice([0, 0, 1, -1]), 3), y + mpq(rng.choice([0, 0, 1, -1]), 3)
        found = locator.find(p)
        assert (p in domain) == (found is not None and found.contains(p)) == brute.contains(p)


@pytest.mark.parametrize("seed", range(40))
def test_cells_tile_the_domain_and_obey_the_portal_lemma(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    parts, brute = decomposition(domain), Brute(domain.outer, domain.holes)
    finder = CellFinder(parts)
    cells = [cell for t in parts.trapezoids for cell in finder.of(t)]
    assert sum(signed_area(cell.polygon) for cell in cells) == sum(map(signed_area, oriented_rings(domain)))
    for _ in range(6):
        cell, other = rng.choice(cells), rng.choice(cells)
        p, q = inner_point(cell.polygon), inner_point(other.polygon)
        aligned = other.trapezoid is cell.trapezoid or (
            other.trapezoid.index in cell.strip and cell.x0 <= q[0] <= cell.x1
        )
        expected = l1(p, q) if aligned else min(l1(p, v) + brute.distance(v, q) for v, _ in cell.portals())
        assert brute.distance(p, q) == expected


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


def test_the_native_text_is_the_native_form():
    values = [0, -7, "-1/3", 2**53, -(2**53), 2**53 + 1, -(2**53) - 1, 10**15, -(10**14), 10**40]
    for value in map(mpq, values):
        domain = exactl1.Domain(
            [(value, 0), (value + 6, 0), (value, 6)], [[(value, 1), (value + 1, 1), (value + 1, 2)]]
        )
        assert native_text(domain) == json.dumps(domain.to_native(), separators=(",", ":"))


def test_a_point_outside_is_refused_with_the_nearest_inside():
    with pytest.raises(
        exactl1.InputError, match=r"misses by 1/3 \(about 0.333\); the nearest point inside is \(6, 2\)"
    ):
        locate(exactl1.Domain(SQUARE), (mpq(19, 3), mpq(2)))


def test_the_native_form_gives_the_domain_back():
    domain = exactl1.Domain(SQUARE, [[(1, 1), ("5/2", 1), (1, 2)]])
    assert exactl1.Domain(domain.to_native()).holes == domain.holes
