"""Distance maps: the exact geodesic distance from one source, as cones in each trapezoid (Lemma 2)."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from operator import add, itemgetter, sub

from .convex import Function, Point, Shape, box, cut_at, divide, less
from .domain import Domain, Located, Piece
from .rows import Arrival, Row, clamp, corridor_rows, cross, insert, over, spread, way_out
from .sweep import Side, Trapezoid

Cone = tuple[Fraction, Fraction, Fraction]  # the apex's x and y, and the weight
Bound = tuple[int, int, Fraction]  # a linear bound: sigma, tau, and its value at the origin
# For each sign s, the function a + s * b. A product of rationals would cost more than the sum.
PLUS_TIMES: dict[int, Callable[[Fraction, Fraction], Fraction]] = {1: add, -1: sub, 0: lambda a, _: a}
WEIGHT = itemgetter(2)
CACHED_TRAPEZOIDS = 1_000_000  # in all kept maps together: some 400 MB
FEWEST_CACHED_MAPS = 4  # on any domain, since a `mixture` needs the maps of its few routes in turn


def values(cone: Cone, points: list[Point]) -> list[Fraction]:
    ax, ay, weight = cone
    return [weight + abs(x - ax) + abs(y - ay) for x, y in points]


def range_on(side: Side, points: list[Point] | None) -> tuple[Fraction, Fraction]:
    """The x-range of the points, moved into the side. Without points, that of the side."""
    if points is None:
        return side.x0, side.x1
    (x0, _), (x1, _) = min(points), max(points)
    return min(max(x0, side.x0), side.x1), min(max(x1, side.x0), side.x1)


class Map:
    """The cones that spread from some starts. `distance_map` makes the map from a source; `lap` has its own."""

    def __init__(
        self, domain: Domain, starts: list[Arrival], *, source: Located | None = None, barred: Trapezoid | None = None
    ) -> None:
        self.domain, self.source = domain, source
        self.nears: dict[Trapezoid, Fraction] = {}
        self.fars: dict[Piece, Fraction] = {}  # a cover often comes back to a pivot
        (self.rows,) = spread(domain, starts, barred=barred)

    def fill(self, chord: int) -> Row:
        """A chord without a row is in a corridor or a dead end without a start. Its cones all come from outside."""
        rows = self.rows
        way, reached = way_out(self.domain, rows, chord)
        if reached not in rows:
            rows |= corridor_rows(self.domain.network.corridors[reached], rows)
        for inner in reversed(way):
            trapezoid = self.domain.exits[inner]
            entrance = trapezoid.top if inner == trapezoid.bottom.chord else trapezoid.bottom
            outer = rows[entrance.chord]
            if len(outer) == 1:
                row = [cross(outer[0], trapezoid)]
            else:
                row = []
                for cone in over(outer, entrance.x0, entrance.x1):
                    insert(row, cross(cone, trapezoid))
            rows[inner] = row  # only now that it is whole: the map may outlive an interruption
        return rows[chord]

    def cones(self, trapezoid: Trapezoid, points: list[Point] | None = None) -> list[Cone]:
        """The cones of the trapezoid, and perhaps dominated ones. With points, those that matter over their x-range."""
        if self.source and trapezoid is self.source.trapezoid:
            x, y = self.source.point
            return [(x, y, 0 * x)]  # the source's own cone dominates all others; its weight has the type of x
        found = []
        for side in trapezoid.bottom, trapezoid.top:
            row = self.rows.get(side.chord) or self.fill(side.chord)
            if len(row) > 1:
                row = over(row, *range_on(side, points))
            for weight, x, _, _, behind in row:
                if behind != trapezoid.number:  # otherwise it is dominated by the cone that it came from
                    x, weight = clamp(x, weight, side.x0, side.x1)
                    found.append((x, side.y, weight))
        return found

    def distance(self, target: Located) -> Fraction:
        return min(values(cone, [target.point])[0] for cone in self.cones(target.trapezoid, [target.point]))

    def near(self, trapezoid: Trapezoid) -> Fraction:
        """The least weight of a cone. On the trapezoid, the distance is from this to this plus the span."""
        weight = self.nears.get(trapezoid)
        if weight is None:
            weight = self.nears[trapezoid] = min(map(WEIGHT, self.cones(trapezoid)))
        return weight

    def far(self, piece: Piece) -> Fraction:
        """The largest distance from the source to a point of the piece, less the piece's function if it has one."""
        height = self.fars.get(piece)
        if height is None:
            height = self.fars[piece] = self.maximum(piece)
        return height

    def maximum(self, piece: Piece) -> Fraction:
        rest, function = piece.corners, piece.function
        cones = self.cones(piece.trapezoid, rest)
        tables = [less(values(cone, rest), function, rest) for cone in cones]
        # Each cone is nowhere below the distance, and is largest at a corner. Mostly one is the distance there.
        ceiling = min(map(max, tables))
        if len(cones) == 1 or ceiling in map(min, zip(*tables)):
            return ceiling
        # Now the apexes are on the trapezoid's sides, so vertical cuts are enough to make every cone linear.
        slices = []
        for x in sorted(x for x, _, _ in cones):
            left, rest = cut_at(rest, x)
            slices.append(left)
        return max(highest(shape, self.cones(piece.trapezoid, shape), function) for shape in [*slices, rest] if shape)

    def bounds(self, facet: Piece) -> list[Bound]:
        """The linear bounds of the trapezoid's cones on the facet, but for some that are nowhere the least."""
        corners = facet.corners
        x0, x1, y0, y1 = box(corners)
        found = []
        for cone in self.cones(facet.trapezoid, corners):
            ax, ay, weight = cone
            sigma, tau = direction(ax, x0, x1), direction(ay, y0, y1)
            # With sigma other than 0, the bound of a dominated cone is the cone itself, and does no harm.
            if sigma != 0 or not self.is_dominated(facet.trapezoid, cone):
                found.append((sigma, tau, PLUS_TIMES[-sigma](PLUS_TIMES[-tau](weight, ay), ax)))
        return found

    def low(self, facet: Piece) -> list[Fraction]:
        """The least linear bound of the trapezoid's cones, at each corner of the facet."""
        corners, rows = facet.corners, []
        for sigma, tau, constant in self.bounds(facet):
            with_x, with_y = PLUS_TIMES[sigma], PLUS_TIMES[tau]
            rows.append([with_x(with_y(constant, y), x) for x, y in corners])
        return rows[0] if len(rows) == 1 else [min(column) for column in zip(*rows)]

    def is_dominated(self, trapezoid: Trapezoid, cone: Cone) -> bool:
        x, y, weight = cone
        return any(other != cone and values(other, [(x, y)])[0] <= weight for other in self.cones(trapezoid, [(x, y)]))


def direction(start: Fraction, least: Fraction, largest: Fraction) -> int:
    """From the start to the range from least to largest: 1 if all of it is ahead, -1 if behind, and otherwise 0."""
    if start <= least:
        return 1
    if start >= largest:
        return -1
    return 0


def highest(shape: Shape, cones: list[Cone], function: Function | None) -> Fraction:
    """The maximum of the least of the cones, less the function. Each cone is linear on the shape."""
    heights = []
    for cone in cones:
        region = shape  # cut down to where this cone is the least
        for other in cones:
            if other is not cone:
                region, _ = divide(region, list(map(sub, values(cone, region), values(other, region))))
        heights += less(values(cone, region), function, region)
    return max(heights)


def distance_map(domain: Domain, source: Located) -> Map:
    source_x, source_y = source.point
    starts: list[Arrival] = []
    for side in source.trapezoid.sides:
        x, weight = clamp(source_x, abs(source_y - side.y), side.x0, side.x1)
        starts.append((weight, x, side.chord, 0, source.trapezoid.number))
    return Map(domain, starts, source=source)


def cached_maps(domain: Domain) -> Callable[[Located], Map]:
    """The function from a source to its map, which keeps the maps that were used last."""
    return lru_cache(FEWEST_CACHED_MAPS + CACHED_TRAPEZOIDS // len(domain.trapezoids))(partial(distance_map, domain))
