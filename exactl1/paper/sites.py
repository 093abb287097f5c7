"""Upper bounds on the distance to whole cells, and to whole groups of them.

The paper has no such bounds. They are exact, and let the searches for the diameter and the center skip most cells.
"""

from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.trapezoids import Location
from exactl1.exact.point import l1
from exactl1.paper.keys import KeyGraph
from exactl1.paper.table import Distances, DistanceTable, Place

T = TypeVar("T")
_GROUP = 32
"""The most members of a group. Larger groups are fewer to look at, but have looser bounds."""


class Site(NamedTuple):
    """A cell with two opposite portals, its poles. Each of its points is on a path of length `span` between them."""

    cell: Cell[Band]
    pole: Place
    antipole: Place
    span: mpq

    def upper_bound(self, distances: Distances) -> mpq:
        """A bound on the distance from the source to the cell: each point is on a closed walk twice as long."""
        return (distances.to(self.pole) + distances.to(self.antipole) + self.span) / 2


class Ranked(NamedTuple):
    """A cell with its upper bound from some source."""

    upper_bound: mpq
    site: Site


def sites(table: DistanceTable, cells: Iterable[Cell[Band]]) -> list[Site]:
    made = []
    for cell in cells:
        pole, antipole = _poles(cell)
        made.append(Site(cell, table.place(pole), table.place(antipole), l1(pole.point, antipole.point)))
        if len(made) % 1000 == 0:
            progress.status(f"preparing cell {len(made):,}")
    return made


def _poles(cell: Cell[Band]) -> tuple[Location, Location]:
    """Two opposite portals, the left one first. At least one diagonal of the cell's box has a portal at both ends."""
    x0, x1, y0, y1 = cell.box
    portals = {portal.point: portal for portal in cell.portals}
    if (x0, y0) in portals and (x1, y1) in portals:
        return portals[x0, y0], portals[x1, y1]
    return portals[x0, y1], portals[x1, y0]


class Enclosed(NamedTuple, Generic[T]):
    """A set of points, with a place from which none of them is farther than the radius."""

    member: T
    center: Place
    radius: mpq


class Groups(Generic[T]):
    """Sets of points, in groups that lie in or near one block. The distance to a door bounds those to a whole group."""

    def __init__(self, table: DistanceTable, sets: Iterable[Enclosed[T]]) -> None:
        self._work = table.work
        by_block: dict[int, list[Enclosed[T]]] = {}
        for enclosed in sets:
            by_block.setdefault(enclosed.center.block, []).append(enclosed)
        groups = [block[k : k + _GROUP] for block in by_block.values() for k in range(0, len(block), _GROUP)]
        self.members = [[enclosed.member for enclosed in group] for group in groups]
        self._anchors = [_anchors(table.graph, group) for group in groups]
        self._work.operations += sum(map(len, groups))

    def upper_bounds(self, distances: Distances, enough: mpq) -> dict[int, mpq]:
        """For each group, by its number, a bound on the distance to it, unless that is below `enough`."""
        self._work.operations += len(self._anchors)
        to_keys, bounds = distances.on_junctions.to_keys, {}
        for number, anchors in enumerate(self._anchors):
            key, radius = anchors[0]
            if to_keys[key] + radius >= enough:  # that spares most groups the rest
                bounds[number] = min(to_keys[key] + radius for key, radius in anchors)
        return {number: bound for number, bound in bounds.items() if bound >= enough}


def _anchors(graph: KeyGraph, sets: list[Enclosed[T]]) -> list[tuple[int, mpq]]:
    """Keys on the doors of the block of some sets, each with a radius about it that holds them all."""
    anchors = []
    for on_door in zip(*(enclosed.center.exits for enclosed in sets)):
        # From u on the door, a set is at most |u - x| + reach away: as far as the farther of x - reach and x + reach.
        cones = [(exit_.x, exit_.length + enclosed.radius) for exit_, enclosed in zip(on_door, sets)]
        left, right = min(x - reach for x, reach in cones), max(x + reach for x, reach in cones)
        beside_middle = graph.keys_beside(on_door[0].junction, (left + right) / 2)
        anchors += [(key, max(x - left, right - x)) for x, key, _ in beside_middle]
    return anchors
