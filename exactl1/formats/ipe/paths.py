"""The geometry of an Ipe drawing: its matrices, and the subpaths that the operators of a path construct."""

from dataclasses import dataclass
from typing import NamedTuple

from gmpy2 import is_square, isqrt, mpq

from exactl1.errors import InputError
from exactl1.exact.convex import ONE, ZERO
from exactl1.exact.number import parse
from exactl1.exact.point import XY
from exactl1.messages import counted, excerpt

_CURVES = {
    "a": "arc",
    "e": "circle or ellipse",
    "c": "Bézier spline",
    "q": "Bézier spline",
    "s": "B-spline",
    "u": "closed spline",
    "C": "cardinal spline",
    "L": "clothoid spline",
}
_CLOSED_CURVES = ("e", "u")
_ARGUMENTS = {"m": 2, "l": 2, "h": 0}
"""How many numbers stand before each operator that makes no curve."""


class Matrix(NamedTuple):
    """The map from (x, y) to (ax + cy + s, bx + dy + t)."""

    a: mpq
    b: mpq
    c: mpq
    d: mpq
    s: mpq
    t: mpq

    @staticmethod
    def parse(text: str) -> "Matrix":
        if len(words := text.split()) != 6:
            raise InputError(f"a matrix has 6 numbers, and {excerpt(text)} has {len(words)}")
        return Matrix(*map(_number, words))

    def apply(self, p: XY) -> XY:
        x, y = p
        return self.a * x + self.c * y + self.s, self.b * x + self.d * y + self.t

    def after(self, first: "Matrix") -> "Matrix":
        """The map that applies `first` and then this one."""
        linear = self._replace(s=ZERO, t=ZERO)
        entries = (*linear.apply((first.a, first.b)), *linear.apply((first.c, first.d)), *self.apply(first[4:]))
        return Matrix(*(parse(str(entry)) for entry in entries))  # so nested groups cannot pass the limit on digits

    def restricted_to(self, transformations: str) -> "Matrix":
        """What Ipe keeps of the matrix for an object with this attribute `transformations`."""
        if transformations == "translations":
            return IDENTITY._replace(s=self.s, t=self.t)
        if transformations != "rigid":
            return self
        # It keeps the rotation that takes the x-axis in the same direction.
        square = self.a**2 + self.b**2
        if not (square and is_square(square.numerator) and is_square(square.denominator)):
            raise InputError("it allows only rigid motions, and its rotation is irrational; allow it affine ones")
        length = mpq(isqrt(square.numerator), isqrt(square.denominator))
        cosine, sine = self.a / length, self.b / length
        return Matrix(cosine, sine, -sine, cosine, self.s, self.t)


IDENTITY = Matrix(ONE, ZERO, ZERO, ONE, ZERO, ZERO)


class Curve(NamedTuple):
    operator: str
    line: int

    @property
    def name(self) -> str:
        return _CURVES[self.operator]


@dataclass
class Subpath:
    points: list[XY]
    """The ends of its segments and curves."""
    curve: Curve | None = None
    """Its first curve, if it has one."""
    is_ended: bool = False
    """Whether an operator has closed it."""

    def is_closed(self, *, is_filled: bool) -> bool:
        """Whether it looks closed. Ipe fills an open subpath as if a segment joined its ends."""
        if self.is_ended:
            return True
        may_have_area = len(self.points) > 2 or self.curve is not None
        return may_have_area and (is_filled or self.points[0] == self.points[-1])


def subpaths(content: str, first_line: int) -> list[Subpath]:
    """Run the operators of a path. Each follows its numbers."""
    found: list[Subpath] = []
    numbers: list[mpq] = []
    line = first_line
    try:
        for line, row in enumerate(content.split("\n"), first_line):
            for word in row.split():
                if word in _ARGUMENTS or word in _CURVES:
                    _run(word, numbers, line, found)
                    numbers = []
                elif word != "*":  # in a clothoid spline, that separates two lists of points
                    numbers.append(_number(word))
        if numbers:
            raise InputError(f"the path ends with {counted(len(numbers), 'number')} and no operator")
    except InputError as error:
        raise InputError(f"line {line}: {error}") from None
    return found


def _run(operator: str, numbers: list[mpq], line: int, found: list[Subpath]) -> None:
    if operator in _CLOSED_CURVES:
        found.append(Subpath([], Curve(operator, line), is_ended=True))
        return
    is_complete = len(numbers) == _ARGUMENTS[operator] if operator in _ARGUMENTS else len(numbers) > 2
    if not is_complete:
        raise InputError(f"the operator {operator!r} cannot follow {counted(len(numbers), 'number')}")
    if operator == "m":
        found.append(Subpath([]))
    if not found or found[-1].is_ended:
        raise InputError(f"a subpath starts with the operator 'm', and not with {operator!r}")
    subpath = found[-1]
    if operator == "h":
        subpath.is_ended = True
        return
    x, y = numbers[-3:-1] if operator == "C" else numbers[-2:]  # the last number of a cardinal spline is its tension
    subpath.points.append((x, y))
    if operator in _CURVES:
        subpath.curve = subpath.curve or Curve(operator, line)


def _number(word: str) -> mpq:
    if "/" in word:
        raise InputError(f"{excerpt(word)} is a fraction, of which Ipe would read only the numerator")
    return parse(word)
