"""The cover of pairs which shows that no point of the domain is farther than the radius from some parts.

The diameter's cover looks for a few far pairs among many that are not. Here every part has a partner at exactly the
limit, so the tasks get small everywhere, and a new distance map for each would cost too much. Consecutive tasks lie
close together, so the pivots that served last are tried first, and a new one is made only for a pair that none of them
serves. Round a loop, one pivot on each route is enough for a long stretch.
"""

from itertools import product
from typing import NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import Box, Linear
from exactl1.exact.point import l1
from exactl1.exact.shapes import divides
from exactl1.geodesic.cones import crease, useful
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.bounds import Bounds, midpoint
from exactl1.search.heights import Height, Piece, cut_all, trapezoid_of
from exactl1.search.pivots import Pivots
from exactl1.search.steps import CoverStep, Cut, Done, Mixture, Part, Pick, Split, Step, View
from exactl1.search.two_pieces import close_pieces

_RECENT = 4
"""How many pivots are kept."""
_CUTS = 6
"""How often in a row a target may be cut. New pivots bring new creases, so there must be a limit."""
_STACK = 6
"""The fewest targets that are cut together. Splits separate fewer just as fast."""
_SAMPLE = 32
"""From about how many targets it is judged whether a line cuts most of them."""

_P = TypeVar("_P", bound=Piece)


class Cover(NamedTuple):
    steps: list[CoverStep]
    """A proof only if nothing is refuted."""
    refuted: list[Location]
    """Points of the parts whose eccentricity is above the radius."""


def cover_parts(bounds: Bounds, parts: list[Part]) -> Cover:
    """Try to prove that no point of the domain is farther than the radius from a part."""
    search = _PartSearch(bounds, _middle(parts))
    whole = _PartTask(parts, list(bounds.cache.trapezoids))
    stack, settled = [(whole, whole.size())], 0  # each task has a share of the first one's pairs
    while stack:
        progress.status(f"centers: {settled:,} of {whole.size():,} pairs proved")
        task, share = stack.pop()
        if halves := search.work(task):
            first, second = halves
            first_share = share * first.size() // (first.size() + second.size())
            stack += [(second, share - first_share), (first, first_share)]
        else:
            settled += share
    return Cover(search.steps, list(search.refuted.values()))


class _PartTask(NamedTuple):
    parts: list[Part]
    """The list S."""
    targets: list[Piece]
    """The list T: trapezoids, or what cuts have left of them."""
    cuts: int = 0

    def size(self) -> int:
        return len(self.parts) * len(self.targets)


class _TooFarError(Exception):
    def __init__(self, point: Location) -> None:
        self.point = point


class _Radius:
    """The distance to beat for the search on two pieces. It cannot rise, so a longer distance ends that search."""

    def __init__(self, bounds: Bounds) -> None:
        self.cache = bounds.cache
        self.listener = bounds.listener
        self.limit = bounds.center.radius

    def offer(self, distance: mpq, s: Location, t: Location) -> None:
        if distance > self.limit:
            raise _TooFarError(s)

    def probe(self, source: Location) -> DistanceMap:
        distances = self.cache.map(source)
        self.offer(distances.farthest.distance, source, distances.farthest.location)
        return distances


class _PartSearch:
    def __init__(self, bounds: Bounds, first_pivot: Location) -> None:
        self._cache = bounds.cache
        self._radius = bounds.center.radius
        self._to_beat = _Radius(bounds)
        self._pivots = [Height(self._cache.map(first_pivot))]
        """The one that served most recently is last."""
        self._average = self._pivots[0]
        self.steps: list[CoverStep] = []
        self.refuted: dict[Part, Location] = {}

    def work(self, task: _PartTask) -> list[_PartTask]:
        """Shrink the task for as long as that pays; then end it, or return its two halves."""
        task = task._replace(parts=[part for part in task.parts if part not in self.refuted])
        for pivot in reversed(self._pivots):
            task = self._drop(task, pivot)
        while (before := task.size()) > 1:
            task = self._shrink(task)
            if 2 * task.size() > before:
                break
        if task.size() > 1:
            return self._divide(task)
        if task.size() == 1:
            self._close(task)
        else:
            self.steps.append(Done())
        return []

    def _drop(self, task: _PartTask, height: Height) -> _PartTask:
        if not task.size():
            return task
        targets = height.above(task.targets, self._radius - height.largest(task.parts))
        # The highest target is among those that are left, if any is.
        parts = height.above(task.parts, self._radius - height.largest(targets)) if targets else []
        left = task._replace(parts=parts, targets=targets)
        if left.size() < task.size():
            self.steps.append(height.step)
            height.tell(self._to_beat.listener)
        return left

    def _shrink(self, task: _PartTask) -> _PartTask:
        """Find a pivot for the pair that suits the last one worst, and so again. Round a loop that is one each way."""
        for _ in range(2):
            task = self._drop(task, self._use(self._map_for_worst_pair(task)))
            if not task.size():
                return task
        if set(latest := self._maps()[-2:]) != set(self._average.maps):
            self._average = Height(*latest)
        return self._drop(task, self._average)

    def _map_for_worst_pair(self, task: _PartTask) -> DistanceMap:
        s, t = self._pivots[-1].top(task.parts), self._pivots[-1].top(task.targets)
        best = min(reversed(self._maps()), key=lambda distances: distances.at(s) + distances.at(t))
        if best.at(s) + best.at(t) <= self._radius:
            return best
        return self._cache.map(midpoint(self._cache, s, t))

    def _maps(self) -> list[DistanceMap]:
        return [pivot.maps[0] for pivot in self._pivots]

    def _use(self, distances: DistanceMap) -> Height:
        """Make this map's pivot the most recent one."""
        maps = self._maps()
        pivot = self._pivots.pop(maps.index(distances)) if distances in maps else Height(distances)
        self._pivots = [*self._pivots, pivot][-_RECENT:]
        return pivot

    def _divide(self, task: _PartTask) -> list[_PartTask]:
        """Targets go first: cutting them where the pivots' distances bend lets a pivot drop most of each at once."""
        if task.cuts < _CUTS and (line := self._crease(task.targets)):
            self.steps.append(Cut(1, line))
            return [_PartTask(task.parts, half, task.cuts + 1) for half in cut_all(task.targets, line)]
        if len(task.targets) > 1:
            halves = _bisected(task.targets)
            self.steps.append(Split(1, sorted(trapezoid_of(target).index for target in halves[0])))
            return [task._replace(targets=half) for half in halves]
        first, second = _bisected(task.parts)
        self.steps.append(Pick(sorted(part.number for part in first)))
        return [task._replace(parts=first), task._replace(parts=second)]

    def _crease(self, targets: list[Piece]) -> Linear | None:
        """A line through an apex of the latest pivots that cuts the one target, or most of a stack of long ones.

        No split would part the two ends of a stack, which may need different pivots.
        """
        middle = targets[len(targets) // 2]
        t, polygon = trapezoid_of(middle), middle.polygon()
        line = crease(
            [cone for distances in self._maps()[-2:] for cone in useful(distances.cones(t), polygon)], polygon
        )
        if line is None or 1 < len(targets) < _STACK:
            return None
        sample = targets[:: 1 + len(targets) // _SAMPLE]
        return line if 2 * sum(divides(line, target.polygon()) for target in sample) > len(sample) else None

    def _close(self, task: _PartTask) -> None:
        """End a task of one part and one target."""
        (part,), (target,) = task.parts, task.targets
        try:
            if part.trapezoid is trapezoid_of(target):
                for s, t in product(part.shape, target.polygon()):
                    self._to_beat.offer(l1(s, t), Location(s, part.trapezoid), Location(t, part.trapezoid))
                self.steps.append(View())
            else:
                trapezoids, shapes = (part.trapezoid, trapezoid_of(target)), (part.shape, target.polygon())
                self._adopt(close_pieces(self._to_beat, trapezoids, shapes, self._maps(), Pivots(self._cache)))
        except _TooFarError as error:
            self.refuted[part] = error.point

    def _adopt(self, steps: list[Step]) -> None:
        """The routes of a mixture are short where it is hardest, so their sources are the best pivots there are."""
        self.steps += steps
        routes = [route for step in steps if isinstance(step, Mixture) for route in step.routes]
        for source in dict.fromkeys(route.source for route in routes):
            self._use(self._cache.map(locate(self._cache.domain, source)))


def _middle(parts: list[Part]) -> Location:
    """The corner nearest to the middle of their bounding box. The nearer a pivot is to all parts, the more it drops."""
    corners = [Location(corner, part.trapezoid) for part in parts for corner in part.shape]
    x0, x1, y0, y1 = Box.around([corner.point for corner in corners])
    middle = (x0 + x1) / 2, (y0 + y1) / 2
    return min(corners, key=lambda corner: l1(corner.point, middle))


def _bisected(pieces: list[_P]) -> tuple[list[_P], list[_P]]:
    """Two halves, across the longer side of their bounding box."""
    x0, x1, y0, y1 = Box.around([piece.polygon()[0] for piece in pieces])
    axis = 0 if x1 - x0 > y1 - y0 else 1
    ordered = sorted(pieces, key=lambda piece: piece.polygon()[0][axis])
    return ordered[: len(pieces) // 2], ordered[len(pieces) // 2 :]
