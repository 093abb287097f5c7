"""The set of all centers: sieve the domain with witnesses until what is left can be proved to be centers.

Witnesses come from a finite stock, and each new one takes a candidate away, so the search ends.
"""

from itertools import count

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import Shape, ShapeIndex
from exactl1.exact.unions import canonical
from exactl1.solvers.centers.carve import carve
from exactl1.solvers.centers.cover import cover_parts
from exactl1.solvers.centers.sieve import Sieve
from exactl1.solvers.centers.steps import CenterSet, Part, PartStep
from exactl1.solvers.pruned.bounds import Bounds
from exactl1.solvers.pruned.witnesses import witness_at


def all_centers(bounds: Bounds) -> CenterSet:
    """`bounds` must hold a true center."""
    return _CenterSearch(bounds).run()


class _CenterSearch:
    def __init__(self, bounds: Bounds) -> None:
        self._atlas = bounds.atlas
        self._radius: mpq = bounds.center.radius
        ends = [self._atlas.map(end) for end in (bounds.pair.s, bounds.pair.t)]
        self._sieve = Sieve(self._atlas.trapezoids, self._radius, ends)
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
            cover = cover_parts(self._atlas, parts, self._radius)
            if not cover.refuted:
                return CenterSet(pieces, runs, cover.steps, self._sieve.facets(pieces))
            if not self._refute([q for point, _ in cover.refuted for q in homes.locations(point)]):
                raise InternalError(f"{Point(*cover.refuted[0].point)} is both a center and too far from a point")

    def _refute(self, doubts: list[Location]) -> bool:
        """Sieve with a witness for each of these points that is no center. Whether there was one."""
        before = self._witnesses
        for q in doubts:
            if q.point in self._confirmed or not self._sieve.is_candidate(q):
                continue
            progress.status(f"centers: {len(self._confirmed)} found, {self._witnesses} witnesses against others")
            eccentricity, farthest = self._atlas.map(q).farthest
            if eccentricity == self._radius:
                self._confirmed.add(q.point)
                continue
            self._witnesses += 1
            self._sieve.apply(witness_at(self._atlas, q, farthest))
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
