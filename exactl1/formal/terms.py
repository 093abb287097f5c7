"""Numbers, spots and lists as terms that Coq reads fast."""

from collections.abc import Iterable
from fractions import Fraction

from exactl1.checker.convex import Point
from exactl1.checker.refusal import written

_CHUNK = 100  # Coq reads a long list in quadratic time, so a longer one is built up in definitions of its own
_LONGEST_UNNAMED = 2000  # characters; for the same reason, long lists are not nested in each other


class Terms:
    """Each method gives a term in brackets or a name. The names are defined by `definitions`."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def definitions(self) -> list[str]:
        return [f"Definition {name} := {term}." for term, name in self._names.items()]

    def number(self, value: Fraction) -> str:
        """By a name: numerals are slow to read, and most of them occur many times."""
        numerator, _, denominator = written(value).partition("/")
        return self._named(f"ratio ({numerator}) {denominator or 1}")

    def spot(self, point: Point) -> str:
        return f"(xy {self.number(point[0])} {self.number(point[1])})"

    def spots(self, points: Iterable[Point]) -> str:
        return self.listed("spot", map(self.spot, points))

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
