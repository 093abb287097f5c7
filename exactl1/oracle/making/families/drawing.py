"""What the families draw with. All is in integers, so no platform's floating point has a say."""

from collections.abc import Callable
from math import isqrt
from typing import NamedTuple

from exactl1.oracle.making.dice import Dice

Dot = tuple[int, int]
Outline = list[Dot]

USABLE_BITS = 50
"""Of the 53 bits of a double. The others leave room to move a drawing, and for query points between vertices."""

_ONE = 2**60
"""`polar` counts in fixed point, with this for 1."""
_QUARTER_TURN = 1811004864519280711  # π/2, times _ONE


class Drawing(NamedTuple):
    """The outer ring and then the holes. The domain's coordinates are these integers times 2 ** exponent."""

    rings: list[Outline]
    exponent: int = 0

    def moved(self, move: Callable[[int, int], Dot]) -> "Drawing":
        return Drawing([[move(x, y) for x, y in ring] for ring in self.rings], self.exponent)

    def refined(self, bits: int) -> "Drawing":
        """The same domain on a grid that is 2 ** bits times as fine."""
        return Drawing(self.moved(lambda x, y: (x << bits, y << bits)).rings, self.exponent - bits)

    def spare_bits(self) -> int:
        """How far the grid can be refined."""
        return USABLE_BITS - max(abs(value) for ring in self.rings for dot in ring for value in dot).bit_length()


def polar(radius: int, part: int, whole: int) -> Dot:
    """The grid point nearest to the one at this distance from the origin, after `part / whole` of a turn."""
    quadrant, rest = divmod(4 * part, whole)
    angle = _QUARTER_TURN * rest // whole
    # Sum the series of i ** quadrant · exp(i · angle). Each term points east, north, west or south, by its power of i.
    sums = [0, 0, 0, 0]
    term, power = _ONE, 0
    while term:
        sums[(power + quadrant) % 4] += term
        power += 1
        term = term * angle // (power * _ONE)
    east, north, west, south = sums
    return (radius * (east - west) + _ONE // 2) // _ONE, (radius * (north - south) + _ONE // 2) // _ONE


def star(dice: Dice, count: int, radius: int, middle: Dot) -> Outline:
    """A simple ring around `middle`, within `radius` of it. The radius must be at least twice the count."""
    while True:
        phase = dice.between(0, 63)
        dots = [
            polar(dice.between(radius // 3, radius), 64 * k + phase + dice.between(0, 31), 64 * count)
            for k in range(count)
        ]
        runs_round_the_middle = all(p[0] * q[1] > p[1] * q[0] for p, q in edges(dots))
        if runs_round_the_middle:
            return [(middle[0] + x, middle[1] + y) for x, y in dots]


def edges(ring: Outline) -> list[tuple[Dot, Dot]]:
    return list(zip(ring, ring[1:] + ring[:1]))


def rectangle(x: int, y: int, width: int, height: int) -> Outline:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def square_side(count: int) -> int:
    """The side of the least square grid with this many places, and at least one."""
    return isqrt(max(count - 1, 0)) + 1


def shares(total: int, parts: int) -> list[int]:
    """`total` split as evenly as can be."""
    return [(total + k) // parts for k in range(parts)]
