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
from exactl1.solvers.cellwise.constrained import PointPair, constrained_diameter
from exactl1.solvers.cellwise.sites import PatchFinder, Ranked, Site, sites

_PIVOT_ROUNDS, _HOPS = 3, 2
"""How many pivots are tried after the first, and how often each round hops from a far cell to the farthest from it."""


def largest_constrained_diameter(atlas: Atlas, cells: Iterable[GridCell], patches: PatchFinder) -> FarPair:
    search = _Search(atlas, sites(cells), patches)
    search.choose_pivot()
    while search.open:
        progress.status(f"diameter: {len(search.open):,} cells are open")
        search.retire_highest()
    distance, s, t = search.best
    return FarPair(distance, locate(atlas.domain, s), locate(atlas.domain, t))


class _Search:
    def __init__(self, atlas: Atlas, everything: list[Site], patches: PatchFinder) -> None:
        self._atlas = atlas
        self._patches = patches
        self._sites = everything
        start = everything[0].pole.point
        self.best = PointPair(ZERO, start, start)
        self.open: list[Ranked] = []
        """The open cells by their ceilings from the pivot, highest first. Only two open cells can beat `best`."""

    def choose_pivot(self) -> None:
        """Hop between far cells. That gives a good pair, and a pivot that is far from none of them."""
        everything = self._sites
        trials = [self._ceilings(everything[0].pole, everything)]  # the ceilings from each pivot that is tried
        remoteness = [ZERO] * len(everything)  # for each cell, its highest ceiling from a far cell
        for _ in range(_PIVOT_ROUNDS):
            far = self._highest(trials[-1])
            for _ in range(_HOPS):
                ceilings = self._ceilings(far.pole, everything)
                remoteness = list(map(max, remoteness, ceilings))
                opposite = self._highest(ceilings)
                self._solve(far, opposite)
                far = opposite
            pivot = everything[remoteness.index(min(remoteness))].pole
            trials.append(self._ceilings(pivot, everything))
        lowest = min(trials, key=max)
        self.open = sorted(map(Ranked, lowest, everything), key=lambda entry: entry.ceiling, reverse=True)
        self._drop_low()

    def retire_highest(self) -> None:
        """Pair the first open cell with each open cell, itself too."""
        site, others = self.open[0].site, [entry.site for entry in self.open]
        ceilings = self._ceilings(site.pole, others)
        for ceiling, other in zip(ceilings, others):
            by_way_of_pole = site.span + ceiling  # a cheap bound first
            if by_way_of_pole > self.best.distance and self._bound(site, other) > self.best.distance:
                self._solve(site, other)
        # The pole is a pivot too: a cell near it is no farther from anything than the way through it.
        near = self.best.distance - max(ceilings)
        self.open = [entry for entry, ceiling in zip(self.open[1:], ceilings[1:]) if ceiling > near]
        self._drop_low()

    def _drop_low(self) -> None:
        """Retire the cells from which the way through the pivot to any open cell is short enough."""
        while self.open and self.open[0].ceiling + self.open[-1].ceiling <= self.best.distance:
            self.open.pop()

    def _ceilings(self, source: Location, targets: list[Site]) -> list[mpq]:
        distances = self._atlas.map(source)
        return [site.ceiling(distances) for site in targets]

    def _highest(self, ceilings: list[mpq]) -> Site:
        return self._sites[ceilings.index(max(ceilings))]

    def _bound(self, one: Site, other: Site) -> mpq:
        """Half of a closed walk through all four poles, which can pass through any point of each cell."""
        from_pole, from_antipole = self._atlas.map(one.pole), self._atlas.map(one.antipole)
        straight = from_pole.at(other.pole) + from_antipole.at(other.antipole)
        crossed = from_pole.at(other.antipole) + from_antipole.at(other.pole)
        return (min(straight, crossed) + one.span + other.span) / 2

    def _solve(self, one: Site, other: Site) -> None:
        for patch in self._patches(one.cell, other.cell):
            self.best = constrained_diameter(patch, self.best)
