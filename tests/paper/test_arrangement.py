"""The lowest point of an upper envelope, against the envelope built in full."""

from itertools import product
from random import Random

import pytest
from gmpy2 import mpq

from exactl1.exact.convex import ONE, Linear, constant, least_by_slope, raised
from exactl1.paper.arrangement import UpperEnvelope
from exactl1.paper.work import Work


def square(side):
    return [(mpq(x), mpq(y)) for x, y in ((0, 0), (side, 0), (side, side), (0, side))]


def least_value(polygon, functions):
    facets = [(polygon, constant(mpq(-1000)))]
    for function in functions:
        facets = [new for part, linear in facets for new in raised(linear, least_by_slope(function), part)]
    return min(linear.at(p) for part, linear in facets for p in part)


@pytest.mark.parametrize("seed", range(60))
def test_the_lowest_point_with_many_ties(seed):
    """The small integers give equal, parallel and concurrent lines, level parts, and lines along the sides."""
    rng, polygon = Random(seed), square(4)[: 3 + seed % 2]

    def linear():
        return Linear(mpq(rng.randint(-1, 1)), mpq(rng.randint(-1, 1)), mpq(rng.randint(-3, 3)))

    functions = [[linear() for _ in range(rng.randint(1, 3))] for _ in range(rng.randint(1, 8))]
    least, envelope = least_value(polygon, functions), UpperEnvelope(polygon, functions, rng, Work())
    assert not envelope.is_below(least) and envelope.lowest(least) is None
    for level in least + mpq(1, 10**30), least + 1, least + 100:
        value, (x, y) = envelope.lowest(level)
        assert value == least == max(min(part.at((x, y)) for part in function) for function in functions)
        assert 0 <= y <= (4 if seed % 2 else x) and 0 <= x <= 4


def ridges(count, rng):
    """Two families of ridges that cross, so that the envelope has about count² / 4 pits of nearly one depth."""
    functions = []
    for is_upright, place in product((True, False), range(count // 2)):
        tilt, top = mpq(rng.randint(-99, 99), 10**5), 10 + mpq(rng.randint(0, 99), 10**4)
        slopes = [((s, tilt) if is_upright else (tilt, s), s) for s in (ONE, -ONE)]
        functions.append([Linear(a, b, top - s * place) for (a, b), s in slopes])
    return square(count // 2 - 1), functions


@pytest.mark.parametrize("count", [8, 16, 32])
def test_a_question_about_crossing_ridges_takes_quadratic_work(count):
    rng, solving, asking = Random(count), Work(), Work()
    polygon, functions = ridges(count, rng)
    least = UpperEnvelope(polygon, functions, rng, solving).lowest(mpq(11)).value
    assert least == least_value(polygon, functions)
    assert not UpperEnvelope(polygon, functions, rng, asking).is_below(least)
    assert count**2 < asking.operations < 10 * count**2
    assert solving.operations < 50 * count**2 * count.bit_length()
