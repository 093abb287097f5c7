"""The rule `circuit`: every closed path that passes a fence an odd number of times is at least 2r long."""

from fractions import Fraction
from itertools import pairwise

from .context import Context
from .domain import Domain
from .reader import Record, Term, index, list_of, record
from .refusal import Rejected, at, show
from .rows import NO_TRAPEZOID, Row, clamp, cross, spread
from .sweep import Trapezoid


def circuit_term(context: Context) -> Term[Record]:
    abscissae = list_of(context.numbers.rational)
    entry = record(trapezoid=index(context.domain.trapezoids), starts=abscissae, borders=abscissae)
    return context.from_version(2, "the rule 'circuit'", record(fence=list_of(entry)))


def circuit(context: Context, radius: Fraction, fence: list[Record]) -> None:
    if not fence:
        raise Rejected("circuit", "the fence is empty")
    trapezoids = {entry["trapezoid"] for entry in fence}
    if len(trapezoids) < len(fence):
        raise Rejected("circuit", "the fence names a trapezoid twice")
    for number, entry in enumerate(context.progress.counted("fence entry", fence)):
        at(f"fence[{number}]", check_entry, context.domain, radius, trapezoids, entry)


def check_entry(domain: Domain, radius: Fraction, fence: set[Trapezoid], entry: Record) -> None:
    side, starts = entry["trapezoid"].bottom, entry["starts"]
    stretches = list(pairwise([side.x0, *entry["borders"], side.x1]))
    if len(starts) != len(stretches):
        raise Rejected("circuit", "there must be one start more than there are borders")
    if any(x0 > x1 for x0, x1 in stretches):
        raise Rejected("circuit", "the borders are not in order on the bottom side")
    for start, (x0, x1) in zip(starts, stretches):
        if not side.x0 <= start <= side.x1:
            raise Rejected("circuit", f"the start {show(start)} is not on the bottom side")
        cones = once_round(domain, fence, entry["trapezoid"], start)
        if not cones:
            raise Rejected("circuit", "no closed path through it passes the fence an odd number of times")
        for weight, x, _, _, _ in cones:
            x, weight = clamp(x, weight, x0, x1)
            bound = weight - abs(x - start)
            if bound < 2 * radius:
                raise Rejected("circuit", f"the start {show(start)} gives {show(bound)}, below twice {show(radius)}")


def once_round(domain: Domain, fence: set[Trapezoid], trapezoid: Trapezoid, start: Fraction) -> Row:
    """The cones that the double map from a start on the trapezoid's bottom side has on copy 1 of that side's chord."""
    chord = trapezoid.bottom.chord
    first = cross((0 * start, start, chord, 0, NO_TRAPEZOID), trapezoid, copy=1)
    _, odd_rows = spread(domain, [first], fence, barred=trapezoid)
    return odd_rows[chord]
