"""Cells in the order of their ceilings from a source, usually without looking at all of them.

A ceiling changes by no more than the source moves. So the head of the ranking from a source nearby holds the head of
the new one.
"""

from collections import deque
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.cellwise.sites import Site

_KEPT_HEADS = 64
_HEAD_SHARE = 8


class _Head(NamedTuple):
    source: Location
    entries: list[tuple[mpq, int]]


class Ranking:
    def __init__(self, sites: list[Site]) -> None:
        self._sites = sites
        self._heads: deque[_Head] = deque(maxlen=_KEPT_HEADS)

    def descending(self, distances: DistanceMap) -> Iterator[tuple[mpq, Site]]:
        """Cells with their ceilings. No cell that has not come yet is higher than the latest. A cell may come twice."""
        if self._heads:
            yield from self._near(min(self._heads, key=lambda head: distances.at(head.source)), distances)
        entries = sorted(((site.ceiling(distances), k) for k, site in enumerate(self._sites)), reverse=True)
        self._heads.append(_Head(distances.source, entries[: len(entries) // _HEAD_SHARE]))
        yield from ((ceiling, self._sites[k]) for ceiling, k in entries)

    def _near(self, head: _Head, distances: DistanceMap) -> Iterator[tuple[mpq, Site]]:
        moved = distances.at(head.source)
        seen: list[tuple[mpq, int]] = []
        for old, k in head.entries:
            while seen and -seen[0][0] >= old + moved:
                negated, top = heappop(seen)
                yield -negated, self._sites[top]
            heappush(seen, (-self._sites[k].ceiling(distances), k))
