"""The right answer to a problem, in the form that `compare` reads. Its numbers are rationals until they are written."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain.domain import Domain
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY
from exactl1.oracle.metrics import Metric
from exactl1.oracle.problem import Problem
from exactl1.oracle.verdicts import Verdict
from exactl1.results import Solution

Answer = dict[str, Any]


def right_answer(problem: Problem, metric: Metric, solution: Solution | None) -> Answer:
    """The distances of the queries, after the values and the witnesses of the solution if there is one."""
    distances = [_distance(problem.domain, metric, p, q) for p, q in problem.queries]
    if solution is None:
        return {"distances": distances}
    return {key: getattr(solution, key) for key in ("diameter", "pair", "radius", "center")} | {"distances": distances}


def correction(problem: Problem, metric: Metric, solution: Solution | None, wrong: Iterable[Verdict]) -> Answer:
    """The right answer with its paths, and with whatever else the verdicts found wrong."""
    domain, answer = problem.domain, right_answer(problem, metric, solution)
    pairs: dict[tuple[XY, ...], None] = {}
    sources: dict[XY, None] = {}
    for verdict in wrong:
        quantity, points = verdict.assertion.quantity, verdict.meant
        if quantity == "centers":
            answer["centers"] = api.centers(domain).centers
        elif quantity in ("distance", "path"):
            pairs[points] = None
        elif quantity in ("center", "eccentricity", "farthest") and solution is not None:
            sources[points[0] if points else solution.center] = None
    asked = set(map(frozenset, problem.queries))
    answer["distances"] += [_distance(domain, metric, *pair) for pair in pairs if pair and frozenset(pair) not in asked]
    for entry in answer["distances"]:
        entry["path"] = metric.shortest_path(domain, entry["from"], entry["to"])
    if sources:
        results = {p: api.eccentricity(domain, p) for p in sources}
        answer["eccentricities"] = [
            {"from": p, "eccentricity": result.eccentricity, "farthest": result.farthest, "path": result.path}
            for p, result in results.items()
        ]
    return answer


def written(value: Any, number: Callable[[mpq], Any] = str) -> Any:
    """An answer or a part of one as JSON values, with each rational written by `number`."""
    if isinstance(value, mpq | float):
        return number(value) if isinstance(value, mpq) else value
    if isinstance(value, Mapping):
        return {key: written(member, number) for key, member in value.items()}
    return [written(item, number) for item in value]


def _distance(domain: Domain, metric: Metric, p: XY, q: XY) -> Answer:
    """An entry of `distances`. A Euclidean one has an enclosure, all of which rounds to one double, its `distance`."""
    enclosures = metric.distance(domain, p, q)
    if metric.is_certified:
        return {"from": p, "to": q, "distance": next(enclosures).lower}
    lower, upper = next(ends for ends in enclosures if nearest_double(ends.lower) == nearest_double(ends.upper))
    return {"from": p, "to": q, "distance": float(nearest_double(lower)), "lower": lower, "upper": upper}
