"""Corridors: rows of trapezoids on the loops of the chord graph, without a fork, which a cone can pass in one step."""

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from .sweep import Chord, Trapezoid


class Passage:
    """All crossings of a corridor in one direction. They move a cone to the range from x0 to x1, and add `length`.

    Clamps to ranges that meet are one clamp to their common part. The first range that misses this part draws every
    cone through the part's nearer end. From there all cones go the same way, and they arrive at `end`.
    """

    __slots__ = "chords", "end", "entrance", "length", "trapezoids", "x0", "x1"

    def __init__(self, chords: list[int], trapezoids: list[Trapezoid]) -> None:
        """Trapezoid k leads from chord k to chord k + 1."""
        self.chords, self.trapezoids = chords, trapezoids
        sides = [side for chord, trapezoid in zip(chords, trapezoids) for side in trapezoid.sides_from(chord)]
        self.entrance = sides[0]
        x0, x1 = self.entrance.x0, self.entrance.x1
        length = sum((trapezoid.height for trapezoid in trapezoids[1:]), trapezoids[0].height)
        end: Fraction | None = None
        for side in sides:
            if end is None:
                if side.x0 <= x1 and x0 <= side.x1:
                    x0, x1 = max(x0, side.x0), min(x1, side.x1)
                    continue
                x0 = x1 = end = x1 if x1 < side.x0 else x0
            if end < side.x0:
                end, length = side.x0, length + (side.x0 - end)
            elif end > side.x1:
                end, length = side.x1, length + (end - side.x1)
        self.x0, self.x1, self.length, self.end = x0, x1, length, end


@dataclass(slots=True)
class Corridor:
    inner_chords: list[int]  # at least one
    passages: tuple[Passage, Passage]


class Network:
    """The loops of the chord graph, as stations that are joined by corridors and by single trapezoids.

    Each fork is a station. More stations keep each corridor to about the square root of the number of chords. That
    balances a map's work on all stations against its work in the few corridors where it is asked for a distance.
    """

    def __init__(self, chords: list[Chord], exits: dict[int, Trapezoid]) -> None:
        ways = {
            number: [trapezoid for trapezoid in chord.below + chord.above if trapezoid.opposite(number) not in exits]
            for number, chord in enumerate(chords)
            if number not in exits
        }
        self.stations = [chord for chord in ways if len(ways[chord]) != 2] or [min(ways)]
        self.corridors: dict[int, Corridor] = {}  # by each inner chord
        self.passages: dict[Trapezoid, Passage] = {}  # by the first trapezoid
        stations, longest = set(self.stations), isqrt(len(ways)) + 1
        for station in self.stations:  # the list grows as long ways are divided
            for first in ways[station]:
                if first in self.passages:
                    continue
                passed, trapezoids = [station, first.opposite(station)], [first]
                while (chord := passed[-1]) not in stations and len(trapezoids) < longest:
                    one, other = ways[chord]
                    trapezoids.append(other if one is trapezoids[-1] else one)
                    passed.append(trapezoids[-1].opposite(chord))
                if chord not in stations:
                    stations.add(chord)
                    self.stations.append(chord)
                if len(trapezoids) > 1:
                    self.add_corridor(passed, trapezoids)

    def add_corridor(self, chords: list[int], trapezoids: list[Trapezoid]) -> None:
        there, back = Passage(chords, trapezoids), Passage(chords[::-1], trapezoids[::-1])
        self.passages[trapezoids[0]], self.passages[trapezoids[-1]] = there, back
        self.corridors.update(dict.fromkeys(chords[1:-1], Corridor(chords[1:-1], (there, back))))
