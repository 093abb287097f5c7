"""The problem that a program under test is given, and its JSON text.

The same domain can be written in several ways, and a program may fail on only one of them. The *usual form* has the
outer ring counter-clockwise and the holes clockwise, repeats no point, and has no -0.0.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.convex import signed_area
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY

Query = tuple[XY, XY]
Rings = tuple[tuple[XY, ...], ...]
"""The outer ring, and then the holes."""


class Problem(NamedTuple):
    """A domain and its queries, which are pairs of its points. A double holds each coordinate exactly."""

    domain: Domain
    queries: tuple[Query, ...] = ()
    given_rings: Rings | None = None
    """The rings as they are written, where that may differ from the usual form."""
    given_text: str | None = None
    """The line from a user's file that is handed over in place of ours."""

    @property
    def rings(self) -> Rings:
        return self.given_rings or oriented_rings(self.domain)

    def text(self) -> str:
        return (self.given_text or f"{{{self.members()}}}") + "\n"

    def members(self) -> str:
        """The rings and the queries as JSON, without braces."""
        return f'{ring_members(self.rings)}, "queries": {lists_of_points(self.queries)}'


class _SignedPoint(tuple[mpq, mpq]):
    """A point in which a coordinate is written as -0.0. It equals the plain point."""

    negative_zeros: tuple[bool, ...]


def signed(p: XY, minus_signs: Sequence[bool]) -> XY:
    """The point with -0.0 for each coordinate that is 0 and is given a minus sign."""
    flags = tuple(has_minus and not value for value, has_minus in zip(p, minus_signs))
    if not any(flags):
        return p[0], p[1]
    point = _SignedPoint(p)
    point.negative_zeros = flags
    return point


def negative_zeros(p: XY) -> tuple[bool, ...]:
    """For each coordinate, whether it is written as -0.0."""
    return p.negative_zeros if isinstance(p, _SignedPoint) else (False, False)


def turned_round(rings: Rings) -> Rings:
    """The rings with the orientation of the usual form."""
    return tuple(ring if (signed_area(ring) > 0) == (number == 0) else ring[::-1] for number, ring in enumerate(rings))


def without_repeats(rings: Rings) -> Rings:
    """The rings without each point that the next one repeats. The first point comes next after the last."""
    return tuple(tuple(p for p, after in zip(ring, ring[1:] + ring[:1]) if p != after) for ring in rings)


def as_doubles(p: XY) -> XY | None:
    """The point as a floating-point program holds it, or None if it is out of range."""
    try:
        return nearest_double(p[0]), nearest_double(p[1])
    except InputError:
        return None


def ring_members(rings: Rings) -> str:
    """The native form of a domain, without its braces."""
    return f'"outer": {_points(rings[0])}, "holes": {lists_of_points(rings[1:])}'


def lists_of_points(lists: Iterable[Sequence[XY]]) -> str:
    return f"[{', '.join(map(_points, lists))}]"


def _points(points: Iterable[XY]) -> str:
    pairs = (", ".join(map(_number, p, negative_zeros(p))) for p in points)
    return f"[{', '.join(f'[{pair}]' for pair in pairs)}]"


def _number(value: mpq, is_negative_zero: bool) -> str:
    """Write all digits of a finite decimal, so that an exact reader and one that rounds to doubles agree on it."""
    if is_negative_zero:
        return "-0.0"
    top, bottom = int(value.numerator), int(value.denominator)
    if bottom == 1:
        return str(top) if abs(top) <= 2**53 else f"{top}.0"  # the point keeps it out of 64-bit integers
    places = bottom.bit_length()
    return f"{Decimal(f'{top * 10**places // bottom}e-{places}'):f}".rstrip("0")
