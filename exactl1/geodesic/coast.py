"""The distance function of a cell of the domain and a cell of the ocean: the paper's coast-to-ocean case, repaired.

The portal lemma, applied to the first cell, leaves the distance from each of its portals v to the ocean cell. That is
the least of a few cones: one at each portal of the ocean cell, and one for each gate through which v can
enter the ocean cell's row or column directly. docs/paper.md has the proof.
"""

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from exactl1.corridors.inlets import Gate, Pocket
from exactl1.domain.bands import Band, mirrored
from exactl1.domain.domain import locate
from exactl1.domain.grid import GridCell
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import ONE, ZERO, Linear, Polygon, blend, horizontal, inner_point, split, vertical
from exactl1.exact.point import XY, l1
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.between import Leg, Patch, routes, undominated
from exactl1.geodesic.cones import Cone


class Coast:
    def __init__(self, atlas: Atlas, pockets: Sequence[Pocket]) -> None:
        self._atlas = atlas
        self._pockets = pockets
        self._exits: dict[XY, list[tuple[Gate, Cone]]] = {}

    def patches(self, cell: GridCell, ocean_cell: GridCell) -> Iterator[Patch]:
        """O(1) patches that together cover the pair."""
        legs = undominated([Leg(v.point, cone) for v in cell.portals for cone in self.cones(v, ocean_cell)])
        x0, x1, y0, y1 = ocean_cell.box
        xs = {cell.column.low, cell.column.high, *(leg.cone.x for leg in legs)}
        ys = {cell.row.low, cell.row.high, *(leg.cone.y for leg in legs)}
        lines = [vertical(x) for x in sorted(xs) if x0 < x < x1] + [horizontal(y) for y in sorted(ys) if y0 < y < y1]
        for part in _cut(ocean_cell.slices, lines):
            yield Patch(cell.slices, part, [] if cell.reaches(inner_point(part[0])) else routes(cell, legs, part))

    def cones(self, source: Location, ocean_cell: GridCell) -> list[Cone]:
        """On the ocean cell, the distance from the source is the least of these."""
        if ocean_cell.reaches(source.point):
            return [Cone(*source.point, ZERO)]
        distances = self._atlas.map(source)
        cones = [Cone(*u.point, distances.at(u)) for u in ocean_cell.portals]
        for (p, q), cone in self.exits(source):
            cones += _entering(ocean_cell.row, p, q, cone)
            images = _entering(ocean_cell.column, mirrored(p), mirrored(q), Cone(cone.y, cone.x, cone.w))
            cones += [Cone(y, x, w) for x, y, w in images]
        return cones

    def exits(self, source: Location) -> list[tuple[Gate, Cone]]:
        """The gates of the pockets that hold the source, each with the cone that gives the distance along it."""
        if (known := self._exits.get(source.point)) is None:
            gates = [pocket.gate for pocket in self._pockets if pocket.contains(source.point)]
            known = self._exits[source.point] = [(gate, self._gate_cone(source, gate)) for gate in gates]
        return known

    def _gate_cone(self, source: Location, gate: Gate) -> Cone:
        """From a pocket, the distance along the gate is that of one cone behind it, and three values determine it.

        It falls at rate 1 from each end of the gate. Where those two slopes would meet, it is `depth` too high, and
        the apex lies that far behind the gate, diagonally.
        """
        p, q = gate
        length, distances = l1(p, q), self._atlas.map(source)
        at_p, at_q = (distances.at(locate(self._atlas.domain, end)) for end in gate)
        weight = (at_p + at_q - length) / 2
        x, y = middle = blend(gate, ((at_q - weight) / length, (at_p - weight) / length))
        depth = distances.at(locate(self._atlas.domain, middle)) - weight
        return Cone(x + (depth if q.y > p.y else -depth) / 2, y + (depth if q.x < p.x else -depth) / 2, weight)


def _entering(band: Band, p: XY, q: XY, cone: Cone) -> Iterator[Cone]:
    """The gate's cone, confined to the stretch of the gate from p to q that is a wall of the band, if one is."""
    y0, y1 = max(band.low, min(p[1], q[1])), min(band.high, max(p[1], q[1]))
    if y0 < y1:
        x0, x1 = sorted(_abscissa(p, q, y) for y in (y0, y1))
        if band.contains(((x0 + x1) / 2, (y0 + y1) / 2)):
            apex = min(max(cone.x, x0), x1), min(max(cone.y, y0), y1)
            yield Cone(*apex, cone.at(apex))


def _abscissa(p: XY, q: XY, y: mpq) -> mpq:
    share = (y - p[1]) / (q[1] - p[1])
    return blend((p, q), (ONE - share, share))[0]


def _cut(slices: list[Polygon], lines: list[Linear]) -> list[list[Polygon]]:
    parts = [slices]
    for line in lines:
        halves = (half for part in parts for half in zip(*(split(polygon, line) for polygon in part)))
        parts = [polygons for half in halves if (polygons := [polygon for polygon in half if polygon])]
    return parts
