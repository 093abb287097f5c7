"""A witness that serves a whole corridor: half the shortest closed tour from q through one trapezoid (rule `lap`).

Where the farthest point slides along a corridor as q moves, moving witnesses need a cell for about each of its
vertices. One lap does for all, so on a chain of loops the number of witnesses follows the holes.
"""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import HALF, Linear, Polygon, least_by_slope
from exactl1.exact.point import XY
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.cones import Cone, ceiling, crease, least, linear_bounds
from exactl1.geodesic.cut_map import CutDomain
from exactl1.geodesic.distance_map import DistanceMap


class Passage(NamedTuple):
    """A trapezoid, with an anchor on each side: the abscissa at which tours are expected to come to that side."""

    trapezoid: Trapezoid
    bottom: mpq
    top: mpq

    def length(self) -> mpq:
        return abs(self.top - self.bottom) + (self.trapezoid.y1 - self.trapezoid.y0)


class Meeting(NamedTuple):
    """Two fronts from one point meet head on in a passage. Together their ways form a closed tour."""

    passage: Passage
    half_tour: mpq


def meeting_at(distances: DistanceMap, p: Location) -> Meeting | None:
    """The meeting in p's trapezoid, if fronts enter it from below and from above."""
    t, cones = p.trapezoid, sorted(distances.cones(p.trapezoid), key=lambda cone: cone.at(p.point))
    below = next((cone for cone in cones if cone.y == t.y0), None)
    above = next((cone for cone in cones if cone.y == t.y1), None)
    if below is None or above is None:
        return None
    passage = Passage(t, below.x, above.x)
    return Meeting(passage, (below.w + passage.length() + above.w) / 2)


class _Ways(NamedTuple):
    """The cones of one trapezoid in the two cut maps."""

    from_bottom: list[Cone]
    from_top: list[Cone]


class Lap:
    """R(q) >= (the way from q to the bottom + the passage + the way from the top to q) / 2, for q outside it.

    A chain of loops has a lap for each hole. So a lap keeps its two maps only near the trapezoid `start`, as far as
    the bound may reach the level, and must not be asked elsewhere.
    """

    def __init__(self, atlas: Atlas, passage: Passage, start: Trapezoid, level: mpq) -> None:
        self.passage = passage
        self._length = passage.length()
        rest = CutDomain(atlas.decomposition, atlas.plain, passage.trapezoid)
        from_bottom, from_top = rest.from_bottom(passage.bottom), rest.from_top(passage.top)
        self.ways: dict[Trapezoid, _Ways] = {}
        queue, seen = [start], {start, passage.trapezoid}
        seen_chords: set[int] = set()
        for t in queue:  # the queue grows as the search goes on
            ways = _Ways(from_bottom.cones(t), from_top.cones(t))
            if t is not start and self._ceiling(ways, t.polygon()) < level:
                continue
            self.ways[t] = ways
            for number in sorted({t.bottom, t.top} - seen_chords):
                seen_chords.add(number)
                chord = atlas.decomposition.chords[number]
                queue += [other for other in chord.below + chord.above if other not in seen]
                seen.update(chord.below, chord.above)

    def estimate(self, q: XY, t: Trapezoid) -> mpq:
        """The bound at q."""
        from_bottom, from_top = self.ways[t]
        return (least(from_bottom, q) + self._length + least(from_top, q)) * HALF

    def crease(self, t: Trapezoid, polygon: Polygon) -> Linear | None:
        from_bottom, from_top = self.ways[t]
        return crease(from_bottom + from_top, polygon)

    def linears(self, t: Trapezoid, polygon: Polygon) -> list[Linear]:
        below, above = (least_by_slope(linear_bounds(cones, polygon)) for cones in self.ways[t])
        return least_by_slope(f.mixed(g, HALF).plus(self._length * HALF) for f in below for g in above)

    def _ceiling(self, ways: _Ways, polygon: Polygon) -> mpq:
        return (ceiling(ways.from_bottom, polygon) + self._length + ceiling(ways.from_top, polygon)) * HALF
