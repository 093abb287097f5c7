"""Judging an answer against the exact one. Witnesses are rarely unique, so each is judged by what it achieves."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise, product
from typing import Any

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.convex import ZERO
from exactl1.exact.number import decimal
from exactl1.exact.point import l1
from exactl1.exact.shapes import hull
from exactl1.oracle.judging.answer import to_answer
from exactl1.oracle.judging.assertions import Answer, Assertion
from exactl1.oracle.judging.cover import uncovered_point
from exactl1.oracle.judging.demands import matched_to_queries, omissions, required_quantities
from exactl1.oracle.judging.paths import stray_segment
from exactl1.oracle.judging.report import Measure, Report, Verdict, approximately, name_not_judged
from exactl1.oracle.judging.stand_ins import StandIn, StandIns
from exactl1.oracle.judging.tolerance import Tolerance
from exactl1.oracle.problem import Query
from exactl1.results import Solution

_WITNESS_FAULTS = {"pair": "too close", "center": "too eccentric", "farthest": "too close"}


def assert_agrees(
    domain: Domain,
    answer: Mapping[str, Any],
    *,
    rtol: Any = "1e-9",
    atol: Any = 0,
    bound: str | None = None,
    ratio: Any = None,
    require: str | Iterable[str] = (),
) -> None:
    """Raise `AssertionError`, with the errors, unless the answer is right to within `atol + rtol * exact`.

    The answer has any of the keys `diameter`, `pair`, `radius`, `center`, `distances` and `eccentricities`, and must
    have those in `require`. NaN, infinity and an answer with none of these never pass. With `bound`, "lower" or
    "upper", values need only be such bounds, and within the factor `ratio` if there is one.

    >>> assert_agrees(Domain([(0, 0), (3, 0), (0, 1)]), {"diameter": 4.0, "center": (1.5, 0.5)})
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not isinstance(domain, Domain):
        raise InputError(f"assert_agrees takes a Domain and then the answer, not a {type(domain).__name__} first")
    tolerance = Tolerance.of(rtol, atol, bound, ratio)
    report = compare(domain, to_answer(answer), tolerance, required=required_quantities(require))
    if not report.agrees:
        lines = [f"{report.headline}, on {domain!r}", *map(str, report.wrong), *name_not_judged(report.not_judged)]
        raise AssertionError("\n".join(lines))


def compare(
    domain: Domain, answer: Answer, tolerance: Tolerance, queries: Sequence[Query] = (), required: Collection[str] = ()
) -> Report:
    """`queries` are what the program was asked, and `required` the quantities that it may not leave out."""
    if not answer.assertions:
        return Report([], answer.not_judged)
    answer = matched_to_queries(answer, queries, tolerance)
    judge = _Judge(domain, answer, tolerance, StandIns(domain, tolerance, queries))
    verdicts = [judge.verdict(assertion) for assertion in answer.assertions]
    verdicts += [Verdict(omission, "missing") for omission in omissions(answer, queries, required)]
    return Report(verdicts, answer.not_judged)


class _Judge:
    def __init__(self, domain: Domain, answer: Answer, tolerance: Tolerance, stand_ins: StandIns) -> None:
        self.domain = domain
        self.answer = answer
        self.tolerance = tolerance
        self.stand_ins = stand_ins

    def verdict(self, assertion: Assertion) -> Verdict:
        """It agrees if it does for some choice of stand-ins. If not, the fault is that of the likeliest choice."""
        if not assertion.finite:
            return Verdict(assertion, "not finite")
        if assertion.quantity == "centers":
            return self._center_set(assertion)
        judged = self._path if assertion.quantity == "path" else self._measured
        faulty = []
        for choice in self._choices(assertion):
            if not (verdict := judged(assertion, choice)).fault:
                return verdict
            faulty.append(verdict)
        return faulty[0] if faulty else Verdict(assertion, "outside the domain")

    def _choices(self, assertion: Assertion) -> Iterator[Sequence[StandIn]]:
        """A stand-in for each of its points."""
        points = assertion.points
        if assertion.quantity not in _WITNESS_FAULTS:
            yield from product(*map(self.stand_ins.of_input, points))
            return
        if all(p in self.domain for p in points):  # this nearly always settles the matter, without a search
            yield [StandIn(p, p, self.tolerance.rounding(p)) for p in points]
        yield from product(*map(self.stand_ins.of_witness, points))

    def _measured(self, assertion: Assertion, choice: Sequence[StandIn]) -> Verdict:
        value, exact = self._value_and_exact(assertion, choice)
        slack = sum((stand_in.slack for stand_in in choice), ZERO)
        leeway = self._leeway(assertion, value, exact)
        measure = Measure(value, exact, None if leeway is None else leeway + self.tolerance.around(exact) + slack)
        notes = tuple(self._note(s) for s in choice if s.slack and s.given != s.meant)
        if not measure.passes:
            fault = _WITNESS_FAULTS.get(assertion.quantity, "too small" if value < exact else "too large")
            return Verdict(assertion, fault, measure, notes)
        if not notes and measure.allowed is not None and measure.error > measure.allowed - slack:
            notes = ("this passes only by the allowance for points that are rounded to doubles",)
        return Verdict(assertion, None, measure, notes)

    def _value_and_exact(self, assertion: Assertion, choice: Sequence[StandIn]) -> tuple[mpq, mpq]:
        """What is asserted or achieved, and what it should be."""
        points = [stand_in.meant for stand_in in choice]
        match assertion.quantity, assertion.value:
            case "pair", _:
                return api.distance(self.domain, *points).distance, self._diameter
            case "center", _:
                return api.eccentricity(self.domain, *points).eccentricity, self._radius
            case _, None:  # farthest
                eccentricity = api.eccentricity(self.domain, points[0]).eccentricity
                return api.distance(self.domain, *points).distance, eccentricity
            case "distance", value:
                return value, api.distance(self.domain, *points).distance
            case "eccentricity", value:
                return value, api.eccentricity(self.domain, *points).eccentricity
            case quantity, value:
                return value, self._diameter if quantity == "diameter" else self._radius

    def _leeway(self, assertion: Assertion, value: mpq, exact: mpq) -> mpq | None:
        """The error that is allowed because the program only gives bounds. None is any."""
        bound = self.tolerance.bound
        side = "lower" if value <= exact else "upper"
        # A witness can err on one side only, so it has its leeway whichever the bound is.
        if bound is None or (side != bound and assertion.quantity not in _WITNESS_FAULTS):
            return ZERO
        leeway = self.tolerance.shortfall(exact) if side == "lower" else self.tolerance.excess(exact)
        if (promised := self._promised(assertion.quantity)) is None:
            return leeway
        return abs(promised - exact) if leeway is None else min(leeway, abs(promised - exact))

    def _promised(self, witness: str) -> mpq | None:
        """The bound that this witness must attain, if the answer gives one.

        A pair proves a lower bound on the diameter, and a center an upper bound on the radius.
        """
        match witness, self.tolerance.bound:
            case "pair", "lower":
                bounds = self.answer.of("diameter")
            case "center", "upper":
                bounds = self.answer.of("radius")
            case _:
                bounds = []
        return bounds[0].value if bounds else None

    def _path(self, assertion: Assertion, ends: Sequence[StandIn]) -> Verdict:
        """Whether it is a shortest path follows from the verdict on the length that the answer gives."""
        source, target = ends
        corners, roundings = zip(*map(self.stand_ins.of_corner, assertion.chains[0]))
        margin = self.stand_ins.reach + max(roundings)
        for end, corner, verb in ((source, corners[0], "starts"), (target, corners[-1], "ends")):
            if l1(end.meant, corner) > margin + end.slack:
                return Verdict(assertion, "has a wrong end", notes=(f"it {verb} at {approximately(*corner)}",))
        if stray := stray_segment(self.domain, [source.meant, *corners, target.meant], margin):
            place = f"between {approximately(*stray.start)} and {approximately(*stray.end)}"
            return Verdict(assertion, "leaves the domain", notes=(place,))
        length = sum((l1(p, q) for p, q in pairwise(corners)), ZERO)
        # To move a corner changes the segments on both sides of it.
        slack = source.slack + target.slack + 2 * sum(roundings, ZERO)
        measure = Measure(length, assertion.value or ZERO, self.tolerance.around(length) + slack)
        return Verdict(assertion, None if measure.passes else "has another length", measure)

    def _center_set(self, assertion: Assertion) -> Verdict:
        """Each of the two sets must lie within reach of the other."""
        given = [hull(piece) for piece in assertion.chains]
        exact = [hull(piece) for piece in api.centers(self.domain).centers]
        margin = self.stand_ins.reach + max(self.tolerance.rounding(p) for piece in (*given, *exact) for p in piece)
        if extra := uncovered_point(given, exact, margin):
            return Verdict(assertion, "too many", notes=(f"it strays from the centers near {approximately(*extra)}",))
        if lacking := uncovered_point(exact, given, margin):
            return Verdict(assertion, "too few", notes=(f"it lacks centers near {approximately(*lacking)}",))
        return Verdict(assertion, None)

    def _note(self, stand_in: StandIn) -> str:
        given = approximately(*stand_in.given)
        gap = decimal(l1(stand_in.given, stand_in.meant), 3)
        if stand_in.given in self.domain:
            return f"{given} is taken for a point {gap} away, which is within its rounding"
        return f"{given} is outside the domain by {gap}, within the tolerance, and counts as inside"

    @cached_property
    def _diameter(self) -> mpq:
        return (self._solution or api.diameter(self.domain)).diameter

    @cached_property
    def _radius(self) -> mpq:
        return (self._solution or api.center(self.domain)).radius

    @cached_property
    def _solution(self) -> Solution | None:
        """If both values are needed, one search finds them sooner than two."""
        quantities = {assertion.quantity for assertion in self.answer.assertions}
        needs_both = quantities & {"diameter", "pair"} and quantities & {"radius", "center"}
        return api.solve(self.domain) if needs_both else None
