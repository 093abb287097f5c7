"""Distance maps: the exact geodesic distance from one source, as cones on the chords (Lemma 2)."""

from bisect import bisect_left, bisect_right
from fractions import Fraction
from functools import lru_cache, partial
from heapq import heappop, heappush
from operator import itemgetter

from .convex import Point, Polygon, box, cut_at, divide
from .domain import Domain, Located, Piece
from .sweep import DOWN, UP, Side, Trapezoid

Cone = tuple[Fraction, Fraction, Fraction]  # the apex's x and y, and the weight
# A cone on a chord: its weight, its x, the chord, and the number of the trapezoid that it came through.
Arrival = tuple[Fraction, Fraction, int, int]
Row = list[Arrival]  # the undominated cones of one chord, from left to right
ABSCISSA, WEIGHT = itemgetter(1), itemgetter(2)
CACHED_TRAPEZOIDS = 1_000_000  # in all kept maps together: some 400 MB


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
    (weight, x, _, _), (other_weight, other_x, _, _) = one, other
    return weight + abs(x - other_x) <= other_weight


def insert(row: Row, new: Arrival) -> bool:
    """Add a cone unless it is dominated, and drop those that it dominates. Neighbours decide both."""
    if not row:
        row.append(new)
        return True
    first = last = bisect_left(row, new[1], key=ABSCISSA)
    if (first > 0 and dominates(row[first - 1], new)) or (last < len(row) and dominates(row[last], new)):
        return False
    while first > 0 and dominates(new, row[first - 1]):
        first -= 1
    while last < len(row) and dominates(new, row[last]):
        last += 1
    row[first:last] = [new]
    return True


def cross(cone: Arrival, trapezoid: Trapezoid) -> Arrival:
    weight, x, chord, _ = cone
    bottom, top = trapezoid.sides
    near, far = (bottom, top) if bottom.chord == chord else (top, bottom)
    x, weight = clamp(x, weight + (top.y - bottom.y), near)
    x, weight = clamp(x, weight, far)
    return weight, x, far.chord, trapezoid.number


def over(row: Row, x0: Fraction, x1: Fraction) -> Row:
    """The cones that matter from x0 to x1: of those to the left, the last is the lowest there, and so on the right."""
    return row[max(bisect_right(row, x0, key=ABSCISSA) - 1, 0) : bisect_left(row, x1, key=ABSCISSA) + 1]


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
        """Dijkstra's algorithm on the loops of the chord graph and on the way from the source to them."""
        self.source, self.exits = source, domain.exits
        self.nears: dict[Piece, Fraction] = {}
        rows = self.rows = {chord: Row() for chord in domain.loops}
        heap: list[Arrival] = []
        for side in source.trapezoid.sides:
            rows |= {chord: [] for chord in self.way_out(side.chord)}
            x, weight = clamp(source.point[0], abs(source.point[1] - side.y), side)
            rows[side.chord].append((weight, x, side.chord, source.trapezoid.number))
            heappush(heap, rows[side.chord][0])
        while heap:
            _, _, chord, behind = cone = heappop(heap)
            for trapezoid in to_cross(domain, rows[chord], cone):
                if trapezoid.number != behind:  # back through it, the cone is dominated by the one it came from
                    _, _, ahead, _ = new = cross(cone, trapezoid)
                    if ahead in rows and insert(rows[ahead], new):
                        heappush(heap, new)

    def way_out(self, chord: int) -> list[int]:
        """The chords from this one out of its dead end, as far as they have no row yet."""
        way = []
        while chord not in self.rows:
            way.append(chord)
            chord = self.exits[chord].other(chord)
        return way

    def row(self, chord: int) -> Row:
        """Every other chord is in a dead end without the source. It gets cones only through its exit, when asked."""
        if chord not in self.rows:
            for inner in reversed(self.way_out(chord)):
                trapezoid, row = self.exits[inner], self.rows.setdefault(inner, [])
                near = trapezoid.sides[UP if trapezoid.sides[DOWN].chord == inner else DOWN]
                outer = self.rows[near.chord]
                for cone in outer if len(outer) == 1 else over(outer, near.x0, near.x1):
                    insert(row, cross(cone, trapezoid))
        return self.rows[chord]

    def cones(self, trapezoid: Trapezoid, points: list[Point]) -> list[Cone]:
        """The cones of the trapezoid that matter over the x-range of the points, and perhaps dominated ones."""
        if trapezoid is self.source.trapezoid:
            x, y = self.source.point
            return [(x, y, x - x)]  # the source's own cone dominates all others
        found = []
        for side in trapezoid.sides:
            row = self.row(side.chord)
            if len(row) > 1:
                row = over(row, *(min(max(x, side.x0), side.x1) for x, _ in (min(points), max(points))))
            for weight, x, _, behind in row:
                if behind != trapezoid.number:  # otherwise it is dominated by the cone that it came from
                    x, weight = clamp(x, weight, side)
                    found.append((x, side.y, weight))
        return found

    def distance(self, target: Located) -> Fraction:
        return min(values(cone, [target.point])[0] for cone in self.cones(target.trapezoid, [target.point]))

    def near(self, piece: Piece) -> Fraction:
        """The least weight of a cone. On the piece, the distance is from this to this plus the trapezoid's span."""
        if piece not in self.nears:
            self.nears[piece] = min(map(WEIGHT, self.cones(piece.trapezoid, piece.corners)))
        return self.nears[piece]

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
    """The certificate's sources, and the maps that were used last."""

    def __init__(self, domain: Domain, sources: list[Located]) -> None:
        self.domain, self.sources = domain, sources
        self.map = lru_cache(4 + CACHED_TRAPEZOIDS // len(domain.trapezoids))(partial(Map, domain))
