"""Section 2.1: the diameter, as the largest constrained diameter of a pair of cells. Section 4.2 uses it too.

Each cell in turn is paired with all that are still open, and then retires. The triangle inequality retires most cells
without a turn, and the distances between the poles of two cells settle most pairs without a linear program.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.exact.convex import ONE, ZERO, Linear, Polygon, blend
from exactl1.exact.game import solve_game
from exactl1.exact.point import XY, l1
from exactl1.exact.shapes import hull
from exactl1.paper.patches import Patch, PatchFinder, RouteLength
from exactl1.paper.sites import Ranked, Site, sites
from exactl1.paper.table import DistanceTable, Place
from exactl1.paper.work import Work

_PIVOT_ROUNDS, _HOPS = 3, 2
"""How many pivots are tried after the first, and how often each round hops from a far cell to the farthest from it."""

_DIAGONALS = [Linear(a, b, ZERO) for a, b in product((ONE, -ONE), repeat=2)]


class PointPair(NamedTuple):
    """Two points and their distance."""

    distance: mpq
    s: XY
    t: XY


def largest_constrained_diameter(
    table: DistanceTable, cells: Sequence[Cell[Band]], patches: PatchFinder, filters: bool
) -> PointPair:
    """Without the filters every pair of cells is solved, which shows the worst case."""
    search = _DiameterSearch(table, sites(table, cells), patches)
    if not filters:
        for one, other in combinations_with_replacement(search.sites, 2):
            search.solve(one, other)
        return search.best
    search.choose_pivot()
    while search.open:
        progress.status(f"diameter: {len(search.open):,} cells are open")
        search.retire_highest()
    return search.best


class _DiameterSearch:
    def __init__(self, table: DistanceTable, everything: list[Site], patches: PatchFinder) -> None:
        self._table = table
        self._patches = patches
        self.sites = everything
        start = everything[0].pole.location.point
        self.best = PointPair(ZERO, start, start)
        self.open: list[Ranked] = []
        """The open cells by their upper bounds from the pivot, highest first. Only two open cells can beat `best`."""

    def choose_pivot(self) -> None:
        """Hop between far cells. That gives a good pair, and a pivot that is far from none of them."""
        everything = self.sites
        known: dict[XY, list[mpq]] = {}  # the hops often come back to the same cells

        def bounds_from(source: Place) -> list[mpq]:
            if source.location.point not in known:
                known[source.location.point] = self._upper_bounds(source, everything)
            return known[source.location.point]

        trials = [bounds_from(everything[0].pole)]  # the upper bounds from each pivot that is tried
        remoteness = [ZERO] * len(everything)  # for each cell, its highest upper bound from a far cell
        for _ in range(_PIVOT_ROUNDS):
            far = self._highest(trials[-1])
            for _ in range(_HOPS):
                upper_bounds = bounds_from(far.pole)
                remoteness = list(map(max, remoteness, upper_bounds))
                opposite = self._highest(upper_bounds)
                self.solve(far, opposite)
                far = opposite
            pivot = everything[remoteness.index(min(remoteness))].pole
            trials.append(bounds_from(pivot))
        lowest = min(trials, key=max)
        self.open = sorted(map(Ranked, lowest, everything), key=lambda entry: entry.upper_bound, reverse=True)
        self._drop_low()

    def retire_highest(self) -> None:
        """Pair the first open cell with each open cell, itself too."""
        site, others = self.open[0].site, [entry.site for entry in self.open]
        upper_bounds = self._upper_bounds(site.pole, others)
        for upper_bound, other in zip(upper_bounds, others):
            by_way_of_pole = site.span + upper_bound  # a cheap bound first
            if by_way_of_pole > self.best.distance and self._bound(site, other) > self.best.distance:
                self.solve(site, other)
        # The pole is a pivot too: a cell near it is no farther from anything than the way through it.
        near = self.best.distance - max(upper_bounds)
        self.open = [entry for entry, upper_bound in zip(self.open[1:], upper_bounds[1:]) if upper_bound > near]
        self._drop_low()

    def _drop_low(self) -> None:
        """Retire the cells from which the way through the pivot to any open cell is short enough."""
        while self.open and self.open[0].upper_bound + self.open[-1].upper_bound <= self.best.distance:
            self.open.pop()

    def _upper_bounds(self, source: Place, targets: list[Site]) -> list[mpq]:
        distances = self._table.distances(source)
        return [site.upper_bound(distances) for site in targets]

    def _highest(self, upper_bounds: list[mpq]) -> Site:
        return self.sites[upper_bounds.index(max(upper_bounds))]

    def _bound(self, one: Site, other: Site) -> mpq:
        """Half of a closed walk through all four poles, which can pass through any point of each cell."""
        from_pole, from_antipole = self._table.distances(one.pole), self._table.distances(one.antipole)
        straight = from_pole.to(other.pole) + from_antipole.to(other.antipole)
        crossed = from_pole.to(other.antipole) + from_antipole.to(other.pole)
        return (min(straight, crossed) + one.span + other.span) / 2

    def solve(self, one: Site, other: Site) -> None:
        for patch in self._patches(one.cell, other.cell, self._table.distance):
            self.best = constrained_diameter(patch, self.best, self._table.work)


class _Hull(NamedTuple):
    """The convex hull of consecutive slices of a cell. It has O(1) corners, as an ocean cell's chains are reflex."""

    corners: Polygon
    slice_count: int
    halves: "tuple[_Hull, ...]"
    """The hulls of the two halves of the slices. A single slice has none."""


def constrained_diameter(patch: Patch, best: PointPair, work: Work) -> PointPair:
    """The farthest pair of the patch, if it is farther apart than `best`; otherwise `best`.

    One linear program gives the highest point of the lower envelope over the convex hulls of the two cells. That is
    the answer for convex cells. For the slices of an ocean cell it is a bound, and we halve them while it is too high.
    """
    first, second = _corners(patch.first), _corners(patch.second)
    work.operations += len(first) + len(second)
    if not patch.routes:
        aligned = _farthest_in_the_plane(first, second)
        return aligned if aligned.distance > best.distance else best
    if _by_one_route(patch.routes, first, second) <= best.distance:
        return best
    pairs = [(_hull(patch.first, range(len(patch.first))), _hull(patch.second, range(len(patch.second))))]
    while pairs:
        one, other = pairs.pop()
        work.operations += len(one.corners) + len(other.corners)
        if farther := _farther_pair(patch.routes, one.corners, other.corners, best.distance):
            if one.slice_count == other.slice_count == 1:
                best = farther
            elif one.slice_count < other.slice_count:
                pairs += [(one, half) for half in other.halves]
            else:
                pairs += [(half, other) for half in one.halves]
    return best


def _hull(slices: list[Polygon], numbers: range) -> _Hull:
    if len(numbers) == 1:
        return _Hull(slices[numbers[0]], 1, ())
    middle = len(numbers) // 2
    left, right = _hull(slices, numbers[:middle]), _hull(slices, numbers[middle:])
    return _Hull(hull(left.corners + right.corners), len(numbers), (left, right))


def _by_one_route(routes: list[RouteLength], first: list[XY], second: list[XY]) -> mpq:
    """An upper bound on the distance between the hulls of the points, which needs no linear program."""
    return min(max(map(route.first.at, first)) + max(map(route.second.at, second)) for route in routes)


def _farther_pair(routes: list[RouteLength], first: Polygon, second: Polygon, to_beat: mpq) -> PointPair | None:
    """The pair of the two polygons whose shortest route is longest, if that is longer than `to_beat`."""
    if _by_one_route(routes, first, second) <= to_beat:
        return None
    starts = [[route.first.at(s) for s in first] for route in routes]
    finishes = [[route.second.at(t) for t in second] for route in routes]
    game = solve_game(starts, finishes)
    if game.value <= to_beat:
        return None
    return PointPair(game.value, blend(first, game.first), blend(second, game.second))


def _corners(slices: list[Polygon]) -> list[XY]:
    return [p for polygon in slices for p in polygon]


def _farthest_in_the_plane(first: list[XY], second: list[XY]) -> PointPair:
    """|s - t| is the greatest of the four ±(sx - tx) ± (sy - ty), and in each of these s and t are independent."""
    pairs = []
    for diagonal in _DIAGONALS:
        s, t = max(first, key=diagonal.at), min(second, key=diagonal.at)
        pairs.append(PointPair(l1(s, t), s, t))
    return max(pairs, key=lambda pair: pair.distance)
