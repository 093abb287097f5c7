"""A corpus: cases with their right answers as JSON Lines, for projects that test without Python."""

import json
from collections.abc import Iterator
from functools import partial
from itertools import product
from math import inf, isfinite, nextafter
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1 import api, progress
from exactl1.campaign.workers import run_alone
from exactl1.domain.domain import Domain
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY, l1
from exactl1.oracle.cases import Plan, PlannedCase
from exactl1.oracle.expected import Answer, right_answer, written
from exactl1.oracle.metrics import Metric, metric_setting
from exactl1.oracle.problem import Problem
from exactl1.oracle.tolerance import Tolerance
from exactl1.version import __version__

_FORMAT_VERSION = 1
_SOURCES = 4
"""The most eccentricities in a line."""


class Content(NamedTuple):
    """What the lines of a corpus hold."""

    metric: Metric
    tolerance: Tolerance
    has_certificates: bool


def corpus_lines(plan: Plan, content: Content) -> Iterator[str]:
    """Solve each case of the plan, and yield its line."""
    for case in plan.cases():
        progress.status(f"{case.number} of {plan.size} cases")
        yield run_alone(partial(_line, content=content), case)


def _line(planned: PlannedCase, content: Content) -> str:
    problem, metric = planned.case.problem(), content.metric
    solution = api.solve(problem.domain) if metric.is_certified else None
    answer = right_answer(problem, metric, solution)
    if solution is None:
        exact, nearest = _without(answer, "distance"), _without(answer, "lower", "upper")
    else:
        exact = nearest = answer | {"eccentricities": _eccentricities(problem, solution.center)}
    answers = {
        "exact": written(exact),
        "nearest": written(nearest, _double),
        "allowed": written(_values(nearest), lambda value: _double(content.tolerance.around(value))),
    }
    if solution is not None and content.has_certificates:
        answers["certificate"] = json.loads(solution.certificate.text)
    head = {"version": _FORMAT_VERSION, "exactl1_version": __version__, "edition": planned.case.edition}
    origin = {key: value for key, value in planned.case.origin.items() if key in ("family", "seed", "file", "part")}
    # The problem writes its own members, since `json` would round its numbers.
    members = [*_members(head | metric_setting(metric) | origin), problem.members(), *_members(answers)]
    return "{" + ", ".join(members) + "}\n"


def _members(values: dict[str, Any]) -> list[str]:
    return [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in values.items()]


def _without(answer: Answer, *keys: str) -> Answer:
    return {"distances": [{key: entry[key] for key in entry if key not in keys} for entry in answer["distances"]]}


def _values(answer: Answer) -> Answer:
    """The answer without its points: each entry of a list is just its value."""
    values: Answer = {key: answer[key] for key in ("diameter", "radius") if key in answer}
    for key, inner in (("distances", "distance"), ("eccentricities", "eccentricity")):
        if key in answer:
            values[key] = [mpq(entry[inner]) for entry in answer[key]]
    return values


def _eccentricities(problem: Problem, center: XY) -> list[Answer]:
    """Those of some points of the domain that doubles hold: one next to the center, and ends of queries."""
    points = dict.fromkeys([*_doubles_next_to(center, problem.domain)[:1], *(p for p, _ in problem.queries)])
    sources = list(points)[:_SOURCES]
    return [{"from": p, "eccentricity": api.eccentricity(problem.domain, p).eccentricity} for p in sources]


def _doubles_next_to(p: XY, domain: Domain) -> list[XY]:
    """Those of the nine nearest points with double coordinates that lie in the domain, the nearest first."""
    xs, ys = (
        [mpq(near) for near in (nextafter(value, -inf), value, nextafter(value, inf)) if isfinite(near)]
        for value in map(_double, p)
    )
    return sorted((q for q in product(xs, ys) if q in domain), key=partial(l1, p))


def _double(value: mpq) -> float:
    return float(nearest_double(value))
