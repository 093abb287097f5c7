"""Distance maps: the exact geodesic distance from one source, as cones on the chords (Lemma 2)."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from heapq import heappop, heappush
from operator import itemgetter

from .convex import Point, Polygon, box, cut_at, divide
from .domain import Domain, Located, Piece
from .sweep import DOWN, UP, Side, Trapezoid

Cone = tuple[Fraction, Fraction, Fraction]  # the apex's x and y, and the weight
# A cone on a chord: its weight, its x, the chord, and the number of the trapezoid that it came through.
Arrival = tuple[Fraction, Fraction, int, int]
Row = list[Arrival]  # the undominated cones of one chord, from left to right
ABSCISSA = itemgetter(1)
CACHED_CONES = 1_500_000


def values(cone: Cone, points: list[Point]) -> list[Fraction]:
    ax, ay, weight = cone
    return [weight + abs(x - ax) + abs(y - ay) for x, y in points]


def clamp(x: Fraction, weight: Fraction, side: Side) -> tuple[Fraction, Fraction]:
    """The horizontal part of a clamp."""
    if x < side.x0:
        return side.x0, weight + (side.x0 - x)
    if x > side.x1:
        return side.x1, weight + (x - side.x1)
    return x, weight


def dominates(one: Arrival, other: Arrival) -> bool:
    return one[0] + abs(one[1] - other[1]) <= other[0]


def insert(row: Row, new: Arrival) -> bool:
    """Add a cone unless it is dominated, and drop those that it dominates. Neighbours decide both."""
    first = last = bisect_left(row, new[1], key=ABSCISSA)
    if (first > 0 and dominates(row[first - 1], new)) or (last < len(row) and dominates(row[last], new)):
        return False
    while first > 0 and dominates(new, row[first - 1]):
        first -= 1
    while last < len(row) and dominates(new, row[last]):
        last += 1
    row[first:last] = [new]
    return True


def spread(domain: Domain, source: Located) -> list[Row]:
    """The cones of every chord, by Dijkstra's algorithm."""
    rows: list[Row] = [[] for _ in domain.chords]
    heap: list[Arrival] = []
    for side in source.trapezoid.sides:
        x, weight = clamp(source.point[0], abs(source.point[1] - side.y), side)
        rows[side.chord].append((weight, x, side.chord, source.trapezoid.number))
        heappush(heap, rows[side.chord][0])
    while heap:
        weight, x, chord, behind = cone = heappop(heap)
        for trapezoid in to_cross(domain, rows[chord], cone):
            if trapezoid.number != behind:  # back through it, the cone would be dominated by the one it came from
                bottom, top = trapezoid.sides
                near, far = (bottom, top) if bottom.chord == chord else (top, bottom)
                new_x, new_weight = clamp(x, weight + (top.y - bottom.y), near)
                new_x, new_weight = clamp(new_x, new_weight, far)
                new = new_weight, new_x, far.chord, trapezoid.number
                if insert(rows[far.chord], new):
                    heappush(heap, new)
    return rows


def to_cross(domain: Domain, row: Row, cone: Arrival) -> list[Trapezoid]:
    """The trapezoids that a cone must cross: none if it was dropped, and none beyond the apex of a neighbour."""
    _, x, chord, _ = cone
    if row == [cone]:
        return domain.chords[chord][DOWN] + domain.chords[chord][UP]
    place = bisect_left(row, x, key=ABSCISSA)
    if row[place : place + 1] != [cone]:
        return []
    x0 = row[place - 1][1] if place > 0 else None
    x1 = row[place + 1][1] if place + 1 < len(row) else None
    return domain.beside(chord, DOWN, x0, x1) + domain.beside(chord, UP, x0, x1)


class Map:
    def __init__(self, domain: Domain, source: Located) -> None:
        self.source, self.rows = source, spread(domain, source)

    def cones(self, trapezoid: Trapezoid, points: list[Point]) -> list[Cone]:
        """The cones of the trapezoid that matter over the x-range of the points, and perhaps dominated ones.

        Of the cones of a side that lie left of that range, the last one is the lowest on it; likewise on the right.
        A cone that came through this trapezoid is dominated by the one it came from.
        """
        if trapezoid is self.source.trapezoid:
            x, y = self.source.point
            return [(x, y, x - x)]  # the source's own cone dominates all others
        found = []
        for side in trapezoid.sides:
            row = self.rows[side.chord]
            if len(row) > 1:
                x0, x1 = (min(max(x, side.x0), side.x1) for x, _ in (min(points), max(points)))
                row = row[max(bisect_right(row, x0, key=ABSCISSA) - 1, 0) : bisect_left(row, x1, key=ABSCISSA) + 1]
            for weight, x, _, behind in row:
                if behind != trapezoid.number:
                    x, weight = clamp(x, weight, side)
                    found.append((x, side.y, weight))
        return found

    def distance(self, target: Located) -> Fraction:
        return min(values(cone, [target.point])[0] for cone in self.cones(target.trapezoid, [target.point]))

    def rough(self, piece: Piece) -> Fraction:
        """A cheap upper bound of `far`: any one cone is at least the distance, and is largest at a corner."""
        return min([max(values(cone, piece.corners)) for cone in self.cones(piece.trapezoid, piece.corners)])

    def far(self, piece: Piece) -> Fraction:
        """The largest distance from the source to a point of the piece."""
        cones = self.cones(piece.trapezoid, piece.corners)
        if len(cones) == 1:
            return max(values(cones[0], piece.corners))
        # Now the apexes are on the trapezoid's sides, so vertical cuts are enough to make every cone linear.
        parts, rest = [], piece.corners
        for x in sorted(x for x, _, _ in cones):
            part, rest = cut_at(rest, x)
            parts.append(part)
        return max(highest(part, self.cones(piece.trapezoid, part)) for part in [*parts, rest] if part)

    def low(self, facet: Piece) -> list[Fraction]:
        """The least linear bound of the trapezoid's cones, at each corner of the facet."""
        x0, x1, y0, y1 = box(facet.corners)
        bounds = []
        for cone in self.cones(facet.trapezoid, facet.corners):
            ax, ay, weight = cone
            sigma, tau = (x0 >= ax) - (x1 <= ax), (y0 >= ay) - (y1 <= ay)
            # With sigma other than 0, the bound of a dominated cone is the cone itself, and does no harm.
            if sigma or not self.is_dominated(facet.trapezoid, cone):
                bounds.append([weight + sigma * (x - ax) + tau * (y - ay) for x, y in facet.corners])
        return [min(column) for column in zip(*bounds)]

    def is_dominated(self, trapezoid: Trapezoid, cone: Cone) -> bool:
        apex, weight = [cone[:2]], cone[2]
        return any(other != cone and values(other, apex)[0] <= weight for other in self.cones(trapezoid, apex))


def highest(polygon: Polygon, cones: list[Cone]) -> Fraction:
    """The maximum of the least of the cones, each of which is linear on the polygon."""
    heights = []
    for cone in cones:
        region = polygon
        for other in cones:
            if other is not cone:
                region, _ = divide(region, [a - b for a, b in zip(values(cone, region), values(other, region))])
        heights += values(cone, region)
    return max(heights)


class Maps:
    """The certificate's sources, and the maps that were used last, up to a total number of cones."""

    def __init__(self, domain: Domain, sources: list[Located]) -> None:
        self.domain, self.sources = domain, sources
        self.cache: dict[Point, Map] = {}
        self.size = 0

    def map(self, source: Located) -> Map:
        found = self.cache.pop(source.point, None)
        if found is None:
            while self.size > CACHED_CONES:
                self.size -= sum(map(len, self.cache.pop(next(iter(self.cache))).rows))
            found = Map(self.domain, source)
            self.size += sum(map(len, found.rows))
        self.cache[source.point] = found
        return found
