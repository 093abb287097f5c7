"""The run from alpha: functions as the numbers of the plain checker, and the record of what it asks (Lemma 9)."""

from fractions import Fraction
from typing import NoReturn

from .functions import Function, constant, difference, negative, product, quotient, total
from .polynomials import Polynomial, is_constant, primitive, sign
from .roots import Real, compare, narrowed, rational_value, sign_chart
from .wording import function_text


class Run:
    """Gives signs just after alpha, and keeps the horizon up to which all of them hold.

    alpha is below `end`, and both are in the range or at its ends. Roots are sought in the whole range, so that the
    runs of all entries share that work.
    """

    def __init__(self, parameter: str, whole_range: tuple[Fraction, Fraction], alpha: Real, end: Real) -> None:
        self.parameter, self.range, self.alpha = parameter, whole_range, narrowed(alpha)
        self.signs: dict[Function, int] = {}  # of the functions that are in the record already
        self.least_root = end  # above alpha, of a polynomial in the record; that is all that the record is needed for

    def record(self, p: Polynomial) -> int:
        """Put the polynomial in the record, and give its sign just after alpha."""
        if is_constant(p):
            return sign(p[0]) if p else 0
        roots, signs = sign_chart(primitive(p), *self.range)
        passed = sum(compare(root, self.alpha) <= 0 for root in roots)
        if passed < len(roots) and compare(roots[passed], self.least_root) < 0:
            self.least_root = roots[passed]
        return signs[passed] * sign(p[-1])

    def sign(self, f: Function) -> int:
        found = self.signs.get(f)
        if found is None:
            numerator, denominator = f
            found = self.signs[f] = self.record(numerator) * self.record(denominator)
        return found

    def horizon(self) -> Real:
        """A Root only if it is irrational."""
        value = rational_value(self.least_root)
        return self.least_root if value is None else value

    def read(self, f: Function) -> "Number":
        """The number for a function from the file."""
        _, denominator = f
        self.record(denominator)
        return Number(f, self)


class Number:
    """A function in the place of a rational. It fails closed: each use is exact, is recorded, or raises.

    It mixes only with integers and with the numbers of its own run. It has no `numerator`, no `//` and no conversion,
    and no method returns NotImplemented, after which Python would compare by identity.
    """

    __slots__ = "_function", "_run"

    def __init__(self, function: Function, run: Run) -> None:
        self._function, self._run = function, run

    def _operand(self, other: object) -> Function:
        if type(other) is Number and other._run is self._run:
            return other._function
        if type(other) is int:
            return constant(other)
        raise TypeError(f"a function of a run does not mix with this {type(other).__name__}")

    def _compare(self, other: object) -> int:
        return self._run.sign(difference(self._function, self._operand(other)))

    def _divide(self, dividend: Function, divisor: Function) -> "Number":
        numerator, _ = divisor
        self._run.record(numerator)
        return Number(quotient(dividend, divisor), self._run)

    def __add__(self, other: object) -> "Number":
        return Number(total(self._function, self._operand(other)), self._run)

    def __sub__(self, other: object) -> "Number":
        return Number(difference(self._function, self._operand(other)), self._run)

    def __rsub__(self, other: object) -> "Number":
        return Number(difference(self._operand(other), self._function), self._run)

    def __mul__(self, other: object) -> "Number":
        return Number(product(self._function, self._operand(other)), self._run)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: object) -> "Number":
        return self._divide(self._function, self._operand(other))

    def __rtruediv__(self, other: object) -> "Number":
        return self._divide(self._operand(other), self._function)

    def __neg__(self) -> "Number":
        return Number(negative(self._function), self._run)

    def __abs__(self) -> "Number":
        return -self if self._run.sign(self._function) < 0 else self

    def __bool__(self) -> bool:
        return self._run.sign(self._function) != 0

    def __eq__(self, other: object) -> bool:
        return self._compare(other) == 0

    def __ne__(self, other: object) -> bool:
        return self._compare(other) != 0

    def __lt__(self, other: object) -> bool:
        return self._compare(other) < 0

    def __le__(self, other: object) -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: object) -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: object) -> bool:
        return self._compare(other) >= 0

    def __hash__(self) -> int:
        """The same for all, so that a set or a dictionary must test for equality, which is recorded.

        An integer has another hash. So keys must not have an integer where others have a number, and none do.
        """
        return 0

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("a function of a run has no text and no copy, which would escape the record")

    __repr__ = _refuse  # `str` and `format` end here too
    __getstate__ = __reduce__ = __reduce_ex__ = _refuse  # `copy` and `pickle`

    def in_words(self) -> str:
        """Only for the wording of a refusal."""
        return function_text(self._function, self._run.parameter)
