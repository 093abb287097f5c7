"""The diameter, by branch and bound over pairs of sets of trapezoids. The steps taken are the cover of pairs.

A task has two lists of pieces, its *sides*, and must bound the distance between any piece of one and any piece of the
other. A height drops the pieces that are too low. What none drops is divided, until one piece is left on each side.

Each step is judged against the best pair so far. The checker replays it with the final, larger diameter, which only
drops more, so the record stays a proof.
"""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ONE, ZERO, Box, Linear, horizontal, vertical
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.bounds import Bounds
from exactl1.search.heights import Height, Piece, Sides, cut_all, trapezoid_of
from exactl1.search.pivots import Pivots
from exactl1.search.steps import Cut, Done, Split, Step
from exactl1.search.two_pieces import close_pieces, close_within

_INHERITED = 6
"""How many heights a task keeps, and hands on to its parts."""
_SAMPLE = 16
"""From how many pieces of a side it is judged what a height would drop, and how far the side extends."""
_STACK = 6
"""The fewest pieces in a task that is cut. Splits separate fewer just as fast."""
_MOST_CUTS = 16
"""How many cuts may lead to one task. A cut need not lessen the number of pieces, so there must be a limit."""
_DIVISION_COST = 50
"""What it costs to divide a task, beyond a visit to each of its pieces, as a number of such visits."""


def cover_pairs(bounds: Bounds) -> list[Step]:
    """Raise the best pair to the diameter, and return the proof that no pair is farther apart."""
    return _PairSearch(bounds).run()


class _Task(NamedTuple):
    sides: Sides
    """A symmetric task has the same list twice."""
    heights: list[Height]
    cuts: int = 0
    share: mpq = ONE
    """Its part of the whole search, if the two parts of each task count as equal."""

    @property
    def is_symmetric(self) -> bool:
        return self.sides[0] is self.sides[1]

    def with_side(self, side: int, pieces: list[Piece]) -> "_Task":
        return self._replace(sides=(self.sides[0], pieces) if side else (pieces, self.sides[1]))

    def parts(self, side: int, x: list[Piece], y: list[Piece]) -> list["_Task"]:
        """The tasks that take its place when a side is divided into X and Y."""
        half = self._replace(share=self.share / 2)
        return [half.with_side(side, x), half._replace(sides=(y, y)) if self.is_symmetric else half.with_side(side, y)]

    def is_more_promising(self, side: int, part: list[Piece], other: list[Piece]) -> bool:
        """Whether this part of a side is likelier to hold a longer pair. The sooner that is found, the more drops."""

        def bound(pieces: list[Piece]) -> mpq:
            sample = _sample(self.with_side(side, pieces).sides)
            return min(height.bound(sample) for height in self.heights[-3:])

        return not self.is_symmetric and bound(part) > bound(other)


class _PairSearch:
    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self.pivots = Pivots(bounds.cache)
        self.steps: list[Step] = []
        self._visits_since_probe = 0

    def run(self) -> list[Step]:
        radius, center = self.bounds.center
        first = self.pivots.use(self.bounds.probe(center))
        limit = self.bounds.limit - radius
        first.tell(self.bounds.listener, everywhere=True)
        rim: list[Piece] = first.above(list(first.maps[0].beyond(limit)), limit)
        self.steps.append(first.step)
        stack, ended = [_Task((rim, rim), [first])], ZERO
        while stack:
            progress.status(f"diameter: {int(100 * ended)}% of the pairs ruled out")
            parts = self._work(task := stack.pop())
            stack += reversed(parts)
            if not parts:
                ended += task.share
        return self.steps

    def _work(self, task: _Task) -> list[_Task]:
        """Shrink the task for as long as that pays; then end it, or return its two parts."""
        heights = task.heights
        sides = self._shrink(task.sides, heights)
        while _size(sides) > 2:
            before, sample = _size(sides), _sample(sides)
            best = min(heights, key=lambda height: height.bound(sample))
            one = self._serving(best, sides, sample)
            other = self._serving(one, sample, sample)  # round a loop, this is a pivot on the other way round
            new = [one] if one is other else [one, other, self.pivots.average(one, other)]
            heights = [*(height for height in heights if height not in new), *new][-_INHERITED:]
            sides = self._shrink(sides, heights)
            has_stalled = 4 * _size(sides) > 3 * before  # less than a quarter was dropped
            if has_stalled and _size(sides) > 2:
                self._visits_since_probe += _size(sides) + _DIVISION_COST
                return self._divide(task._replace(sides=sides, heights=heights), one, other)
        self.steps += self._close(sides[0][0], sides[1][0], heights) if all(sides) else [Done()]
        return []

    def _shrink(self, sides: Sides, heights: list[Height]) -> Sides:
        """Apply the height that drops most of a sample, for as long as one drops more than an eighth of its pairs."""
        limit, untried = self.bounds.limit, list(heights)
        while untried and all(sides):
            sample = _sample(sides)
            pairs_left = {height: _pair_count(height.remaining(sample, limit)) for height in untried}
            best = min(untried, key=pairs_left.__getitem__)
            if 8 * pairs_left[best] > 7 * _pair_count(sample):
                break
            remaining = best.remaining(sides, limit)
            is_worth_a_step = 16 * _size(remaining) < 15 * _size(sides)
            if is_worth_a_step:
                self.steps.append(best.step)
                best.tell(self.bounds.listener)
                sides, untried = remaining, list(heights)
            untried.remove(best)
        return sides

    def _serving(self, height: Height, sides: Sides, sample: Sides) -> Height:
        """A pivot for the pair of points that this height rates highest.

        A known pivot costs no map. But only a probe finds a longer pair, so one is made whenever the divisions since
        the last have cost as much. Where the sides overlap, the two points may be close, so s gets a new partner.
        """
        s, t = height.top(sides[0]), height.top(sides[1])
        is_probe_due = self._visits_since_probe > 2 * len(self.bounds.cache.trapezoids)
        sides_overlap = any(trapezoid_of(piece) is s.trapezoid for piece in sides[1])
        if not is_probe_due and not sides_overlap and (known := self.pivots.within(s, t, self.bounds.limit)):
            return known
        from_s = self._probe(s)
        return self.pivots.on_path(from_s, Height(from_s).top(sample[1]) if sides_overlap else t)

    def _probe(self, point: Location) -> DistanceMap:
        self._visits_since_probe = 0
        before = self.bounds.pair
        distances = self.bounds.probe(point)
        if self.bounds.pair is not before:
            self.bounds.hop()
        return distances

    def _close(self, first: Piece, second: Piece, heights: list[Height]) -> list[Step]:
        a, b = trapezoid_of(first), trapezoid_of(second)
        if a is b:
            return close_within(self.bounds, a)
        maps = list(dict.fromkeys(distances for height in heights[-3:] for distances in height.maps))
        return close_pieces(self.bounds, (a, b), (first.polygon(), second.polygon()), maps, self.pivots)

    def _divide(self, task: _Task, one: Height, other: Height) -> list[_Task]:
        """Halve the side that extends farther, since a pivot overrates a pair by at most twice the sides' extents.

        A stack of long pieces is cut across. No split would part their high ends from their low ones.
        """
        sample = _sample(task.sides)
        extents = [_extent(pieces) for pieces in sample]
        side = 1 if extents[1] > extents[0] else 0
        may_cut = task.cuts < _MOST_CUTS and _size(task.sides) >= _STACK
        longest = max(sample[side], key=lambda piece: _extent([piece]))
        if may_cut and 2 * _extent([longest]) > extents[side]:
            return self._cut(task, side, _line_across(longest, [*one.maps, *other.maps]))
        if task.cuts == _MOST_CUTS or len(task.sides[side]) == 1:
            side = 1 if len(task.sides[1]) > len(task.sides[0]) else 0
        return self._split(task, side, one, other)

    def _cut(self, task: _Task, side: int, line: Linear) -> list[_Task]:
        x, y = cut_all(task.sides[side], line)
        if task.is_more_promising(side, y, x):
            x, y, line = y, x, Linear(-line.a, -line.b, -line.c)
        self.steps.append(Cut(side, line))
        return task._replace(cuts=task.cuts + 1).parts(side, x, y)

    def _split(self, task: _Task, side: int, one: Height, other: Height) -> list[_Task]:
        """Part the pieces that are nearer to one pivot from those that are nearer to the other, or just farther."""
        ordered = sorted(task.sides[side], key=lambda piece: one[piece] if one is other else one[piece] - other[piece])
        x, y = ordered[: len(ordered) // 2], ordered[len(ordered) // 2 :]
        if task.is_more_promising(side, y, x):
            x, y = y, x
        self.steps.append(Split(side, sorted(trapezoid_of(piece).index for piece in x)))
        return task.parts(side, x, y)


def _sample(sides: Sides) -> Sides:
    """Evenly spaced pieces of each side, its first and last among them."""
    first, second = (
        side if len(side) <= _SAMPLE else [side[k * (len(side) - 1) // (_SAMPLE - 1)] for k in range(_SAMPLE)]
        for side in sides
    )
    return first, first if sides[0] is sides[1] else second


def _extent(pieces: list[Piece]) -> mpq:
    """The width plus the height of their bounding box."""
    x0, x1, y0, y1 = Box.around([corner for piece in pieces for corner in piece.polygon()])
    return (x1 - x0) + (y1 - y0)


def _line_across(piece: Piece, maps: list[DistanceMap]) -> Linear:
    """A line that roughly halves the piece's longer dimension: a crease of a map, unless all are near the ends."""
    x0, x1, y0, y1 = Box.around(piece.polygon())
    if y1 - y0 > x1 - x0:
        return horizontal((y0 + y1) / 2)
    middle, margin = (x0 + x1) / 2, (x1 - x0) / 8
    apexes = [x for distances in maps for x, _, _ in distances.cones(trapezoid_of(piece))]
    creases = [x for x in apexes if x0 + margin < x < x1 - margin]
    return vertical(min(creases, key=lambda x: abs(x - middle), default=middle))


def _pair_count(sides: Sides) -> int:
    return len(sides[0]) * len(sides[1])


def _size(sides: Sides) -> int:
    """How many pieces are left to settle: none, once a side is empty."""
    return len(sides[0]) + len(sides[1]) if all(sides) else 0
