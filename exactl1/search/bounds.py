"""The best pair and the best center so far. Every distance map that the search builds may improve both."""

from typing import NamedTuple, Protocol

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ZERO
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.map_cache import MapCache
from exactl1.geodesic.paths import point_on_path

_HOPS = 4
"""How often `hop` goes on to the farthest point. Without a limit it need not end, if the diameter avoids vertices."""


class FarPair(NamedTuple):
    """Two points with their distance, which bounds the diameter from below."""

    distance: mpq
    s: Location
    t: Location


class Center(NamedTuple):
    """A point with its eccentricity, which bounds the radius from above."""

    radius: mpq
    location: Location


class SearchListener:
    """Is told by the search what the checker will probably need, so that the check can start early.

    A hint may be wrong, and the search does not depend on what becomes of it. This class itself ignores all hints.
    """

    def expect_map(self, source: XY, *, everywhere: bool = False) -> None:
        """The checker will need the map from this point; with `everywhere`, in most trapezoids."""


class ToBeat(Protocol):
    """The distance to beat. It must rise to each longer distance that it is offered, or raise `TooFarError`.

    From a point of a part, a distance counts less the part's surplus there.
    """

    cache: MapCache
    listener: SearchListener

    @property
    def limit(self) -> mpq: ...

    def offer(self, distance: mpq, s: Location, t: Location) -> None: ...

    def probe(self, source: Location, surplus: mpq = ZERO) -> DistanceMap:
        """The map from a point, whose distance to its farthest point is offered."""


class TooFarError(Exception):
    """Some point of the domain is farther from this point of a part than the limit and the surplus allow."""

    def __init__(self, point: Location) -> None:
        self.point = point


class FixedLimit:
    """A distance to beat that cannot rise."""

    def __init__(self, bounds: "Bounds", limit: mpq) -> None:
        self.cache = bounds.cache
        self.listener = bounds.listener
        self.limit = limit

    def offer(self, distance: mpq, s: Location, t: Location) -> None:
        if distance > self.limit:
            raise TooFarError(s)

    def probe(self, source: Location, surplus: mpq = ZERO) -> DistanceMap:
        distances = self.cache.map(source)
        self.offer(distances.farthest.distance - surplus, source, distances.farthest.location)
        return distances


class Bounds:
    """The best pair and the best center so far. Only a strictly better one replaces the one that is held."""

    def __init__(self, cache: MapCache, listener: SearchListener) -> None:
        self.cache = cache
        self.listener = listener
        first = cache.trapezoids[0]
        start = Location((first.bl, first.y0), first)
        self.pair = FarPair(ZERO, start, start)
        self.center = Center(cache.map(start).farthest.distance, start)
        self.probed: set[XY] = set()
        self.probe(start)

    @property
    def limit(self) -> mpq:
        """A cover of pairs need not look at pairs that are at most this far apart."""
        return self.pair.distance

    def probe(self, source: Location, surplus: mpq = ZERO) -> DistanceMap:
        """The map from a point, whose eccentricity bounds the diameter from below and the radius from above."""
        distances = self.cache.map(source)
        if source.point not in self.probed:
            self.probed.add(source.point)
            reach, farthest = distances.farthest
            self.offer(reach - surplus, source, farthest)
            if reach < self.center.radius:
                self.center = Center(reach, source)
            progress.status(
                f"{len(self.probed)} points tried: diameter >= {decimal(self.pair.distance, 9)}, "
                f"radius <= {decimal(self.center.radius, 9)}"
            )
        return distances

    def offer(self, distance: mpq, s: Location, t: Location) -> None:
        if distance > self.pair.distance:
            self.pair = FarPair(distance, s, t)

    def hop(self) -> None:
        """Improve the pair from its far end, until its midpoint proves it best or it stops growing."""
        for _ in range(_HOPS):
            before = self.pair
            self.probe(before.t)
            self.probe(midpoint(self.cache, self.pair.s, self.pair.t))
            if self.radius_is_half() or self.pair is before:
                return

    def radius_is_half(self) -> bool:
        """Whether the best radius is half the best distance. Since D <= 2r, that settles both."""
        return 2 * self.center.radius == self.pair.distance


def midpoint(cache: MapCache, s: Location, t: Location) -> Location:
    """The middle of a shortest path from s to t."""
    distances = cache.map(s)
    return point_on_path(distances, t, distances.at(t) / 2)
