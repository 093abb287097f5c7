"""What a faulty program is built from. Nothing here knows how cases are made.

A program takes the `problem` that `stress` gives to a function, a dict with `outer` (counter-clockwise), `holes`
(clockwise) and `queries`, whose numbers are ints and floats. It returns `{"diameter": ..., "radius": ...}` and no more.
It has one fault, and is exact otherwise. It never raises: where it has spoiled its input, it gives the right answer.

    @faulty()
    def drops_triangles(problem):
        '''Drops each hole with three vertices.'''
        outer, *holes = rings_of(problem)
        return answer_for(problem, [outer, *(hole for hole in holes if len(hole) > 3)])
"""

from functools import cache
from typing import NamedTuple

from gmpy2 import mpq

import exactl1

ZOO = {}


class Program(NamedTuple):
    run: object
    fault: str
    """The first line of its docstring."""
    kind: str
    """The name of its module."""


def faulty(*settings):
    """Enter a function of the problem in the zoo. With settings, it takes one of them too, and is entered for each."""

    def enter(function):
        fault, kind = function.__doc__.splitlines()[0], function.__module__.rpartition(".")[2]
        if not settings:
            ZOO[function.__name__] = Program(function, fault, kind)
        for setting in settings:
            ZOO[f"{function.__name__}({setting})"] = Program(
                lambda problem, s=setting: function(problem, s), fault, kind
            )
        return function

    return enter


def rings_of(problem):
    """The outer ring and then the holes, as lists of pairs of exact rationals."""
    return [[(mpq(x), mpq(y)) for x, y in ring] for ring in (problem["outer"], *problem["holes"])]


def solution(problem):
    """What `exactl1.solve` gives: `diameter`, `pair`, `pair_path`, `radius`, `center`, `domain` and the rest."""
    return _shared_solution(_frozen([problem["outer"], *problem["holes"]]))


def answer(diameter, radius):
    return {"diameter": float(diameter), "radius": float(radius)}


def right_answer(problem):
    right = solution(problem)
    return answer(right.diameter, right.radius)


def answer_for(problem, rings):
    """The exact answer for the rings as the program has misread them; the right one if they are no valid domain."""
    if _frozen(rings) == _frozen(rings_of(problem)):
        return right_answer(problem)
    try:
        misread = _solved(rings)
    except exactl1.InputError:
        return right_answer(problem)
    return answer(misread.diameter, misread.radius)


def answer_by_distance(problem, distance):
    """The right witnesses, measured by a faulty `distance(p, q)`. It may return None if it finds no path."""
    right = solution(problem)
    diameter, radius = distance(*right.pair), distance(right.center, right.farthest)
    return answer(right.diameter if diameter is None else diameter, right.radius if radius is None else radius)


def edges(ring):
    return list(zip(ring, [*ring[1:], ring[0]]))


def turn(p, q, r):
    """Twice the signed area of the triangle: positive for a left turn."""
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])


def area(ring):
    """Signed: positive if the ring is counter-clockwise."""
    return sum(p[0] * q[1] - p[1] * q[0] for p, q in edges(ring)) / 2


def l1(p, q):
    return abs(p[0] - q[0]) + abs(p[1] - q[1])


def on_segment(p, a, b):
    return min(a, b) <= p <= max(a, b) and turn(a, b, p) == 0


def box(points):
    """Left, bottom, right and top."""
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs), max(ys)


def extent(points):
    """The longer side of the box."""
    left, bottom, right, top = box(points)
    return max(right - left, top - bottom)


def _frozen(rings):
    return tuple(tuple(map(tuple, ring)) for ring in rings)


def _solved(rings):
    outer, *holes = ([(mpq(x), mpq(y)) for x, y in ring] for ring in rings)
    return exactl1.solve(exactl1.Domain(outer, holes), check=False)


_shared_solution = cache(_solved)
