"""The best pair and the best center so far. Every distance map that the search builds may improve both."""

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ZERO
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.paths import point_on_path
from exactl1.solvers.answers import Center, FarPair

_SWEEPS = 4
"""Going to the farthest point again and again need not end where the diameter avoids the vertices."""


class Bounds:
    """Only a strictly better pair or center replaces the one held."""

    def __init__(self, atlas: Atlas) -> None:
        self.atlas = atlas
        first = atlas.trapezoids[0]
        start = Location((first.bl, first.y0), first)
        self.pair = FarPair(ZERO, start, start)
        self.center = Center(atlas.map(start).farthest.distance, start)
        self._probed: set[XY] = set()
        self.probe(start)

    def probe(self, source: Location) -> DistanceMap:
        """The map from a point, whose eccentricity bounds the diameter from below and the radius from above."""
        distances = self.atlas.map(source)
        if source.point not in self._probed:
            self._probed.add(source.point)
            reach, farthest = distances.farthest
            self.offer(reach, source, farthest)
            if reach < self.center.radius:
                self.center = Center(reach, source)
            progress.status(
                f"{len(self._probed)} points tried: diameter >= {decimal(self.pair.distance, 9)}, "
                f"radius <= {decimal(self.center.radius, 9)}"
            )
        return distances

    def offer(self, distance: mpq, s: Location, t: Location) -> None:
        if distance > self.pair.distance:
            self.pair = FarPair(distance, s, t)

    def sweep(self) -> None:
        """Improve the pair from its far end, until its midpoint proves it best or it stops growing."""
        for _ in range(_SWEEPS):
            before = self.pair
            self.probe(before.t)
            self.probe(self.midpoint(self.pair.s, self.pair.t))
            if self.meet() or self.pair is before:
                return

    def meet(self) -> bool:
        """Whether the radius is half the diameter, which settles both."""
        return 2 * self.center.radius == self.pair.distance

    def midpoint(self, s: Location, t: Location) -> Location:
        distances = self.atlas.map(s)
        return point_on_path(distances, t, distances.at(t) / 2)
