"""The set of all centers: sieve the domain with witnesses until what is left can be proved to be centers.

Witnesses come from a finite stock, and each new one takes a candidate away, so the search ends. To prove the candidates
centers, they are cut into parts, and a cover of pairs shows that no point is farther than the radius from any part.

The diameter's cover looks for a few far pairs among many that are not. Here every part has a partner at exactly the
limit, so the tasks get small everywhere, and a new distance map for each would cost too much. Consecutive tasks lie
close together, so the pivots that served last are tried first, and a new one is made only for a pair that none of them
serves. Round a loop, one pivot on each route is enough for a long stretch.
"""

from itertools import count, product
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import inner_point, split, x_range, y_range
from exactl1.exact.point import XY, Point, l1
from exactl1.exact.shapes import Shape, ShapeIndex
from exactl1.exact.unions import canonical, count_components
from exactl1.geodesic.cones import crease, useful
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.bounds import Bounds, midpoint
from exactl1.search.diameter import Height, close_pieces
from exactl1.search.sieve import Sieve, carve
from exactl1.search.steps import CenterSet, CoverStep, Cut, Done, Mixture, Part, PartStep, Pick, Split, Step, View
from exactl1.search.witnesses import witness_at

_RECENT = 4
"""How many pivots are kept."""
_CUTS = 6
"""How often in a row a target may be cut. New pivots bring new creases, so there must be a limit."""


def all_centers(bounds: Bounds) -> CenterSet:
    """The set of all centers with its proof. `bounds` must hold a true center."""
    return _SetSearch(bounds).run()


class _SetSearch:
    def __init__(self, bounds: Bounds) -> None:
        self._bounds = bounds
        self._cache = bounds.cache
        self._radius: mpq = bounds.center.radius
        ends = [self._cache.map(end) for end in (bounds.pair.s, bounds.pair.t)]
        self._sieve = Sieve(self._cache.trapezoids, self._radius, ends)
        self._confirmed: set[XY] = {bounds.center.location.point}
        self._witnesses = 0

    def run(self) -> CenterSet:
        """Corners are cheap to test and refute most wrong candidates. Only the cover of pairs decides."""
        while True:
            candidates = self._sieve.candidates()
            pieces = canonical(shape for shapes in candidates.values() for shape in shapes)
            homes = _Homes(list(candidates))
            if self._refute([q for piece in pieces for corner in piece for q in homes.locations(corner)]):
                continue
            runs = homes.cut_into_parts(pieces)
            parts = [step for run in runs for step in run if isinstance(step, Part)]
            cover = _cover_parts(self._bounds, parts)
            if not cover.refuted:
                return CenterSet(pieces, count_components(pieces), runs, cover.steps, self._sieve.facets(pieces))
            if not self._refute([q for point, _ in cover.refuted for q in homes.locations(point)]):
                raise InternalError(f"{Point(*cover.refuted[0].point)} is both a center and too far from a point")

    def _refute(self, suspects: list[Location]) -> bool:
        """Sieve with a witness for each of these points that is no center. Whether there was one."""
        before = self._witnesses
        for q in suspects:
            if q.point in self._confirmed or not self._sieve.is_candidate(q):
                continue
            progress.status(f"centers: {len(self._confirmed)} found, {self._witnesses} witnesses against others")
            eccentricity, farthest = self._cache.map(q).farthest
            if eccentricity == self._radius:
                self._confirmed.add(q.point)
                continue
            self._witnesses += 1
            self._sieve.apply(witness_at(self._cache, q, farthest))
            if self._sieve.is_candidate(q):
                raise InternalError(f"no witness shows that {Point(*q.point)} has the eccentricity {eccentricity}")
        return self._witnesses > before


class _Homes:
    """The trapezoids that have candidates."""

    def __init__(self, trapezoids: list[Trapezoid]) -> None:
        self._trapezoids = trapezoids
        self._index = ShapeIndex([t.polygon() for t in trapezoids])

    def locations(self, p: XY) -> list[Location]:
        return [Location(p, self._trapezoids[number]) for number in self._index.holding(p)]

    def cut_into_parts(self, pieces: list[Shape]) -> list[list[PartStep]]:
        numbers = count()

        def place(home: int, shape: Shape) -> Part:
            return Part(self._trapezoids[home], shape, next(numbers))

        return [list(carve(piece, self._index, place)) for piece in pieces]


class _Cover(NamedTuple):
    steps: list[CoverStep]
    """A proof only if nothing is refuted."""
    refuted: list[Location]
    """Points of the parts whose eccentricity is above the radius."""


def _cover_parts(bounds: Bounds, parts: list[Part]) -> _Cover:
    """Try to prove that no point of the domain is farther than the radius from a part."""
    search = _PartSearch(bounds, Location(inner_point(parts[0].shape), parts[0].trapezoid))
    targets = [Part(t, t.polygon(), t.index) for t in bounds.cache.trapezoids]
    stack = [_PartTask(parts, targets)]
    while stack:
        progress.status(f"centers: {len(search.steps)} steps towards the proof for {len(parts)} parts")
        stack += reversed(search.work(stack.pop()))
    return _Cover(search.steps, list(search.refuted.values()))


class _PartTask(NamedTuple):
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
    def __init__(self, bounds: Bounds, start: Location) -> None:
        self._cache = bounds.cache
        self._radius = bounds.center.radius
        self._to_beat = _Radius(bounds)
        self._pivots = [Height(self._cache.map(start))]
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
        targets = height.above(task.targets, self._radius - max(map(height.__getitem__, task.parts)))
        # The highest target is among those that are left, if any is.
        parts = height.above(task.parts, self._radius - max(map(height.__getitem__, targets))) if targets else []
        left = task._replace(parts=parts, targets=targets)
        if left.size() < task.size():
            self.steps.append(height.step)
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
            return [_PartTask(task.parts, [Part(t, half, t.index)], task.cuts + 1) for half in split(shape, line)]
        first, second = _bisected(task.parts)
        self.steps.append(Pick(sorted(part.number for part in first)))
        return [task._replace(parts=first), task._replace(parts=second)]

    def _close(self, task: _PartTask) -> None:
        """End a task of one part and one target."""
        (part,), (target,) = task.parts, task.targets
        try:
            if part.trapezoid is target.trapezoid:
                for s, t in product(part.shape, target.shape):
                    self._to_beat.offer(l1(s, t), Location(s, part.trapezoid), Location(t, part.trapezoid))
                self.steps.append(View())
            else:
                trapezoids, shapes = (part.trapezoid, target.trapezoid), (part.shape, target.shape)
                self._adopt(close_pieces(self._to_beat, trapezoids, shapes, self._maps()))
        except _TooFarError as error:
            self.refuted[part] = error.point

    def _adopt(self, steps: list[Step]) -> None:
        """The routes of a mixture are short where it is hardest, so their sources are the best pivots there are."""
        self.steps += steps
        routes = [route for step in steps if isinstance(step, Mixture) for route in step.routes]
        for source in dict.fromkeys(route.source for route in routes):
            self._use(self._cache.map(locate(self._cache.domain, source)))


def _bisected(parts: list[Part]) -> tuple[list[Part], list[Part]]:
    """Two halves, across the longer side of their bounding box."""
    corners = [part.shape[0] for part in parts]
    (x0, x1), (y0, y1) = x_range(corners), y_range(corners)
    axis = 0 if x1 - x0 > y1 - y0 else 1
    ordered = sorted(parts, key=lambda part: part.shape[0][axis])
    return ordered[: len(parts) // 2], ordered[len(parts) // 2 :]
