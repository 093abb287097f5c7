"""Cells made ready for the exact bounds that let a search skip them."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.grid import GridCell
from exactl1.domain.trapezoids import Location
from exactl1.exact.point import l1
from exactl1.geodesic.between import Patch
from exactl1.geodesic.distance_map import DistanceMap

PatchFinder = Callable[[GridCell, GridCell], Iterable[Patch]]
"""Patches that cover a pair of cells. If the first is a cell of the domain, it is their `first`, uncut."""

_MANY_PAIRS = 5_000_000
"""Where the bounds skip little, a few times this many pairs take a minute."""


class Site(NamedTuple):
    """A cell with its poles. Each point of the cell is on a monotone path of length `span` between the two."""

    cell: GridCell
    pole: Location
    antipole: Location
    span: mpq

    def ceiling(self, distances: DistanceMap) -> mpq:
        """No point of the cell is farther from the map's source: it is on a closed walk twice this long."""
        return (distances.at(self.pole) + distances.at(self.antipole) + self.span) / 2


class Ranked(NamedTuple):
    """A cell with its ceiling from some source."""

    ceiling: mpq
    site: Site


def sites(cells: Iterable[GridCell]) -> list[Site]:
    made = []
    for cell in cells:
        pole, antipole = cell.portals[:2]
        made.append(Site(cell, pole, antipole, l1(pole.point, antipole.point)))
        if len(made) % 1000 == 0:
            progress.status(f"preparing cell {len(made):,}")
    return made


def warn_of_many_pairs(method: str, goal: str, pairs: int) -> None:
    if pairs >= _MANY_PAIRS:
        progress.notice(
            f"up to {pairs:,} cell pairs lie ahead for the {goal} by '{method}'. "
            "This can take minutes or more; the method 'pruned' is faster."
        )
