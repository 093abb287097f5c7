"""The distance maps of one domain, built on demand and kept while memory allows."""

from collections import OrderedDict
from threading import Lock

from exactl1.domain.cells import CellFinder
from exactl1.domain.domain import Domain, decomposition, derived
from exactl1.domain.trapezoids import Location
from exactl1.exact.point import XY
from exactl1.geodesic.blocks import BlockNetwork, PlainNetwork
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.skeleton import Skeleton

_SKELETON_AT_ONCE = 30_000
"""The number of chords above which the skeleton is used from the start: it pays even for three maps."""
_AT_ONCE_WITH_FEW_LOOPS = 8_000
"""The same number for a domain with few loops.

Above it, the plain network and the maps of a short search take more memory than networkx does.
"""
_FEW_LOOPS, _MANY_LOOPS = 32, 8
"""The chords for each loop at which a domain has few loops, and many.

With many loops the skeleton would hardly be smaller than the plain network.
"""
_NETWORKX_COST = 60_000
"""The cost of loading networkx, as a number of chords that a map could visit in that time."""
_SHORT_SEARCH = 5
"""The number of maps within which most searches end. One that goes on is likely to need as many again."""
_KEPT_ENTRIES, _KEPT_MAPS = 1_000_000, 4
"""A cache keeps maps of about this size in all, some 300 MB, but never fewer than a pair's and two more."""
_LARGE, _LARGE_DIVISOR = 20_000, 3
"""From how many trapezoids on the cache is smaller, and by what factor.

Such a domain takes much memory itself, and the second process needs its own.
"""


class MapCache:
    """The distance maps of one domain, by their sources.

    What a search finds depends on the maps that it asks for, never on those that an earlier search left behind.

    So each search takes a cache of its own, and gives the same certificate on every run. Threads may share one.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.decomposition = decomposition(domain)
        self.trapezoids = self.decomposition.trapezoids
        self.cells = CellFinder(self.decomposition)
        self._maps: OrderedDict[XY, DistanceMap] = OrderedDict()
        self._held: set[XY] = set()
        self._lock = Lock()
        self._room = _KEPT_ENTRIES // (_LARGE_DIVISOR if len(self.trapezoids) >= _LARGE else 1)
        self._uncounted = 0
        """To what size the maps may grow that are newer than the last count."""
        self._visited = 0
        """How many chords all maps have visited: what they have cost."""

    def map(self, source: Location) -> DistanceMap:
        with self._lock:
            if (known := self._maps.get(source.point)) is not None:
                self._maps.move_to_end(source.point)
                return known
            if self._uncounted > self._room // 8:  # a count visits every map, so it is not made for each new one
                self._make_room()
            network = derived(self.domain, _skeleton if self._skeleton_pays() else _plain)
            new = self._maps[source.point] = DistanceMap(self.decomposition, network, source)
            self._visited += new.size
            self._uncounted += len(self.trapezoids)
            return new

    def hold(self, *maps: DistanceMap) -> None:
        """Never drop these maps. The caller keeps them anyway, so that would free nothing."""
        with self._lock:
            self._held.update(distances.source.point for distances in maps)

    def _make_room(self) -> None:
        """Drop the maps that were used longest ago. A map grows as it is asked, so all are counted afresh."""
        self._uncounted = 0
        kept = sum(distances.size for distances in self._maps.values())
        for source in [source for source in self._maps if source not in self._held]:
            if kept <= self._room or len(self._maps) < _KEPT_MAPS:
                return
            kept -= self._maps.pop(source).size

    def _skeleton_pays(self) -> bool:
        chords = len(self.decomposition.chords)
        loops = len(self.trapezoids) - chords + 1  # the edges of the chord graph beyond those of a spanning tree
        if _MANY_LOOPS * loops > chords:
            return False
        has_few_loops = _FEW_LOOPS * loops <= chords
        if chords > (_AT_ONCE_WITH_FEW_LOOPS if has_few_loops else _SKELETON_AT_ONCE):
            return True
        short_search = _SHORT_SEARCH * chords
        is_long_search = self._visited >= short_search
        return is_long_search and self._visited + short_search > _NETWORKX_COST


def _plain(domain: Domain) -> BlockNetwork:
    return PlainNetwork(decomposition(domain))


def _skeleton(domain: Domain) -> BlockNetwork:
    return Skeleton(decomposition(domain))
