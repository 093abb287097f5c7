"""The set of all centers: sieve the domain with witnesses until what is left can be proved to be centers.

There are finitely many witnesses, and each round finds one against a candidate, so the search ends. To prove the
candidates centers, they are cut into parts, and a cover of pairs shows that no point is farther than the radius from
any part.
"""

from itertools import count

from exactl1 import progress
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import Shape, ShapeIndex, carve
from exactl1.exact.unions import canonical, count_components
from exactl1.search.part_cover import cover_parts
from exactl1.search.search import Search
from exactl1.search.sieve import Sieve
from exactl1.search.steps import CenterSet, Part, PartStep
from exactl1.search.stock import Stock
from exactl1.search.witnesses import Fixed

_PATIENCE, _COST_OF_A_MAP = 256, 8
"""How much a sample may cost in a row without a new witness, where a question to the stock costs 1."""


def all_centers(search: Search) -> CenterSet:
    """The set of all centers with its proof. The search must have found a center."""
    return _SetSearch(search).run()


class _SetSearch:
    def __init__(self, search: Search) -> None:
        self._bounds = bounds = search.bounds
        ends = [bounds.cache.map(end) for end in (bounds.pair.s, bounds.pair.t)]
        self._sieve = Sieve(bounds.cache.decomposition, bounds.center.radius, ends)
        self._stock = Stock(search, self._sieve.candidates())
        for distances in ends:
            self._stock.add(Fixed(distances))
        self._confirmed: set[XY] = {bounds.center.location.point}

    def run(self) -> CenterSet:
        """A sample of the corners finds most witnesses. Only the cover of pairs decides.

        The first sample comes before any sifting, so that the wide cells that it opens serve all trapezoids.
        """
        trapezoids = list(self._sieve.candidates())
        self._sieve.sift(self._stock, self._sample([t.polygon() for t in trapezoids], _Homes(trapezoids)))
        while True:
            candidates = self._sieve.candidates()
            progress.status(f"centers: joining the candidates of {len(candidates):,} trapezoids")
            pieces = canonical(shape for shapes in candidates.values() for shape in shapes)
            homes = _Homes(list(candidates))
            if self._sieve.sift(self._stock, self._sample(pieces, homes)):
                continue
            runs = homes.cut_into_parts(pieces)
            cover = cover_parts(self._bounds, [step for run in runs for step in run if isinstance(step, Part)])
            if not cover.refuted:
                return CenterSet(pieces, count_components(pieces), runs, cover.steps, self._sieve.facets(pieces))
            refuted = [q for point, _ in cover.refuted for q in homes.locations(point)]
            self._find_witnesses(refuted)
            if not self._sieve.sift(self._stock, refuted):
                raise InternalError(f"no witness shows that {Point(*refuted[0].point)} is no center")

    def _sample(self, shapes: list[Shape], homes: "_Homes") -> list[Location]:
        """Test corners for as long as that brings new witnesses. Return those that are no centers."""
        refuted, in_vain = [], 0
        untested = list(dict.fromkeys(point for shape in shapes for point in shape if point not in self._confirmed))
        for point in progress.counted("centers: testing corner", _scattered(untested)):
            if in_vain >= _PATIENCE:
                break
            for q in homes.locations(point):
                if self._stock.rules_out(q):
                    refuted.append(q)
                    in_vain += 1
                elif self._stock.learn(q):
                    refuted.append(q)
                    in_vain = 0
                else:
                    self._confirmed.add(point)
                    in_vain += _COST_OF_A_MAP
                    break
        return refuted

    def _find_witnesses(self, refuted: list[Location]) -> None:
        """See to it that the stock has a witness against each of these points."""
        for q in progress.counted("centers: ruling out point", refuted):
            if not (self._stock.rules_out(q) or self._stock.learn(q)):
                raise InternalError(f"{Point(*q.point)} is both a center and too far from a point")


def _scattered(points: list[XY]) -> list[XY]:
    """The points by their numbers' bits, reversed. Each beginning of that order is spread evenly over the list."""
    return [points[k] for k in sorted(range(len(points)), key=lambda k: f"{k:b}"[::-1])]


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

        return [list(carve(piece, self._index, place)) for piece in progress.counted("centers: placing piece", pieces)]
