"""The coordinate system of a picture, which maps exact points to numbers that floats or TeX can hold.

Coordinates may be too large, too small or too close together for those. So a round origin is subtracted and the result
is divided by a power of ten, exactly, before anything is rounded. The labels of the axes state both.
"""

from collections.abc import Iterable
from functools import cache
from itertools import count, takewhile
from math import ceil, floor
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, bounding_box
from exactl1.exact.convex import ZERO, Box
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.point import XY

FloatPoint = tuple[float, float]

_ORIGIN_DIGITS = 20
MARGIN = mpq(1, 25)
"""The usual room around the domain, as a share of its size."""
_MAX_ASPECT_RATIO = 4
"""A domain that is thinner than this gets a wider margin, which leaves room for the ticks."""
_LEAST_STRETCHED_RATIO = 2
"""The aspect ratio that a view keeps at least when it is stretched."""


class CoordinateLimits(NamedTuple):
    """The range within which coordinates can be drawn without shifting or scaling."""

    magnitudes: range
    """The allowed powers of ten of the domain's size, which is the larger of its width and its height."""
    offset: int
    """How far the domain may be from 0, in multiples of its size."""
    largest: int
    """The largest absolute value of a coordinate."""


READABLE_LIMITS = CoordinateLimits(range(-3, 6), 10**5, 10**12)
"""The limits that keep the labels of the ticks short."""
DOUBLE_LIMITS = CoordinateLimits(range(-100, 100), 10**10, 10**111)
"""The limits of doubles, for axes that also hold the user's data and should keep its coordinates."""
TEX_LIMITS = CoordinateLimits(range(-1, 4), 10, 14000)
"""The limits of TeX, whose numbers have five decimals and are below 16384, and whose lengths are below 5.8 m."""


class Axis(NamedTuple):
    """One axis of a frame. `origin` is in the domain's coordinates, and `low` and `high` are in the picture's."""

    name: str
    origin: mpq
    low: mpq
    high: mpq
    exponent: int = 0
    """One unit of the picture is 10 to this power."""

    def transform(self, value: mpq) -> mpq:
        return (value - self.origin) / _power_of_ten(self.exponent)

    @property
    def span(self) -> mpq:
        return self.high - self.low

    def ticks(self, most: int) -> list[mpq]:
        step = round_step(self.span, most)
        multiples = (k * step for k in count(steps_to_reach(self.low, step)))
        return list(takewhile(lambda tick: tick <= self.high, multiples))


class Frame:
    """The rectangle that a picture shows, with the shift and scale that bring its coordinates within the limits."""

    def __init__(self, domain: Domain, limits: CoordinateLimits, view: Box | None = None, margin: mpq = MARGIN) -> None:
        """Frame the domain, or else the view. The shorter axis of a thin view is stretched by a power of ten."""
        x0, x1, y0, y1 = view or bounding_box(domain)
        self._limits, self._margin = limits, margin
        self._size = max(x1 - x0, y1 - y0)
        self._exponent = 0 if _magnitude(self._size) in limits.magnitudes else _magnitude(self._size)
        self.x, self.y = self._axis("x", x0, x1, view is not None), self._axis("y", y0, y1, view is not None)

    @property
    def span(self) -> mpq:
        return max(self.x.span, self.y.span)

    def transform(self, p: XY) -> XY:
        """Return a point of the domain in the picture's coordinates."""
        return self.x.transform(p[0]), self.y.transform(p[1])

    def to_floats(self, points: Iterable[XY]) -> list[FloatPoint]:
        return [(float(x), float(y)) for x, y in map(self.transform, points)]

    def contains(self, p: XY) -> bool:
        x, y = self.transform(p)
        return self.x.low <= x <= self.x.high and self.y.low <= y <= self.y.high

    def length(self, value: mpq) -> mpq:
        """Return a length in the picture's units."""
        return value / _power_of_ten(self._exponent)

    def label(self, axis: Axis) -> str:
        """Return the label of an axis, such as `x` or `(x - 7) / $10^{3}$`."""
        if not axis.origin:
            return _in_units(axis.name, axis.exponent)
        shifted = f"{axis.name} {'+' if axis.origin < 0 else '-'} {_origin_text(abs(axis.origin))}"
        return _in_units(f"({shifted})" if axis.exponent else shifted, axis.exponent)

    def in_units(self, quantity: str) -> str:
        return _in_units(quantity, self._exponent)

    def _axis(self, name: str, low: mpq, high: mpq, may_stretch: bool) -> Axis:
        stretch = max(0, _magnitude(self._size / (high - low) / _LEAST_STRETCHED_RATIO)) if may_stretch else 0
        size, unit = self._size / _power_of_ten(stretch), _power_of_ten(self._exponent - stretch)
        origin, farthest = ZERO, max(abs(low), abs(high))
        if farthest > self._limits.offset * size or farthest / unit > self._limits.largest:
            step = _power_of_ten(_magnitude(size))
            origin = step * floor(low / step)
        middle = ((low + high) / 2 - origin) / unit
        half = (max(high - low, size / _MAX_ASPECT_RATIO) / 2 + self._margin * size) / unit
        return Axis(name, origin, middle - half, middle + half, self._exponent - stretch)


def _in_units(quantity: str, exponent: int) -> str:
    return f"{quantity} / $10^{{{exponent}}}$" if exponent else quantity


@cache
def _power_of_ten(exponent: int) -> mpq:
    return mpq(10) ** exponent


def round_step(span: mpq, most: int) -> mpq:
    """Return the least step of 1, 2 or 5 times a power of ten that covers the span in at most `most` steps."""
    power = mpq(10) ** _magnitude(span / most)
    return next(k * power for k in (1, 2, 5, 10) if k * power * most >= span)


def steps_to_reach(value: mpq, step: mpq) -> int:
    return int(ceil(value / step))  # noqa: RUF046, as ceil gives an mpz


def _magnitude(value: mpq) -> int:
    """Return the k with 10^k <= value < 10^(k + 1)."""
    k = len(str(value.numerator)) - len(str(value.denominator))
    return k if mpq(10) ** k <= value else k - 1


def _origin_text(origin: mpq) -> str:
    """Return the origin as a decimal, with an ellipsis where digits are left out."""
    digits, e, exponent = decimal(origin, _ORIGIN_DIGITS).partition("e")
    return digits + ("" if is_exact_decimal(origin, _ORIGIN_DIGITS) else "\N{HORIZONTAL ELLIPSIS}") + e + exponent
