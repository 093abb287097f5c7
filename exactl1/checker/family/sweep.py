"""The rule `member`: the sweep tests every instance of an entry, by runs and at the rational horizons between them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ..domain import Domain
from ..maps import cached_maps
from ..plain import read_rings, read_top, theorem
from ..progress import Progress, Report
from ..reader import Numbers
from ..refusal import Rejected, at
from .entries import break_point
from .functions import Function, evaluated
from .reader import Entry, Family, FunctionNumbers
from .roots import Real, Root, compare
from .run import Run
from .wording import function_text, shortened

HEADER = {"format": "exactl1-certificate", "version": b"3"}  # of an instance, as it would be parsed


class Outcome(NamedTuple):
    """The verdict on each instance strictly between the ends or, if they are equal, on the instance there."""

    start: Real
    end: Real
    rejection: Rejected | None


@dataclass(frozen=True, slots=True)
class Sweep:
    """The sweep over an entry that lies in the range. If the entry has only its ends, it tests only the domain."""

    family: Family
    entry: Entry
    place: str  # of the entry
    rationals: Numbers  # the kind that an instance is checked with
    report: Report | None = None

    def outcomes(self) -> Iterator[Outcome]:
        """In rising order. Together they are about every rational value that the entry holds."""
        value = break_point(self.entry)
        if value is not None:
            yield self.instance(value)
            return
        alpha = self.entry.start
        while True:
            outcome = self.run_from(alpha)
            yield outcome
            alpha = outcome.end
            if compare(alpha, self.entry.end) == 0:
                return
            if not isinstance(alpha, Root):
                yield self.instance(alpha)

    def run_from(self, alpha: Real) -> Outcome:
        run = Run(self.family.parameter, self.family.range, alpha, self.entry.end)
        rejection = self.check(run.read)
        return self.outcome(alpha, run.horizon(), rejection)

    def instance(self, t: Fraction) -> Outcome:
        return self.outcome(t, t, self.check(partial(self.member, t)))

    def member(self, t: Fraction, f: Function) -> Fraction:
        """The number that stands for the function in the instance at t."""
        value = evaluated(f, t)
        if value is None:
            raise Rejected("member", f"{shortened(function_text(f, self.family.parameter))} is not defined")
        return self.rationals.rational("1") * value.numerator / value.denominator

    def check(self, number: Callable[[Function], Any]) -> Rejected | None:
        """Run the plain checker, with this number in the place of each function."""
        numbers = FunctionNumbers(self.family.function, number)
        try:
            rings = at("domain", read_rings, self.family.domain, numbers)
            domain = at("domain", Domain, rings["outer"], rings["holes"], Progress(self.report))
            if self.entry.keys:
                top = at(self.place, read_top, HEADER | {"domain": self.family.domain} | self.entry.keys, numbers)
                at(self.place, theorem, top, numbers, domain, cached_maps(domain), {}, self.report)
        except Rejected as rejection:
            return rejection
        return None

    def outcome(self, start: Real, end: Real, rejection: Rejected | None) -> Outcome:
        if rejection is None:
            return Outcome(start, end, None)
        with_values = self.family.refusal(rejection.rule, rejection.reason, start, end)
        with_values.place = rejection.place
        return Outcome(start, end, with_values)
