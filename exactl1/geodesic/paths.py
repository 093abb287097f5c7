"""Shortest paths, read off a distance map by walking downhill from the target.

The walk gives the trapezoids that the path crosses, and the path is then pulled taut inside them. A taut path is
shortest in every norm among those that go the same way round the holes, and it bends only at vertices.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import ZERO
from exactl1.exact.funnel import LEFT, RIGHT, Stop, taut_path
from exactl1.exact.point import XY, Point, l1, turn
from exactl1.geodesic.chord_cones import ChordCone, nearest, restrict
from exactl1.geodesic.distance_map import DistanceMap

_NEAR_THE_MIDDLE = mpq(1, 3)
"""How far from the middle of a path `middle_bend` looks for a corner, as a share of the path's length."""


@dataclass(slots=True)
class _Departure:
    """Where the way down leaves a trapezoid: at (x, y) on the side from lo to hi, at the distance w from the source."""

    trapezoid: Trapezoid
    chord: int
    lo: mpq
    hi: mpq
    x: mpq
    y: mpq
    w: mpq
    onward: ChordCone
    """The way goes on along the chord, to the apex of this cone."""


class _Window(NamedTuple):
    """A horizontal segment that the path must meet."""

    y: mpq
    lo: mpq
    hi: mpq

    def nearest(self, p: XY) -> XY:
        return min(max(p[0], self.lo), self.hi), self.y


def shortest_path(distances: DistanceMap, target: Location) -> tuple[Point, ...]:
    """The corners of a taut shortest path from the source to the target. It is one point if the two are equal."""
    corners = _taut_corners(distances.source, list(_descent(distances, target)), target)
    return tuple(Point(*p) for p in reversed(corners))


def middle_bend(distances: DistanceMap, target: Location) -> Location:
    """The corner of a taut shortest path that is nearest to its middle; or the middle, if no corner is near it.

    The paths between many other points bend at the same vertex, while few pass any other point of this path.
    """
    departures = list(_descent(distances, target))
    corners = _taut_corners(distances.source, departures, target)
    lengths = list(accumulate((l1(p, q) for p, q in pairwise(corners)), initial=ZERO))
    half = lengths[-1] / 2
    offset, point = min((abs(length - half), corner) for length, corner in zip(lengths, corners))
    if offset > _NEAR_THE_MIDDLE * lengths[-1]:
        k = bisect_left(lengths, half)
        point = _on_leg(corners[k - 1], lengths[k - 1], corners[k], lengths[k], half)
    x, y = point
    chords = distances.decomposition.chords
    crossed = [distances.source.trapezoid, *(departure.trapezoid for departure in departures)]
    beside = [t for departure in departures if departure.y == y for t in chords[departure.chord].at(x)]
    return Location(point, next(t for t in crossed + beside if t.contains(point)))


def _taut_corners(source: Location, departures: list[_Departure], target: Location) -> list[XY]:
    """From the target to the source."""
    return _pull_taut(target.point, _windows(departures, source), source.point)


def point_on_path(distances: DistanceMap, target: Location, distance: mpq) -> Location:
    """The point of a shortest path to the target that is at this distance from the source."""
    far, far_w = target.point, distances.at(target)  # where the next straight leg of the way down starts
    if distance >= far_w:
        return target
    chords = distances.decomposition.chords
    for departure in _descent(distances, target):
        on_side = departure.x, departure.y
        if departure.w <= distance:  # on the leg across the trapezoid
            return Location(_on_leg(on_side, departure.w, far, far_w, distance), departure.trapezoid)
        apex_x, far_w = departure.onward
        far = apex_x, departure.y
        if far_w <= distance:  # on the leg along the chord
            point, chord = _on_leg(far, far_w, on_side, departure.w, distance), chords[departure.chord]
            at_apex = next(chord.at(apex_x))
            return Location(point, at_apex if at_apex.contains(point) else next(chord.at(point[0])))
    source = distances.source
    return Location(_on_leg(source.point, ZERO, far, far_w, distance), source.trapezoid)


def _on_leg(near: XY, near_w: mpq, far: XY, far_w: mpq, w: mpq) -> XY:
    """The point at the distance w, on a straight leg whose ends are at the distances `near_w` and `far_w`."""
    share = (w - near_w) / (far_w - near_w)
    return near[0] + share * (far[0] - near[0]), near[1] + share * (far[1] - near[1])


def _windows(departures: list[_Departure], source: Location) -> Iterator[_Window]:
    """Where the way down passes from one trapezoid to the next, and at last to the source."""
    for departure, following in pairwise(departures):
        yield from _windows_after(departure, *_side(following.trapezoid, departure.y))
    if departures:
        (x, y), last = source.point, departures[-1]
        ends_on_the_chord = y == last.y
        lo, hi = (x, x) if ends_on_the_chord else _side(source.trapezoid, last.y)
        yield from _windows_after(last, lo, hi)


def _windows_after(departure: _Departure, next_lo: mpq, next_hi: mpq) -> list[_Window]:
    """Where two sides on a chord overlap. If they do not, the way runs along the chord from end to end."""
    lo, hi, y = departure.lo, departure.hi, departure.y
    if next_lo > hi:
        return [_Window(y, hi, hi), _Window(y, next_lo, next_lo)]
    if next_hi < lo:
        return [_Window(y, lo, lo), _Window(y, next_hi, next_hi)]
    return [_Window(y, lo if lo > next_lo else next_lo, hi if hi < next_hi else next_hi)]


def _side(t: Trapezoid, y: mpq) -> tuple[mpq, mpq]:
    return (t.bl, t.br) if y == t.y0 else (t.tl, t.tr)


def _descent(distances: DistanceMap, target: Location) -> Iterator[_Departure]:
    """The way down ends on the last departure's chord, or goes straight on from there to the source."""
    t = target.trapezoid
    if t is distances.source.trapezoid:
        return
    x, y, w = min(distances.cones(t), key=lambda cone: cone.at(target.point))
    chord = t.bottom if y == t.y0 else t.top
    departure: _Departure | None = _Departure(t, chord, *_side(t, y), x, y, w, nearest(distances.on_chord(chord), x))
    while departure is not None:
        yield departure
        departure = _next_departure(distances, departure)


def _next_departure(distances: DistanceMap, last: _Departure) -> _Departure | None:
    """Where the onward cone came from: the far side of a trapezoid. None if it came from the source."""
    x, w = last.onward
    if w == 0:  # the source lies on the chord
        return None
    source = distances.source
    for t in distances.decomposition.chords[last.chord].at(x):
        if t is source.trapezoid and l1(source.point, (x, last.y)) == w:
            return None
        if t is last.trapezoid:
            continue
        chord, y, lo, hi = (t.top, t.y1, t.tl, t.tr) if t.bottom == last.chord else (t.bottom, t.y0, t.bl, t.br)
        cones = distances.on_chord(chord)
        far_x, far_w = nearest(restrict(cones, lo, hi), x)
        if far_w + abs(far_x - x) + (t.y1 - t.y0) == w:
            return _Departure(t, chord, lo, hi, far_x, y, far_w, nearest(cones, far_x))
    raise InternalError(f"no path leads to the cone at {Point(x, last.y)}")


def _pull_taut(start: XY, windows: Iterable[_Window], end: XY) -> list[XY]:
    """The corners of the path. It may reverse its vertical direction only at a window that is a single point."""
    points = [start]
    ahead: list[_Window] = []  # those since the latest point that the path must pass
    for window in windows:
        if window.lo < window.hi:
            ahead.append(window)
        else:
            points += _monotone(points[-1], ahead, (window.lo, window.y))
            ahead = []
    points += _monotone(points[-1], ahead, end)
    return _corners(points)


def _monotone(start: XY, windows: list[_Window], end: XY) -> list[XY]:
    """The points after `start` of a path that only rises or only falls. Some may be no corners, or come twice."""
    # A window that is level with an end is met at its nearest point.
    first, last = start, end
    if windows and windows[0].y == start[1]:
        first, windows = windows[0].nearest(start), windows[1:]
    if windows and windows[-1].y == end[1]:
        last, windows = windows[-1].nearest(end), windows[:-1]
    bank_of_lo, bank_of_hi = (LEFT, RIGHT) if end[1] > start[1] else (RIGHT, LEFT)
    stops = [Stop(bank_of_lo, 0, first)]
    for place, (y, lo, hi) in enumerate(windows, 1):
        stops += Stop(bank_of_lo, place, (lo, y)), Stop(bank_of_hi, place, (hi, y))
    stops.append(Stop(bank_of_lo, len(windows) + 1, last))
    return [*(stop.point for stop in taut_path(stops, last_of=bank_of_lo)), end]


def _corners(points: list[XY]) -> list[XY]:
    """A path without repeated points and without those at which it goes straight on."""
    corners = points[:1]
    for p in points[1:]:
        if len(corners) > 1 and turn(corners[-2], corners[-1], p) == 0:
            corners.pop()
        if p != corners[-1]:
            corners.append(p)
    return corners
