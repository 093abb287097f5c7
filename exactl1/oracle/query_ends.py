"""Points of a domain that doubles hold exactly, and that are hard to locate: the ends of queries."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from math import lcm

from gmpy2 import mpq

from exactl1.domain.domain import Domain, Edge
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, nearest_on_rings, turn
from exactl1.exact.shapes import holds
from exactl1.oracle.families.rounding import PIVOTS, apparent_turn
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.places import near_misses
from exactl1.oracle.problem import as_doubles

ORIGIN = (ZERO, ZERO)
_TRIES = 24
_FARTHEST_EDGE = 3
_SHARE_BITS = 44
"""The significant bits of a step along an edge. They leave a double room for the edge's slope."""
_DEPTHS = (0, 4, 12, 60, 60)
"""By how many bits such a step is shorter than the edge. At 60, it is lost in a difference with the edge's far end."""


def random_point(rng: SeededRandom, domain: Domain, edges: list[Edge]) -> XY:
    """Choose a point of a random kind that is exact in doubles and lies in the domain, or failing that a vertex."""
    kind = rng.choose(("vertex", "middle of an edge", "in line with two vertices", "between three vertices"))
    for _ in range(_TRIES):
        (a, after_a), (b, _), (c, _) = rng.choose(edges), rng.choose(edges), rng.choose(edges)
        p = {
            "vertex": a,
            "middle of an edge": ((a[0] + after_a[0]) / 2, (a[1] + after_a[1]) / 2),
            "in line with two vertices": (a[0], b[1]),
            "between three vertices": ((2 * a[0] + b[0] + c[0]) / 4, (2 * a[1] + b[1] + c[1]) / 4),
        }[kind]
        if as_doubles(p) == p and p in domain:
            return p
    return a


def inner_points(rng: SeededRandom, domain: Domain, edges: list[Edge]) -> list[XY]:
    """Some points that are not on the boundary. Each is a rounded mean of an edge's ends and another vertex."""
    means = []
    for _ in range(_TRIES):
        number = rng.between(0, len(edges) - 1)
        (a, b), (_, c) = edges[number], edges[(number + rng.between(1, _FARTHEST_EDGE)) % len(edges)]
        means.append(as_doubles(((a[0] + 2 * b[0] + c[0]) / 4, (a[1] + 2 * b[1] + c[1]) / 4)))
    inside = [p for p in dict.fromkeys(means) if p is not None and p in domain]
    on_the_boundary = {miss.point for miss in near_misses(domain, inside, ZERO)}.union(p for p, _ in edges)
    return [p for p in inside if p not in on_the_boundary]


def point_beside(rng: SeededRandom, domain: Domain, edge: Edge, place: XY) -> XY | None:
    """Round some points of the edge near the place. Of those in the domain, choose the one that seems most outside."""
    foot = nearest_on_rings([edge], place)
    found = []
    for _ in range(_TRIES):
        end, share = rng.choose(edge), mpq(rng.between(1, 2**60), 2**62)
        p = as_doubles((foot.x + share * (end[0] - foot.x), foot.y + share * (end[1] - foot.y)))
        if p is not None and turn(*edge, p) >= 0 and p in domain:
            found.append(p)
    return min(found, key=lambda p: sum(_apparent_turns(edge, p)), default=None)


def point_on(rng: SeededRandom, edge: Edge) -> XY:
    """A point of the edge: one near the origin that seems not to be on it, or else its middle, or else its start."""
    (ax, ay), (bx, by) = edge
    candidates = [((ax + bx) / 2, (ay + by) / 2), edge[0]]
    if holds(list(edge), ORIGIN):
        end, depth = rng.choose([end for end in edge if end != ORIGIN]), rng.choose(_DEPTHS)
        near_the_origin = (_towards(rng, end, depth) for _ in range(_TRIES))
        candidates[:0] = sorted(near_the_origin, key=lambda p: _apparent_turns(edge, p).count(Fraction()))
    return next(p for p in candidates if as_doubles(p) == p)


def _towards(rng: SeededRandom, end: XY, depth: int) -> XY:
    """A point between the origin and this one: a number with many bits, times the least whole vector that way."""
    longer = max(map(abs, end))
    scale = lcm(*(int((value / longer).denominator) for value in end))
    # The power of two is below a quarter of longer / scale, which is the factor that gives the end itself.
    bits = int(longer.numerator).bit_length() - int(longer.denominator).bit_length() - scale.bit_length() - 3
    factor = mpq(rng.between(1, 2**_SHARE_BITS), 2**_SHARE_BITS) * mpq(2) ** (bits - depth)
    return end[0] / longer * scale * factor, end[1] / longer * scale * factor


def _apparent_turns(edge: Edge, p: XY) -> Sequence[Fraction]:
    scale = lcm(*(int(value.denominator) for value in chain(*edge, p)))
    a, b, c = ((int(x * scale), int(y * scale)) for x, y in (*edge, p))
    return [apparent_turn((a, b, c), pivot) for pivot in PIVOTS]
