"""The lowest point of an upper envelope on a cell, found without building the envelope.

Each of the m functions is concave, as the least of O(1) linear functions. To ask whether their envelope goes below a
level takes an expected O(m²) operations, and to find its lowest point O(m² log m). Chance decides only how long that
takes, and which of several lowest points is found. docs/explanation/paper.md has the proofs.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from random import Random
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import Linear, Peak, Polygon, inner_point, split
from exactl1.exact.point import XY
from exactl1.paper.work import Work

Concave = Sequence[Linear]
"""The least of these functions."""
_Segment = tuple[XY, XY]

_LABEL_BITS = 6
"""The bits of a crease's label, for each bit of the number of functions. So O(m²) sums of labels hardly ever agree."""


class _Line(NamedTuple):
    """A line on which a linear part of a function is at the level, or a crease, on which two of its parts are equal."""

    linear: Linear
    """It is 0 on the line. For a level line, it is negative where the function is below the level."""
    function: int | None
    """The number of the function; None for a crease, and for a function that is known to be below the level."""
    label: int
    """A random number for a crease, and otherwise 0."""


class _Region(NamedTuple):
    """A face of the arrangement of the lines that have cut so far."""

    polygon: Polygon
    lines: list[tuple[_Line, _Segment | None]]
    """The lines that crossed the face that it was cut from, each with its part inside this one, if it has one."""
    label: int
    """The sum of the labels of the other creases that are positive on it."""


class UpperEnvelope:
    """The greatest of some concave functions on a convex polygon."""

    def __init__(self, polygon: Polygon, functions: Sequence[Concave], random: Random, work: Work) -> None:
        self._polygon = polygon
        self._functions = functions
        self._random = random
        self._work = work

    def lowest(self, level: mpq) -> Peak | None:
        """The least value with a point that attains it, or None if the envelope is nowhere below the level.

        The creases cut the polygon into basins, on each of which the envelope is convex. Going to the bottom of a
        random one of those that reach below the level leaves about half of them below the new level.
        """
        lowest = None
        while self.is_below(level):
            basins = dict(self._points_below(level, self._creases()))
            lowest = self._bottom(self._random.choice(list(basins.values())))
            level = lowest.value
        return lowest

    def is_below(self, level: mpq) -> bool:
        """Whether some point has all functions below the level."""
        return next(self._points_below(level, creases=[]), None) is not None

    def _points_below(self, level: mpq, creases: list[_Line]) -> Iterator[tuple[int, XY]]:
        """Points at which the envelope is below the level: at least one in each basin that has some, with its label.

        The lines cut in random order. A line goes on cutting where its function is already below the level, since the
        bound holds only for faces of the whole arrangement.
        """
        lines = self._level_lines(level) + creases
        self._random.shuffle(lines)
        regions = [_Region(self._polygon, [(line, _chord(self._polygon, line.linear)) for line in lines], 0)]
        while regions:
            region = regions.pop()
            self._work.operations += len(region.polygon) + len(region.lines)
            point = inner_point(region.polygon)
            missing = [(line, line.linear.at(point)) for line, segment in region.lines if not segment]
            label = region.label + sum(line.label for line, value in missing if value > 0)
            below = {line.function for line, value in missing if value < 0}
            crossing = [
                (line._replace(function=None) if line.function in below else line, segment)
                for line, segment in region.lines
                if segment
            ]
            undecided = {line.function for line, _ in crossing} - {None}
            nowhere_below = {line.function for line, _ in missing} - below - undecided - {None}
            if nowhere_below:
                continue
            if undecided or any(line.label for line, _ in crossing):
                regions += _cut(region.polygon, crossing, label)
            else:
                yield label, point

    def _level_lines(self, level: mpq) -> list[_Line]:
        """The lines of the functions, but for those of which one part is below the level all over the interior."""
        self._work.operations += sum(map(len, self._functions))
        lines = []
        for number, function in enumerate(self._functions):
            excesses = [linear.plus(-level) for linear in function]
            if not any(_is_negative_inside(excess, self._polygon) for excess in excesses):
                lines += [_Line(excess, number, 0) for excess in excesses]
        return lines

    def _creases(self) -> list[_Line]:
        bits = _LABEL_BITS * len(self._functions).bit_length()
        pairs = (pair for function in self._functions for pair in combinations(function, 2))
        return [_Line(one.minus(other), None, 1 + self._random.getrandbits(bits)) for one, other in pairs]

    def _bottom(self, q: XY) -> Peak:
        """The lowest point of the greatest of the parts that are least at q. In q's basin, that is the envelope.

        This is a linear program in three variables. A new part matters only if it is higher at the lowest point so
        far, which happens to the k-th with a chance of at most 3/k. The new lowest point is then where it is greatest.
        """
        parts = [min(function, key=lambda linear: linear.at(q)) for function in self._functions]
        self._random.shuffle(parts)
        self._work.operations += len(parts)
        bottom = _lowest_corner(parts[0], self._polygon)
        for k, part in enumerate(parts):
            if part.at(bottom.point) > bottom.value:
                where_greatest = self._polygon
                for earlier in parts[:k]:
                    self._work.operations += len(where_greatest)
                    where_greatest, _ = split(where_greatest, earlier.minus(part))
                bottom = _lowest_corner(part, where_greatest)
        return bottom


def _lowest_corner(linear: Linear, polygon: Polygon) -> Peak:
    return Peak(*min((linear.at(p), p) for p in polygon))


def _is_negative_inside(linear: Linear, polygon: Polygon) -> bool:
    values = [linear.at(p) for p in polygon]
    return max(values) <= 0 and min(values) < 0


def _chord(polygon: Polygon, line: Linear) -> _Segment | None:
    """The part of the line inside the polygon, unless it misses the interior."""
    low, high = split(polygon, line)
    if not (low and high):
        return None
    p, q = (corner for corner in low if line.at(corner) == 0)
    return p, q


def _cut(polygon: Polygon, crossing: list[tuple[_Line, _Segment]], label: int) -> list[_Region]:
    """The two faces into which the first of the lines cuts the polygon."""
    knife = crossing[0][0].linear
    low, high = (_Region(half, [], label) for half in split(polygon, knife))
    for line, segment in crossing:
        low_part, high_part = _divided(segment, knife)
        low.lines.append((line, low_part))
        high.lines.append((line, high_part))
    return [low, high]


def _divided(segment: _Segment, knife: Linear) -> tuple[_Segment | None, _Segment | None]:
    """The parts where the knife is negative and positive. A segment on the knife has neither."""
    (u, p), (v, q) = sorted((knife.at(end), end) for end in segment)
    if u < 0 < v:
        share = u / (u - v)
        middle = p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])
        return (p, middle), (middle, q)
    return (segment if u < 0 else None), (segment if v > 0 else None)
