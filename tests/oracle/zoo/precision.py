"""Programs whose numbers are too short."""

import struct

from tests.oracle.zoo.kit import answer_for, area, faulty, rings_of
from tests.oracle.zoo.misreading import without_holes


def with_numbers(problem, read):
    return answer_for(
        problem, [[(read(x), read(y)) for x, y in ring] for ring in (problem["outer"], *problem["holes"])]
    )


def in_doubles(ring):
    return [(float(x), float(y)) for x, y in ring]


@faulty()
def single_precision(problem):
    """Keeps coordinates in single precision."""
    return with_numbers(problem, lambda value: struct.unpack("f", struct.pack("f", value))[0])


@faulty(6, 12)
def few_digits(problem, digits):
    """Passes coordinates on as text with few digits."""
    return with_numbers(problem, lambda value: float(f"{value:.{digits}g}"))


@faulty()
def integers(problem):
    """Reads coordinates as integers."""
    return with_numbers(problem, int)


@faulty()
def area_in_doubles(problem):
    """Drops a hole whose area, summed in doubles, has the wrong sign.

    https://github.com/felt/tippecanoe/pull/19
    """
    return without_holes(problem, lambda hole, _: area(in_doubles(hole)) >= 0)


@faulty()
def local_area_in_doubles(problem):
    """Drops a hole whose area in doubles has the wrong sign, even from its first vertex."""
    return without_holes(
        problem, lambda hole, _: area(in_doubles((x - hole[0][0], y - hole[0][1]) for x, y in hole)) >= 0
    )


@faulty(32, 64)
def area_overflows(problem, bits):
    """Drops a hole on integers whose area overflows to the wrong sign.

    https://github.com/roboflow/supervision/issues/2490
    """
    are_integers = all(value.denominator == 1 for ring in rings_of(problem) for p in ring for value in p)
    return without_holes(problem, lambda hole, _: are_integers and 2 * area(hole) % 2**bits < 2 ** (bits - 1))
