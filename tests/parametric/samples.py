"""Families whose answers follow from their corners, as the arguments of `exactl1.family`."""

from functools import cache

from sympy import Rational, Symbol

import exactl1

T = Symbol("t")
HALF = Rational(1, 2)
SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


def roof(x, low, high):
    """A triangle with the apex (x, 2). It is convex, so its diameter is 4 + |x - 2|, and its radius is half of that."""
    return [(0, 0), (4, 0), (x, 2)], [], T, (low, high)


def latch(tip, low, high):
    """A U with a spike from its left arm, whose tip touches the right arm if x = 6 and y is at most 5.

    Without that contact, the ends (0, 9) and (8, 5) of the arms are 10 + 4 + 6 = 20 apart. With it, no two points are
    farther apart than (0, 9) and (8, 0), at 17.
    """
    x, y = tip
    ring = [(0, 0), (8, 0), (8, 5), (6, 5), (6, 1), (2, 1), (2, y - 1), (x, y), (2, y + 1), (2, 9), (0, 9)]
    return ring, [], T, (low, high)


FAMILIES = {
    "kink": roof(T, 0, 4),
    "square root": roof(T**2, 0, 2),
    "cube root": roof(T**3, 0, 2),
    "pole at an end": roof(1 / T, 0, 1),
    "contact ends": latch((6, T), Rational(19, 4), 6),
    "contact begins": latch((6, 10 - T), 4, Rational(21, 4)),
    "contact at one value": latch((6 - (T - HALF) ** 2, 4), 0, 1),
    "contact ends at a root": latch((6, T**2), Rational(11, 5), Rational(12, 5)),
}


@cache
def answer(name):
    return exactl1.family(*FAMILIES[name])


def as_file(name):
    """The family in the native form."""
    outer, holes, t, ends = FAMILIES[name]
    outer, *holes = ([[str(c) for c in p] for p in ring] for ring in (outer, *holes))
    return {"parameter": str(t), "range": list(map(str, ends)), "outer": outer, "holes": holes}
