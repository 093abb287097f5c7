"""The judge, which compares an answer with the exact one.

A witness, such as a farthest pair or a center, is rarely unique. So it is judged by the value that it achieves, and is
never compared with our own. The judge also reports what an answer leaves out, because a program that could skip the
hard queries would pass on the easy ones.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import product
from typing import Any

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.convex import ZERO, inner_point, split
from exactl1.exact.number import decimal
from exactl1.exact.point import Point, l1
from exactl1.exact.shapes import Shape, ShapeIndex, divides, half_planes, hull
from exactl1.messages import excerpt
from exactl1.oracle.answer import QUANTITIES, Assertion, ProgramAnswer, to_answer
from exactl1.oracle.euclidean import Enclosure
from exactl1.oracle.metrics import L1, Metric, find_metric
from exactl1.oracle.paths import stray_segment
from exactl1.oracle.problem import Query, as_doubles
from exactl1.oracle.tolerance import StandIn, StandIns, Tolerance
from exactl1.oracle.verdicts import Judgement, Measure, Verdict, approximately
from exactl1.results import Solution

_WITNESS_FAULTS = {"pair": "too close", "center": "too eccentric", "farthest": "too close"}


def assert_agrees(
    domain: Domain,
    answer: Mapping[str, Any],
    *,
    rtol: NumberLike = "1e-9",
    atol: NumberLike = 0,
    bound: str | None = None,
    ratio: NumberLike | None = None,
    require: str | Iterable[str] = (),
    metric: str = "l1",
) -> None:
    """Check another program's answer for a domain against the exact one.

    A value passes if its error, computed exactly, is at most `atol + rtol * exact`. A pair, a center or a path passes
    if it achieves the exact value, so it need not be the one that exactl1 finds. NaN, infinity and an answer with
    nothing to judge never pass.

    Args:
        domain: The domain that the program has solved.
        answer: A mapping with any of the keys `diameter`, `pair`, `radius`, `center`, `farthest`, `centers`,
            `distances` and `eccentricities`. Numbers may be of any kind that `Domain` takes. Other keys are not judged.
        rtol: The relative tolerance, at least 0.
        atol: The absolute tolerance, at least 0.
        bound: `"lower"` or `"upper"`, if the values need only be bounds of that kind.
        ratio: With `bound`, the factor by which a bound may be off, at least 1. By default there is no limit.
        require: A key, or several, that the answer must have. `"path"` demands a path in each entry of `distances`.
        metric: `"l1"` or `"euclidean"`. In the Euclidean metric, only `distances` and their paths are judged.

    Raises:
        AssertionError: If the answer disagrees. The message gives each wrong value, the exact one and the error.
        InputError: If the answer is malformed or has a key that looks misspelt, or if another argument is invalid.

    Example:
        >>> from exactl1 import Domain
        >>> from exactl1.oracle import assert_agrees
        >>> triangle = Domain([(0, 0), (3, 0), (0, 1)])
        >>> assert_agrees(triangle, {"diameter": 4.0, "center": (1.5, 0.5)})
        >>> assert_agrees(triangle, {"diameter": 3.5}, bound="lower", ratio=1.5)
        >>> hypotenuse = {"from": (3, 0), "to": (0, 1), "distance": 10**0.5}
        >>> assert_agrees(triangle, {"distances": [hypotenuse]}, metric="euclidean")
        >>> assert_agrees(triangle, {"diameter": 3.5})
        Traceback (most recent call last):
        AssertionError: the answer disagrees with the exact one in 1 of 1, on <Domain: 3 vertices, 0 holes>
        WRONG  diameter: too small: the answer is 3.5, the exact value is 4 (error 0.5, allowed 4e-9)
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not isinstance(domain, Domain):
        raise InputError(f"assert_agrees takes a Domain and then the answer, not a {type(domain).__name__} first")
    tolerance, chosen = Tolerance.of(rtol, atol, bound, ratio), find_metric(metric)
    report = compare(domain, to_answer(answer), tolerance, required=required_quantities(require, chosen), metric=chosen)
    if not report.agrees:
        lines = [f"{report.headline}, on {domain!r}", *map(str, report.wrong), *report.limits]
        raise AssertionError("\n".join(lines))


def compare(
    domain: Domain,
    answer: ProgramAnswer,
    tolerance: Tolerance,
    queries: Sequence[Query] = (),
    required: Collection[str] = (),
    metric: Metric = L1,
) -> Judgement:
    """Judge an answer. `queries` are what the program was asked, and `required` the quantities that it must give."""
    if not metric.is_certified:
        answer = answer.only_distances()
    if not answer.assertions:
        return Judgement([], answer.not_judged, metric)
    answer = _matched_to_queries(answer, queries, tolerance)
    judge = _Judge(domain, answer, tolerance, StandIns(domain, tolerance, queries), metric)
    verdicts = [judge.verdict(assertion) for assertion in answer.assertions]
    verdicts += [
        Verdict(omission, "missing", meant=omission.points) for omission in _omissions(answer, queries, required)
    ]
    return Judgement(verdicts, answer.not_judged, metric)


def required_quantities(keys: str | Iterable[str], metric: Metric) -> frozenset[str]:
    """Validate the keys that a user requires, and return their quantities."""
    names = coerce.texts(keys, "require")
    choices = list(QUANTITIES) if metric.is_certified else ["distances", "path"]
    for name in names:
        if name not in choices:
            refusal = f"the key {excerpt(name)} cannot be required; choose from {', '.join(choices)}"
            raise InputError("; ".join([refusal, *metric.remarks]))
    return frozenset(QUANTITIES[name] for name in names)


class _Judge:
    """Gives a verdict on each assertion of one answer, and solves the domain at most once for all of them."""

    def __init__(
        self, domain: Domain, answer: ProgramAnswer, tolerance: Tolerance, stand_ins: StandIns, metric: Metric
    ) -> None:
        self.metric = metric
        self.domain = domain
        self.answer = answer
        self.tolerance = tolerance
        self.stand_ins = stand_ins

    def verdict(self, assertion: Assertion) -> Verdict:
        """Judge an assertion. It agrees if some choice of stand-ins does; else the likeliest gives the fault."""
        if assertion.finite and assertion.quantity == "centers":
            return self._center_set(assertion)
        judged = self._path if assertion.quantity == "path" else self._measured
        faulty = []
        for choice in self._choices(assertion):
            meant = tuple(stand_in.meant for stand_in in choice)
            if not assertion.finite:
                return self._not_finite(assertion, meant)
            if not (verdict := judged(assertion, choice)._replace(meant=meant)).fault:
                return verdict
            faulty.append(verdict)
        return faulty[0] if faulty else Verdict(assertion, "outside the domain" if assertion.finite else "not finite")

    def _not_finite(self, assertion: Assertion, meant: tuple[Point, ...]) -> Verdict:
        """A program that has found no path is told how long one is."""
        notes: tuple[str, ...] = ()
        if assertion.quantity == "distance" and meant:
            distance = next(self.metric.distance(self.domain, *meant)).lower
            notes = (f"a shortest path has the length {decimal(distance, 17)}",)
        return Verdict(assertion, "not finite", notes=notes, meant=meant)

    def _choices(self, assertion: Assertion) -> Iterator[Sequence[StandIn]]:
        """Each way to choose a stand-in for every point of the assertion, the likeliest first."""
        points = assertion.points
        if assertion.quantity not in _WITNESS_FAULTS:
            yield from product(*map(self.stand_ins.of_input, points))
            return
        if all(p in self.domain for p in points):  # this nearly always settles the matter, without a search
            yield [StandIn(p, p, self.tolerance.rounding(p)) for p in points]
        yield from product(*map(self.stand_ins.of_witness, points))

    def _measured(self, assertion: Assertion, choice: Sequence[StandIn]) -> Verdict:
        points = [stand_in.meant for stand_in in choice]
        slack = sum((stand_in.slack for stand_in in choice), ZERO)

        def measure_of(value: mpq, exact: mpq) -> Measure:
            leeway = self._approximation_error(assertion, value, exact)
            return Measure(value, exact, None if leeway is None else leeway + self.tolerance.around(exact) + slack)

        if assertion.quantity == "distance":
            stated = assertion.value or ZERO
            measure = _decided(self.metric.distance(self.domain, *points), stated, partial(measure_of, stated))
        else:
            measure = measure_of(*self._value_and_exact(assertion, points))
        notes = tuple(self._note(s) for s in choice if s.slack and s.given != s.meant)
        if not measure.passes:
            fault = _WITNESS_FAULTS.get(
                assertion.quantity, "too small" if measure.value < measure.exact else "too large"
            )
            return Verdict(assertion, fault, measure, notes)
        if not notes and measure.allowed is not None and measure.error > measure.allowed - slack:
            notes = ("this passes only by the allowance for points that are rounded to doubles",)
        return Verdict(assertion, None, measure, notes)

    def _value_and_exact(self, assertion: Assertion, points: Sequence[Point]) -> tuple[mpq, mpq]:
        """The value that the assertion states or its witness achieves, and the exact value."""
        match assertion.quantity, assertion.value:
            case "pair", _:
                return api.distance(self.domain, *points).distance, self._diameter
            case "center", _:
                return api.eccentricity(self.domain, *points).eccentricity, self._radius
            case _, None:  # farthest
                eccentricity = api.eccentricity(self.domain, points[0]).eccentricity
                return api.distance(self.domain, *points).distance, eccentricity
            case "eccentricity", value:
                return value, api.eccentricity(self.domain, *points).eccentricity
            case quantity, value:
                return value, self._diameter if quantity == "diameter" else self._radius

    def _approximation_error(self, assertion: Assertion, value: mpq, exact: mpq) -> mpq | None:
        """The error that is allowed because the program only gives bounds, or None for no limit."""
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
        """Check a path's ends, course and length. The verdict on the stated length tells whether it is shortest."""
        source, target = ends
        corners, roundings = zip(*map(self.stand_ins.of_corner, assertion.chains[0]))
        margin = self.stand_ins.reach + max(roundings)
        for end, corner, verb in ((source, corners[0], "starts"), (target, corners[-1], "ends")):
            if l1(end.meant, corner) > margin + end.slack:
                return Verdict(assertion, "has a wrong end", notes=(f"it {verb} at {approximately(*corner)}",))
        if stray := stray_segment(self.domain, [source.meant, *corners, target.meant], margin):
            place = f"between {approximately(*stray.start)} and {approximately(*stray.end)}"
            return Verdict(assertion, "leaves the domain", notes=(place,))
        stated = assertion.value or ZERO
        # To move a corner changes the segments on both sides of it.
        slack = source.slack + target.slack + 2 * sum(roundings, ZERO)
        lengths = self.metric.length(corners)
        measure = _decided(
            lengths, stated, lambda length: Measure(length, stated, self.tolerance.around(length) + slack)
        )
        return Verdict(assertion, None if measure.passes else "has another length", measure)

    def _center_set(self, assertion: Assertion) -> Verdict:
        """Check that the given centers and the exact ones each lie within reach of the other set."""
        given = [hull(piece) for piece in assertion.chains]
        exact = [hull(piece) for piece in api.centers(self.domain).centers]
        margin = self.stand_ins.reach + max(self.tolerance.rounding(p) for piece in (*given, *exact) for p in piece)
        if extra := _uncovered_point(given, exact, margin):
            return Verdict(assertion, "too many", notes=(f"it strays from the centers near {approximately(*extra)}",))
        if lacking := _uncovered_point(exact, given, margin):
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
        """The whole solution, if both values are needed: one search finds them sooner than two."""
        quantities = {assertion.quantity for assertion in self.answer.assertions}
        needs_both = quantities & {"diameter", "pair"} and quantities & {"radius", "center"}
        return api.solve(self.domain) if needs_both else None


def _decided(enclosures: Iterator[Enclosure], stated: mpq, measure_at: Callable[[mpq], Measure]) -> Measure:
    """The measure of a stated value against a length, from the first enclosure whose lengths all give one verdict.

    The lengths with which a value passes form an interval round that value. So an enclosure lies within the interval
    if both of its ends do. It lies outside if both ends do and the value is not between them.
    """
    while True:
        lower, upper = enclosure = next(enclosures)
        measure = measure_at(lower)
        if lower == upper:
            return measure
        if measure.passes == measure_at(upper).passes and (measure.passes or not lower <= stated <= upper):
            return measure._replace(enclosure=enclosure)


def _matched_to_queries(answer: ProgramAnswer, queries: Sequence[Query], tolerance: Tolerance) -> ProgramAnswer:
    """The answer, with each query's own ends in place of those that the program has echoed only roughly.

    The program had the exact ends. Judged for the points that it prints, it could choose an easier question.
    """
    echoed = {_as_query(entry) for entry in answer.of("distance")}
    asked = {frozenset(query) for query in queries}
    rough = [entry for entry in answer.of("distance") if entry.points and _as_query(entry) not in asked]
    exact: dict[Assertion, list[Assertion]] = {}
    for query in queries:
        if rough and frozenset(query) not in echoed:
            entry = min(rough, key=lambda entry: _gap(entry, query))
            size = sum((abs(coordinate) for p in query for coordinate in p), ZERO)
            if _gap(entry, query) <= tolerance.around(size):
                exact.setdefault(entry, []).append(entry._replace(points=tuple(Point(*p) for p in query)))
    return answer._replace(assertions=[new for old in answer.assertions for new in exact.get(old, [old])])


def _omissions(answer: ProgramAnswer, queries: Sequence[Query], required: Collection[str]) -> Iterator[Assertion]:
    """An empty assertion for each thing that is missing."""
    for key, quantity in QUANTITIES.items():
        if quantity in required and not answer.of(quantity):
            yield Assertion(quantity, key)
    if "path" in required and answer.of("path"):
        paths = {path.name for path in answer.of("path")}
        for entry in answer.of("distance"):
            if entry.name.startswith("distances") and f"{entry.name}.path" not in paths:
                yield Assertion("path", f"{entry.name}.path")
    if "distances" in answer.keys or answer.of("distance"):
        echoed = {_as_query(entry) for entry in answer.of("distance")}
        for query in queries:
            if frozenset(query) not in echoed:
                yield Assertion("distance", "distances", points=tuple(Point(*p) for p in query))


def _as_query(entry: Assertion) -> frozenset[object]:
    """The two ends of a distance, unordered and rounded to doubles."""
    return frozenset(map(as_doubles, entry.points))


def _gap(entry: Assertion, query: Query) -> mpq:
    (a, b), (p, q) = entry.points, query
    return min(max(l1(a, p), l1(b, q)), max(l1(a, q), l1(b, p)))


def _uncovered_point(shapes: Sequence[Shape], covers: Sequence[Shape], margin: mpq) -> Point | None:
    """A point in a part of the shapes that is farther than the margin, in L1, from all of the covers, if any is."""
    steps = [(margin, ZERO), (ZERO, margin), (-margin, ZERO), (ZERO, -margin)]
    widened = ShapeIndex([hull((x + dx, y + dy) for x, y in cover for dx, dy in steps) for cover in covers])
    for shape in shapes:
        rest = [shape]
        for number in widened.near(shape):
            rest = [smaller for part in rest for smaller in _outside(part, widened.shapes[number])]
        if rest:
            return Point(*inner_point(rest[0]))
    return None


def _outside(shape: Shape, cover: Shape) -> Iterator[Shape]:
    """Subtract the cover from the shape, and give the rest in closed convex parts.

    Closing the parts does no harm: the other covers are closed, so one that holds the inside of a part holds its
    border.
    """
    for half_plane in half_planes(cover):
        if divides(half_plane, shape):
            shape, beyond = split(shape, half_plane)
            yield beyond
        elif any(half_plane.at(p) > 0 for p in shape):
            yield shape
            return
