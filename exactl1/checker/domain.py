"""A valid domain, and what the rules ask about it: where a point is, what lies beside a chord, which rings touch."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from operator import attrgetter

from .convex import Function, Point, Shape, function_at
from .corridors import Network
from .progress import SILENT, Progress
from .refusal import Rejected, at, show
from .sweep import UP, Chord, Sweep, Trapezoid, edges

BOTTOM_Y = attrgetter("bottom.y")
BOTTOM_X0, BOTTOM_X1 = attrgetter("bottom.x0"), attrgetter("bottom.x1")
TOP_X0, TOP_X1 = attrgetter("top.x0"), attrgetter("top.x1")


@dataclass(slots=True, eq=False)
class Piece:
    """A convex shape, and a trapezoid that holds it."""

    trapezoid: Trapezoid
    shape: Shape | None = None  # None for the whole trapezoid, whose corners are seldom needed
    part: int | None = None  # under `centers` and `tiling`, the part that it was cut from
    function: Function | None = None  # under `tiling`, that of the part
    least: Fraction | None = field(default=None, init=False)  # of the function on the piece, once it is needed

    @property
    def corners(self) -> Shape:
        return self.trapezoid.corners() if self.shape is None else self.shape

    def reduced_to(self, shape: Shape) -> "Piece":
        return Piece(self.trapezoid, shape, self.part, self.function)

    def extreme(self, choose: Callable[[list[Fraction]], Fraction], function: Function) -> Fraction:
        """The `min` or the `max` of the function on the piece. A constant needs no corners."""
        a, b, c = function
        return choose(function_at(function, self.corners)) if a or b else c

    def less_least(self, value: Fraction) -> Fraction:
        """The value, less the least value of the piece's function if it has one."""
        if self.least is None and self.function:
            self.least = self.extreme(min, self.function)
        return value if self.least is None else value - self.least


@dataclass(slots=True, frozen=True)
class Located:
    """A point of the domain, and a trapezoid that holds it."""

    trapezoid: Trapezoid = field(compare=False)
    point: Point


def oriented(points: list[Point], is_outer: bool) -> list[Point]:
    """The ring without repeats, and with the domain on its left."""
    ring = [point for before, point in zip(points[-1:] + points, points) if point != before]
    if len(ring) < 3:
        raise Rejected("domain", "the ring has fewer than three points")
    twice_the_area = sum(px * qy - qx * py for (px, py), (qx, qy) in edges(ring))
    if twice_the_area == 0:
        raise Rejected("domain", "the ring has the signed area 0")
    is_counter_clockwise = twice_the_area > 0
    return ring if is_counter_clockwise == is_outer else ring[::-1]


def dead_ends(chords: list[Chord]) -> dict[int, Trapezoid]:
    """Peel the leaves off the chord graph, until loops or one chord are left.

    The result has each chord that was peeled off, with its exit: the one trapezoid that it still had then.
    """
    degrees = [len(chord.below) + len(chord.above) for chord in chords]
    leaves = [number for number, degree in enumerate(degrees) if degree == 1]
    exits: dict[int, Trapezoid] = {}
    for leaf in leaves:  # the list grows as the peeling goes on
        for trapezoid in chords[leaf].below + chords[leaf].above:
            outer = trapezoid.opposite(leaf)
            if outer not in exits:
                exits[leaf] = trapezoid
                degrees[outer] -= 1
                if degrees[outer] == 1:
                    leaves.append(outer)
    return exits


class Domain:
    def __init__(self, outer: list[Point], holes: list[list[Point]], progress: Progress = SILENT) -> None:
        self.outer = at("outer", oriented, outer, True)
        self.holes = [at(f"holes[{number}]", oriented, hole, False) for number, hole in enumerate(holes)]
        self.rings = [self.outer, *self.holes]
        sweep = Sweep(self.rings, progress)
        self.chords, self.trapezoids = sweep.chords, sweep.trapezoids
        self.pieces = [Piece(trapezoid) for trapezoid in self.trapezoids]
        self.exits = dead_ends(self.chords)
        self.network = Network(self.chords, self.exits)

    def locate(self, point: Point) -> Located:
        """The rule `source`. A scan downwards from the point's height will do: it costs less than a map."""
        _, y = point
        for number in reversed(range(bisect_right(self.trapezoids, y, key=BOTTOM_Y))):
            trapezoid = self.trapezoids[number]
            if trapezoid.holds(point):
                return Located(trapezoid, point)
        raise Rejected("source", f"the point {show(point)} is not in the domain")

    def beside(self, chord: int, way: int, x0: Fraction | None, x1: Fraction | None) -> list[Trapezoid]:
        """The trapezoids below or above the chord whose side on it has an abscissa from x0 to x1. None is no bound."""
        if way == UP:
            trapezoids, left_end, right_end = self.chords[chord].above, BOTTOM_X0, BOTTOM_X1
        else:
            trapezoids, left_end, right_end = self.chords[chord].below, TOP_X0, TOP_X1
        first = None if x0 is None else bisect_left(trapezoids, x0, key=right_end)
        last = None if x1 is None else bisect_right(trapezoids, x1, key=left_end)
        return trapezoids[first:last]

    def is_isolated(self, number: int) -> bool:
        """Whether this ring meets neither another nor itself.

        Edges of a valid domain meet only where one has a vertex, so list the rings that pass each vertex.
        """
        passes: dict[Point, list[int]] = defaultdict(list)  # keyed by (y, x), so as to sort by height
        for index, ring in enumerate(self.rings):
            for x, y in ring:
                passes[y, x].append(index)
        vertices = sorted(passes)
        for index, ring in enumerate(self.rings):
            for (px, py), (qx, qy) in edges(ring):
                if py == qy:
                    first, last = bisect_right(vertices, (py, min(px, qx))), bisect_left(vertices, (py, max(px, qx)))
                    for vertex in vertices[first:last]:
                        passes[vertex].append(index)
        for trapezoid in self.trapezoids:  # a vertex inside a wall ends the trapezoid of that wall
            top = trapezoid.top
            for wall, x in (trapezoid.left, top.x0), (trapezoid.right, top.x1):
                if wall.top_y > top.y:
                    passes[top.y, x].append(wall.ring)
        return all(len(rings) == 1 for rings in passes.values() if number in rings)
