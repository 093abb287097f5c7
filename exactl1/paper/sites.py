"""Sites: cells with two opposite portals, their poles. Two distances bound all distances to a site.

The paper has no such bounds. They are exact, and let the searches for the diameter and the center skip most cells.
"""

from collections.abc import Iterable
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.trapezoids import Location
from exactl1.exact.point import l1
from exactl1.geodesic.distance_map import DistanceMap


class Site(NamedTuple):
    """A cell with its poles. Each point of the cell is on a monotone path of length `span` between the two."""

    cell: Cell[Band]
    pole: Location
    antipole: Location
    span: mpq

    def upper_bound(self, distances: DistanceMap) -> mpq:
        """A bound on the distance from the map's source to the cell: each point is on a closed walk twice as long."""
        return (distances.at(self.pole) + distances.at(self.antipole) + self.span) / 2


class Ranked(NamedTuple):
    """A cell with its upper bound from some source."""

    upper_bound: mpq
    site: Site


def sites(cells: Iterable[Cell[Band]]) -> list[Site]:
    made = []
    for cell in cells:
        pole, antipole = _poles(cell)
        made.append(Site(cell, pole, antipole, l1(pole.point, antipole.point)))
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
