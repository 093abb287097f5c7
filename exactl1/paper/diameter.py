"""Section 2.1: the diameter, as the largest constrained diameter of a pair of cells. Section 4.2 uses it too.

Each cell in turn is paired with all that are still open, and then retires. The triangle inequality retires most cells
without a turn, and the distances between the poles of two cells settle most pairs without a linear program.
"""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ONE, ZERO, Linear, Polygon, blend
from exactl1.exact.game import solve_game
from exactl1.exact.point import XY, l1
from exactl1.geodesic.map_cache import MapCache
from exactl1.paper.patches import Patch, PatchFinder
from exactl1.paper.sites import Ranked, Site, sites
from exactl1.search.bounds import FarPair

_PIVOT_ROUNDS, _HOPS = 3, 2
"""How many pivots are tried after the first, and how often each round hops from a far cell to the farthest from it."""

_DIAGONALS = [Linear(a, b, ZERO) for a, b in product((ONE, -ONE), repeat=2)]


class PointPair(NamedTuple):
    """Two points and their distance."""

    distance: mpq
    s: XY
    t: XY


def largest_constrained_diameter(cache: MapCache, cells: Iterable[Cell[Band]], patches: PatchFinder) -> FarPair:
    search = _DiameterSearch(cache, sites(cells), patches)
    search.choose_pivot()
    while search.open:
        progress.status(f"diameter: {len(search.open):,} cells are open")
        search.retire_highest()
    distance, s, t = search.best
    return FarPair(distance, locate(cache.domain, s), locate(cache.domain, t))


class _DiameterSearch:
    def __init__(self, cache: MapCache, everything: list[Site], patches: PatchFinder) -> None:
        self._cache = cache
        self._patches = patches
        self._sites = everything
        start = everything[0].pole.point
        self.best = PointPair(ZERO, start, start)
        self.open: list[Ranked] = []
        """The open cells by their upper bounds from the pivot, highest first. Only two open cells can beat `best`."""

    def choose_pivot(self) -> None:
        """Hop between far cells. That gives a good pair, and a pivot that is far from none of them."""
        everything = self._sites
        trials = [self._upper_bounds(everything[0].pole, everything)]  # the upper bounds from each pivot that is tried
        remoteness = [ZERO] * len(everything)  # for each cell, its highest upper bound from a far cell
        for _ in range(_PIVOT_ROUNDS):
            far = self._highest(trials[-1])
            for _ in range(_HOPS):
                upper_bounds = self._upper_bounds(far.pole, everything)
                remoteness = list(map(max, remoteness, upper_bounds))
                opposite = self._highest(upper_bounds)
                self._solve(far, opposite)
                far = opposite
            pivot = everything[remoteness.index(min(remoteness))].pole
            trials.append(self._upper_bounds(pivot, everything))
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
                self._solve(site, other)
        # The pole is a pivot too: a cell near it is no farther from anything than the way through it.
        near = self.best.distance - max(upper_bounds)
        self.open = [entry for entry, upper_bound in zip(self.open[1:], upper_bounds[1:]) if upper_bound > near]
        self._drop_low()

    def _drop_low(self) -> None:
        """Retire the cells from which the way through the pivot to any open cell is short enough."""
        while self.open and self.open[0].upper_bound + self.open[-1].upper_bound <= self.best.distance:
            self.open.pop()

    def _upper_bounds(self, source: Location, targets: list[Site]) -> list[mpq]:
        distances = self._cache.map(source)
        return [site.upper_bound(distances) for site in targets]

    def _highest(self, upper_bounds: list[mpq]) -> Site:
        return self._sites[upper_bounds.index(max(upper_bounds))]

    def _bound(self, one: Site, other: Site) -> mpq:
        """Half of a closed walk through all four poles, which can pass through any point of each cell."""
        from_pole, from_antipole = self._cache.map(one.pole), self._cache.map(one.antipole)
        straight = from_pole.at(other.pole) + from_antipole.at(other.antipole)
        crossed = from_pole.at(other.antipole) + from_antipole.at(other.pole)
        return (min(straight, crossed) + one.span + other.span) / 2

    def _solve(self, one: Site, other: Site) -> None:
        for patch in self._patches(one.cell, other.cell):
            self.best = constrained_diameter(patch, self.best)


def constrained_diameter(patch: Patch, best: PointPair) -> PointPair:
    """The farthest pair of the patch, if it is farther apart than `best`; otherwise `best`.

    One linear program gives the highest point of the lower envelope over the convex hulls of the two cells. That is
    the answer for convex cells. For the slices of an ocean cell it is a bound, and we halve them while it is too high.
    """
    first, second = _corners(patch.first), _corners(patch.second)
    if not patch.routes:
        aligned = _farthest_in_the_plane(first, second)
        return aligned if aligned.distance > best.distance else best
    starts = [[route.first.at(s) for s in first] for route in patch.routes]
    finishes = [[route.second.at(t) for t in second] for route in patch.routes]
    by_one_route = min(max(start) + max(finish) for start, finish in zip(starts, finishes))
    if by_one_route <= best.distance:
        return best
    game = solve_game(starts, finishes)
    if game.value <= best.distance:
        return best
    if len(patch.first) == len(patch.second) == 1:
        return PointPair(game.value, blend(first, game.first), blend(second, game.second))
    for half in _halves(patch):
        best = constrained_diameter(half, best)
    return best


def _corners(slices: list[Polygon]) -> list[XY]:
    return [p for polygon in slices for p in polygon]


def _farthest_in_the_plane(first: list[XY], second: list[XY]) -> PointPair:
    """|s - t| is the greatest of the four ±(sx - tx) ± (sy - ty), and in each of these s and t are independent."""
    pairs = []
    for diagonal in _DIAGONALS:
        s, t = max(first, key=diagonal.at), min(second, key=diagonal.at)
        pairs.append(PointPair(l1(s, t), s, t))
    return max(pairs, key=lambda pair: pair.distance)


def _halves(patch: Patch) -> list[Patch]:
    """Halve the cell that has more slices."""
    if len(patch.first) < len(patch.second):
        return [patch._replace(second=half) for half in _in_two(patch.second)]
    return [patch._replace(first=half) for half in _in_two(patch.first)]


def _in_two(slices: list[Polygon]) -> tuple[list[Polygon], list[Polygon]]:
    middle = len(slices) // 2
    return slices[:middle], slices[middle:]
