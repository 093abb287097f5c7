"""Maxima of a patch: over both points (the constrained diameter), and over the second one as the first moves."""

from itertools import combinations, product
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ONE, ZERO, Linear, Peak, Polygon, blend, highest, least_by_slope, level_shares
from exactl1.exact.game import solve_game
from exactl1.exact.point import XY, l1
from exactl1.geodesic.between import Patch, RouteLength

_DIAGONALS = [Linear(a, b, ZERO) for a, b in product((ONE, -ONE), repeat=2)]


class PointPair(NamedTuple):
    distance: mpq
    s: XY
    t: XY


def constrained_diameter(patch: Patch, best: PointPair) -> PointPair:
    """The farthest pair of the patch, if it is farther apart than `best`; otherwise `best`.

    One linear program gives the highest point of the lower envelope over the convex hulls of the two cells. That is
    the answer for convex cells. For the slices of an ocean cell it is a bound, and we halve them while it is too high.
    """
    first, second = _corners(patch.first), _corners(patch.second)
    if not patch.routes:
        aligned = _farthest_in_the_plane(first, second)
        return aligned if aligned.distance > best.distance else best
    starts = [[route.first.at(s) for s in first] for route in patch.routes]
    finishes = [[route.second.at(t) for t in second] for route in patch.routes]
    by_one_route = min(max(start) + max(finish) for start, finish in zip(starts, finishes))
    if by_one_route <= best.distance:
        return best
    game = solve_game(starts, finishes)
    if game.value <= best.distance:
        return best
    if len(patch.first) == len(patch.second) == 1:
        return PointPair(game.value, blend(first, game.first), blend(second, game.second))
    for half in _halves(patch):
        best = constrained_diameter(half, best)
    return best


def farthest_from(s: XY, routes: list[RouteLength], target: Polygon) -> Peak:
    """The point of the target, a polygon of a patch's `second`, that is farthest from s."""
    if not routes:
        return Peak(*max((l1(s, t), t) for t in target))
    return highest(least_by_slope(route.second.plus(route.first.at(s)) for route in routes), target)


def farthest_function(routes: list[RouteLength], target: Polygon) -> list[Linear]:
    """The distance from s to the target's farthest point is the least of these O(1) functions of s.

    By duality, the maximum over t of the shortest route is the least maximum of one route, or of a mean of two that is
    level along an edge of the target. Which means those are does not depend on s.
    """
    mixtures = list(routes)
    for one, other in combinations(routes, 2):
        for share in level_shares(one.second, other.second, target):
            mixtures.append(one.mixed(other, share))
    return least_by_slope(route.first.plus(max(map(route.second.at, target))) for route in mixtures)


def _corners(slices: list[Polygon]) -> list[XY]:
    return [p for polygon in slices for p in polygon]


def _farthest_in_the_plane(first: list[XY], second: list[XY]) -> PointPair:
    """|s - t| is the greatest of the four ±(sx - tx) ± (sy - ty), and in each of these s and t are independent."""
    pairs = []
    for diagonal in _DIAGONALS:
        s, t = max(first, key=diagonal.at), min(second, key=diagonal.at)
        pairs.append(PointPair(l1(s, t), s, t))
    return max(pairs, key=lambda pair: pair.distance)


def _halves(patch: Patch) -> list[Patch]:
    """Halve the cell that has more slices."""
    if len(patch.first) < len(patch.second):
        return [patch._replace(second=half) for half in _in_two(patch.second)]
    return [patch._replace(first=half) for half in _in_two(patch.first)]


def _in_two(slices: list[Polygon]) -> tuple[list[Polygon], list[Polygon]]:
    middle = len(slices) // 2
    return slices[:middle], slices[middle:]
