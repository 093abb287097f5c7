"""Programs that trust a theorem that fails with holes, or cut the search for the witnesses short."""

from itertools import pairwise

from gmpy2 import mpq

import exactl1

from .kit import answer, faulty, l1, right_answer, rings_of, solution

MOST_VERTICES = 40
"""On a larger domain a distance map from each vertex would be slow, so such a program gives the right answer."""


def _vertices(problem):
    return [vertex for ring in rings_of(problem) for vertex in ring]


def _eccentricity(domain, point):
    return exactl1.eccentricity(domain, point).eccentricity


@faulty()
def diameter_by_two_sweeps(problem):
    """Takes for the diameter the eccentricity of the point farthest from the first vertex, as in a tree."""
    right = solution(problem)
    end = exactl1.eccentricity(right.domain, _vertices(problem)[0]).farthest
    return answer(_eccentricity(right.domain, end), right.radius)


@faulty()
def diameter_has_an_end_at_a_vertex(problem):
    """Takes for the diameter the largest eccentricity of a vertex."""
    right, vertices = solution(problem), _vertices(problem)
    if len(vertices) > MOST_VERTICES or any(tuple(end) in vertices for end in right.pair):
        return right_answer(problem)
    return answer(max(_eccentricity(right.domain, vertex) for vertex in vertices), right.radius)


@faulty()
def center_halves_the_diametral_path(problem):
    """Takes for the center the midpoint of a diametral path, which is right only without holes."""
    right = solution(problem)
    rest = right.diameter / 2
    for p, q in pairwise(right.pair_path):
        if rest < l1(p, q):
            middle = tuple(u + (v - u) * rest / l1(p, q) for u, v in zip(p, q))
            return answer(right.diameter, _eccentricity(right.domain, middle))
        rest -= l1(p, q)
    return right_answer(problem)


@faulty()
def farthest_from_center_is_a_vertex(problem):
    """Measures the radius from the center to the vertices only, which is right only without holes."""
    right = solution(problem)
    (row,) = exactl1.distance_matrix(right.domain, [right.center], _vertices(problem))
    return answer(right.diameter, max(row))


@faulty()
def center_on_the_quarter_grid(problem):
    """Rounds the center of a domain with integer vertices to quarters, as if no other denominator could arise."""
    right = solution(problem)
    center = tuple(mpq(round(4 * value), 4) for value in right.center)
    if any(value.denominator != 1 for vertex in _vertices(problem) for value in vertex) or center not in right.domain:
        return right_answer(problem)
    return answer(right.diameter, _eccentricity(right.domain, center))


@faulty()
def path_buffer_of_32_points(problem):
    """Sums the diametral path from a buffer that holds its first 32 points.

    Long paths cut at a fixed size: https://github.com/isaac-mason/recast-navigation-js/issues/327
    """
    right = solution(problem)
    return answer(sum(l1(p, q) for p, q in pairwise(right.pair_path[:32])), right.radius)


@faulty()
def unreached_is_a_billion(problem):
    """Starts each distance at 1e9 for infinity, so that none comes out larger."""
    right = solution(problem)
    return answer(min(right.diameter, 10**9), min(right.radius, 10**9))
