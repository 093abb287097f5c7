"""A family of domains: rings whose coordinates are functions of a parameter, and an open range for that parameter."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import sympy
from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import DomainError, InputError, naming
from exactl1.exact.point import Point
from exactl1.messages import excerpt, ring_name
from exactl1.parametric.expressions import function_of, number_of
from exactl1.parametric.functions import Function, value_at, written

GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψω"
_NAME = re.compile(f"[A-Za-z{GREEK_LETTERS}][A-Za-z0-9_]{{0,19}}")

Ring = tuple[tuple[Function, Function], ...]


@dataclass(frozen=True)
class DomainFamily:
    """Its members need not be valid domains: `prove.py` finds that out."""

    parameter: str
    low: mpq
    high: mpq
    rings: tuple[Ring, ...]
    """The outer ring, then the holes."""

    def coordinates(self) -> Iterator[tuple[str, Function]]:
        """Each coordinate, with its place in words."""
        for number, ring in enumerate(self.rings):
            for k, point in enumerate(ring, 1):
                yield from ((f"the {axis} of {ring_name(number)}, point {k}", f) for axis, f in zip("xy", point))

    def require_in_range(self, value: mpq) -> None:
        if not self.low < value < self.high:
            name = self.parameter
            raise InputError(
                f"{name} = {value} is not in the family's range, which is {self.low} < {name} < {self.high}"
            )

    def rings_at(self, value: mpq) -> list[list[Point]]:
        self.require_in_range(value)
        try:
            return [[Point(value_at(x, value), value_at(y, value)) for x, y in ring] for ring in self.rings]
        except ZeroDivisionError:
            raise DomainError(f"a coordinate has a pole at {self.parameter} = {value}") from None

    def member(self, value: mpq) -> Domain:
        outer, *holes = self.rings_at(value)
        return Domain(outer, holes)

    def as_json(self) -> dict[str, Any]:
        """The keys of a certificate that state the family."""
        name = self.parameter
        outer, *holes = ([[written(x, name), written(y, name)] for x, y in ring] for ring in self.rings)
        return {"parameter": name, "range": [str(self.low), str(self.high)], "domain": {"outer": outer, "holes": holes}}

    def has_rings_of(self, other: "DomainFamily") -> bool:
        """However they are written, and whatever the parameter is called."""
        return _edges(self) == _edges(other)


def _edges(family: DomainFamily) -> list[list[list[str]]]:
    """For each ring, its edges without their directions. They determine each member, which is their even-odd fill."""
    rings = ([f"{written(x, 't')}, {written(y, 't')}" for x, y in ring] for ring in family.rings)
    outer, *holes = (sorted(sorted((p, q)) for p, q in zip(ring[-1:] + ring, ring) if p != q) for ring in rings)
    return [outer, *sorted(holes)]


def make_family(outer: Any, holes: Any, parameter: Any, ends: Any) -> DomainFamily:
    """The family of a user's arguments, or of the values in a file."""
    name = _name(parameter)
    with naming("the range"):
        low, high = map(number_of, _pair(ends, "it must be a pair of numbers"))
        if low >= high:
            raise InputError(f"its first number must be the smaller, but it leads from {low} to {high}")
    if isinstance(parameter, sympy.Symbol):
        _require_assumptions(parameter, low, high)
    rings = [outer, *(() if holes is None else coerce.items(holes, "`holes` must be a list of rings"))]
    return DomainFamily(name, low, high, tuple(_ring(ring, ring_name(k), name) for k, ring in enumerate(rings)))


def _name(parameter: Any) -> str:
    name = parameter.name if isinstance(parameter, sympy.Symbol) else parameter
    if not isinstance(name, str):
        raise coerce.wrong_type("the parameter", "a sympy Symbol or its name", parameter)
    if not _NAME.fullmatch(name):
        raise InputError(
            f"the parameter cannot be called {excerpt(name)}: a name has a Latin letter or one of {GREEK_LETTERS}, "
            "and then at most 19 Latin letters, digits and underscores"
        )
    return name


def _require_assumptions(symbol: sympy.Symbol, low: mpq, high: mpq) -> None:
    """sympy drops each case of a `Piecewise` that the symbol's assumptions rule out, so they must hold in the range.

    No assumption tells two fractions of one sign apart. So one sample stands for each sign in the range.
    """
    samples = {-sympy.S.Half: low < 0, sympy.S.Zero: low < 0 < high, sympy.S.Half: high > 0}
    for sample in (sample for sample, is_in_range in samples.items() if is_in_range):
        for fact, assumed in sorted(symbol.assumptions0.items(), key=lambda item: (len(item[0]), item[0])):
            if getattr(sample, f"is_{fact}", assumed) != assumed:
                raise InputError(
                    f"the parameter {symbol} has the assumption {fact}={assumed}, which does not hold for all "
                    f"rationals between {low} and {high}; use a symbol without assumptions"
                )


def _ring(given: Any, place: str, name: str) -> Ring:
    points = given.vertices if isinstance(given, sympy.Polygon) else given
    ring = []
    for k, point in enumerate(coerce.items(points, f"{place} must be a list of points"), 1):
        with naming(f"{place}, point {k}"):
            x, y = _pair(point, "a point must be a pair of coordinates")
            ring.append((function_of(x, name), function_of(y, name)))
    return tuple(ring)


def _pair(value: Iterable[Any], demand: str) -> Sequence[Any]:
    if len(pair := list(islice(coerce.items(value, demand), 3))) != 2:
        raise InputError(demand)
    return pair
