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
from exactl1.solvers.cellwise.sites import Ranked, Site

_KEPT_HEADS = 64
_HEAD_SHARE = 8
"""The head of a ranking is the highest of this many equal parts."""


class _Head(NamedTuple):
    source: Location
    entries: list[tuple[mpq, int]]
    """The ceiling and the number of each cell, highest first."""


class Ranking:
    def __init__(self, sites: list[Site]) -> None:
        self._sites = sites
        self._heads: deque[_Head] = deque(maxlen=_KEPT_HEADS)

    def descending(self, distances: DistanceMap) -> Iterator[Ranked]:
        """Cells with their ceilings. No cell that has not come yet is higher than the latest. A cell may come twice."""
        if self._heads:
            nearest = min(self._heads, key=lambda head: distances.at(head.source))
            yield from self._from_head(nearest, distances)
        entries = sorted(((site.ceiling(distances), k) for k, site in enumerate(self._sites)), reverse=True)
        self._heads.append(_Head(distances.source, entries[: len(entries) // _HEAD_SHARE]))
        yield from (Ranked(ceiling, self._sites[k]) for ceiling, k in entries)

    def _from_head(self, head: _Head, distances: DistanceMap) -> Iterator[Ranked]:
        """The start of the ranking, as far as the head of another source can tell."""
        moved = distances.at(head.source)
        waiting: list[tuple[mpq, int]] = []  # a heap of new ceilings, negated so that the highest comes first
        for old_ceiling, k in head.entries:
            highest_unseen = old_ceiling + moved
            while waiting and -waiting[0][0] >= highest_unseen:
                negated, number = heappop(waiting)
                yield Ranked(-negated, self._sites[number])
            heappush(waiting, (-self._sites[k].ceiling(distances), k))
