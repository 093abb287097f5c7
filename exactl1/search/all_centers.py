"""The set of all centers: sieve the domain with witnesses until what is left can be proved to be centers.

There are finitely many witnesses, and each round finds one against a candidate, so the search ends. To prove the
candidates centers, they are cut into parts, and a cover of pairs shows that no point is farther than the radius from
any part.
"""

from itertools import count

from exactl1 import progress
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Box
from exactl1.exact.point import XY, Point, l1
from exactl1.exact.shapes import Shape, ShapeIndex, carve
from exactl1.exact.unions import canonical
from exactl1.search.bounds import FixedLimit
from exactl1.search.cover import cover_parts
from exactl1.search.search import Search
from exactl1.search.sieve import Sieve
from exactl1.search.steps import CenterSet, Part, PartStep
from exactl1.search.stock import Stock, scattered

_PATIENCE, _COST_OF_A_MAP = 256, 8
"""How much a sample may cost in a row without a new witness, where a question to the stock costs 1."""


def all_centers(search: Search) -> CenterSet:
    """The set of all centers with its proof. The search must have found a center."""
    return _SetSearch(search).run()


class _SetSearch:
    def __init__(self, search: Search) -> None:
        bounds = search.bounds
        self._radius = FixedLimit(bounds, bounds.center.radius)
        ends = [bounds.cache.map(end) for end in (bounds.pair.s, bounds.pair.t)]
        self._sieve = Sieve(bounds.cache.decomposition, bounds.center.radius, ends)
        self._stock = Stock(search, self._sieve.candidates(), bounds.center.radius)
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
            parts, refutations = [step for run in runs for step in run if isinstance(step, Part)], _Refutations()
            cover = cover_parts("centers", self._radius, refutations, parts, _middle(parts))
            if not refutations.points:
                return CenterSet(pieces, runs, cover, self._sieve.facets(pieces))
            refuted = [q for point in refutations.points.values() for q in homes.locations(point)]
            self._find_witnesses(refuted)
            if not self._sieve.sift(self._stock, refuted):
                raise InternalError(f"no witness shows that {Point(*refuted[0].point)} is no center")

    def _sample(self, shapes: list[Shape], homes: "_Homes") -> list[Location]:
        """Test corners for as long as that brings new witnesses. Return those that are no centers."""
        refuted, in_vain = [], 0
        untested = list(dict.fromkeys(point for shape in shapes for point in shape if point not in self._confirmed))
        for point in progress.counted("centers: testing corner", [untested[k] for k in scattered(len(untested))]):
            if in_vain >= _PATIENCE:
                break
            for q in homes.locations(point):
                if self._stock.exceeds(q, self._radius.limit):
                    refuted.append(q)
                    in_vain += 1
                elif self._stock.learn(q, self._radius.limit):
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
            if not (self._stock.exceeds(q, self._radius.limit) or self._stock.learn(q, self._radius.limit)):
                raise InternalError(f"{Point(*q.point)} is both a center and too far from a point")


class _Refutations:
    """The owner of the parts in a cover. It gives up each that is refuted, and lets the cover go on with the others."""

    def __init__(self) -> None:
        self.points: dict[int, XY] = {}
        """For each part that is refuted, a point that is no center."""

    def refute(self, part: Part, point: Location) -> None:
        self.points[part.number] = point.point

    def renewed(self, part: Part) -> list[Part]:
        return [] if part.number in self.points else [part]


def _middle(parts: list[Part]) -> Location:
    """The corner nearest to the middle of their bounding box. The nearer a pivot is to all parts, the more it drops."""
    corners = [Location(corner, part.trapezoid) for part in parts for corner in part.shape]
    x0, x1, y0, y1 = Box.around([corner.point for corner in corners])
    middle = (x0 + x1) / 2, (y0 + y1) / 2
    return min(corners, key=lambda corner: l1(corner.point, middle))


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
