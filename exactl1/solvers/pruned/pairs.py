"""The diameter, by branch and bound over pairs of sets of trapezoids. The steps taken are the cover of pairs.

Each step is judged against the best pair so far. The checker replays it with the final, larger diameter, which only
drops more, so the record stays a proof.
"""

from typing import NamedTuple

from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import Linear, split, vertical, x_range
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.pruned.bounds import Bounds, midpoint
from exactl1.solvers.pruned.heights import Height, Offcut, Piece, Sides, trapezoid_of
from exactl1.solvers.pruned.pieces import close_pieces, close_within
from exactl1.solvers.pruned.steps import Cut, Done, Split, Step

_INHERITED = 6
"""How many of its parent's heights a task tries before it builds new maps."""
_STACK = 6
"""Fewer pieces are as soon parted by splits as cut together."""
_MOST_CUTS = 4
"""A piece is cut at most this often before it is alone. New maps bring new creases, so cuts may never run out."""


class _Task(NamedTuple):
    sides: Sides
    """A symmetric task has the same list twice."""
    heights: list[Height]
    cuts: int = 0

    def with_side(self, side: int, pieces: list[Piece]) -> "_Task":
        return self._replace(sides=(self.sides[0], pieces) if side else (pieces, self.sides[1]))


def cover_pairs(bounds: Bounds) -> list[Step]:
    """Raise the best pair to the diameter, and return the proof that no pair is farther apart."""
    return _PairSearch(bounds).run()


class _PairSearch:
    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self.steps: list[Step] = []

    def run(self) -> list[Step]:
        radius, center = self.bounds.center
        first = Height(self.bounds.probe(center))
        limit = self.bounds.limit - radius
        first.announce(everywhere=True)
        rim: list[Piece] = first.above(list(first.maps[0].beyond(limit)), limit)
        self.steps.append(first.step)
        stack = [_Task((rim, rim), [first])]
        while stack:
            stack += reversed(self._work(stack.pop()))
        return self.steps

    def _work(self, task: _Task) -> list[_Task]:
        """Shrink the task for as long as that pays; then end it, or return its two parts."""
        sides, heights = task.sides, task.heights[-_INHERITED:]
        sides = self._reuse(sides, heights)
        while _size(sides) > 2:
            before = _size(sides)
            near, new = self._new_heights(sides, heights[-1])
            sides = self._reuse(self._apply_best(sides, new, heights), heights)
            has_stalled = 4 * _size(sides) > 3 * before  # less than a quarter was dropped
            if has_stalled and _size(sides) > 2:
                rest = _Task(sides, heights, task.cuts)
                return self._cut(rest, new[-1]) or self._split(rest, near)
        self.steps += self._close(sides[0][0], sides[1][0], heights) if all(sides) else [Done()]
        return []

    def _close(self, first: Piece, second: Piece, heights: list[Height]) -> list[Step]:
        a, b = trapezoid_of(first), trapezoid_of(second)
        if a is b:
            return close_within(self.bounds, a)
        maps = [distances for height in heights[-3:] for distances in height.maps]
        return close_pieces(self.bounds, (a, b), (first.polygon(), second.polygon()), maps)

    def _reuse(self, sides: Sides, heights: list[Height]) -> Sides:
        """Heights that are in the proof already cost the checker no new map."""
        while True:
            before = _size(sides)
            for height in reversed(heights):
                if not all(sides):
                    return sides
                sides = self._take(height, sides, height.remaining(sides, self.bounds.limit))
            if 8 * _size(sides) >= 7 * before:  # a pass that drops an eighth or less is the last
                return sides

    def _new_heights(self, sides: Sides, last: Height) -> tuple[Height, list[Height]]:
        """From a hard pair: one end, the middle of its path, and that averaged with the middle of another route."""
        atlas = self.bounds.atlas
        s = last.top(sides[0])
        near = Height(self._probe(s))
        t = near.top(sides[1])
        middle = Height(atlas.map(midpoint(atlas, s, t)))
        if _pair_count(middle.remaining(sides, self.bounds.limit)) * 2 <= _pair_count(sides):
            return near, [middle]
        s, t = middle.top(sides[0]), middle.top(sides[1])
        if s.trapezoid is not t.trapezoid:
            self._probe(s)  # the midpoint needs this map anyway, and its farthest point may improve the pair
            s = midpoint(atlas, s, t)
        excess = sum(middle[middle.highest(side)] for side in sides) - self.bounds.limit
        if middle.maps[0].at(s) < excess:  # the two routes hardly differ, so their average would not settle the pair
            return near, [middle, near]
        other = atlas.map(s)
        return near, [middle, near, Height(other), Height(*middle.maps, other)]

    def _probe(self, point: Location) -> DistanceMap:
        before = self.bounds.pair
        distances = self.bounds.probe(point)
        if self.bounds.pair is not before:
            self.bounds.hop()
        return distances

    def _apply_best(self, sides: Sides, new: list[Height], heights: list[Height]) -> Sides:
        options = [(height.remaining(sides, self.bounds.limit), height) for height in new]
        remaining, best = min(options, key=lambda option: _pair_count(option[0]))
        heights.append(best)
        return self._take(best, sides, remaining)

    def _take(self, height: Height, sides: Sides, remaining: Sides) -> Sides:
        """Make the step, unless it drops a sixteenth or less, which is not worth the checker's time."""
        if 16 * _size(remaining) >= 15 * _size(sides):
            return sides
        self.steps.append(height.step)
        height.announce()
        return remaining

    def _cut(self, task: _Task, height: Height) -> list[_Task]:
        """Cut a stack of long pieces where the distance has a crease. No split would part their high and low ends."""
        if task.sides[0] is task.sides[1] or task.cuts == _MOST_CUTS:
            return []
        for side in (0, 1):
            if line := _common_crease(task.sides[side], height):
                self.steps.append(Cut(side, line))
                task = _Task(task.sides, [*task.heights, height], task.cuts + 1)
                return [task.with_side(side, part) for part in _cut_all(task.sides[side], line)]
        return []

    def _split(self, task: _Task, near: Height) -> list[_Task]:
        """Halve the longer side into what is near one of its points and what is not."""
        first, second = task.sides
        side = 1 if len(second) > len(first) else 0
        if side == 1:
            near = Height(self.bounds.atlas.map(task.heights[-1].top(second)))
        ordered = sorted(task.sides[side], key=near.__getitem__)
        x, y = ordered[: len(ordered) // 2], ordered[len(ordered) // 2 :]
        self.steps.append(Split(side, sorted(trapezoid_of(piece).index for piece in x)))
        if first is second:
            return [task.with_side(0, x), task._replace(sides=(y, y))]
        return [task.with_side(side, x), task.with_side(side, y)]


def _common_crease(side: list[Piece], height: Height) -> Linear | None:
    """A vertical line through an apex of the highest piece's cones that cuts that piece and most of the others."""
    highest = height.highest(side)
    left, right = x_range(highest.polygon())
    apexes = {x for distances in height.maps for x, _, _ in distances.cones(trapezoid_of(highest)) if left < x < right}
    if not apexes or len(side) < _STACK:
        return None
    ranges = [x_range(piece.polygon()) for piece in side]
    crossed, apex = max((sum(x0 < x < x1 for x0, x1 in ranges), x) for x in apexes)
    return vertical(apex) if 2 * crossed > len(side) else None


def _cut_all(side: list[Piece], line: Linear) -> tuple[list[Piece], list[Piece]]:
    lower: list[Piece] = []
    upper: list[Piece] = []
    for piece in side:
        below, above = split(piece.polygon(), line)
        if below and above:
            lower.append(Offcut(trapezoid_of(piece), below))
            upper.append(Offcut(trapezoid_of(piece), above))
        else:
            (lower if below else upper).append(piece)
    return lower, upper


def _pair_count(sides: Sides) -> int:
    return len(sides[0]) * len(sides[1])


def _size(sides: Sides) -> int:
    """How many pieces are left to settle: none, once a side is empty."""
    return len(sides[0]) + len(sides[1]) if all(sides) else 0
