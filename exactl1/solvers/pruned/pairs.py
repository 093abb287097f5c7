"""The diameter, by branch and bound over pairs of sets of trapezoids. The steps taken are the cover of pairs.

Each step is judged against the best pair so far. The checker replays it with the final, larger diameter, which only
drops more, so the record stays a proof.
"""

from typing import NamedTuple

from exactl1.domain.trapezoids import Location
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.pruned.bounds import Bounds
from exactl1.solvers.pruned.heights import Height, Sides
from exactl1.solvers.pruned.pieces import close_pair
from exactl1.solvers.pruned.steps import Done, Split, Step

_INHERITED = 6
"""How many of its parent's heights a task tries before it builds new maps."""


class _Task(NamedTuple):
    sides: Sides
    """A symmetric task has the same list twice."""
    heights: list[Height]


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
        limit = self.bounds.pair.distance - radius
        rim = [t for t in first.maps[0].beyond(limit) if first[t] > limit]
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
            if _size(sides) > 2 and 4 * _size(sides) > 3 * before:
                return self._split(sides, near, heights)
        if all(sides):
            maps = [distances for height in heights[-3:] for distances in height.maps]
            self.steps += close_pair(self.bounds, sides[0][0], sides[1][0], maps)
        else:
            self.steps.append(Done())
        return []

    def _reuse(self, sides: Sides, heights: list[Height]) -> Sides:
        """Heights that are in the proof already cost the checker no new map."""
        before = None
        while before is None or 8 * _size(sides) < 7 * before:
            before = _size(sides)
            for height in reversed(heights):
                if not all(sides):
                    return sides
                sides = self._take(height, sides, height.remaining(sides, self.bounds.pair.distance))
        return sides

    def _new_heights(self, sides: Sides, last: Height) -> tuple[Height, list[Height]]:
        """From a hard pair: one end, the middle of its path, and that averaged with the middle of another route."""
        s = last.top(sides[0])
        near = Height(self._probe(s))
        t = near.top(sides[1])
        middle = Height(self.bounds.probe(self.bounds.midpoint(s, t)))
        if not all(middle.remaining(sides, self.bounds.pair.distance)):
            return near, [middle]
        s, t = middle.top(sides[0]), middle.top(sides[1])
        if s.trapezoid is t.trapezoid:
            other = self.bounds.probe(s)
        else:
            self._probe(s)
            other = self.bounds.probe(self.bounds.midpoint(s, t))
        return near, [middle, near, Height(other), Height(*middle.maps, other)]

    def _probe(self, point: Location) -> DistanceMap:
        before = self.bounds.pair
        distances = self.bounds.probe(point)
        if self.bounds.pair is not before:
            self.bounds.sweep()
        return distances

    def _apply_best(self, sides: Sides, new: list[Height], heights: list[Height]) -> Sides:
        options = [(height.remaining(sides, self.bounds.pair.distance), height) for height in new]
        left, best = min(options, key=lambda option: len(option[0][0]) * len(option[0][1]))
        heights.append(best)
        return self._take(best, sides, left)

    def _take(self, height: Height, sides: Sides, left: Sides) -> Sides:
        """Make the step, unless it drops too little to be worth the checker's time."""
        if 16 * _size(left) >= 15 * _size(sides):
            return sides
        self.steps.append(height.step)
        return left

    def _split(self, sides: Sides, near: Height, heights: list[Height]) -> list[_Task]:
        """Halve the longer side into what is near one of its points and what is not."""
        side = int(len(sides[1]) > len(sides[0]))
        if side:
            near = Height(self.bounds.atlas.map(heights[-1].top(sides[1])))
        ordered = sorted(sides[side], key=near.__getitem__)
        x, y = ordered[: len(ordered) // 2], ordered[len(ordered) // 2 :]
        self.steps.append(Split(side, sorted(t.index for t in x)))
        if side:
            return [_Task((sides[0], x), heights), _Task((sides[0], y), heights)]
        return [_Task((x, sides[1]), heights), _Task((y, y if sides[0] is sides[1] else sides[1]), heights)]


def _size(sides: Sides) -> int:
    return len(sides[0]) + len(sides[1]) if all(sides) else 0
