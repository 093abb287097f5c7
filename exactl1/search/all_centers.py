"""The set of all centers: sieve the domain with witnesses until what is left can be proved to be centers.

Witnesses come from a finite stock, and each new one takes a candidate away, so the search ends. To prove the candidates
centers, they are cut into parts, and a cover of pairs shows that no point is farther than the radius from any part.
"""

from itertools import count

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import Shape, ShapeIndex
from exactl1.exact.unions import canonical, count_components
from exactl1.search.bounds import Bounds
from exactl1.search.part_cover import cover_parts
from exactl1.search.sieve import Sieve, carve
from exactl1.search.steps import CenterSet, Part, PartStep
from exactl1.search.witnesses import witness_at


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
            cover = cover_parts(self._bounds, parts)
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
