"""Runs of cells, which let the search for the center skip the O(n²) cells of the domain without listing them."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactl1.domain.bands import Band
from exactl1.domain.grid import Grid, GridCell
from exactl1.exact.convex import ZERO
from exactl1.geodesic.cones import Cone
from exactl1.geodesic.distance_map import DistanceMap


class CellRun:
    """Cells that follow each other in one row of the domain's grid, so in one trapezoid."""

    def __init__(self, grid: Grid, row: Band, columns: Sequence[Band]) -> None:
        self._grid = grid
        self._row = row
        self._columns = columns
        self._x0, self._x1 = columns[0].low, columns[-1].high
        self._left, self._right = row.heights_at(self._x0), row.heights_at(self._x1)

    def only_cell(self) -> GridCell | None:
        return GridCell(self._grid, self._row, self._columns[0]) if len(self._columns) == 1 else None

    def halves(self) -> tuple["CellRun", "CellRun"]:
        middle = len(self._columns) // 2
        return CellRun(self._grid, self._row, self._columns[:middle]), CellRun(
            self._grid, self._row, self._columns[middle:]
        )

    def floor(self, distances: DistanceMap) -> mpq:
        """The least distance from the map's source to a point of the run."""
        return min([cone.w + self._gap(cone) for cone in distances.cones(self._row.trapezoids[0])])

    def _gap(self, cone: Cone) -> mpq:
        """How far the apex is from the run. It lies in the trapezoid, so it is in the run or faces one of its ends."""
        x, y, _ = cone
        if x < self._x0:
            across, (low, high) = self._x0 - x, self._left
        elif x > self._x1:
            across, (low, high) = x - self._x1, self._right
        else:
            return ZERO
        return across + max(low - y, y - high, ZERO)


def whole_rows(grid: Grid) -> list[CellRun]:
    return [CellRun(grid, row, columns) for row, columns in grid.crossing.items()]
