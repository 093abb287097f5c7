"""The families of real floating-point trouble, measured in Python's own floats."""

import json
import math
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

import exactl1
from exactl1.domain.coerce import point
from exactl1.oracle import assert_agrees
from exactl1.oracle.cases import GeneratedCase, Request
from exactl1.oracle.euclidean import shortest_route
from exactl1.oracle.families.rounding import rounded
from tests.brute import turn


def problems(family, count):
    selection = Request(families=[family]).selection()
    return [json.loads(selection.case(k).problem().text(), parse_int=float) for k in range(count)]


def vertices(problem):
    return [tuple(p) for ring in (problem["outer"], *problem["holes"]) for p in ring]


def exact_turn(*points):
    return turn(*(tuple(map(Fraction, p)) for p in points))


def test_rounding_in_integers_is_that_of_doubles():
    rng = Random(1)
    ties = [sign * ((2**53 + k) << 7) for k in range(8) for sign in (1, -1)]
    for value in [0, *ties, *(rng.randrange(-(2**bits), 2**bits) for bits in range(1, 200))]:
        assert rounded(value) == int(float(value))


@pytest.mark.parametrize("family", ["turned", "tilted", "decimals", "wrong-signs"])
def test_differences_of_coordinates_round(family):
    def rounds(problem):
        pairs = combinations([value for p in vertices(problem) for value in p][::2], 2)
        return any(a - b != Fraction(a) - Fraction(b) for a, b in pairs)

    assert sum(map(rounds, problems(family, 6))) >= 2


def test_decimals_have_three_places_but_where_a_vertex_would_cross_an_edge():
    values = [value for problem in problems("decimals", 6) for p in vertices(problem) for value in p]
    assert sum(round(value, 3) == value for value in values) > 0.95 * len(values)
    assert sum(Fraction(value) * 1000 % 1 > 0 for value in values) > len(values) / 2


def test_a_filter_with_the_bound_dbl_epsilon_trusts_a_wrong_sign_for_each_pivot():
    misled = set()
    for problem in problems("wrong-signs", 8):
        for triple in combinations(sorted(vertices(problem), key=lambda p: math.hypot(*p))[:6], 3):
            a, b, c = sorted(triple) if exact_turn(*sorted(triple)) > 0 else sorted(triple, reverse=True)
            for pivot, (o, p, q) in enumerate([(a, b, c), (b, c, a), (c, a, b)]):
                left, right = (p[0] - o[0]) * (q[1] - o[1]), (p[1] - o[1]) * (q[0] - o[0])
                if left - right < -(2**-52) * (abs(left) + abs(right)):
                    misled.add(pivot)
    assert misled == {0, 1, 2}


def test_one_point_of_contact_is_written_with_both_zeros(cli):
    for problem in problems("negative-zeros", 3):
        spellings = {repr(p) for p in vertices(problem) if p == (0, 0)}
        assert len(spellings) == 2
    assert all("-0.0" in cli("generate", "negative-zeros", *flags)[1] for flags in ([], ["--decimal"]))


def test_far_from_the_origin_the_diameter_is_no_double():
    for seed in range(4):
        domain = GeneratedCase("distant", seed, 11, None).domain()
        diameter = exactl1.diameter(domain).diameter
        assert float(diameter) != diameter
        assert min(max(map(abs, p)) for p in domain.outer) > 10**8 * diameter


def test_a_path_bends_at_more_than_1024_reflex_vertices():
    [problem] = problems("domes", 1)
    ring = vertices(problem)
    reflex = {ring[k - 1] for k in range(len(ring)) if exact_turn(ring[k - 2], ring[k - 1], ring[k]) < 0}
    domain = exactl1.Domain(ring)
    path = shortest_route(domain, *map(point, problem["queries"][0]), 60).corners
    assert len(reflex.intersection(path)) > 1024


def test_the_extremes_overflow_and_underflow_but_their_answers_can_be_given_in_doubles():
    sizes = []
    for problem in problems("extremes", 4):
        sizes.append(max(abs(value) for p in vertices(problem) for value in p))
        domain = exactl1.Domain(problem["outer"], problem["holes"])
        solution = exactl1.solve(domain)
        assert_agrees(domain, {"diameter": float(solution.diameter), "radius": float(solution.radius)})
    assert {size * size for size in sizes} == {0, math.inf}
    assert min(sizes) < 2**-1022 and max(sizes) > 2**1010
