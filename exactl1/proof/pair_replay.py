"""Replaying a cover of pairs, to find which pairs of pieces each of its steps settles.

The certificate has been checked, so nothing is tested here. docs/reference/certificate.md defines the rules.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import locate
from exactl1.errors import InternalError
from exactl1.exact.convex import ONE, ZERO, Linear
from exactl1.exact.number import parse_rational
from exactl1.exact.point import XY, Point
from exactl1.geodesic.map_cache import MapCache
from exactl1.proof.claims import read_points
from exactl1.search.heights import Height, Piece, Sides, cut_all, trapezoid_of
from exactl1.search.steps import Part


class WeightedRoute(NamedTuple):
    """A way from any point of the first pieces, by way of the pivot, to any point of the second."""

    pivot: Point
    weight: mpq
    via: tuple[XY, ...] = ()
    """Points that it passes. In a mixture they are two: it goes straight to the first, and straight from the second."""


class SettledPairs(NamedTuple):
    """Pairs of points, one in each list of pieces, on which the weighted mean of the routes is within the limit."""

    first: list[Piece]
    second: list[Piece]
    routes: list[WeightedRoute]
    """There is none if all pieces lie in one trapezoid, so that the distance is that of the plane."""
    heights: tuple[mpq, mpq] | None = None
    """For a pivot or the average of two, the largest height in each list. Their sum is the bound."""


def settled_pairs(
    maps: MapCache, sources: Sequence[Point], cover: list[Any], limit: mpq, parts: Sequence[Part] | None = None
) -> Iterator[SettledPairs]:
    """Together, these hold every pair of a part and a trapezoid. Without parts, every two trapezoids in some order."""
    whole: list[Piece] = list(maps.trapezoids)
    stack: list[Sides] = [(whole, whole) if parts is None else (list(parts), whole)]  # a symmetric task has one list
    for step in cover:
        first, second = task = stack.pop()
        rule = step["rule"]
        if rule in ("split", "cut", "pick"):
            stack += reversed(_divided(task, step))
        elif rule in ("pivot", "average"):
            if first and second:
                pivots = [sources[k] for k in step.get("sources") or [step["source"]]]
                height = Height(*(maps.map(locate(maps.domain, pivot)) for pivot in pivots))
                routes = merged(WeightedRoute(pivot, ONE / len(pivots)) for pivot in pivots)
                kept = height.remaining(task, limit)
                yield from (SettledPairs(*sides, routes, _largest(height, sides)) for sides in _dropped(task, kept))
                task = kept
            stack.append(task)
        elif first and second:
            if rule == "done":
                raise InternalError("the replay of a checked cover has left a pair of pieces open")
            yield SettledPairs(first, second, merged(_route(sources, route) for route in step.get("routes", ())))


def merged(routes: Iterable[WeightedRoute]) -> list[WeightedRoute]:
    """Each route once, with the sum of its weights, unless that is 0."""
    weights: dict[WeightedRoute, mpq] = {}
    for route in routes:
        unweighted = route._replace(weight=ZERO)
        weights[unweighted] = weights.get(unweighted, ZERO) + route.weight
    return [route._replace(weight=weight) for route, weight in weights.items() if weight]


def _divided(task: Sides, step: Any) -> list[Sides]:
    """The two tasks that take the place of one, the top one first."""
    first, second = task
    pieces = task[side := step.get("side", 0)]
    if step["rule"] == "cut":
        x, y = cut_all(pieces, Linear(*map(parse_rational, step["line"])))
    else:
        by_part = step["rule"] == "pick"
        listed = set(step["parts" if by_part else "trapezoids"])
        x, y = [], []
        for piece in pieces:
            number = piece.number if by_part and isinstance(piece, Part) else trapezoid_of(piece).index
            (x if number in listed else y).append(piece)
    with_x, with_y = ((first, half) if side else (half, second) for half in (x, y))
    return [with_x, (y, y) if first is second else with_y]


def _dropped(task: Sides, kept: Sides) -> list[Sides]:
    """The pairs of the task that are not kept, as at most two products of lists."""
    if not all(kept):
        return [task]
    first, second = ([piece for piece in side if piece not in left] for side, left in zip(task, map(set, kept)))
    is_symmetric = task[0] is task[1]
    products = [(first, task[1])] if is_symmetric else [(first, task[1]), (kept[0], second)]
    return [sides for sides in products if all(sides)]


def _largest(height: Height, sides: Sides) -> tuple[mpq, mpq]:
    return height.largest(sides[0]), height.largest(sides[1])


def _route(sources: Sequence[Point], route: Any) -> WeightedRoute:
    return WeightedRoute(sources[route["source"]], parse_rational(route["weight"]), tuple(read_points(route["apexes"])))
