"""Seeded families in the native form, and the comparison of a family's answer with plain solves."""

import random
import re
from fractions import Fraction
from types import SimpleNamespace

import pytest
import sympy

import exactl1
from exactl1 import oracle, progress
from exactl1.oracle.editions import EDITIONS
from tests.parametric.samples import T


def seeded_family(seed):
    """The arguments of `exactl1.family`. Consecutive seeds choose different kinds. Some leave the valid domains."""
    rng = random.Random(seed)
    outer, holes, ends = KINDS[seed % len(KINDS)](rng)
    return outer, holes, T, ends


def check_family_seed(seed):
    """Raises if the seed's family disagrees with plain solves. Otherwise gives what is remarkable about it."""
    arguments, notices = seeded_family(seed), []
    try:
        with progress.listening(SimpleNamespace(status=lambda _: None, notice=notices.append)):
            result = exactl1.family(*arguments)
    except exactl1.DomainError as error:
        value = sympy.Rational(re.search(r"at t = ([-0-9/]+)", str(error))[1])
        with pytest.raises(exactl1.DomainError):
            member(*arguments[:3], value)
        return ["have an invalid member"]
    assert_agrees_with_plain_solves(arguments, result, seed)
    found = {
        "are valid": True,
        "have rings that touch": any("rings touch" in notice for notice in notices),
        "jump": any(result.jumps.values()),
        "have an irrational break": not all(end.is_Rational for end in breaks(result)),
    }
    return [kind for kind, applies in found.items() if applies]


def member(outer, holes, t, value):
    """The domain at this value, by sympy's own substitution."""
    rings = [[[sympy.sympify(c).subs(t, value) for c in p] for p in ring] for ring in (outer, *holes)]
    return exactl1.Domain(rings[0], rings[1:])


def breaks(result):
    return {stretch["from"] for stretches in result.stretches.values() for stretch in stretches[1:]}


def assert_agrees_with_plain_solves(arguments, result, seed, values=4):
    """At random values, at every rational break, and just beside each break and each end of the range."""
    outer, holes, t, _ = arguments
    rng, (low, high) = random.Random(seed), result.range
    at_random = [low + (high - low) * sympy.Rational(rng.randrange(1, 1009), 1009) for _ in range(values)]
    ends = sorted({low, *breaks(result), high})
    near = [sympy.Rational(str(end.n(30))) + side * sympy.Rational(1, 10**15) for end in ends for side in (-1, 1)]
    for value in [*at_random, *(value for value in ends + near if value.is_Rational and low < value < high)]:
        solution = exactl1.solve(member(outer, holes, t, value))
        plain = [sympy.Rational(str(number)) for number in (solution.diameter, solution.radius)]
        assert [result.diameter.subs(t, value), result.radius.subs(t, value)] == plain, (seed, value)


def _room(rng):
    """A room with cut corners, and up to two triangular holes that are well apart."""
    width, height = rng.randrange(12, 17), rng.randrange(7, 11)
    outer = [(0, 0), (width - rng.randrange(2), 0), (width, height), (rng.randrange(2), height - rng.randrange(2))]
    holes = [
        [(x, rng.randrange(1, 3)), (x + rng.randrange(2, 4), rng.randrange(1, 4)), (x + rng.randrange(3), 5)]
        for x in (2, 7)[: rng.randrange(1, 3)]
    ]
    return outer, holes


def _motion(rng):
    return rng.choice([T, -T, T / 2, 2 * T, T**2, T**2 - T, T / (2 + T), 0, 0])


def moving_vertices(rng):
    outer, holes = _room(rng)
    for _ in range(rng.randrange(1, 3)):
        ring = rng.choice([outer, *holes])
        k = rng.randrange(len(ring))
        ring[k] = ring[k][0] + _motion(rng), ring[k][1] + _motion(rng)
    return outer, holes, (Fraction(-1, 2), Fraction(rng.randrange(1, 4), 2))


def growing_block(rng):
    """A rectangular hole grows until it would touch a wall, at the end of the range."""
    width, height = rng.randrange(6, 12), rng.randrange(4, 9)
    low, high = rng.randrange(1, 3), height - 1
    block = [(1, low), (T, low), (T, high - rng.choice([0, T / 20])), (1, high)]
    return [(0, 0), (width, 0), (width, height), (0, height)], [block], (1, width)


def kissing_rings(rng):
    """The tip of a hole touches the floor, or another hole, at one value only."""
    width, tip, gap = rng.randrange(8, 13), rng.randrange(2, 7), (T - sympy.Rational(rng.randrange(1, 6), 6)) ** 2
    outer = [(0, 0), (width, 0), (width, 8), (0, 8)]
    if rng.randrange(2):
        return outer, [[(tip, gap), (width - 1, rng.randrange(3, 8)), (1, rng.randrange(3, 8))]], (0, 1)
    return outer, [[(tip, 3 + gap), (width - 1, 7), (1, 6)], [(1, 3), (width - 1, 3), (4, 1)]], (0, 1)


def horseshoe(rng):
    """The tip of one arm touches the other arm at one value. A way through opens there, so the values jump."""
    width, height, y = rng.randrange(7, 11), rng.randrange(6, 10), rng.randrange(3, 6)
    gap = (T - sympy.Rational(rng.randrange(1, 6), 6)) ** 2
    inside = [
        (width - 2, height),
        (width - 2, 1),
        (2, 1),
        (2, y - 1),
        (width - 2 - gap, y),
        (rng.randrange(1, 3), height),
    ]
    return [(0, 0), (width, 0), (width, height), *inside, (0, height)], [], (0, 1)


def sliding_contact(rng):
    """The tip of one arm slides up the other arm, and leaves it at its end. So the values jump on one side only."""
    width, height = rng.randrange(7, 11), rng.randrange(5, 8)
    y = rng.choice([T, T**2 / 4 + 2])
    inside = [(width - 2, height), (width - 2, 1), (2, 1), (2, y - 1), (width - 2, y), (2, y + 1), (2, 15)]
    return [(0, 0), (width, 0), (width, height), *inside, (0, 15)], [], (3, rng.choice([6, Fraction(13, 2)]))


def mapped_case(rng):
    """One of the oracle's degenerate domains under a linear map, which keeps it valid and keeps its contacts."""
    names = sorted(EDITIONS[1].schedules)
    while True:
        try:
            domain = oracle.generate(rng.choice(names), seed=rng.randrange(1000), vertices=8)
        except exactl1.InputError:
            continue
        rings = [[[sympy.Rational(str(c)) for c in p] for p in ring] for ring in (domain.outer, *domain.holes)]
        if domain.vertex_count <= 12 and all(len(str(c)) <= 5 for ring in rings for p in ring for c in p):
            break
    a, b, c, d = rng.choice([(1, T, 0, 1), (1, 0, T, 1), (1 + T, 0, 0, 1), (1, T, -T, 1)])
    outer, *holes = ([(a * x + b * y, c * x + d * y) for x, y in ring] for ring in rings)
    return outer, holes, (Fraction(-1, 8), Fraction(1, 4))


KINDS = [moving_vertices, growing_block, kissing_rings, horseshoe, sliding_contact, mapped_case]
