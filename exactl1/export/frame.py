"""From exact points to the numbers of a picture.

Coordinates may be too large, too small or too close together for floats, or for TeX. So a round origin is taken away
and a power of ten divided out, exactly, before anything is rounded. The axis labels say so.
"""

from collections.abc import Iterable
from itertools import count, takewhile
from math import ceil, floor
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.exact.convex import ZERO, x_range, y_range
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.point import XY

Spot = tuple[float, float]

_ORIGIN_DIGITS = 20
_MARGIN = mpq(1, 25)
_MOST_OBLONG = 4
"""A thinner domain gets more margin, which leaves room for the ticks."""


class Reach(NamedTuple):
    """The coordinates that can be used as they are."""

    magnitudes: range
    """Of the domain's size, its width or height."""
    offset: int
    """How far the domain may be from 0, in multiples of its size."""
    largest: int


READABLE = Reach(range(-3, 6), 10**5, 10**12)
"""Ticks stay short."""
DOUBLES = Reach(range(-100, 100), 10**10, 10**111)
"""For axes that hold the user's own data too."""
TEX = Reach(range(-1, 4), 10, 14000)
"""TeX's numbers have five decimals and end at 16384, and its lengths end at 5.7 m."""


class Axis(NamedTuple):
    name: str
    origin: mpq
    low: mpq
    high: mpq
    """The picture's extent, in its own numbers."""

    @property
    def span(self) -> mpq:
        return self.high - self.low

    def ticks(self, most: int) -> list[mpq]:
        step = round_step(self.span, most)
        multiples = (k * step for k in count(steps_to_reach(self.low, step)))
        return list(takewhile(lambda tick: tick <= self.high, multiples))


class Frame:
    def __init__(self, domain: Domain, reach: Reach) -> None:
        vertices = [p for ring in oriented_rings(domain) for p in ring]
        (x0, x1), (y0, y1) = x_range(vertices), y_range(vertices)
        self._reach = reach
        self._size = max(x1 - x0, y1 - y0)
        self._exponent = 0 if _magnitude(self._size) in reach.magnitudes else _magnitude(self._size)
        self._unit = mpq(10) ** self._exponent
        self.x, self.y = self._axis("x", x0, x1), self._axis("y", y0, y1)

    @property
    def span(self) -> mpq:
        return max(self.x.span, self.y.span)

    def place(self, p: XY) -> XY:
        return (p[0] - self.x.origin) / self._unit, (p[1] - self.y.origin) / self._unit

    def spots(self, points: Iterable[XY]) -> list[Spot]:
        return [(float(x), float(y)) for x, y in map(self.place, points)]

    def shows(self, p: XY) -> bool:
        x, y = self.place(p)
        return self.x.low <= x <= self.x.high and self.y.low <= y <= self.y.high

    def length(self, value: mpq) -> mpq:
        return value / self._unit

    def label(self, axis: Axis) -> str:
        if not axis.origin:
            return self.in_units(axis.name)
        shifted = f"{axis.name} {'+' if axis.origin < 0 else '-'} {_written(abs(axis.origin))}"
        return self.in_units(f"({shifted})" if self._exponent else shifted)

    def in_units(self, quantity: str) -> str:
        return f"{quantity} / $10^{{{self._exponent}}}$" if self._exponent else quantity

    def _axis(self, name: str, low: mpq, high: mpq) -> Axis:
        size, farthest = self._size, max(abs(low), abs(high))
        origin = ZERO
        if farthest > self._reach.offset * size or self.length(farthest) > self._reach.largest:
            step = mpq(10) ** _magnitude(size)
            origin = step * floor(low / step)
        middle = self.length((low + high) / 2 - origin)
        half = self.length(max(high - low, size / _MOST_OBLONG) / 2 + _MARGIN * size)
        return Axis(name, origin, middle - half, middle + half)


def round_step(span: mpq, most: int) -> mpq:
    """The least of 1, 2 or 5 times a power of ten that divides the span into at most so many steps."""
    power = mpq(10) ** _magnitude(span / most)
    return next(k * power for k in (1, 2, 5, 10) if k * power * most >= span)


def steps_to_reach(value: mpq, step: mpq) -> int:
    return int(ceil(value / step))  # noqa: RUF046, as ceil gives an mpz


def _magnitude(value: mpq) -> int:
    """The k with 10^k <= value < 10^(k + 1)."""
    k = len(str(value.numerator)) - len(str(value.denominator))
    return k if mpq(10) ** k <= value else k - 1


def _written(origin: mpq) -> str:
    """An ellipsis shows where digits are left out."""
    digits, e, exponent = decimal(origin, _ORIGIN_DIGITS).partition("e")
    return digits + ("" if is_exact_decimal(origin, _ORIGIN_DIGITS) else "\N{HORIZONTAL ELLIPSIS}") + e + exponent
