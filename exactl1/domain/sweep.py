"""One upward sweep that validates a domain and cuts it into chords and trapezoids.

The sweep pairs walls by parity alone, so it can go on past a wrong winding number. That fault is reported only if no
edges cross or overlap, since those are its usual cause and say more.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from operator import itemgetter

from gmpy2 import mpq

from exactl1.domain import faults
from exactl1.domain.trapezoids import Chord, Decomposition, Trapezoid, Wall
from exactl1.errors import DomainError
from exactl1.exact.point import XY

Event = tuple[mpq, mpq, int, list[Wall], list[mpq]]
"""A vertex: y, x, its ring, the walls that rise from it, and the right ends of horizontal edges that start at it."""
Flat = tuple[mpq, mpq, int]
"""A horizontal edge: its two abscissae and its ring."""
Rising = tuple[mpq, mpq, Wall]
"""A wall just above the sweep line: x, slope, the wall."""

_PLACE = itemgetter(0, 1)


def decompose(rings: Sequence[Sequence[XY]]) -> Decomposition:
    """The rings have the domain on their left and no repeated consecutive points. Raises `DomainError`."""
    sweep = _Sweep(sorted((event for k, ring in enumerate(rings) for event in _events(k, ring)), key=_PLACE))
    while sweep.next < len(sweep.events):
        sweep.add_chord()
    if sweep.wrong_winding:
        raise sweep.wrong_winding
    return sweep.result


def _events(number: int, ring: Sequence[XY]) -> list[Event]:
    events: list[Event] = [(y, x, number, [], []) for x, y in ring]
    for i, q in enumerate(ring):
        p = ring[i - 1]
        (px, py), (qx, qy) = p, q
        if py == qy:
            events[i - 1 if px < qx else i][4].append(max(px, qx))
            continue
        slope = (qx - px) / (qy - py)
        if py < qy:
            events[i - 1][3].append(Wall(p, q, px - slope * py, slope, number, False))
        else:
            events[i][3].append(Wall(q, p, px - slope * py, slope, number, True))
    return events


def _check_order(a: Wall, b: Wall) -> None:
    """Two walls have become neighbours, a on the left; they must stay so for as long as both last."""
    if a.slope > b.slope:
        (ax, ay), (bx, by) = a.high, b.high
        if ax > b.base + b.slope * ay if ay <= by else a.base + a.slope * by > bx:
            raise faults.crossing_walls(a, b)


class _Sweep:
    def __init__(self, events: list[Event]) -> None:
        self.events = events
        self.next = 0
        self.open: list[Trapezoid] = []
        self.result = Decomposition([], [], {})
        self.wrong_winding: DomainError | None = None

    def add_chord(self) -> None:
        """Take the next vertex and all that hangs together with it at its height."""
        events, live, number = self.events, self.open, len(self.result.chords)
        start = stop = self.next
        y, end = events[start][:2]
        first = last = bisect_left(live, end, key=lambda t: t.right.base + t.right.slope * y)
        passing: list[Rising] = []
        while True:
            if stop < len(events) and (event := events[stop])[0] == y and event[1] <= end:
                if event[4]:
                    end = max(end, *event[4])
                stop += 1
            elif last < len(live) and (x := (trapezoid := live[last]).left.x_at(y)) <= end:
                left, right = trapezoid.left, trapezoid.right
                trapezoid.top, trapezoid.y1, trapezoid.tl, trapezoid.tr = number, y, x, right.x_at(y)
                if left.high[1] > y:
                    passing.append((x, left.slope, left))
                if right.high[1] > y:
                    passing.append((trapezoid.tr, right.slope, right))
                end = max(end, trapezoid.tr)
                last += 1
            else:
                break
        self.next = stop
        vertices = events[start:stop]
        self._inspect(y, vertices, passing)
        rising = passing + [(event[1], wall.slope, wall) for event in vertices for wall in event[3]]
        rising.sort(key=_PLACE)
        chord = Chord(y, live[first:last], self._open(y, rising, first))
        self.result.chords.append(chord)
        live[first:last] = chord.above
        for k in range(max(first, 1), min(first + len(chord.above) + 1, len(live))):
            _check_order(live[k - 1].right, live[k].left)

    def _inspect(self, y: mpq, vertices: list[Event], passing: list[Rising]) -> None:
        """Find what crosses, overlaps or touches on the chord itself."""
        rings: dict[mpq, int] = {}
        flats: list[Flat] = []
        for _, x, ring, _, ends in vertices:
            if x in rings:
                self._touch((x, y), ring, rings[x])
            rings[x] = ring
            if flats and flats[-1][0] < x < flats[-1][1]:
                self._touch((x, y), ring, flats[-1][2])
            for end in ends:
                if flats and x < flats[-1][1]:
                    raise faults.overlap(ring, flats[-1][2], (x, y), (min(end, flats[-1][1]), y))
                flats.append((x, end, ring))
        for k, (x, _, wall) in enumerate(passing):
            if k and passing[k - 1][0] == x:
                raise faults.crossing(wall.ring, passing[k - 1][2].ring, (x, y))
            if flats and (i := bisect_left(flats, (x,))) and x < flats[i - 1][1]:
                raise faults.crossing(wall.ring, flats[i - 1][2], (x, y))
            if x in rings:
                self._touch((x, y), wall.ring, rings[x])

    def _touch(self, point: XY, *rings: int) -> None:
        self.result.touches.setdefault(point, set()).update(rings)

    def _open(self, y: mpq, rising: list[Rising], first: int) -> list[Trapezoid]:
        """Start a trapezoid between each odd wall and the next."""
        for (x, slope, a), (next_x, next_slope, b) in pairwise(rising):
            if x == next_x and slope == next_slope:
                raise faults.overlap(a.ring, b.ring, (x, y), min(a.high, b.high, key=itemgetter(1)))
        trapezoids, opened = self.result.trapezoids, []
        for k in range(0, len(rising), 2):
            (bl, _, left), (br, _, right) = rising[k : k + 2]
            _check_order(left, right)
            if (right.is_left or not left.is_left) and not self.wrong_winding:
                walls = [wall for t in self.open[:first] for wall in (t.left, t.right)]
                self.wrong_winding = faults.winding(walls + [r[2] for r in rising[: k + 1 + left.is_left]], y)
            opened.append(Trapezoid(len(trapezoids), left, right, len(self.result.chords), y, bl, br))
            trapezoids.append(opened[-1])
        return opened
