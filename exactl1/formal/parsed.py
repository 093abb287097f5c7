"""A certificate, parsed with the checker's reader so that both mean the same numbers and the same trapezoids."""

from fractions import Fraction

from exactl1.checker.convex import Point
from exactl1.checker.reader import Numbers, Record, members, parse


class ParsedCertificate:
    def __init__(self, text: str) -> None:
        self.keys: Record = members(parse(text.encode()))
        self.numbers = Numbers.choose(use_gmpy2=True)
        domain = self.keys["domain"]
        self.rings = [self.points(ring) for ring in [domain["outer"], *domain["holes"]]]
        """As they are written, with any repeated points and in either direction."""
        self.claims: dict[str, Fraction] = {
            name: self.numbers.rational(value) for name, value in self.keys["claims"].items()
        }

    def points(self, values: list[object]) -> list[Point]:
        return [self.numbers.point(value) for value in values]
