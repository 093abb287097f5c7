"""Pulling a path taut inside the trapezoids that it crosses, by the funnel method.

The taut path is shortest in every norm among those that go the same way round the holes, and bends only at vertices.
"""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.point import XY, turn


class Window(NamedTuple):
    """A horizontal segment that the path must meet."""

    y: mpq
    lo: mpq
    hi: mpq


def pull_taut(start: XY, windows: Iterable[Window], end: XY) -> list[XY]:
    """The corners of the path. It may reverse its vertical direction only at a window that is a single point."""
    path: list[XY] = [start]
    run: list[Window] = []
    for y, lo, hi in [*windows, Window(end[1], end[0], end[0])]:
        if lo < hi:
            run.append(Window(y, lo, hi))
            continue
        for corner in _monotone(path[-1], run, (lo, y)):
            if len(path) > 1 and not turn(path[-2], path[-1], corner):
                path.pop()
            if corner != path[-1]:
                path.append(corner)
        run = []
    return path


def _monotone(start: XY, windows: list[Window], end: XY) -> list[XY]:
    """The corners of a path that only rises or only falls. A window level with an end is met at its nearest point."""
    before, after = [start], [end]
    for (x, y), corners, k in ((start, before, 0), (end, after, -1)):
        if windows and windows[k].y == y:
            _, lo, hi = windows.pop(k)
            corners.append((min(max(x, lo), hi), y))
    path, chains = before, (deque[XY](), deque[XY]())
    rising = 1 if end[1] > start[1] else -1
    for side, point in [*((side, (x, y)) for y, *ends in windows for side, x in enumerate(ends)), (0, after[-1])]:
        own, other, sign = chains[side], chains[1 - side], -rising if side else rising
        while own and sign * turn(own[-2] if len(own) > 1 else path[-1], own[-1], point) <= 0:
            own.pop()
        while not own and other and sign * turn(path[-1], other[0], point) < 0:
            path.append(other.popleft())
        own.append(point)
    return [*path, *chains[0], end]
