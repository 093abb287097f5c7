"""The rule `union` against a brute-force method that shares no code with it."""

import random
from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
from gmpy2 import mpq

from exactl1.checker import union
from exactl1.checker.convex import cut, hull
from exactl1.checker.union import uncovered

from .literal import in_hull
from .making import TINY
from .tilings import rectangle


def with_means(values):
    ordered = sorted(set(values))
    return ordered + [(low + high) / 2 for low, high in pairwise(ordered)]


def samples(shapes):
    """A point of each vertex, edge and face of the arrangement of the shapes' edges."""
    corners = [corner for shape in shapes for corner in shape]
    lines = set()  # y = slope * x + offset
    for (px, py), (qx, qy) in (edge for shape in shapes for edge in pairwise([*shape, shape[0]])):
        slope = (
            0 if px == qx else (qy - py) / (qx - px)
        )  # so a level line goes through a point, or a vertical edge's end
        lines.add((slope, py - slope * px))
    crossings = [(d - b) / (a - c) for (a, b), (c, d) in combinations(lines, 2) if a != c]
    xs = [x for x, _ in corners]
    xs = with_means(xs + [x for x in crossings if min(xs) < x < max(xs)])
    return [(x, y) for x in xs for y in with_means(a * x + b for a, b in lines)]


def some_shape(rng):
    return hull([(mpq(rng.randint(0, 3)), mpq(rng.randint(0, 3))) for _ in range(rng.choice([1, 2, 2, 3, 4, 6]))])


def some_holders(rng, shape):
    """The shape in bits, of which one may be missing or be left with its outline only, and a few other shapes."""
    bits = [shape]
    for _ in range(2):
        line = *rng.choice([(1, 0), (0, 1), (1, 1), (1, -1)]), mpq(rng.randint(-3, 0))
        bits = [half for bit in bits for half in cut(bit, line) if half]
    if rng.random() < 0.7:
        lost = bits.pop(rng.randrange(len(bits)))
        bits += rng.choice([[], [[corner] for corner in lost], [hull(edge) for edge in pairwise([*lost, lost[0]])]])
    holders = bits + [some_shape(rng) for _ in range(rng.randint(0, 2))]
    return rng.sample(holders, len(holders))


def test_a_shape_is_covered_exactly_when_each_cell_of_the_arrangement_is():
    rng, verdicts = random.Random(1), set()
    for _ in range(150):
        shape = some_shape(rng)
        holders = some_holders(rng, shape)

        def is_missed(p, shape=shape, holders=holders):
            return in_hull(p, shape) and not any(in_hull(p, holder) for holder in holders)

        witness = uncovered([shape], holders)
        assert is_missed(witness) if witness else not any(map(is_missed, samples([shape, *holders])))
        verdicts.add((min(len(shape), 3), witness is None))
    assert verdicts == set(product([1, 2, 3], [False, True]))


def squares(size):
    return [rectangle(*map(mpq, (x, x + 1, y, y + 1))) for x, y in product(range(size), repeat=2)]


def test_each_of_many_holders_is_needed():
    holders, whole = squares(5), rectangle(*map(mpq, (0, 5, 0, 5)))
    assert uncovered([whole], holders) is None
    for k, lost in enumerate(holders):
        assert in_hull(uncovered([whole], holders[:k] + holders[k + 1 :]), lost)


def test_a_point_is_compared_with_few_of_many_holders(monkeypatch):
    holders, looked_at = squares(30), []

    class Counted(union.Node):
        def __iter__(self):
            looked_at.append(self)
            return super().__iter__()

    monkeypatch.setattr(union, "Node", Counted)
    assert uncovered([[(mpq(31, 2), mpq(15, 2))]], holders) is None
    assert 0 < len(looked_at) < 40


@pytest.mark.parametrize("number", [mpq, Fraction])
def test_a_gap_between_two_slanted_holders(number):
    def exact(*points):
        return [(number(x), number(y)) for x, y in points]

    whole, below = exact((0, 0), (3, 0), (3, 1), (0, 1)), exact((0, 0), (3, 0), (3, 1))
    assert uncovered([whole], [below, exact((0, 0), (3, 1), (0, 1))]) is None
    x, y = uncovered([whole], [below, exact((0, 0), (3 - TINY, 1), (0, 1))])
    assert 0 < 3 * y - x < TINY
