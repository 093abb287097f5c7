"""Judging an answer against the exact one. Witnesses are rarely unique, so each is judged by what it achieves."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.convex import ZERO, x_range, y_range
from exactl1.exact.number import decimal
from exactl1.exact.point import XY, Point, l1
from exactl1.oracle.answer import Claim, claims
from exactl1.oracle.nearby import nearby
from exactl1.oracle.problem import Query, as_doubles
from exactl1.oracle.report import Measure, Report, Verdict, approximately

_ROUNDING, _PRINTING = mpq(1, 2**52), mpq(1, 2**50)
"""Bounds, with room to spare, on the relative change of a coordinate that is rounded to a double, and also printed."""
_MOST_READINGS = 16
_MISSES = {"pair": "too close", "center": "too eccentric"}


def assert_agrees(domain: Domain, answer: Mapping[str, Any], *, rtol: Any = "1e-9", atol: Any = 0) -> None:
    """Raise `AssertionError`, with the errors, unless the answer is right to within `atol + rtol * exact`.

    The answer has any of the keys `diameter`, `pair`, `radius`, `center` and `distances`, which is a list of mappings
    with the keys `from`, `to` and `distance`. NaN, infinity and an answer with none of these never pass.

    >>> assert_agrees(Domain([(0, 0), (3, 0), (0, 1)]), {"diameter": 4.0, "center": (1.5, 0.5)})
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not isinstance(domain, Domain):
        raise InputError(f"assert_agrees takes a Domain and then the answer, not a {type(domain).__name__} first")
    report = compare(domain, claims(answer), Tolerance.of(rtol, atol))
    if not report.agrees:
        raise AssertionError("\n".join([f"{report.headline}, on {domain!r}", *map(str, report.wrong)]))


class Tolerance(NamedTuple):
    rtol: mpq
    atol: mpq

    @classmethod
    def of(cls, rtol: Any, atol: Any) -> "Tolerance":
        return cls(_tolerance("rtol", rtol), _tolerance("atol", atol))

    def around(self, value: mpq) -> mpq:
        return self.atol + self.rtol * value

    def rounding(self, p: XY) -> mpq:
        """Far from the origin, no pair of doubles may be as close to a center as `around` asks."""
        return min(self.rtol, _ROUNDING if as_doubles(p) == p else _PRINTING) * (abs(p[0]) + abs(p[1]))


def compare(domain: Domain, answer: Iterable[Claim], tolerance: Tolerance, queries: Iterable[Query] = ()) -> Report:
    """An end of a distance that rounds to an end of a query is taken for that very point."""
    judge = _Judge(domain, tolerance, {p for query in queries for p in query})
    return Report([judge.verdict(claim) for claim in answer])


class _Reading(NamedTuple):
    """A point of the domain that a point of the answer may stand for."""

    given: Point
    meant: Point
    slack: mpq


class _Judge:
    def __init__(self, domain: Domain, tolerance: Tolerance, asked: set[XY]) -> None:
        self.domain, self.tolerance, self.asked = domain, tolerance, asked

    def verdict(self, claim: Claim) -> Verdict:
        points = [p for p in claim.points if p is not None]
        if len(points) < len(claim.points) or (claim.value is None and claim.quantity not in _MISSES):
            return Verdict(claim, "not finite")
        verdicts = (self._measured(claim, readings) for readings in self._choices(claim, points))
        first = next(verdicts, Verdict(claim, "outside the domain"))
        return next((other for other in verdicts if not other.fault), first) if first.fault else first

    def _choices(self, claim: Claim, points: list[Point]) -> Iterator[tuple[_Reading, ...]]:
        if claim.quantity == "distance":
            yield from product(*map(self._ends, points))
            return
        if all(p in self.domain for p in points):  # this nearly always settles the matter, without a search
            yield tuple(_Reading(p, p, self.tolerance.rounding(p)) for p in points)
        yield from product(*([_Reading(p, q, self.tolerance.rounding(p)) for q in self._near(p)] for p in points))

    def _ends(self, p: Point) -> list[_Reading]:
        """The end of a distance was the program's input: p, or the double that it printed as p."""
        double = as_doubles(p)
        if double and double in self.asked:
            return [_Reading(p, Point(*double), ZERO)]
        rounding = ZERO if double == p else self.tolerance.rounding(p)
        held = [p, Point(*double)] if double and l1(p, double) <= rounding else [p]
        # The distance is claimed for the point as given, so it may differ by the move.
        return [_Reading(p, q, rounding + l1(p, q)) for q in [q for q in held if q in self.domain] or self._near(p)]

    def _near(self, p: Point) -> list[Point]:
        """The domain's nearest point to p, if within the tolerance, and others that are as near but for rounding."""
        rounding = self.tolerance.rounding(p)
        points = nearby(self.domain, p, rounding + self.tolerance.around(self._extent))[:_MOST_READINGS]
        return [q for q in points if l1(p, q) <= l1(p, points[0]) + rounding]

    def _measured(self, claim: Claim, readings: tuple[_Reading, ...]) -> Verdict:
        value, exact = self._values(claim, [reading.meant for reading in readings])
        measure = Measure(value, exact, sum((reading.slack for reading in readings), self.tolerance.around(exact)))
        fault = _MISSES.get(claim.quantity, "too small" if value < exact else "too large")
        notes = tuple(self._note(reading) for reading in readings if reading.slack and reading.given != reading.meant)
        if self.tolerance.around(exact) < measure.error <= measure.allowed and not notes:
            notes = ("this passes only by the allowance for points that are rounded to doubles",)
        return Verdict(claim, fault if measure.error > measure.allowed else None, measure, notes)

    def _values(self, claim: Claim, points: list[Point]) -> tuple[mpq, mpq]:
        """What is claimed or achieved, and what it should be."""
        if claim.value is None:
            if claim.quantity == "pair":
                return api.distance(self.domain, *points).distance, self._diameter
            return api.eccentricity(self.domain, *points).eccentricity, self._radius
        if claim.quantity == "distance":
            return claim.value, api.distance(self.domain, *points).distance
        return claim.value, self._diameter if claim.quantity == "diameter" else self._radius

    def _note(self, reading: _Reading) -> str:
        given, meant, _ = reading
        gap = decimal(l1(given, meant), 3)
        if given in self.domain:
            return f"{approximately(*given)} is taken for a point {gap} away, which is within its rounding"
        return f"{approximately(*given)} is outside the domain by {gap}, within the tolerance, and counts as inside"

    @cached_property
    def _diameter(self) -> mpq:
        return api.diameter(self.domain).diameter

    @cached_property
    def _radius(self) -> mpq:
        return api.center(self.domain).radius

    @cached_property
    def _extent(self) -> mpq:
        vertices: list[XY] = [p for ring in oriented_rings(self.domain) for p in ring]
        (left, right), (bottom, top) = x_range(vertices), y_range(vertices)
        return right - left + top - bottom


def _tolerance(name: str, value: Any) -> mpq:
    try:
        number = coerce.number(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if number < 0:
        raise InputError(f"{name} must not be negative")
    return number
