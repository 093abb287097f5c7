"""Lower bounds on the radius that the holes give, for the whole domain at once."""

from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ZERO, x_range, y_range
from exactl1.geodesic.atlas import Atlas
from exactl1.solvers.circuit import Circuit, circuits


class LoopBound(NamedTuple):
    """A hole that touches nothing. The radius is at least its width plus its height."""

    bound: mpq
    hole: int


class Floor:
    """It starts from the rule `loop`, which costs next to nothing. The rule `circuit` is tried only on request."""

    def __init__(self, atlas: Atlas) -> None:
        self._decomposition = atlas.decomposition
        self._circuits: Iterator[Circuit | None] | None = None
        self.proof: LoopBound | Circuit = _largest_loop(atlas)

    @property
    def bound(self) -> mpq:
        return self.proof.bound

    def try_a_fence(self, known: mpq) -> None:
        """`known` is a lower bound that the caller has already."""
        if self._circuits is None:
            self._circuits = circuits(self._decomposition, max(known, self.bound))
        self.proof = next(self._circuits, None) or self.proof


def _largest_loop(atlas: Atlas) -> LoopBound:
    """Where no hole is isolated the bound is 0, which is never the radius."""
    best = LoopBound(ZERO, 0)
    touching = set().union(*atlas.decomposition.touches.values())
    for hole, ring in enumerate(atlas.domain.holes):
        (x0, x1), (y0, y1) = x_range(ring), y_range(ring)
        extent = (x1 - x0) + (y1 - y0)
        if hole + 1 not in touching and extent > best.bound:  # the outer ring is number 0
            best = LoopBound(extent, hole)
    return best
