"""Rings on an integer grid, and the basic shapes from which the families are drawn.

All arithmetic is in integers, so a domain does not depend on the platform's floating point.
"""

from collections.abc import Callable
from math import gcd, isqrt
from typing import NamedTuple

from exactl1.oracle.families.seeded import SeededRandom

GridPoint = tuple[int, int]
GridRing = list[GridPoint]

USABLE_BITS = 50
"""How many of a double's 53 bits a drawing may use. The rest leave room to move it, and for query points."""

_ONE = 2**60
"""The number 1 in the fixed-point arithmetic of `polar`."""
_QUARTER_TURN = 1811004864519280711  # π/2, times _ONE


class Drawing(NamedTuple):
    """A domain on the grid, with the outer ring first. Its coordinates are these integers times 2 ** exponent."""

    rings: list[GridRing]
    exponent: int = 0

    def moved(self, move: Callable[[int, int], GridPoint]) -> "Drawing":
        return Drawing([[move(x, y) for x, y in ring] for ring in self.rings], self.exponent)

    def refined(self, bits: int) -> "Drawing":
        """The same domain on a grid that is 2 ** bits times as fine."""
        return Drawing(self.moved(lambda x, y: (x << bits, y << bits)).rings, self.exponent - bits)

    def spare_bits(self) -> int:
        """The number of bits by which the grid can still be refined."""
        return USABLE_BITS - max(abs(value) for ring in self.rings for point in ring for value in point).bit_length()


def polar(radius: int, part: int, whole: int) -> GridPoint:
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


def star(rng: SeededRandom, count: int, radius: int, middle: GridPoint) -> GridRing:
    """A simple ring around `middle`, within `radius` of it. The radius must be at least twice the count."""
    while True:
        phase = rng.between(0, 63)
        points = [
            polar(rng.between(radius // 3, radius), 64 * k + phase + rng.between(0, 31), 64 * count)
            for k in range(count)
        ]
        runs_round_the_middle = all(p[0] * q[1] > p[1] * q[0] for p, q in edges(points))
        if runs_round_the_middle:
            return [(middle[0] + x, middle[1] + y) for x, y in points]


def flat_triangle(rng: SeededRandom, start: GridPoint, widths: tuple[int, int], heights: tuple[int, int]) -> GridRing:
    """A long triangle of area 1/2. In doubles, the cross product of two of its edges is all rounding error."""
    while True:
        dx, dy = rng.between(*widths), rng.between(*heights)
        if gcd(dx, dy) == 1:
            break
    apex_y = pow(dx, -1, dy)  # solves dx * apex_y - dy * apex_x = 1
    apex_x = (dx * apex_y - 1) // dy
    return [(start[0] + x, start[1] + y) for x, y in ((0, 0), (dx, dy), (apex_x, apex_y))]


def edges(ring: GridRing) -> list[tuple[GridPoint, GridPoint]]:
    return list(zip(ring, ring[1:] + ring[:1]))


def rectangle(x: int, y: int, width: int, height: int) -> GridRing:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def square_side(count: int) -> int:
    """The side of the least square grid with this many places, and at least one."""
    return isqrt(max(count - 1, 0)) + 1


def shares(total: int, parts: int) -> list[int]:
    """`total` split as evenly as can be."""
    return [(total + k) // parts for k in range(parts)]
