"""What floating point makes of coordinates and of the orientation test, worked out in integers.

Rounding to a number of significant bits does not depend on the scale, so grid coordinates can stand for the real ones.
"""

from fractions import Fraction

from exactl1.oracle.families.drawing import GridPoint

DOUBLE, LONG_DOUBLE = 53, 64
"""The significant bits of the two types, the second as x86 has it."""

Triple = tuple[GridPoint, GridPoint, GridPoint]
PIVOTS = range(3)
"""The orientation test subtracts one of its three points, the *pivot*, from the other two. Programs differ in which."""


def rounded(value: int, bits: int = DOUBLE) -> int:
    """The nearest integer with this many significant bits. A tie goes to the even one."""
    dropped = value.bit_length() - bits
    if dropped <= 0:
        return value
    is_odd = value >> dropped & 1
    return (value + (1 << dropped - 1) - 1 + is_odd) >> dropped << dropped


def last_place(value: int) -> int:
    """The distance from the value to the next double away from 0, but at least one step of the grid."""
    return 1 << max(0, value.bit_length() - DOUBLE)


def side(triple: Triple) -> int:
    """1 if the three points turn left, -1 if they turn right, and 0 if they are in line."""
    (ax, ay), (bx, by), (cx, cy) = triple
    turn = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    return (turn > 0) - (turn < 0)


def apparent_turn(triple: Triple, pivot: int, bits: int = DOUBLE) -> Fraction:
    """The determinant l - r of the orientation test in floating point, in units of 2 ** -bits · (|l| + |r|).

    A filter trusts the sign if this exceeds its error bound. Shewchuk's bound, which is safe, is just above 3.
    """
    (ox, oy), (px, py), (qx, qy) = triple[pivot], triple[pivot - 2], triple[pivot - 1]
    left = rounded(rounded(px - ox, bits) * rounded(qy - oy, bits), bits)
    right = rounded(rounded(py - oy, bits) * rounded(qx - ox, bits), bits)
    return Fraction(left - right << bits, abs(left) + abs(right) or 1)
