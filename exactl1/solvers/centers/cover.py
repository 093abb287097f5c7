"""No point of the domain is farther than the radius from a part: the cover of pairs, on parts and trapezoids.

The diameter's cover looks for a few far pairs among many that are not. Here every part has a partner at exactly the
limit, so the tasks get small everywhere, and a new distance map for each would be too dear. Consecutive tasks lie close
together, so the pivots that served last are tried first, and a new one is made only for a pair that none of them
serves. Round a loop, one on each route is enough for a long stretch.
"""

from itertools import product
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import inner_point, x_range, y_range
from exactl1.exact.point import l1
from exactl1.exact.shapes import halves
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.cones import crease, useful
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.centers.steps import CoverStep, Part, Pick, View
from exactl1.solvers.pruned.bounds import midpoint
from exactl1.solvers.pruned.heights import Height
from exactl1.solvers.pruned.pieces import close_pieces
from exactl1.solvers.pruned.steps import Cut, Done, Mixture, Split, Step

_RECENT = 4
"""How many pivots are kept."""
_CUTS = 6
"""How often in a row a target may be cut. New pivots bring new creases, so there must be a limit."""


class Cover(NamedTuple):
    steps: list[CoverStep]
    """A proof only if nothing is refuted."""
    refuted: list[Location]
    """Points of the parts whose eccentricity is above the radius."""


def cover_parts(atlas: Atlas, parts: list[Part], radius: mpq) -> Cover:
    search = _PartSearch(atlas, radius, Location(inner_point(parts[0].shape), parts[0].trapezoid))
    targets = [Part(t, t.polygon(), t.index) for t in atlas.trapezoids]
    stack = [_Task(parts, targets)]
    while stack:
        progress.status(f"centers: {len(search.steps)} steps towards the proof for {len(parts)} parts")
        stack += reversed(search.work(stack.pop()))
    return Cover(search.steps, list(search.refuted.values()))


class _Task(NamedTuple):
    parts: list[Part]
    """The list S."""
    targets: list[Part]
    """The list T: whole trapezoids, or one shape that was cut from a trapezoid."""
    cuts: int = 0

    def size(self) -> int:
        return len(self.parts) * len(self.targets)


class _TooFarError(Exception):
    def __init__(self, point: Location) -> None:
        self.point = point


class _Radius:
    """The record for the search on two pieces. It cannot rise, so a longer distance ends that search."""

    def __init__(self, atlas: Atlas, limit: mpq) -> None:
        self.atlas = atlas
        self.limit = limit

    def offer(self, distance: mpq, s: Location, t: Location) -> None:
        if distance > self.limit:
            raise _TooFarError(s)

    def probe(self, source: Location) -> DistanceMap:
        distances = self.atlas.map(source)
        self.offer(distances.farthest.distance, source, distances.farthest.location)
        return distances


class _PartSearch:
    def __init__(self, atlas: Atlas, radius: mpq, start: Location) -> None:
        self._atlas = atlas
        self._radius = radius
        self._pivots = [Height(atlas.map(start))]
        """The one that served most recently is last."""
        self._average = self._pivots[0]
        self.steps: list[CoverStep] = []
        self.refuted: dict[Part, Location] = {}

    def work(self, task: _Task) -> list[_Task]:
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

    def _drop(self, task: _Task, height: Height) -> _Task:
        if not task.size():
            return task
        targets = height.above(task.targets, self._radius - max(map(height.__getitem__, task.parts)))
        # The highest target is among those that are left, if any is.
        parts = height.above(task.parts, self._radius - max(map(height.__getitem__, targets))) if targets else []
        left = task._replace(parts=parts, targets=targets)
        if left.size() < task.size():
            self.steps.append(height.step)
        return left

    def _shrink(self, task: _Task) -> _Task:
        """Find a pivot for the pair that suits the last one worst, and so again. Round a loop that is one each way."""
        for _ in range(2):
            task = self._drop(task, self._use(self._map_for_worst_pair(task)))
            if not task.size():
                return task
        if set(latest := self._maps()[-2:]) != set(self._average.maps):
            self._average = Height(*latest)
        return self._drop(task, self._average)

    def _map_for_worst_pair(self, task: _Task) -> DistanceMap:
        s, t = self._pivots[-1].top(task.parts), self._pivots[-1].top(task.targets)
        best = min(reversed(self._maps()), key=lambda distances: distances.at(s) + distances.at(t))
        if best.at(s) + best.at(t) <= self._radius:
            return best
        return self._atlas.map(midpoint(self._atlas, s, t))

    def _maps(self) -> list[DistanceMap]:
        return [pivot.maps[0] for pivot in self._pivots]

    def _use(self, distances: DistanceMap) -> Height:
        """Make this map's pivot the most recent one."""
        maps = self._maps()
        pivot = self._pivots.pop(maps.index(distances)) if distances in maps else Height(distances)
        self._pivots = [*self._pivots, pivot][-_RECENT:]
        return pivot

    def _divide(self, task: _Task) -> list[_Task]:
        """Targets go first: cutting one where the pivots' distances bend lets `average` drop most of it at once."""
        if len(task.targets) > 1:
            first, second = _bisected(task.targets)
            self.steps.append(Split(1, sorted(target.number for target in first)))
            return [task._replace(targets=first), task._replace(targets=second)]
        target = task.targets[0]
        t, shape = target.trapezoid, target.shape
        cones = [cone for distances in self._maps()[-2:] for cone in useful(distances.cones(t), shape)]
        if task.cuts < _CUTS and (line := crease(cones, shape)):
            self.steps.append(Cut(1, line))
            return [_Task(task.parts, [Part(t, half, t.index)], task.cuts + 1) for half in halves(shape, line)]
        first, second = _bisected(task.parts)
        self.steps.append(Pick(sorted(part.number for part in first)))
        return [task._replace(parts=first), task._replace(parts=second)]

    def _close(self, task: _Task) -> None:
        """End a task of one part and one target."""
        (part,), (target,) = task.parts, task.targets
        record = _Radius(self._atlas, self._radius)
        try:
            if part.trapezoid is target.trapezoid:
                for s, t in product(part.shape, target.shape):
                    record.offer(l1(s, t), Location(s, part.trapezoid), Location(t, part.trapezoid))
                self.steps.append(View())
            else:
                trapezoids, shapes = (part.trapezoid, target.trapezoid), (part.shape, target.shape)
                self._adopt(close_pieces(record, trapezoids, shapes, self._maps()))
        except _TooFarError as error:
            self.refuted[part] = error.point

    def _adopt(self, steps: list[Step]) -> None:
        """The routes of a mixture are short where it is hardest, so their sources are the best pivots there are."""
        self.steps += steps
        routes = [route for step in steps if isinstance(step, Mixture) for route in step.routes]
        for source in dict.fromkeys(route.source for route in routes):
            self._use(self._atlas.map(locate(self._atlas.domain, source)))


def _bisected(parts: list[Part]) -> tuple[list[Part], list[Part]]:
    """Two halves, across the longer side of their bounding box."""
    corners = [part.shape[0] for part in parts]
    (x0, x1), (y0, y1) = x_range(corners), y_range(corners)
    axis = 0 if x1 - x0 > y1 - y0 else 1
    ordered = sorted(parts, key=lambda part: part.shape[0][axis])
    return ordered[: len(parts) // 2], ordered[len(parts) // 2 :]
