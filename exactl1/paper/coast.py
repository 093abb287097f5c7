"""Section 4.1, repaired: the distance function of a cell of the domain and a cell of the ocean.

The portal lemma, applied to the first cell, leaves the distance from each of its portals v to the ocean cell. That is
the least of a few cones: one at each portal of the ocean cell, and one for each gate through which v can
enter the ocean cell's row or column directly. docs/explanation/paper.md has the proof.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactl1.domain.bands import Band
from exactl1.domain.cells import Cell
from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ZERO, Linear, Polygon, blend, horizontal, inner_point, split, vertical
from exactl1.exact.point import XY, abscissa_at, l1, mirrored
from exactl1.geodesic.cones import Cone
from exactl1.paper.cells import reaches
from exactl1.paper.corridors import Gate, Pocket
from exactl1.paper.patches import Leg, Metric, Patch, routes, undominated
from exactl1.paper.table import DistanceTable


class GateCone(NamedTuple):
    """The gate of a pocket that holds a source, with the cone that gives the distance along it."""

    gate: Gate
    cone: Cone


class _Approach(NamedTuple):
    """How a source gets into a row or a column of the ocean without passing a portal of a cell there."""

    is_inside: bool
    cones: list[Cone]
    """Those of the gates that are walls of the band."""


class Coast:
    """Finds the distances from the cells of the domain to the cells of the ocean."""

    def __init__(self, table: DistanceTable, pockets: Sequence[Pocket]) -> None:
        self._table = table
        self._pockets = pockets
        self._gate_cones: dict[XY, list[GateCone]] = {}
        self._approaches: dict[tuple[XY, Band], _Approach] = {}
        """Each takes a bisection, which a pair of cells cannot afford."""

    def patches(self, cell: Cell[Band], ocean_cell: Cell[Band], metric: Metric) -> Iterator[Patch]:
        """O(1) patches that together cover the pair."""
        legs = undominated([Leg(v.point, cone) for v in cell.portals for cone in self.cones(v, ocean_cell, metric)])
        # On each part every cone is linear, and all points or none are in the cell's row or column.
        xs = {cell.column.low, cell.column.high, *(leg.cone.x for leg in legs)}
        ys = {cell.row.low, cell.row.high, *(leg.cone.y for leg in legs)}
        box = ocean_cell.box
        lines = [vertical(x) for x in sorted(xs) if box.x0 < x < box.x1]
        lines += [horizontal(y) for y in sorted(ys) if box.y0 < y < box.y1]
        for part in _cut(ocean_cell.slices, lines):
            is_aligned = reaches(cell, inner_point(part[0]))
            yield Patch(cell.slices, part, [] if is_aligned else routes(cell, legs, part))

    def cones(self, source: Location, ocean_cell: Cell[Band], metric: Metric) -> list[Cone]:
        """On the ocean cell, the distance from the source is the least of these."""
        row = self._approach(source, ocean_cell.row, is_column=False)
        column = self._approach(source, ocean_cell.column, is_column=True)
        if row.is_inside or column.is_inside:
            return [Cone(*source.point, ZERO)]
        return [Cone(*u.point, metric(source, u)) for u in ocean_cell.portals] + row.cones + column.cones

    def _approach(self, source: Location, band: Band, is_column: bool) -> _Approach:
        if (approach := self._approaches.get((source.point, band))) is None:
            self._table.work.operations += 1
            cones: list[Cone] = []
            for (p, q), cone in self.gate_cones(source):
                if is_column:  # it is a row of the mirror image
                    cones += map(_mirrored_cone, _entering(band, mirrored(p), mirrored(q), _mirrored_cone(cone)))
                else:
                    cones += _entering(band, p, q, cone)
            is_inside = band.contains(mirrored(source.point) if is_column else source.point)
            approach = self._approaches[source.point, band] = _Approach(is_inside, cones)
        return approach

    def gate_cones(self, source: Location) -> list[GateCone]:
        if source.point not in self._gate_cones:
            self._table.work.operations += len(self._pockets)
            gates = [pocket.gate for pocket in self._pockets if pocket.contains(source.point)]
            self._gate_cones[source.point] = [GateCone(gate, self._cone_behind(source, gate)) for gate in gates]
        return self._gate_cones[source.point]

    def _cone_behind(self, source: Location, gate: Gate) -> Cone:
        """The one cone that gives the distance along a gate from a source in its pocket. Three values determine it."""
        p, q = gate
        length, domain = l1(p, q), self._table.domain
        at_p, at_q = (self._table.distance(source, locate(domain, end)) for end in gate)
        # The distance falls at rate 1 from each end. The two slopes would meet at the height `weight`, in a point that
        # is at_p - weight from p and at_q - weight from q; and these add up to the length.
        weight = (at_p + at_q - length) / 2
        meeting = blend(gate, ((at_q - weight) / length, (at_p - weight) / length))
        # The true distance there is higher by `depth`. The apex is that far behind the gate: diagonally to its right.
        depth = self._table.distance(source, locate(domain, meeting)) - weight
        dx = depth / 2 if q.y > p.y else -depth / 2
        dy = depth / 2 if q.x < p.x else -depth / 2
        return Cone(meeting[0] + dx, meeting[1] + dy, weight)


def _entering(band: Band, p: XY, q: XY, cone: Cone) -> Iterator[Cone]:
    """The gate's cone, confined to the stretch of the gate from p to q that is a wall of the band, if one is."""
    gate_low, gate_high = sorted((p[1], q[1]))
    y0, y1 = max(band.low, gate_low), min(band.high, gate_high)
    if y0 >= y1:
        return
    x0, x1 = sorted(abscissa_at(p, q, y) for y in (y0, y1))
    middle = (x0 + x1) / 2, (y0 + y1) / 2
    if band.contains(middle):
        apex = min(max(cone.x, x0), x1), min(max(cone.y, y0), y1)  # clamped into the box of the stretch
        yield Cone(*apex, cone.at(apex))


def _mirrored_cone(cone: Cone) -> Cone:
    return Cone(cone.y, cone.x, cone.w)


def _cut(slices: list[Polygon], lines: list[Linear]) -> list[list[Polygon]]:
    """The parts into which the lines cut a cell, each again as slices."""
    parts = [slices]
    for line in lines:
        parts = [half for part in parts for half in _halves(part, line) if half]
    return parts


def _halves(slices: list[Polygon], line: Linear) -> tuple[list[Polygon], list[Polygon]]:
    halves = [split(polygon, line) for polygon in slices]
    return [low for low, _ in halves if low], [high for _, high in halves if high]
