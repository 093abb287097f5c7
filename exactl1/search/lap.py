"""A witness that serves a whole corridor: half the shortest closed tour from q through one trapezoid (rule `lap`).

Where the farthest point slides along a corridor as q moves, moving witnesses need a cell for about each of its
vertices. One lap does for all, so on a chain of loops the number of witnesses follows the holes.
"""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Location, Trapezoid
from exactl1.exact.convex import HALF, Linear, Polygon, least_by_slope
from exactl1.exact.point import XY
from exactl1.geodesic.chord_cones import restrict
from exactl1.geodesic.cones import Cone, crease, least, linear_bounds, upper_bound
from exactl1.geodesic.distance_map import DistanceMap, undominated
from exactl1.geodesic.map_cache import MapCache
from exactl1.geodesic.network import Network, link_across, spread
from exactl1.search.steps import Passage


class Meeting(NamedTuple):
    """A passage in which two fronts from one point meet head on. Together their ways form a closed tour."""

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

    def __init__(self, cache: MapCache, passage: Passage, start: Trapezoid, level: mpq) -> None:
        self.passage = passage
        self._length = passage.length()
        rest = _CutDomain(cache.decomposition, cache.plain, passage.trapezoid)
        from_bottom, from_top = rest.from_bottom(passage.bottom), rest.from_top(passage.top)
        self.ways: dict[Trapezoid, _Ways] = {}
        queue, seen = [start], {start, passage.trapezoid}
        seen_chords: set[int] = set()
        for t in queue:  # the queue grows as the search goes on
            ways = _Ways(from_bottom.cones(t), from_top.cones(t))
            if t is not start and self._upper_bound(ways, t.polygon()) < level:
                continue
            self.ways[t] = ways
            for number in sorted({t.bottom, t.top} - seen_chords):
                seen_chords.add(number)
                chord = cache.decomposition.chords[number]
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

    def _upper_bound(self, ways: _Ways, polygon: Polygon) -> mpq:
        return (upper_bound(ways.from_bottom, polygon) + self._length + upper_bound(ways.from_top, polygon)) * HALF


class _CutDomain:
    """The domain without one trapezoid, which must lie on a loop so that the rest stays connected."""

    def __init__(self, decomposition: Decomposition, plain: Network, cut: Trapezoid) -> None:
        self._cut = cut
        self._network = Network(plain.links.copy(), plain.fans.copy())
        for number in (cut.bottom, cut.top):
            chord = decomposition.chords[number]
            up = [link_across(t, True) for t in chord.above if t is not cut]
            down = [link_across(t, False) for t in chord.below if t is not cut]
            self._network.connect(number, up, down)

    def from_bottom(self, anchor: mpq) -> "_CutMap":
        return _CutMap(self._network, self._cut.bottom, self._cut.bl, self._cut.br, anchor)

    def from_top(self, anchor: mpq) -> "_CutMap":
        return _CutMap(self._network, self._cut.top, self._cut.tl, self._cut.tr, anchor)


class _CutMap:
    """Distances from one side of the trapezoid that is cut out.

    Every way from a point z of the side is at least |z - anchor| plus this map's value long.

    Where all shortest ways from the side lead through the anchor, the value is just the distance from there.
    """

    def __init__(self, network: Network, chord: int, x0: mpq, x1: mpq, anchor: mpq) -> None:
        # At each z from x0 to x1, the lesser of these two cones has the value -|z - anchor|.
        left, right = (x0, x0 - anchor), (x1, anchor - x1)
        self._on_chords = spread(network, [(chord, left), (chord, right)])

    def cones(self, t: Trapezoid) -> list[Cone]:
        bottom, top = self._on_chords[t.bottom], self._on_chords[t.top]
        return undominated(t, restrict(bottom, t.bl, t.br), restrict(top, t.tl, t.tr))
