"""The distance maps of one domain, built on demand and kept while memory allows."""

from collections import OrderedDict

from exactl1.domain.cells import CellFinder
from exactl1.domain.domain import Domain, decomposition, derived
from exactl1.domain.trapezoids import Location
from exactl1.exact.point import XY
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.network import Network, plain_network

_SKELETON_BASE, _SKELETON_MAPS = 60_000, 2
"""Loading networkx costs as much as visiting that many chords, and building the skeleton as much as that many maps."""
_KEPT_ENTRIES, _KEPT_MAPS = 1_000_000, 3
"""An atlas keeps maps of about this size in all, some 300 MB, but never fewer than a pair's and its middle's."""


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
        self._uncounted = 0
        self._visited = 0

    def map(self, source: Location) -> DistanceMap:
        if (known := self._maps.get(source.point)) is not None:
            self._maps.move_to_end(source.point)
            return known
        if self._skeleton_pays():
            self._network = derived(self.domain, _skeleton)
        new = self._maps[source.point] = DistanceMap(self.decomposition, self._network, source)
        self._visited += new.size
        self._uncounted += len(self.trapezoids)
        if self._uncounted > _KEPT_ENTRIES // 8:
            self._forget()
        return new

    def _forget(self) -> None:
        """Drop the maps that were used longest ago. A map grows as it is asked, so all are counted afresh."""
        self._uncounted = 0
        kept = sum(distances.size for distances in self._maps.values())
        while kept > _KEPT_ENTRIES and len(self._maps) > _KEPT_MAPS:
            kept -= self._maps.popitem(last=False)[1].size

    def _skeleton_pays(self) -> bool:
        """The maps have cost about as much as building the skeleton would, and there are few holes for the size."""
        chords = len(self.decomposition.chords)
        return self._visited > _SKELETON_BASE + _SKELETON_MAPS * chords and 8 * len(self.trapezoids) < 9 * chords


def _plain(domain: Domain) -> Network:
    return plain_network(decomposition(domain))


def _skeleton(domain: Domain) -> Network:
    from exactl1.geodesic.skeleton import skeleton_network  # networkx is slow to load

    return skeleton_network(decomposition(domain), derived(domain, _plain))
