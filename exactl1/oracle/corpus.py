"""Cases with their certified answers, as JSON Lines, for projects that test without Python."""

import json
from collections.abc import Callable, Iterator
from contextvars import Context
from typing import Any

from gmpy2 import mpq

from exactl1 import api, progress
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY
from exactl1.oracle.cases import Case, Selection
from exactl1.oracle.problem import Problem
from exactl1.results import Solution

VERSION = 1


def corpus_lines(selection: Selection, cases: int, with_certificates: bool) -> Iterator[str]:
    for number in range(cases):
        progress.status(f"{number} of {cases} cases")
        yield Context().run(_line, selection.case(number), with_certificates)  # without the solver's progress


def _line(case: Case, with_certificate: bool) -> str:
    problem = case.problem()
    solution = api.solve(problem.domain)
    head = {"version": VERSION, "family": case.family, "seed": case.seed}
    tail = {"exact": expected(problem, solution, str), "nearest": expected(problem, solution, _double)}
    if with_certificate:
        tail["certificate"] = json.loads(solution.certificate.text)
    return f"{json.dumps(head)[:-1]}, {problem.members()}, {json.dumps(tail)[1:]}\n"


def expected(problem: Problem, solution: Solution, number: Callable[[mpq], Any]) -> dict[str, Any]:
    """The right answer in the form that `compare` reads, with each number written by `number`."""

    def point(p: XY) -> list[Any]:
        return [number(p[0]), number(p[1])]

    return {
        "diameter": number(solution.diameter),
        "pair": [point(p) for p in solution.pair],
        "radius": number(solution.radius),
        "center": point(solution.center),
        "distances": [
            {"from": point(p), "to": point(q), "distance": number(api.distance(problem.domain, p, q).distance)}
            for p, q in problem.queries
        ],
    }


def _double(value: mpq) -> float:
    return float(nearest_double(value))
