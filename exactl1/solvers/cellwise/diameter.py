"""The diameter as the largest constrained diameter of a pair of cells.

Each cell in turn is paired with all that are still open, and then retires. The triangle inequality retires most cells
without a turn, and the distances between the poles of two cells settle most pairs without a linear program.
"""

from collections.abc import Iterable

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.domain.grid import GridCell
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ZERO
from exactl1.geodesic.atlas import Atlas
from exactl1.solvers.answers import FarPair
from exactl1.solvers.cellwise.constrained import Span, constrained_diameter
from exactl1.solvers.cellwise.sites import DistanceFunction, Site, sites

_PIVOT_ROUNDS = 3


def largest_constrained_diameter(atlas: Atlas, cells: Iterable[GridCell], function: DistanceFunction) -> FarPair:
    search = _Search(atlas, sites(cells), function)
    search.choose_pivot()
    while search.open:
        progress.status(f"diameter: {len(search.open):,} cells are open")
        search.retire_highest()
    distance, s, t = search.best
    return FarPair(distance, locate(atlas.domain, s), locate(atlas.domain, t))


class _Search:
    def __init__(self, atlas: Atlas, everything: list[Site], function: DistanceFunction) -> None:
        self.atlas = atlas
        self.function = function
        self.sites = everything
        self.best = Span(ZERO, everything[0].pole.point, everything[0].pole.point)
        self.open: list[tuple[mpq, Site]] = []
        """Each open cell after its ceiling from the pivot, highest first. Only two open cells can beat `best`."""

    def choose_pivot(self) -> None:
        """Walk between far cells. That gives a good pair, and a pivot that is far from none of them."""
        pivot, worst = self.sites[0].pole, [ZERO] * len(self.sites)
        trials = []
        for _ in range(_PIVOT_ROUNDS):
            heights = self._ceilings(pivot, self.sites)
            trials.append(heights)
            far = self._highest(heights)
            for _ in range(2):
                heights = self._ceilings(far.pole, self.sites)
                worst = list(map(max, worst, heights))
                self._solve(far, far := self._highest(heights))
            pivot = self.sites[worst.index(min(worst))].pole
        heights = min(*trials, self._ceilings(pivot, self.sites), key=max)
        self.open = sorted(zip(heights, self.sites), key=lambda entry: entry[0], reverse=True)
        self._drop_low()

    def retire_highest(self) -> None:
        site = self.open[0][1]
        heights = self._ceilings(site.pole, [other for _, other in self.open])
        for height, (_, other) in zip(heights, self.open):
            if height + site.span > self.best.distance and self._bound(site, other) > self.best.distance:
                self._solve(site, other)
        # The pole is a pivot too: a cell near it is no farther from anything than the way through it.
        near = self.best.distance - max(heights)
        self.open = [entry for entry, height in zip(self.open[1:], heights[1:]) if height > near]
        self._drop_low()

    def _drop_low(self) -> None:
        while self.open and self.open[0][0] + self.open[-1][0] <= self.best.distance:
            self.open.pop()

    def _ceilings(self, source: Location, targets: list[Site]) -> list[mpq]:
        distances = self.atlas.map(source)
        return [site.ceiling(distances) for site in targets]

    def _highest(self, heights: list[mpq]) -> Site:
        return self.sites[heights.index(max(heights))]

    def _bound(self, one: Site, other: Site) -> mpq:
        """Half of a closed walk through all four poles, which can pass through any point of each cell."""
        a, b = self.atlas.map(one.pole), self.atlas.map(one.antipole)
        between = min(a.at(other.pole) + b.at(other.antipole), a.at(other.antipole) + b.at(other.pole))
        return (between + one.span + other.span) / 2

    def _solve(self, one: Site, other: Site) -> None:
        for patch in self.function(one.cell, other.cell):
            self.best = constrained_diameter(patch, self.best)
