"""Shortest paths, read off a distance map by walking downhill from the target."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, Point, l1
from exactl1.geodesic.chord_cones import ChordCone, nearest, restrict
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.taut import Window, pull_taut


@dataclass(slots=True)
class _Exit:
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


def shortest_path(distances: DistanceMap, target: Location) -> tuple[Point, ...]:
    """The corners of a taut shortest path from the source to the target. It is one point if the two are equal."""
    source = distances.source
    corners = pull_taut(target.point, _windows(list(_descent(distances, target)), source), source.point)
    return tuple(Point(*p) for p in reversed(corners))


def point_on_path(distances: DistanceMap, target: Location, distance: mpq) -> Location:
    """The point of a shortest path to the target that is at this distance from the source."""
    far, far_w = target.point, distances.at(target)  # where the next straight leg of the way down starts
    if distance >= far_w:
        return target
    chords = distances.decomposition.chords
    for exit_ in _descent(distances, target):
        on_side = exit_.x, exit_.y
        if exit_.w <= distance:  # on the leg across the trapezoid
            return Location(_on_leg(on_side, exit_.w, far, far_w, distance), exit_.trapezoid)
        apex_x, far_w = exit_.onward
        far = apex_x, exit_.y
        if far_w <= distance:  # on the leg along the chord
            point, chord = _on_leg(far, far_w, on_side, exit_.w, distance), chords[exit_.chord]
            at_apex = next(chord.at(apex_x))
            return Location(point, at_apex if at_apex.contains(point) else next(chord.at(point[0])))
    source = distances.source
    return Location(_on_leg(source.point, ZERO, far, far_w, distance), source.trapezoid)


def _on_leg(near: XY, near_w: mpq, far: XY, far_w: mpq, w: mpq) -> XY:
    """The point at the distance w, on a straight leg whose ends are at the distances `near_w` and `far_w`."""
    share = (w - near_w) / (far_w - near_w)
    return near[0] + share * (far[0] - near[0]), near[1] + share * (far[1] - near[1])


def _windows(exits: list[_Exit], source: Location) -> Iterator[Window]:
    """Where the way down passes from one trapezoid to the next, and at last to the source."""
    for exit_, following in pairwise(exits):
        yield from _windows_after(exit_, *_side(following.trapezoid, exit_.y))
    if exits:
        (x, y), last = source.point, exits[-1]
        ends_on_the_chord = y == last.y
        lo, hi = (x, x) if ends_on_the_chord else _side(source.trapezoid, last.y)
        yield from _windows_after(last, lo, hi)


def _windows_after(exit_: _Exit, next_lo: mpq, next_hi: mpq) -> list[Window]:
    """Where two sides on a chord overlap. If they do not, the way runs along the chord from end to end."""
    lo, hi, y = exit_.lo, exit_.hi, exit_.y
    if next_lo > hi:
        return [Window(y, hi, hi), Window(y, next_lo, next_lo)]
    if next_hi < lo:
        return [Window(y, lo, lo), Window(y, next_hi, next_hi)]
    return [Window(y, lo if lo > next_lo else next_lo, hi if hi < next_hi else next_hi)]


def _side(t: Trapezoid, y: mpq) -> tuple[mpq, mpq]:
    return (t.bl, t.br) if y == t.y0 else (t.tl, t.tr)


def _descent(distances: DistanceMap, target: Location) -> Iterator[_Exit]:
    """The way down ends on the last exit's chord, or goes straight on from there to the source."""
    t = target.trapezoid
    if t is distances.source.trapezoid:
        return
    x, y, w = min(distances.cones(t), key=lambda cone: cone.at(target.point))
    chord = t.bottom if y == t.y0 else t.top
    exit_: _Exit | None = _Exit(t, chord, *_side(t, y), x, y, w, nearest(distances.on_chord(chord), x))
    while exit_ is not None:
        yield exit_
        exit_ = _next_exit(distances, exit_)


def _next_exit(distances: DistanceMap, last: _Exit) -> _Exit | None:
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
            return _Exit(t, chord, lo, hi, far_x, y, far_w, nearest(cones, far_x))
    raise InternalError(f"no path leads to the cone at {Point(x, last.y)}")
