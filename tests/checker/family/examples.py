"""Small families whose diameters follow from their corners, with correct proofs."""

import json

import sympy

from .making import FROZEN_FAMILIES, T, by_pivot, family, root, written

SQRT_2 = root("t**2-2", 1, 2)
TOUCHING = json.loads(FROZEN_FAMILIES["touching"])
"""A ring in the shape of a C, whose tips are (t - 1)**2 apart. At t = 1 they touch, and the diameter drops from 26."""


def roof(x):
    """The triangle with the base from (0, 0) to (4, 0), and the apex (x, 2). Its diameter is 4 + |x - 2|."""
    return [[[0, 0], [4, 0], [written(x), 2]]]


def leaning_left(start, end, x):
    """The proof for `roof(x)` that holds while x is from -2 to 2."""
    return by_pivot(start, end, written(6 - x), [[4, 0], [written(x), 2]], [written(1 + x / 2), 0])


def leaning_right(start, end, x):
    """The proof for `roof(x)` that holds while x is from 2 to 6."""
    return by_pivot(start, end, written(x + 2), [[0, 0], [written(x), 2]], [written(1 + x / 2), 0])


def always_left(low, high, x):
    return family(low, high, roof(x), [leaning_left(low, high, x)])


def tower(low, high, height):
    """The triangle with the corners (0, 0), (2, 0) and (0, height), with a proof for heights from 2 on."""
    apex = [0, written(height)]
    proof = by_pivot(low, high, written(height + 2), [[2, 0], apex], [0, written(height / 2 - 1)])
    return family(low, high, [[[0, 0], [2, 0], apex]], [proof])


def wedge(low, high, height):
    """The same triangle, with a proof for heights above 0 and up to 2."""
    apex = [0, written(height)]
    proof = by_pivot(low, high, written(height + 2), [[2, 0], apex], [written(1 - height / 2), 0])
    return family(low, high, [[[0, 0], [2, 0], apex]], [proof])


LEFT, MIDDLE, RIGHT = leaning_left("0", "2", T), leaning_left("2", "2", T), leaning_right("2", "4", T)
KINK = family("0", "4", roof(T), [LEFT, MIDDLE, RIGHT])
IRRATIONAL_KINK = family("0", "2", roof(T**2), [leaning_left("0", SQRT_2, T**2), leaning_right(SQRT_2, "2", T**2)])
THIRD = sympy.Rational(1, 3)
