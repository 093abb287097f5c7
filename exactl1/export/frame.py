"""From exact points to the floats of a picture.

Coordinates may be too large, too small or too close together for floats. So a round origin is taken away and a power of
ten divided out, exactly, before anything is rounded. The axis labels say so.
"""

from collections.abc import Iterable
from math import floor
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.exact.convex import ZERO
from exactl1.exact.number import decimal
from exactl1.exact.point import XY

Spot = tuple[float, float]

_ORIGIN_DIGITS = 20
_MARGIN = 0.04
_MOST_OBLONG = 4
"""A thinner domain gets more margin, which leaves room for the ticks."""


class Axis(NamedTuple):
    name: str
    origin: mpq
    low: float
    high: float


class Frame:
    def __init__(self, domain: Domain) -> None:
        columns = list(zip(*(p for ring in oriented_rings(domain) for p in ring)))
        ranges = [(min(column), max(column)) for column in columns]
        size = max(high - low for low, high in ranges)
        magnitude = _magnitude(size)
        self._exponent = 0 if -3 <= magnitude <= 5 else magnitude
        self._unit = mpq(10) ** self._exponent
        self.x, self.y = (self._axis(name, low, high, size) for name, (low, high) in zip("xy", ranges))

    def spots(self, points: Iterable[XY]) -> list[Spot]:
        x0, y0, unit = self.x.origin, self.y.origin, self._unit
        return [(float((x - x0) / unit), float((y - y0) / unit)) for x, y in points]

    def length(self, value: mpq) -> float:
        return float(value / self._unit)

    def label(self, axis: Axis) -> str:
        if not axis.origin:
            return self.in_units(axis.name)
        mantissa, e, exponent = decimal(abs(axis.origin), _ORIGIN_DIGITS).partition("e")
        if mpq(mantissa) * mpq(10) ** int(exponent or 0) != abs(axis.origin):
            mantissa += "\N{HORIZONTAL ELLIPSIS}"
        origin = mantissa + e + exponent
        shifted = f"{axis.name} {'+' if axis.origin < 0 else '-'} {origin}"
        return self.in_units(f"({shifted})" if self._exponent else shifted)

    def in_units(self, quantity: str) -> str:
        return f"{quantity} / $10^{{{self._exponent}}}$" if self._exponent else quantity

    def _axis(self, name: str, low: mpq, high: mpq, size: mpq) -> Axis:
        step = mpq(10) ** (_magnitude(size) + 1)
        origin = step * floor(low / step + mpq(1, 2)) if abs(low) > 10**5 * size else ZERO
        middle = self.length((low + high) / 2 - origin)
        reach = self.length(max(high - low, size / _MOST_OBLONG)) / 2 + _MARGIN * self.length(size)
        return Axis(name, origin, middle - reach, middle + reach)


def _magnitude(value: mpq) -> int:
    """The k with 10^k <= value < 10^(k + 1)."""
    k = len(str(value.numerator)) - len(str(value.denominator))
    return k if mpq(10) ** k <= value else k - 1
