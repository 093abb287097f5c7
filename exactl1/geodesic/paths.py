"""Shortest paths, read off a distance map by walking downhill from the target."""

from collections.abc import Iterator
from itertools import pairwise

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.point import Point, l1
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.rows import nearest, restrict
from exactl1.geodesic.taut import Window, pull_taut


def shortest_path(distances: DistanceMap, target: Location) -> tuple[Point, ...]:
    """The corners of a taut shortest path from the source to the target. It is one point if the two are equal."""
    corners = pull_taut(target.point, _windows(distances, target), distances.source.point)
    return tuple(Point(*p) for p in reversed(corners))


def _windows(distances: DistanceMap, target: Location) -> Iterator[Window]:
    """Where the way down passes from one trapezoid to the next. A pair of stops lies on each chord."""
    stops = [stop for stop, _ in _descent(distances, target)]
    for ((_, y), t), ((x, next_y), following) in pairwise(stops[:-1:2] + stops[-1:]):
        lo, hi = _side(t, y)
        next_lo, next_hi = (x, x) if next_y == y else _side(following, y)
        if next_lo > hi or next_hi < lo:
            leave, enter = (hi, next_lo) if next_lo > hi else (lo, next_hi)
            yield from (Window(y, leave, leave), Window(y, enter, enter))
        else:
            yield Window(y, max(lo, next_lo), min(hi, next_hi))


def _side(t: Trapezoid, y: mpq) -> tuple[mpq, mpq]:
    return (t.bl, t.br) if y == t.y0 else (t.tl, t.tr)


def point_on_path(distances: DistanceMap, target: Location, distance: mpq) -> Location:
    """The point of a shortest path to the target that is at this distance from the source."""
    after, above = target.point, distances.at(target)
    if distance >= above:
        return target
    for ((x, y), trapezoid), level in _descent(distances, target):
        if level <= distance:
            share = (distance - level) / (above - level)
            point = (x + share * (after[0] - x), y + share * (after[1] - y))
            if not trapezoid.contains(point):  # the leg runs along a chord
                chord = distances.decomposition.chords[trapezoid.bottom if y == trapezoid.y0 else trapezoid.top]
                trapezoid = next(chord.at(point[0]))
            return Location(point, trapezoid)
        after, above = (x, y), level
    return distances.source


def _descent(distances: DistanceMap, target: Location) -> Iterator[tuple[Location, mpq]]:
    """The stops after the target, each with its distance. A leg lies on a chord or in the trapezoid of its end."""
    t = target.trapezoid
    x, y, w = min(distances.cones(t), key=lambda cone: cone.at(target.point))
    while w:
        yield Location((x, y), t), w
        chord = t.bottom if y == t.y0 else t.top
        x, w = nearest(distances.row(chord), x)
        yield Location((x, y), next(distances.decomposition.chords[chord].at(x))), w
        if not w:
            return
        ((x, y), t), w = _step_back(distances, chord, x, w)
    yield Location((x, y), t), w


def _step_back(distances: DistanceMap, number: int, x: mpq, w: mpq) -> tuple[Location, mpq]:
    """Where the cone (x, w) of a chord came from: the source, or the far side of a trapezoid."""
    chord, source = distances.decomposition.chords[number], distances.source
    for t in chord.at(x):
        if t is source.trapezoid and l1(source.point, (x, chord.y)) == w:
            return source, w - w
        other, y, lo, hi = (t.top, t.y1, t.tl, t.tr) if t.bottom == number else (t.bottom, t.y0, t.bl, t.br)
        far_x, far_w = nearest(restrict(distances.row(other), lo, hi), x)
        if far_w + abs(far_x - x) + t.y1 - t.y0 == w:
            return Location((far_x, y), t), far_w
    raise InternalError(f"no path leads to the cone at {Point(x, chord.y)}")
