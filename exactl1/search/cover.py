"""The cover of pairs, by branch and bound: the upper bound for the diameter, the centers and the whole function R.

A task has two lists of pieces, its *sides*, and must bound the distance between any piece of one and any piece of the
other. A height drops the pieces that are too low. What none drops is divided, until one piece is left on each side.

The three uses differ in what happens when a pair is too far apart. For the diameter, the limit rises. Otherwise the
first side consists of parts, and their owner gives up the one that is refuted, or cuts it into parts that allow more.
The checker replays each step with the final limit and parts, which only drops more, so the record stays a proof.
"""

from typing import NamedTuple, Protocol

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ONE, ZERO, Box, Linear, horizontal, vertical
from exactl1.geodesic.cones import crease, useful
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.bounds import Bounds, FixedLimit, ToBeat, TooFarError
from exactl1.search.heights import Height, Piece, Sides, cut_all, surplus_at, trapezoid_of
from exactl1.search.pivots import Pivots
from exactl1.search.steps import CoverStep, Cut, Done, Part, Pick, Split
from exactl1.search.two_pieces import close_pieces

_INHERITED = 6
"""How many heights a task keeps, and hands on to its halves."""
_SAMPLE = 16
"""From how many pieces of a side it is judged what a height would drop, and how far the side extends."""
_STACK = 6
"""The fewest pieces in a task that is cut. Splits separate fewer just as fast."""
_MOST_CUTS = 16
"""How many cuts may lead to one task. A cut need not lessen the number of pieces, so there must be a limit."""
_MOST_CUTS_FOR_PARTS = 6
"""The same for a task with parts. Only its targets are cut, and each cut may double the work on all its parts."""
_DIVISION_COST = 50
"""What it costs to divide a task, beyond a visit to each of its pieces, as a number of such visits."""


class Owner(Protocol):
    """The owner of the parts of a cover."""

    def refute(self, part: Part, point: Location) -> None:
        """Give up a part, since the eccentricity of this point of it is too large."""

    def renewed(self, part: Part) -> list[Part]:
        """What has become of a part."""


def cover_pairs(bounds: Bounds) -> list[CoverStep]:
    """Raise the best pair to the diameter, and return the proof that no pair is farther apart."""
    search = _PairSearch(bounds, None)
    radius, center = bounds.center
    first = search.pivots.use(bounds.probe(center))
    rim: list[Piece] = list(first.trapezoids_above(bounds.limit - radius))
    return search.run("diameter", first, (rim, rim))


def cover_parts(name: str, to_beat: FixedLimit, owner: Owner, parts: list[Part], pivot: Location) -> list[CoverStep]:
    """The proof that no point of the domain is too far from the parts, as their owner leaves them."""
    search = _PairSearch(to_beat, owner)
    first = search.pivots.use(to_beat.cache.map(pivot))
    targets = first.trapezoids_above(to_beat.limit - first.largest(parts))
    return search.run(name, first, (list(parts), list(targets)))


class _Task(NamedTuple):
    sides: Sides
    """A symmetric task has the same list twice."""
    heights: list[Height]
    cuts: int = 0
    share: mpq = ONE
    """Its share of the whole search, if the two halves of each task count as equal."""

    @property
    def is_symmetric(self) -> bool:
        return self.sides[0] is self.sides[1]

    def with_side(self, side: int, pieces: list[Piece]) -> "_Task":
        return self._replace(sides=(self.sides[0], pieces) if side else (pieces, self.sides[1]))

    def halves(self, side: int, x: list[Piece], y: list[Piece]) -> list["_Task"]:
        """The tasks that take its place when a side is divided into X and Y."""
        half = self._replace(share=self.share / 2)
        return [half.with_side(side, x), half._replace(sides=(y, y)) if self.is_symmetric else half.with_side(side, y)]

    def may_be_cut(self, most_cuts: int) -> bool:
        return self.cuts < most_cuts and _size(self.sides) >= _STACK

    def is_more_promising(self, side: int, half: list[Piece], other: list[Piece]) -> bool:
        """Whether this half of a side is likelier to hold a longer pair. The sooner that is found, the more drops."""

        def bound(pieces: list[Piece]) -> mpq:
            sample = _sample(self.with_side(side, pieces).sides)
            return min(height.bound(sample) for height in self.heights[-3:])

        return not self.is_symmetric and bound(half) > bound(other)


class _PairSearch:
    def __init__(self, to_beat: ToBeat, owner: Owner | None) -> None:
        self.to_beat = to_beat
        self.owner = owner
        self.pivots = Pivots(to_beat.cache)
        self.steps: list[CoverStep] = []
        self._visits_since_probe = 0
        self._suspect: Piece | None = None
        """The piece of the first side whose points are being tested. A `TooFarError` is about it."""

    def run(self, name: str, first: Height, sides: Sides) -> list[CoverStep]:
        """The first height has left these sides."""
        first.tell(self.to_beat.listener, everywhere=True)
        self.steps.append(first.step)
        stack, ended = [_Task(sides, [first])], ZERO
        while stack:
            progress.status(f"{name}: {int(100 * ended)}% of the pairs ruled out")
            halves = self._work(task := self._renewed(stack.pop()))
            stack += reversed(halves)
            if not halves:
                ended += task.share
        return self.steps

    def _renewed(self, task: _Task) -> _Task:
        if self.owner is None:
            return task
        return task.with_side(0, [new for part in _parts(task.sides[0]) for new in self.owner.renewed(part)])

    def _work(self, task: _Task) -> list[_Task]:
        """Shrink the task for as long as that pays; then end it, or return the tasks that take its place."""
        heights = task.heights
        sides = self._shrink(task.sides, heights)
        try:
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
        except TooFarError as error:
            assert self.owner and isinstance(self._suspect, Part)  # the limit for the diameter rises instead
            self.owner.refute(self._suspect, error.point)
            return [task._replace(sides=sides, heights=heights)]
        return []

    def _shrink(self, sides: Sides, heights: list[Height]) -> Sides:
        """Apply the height that drops most of a sample, for as long as one drops more than an eighth of its pairs."""
        limit, untried = self.to_beat.limit, list(heights)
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
                best.tell(self.to_beat.listener)
                sides, untried = remaining, list(heights)
            untried.remove(best)
        return sides

    def _serving(self, height: Height, sides: Sides, sample: Sides) -> Height:
        """A pivot for the pair of points that this height rates highest.

        A known pivot costs no map. But only a probe finds a longer pair, so one is made whenever the divisions since
        the last have cost as much. Where the sides overlap, the two points may be close, so s gets a new partner.
        """
        self._suspect = piece = height.highest(sides[0])
        s, t = height.top(piece), height.top(height.highest(sides[1]))
        surplus = surplus_at(piece, s.point)
        is_probe_due = self._visits_since_probe > 2 * len(self.to_beat.cache.trapezoids)
        sides_overlap = any(trapezoid_of(piece) is s.trapezoid for piece in sides[1])
        if not is_probe_due and not sides_overlap and (known := self.pivots.within(s, t, self.to_beat.limit + surplus)):
            return known
        from_s = self._probe(s, surplus)
        if sides_overlap:
            around_s = Height(from_s)
            t = around_s.top(around_s.highest(sample[1]))
        return self.pivots.on_path(from_s, t)

    def _probe(self, point: Location, surplus: mpq) -> DistanceMap:
        self._visits_since_probe = 0
        before = self.to_beat.limit
        distances = self.to_beat.probe(point, surplus)
        if isinstance(self.to_beat, Bounds) and self.to_beat.limit > before:
            self.to_beat.hop()
        return distances

    def _close(self, first: Piece, second: Piece, heights: list[Height]) -> list[CoverStep]:
        self._suspect = first
        maps = list(dict.fromkeys(distances for height in heights[-3:] for distances in height.maps))
        return close_pieces(self.to_beat, first, second, maps, self.pivots)

    def _divide(self, task: _Task, one: Height, other: Height) -> list[_Task]:
        """For the diameter, halve the side that extends farther.

        A pivot overrates a pair by at most twice the sides' extents. A stack of long pieces is cut across, since no
        split would part their high ends from their low ones.
        """
        if self.owner:
            return self._divide_with_parts(task, one, other)
        sample = _sample(task.sides)
        side = 1 if _extent(sample[1]) > _extent(sample[0]) else 0
        if task.may_be_cut(_MOST_CUTS) and (longest := _longest_of_a_stack(sample[side])):
            return self._cut(task, side, _line_across(longest, [*one.maps, *other.maps]))
        if task.cuts == _MOST_CUTS or len(task.sides[side]) == 1:
            side = 1 if len(task.sides[1]) > len(task.sides[0]) else 0
        return self._split(task, side, one, other)

    def _divide_with_parts(self, task: _Task, one: Height, other: Height) -> list[_Task]:
        """Nearly every part has a partner at exactly its limit, so a height drops parts only where it is exact.

        Once the targets are few, a pivot or an average is exact on a whole face, so the targets are divided first.
        But a part with a fractional slope takes a mixture for each target, and cutting those would only make more.
        """
        parts = _parts(task.sides[0])
        fractional: list[Piece] = [part for part in parts if part.has_fractional_slope]
        if 0 < len(fractional) < len(parts):
            return self._halved(task, 0, fractional, [part for part in parts if not part.has_fractional_slope])
        if not fractional:
            if (longest := _longest_of_a_stack(_sample(task.sides)[1])) is None:
                return self._split(task, 1, one, other)
            if task.may_be_cut(_MOST_CUTS_FOR_PARTS):
                maps = [*one.maps, *other.maps]
                return self._cut(task, 1, _crease_in(longest, maps) or _line_across(longest, maps))
        return self._split(task, 0 if len(parts) > 1 else 1, one, other)

    def _cut(self, task: _Task, side: int, line: Linear) -> list[_Task]:
        x, y = cut_all(task.sides[side], line)
        if task.is_more_promising(side, y, x):
            x, y, line = y, x, line.negated()
        self.steps.append(Cut(side, line))
        return task._replace(cuts=task.cuts + 1).halves(side, x, y)

    def _split(self, task: _Task, side: int, one: Height, other: Height) -> list[_Task]:
        """Part the pieces that are nearer to one pivot from those that are nearer to the other, or just farther."""
        ordered = sorted(task.sides[side], key=lambda piece: one[piece] if one is other else one[piece] - other[piece])
        x, y = ordered[: len(ordered) // 2], ordered[len(ordered) // 2 :]
        if task.is_more_promising(side, y, x):
            x, y = y, x
        return self._halved(task, side, x, y)

    def _halved(self, task: _Task, side: int, x: list[Piece], y: list[Piece]) -> list[_Task]:
        if isinstance(x[0], Part):
            self.steps.append(Pick(sorted(part.number for part in _parts(x))))
        else:
            self.steps.append(Split(side, sorted(trapezoid_of(piece).index for piece in x)))
        return task.halves(side, x, y)


def _parts(side: list[Piece]) -> list[Part]:
    return [piece for piece in side if isinstance(piece, Part)]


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


def _longest_of_a_stack(pieces: list[Piece]) -> Piece | None:
    """The longest piece, if it extends more than half as far as all together."""
    longest = max(pieces, key=lambda piece: _extent([piece]))
    return longest if 2 * _extent([longest]) > _extent(pieces) else None


def _crease_in(piece: Piece, maps: list[DistanceMap]) -> Linear | None:
    """A line across the piece along which one of the distances bends. A height can be exact only between such lines."""
    t, polygon = trapezoid_of(piece), piece.polygon()
    return crease([cone for distances in maps for cone in useful(distances.cones(t), polygon)], polygon)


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
