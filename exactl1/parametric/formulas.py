"""The answer for a family, read off its certificate: stretches with their formulas, jumps and limits."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import sympy
from gmpy2 import mpq

from exactl1.parametric.ends import End, Root, as_sympy, holds, read_end
from exactl1.parametric.functions import Function, constant, expression, polynomial_at, read_written, value_at


class Stretch(NamedTuple):
    """An open interval on which one formula holds, or a single value of the parameter if the ends are equal."""

    start: End
    end: End
    formula: Function


class Case(NamedTuple):
    """A line of the definition by cases: a stretch, and whether its formula holds at each of its ends too."""

    start: End
    end: End
    formula: Function
    holds_at_start: bool = False
    holds_at_end: bool = False


class Jump(NamedTuple):
    """A break at which the limits from both sides and the value itself are not all equal."""

    at: sympy.Expr
    left: sympy.Expr
    value: sympy.Expr | None
    """None at an irrational break, where there is no member."""
    right: sympy.Expr


class Formulas:
    """The diameter or the radius as a function of the parameter."""

    def __init__(self, entries: list[Any]) -> None:
        """The entries are those of a list in `claims`."""
        self._entries = [Stretch(read_end(e["from"]), read_end(e["to"]), read_written(e["formula"])) for e in entries]
        self.intervals = [entry for entry in self._entries if entry.start != entry.end]
        breaks = {after.start: self._jump(before, after) for before, after in pairwise(self.intervals)}
        self.jumps = {at: jump for at, jump in breaks.items() if jump}

    def _jump(self, before: Stretch, after: Stretch) -> Jump | None:
        at = after.start
        left, right = _limit(before.formula, at), _limit(after.formula, at)
        value = None if isinstance(at, Root) else as_sympy(self.at(at))
        if left == right and value in (None, left):
            return None
        return Jump(as_sympy(at), left, value, right)

    def stretches(self) -> Iterator[Stretch]:
        """The intervals, and the value at each rational jump. At any other break, both formulas give the value."""
        for interval in self.intervals:
            if (at := interval.start) in self.jumps and not isinstance(at, Root):
                yield Stretch(at, at, constant(self.at(at)))
            yield interval

    def at(self, value: mpq) -> mpq:
        """For a value in the range."""
        return next(value_at(formula, value) for start, end, formula in self._entries if holds(start, end, value))

    def limits(self) -> tuple[sympy.Expr, sympy.Expr]:
        """At the lower and the upper end of the range."""
        first, last = self.intervals[0], self.intervals[-1]
        return _limit(first.formula, first.start), _limit(last.formula, last.end)

    def cases(self) -> list[Case]:
        """The value at a break goes with the formula before it, or else with that after it, or else stands alone."""
        cases = [Case(*self.intervals[0])]
        for interval in self.intervals[1:]:
            at, case, jump = interval.start, Case(*interval), self.jumps.get(interval.start)
            if jump is None or jump.value == jump.left:
                cases[-1] = cases[-1]._replace(holds_at_end=True)
            elif jump.value == jump.right:
                case = case._replace(holds_at_start=True)
            elif not isinstance(at, Root):
                cases.append(Case(at, at, constant(self.at(at))))
            cases.append(case)
        return cases

    def piecewise(self, t: sympy.Symbol) -> sympy.Piecewise:
        pieces = []
        for start, end, formula, holds_at_start, holds_at_end in self.cases():
            low, high = as_sympy(start), as_sympy(end)
            between = (t >= low if holds_at_start else t > low) & (t <= high if holds_at_end else t < high)
            pieces.append((expression(formula, t), sympy.Eq(t, low) if start == end else between))
        return sympy.Piecewise(*pieces)


def _limit(formula: Function, at: End) -> sympy.Expr:
    """The limit of a length, which is never negative. Equal limits at one end are equal expressions."""
    if not isinstance(at, Root):
        return as_sympy(value_at(formula, at)) if polynomial_at(formula.denom, at) else sympy.oo
    if not formula.denom % at.polynomial:
        return sympy.oo
    # Modulo the root's polynomial, the denominator has an inverse, and the value is a polynomial in the root.
    inverse = formula.denom.ring.dup_invert(formula.denom, at.polynomial)
    remainder = (formula.numer * inverse) % at.polynomial
    return sympy.expand(remainder.as_expr(sympy.Symbol("x")).subs(sympy.Symbol("x"), as_sympy(at)))
