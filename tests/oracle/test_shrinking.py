from fractions import Fraction
from types import SimpleNamespace

import pytest

import exactl1
from exactl1.domain.domain import decomposition
from exactl1.oracle import generate, shrink
from exactl1.oracle.cases import GeneratedCase
from exactl1.oracle.shrinking import shrink_problem


def values(domain):
    return [value for ring in (domain.outer, *domain.holes) for p in ring for value in p]


def test_shrinking_keeps_a_polygon_simple_and_its_queries_inside():
    def fails(problem):
        assert not problem.domain.holes
        assert not decomposition(problem.domain).touches
        assert all(p in problem.domain for query in problem.queries for p in query)
        return problem.domain.vertex_count >= 7 and len(problem.queries) >= 2

    small = shrink_problem(GeneratedCase("offset", 0, 200, 0).problem(), fails)
    assert (small.domain.vertex_count, len(small.queries)) == (7, 2)
    assert all(value in range(-4, 5) for p in small.domain.outer for value in map(int, p))


def test_a_hole_that_touches_itself_is_found_in_a_row_of_rooms():
    def has_one(domain):
        assert all(float(value) == value for value in values(domain))
        return any(len(set(hole)) < len(hole) for hole in domain.holes)

    row = next(filter(has_one, (generate("contacts", seed=seed, vertices=50) for seed in range(20))))
    small = shrink(row, has_one)
    assert has_one(small)
    assert small.vertex_count <= 10
    assert all(value.denominator == 1 and abs(value) < 30 for value in values(small))


def test_any_rational_coordinates_shrink_and_may_stay_so():
    islands = generate("islands", vertices=30)
    outer, *holes = ([(x / 21, y / 21) for x, y in ring] for ring in (islands.outer, *islands.holes))
    small = shrink(exactl1.Domain(outer, holes), lambda d: any(value.denominator % 3 == 0 for value in values(d)))
    assert small.vertex_count == 3


def test_a_domain_that_cannot_shrink_comes_back():
    domain = exactl1.Domain([(0, 0), (Fraction(1, 3), 0), (5, 7), (0, 1)])
    assert shrink(domain, lambda other: other == domain) == domain


def test_an_error_of_the_predicate_is_not_taken_for_a_verdict():
    with pytest.raises(IndexError):
        shrink(generate("ring"), lambda domain: domain.holes[0])


@pytest.mark.parametrize(
    ("domain", "predicate", "message"),
    [
        ([(0, 0), (1, 0), (0, 1)], bool, "a Domain is needed"),
        (generate("comb"), True, "the predicate must be a function, not a value of type bool"),
        (generate("comb"), lambda domain: domain.holes, "the predicate must hold"),
    ],
)
def test_bad_arguments(domain, predicate, message):
    with pytest.raises(exactl1.InputError, match=message):
        shrink(domain, predicate)


def test_the_time_limit_keeps_what_has_been_found(monkeypatch):
    seen = []
    monkeypatch.setattr("exactl1.oracle.shrinking.time", SimpleNamespace(monotonic=lambda: len(seen)))

    def is_large(domain):
        seen.append(domain)
        return domain.vertex_count > 20

    small = shrink(generate("islands", vertices=200), is_large, timeout=5.5)
    assert len(seen) == 7  # each call takes a second, and the first only tests the domain as it is given
    assert small is [domain for domain in seen if domain.vertex_count > 20][-1] is not seen[0]
