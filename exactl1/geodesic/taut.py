"""Pulling a path taut inside the trapezoids that it crosses.

The taut path is shortest in every norm among those that go the same way round the holes, and bends only at vertices.
"""

from collections.abc import Iterable
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.funnel import LEFT, RIGHT, Stop, taut_path
from exactl1.exact.point import XY, turn


class Window(NamedTuple):
    """A horizontal segment that the path must meet."""

    y: mpq
    lo: mpq
    hi: mpq

    def nearest(self, p: XY) -> XY:
        return min(max(p[0], self.lo), self.hi), self.y


def pull_taut(start: XY, windows: Iterable[Window], end: XY) -> list[XY]:
    """The corners of the path. It may reverse its vertical direction only at a window that is a single point."""
    points = [start]
    ahead: list[Window] = []  # those since the latest point that the path must pass
    for window in windows:
        if window.lo < window.hi:
            ahead.append(window)
        else:
            points += _monotone(points[-1], ahead, (window.lo, window.y))
            ahead = []
    points += _monotone(points[-1], ahead, end)
    return _corners(points)


def _monotone(start: XY, windows: list[Window], end: XY) -> list[XY]:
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
