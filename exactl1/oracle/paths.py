"""The test of whether a path with rounded corners stays in the domain.

It is not enough that each of its points is near the domain, for that is true of a path through a thin wall. So each
segment is widened to a tube, and some path of the domain must run through the tubes in turn. With the margin 0 a tube
is its segment, and the test is the exact one.

A tube and a trapezoid are convex, and so is their common part. One such part leads to the next only over a chord,
where the tube meets a side of each. So a search over the trapezoids finds all that can be reached.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, locate
from exactl1.domain.trapezoids import Chord, Trapezoid
from exactl1.exact.point import Point, abscissa_at, l1
from exactl1.oracle.tolerance import nearest_in


class PathSegment(NamedTuple):
    start: Point
    end: Point


class _Tube(NamedTuple):
    """The points that are within the margin of the segment, in x and in y."""

    segment: PathSegment
    margin: mpq

    def meets(self, y: mpq, left: mpq, right: mpq) -> bool:
        """Whether it has a point at height y between these abscissae."""
        low, high = sorted(self.segment, key=lambda p: p.y)
        bottom, top = max(low.y, y - self.margin), min(high.y, y + self.margin)
        if bottom > top:
            return False
        xs = [low.x, high.x] if low.y == high.y else [abscissa_at(low, high, height) for height in (bottom, top)]
        return min(xs) - self.margin <= right and left <= max(xs) + self.margin


def stray_segment(domain: Domain, corners: Sequence[Point], margin: mpq) -> PathSegment | None:
    """The first segment that leaves the domain by more than the margin, if any. Both ends must be in the domain."""
    chords = decomposition(domain).chords
    reached = {locate(domain, corners[0]).trapezoid}
    segments = [PathSegment(p, q) for p, q in pairwise(corners)]
    for segment in segments:
        passed = _passed(chords, reached, _Tube(segment, margin))
        reached = {t for t in passed if l1(segment.end, nearest_in(t, segment.end)) <= margin}
        if not reached:
            return segment
    if not any(t.contains(corners[-1]) for t in reached):  # it ends on the other side of a thin wall
        return next((segment for segment in reversed(segments) if segment.start != segment.end), segments[-1])
    return None


def _passed(chords: Sequence[Chord], starts: set[Trapezoid], tube: _Tube) -> set[Trapezoid]:
    """The trapezoids that can be reached from the starts, which the tube meets, without leaving it."""
    passed = set(starts)
    waiting = list(starts)
    crossed: set[int] = set()
    while waiting:
        t = waiting.pop()
        for number, y, left, right in ((t.bottom, t.y0, t.bl, t.br), (t.top, t.y1, t.tl, t.tr)):
            if number not in crossed and tube.meets(y, left, right):
                crossed.add(number)
                found = set(_met_on(chords[number], tube)) - passed
                passed |= found
                waiting += found
    return passed


def _met_on(chord: Chord, tube: _Tube) -> Iterator[Trapezoid]:
    yield from (t for t in chord.above if tube.meets(chord.y, t.bl, t.br))
    yield from (t for t in chord.below if tube.meets(chord.y, t.tl, t.tr))
