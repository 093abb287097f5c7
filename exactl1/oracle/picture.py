"""The pictures of a finding: the right value of the quantity and the wrong one, with a close-up of any sliver."""

from collections.abc import Sequence
from decimal import Decimal

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain.domain import Domain, oriented_rings
from exactl1.exact.convex import Box
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.comparison import Panel, comparison, comparison_page
from exactl1.export.picture import can_draw
from exactl1.oracle.answer import Assertion, ProgramAnswer
from exactl1.oracle.findings import Evidence
from exactl1.oracle.metrics import Metric
from exactl1.oracle.places import extent_of, near_misses
from exactl1.oracle.problem import Problem
from exactl1.oracle.trial import failure_of
from exactl1.oracle.verdicts import Verdict
from exactl1.results import Solution

PICTURE, PAGE = "picture.svg", "picture.html"

_WITNESSES = {"diameter": "pair", "radius": "center"}
_DIGITS, _MOST_DIGITS = 12, 30
_LEAST_VISIBLE = mpq(1, 200)
"""The narrowest gap that can be seen without a close-up, as a share of the domain's width plus its height."""
_CLOSE_UP = 4
"""How many times its gap a close-up reaches to each side."""
_MOST_PROBED = 2000


def pictures(evidence: Evidence, metric: Metric, solution: Solution | None) -> dict[str, str | bytes]:
    """The page of a finding and, if matplotlib is installed, its picture, by the names of their files."""
    domain, panels = evidence.problem.domain, panels_of(evidence, metric, solution)
    window = close_up(domain, panels)
    page = comparison_page(domain, panels, window, solution.certificate if solution else None)
    return {PAGE: page, PICTURE: comparison(domain, panels, window)} if can_draw() else {PAGE: page}


def panels_of(evidence: Evidence, metric: Metric, solution: Solution | None) -> list[Panel]:
    """The panel of the right answer, and that of the wrong one."""
    problem, failure, answer = evidence.problem, evidence.firsts[0].failure, evidence.trial.reply.content
    verdict = next((verdict for verdict in evidence.trial.judgement.wrong if failure_of(verdict) == failure), None)
    if verdict is None or not isinstance(answer, ProgramAnswer):
        asked = Verdict(Assertion("distance" if problem.queries else "diameter", ""), None)
        right = _right(problem, asked, metric, solution, _DIGITS)
        wrong = Panel(str(failure), points=[p for query in problem.queries for p in query])
    else:
        digits = _digits_that_differ(verdict)
        right = _right(problem, verdict, metric, solution, digits)
        wrong = _wrong(problem.domain, verdict, answer, digits)
    return [right, wrong]


def _right(problem: Problem, verdict: Verdict, metric: Metric, solution: Solution | None, digits: int) -> Panel:
    """The panel of the quantity, at the points that were judged. If those are missing or outside, at others."""

    def with_path(quantity: str, value: mpq, path: Sequence[XY]) -> Panel:
        return Panel(f"right: {quantity} {decimal(value, digits)}", points=[path[0], path[-1]], paths=[path])

    domain, quantity, points = problem.domain, verdict.assertion.quantity, verdict.meant
    if quantity in ("distance", "path") and (points or problem.queries):
        p, q = points or problem.queries[0]
        return with_path("distance", next(metric.distance(domain, p, q)).lower, metric.shortest_path(domain, p, q))
    if solution is None:
        return Panel("the domain")
    if quantity in ("eccentricity", "farthest"):
        longest = api.eccentricity(domain, points[0] if points else solution.center)
        return with_path("eccentricity", longest.eccentricity, longest.path)
    if quantity == "centers":
        return _pieces("right: the centers", api.centers(domain).centers)
    if quantity in ("radius", "center"):
        panel = with_path("radius", solution.radius, solution.center_path)
        return panel._replace(points=[solution.center], is_certified=True)
    return with_path("diameter", solution.diameter, solution.pair_path)._replace(is_certified=True)


def _wrong(domain: Domain, verdict: Verdict, answer: ProgramAnswer, digits: int) -> Panel:
    """The panel of the wrong answer. A bare value is shown with the witness or path that the answer gives for it."""
    assertion = verdict.assertion
    title = f"answer: {assertion.quantity} {verdict.fault}"
    if verdict.measure is not None:
        title += f", {decimal(verdict.measure.value, digits)}"
    if assertion.quantity == "centers":
        return _pieces(title, assertion.chains)
    companions = (_WITNESSES.get(assertion.quantity), f"{assertion.name}.path")
    shown = [assertion, *(other for other in answer.assertions if other.name in companions)]
    paths = [chain for one in shown for chain in one.chains]
    for one in shown:  # what a witness really achieves
        if one.points and all(p in domain for p in one.points):
            if one.quantity in ("pair", "farthest"):
                paths.append(api.distance(domain, *one.points).path)
            elif one.quantity == "center":
                paths.append(api.eccentricity(domain, *one.points).path)
    return Panel(title, points=[p for one in shown for p in one.points], paths=paths)


def _pieces(title: str, pieces: Sequence[Sequence[XY]]) -> Panel:
    return Panel(title, points=[p for piece in pieces for p in piece], paths=[(*piece, piece[0]) for piece in pieces])


def _digits_that_differ(verdict: Verdict) -> int:
    """How many digits it takes to tell the wrong value from the right one."""
    if verdict.measure is None:
        return _DIGITS
    value, exact = verdict.measure.value, verdict.measure.exact
    enough = (k for k in range(_DIGITS, _MOST_DIGITS) if Decimal(decimal(value, k)) != Decimal(decimal(exact, k)))
    return next(enough, _MOST_DIGITS)


def close_up(domain: Domain, panels: Sequence[Panel]) -> Box | None:
    """A window on a gap that is too small to see: at a vertex if possible, on a shown path, and the narrowest."""
    shown = {p for panel in panels for chain in (panel.points, *panel.paths) for p in chain}
    vertices = {p for ring in oriented_rings(domain) for p in ring}
    probed = [*sorted(shown), *sorted(vertices - shown)][:_MOST_PROBED]
    misses = [miss for miss in near_misses(domain, probed, _LEAST_VISIBLE * extent_of(domain)) if miss.gap]
    if not misses:
        return None
    gap, (x, y), _ = min(
        misses, key=lambda miss: (miss.point not in vertices, shown.isdisjoint((miss.point, *miss.edge)), miss)
    )
    reach = _CLOSE_UP * gap
    return Box(x - reach, x + reach, y - reach, y + reach)
