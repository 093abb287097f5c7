"""The distance maps of one domain, built on demand and kept while memory allows."""

from collections import OrderedDict

from exactl1.domain.cells import CellFinder
from exactl1.domain.domain import Domain, decomposition, derived
from exactl1.domain.trapezoids import Location
from exactl1.exact.point import XY
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.network import Network, plain_network

_SKELETON_BASE, _SKELETON_MAPS = 60_000, 4
"""Loading networkx costs as much as visiting that many chords, and building the skeleton as much as that many maps."""
_KEPT_CHORDS = 1_000_000
"""The maps that an atlas keeps have visited at most this many chords together."""


class Atlas:
    """What a search finds depends on the maps that it asks for, never on those that an earlier search left behind.

    So each search takes an atlas of its own, and gives the same certificate on every run.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.decomposition = decomposition(domain)
        self.trapezoids = self.decomposition.trapezoids
        self.cells = CellFinder(self.decomposition)
        self._network = derived(domain, _plain)
        self._maps: OrderedDict[XY, DistanceMap] = OrderedDict()
        self._kept = 0
        self._visited = 0

    def map(self, source: Location) -> DistanceMap:
        if (known := self._maps.get(source.point)) is not None:
            self._maps.move_to_end(source.point)
            return known
        new = self._maps[source.point] = DistanceMap(self.decomposition, self._network, source)
        self._kept += new.size
        self._count(new.size)
        while self._kept > _KEPT_CHORDS and len(self._maps) > 1:
            self._kept -= self._maps.popitem(last=False)[1].size
        return new

    def _count(self, visited: int) -> None:
        """Change to the skeleton once the maps have cost about as much as building it, unless holes abound."""
        chords = len(self.decomposition.chords)
        self._visited += visited
        if self._visited > _SKELETON_BASE + _SKELETON_MAPS * chords and 8 * len(self.trapezoids) < 9 * chords:
            self._network = derived(self.domain, _skeleton)


def _plain(domain: Domain) -> Network:
    return plain_network(decomposition(domain))


def _skeleton(domain: Domain) -> Network:
    from exactl1.geodesic.skeleton import skeleton_network  # networkx is slow to load

    return skeleton_network(decomposition(domain), derived(domain, _plain))
