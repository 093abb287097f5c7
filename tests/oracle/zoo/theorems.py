"""Programs that rely on what is true only without holes, or that look at too few candidates."""

from itertools import pairwise

from gmpy2 import mpq

import exactl1
from tests.oracle.zoo.kit import answer, edges, faulty, l1, on_segment, rings_of, solution
from tests.oracle.zoo.visibility import along


def vertices_of(problem):
    return [p for ring in rings_of(problem) for p in ring]


def eccentricity(problem, p):
    return exactl1.eccentricity(solution(problem).domain, p).eccentricity


def diameter_from(problem, candidates, reach):
    """`reach` gives the longest distance that the program finds from a point. It stops once it has the right value."""
    right, best = solution(problem), 0
    for p in sorted(candidates, key=lambda p: p not in right.pair):
        best = max(best, reach(p))
        if best == right.diameter:
            break
    return answer(best, right.radius)


def swept(problem, p, sweeps):
    for _ in range(sweeps):
        result = exactl1.eccentricity(solution(problem).domain, p)
        p = result.farthest
    return result.eccentricity


@faulty()
def vertex_pairs(problem):
    """Looks for the diameter among pairs of vertices."""
    domain, vertices = solution(problem).domain, vertices_of(problem)
    return diameter_from(problem, vertices, lambda p: max(exactl1.distance_matrix(domain, [p], vertices)[0]))


@faulty()
def one_end_at_a_vertex(problem):
    """Takes the largest eccentricity of a vertex for the diameter."""
    return diameter_from(problem, vertices_of(problem), lambda p: eccentricity(problem, p))


@faulty()
def one_end_on_the_boundary(problem):
    """Looks for one end of the diameter on the boundary.

    It finds the true end if that is there, and otherwise tries eight points an edge.
    """
    sides = [edge for ring in rings_of(problem) for edge in edges(ring)]
    ends = [p for p in solution(problem).pair if any(on_segment(p, *edge) for edge in sides)]
    samples = ends or [along(p, q, mpq(k, 8)) for p, q in sides for k in range(8)]
    return diameter_from(problem, samples, lambda p: eccentricity(problem, p))


@faulty(2, 10)
def sweeps(problem, count):
    """Goes from the first vertex to the farthest point, and on from there."""
    return answer(swept(problem, vertices_of(problem)[0], count), solution(problem).radius)


@faulty()
def half_diameter(problem):
    """Takes half the diameter for the radius."""
    return answer(solution(problem).diameter, solution(problem).diameter / 2)


@faulty()
def middle_of_the_diameter(problem):
    """Takes the middle of the diameter's path for the center."""
    right = solution(problem)
    left = right.diameter / 2
    for p, q in pairwise(right.pair_path):
        if left <= l1(p, q):
            break
        left -= l1(p, q)
    return answer(right.diameter, eccentricity(problem, along(p, q, left / l1(p, q))))


@faulty()
def center_on_the_boundary(problem):
    """Looks for the center on the boundary.

    It finds a true center if one is there, and otherwise tries the vertices.
    """
    right = solution(problem)
    sides = [edge for ring in rings_of(problem) for edge in edges(ring)]
    corners = [p for piece in exactl1.centers(right.domain, check=False).centers for p in piece]
    if any(on_segment(p, *edge) for p in corners for edge in sides):
        return answer(right.diameter, right.radius)
    return answer(right.diameter, min(eccentricity(problem, p) for p in vertices_of(problem)))


@faulty()
def farthest_vertex(problem):
    """Measures the radius from the true center to the farthest vertex."""
    right = solution(problem)
    return answer(right.diameter, max(exactl1.distance_matrix(right.domain, [right.center], vertices_of(problem))[0]))
