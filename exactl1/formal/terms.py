"""Numbers, points and lists as Coq terms, in a form that Coq reads fast rather than one that people read well."""

from collections.abc import Iterable
from fractions import Fraction
from typing import cast

from gmpy2 import mpq

from exactl1.checker.refusal import written

Rational = Fraction | mpq

_CHUNK = 100  # the most items in one definition of a list, since Coq reads a list in quadratic time
_LONGEST_UNNAMED = 2000  # the most characters of a list that is nested in another term, for the same reason


class Terms:
    """A writer of numbers, points and lists as Coq terms.

    Each method returns either a term in brackets or a name, which `definitions` then defines.
    """

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def definitions(self) -> list[str]:
        return [f"Definition {name} := {term}." for term, name in self._names.items()]

    def number(self, value: Rational) -> str:
        """A name for the number, since Coq reads numerals slowly and most of them occur many times."""
        numerator, _, denominator = written(cast(Fraction, value)).partition("/")
        return self._named(f"ratio ({numerator}) {denominator or 1}")

    def spot(self, point: tuple[Rational, Rational]) -> str:
        """A rational point, whose type in the library is `spot`."""
        return f"(xy {self.number(point[0])} {self.number(point[1])})"

    def spots(self, points: Iterable[tuple[Rational, Rational]]) -> str:
        return self.listed("spot", map(self.spot, points))

    def linear(self, coefficients: Iterable[Rational]) -> str:
        """A linear function, whose type in the library is `line`."""
        return f"(Line {' '.join(map(self.number, coefficients))})"

    def positives(self, numbers: Iterable[int]) -> str:
        return self.listed("positive", map(str, numbers))

    def listed(self, kind: str, terms: Iterable[str]) -> str:
        """A list of terms of one type. With the type written out, Coq has nothing to infer."""
        terms, tail = list(terms), f"(@nil {kind})"
        while len(terms) > _CHUNK:
            tail = self._named(_in_front(kind, terms[-_CHUNK:], tail))
            del terms[-_CHUNK:]
        whole = _in_front(kind, terms, tail)
        return self._named(whole) if len(whole) > _LONGEST_UNNAMED else whole

    def _named(self, term: str) -> str:
        return self._names.setdefault(term, f"t{len(self._names)}")


def _in_front(kind: str, terms: list[str], tail: str) -> str:
    return "".join(f"(@cons {kind} ({term})\n" for term in terms) + tail + ")" * len(terms)
