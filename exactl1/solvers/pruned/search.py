"""One search for the diameter and the center, which share their distance maps."""

from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ZERO, x_range, y_range
from exactl1.geodesic.atlas import Atlas
from exactl1.solvers.answers import Center, FarPair
from exactl1.solvers.pruned.bounds import Bounds
from exactl1.solvers.pruned.envelope import Envelope
from exactl1.solvers.pruned.pairs import cover_pairs
from exactl1.solvers.pruned.steps import Done, Pivot, Step


class Loop(NamedTuple):
    """A hole that touches nothing. The radius is at least its `extent`, the width plus the height."""

    extent: mpq
    hole: int


class Search:
    def __init__(self, atlas: Atlas, pair: FarPair | None = None, center: Center | None = None) -> None:
        """A given pair or center is kept unless there is a better one."""
        self.bounds = Bounds(atlas)
        if pair is not None and pair.distance >= self.bounds.pair.distance:
            self.bounds.pair = pair
        if center is not None and center.radius <= self.bounds.center.radius:
            self.bounds.center = center
        self.bounds.sweep()

    def center(self) -> Center:
        """Afterwards the best pair, `loop` or `envelope` proves that no point is better."""
        bounds = self.bounds
        while not bounds.meet() and self.loop.extent < bounds.center.radius > self.envelope.lower_bound():
            self.envelope.step()
        return bounds.center

    def diameter(self) -> tuple[FarPair, list[Step]]:
        """The farthest pair, with the cover of pairs."""
        if not self._meet():
            steps = cover_pairs(self.bounds)
            if not self._meet():
                return self.bounds.pair, steps
        return self.bounds.pair, [Pivot(self.bounds.center.location.point), Done()]

    def _meet(self) -> bool:
        """Look for a center at half the best distance, which is the shortest proof, until there can be none."""
        bounds = self.bounds
        while not bounds.meet():
            if 2 * self.loop.extent > bounds.pair.distance or 2 * self.envelope.lower_bound() > bounds.pair.distance:
                return False
            self.envelope.step()
        return True

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope(self.bounds, self.loop.extent)

    @cached_property
    def loop(self) -> Loop:
        atlas, best = self.bounds.atlas, Loop(ZERO, 0)
        touching = set().union(*atlas.decomposition.touches.values())
        for k, ring in enumerate(atlas.domain.holes):
            (x0, x1), (y0, y1) = x_range(ring), y_range(ring)
            if k + 1 not in touching and x1 - x0 + y1 - y0 > best.extent:
                best = Loop(x1 - x0 + y1 - y0, k)
        return best
