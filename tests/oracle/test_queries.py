import pytest

import exactl1
from exactl1.oracle.cases import GeneratedCase, Request
from tests.brute import Brute, l1, on_segment, point


@pytest.mark.parametrize("seed", range(3))
def test_three_quarters_need_a_detour_and_doubles_hold_every_end(seed):
    detours = 0
    for case in map(Request(seed).selection().case, range(100)):
        problem = case.problem()
        assert len(problem.queries) == 8
        assert all(float(value) == value for query in problem.queries for p in query for value in p)
        detours += sum(exactl1.distance(problem.domain, p, q).distance > l1(p, q) for p, q in problem.queries)
    assert detours >= 600


@pytest.mark.parametrize("seed", range(8))
def test_most_shortest_paths_pass_a_point_where_rings_touch(seed):
    problem = GeneratedCase("contacts", seed, 18, None).problem()
    brute = Brute(problem.domain.outer, problem.domain.holes)
    contacts = [v for v in brute.vertices if sum(on_segment(v, *edge) for edge in brute.edges) > 2]
    passing = [
        any(brute.distance(p, v) + brute.distance(v, q) == brute.distance(p, q) > l1(p, q) for v in contacts)
        for p, q in (map(point, query) for query in problem.queries)
    ]
    assert sum(passing) >= 4


def test_some_queries_have_no_end_on_the_boundary():
    inner = 0
    for case in map(Request(vertices=20).selection().case, range(50)):
        problem = case.problem()
        edges = [(point(ring[k - 1]), point(ring[k])) for ring in problem.rings for k in range(len(ring))]
        inner += sum(not any(on_segment(point(p), *edge) for p in query for edge in edges) for query in problem.queries)
    assert inner >= 50
