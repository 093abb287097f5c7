"""A corpus: cases with their certified answers as JSON Lines, for projects that test without Python."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from gmpy2 import mpq

from exactl1 import api, progress
from exactl1.campaign.workers import run_alone
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY
from exactl1.oracle.cases import Plan, PlannedCase
from exactl1.oracle.problem import Problem
from exactl1.results import Solution
from exactl1.version import __version__

_FORMAT_VERSION = 1


def corpus_lines(plan: Plan, with_certificates: bool) -> Iterator[str]:
    """Solve each case of the plan, and yield its line."""
    for case in plan.cases():
        progress.status(f"{case.number} of {plan.size} cases")
        yield run_alone(partial(_line, with_certificate=with_certificates), case)


def _line(planned: PlannedCase, with_certificate: bool) -> str:
    problem = planned.case.problem()
    solution = api.solve(problem.domain)
    origin = {key: value for key, value in planned.origin.items() if key in ("family", "seed", "file", "part")}
    answers = {"exact": expected(problem, solution, str), "nearest": expected(problem, solution, _double)}
    if with_certificate:
        answers["certificate"] = json.loads(solution.certificate.text)
    head = {"version": _FORMAT_VERSION, "exactl1_version": __version__, **origin}
    # The problem writes its own members, since `json` would round its numbers.
    return "{" + ", ".join([*_members(head), problem.members(), *_members(answers)]) + "}\n"


def _members(values: dict[str, Any]) -> list[str]:
    return [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in values.items()]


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
