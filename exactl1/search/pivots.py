"""The pivots that a cover of pairs has used lately. One of them usually serves the next task too, and saves a map."""

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location
from exactl1.exact.point import XY
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.map_cache import MapCache
from exactl1.geodesic.paths import middle_bend
from exactl1.search.heights import Height

_KEPT = 24
"""How many pivots are kept. Each holds its map in memory, and each is asked about every pair."""


class Pivots:
    """The heights of the latest pivots, and of their averages, with the values that they have computed."""

    def __init__(self, cache: MapCache) -> None:
        self._cache = cache
        self._heights: dict[XY, Height] = {}
        """The one that was used last comes last."""
        self._averages: dict[frozenset[XY], Height] = {}

    def use(self, distances: DistanceMap) -> Height:
        """The height for this map, which becomes the latest pivot."""
        source = distances.source.point
        known = self._heights.pop(source, None)
        height = self._heights[source] = known or Height(distances)
        if len(self._heights) > _KEPT:
            oldest = next(iter(self._heights))
            del self._heights[oldest]
            self._averages = {sources: mean for sources, mean in self._averages.items() if oldest not in sources}
        return height

    def average(self, first: Height, second: Height) -> Height:
        maps = *first.maps, *second.maps
        return self._averages.setdefault(frozenset(distances.source.point for distances in maps), Height(*maps))

    def within(self, s: Location, t: Location, limit: mpq) -> Height | None:
        """The pivot with the shortest route from s to t, unless that is longer than the limit."""
        maps = [height.maps[0] for height in reversed(self._heights.values())]
        lengths = [distances.at(s) + distances.at(t) for distances in maps]
        if not lengths or min(lengths) > limit:
            return None
        return self.use(maps[lengths.index(min(lengths))])

    def on_path(self, from_s: DistanceMap, t: Location) -> Height:
        """A pivot on a shortest path from the source of the map to t. It is new only if no known one is."""
        known = self.within(from_s.source, t, from_s.at(t))
        return known or self.use(self._cache.map(middle_bend(from_s, t)))
