"""The problem that a program under test is given, and its JSON text."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY

Query = tuple[XY, XY]


class Problem(NamedTuple):
    """A domain and its queries, which are pairs of its points. A double holds each coordinate exactly."""

    domain: Domain
    queries: tuple[Query, ...]

    def text(self) -> str:
        return f"{{{self.members()}}}\n"

    def members(self) -> str:
        """The JSON text without its braces."""
        return f'{domain_members(self.domain)}, "queries": {_lists(self.queries)}'


def domain_members(domain: Domain) -> str:
    """The native form without its braces: the outer ring counter-clockwise, and the holes clockwise."""
    outer, *holes = oriented_rings(domain)
    return f'"outer": {_points(outer)}, "holes": {_lists(holes)}'


def as_doubles(p: XY) -> XY | None:
    """The point as a floating-point program holds it, or None if it is out of range."""
    try:
        return nearest_double(p[0]), nearest_double(p[1])
    except InputError:
        return None


def _lists(lists: Iterable[Sequence[XY]]) -> str:
    return f"[{', '.join(map(_points, lists))}]"


def _points(points: Iterable[XY]) -> str:
    return f"[{', '.join(f'[{_number(x)}, {_number(y)}]' for x, y in points)}]"


def _number(value: mpq) -> str:
    """Write all digits of a finite decimal, so that an exact reader and one that rounds to doubles agree on it."""
    top, bottom = int(value.numerator), int(value.denominator)
    if bottom == 1:
        return str(top) if abs(top) <= 2**53 else f"{top}.0"  # the point keeps it out of 64-bit integers
    places = bottom.bit_length()
    return f"{Decimal(f'{top * 10**places // bottom}e-{places}'):f}".rstrip("0")
