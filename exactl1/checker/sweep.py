"""The rule `domain`: one sweep upwards validates the rings and finds the chords and trapezoids."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from operator import itemgetter

from .convex import Point, Shape
from .progress import Progress
from .refusal import Rejected, show

DOWN, UP = 0, 1


@dataclass(slots=True)
class Wall:
    """An edge that is not horizontal, by its upper end and its slope dx/dy."""

    top_x: Fraction
    top_y: Fraction
    slope: Fraction
    is_left: bool
    ring: int

    def at(self, y: Fraction) -> Fraction:
        if not self.slope or y == self.top_y:
            return self.top_x  # the same value as below, without a new number in memory
        return self.top_x + self.slope * (y - self.top_y)


@dataclass(slots=True)
class Side:
    """The bottom or the top of a trapezoid, and the number of the chord that it is part of."""

    x0: Fraction
    x1: Fraction
    y: Fraction
    chord: int


@dataclass(slots=True, eq=False)
class Trapezoid:
    number: int
    left: Wall
    right: Wall
    bottom: Side
    top: Side = field(init=False)
    height: Fraction = field(init=False)
    span: Fraction = field(init=False)  # the width plus the height: no two of its points are farther apart

    def close(self, top: Side) -> None:
        bottom = self.bottom
        self.top, self.height = top, top.y - bottom.y
        west = bottom.x0 if bottom.x0 < top.x0 else top.x0
        east = bottom.x1 if bottom.x1 > top.x1 else top.x1
        self.span = east - west + self.height

    @property
    def sides(self) -> tuple[Side, Side]:
        """The bottom at DOWN and the top at UP."""
        return self.bottom, self.top

    def sides_from(self, chord: int) -> tuple[Side, Side]:
        """The side on this chord, and then the other."""
        return (self.bottom, self.top) if chord == self.bottom.chord else (self.top, self.bottom)

    def holds(self, point: Point) -> bool:
        x, y = point
        return self.bottom.y <= y <= self.top.y and self.left.at(y) <= x <= self.right.at(y)

    def opposite(self, chord: int) -> int:
        """Of its two chords, the one that is not this one."""
        return self.top.chord if chord == self.bottom.chord else self.bottom.chord

    def corners(self) -> Shape:
        bottom, top = self.bottom, self.top
        lower = [(bottom.x0, bottom.y), (bottom.x1, bottom.y)] if bottom.x0 < bottom.x1 else [(bottom.x0, bottom.y)]
        upper = [(top.x1, top.y), (top.x0, top.y)] if top.x0 < top.x1 else [(top.x0, top.y)]
        return lower + upper


@dataclass(slots=True)
class Chord:
    """The trapezoids that have a side on it, each list from left to right."""

    below: list[Trapezoid]
    above: list[Trapezoid]


# What lies at one height from x0 to x1: a horizontal edge, or a vertex with perhaps a wall that starts there.
Event = tuple[Fraction, Fraction, Wall | None]
# A horizontal edge, from x0 to x1.
Flat = tuple[Fraction, Fraction]
# A wall that leaves a chord upwards: its x there, its slope, and the wall.
Rising = tuple[Fraction, Fraction, Wall]
BY_X, BY_X_AND_SLOPE = itemgetter(0), itemgetter(0, 1)


def edges(ring: list[Point]) -> Iterator[tuple[Point, Point]]:
    return pairwise([*ring, ring[0]])


def invalid(reason: str, point: Point) -> Rejected:
    return Rejected("domain", f"{reason} at {show(point)}")


def events_by_height(rings: list[list[Point]]) -> dict[Fraction, list[Event]]:
    """Each vertex is in the event of the edge that leaves it."""
    events: dict[Fraction, list[Event]] = defaultdict(list)
    for number, ring in enumerate(rings):
        for (px, py), (qx, qy) in edges(ring):
            if py == qy:
                events[py].append((px, qx, None) if px < qx else (qx, px, None))
                continue
            slope = (qx - px) / (qy - py)
            if py < qy:
                events[py].append((px, px, Wall(qx, qy, slope, False, number)))
            else:
                events[qy].append((qx, qx, Wall(px, py, slope, True, number)))
                events[py].append((px, px, None))
    return events


class Sweep:
    def __init__(self, rings: list[list[Point]], progress: Progress) -> None:
        self.chords: list[Chord] = []
        self.trapezoids: list[Trapezoid] = []
        self.front: list[Trapezoid] = []  # the open trapezoids, from left to right
        waiting = events_by_height(rings)
        for y in progress.counted("height", sorted(waiting)):
            events = waiting.pop(y)
            events.sort(key=BY_X, reverse=True)
            while events:
                self.add_chord(y, events)

    def add_chord(self, y: Fraction, events: list[Event]) -> None:
        """Take the events of the leftmost chord from the end of the list; close and open its trapezoids."""
        front, chord = self.front, len(self.chords)
        reach, _, _ = events[-1]  # how far to the right the chord is known to reach
        first = last = bisect_left(front, reach, key=lambda trapezoid: trapezoid.right.at(y))
        going_on: list[Rising] = []
        starting: list[Rising] = []
        flats: list[Flat] = []
        while True:  # let the chord grow, in turn by the events within reach and by the next open trapezoid
            while events and events[-1][0] <= reach:
                x0, x1, wall = events.pop()
                if wall:
                    starting.append((x0, wall.slope, wall))
                elif x0 < x1:
                    flats.append((x0, x1))
                    reach = max(reach, x1)
            if last == len(front):
                break
            left, right = front[last].left, front[last].right
            x0 = left.at(y)
            if x0 > reach:
                break
            x1 = right.at(y)
            front[last].close(Side(x0, x1, y, chord))
            if left.top_y > y:
                going_on.append((x0, left.slope, left))
            if right.top_y > y:
                going_on.append((x1, right.slope, right))
            if x1 > reach:
                reach = x1
            last += 1
        check_chord(y, going_on, flats)
        opened = self.open_trapezoids(y, going_on + starting)
        self.chords.append(Chord(front[first:last], opened))
        front[first:last] = opened
        for gap in range(first, first + len(opened) + 1):  # the gaps to the left and right of each new trapezoid
            if 0 < gap < len(front):
                check_neighbours(front[gap - 1].right, front[gap].left)

    def open_trapezoids(self, y: Fraction, walls: list[Rising]) -> list[Trapezoid]:
        walls.sort(key=BY_X_AND_SLOPE)
        for (x0, slope0, _), (x1, slope1, _) in pairwise(walls):
            if x0 == x1 and slope0 == slope1:
                raise invalid("two edges share a segment that starts", (x0, y))
        trapezoids, first = self.trapezoids, len(self.trapezoids)
        # Their number is even: walls start and end in pairs, at a vertex or along horizontal edges.
        for k in range(0, len(walls), 2):
            (x0, _, left), (x1, _, right) = walls[k], walls[k + 1]
            if right.is_left or not left.is_left:
                raise invalid("the winding number is neither 0 nor 1 beside the edge", (x1 if left.is_left else x0, y))
            check_neighbours(left, right)
            trapezoids.append(Trapezoid(len(trapezoids), left, right, Side(x0, x1, y, len(self.chords))))
        return trapezoids[first:]


def check_chord(y: Fraction, going_on: list[Rising], flats: list[Flat]) -> None:
    """Refuse what crosses or overlaps on the chord itself. Both lists are sorted by x."""
    for (x0, _, _), (x1, _, _) in pairwise(going_on):
        if x0 == x1:
            raise invalid("two edges cross", (x0, y))
    for (_, end), (start, _) in pairwise(flats):
        if start < end:
            raise invalid("two edges share a segment that starts", (start, y))
    for x0, x1 in flats:
        after = bisect_right(going_on, x0, key=BY_X)
        if after < len(going_on) and (x := BY_X(going_on[after])) < x1:
            raise invalid("two edges cross", (x, y))


def check_neighbours(west: Wall, east: Wall) -> None:
    """Refuse walls that change their order before one of them ends. Only walls that converge can."""
    if west.slope > east.slope:
        y = west.top_y if west.top_y < east.top_y else east.top_y
        if west.at(y) > east.at(y):
            y -= (west.at(y) - east.at(y)) / (west.slope - east.slope)  # back down to where they meet
            raise invalid("two edges cross", (west.at(y), y))
