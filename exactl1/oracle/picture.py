"""The picture of a finding: the right answer beside the wrong one."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain.domain import Domain
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.comparison import Panel, comparison
from exactl1.oracle.answer import Assertion, ProgramAnswer
from exactl1.oracle.findings import Evidence
from exactl1.oracle.trial import failure_of
from exactl1.oracle.verdicts import Verdict
from exactl1.results import Solution

_WITNESSES = {"diameter": "pair", "radius": "center"}
_LONGEST_TITLE = 48


def draw(evidence: Evidence, solution: Solution) -> bytes:
    """Draw the two panels of a finding, as SVG."""
    domain, failure, answer = evidence.problem.domain, evidence.first.failure, evidence.trial.reply.content
    verdict = next((verdict for verdict in evidence.trial.wrong if failure_of(verdict) == failure), None)
    if verdict is None or not isinstance(answer, ProgramAnswer):
        right = _with_path("diameter", solution.diameter, solution.pair_path)
        wrong = Panel(str(failure)[:_LONGEST_TITLE], points=[p for query in evidence.problem.queries for p in query])
    else:
        right = _right(domain, verdict.assertion, solution)
        wrong = _wrong(domain, verdict, answer)
    return comparison(domain, [right, wrong])


def _right(domain: Domain, assertion: Assertion, solution: Solution) -> Panel:
    quantity, points = assertion.quantity, assertion.points
    if points and all(p in domain for p in points):
        if quantity in ("distance", "path"):
            shortest = api.distance(domain, *points)
            return _with_path("distance", shortest.distance, shortest.path)
        if quantity in ("eccentricity", "farthest"):
            longest = api.eccentricity(domain, points[0])
            return _with_path("eccentricity", longest.eccentricity, longest.path)
    if quantity in ("radius", "center", "centers"):
        return Panel(f"right: radius {_short(solution.radius)}", points=[solution.center], paths=[solution.center_path])
    return _with_path("diameter", solution.diameter, solution.pair_path)


def _wrong(domain: Domain, verdict: Verdict, answer: ProgramAnswer) -> Panel:
    """The panel of the wrong answer. A bare value is shown with the witness or path that the answer gives for it."""
    assertion = verdict.assertion
    title = f"answer: {assertion.quantity} {verdict.fault}"
    if verdict.measure is not None:
        title += f", {_short(verdict.measure.value)}"
    companions = (_WITNESSES.get(assertion.quantity), f"{assertion.name}.path")
    shown = [assertion, *(other for other in answer.assertions if other.name in companions)]
    if assertion.quantity == "centers":
        corners = [p for piece in assertion.chains for p in piece]
        return Panel(title, points=corners, paths=[(*piece, piece[0]) for piece in assertion.chains])
    paths = [chain for one in shown for chain in one.chains]
    for one in shown:  # what a witness really achieves
        if one.points and all(p in domain for p in one.points):
            if one.quantity in ("pair", "farthest"):
                paths.append(api.distance(domain, *one.points).path)
            elif one.quantity == "center":
                paths.append(api.eccentricity(domain, *one.points).path)
    return Panel(title, points=[p for one in shown for p in one.points], paths=paths)


def _with_path(quantity: str, value: mpq, path: Sequence[XY]) -> Panel:
    return Panel(f"right: {quantity} {_short(value)}", points=[path[0], path[-1]], paths=[path])


def _short(value: mpq) -> str:
    return decimal(value, 12)
