"""The center, as the lowest point of an upper envelope that is built only where it is low.

A heap holds convex pieces, each with a linear lower bound on the eccentricity R. The lowest corner of all is either a
center, or some witness lifts its piece.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import ZERO, Linear, Polygon, raised, split
from exactl1.exact.point import XY, l1
from exactl1.solvers.pruned.bounds import Bounds
from exactl1.solvers.pruned.witnesses import Fixed, Moving, Witness, ranked


class _Piece(NamedTuple):
    low: mpq
    """The least value of the bound, or what is proved of the radius anyway if that is more."""
    order: int
    trapezoid: Trapezoid
    polygon: Polygon
    """Empty for a whole trapezoid that has not been looked at."""
    bound: Linear


class Envelope:
    def __init__(self, bounds: Bounds, floor: mpq) -> None:
        """`floor` is a known lower bound on the radius."""
        self._bounds = bounds
        self._floor = floor
        self._order = count(-1, -1)  # of equally low pieces the newest goes first
        self._candidates: defaultdict[int, list[Witness]] = defaultdict(list)
        self._maps = bounds.probe(bounds.pair.s), bounds.probe(bounds.pair.t)
        self._ends: list[Witness] = [Fixed(distances) for distances in self._maps]
        self.lifters: defaultdict[int, list[Witness]] = defaultdict(self._ends.copy)
        """For each trapezoid, witnesses whose maximum is everywhere on it at least the lower bound."""
        self._heap = self._whole_trapezoids()

    def _whole_trapezoids(self) -> list[_Piece]:
        radius, (first, second) = self._bounds.center.radius, self._maps
        level = max(self._floor, self._bounds.pair.distance / 2)
        pieces = [
            _Piece(max(low, level), t.index, t, [], Linear(ZERO, ZERO, low))
            for t in first.within(radius)
            if (low := second.floor(t)) < radius and (low := max(low, first.floor(t))) < radius
        ]
        heapify(pieces)
        return pieces

    def lower_bound(self) -> mpq:
        """What is proved of the radius so far."""
        radius = self._bounds.center.radius
        low = min(self._heap[0].low, radius) if self._heap else radius
        return max(low, self._floor, self._bounds.pair.distance / 2)

    def step(self) -> None:
        """Lift the lowest piece. A lift that stayed below what is proved anyway would only make more pieces."""
        level = self.lower_bound()
        _, _, t, polygon, bound = heappop(self._heap)
        polygon = polygon or t.polygon()
        q = min(polygon, key=bound.at)
        value, witness = next(ranked([*self._ends, *self._candidates[t.index]], level, q, t, polygon), (level, None))
        if witness is None or value == bound.at(q):
            reach, farthest = self._bounds.probe(Location(q, t)).farthest
            if reach == level:
                return  # q is a center
            witness = self._witness(q, t, farthest, level)
        if witness not in self.lifters[t.index]:
            self.lifters[t.index].append(witness)
        for part, linear in _lift(polygon, bound, t, witness):
            if (low := min(map(linear.at, part))) < self._bounds.center.radius:
                heappush(self._heap, _Piece(max(low, level), next(self._order), t, part, linear))

    def _witness(self, q: XY, t: Trapezoid, farthest: Location, level: mpq) -> Witness:
        """One that gives R(q) at q. Witnesses come from a finite stock, corners and cells, so the search ends."""
        p, home = farthest
        witness: Witness | None = None
        if p not in home.polygon():
            cell = self._bounds.atlas.cells.at(home, p[0])
            if t is home or (t.index in cell.strip and cell.x0 <= q[0] <= cell.x1):
                p = max(cell.polygon, key=lambda corner: l1(corner, q))
            else:
                witness = Moving(cell, [self._bounds.atlas.map(portal) for portal in cell.portals()])
        witness = witness or Fixed(self._bounds.probe(Location(p, home)))
        for reached in witness.distances.beyond(level - witness.slack):
            self._candidates[reached.index].append(witness)
        return witness


def _lift(polygon: Polygon, bound: Linear, t: Trapezoid, witness: Witness) -> Iterator[tuple[Polygon, Linear]]:
    """The maximum of the bound and the witness, in linear parts."""
    stack = [polygon]
    while stack:
        part = stack.pop()
        if line := witness.crease(t, part):
            stack += split(part, line)
        else:
            yield from raised(bound, witness.linears(t, part), part)
