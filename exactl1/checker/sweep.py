"""The rule `domain`: one sweep upwards validates the rings and finds the chords and trapezoids."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from operator import itemgetter

from .convex import Point, Polygon
from .reader import Rejected, show

DOWN, UP = 0, 1


@dataclass(slots=True)
class Wall:
    """An edge that is not horizontal: x = offset + slope * y, up to the height `top`."""

    offset: Fraction
    slope: Fraction
    top: Fraction
    is_left: bool
    ring: int

    def at(self, y: Fraction) -> Fraction:
        return self.offset + self.slope * y


@dataclass(slots=True)
class Side:
    x0: Fraction
    x1: Fraction
    y: Fraction
    chord: int


@dataclass(slots=True, eq=False)
class Trapezoid:
    number: int
    left: Wall
    right: Wall
    sides: list[Side]  # sides[DOWN] is the bottom; sides[UP], the top, comes when the sweep closes the trapezoid

    def holds(self, point: Point) -> bool:
        x, y = point
        return self.sides[DOWN].y <= y <= self.sides[UP].y and self.left.at(y) <= x <= self.right.at(y)

    def other(self, chord: int) -> int:
        return self.sides[DOWN].chord + self.sides[UP].chord - chord

    def span(self) -> Fraction:
        """The width plus the height: no two of its points are farther apart."""
        bottom, top = self.sides
        return max(bottom.x1, top.x1) - min(bottom.x0, top.x0) + (top.y - bottom.y)

    def corners(self) -> Polygon:
        bottom, top = self.sides
        lower = [(bottom.x0, bottom.y), (bottom.x1, bottom.y)] if bottom.x0 < bottom.x1 else [(bottom.x0, bottom.y)]
        return lower + ([(top.x1, top.y), (top.x0, top.y)] if top.x0 < top.x1 else [(top.x0, top.y)])


# The trapezoids below a chord (at DOWN) and above it (at UP), each from left to right.
Chord = tuple[list[Trapezoid], list[Trapezoid]]
# What lies at one height from x0 to x1: a horizontal edge, or a vertex with perhaps a wall that starts there.
Event = tuple[Fraction, Fraction, Wall | None]


def edges(ring: list[Point]) -> Iterator[tuple[Point, Point]]:
    return pairwise([*ring, ring[0]])


def invalid(reason: str, point: Point) -> Rejected:
    return Rejected("domain", f"{reason} at {show(point)}")


def levels(rings: list[list[Point]]) -> list[tuple[Fraction, list[Event]]]:
    """The events of each height, from the bottom up. Each vertex is in the event of the edge that leaves it."""
    events: dict[Fraction, list[Event]] = defaultdict(list)
    for number, ring in enumerate(rings):
        for (px, py), (qx, qy) in edges(ring):
            if py == qy:
                events[py].append((min(px, qx), max(px, qx), None))
                continue
            slope = (qx - px) / (qy - py)
            if py < qy:
                events[py].append((px, px, Wall(px - slope * py, slope, qy, False, number)))
            else:
                events[qy].append((qx, qx, Wall(px - slope * py, slope, py, True, number)))
                events[py].append((px, px, None))
    return sorted(events.items(), key=itemgetter(0))


class Sweep:
    def __init__(self, rings: list[list[Point]]) -> None:
        self.chords: list[Chord] = []
        self.trapezoids: list[Trapezoid] = []
        self.front: list[Trapezoid] = []  # the open trapezoids, from left to right
        for y, events in levels(rings):
            events.sort(key=itemgetter(0), reverse=True)
            while events:
                self.add_chord(y, events)

    def add_chord(self, y: Fraction, events: list[Event]) -> None:
        """Take the events of the leftmost chord from the end of the list; close and open its trapezoids."""
        front, reach = self.front, events[-1][0]
        first = last = bisect_left(front, reach, key=lambda t: t.right.offset + t.right.slope * y)
        going_on: list[tuple[Fraction, Wall]] = []
        starting: list[tuple[Fraction, Wall]] = []
        flats: list[tuple[Fraction, Fraction]] = []
        while True:
            while events and events[-1][0] <= reach:
                x0, x1, wall = events.pop()
                if wall:
                    starting.append((x0, wall))
                elif x0 < x1:
                    flats.append((x0, x1))
                    reach = max(reach, x1)
            if last == len(front) or (x0 := front[last].left.at(y)) > reach:
                break
            closed = front[last]
            x1 = closed.right.at(y)
            closed.sides.append(Side(x0, x1, y, len(self.chords)))
            going_on += [(x, wall) for x, wall in ((x0, closed.left), (x1, closed.right)) if wall.top > y]
            reach, last = max(reach, x1), last + 1
        check_chord(y, going_on, flats)
        opened = self.open_trapezoids(y, going_on + starting)
        self.chords.append((front[first:last], opened))
        front[first:last] = opened
        for trapezoid in opened:
            check_neighbours(trapezoid.left, trapezoid.right)
        for gap in range(max(first, 1), min(first + len(opened) + 1, len(front))):
            check_neighbours(front[gap - 1].right, front[gap].left)

    def open_trapezoids(self, y: Fraction, walls: list[tuple[Fraction, Wall]]) -> list[Trapezoid]:
        walls.sort(key=lambda entry: (entry[0], entry[1].slope))
        for (x0, one), (x1, other) in pairwise(walls):
            if x0 == x1 and one.slope == other.slope:
                raise invalid("two edges share a segment that starts", (x0, y))
        first = len(self.trapezoids)
        # Their number is even: walls start and end in pairs, at a vertex or along horizontal edges.
        for (x0, left), (x1, right) in zip(walls[::2], walls[1::2]):
            if right.is_left or not left.is_left:
                raise invalid("the winding number is neither 0 nor 1 beside the edge", (x1 if left.is_left else x0, y))
            self.trapezoids.append(Trapezoid(len(self.trapezoids), left, right, [Side(x0, x1, y, len(self.chords))]))
        return self.trapezoids[first:]


def check_chord(y: Fraction, going_on: list[tuple[Fraction, Wall]], flats: list[tuple[Fraction, Fraction]]) -> None:
    """Refuse what crosses or overlaps on the chord itself. Both lists are sorted by x."""
    for (x0, _), (x1, _) in pairwise(going_on):
        if x0 == x1:
            raise invalid("two edges cross", (x0, y))
    for (_, end), (start, _) in pairwise(flats):
        if start < end:
            raise invalid("two edges share a segment that starts", (start, y))
    for x0, x1 in flats:
        after = bisect_right(going_on, x0, key=itemgetter(0))
        if after < len(going_on) and going_on[after][0] < x1:
            raise invalid("two edges cross", (going_on[after][0], y))


def check_neighbours(west: Wall, east: Wall) -> None:
    """Refuse walls that change their order before one of them ends. Only walls that converge can."""
    if west.slope > east.slope:
        y = (east.offset - west.offset) / (west.slope - east.slope)
        if y < west.top and y < east.top:
            raise invalid("two edges cross", (west.at(y), y))
