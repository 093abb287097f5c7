"""Distance maps: the exact geodesic distance from one source, as cones on the chords (Lemma 2)."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from heapq import heappop, heappush
from operator import itemgetter

from .convex import Point, Polygon, box, cut_at, divide
from .domain import Domain, Located, Piece
from .reader import Node
from .sweep import DOWN, UP, Side, Trapezoid

Cone = tuple[Fraction, Fraction, Fraction]  # the apex's x and y, and the weight
Row = list[tuple[Fraction, Fraction]]  # the undominated cones of one chord, as x and weight, from left to right
ABSCISSA, WEIGHT = itemgetter(0), itemgetter(2)
CACHED_CONES = 1_000_000  # about 250 MB


def values(cone: Cone, points: list[Point]) -> list[Fraction]:
    ax, ay, weight = cone
    return [weight + abs(x - ax) + abs(y - ay) for x, y in points]


def dominates(cone: Cone, other: Cone) -> bool:
    return cone[2] + abs(cone[0] - other[0]) + abs(cone[1] - other[1]) <= other[2]


def clamp(x: Fraction, weight: Fraction, side: Side) -> tuple[Fraction, Fraction]:
    """The horizontal part of a clamp."""
    if x < side.x0:
        return side.x0, weight + (side.x0 - x)
    if x > side.x1:
        return side.x1, weight + (x - side.x1)
    return x, weight


def insert(row: Row, x: Fraction, weight: Fraction) -> bool:
    """Add a cone unless it is dominated, and drop those that it dominates. Neighbours decide both."""
    first = last = bisect_left(row, x, key=ABSCISSA)
    if first > 0 and row[first - 1][1] + (x - row[first - 1][0]) <= weight:
        return False
    if last < len(row) and row[last][1] + (row[last][0] - x) <= weight:
        return False
    while first > 0 and weight + (x - row[first - 1][0]) <= row[first - 1][1]:
        first -= 1
    while last < len(row) and weight + (row[last][0] - x) <= row[last][1]:
        last += 1
    row[first:last] = [(x, weight)]
    return True


def spread(domain: Domain, source: Located) -> list[Row]:
    """The cones of every chord, by Dijkstra's algorithm."""
    rows: list[Row] = [[] for _ in domain.chords]
    heap: list[tuple[Fraction, Fraction, int, int]] = []
    for side in source.trapezoid.sides:
        x, weight = clamp(source.point[0], abs(source.point[1] - side.y), side)
        insert(rows[side.chord], x, weight)
        heappush(heap, (weight, x, side.chord, source.trapezoid.number))
    while heap:
        weight, x, chord, behind = heappop(heap)
        for trapezoid in to_cross(domain, chord, rows[chord], x, weight):
            if trapezoid.number != behind:  # back through it, the cone would be dominated by the one it came from
                bottom, top = trapezoid.sides
                near, far = (bottom, top) if bottom.chord == chord else (top, bottom)
                new_x, new_weight = clamp(x, weight + (top.y - bottom.y), near)
                new_x, new_weight = clamp(new_x, new_weight, far)
                if insert(rows[far.chord], new_x, new_weight):
                    heappush(heap, (new_weight, new_x, far.chord, trapezoid.number))
    return rows


def to_cross(domain: Domain, chord: int, row: Row, x: Fraction, weight: Fraction) -> list[Trapezoid]:
    """The trapezoids that a cone must cross: none if it was dropped, and none beyond the apex of a neighbour."""
    below, above = domain.chords[chord]
    if row == [(x, weight)]:
        return below + above
    at = bisect_left(row, x, key=ABSCISSA)
    if row[at : at + 1] != [(x, weight)]:
        return []
    x0 = row[at - 1][0] if at > 0 else domain.x0
    x1 = row[at + 1][0] if at + 1 < len(row) else domain.x1
    return domain.beside(chord, DOWN, x0, x1) + domain.beside(chord, UP, x0, x1)


class Map:
    def __init__(self, domain: Domain, source: Located, zero: Fraction) -> None:
        self.home = source.trapezoid
        self.origin = (*source.point, zero)
        self.rows = spread(domain, source)
        self.size = sum(map(len, self.rows))

    def cones(self, trapezoid: Trapezoid, points: list[Point]) -> list[Cone]:
        """The cones of the trapezoid that matter over the x-range of the points, and perhaps dominated ones.

        Of the cones of a side that lie left of that range, the last one is the lowest on it; likewise on the right.
        """
        if trapezoid is self.home:
            return [self.origin]  # it dominates all others
        found = []
        for side in trapezoid.sides:
            row = self.rows[side.chord]
            if len(row) > 1:
                x0, x1 = (min(max(x, side.x0), side.x1) for x, _ in (min(points), max(points)))
                row = row[max(bisect_right(row, x0, key=ABSCISSA) - 1, 0) : bisect_left(row, x1, key=ABSCISSA) + 1]
            for x, weight in row:
                x, weight = clamp(x, weight, side)
                found.append((x, side.y, weight))
        return found

    def distance(self, target: Located) -> Fraction:
        return min(values(cone, [target.point])[0] for cone in self.cones(target.trapezoid, [target.point]))

    def rough(self, piece: Piece) -> Fraction:
        """A cheap upper bound of `far`: any one cone is at least the distance, and is largest at a corner."""
        return max(values(min(self.cones(piece.trapezoid, piece.corners), key=WEIGHT), piece.corners))

    def far(self, piece: Piece) -> Fraction:
        """The largest distance from the source to a point of the piece."""
        cones = self.cones(piece.trapezoid, piece.corners)
        lightest = min(cones, key=WEIGHT)
        if all(dominates(lightest, cone) for cone in cones):
            return max(values(lightest, piece.corners))
        # Now the apexes are on the trapezoid's sides, so vertical cuts are enough to make every cone linear.
        parts, rest = [], piece.corners
        for x in sorted({x for x, _, _ in cones}):
            part, rest = cut_at(rest, x)
            parts.append(part)
        return max(highest(part, self.cones(piece.trapezoid, part)) for part in [*parts, rest] if part)

    def low(self, facet: Piece) -> list[Fraction]:
        """The least linear bound of the trapezoid's cones, at each corner of the facet."""
        x0, x1, y0, y1 = box(facet.corners)
        bounds = []
        for cone in self.cones(facet.trapezoid, facet.corners):
            ax, ay, _ = cone
            x_counts, y_counts = not x0 < ax < x1, not y0 < ay < y1
            # Where x counts, the bound of a dominated cone is the cone itself, and does no harm.
            if x_counts or not any(c != cone and dominates(c, cone) for c in self.cones(facet.trapezoid, [(ax, ay)])):
                bounds.append(values(cone, [(x if x_counts else ax, y if y_counts else ay) for x, y in facet.corners]))
        return [min(column) for column in zip(*bounds)]


def highest(polygon: Polygon, cones: list[Cone]) -> Fraction:
    """The maximum of the least of the cones, each of which is linear on the polygon."""
    heights = []
    for cone in cones:
        region = polygon
        for other in cones:
            region, _ = divide(region, [a - b for a, b in zip(values(cone, region), values(other, region))])
        heights += values(cone, region)
    return max(heights)


class Maps:
    """The certificate's sources, and the maps that were used last, up to a total number of cones."""

    def __init__(self, domain: Domain, sources: Node) -> None:
        self.domain, self.zero = domain, sources.number(0, 1)
        self.sources = [domain.locate(item) for item in sources.items()]
        self.cache: dict[Point, Map] = {}
        self.size = 0

    def source(self, node: Node) -> Located:
        return self.sources[node.index(len(self.sources))]

    def map(self, source: Located) -> Map:
        found = self.cache.pop(source.point, None)
        if found is None:
            while self.size > CACHED_CONES:
                self.size -= self.cache.pop(next(iter(self.cache))).size
            found = Map(self.domain, source, self.zero)
            self.size += found.size
        self.cache[source.point] = found
        return found
