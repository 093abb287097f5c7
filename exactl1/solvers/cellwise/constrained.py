"""Maxima of a patch: over both points (the constrained diameter), and over the second one as the first moves."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ONE, ZERO, Linear, Peak, Polygon, blend, highest, least_by_slope, level_shares
from exactl1.exact.game import solve_game
from exactl1.exact.point import XY, l1
from exactl1.geodesic.between import Patch, Route

_DIAGONALS = [Linear(a, b, ZERO) for a, b in product((ONE, -ONE), repeat=2)]


class Span(NamedTuple):
    distance: mpq
    s: XY
    t: XY


def constrained_diameter(patch: Patch, best: Span) -> Span:
    """The farthest pair of the patch, if it is farther apart than `best`; otherwise `best`.

    One linear program gives the highest point of the lower envelope over the convex hulls of the two sides. That is
    the answer for convex cells. For the slices of an ocean cell it is a bound, and we halve them while it is too high.
    """
    first, second = ([p for polygon in side for p in polygon] for side in (patch.first, patch.second))
    if not patch.routes:
        ends = ((max(first, key=diagonal.at), min(second, key=diagonal.at)) for diagonal in _DIAGONALS)
        return max(best, *(Span(l1(s, t), s, t) for s, t in ends), key=lambda span: span.distance)
    starts = [[route.first.at(s) for s in first] for route in patch.routes]
    finishes = [[route.second.at(t) for t in second] for route in patch.routes]
    if min(max(f) + max(g) for f, g in zip(starts, finishes)) <= best.distance:
        return best
    game = solve_game(starts, finishes)
    if game.value <= best.distance:
        return best
    if len(patch.first) == len(patch.second) == 1:
        return Span(game.value, blend(first, game.first), blend(second, game.second))
    for half in _halves(patch):
        best = constrained_diameter(half, best)
    return best


def farthest_from(s: XY, routes: list[Route], target: Polygon) -> Peak:
    """The point of the target, a polygon of a patch's second side, that is farthest from s."""
    if not routes:
        return Peak(*max((l1(s, t), t) for t in target))
    return highest(least_by_slope(route.second.plus(route.first.at(s)) for route in routes), target)


def farthest_function(routes: list[Route], target: Polygon) -> list[Linear]:
    """The distance from s to the target's farthest point is the least of these O(1) functions of s."""
    mixtures = list(routes)
    for one, other in combinations(routes, 2):
        for share in level_shares(one.second, other.second, target):
            mixtures.append(Route(one.first.mixed(other.first, share), one.second.mixed(other.second, share)))
    return least_by_slope(first.plus(max(map(second.at, target))) for first, second in mixtures)


def _halves(patch: Patch) -> Iterator[Patch]:
    first, second, routes = patch
    if len(first) < len(second):
        yield from (Patch(first, half, routes) for half in (second[: len(second) // 2], second[len(second) // 2 :]))
    else:
        yield from (Patch(half, second, routes) for half in (first[: len(first) // 2], first[len(first) // 2 :]))
