"""The ways in which the shrinker tries to simplify a problem, each from bold to timid. Results need not be valid."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import lcm
from typing import NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1.exact.convex import ZERO, x_range, y_range
from exactl1.exact.point import XY, l1
from exactl1.oracle.problem import Query

T = TypeVar("T")
Change = Callable[[mpq], mpq]

_TWO = mpq(2)
_FEW = 48
"""Up to this length, every run of items is a candidate for removal."""


class Sketch(NamedTuple):
    """A problem that may be invalid. The outer ring comes first."""

    rings: tuple[tuple[XY, ...], ...]
    queries: tuple[Query, ...]

    def points(self) -> list[XY]:
        return [p for group in (*self.rings, *self.queries) for p in group]

    def values(self, axis: int) -> list[mpq]:
        return sorted({p[axis] for p in self.points()})

    def moved(self, move: Callable[[XY], XY]) -> "Sketch":
        rings = tuple(tuple(map(move, ring)) for ring in self.rings)
        return Sketch(rings, tuple((move(p), move(q)) for p, q in self.queries))

    def changed(self, change_x: Change, change_y: Change) -> "Sketch":
        return self.moved(lambda p: (change_x(p[0]), change_y(p[1])))

    def shifted(self, dx: mpq, dy: mpq) -> "Sketch":
        return self.moved(lambda p: (p[0] + dx, p[1] + dy))

    def with_ring(self, number: int, ring: tuple[XY, ...]) -> "Sketch":
        return self._replace(rings=(*self.rings[:number], ring, *self.rings[number + 1 :]))


Move = Callable[[Sketch], Iterator[Sketch]]


def fewer_queries(sketch: Sketch) -> Iterator[Sketch]:
    return (sketch._replace(queries=rest) for rest in _shortened(sketch.queries, 0))


def a_triangle(sketch: Sketch) -> Iterator[Sketch]:
    """Some programs fail on everything, and each further step might cost a timeout."""
    corners = (ZERO, ZERO), (mpq(1), ZERO), (ZERO, mpq(1))
    yield Sketch((corners,), ((corners[1], corners[2]),) if sketch.queries else ())


def fewer_holes(sketch: Sketch) -> Iterator[Sketch]:
    return (sketch._replace(rings=(sketch.rings[0], *rest)) for rest in _shortened(sketch.rings[1:], 0))


def fewer_vertices(sketch: Sketch) -> Iterator[Sketch]:
    outer = list(sketch.rings[0])
    (left, right), (bottom, top) = x_range(outer), y_range(outer)
    yield sketch.with_ring(0, ((left, bottom), (right, bottom), (right, top), (left, top)))
    for number, ring in enumerate(sketch.rings):
        yield from (sketch.with_ring(number, rest) for rest in _shortened(ring, 3))


def narrower_passages(sketch: Sketch) -> Iterator[Sketch]:
    """In a loop or a winding passage, a vertex can go only with the one across from it."""
    vertices = [p for ring in sketch.rings for p in ring]
    if len(vertices) > _FEW:
        return
    for p in vertices:
        nearest_first = sorted(set(vertices) - {p}, key=lambda q: (l1(p, q), q))
        for q in nearest_first[:3]:
            yield sketch._replace(rings=tuple(tuple(v for v in ring if v not in (p, q)) for ring in sketch.rings))


def nearer_the_origin(sketch: Sketch) -> Iterator[Sketch]:
    left, bottom = sketch.values(0)[0], sketch.values(1)[0]
    for x, y in [(left, bottom), (left, ZERO), (ZERO, bottom), *sketch.points()[:_FEW]]:
        yield sketch.shifted(-x, -y)
    for x, y in zip(_simpler(left), _simpler(bottom)):
        yield sketch.shifted(x - left, y - bottom)


def coarser(sketch: Sketch) -> Iterator[Sketch]:
    """Coordinates by their rank; then rounded to ever finer grids, with the grid's step as the unit and without."""
    xs, ys = sketch.values(0), sketch.values(1)
    yield sketch.changed(_ranking(xs), _ranking(ys))
    top = _exponent(max(xs[-1] - xs[0], ys[-1] - ys[0]))
    for bits in (*range(1, 10), 12, 16, 24, 32, 40, 53):
        step = _TWO ** (top - bits)
        in_steps = sketch.changed(partial(_steps_in, step=step), partial(_steps_in, step=step))
        yield in_steps
        yield in_steps.changed(_times(step), _times(step))
    yield sketch.changed(_ranking(xs), _unchanged)
    yield sketch.changed(_unchanged, _ranking(ys))


def whole_numbers(sketch: Sketch) -> Iterator[Sketch]:
    """Unlike rounding, this keeps a vertex on the edge that it touches."""
    factor = mpq(lcm(*(int(value.denominator) for p in sketch.points() for value in p)))
    yield sketch.changed(_times(factor), _times(factor))


def rescaled(sketch: Sketch) -> Iterator[Sketch]:
    for power in (64, 32, 16, 8, 4, 2, 1):
        for factor in (_TWO**-power, _TWO**power):
            yield sketch.changed(_times(factor), _times(factor))
            yield sketch.changed(_times(factor), _unchanged)
            yield sketch.changed(_unchanged, _times(factor))


def simpler_values(sketch: Sketch) -> Iterator[Sketch]:
    """One value changes wherever it stands on its axis, so points that are level stay so."""
    for axis in (0, 1):
        for old in reversed(sketch.values(axis)):
            holders = {p for p in sketch.points() if p[axis] == old}
            yield from (_set(sketch, holders, axis, new) for new in _simpler(old))


def simpler_points(sketch: Sketch) -> Iterator[Sketch]:
    for p in dict.fromkeys(sketch.points()):
        yield from (_set(sketch, {p}, axis, new) for axis in (0, 1) for new in _simpler(p[axis]))


MOVES: tuple[Move, ...] = (
    fewer_queries,
    a_triangle,
    fewer_holes,
    fewer_vertices,
    narrower_passages,
    nearer_the_origin,
    coarser,
    whole_numbers,
    rescaled,
    simpler_values,
    simpler_points,
)


def _shortened(items: Sequence[T], fewest: int) -> Iterator[tuple[T, ...]]:
    """The items, taken as a cycle, without one run of them; long runs first. At least `fewest` stay."""
    count = len(items)
    length = count - fewest
    while length > 0:
        # Only in a ring does it matter which items are neighbours. Other runs need not start everywhere.
        starts_everywhere = count <= _FEW and fewest > 0
        for start in range(0, count, 1 if starts_everywhere else max(1, length // 2)):
            end = start + length
            wrapped = max(0, end - count)
            yield (*items[wrapped:start], *items[end:])
        length = length - 1 if length <= 4 else length * 2 // 3


def _set(sketch: Sketch, points: set[XY], axis: int, value: mpq) -> Sketch:
    """The sketch with one coordinate of these points set to the value."""

    def move(p: XY) -> XY:
        if p not in points:
            return p
        return (value, p[1]) if axis == 0 else (p[0], value)

    return sketch.moved(move)


def _simpler(value: mpq) -> list[mpq]:
    """Zero, a much lower power of two, the value with fewer binary digits, its half, and the next integer inwards."""
    top, sign = _exponent(value), mpq(1 if value > 0 else -1)
    steps = [_TWO ** (top - bits) for bits in (1, 2, 3, 4, 8, 16, 32)]
    powers = [sign * _TWO**power for power in (top // 2, top * 3 // 4, top - 2, top)]
    return [ZERO, *powers, *(_steps_in(value, step) * step for step in steps), value / 2, value - sign]


def _exponent(value: mpq) -> int:
    """An e with |value| < 2 ** e; for a binary fraction other than 0, the least."""
    return int(value.numerator).bit_length() - int(value.denominator).bit_length() + 1


def _unchanged(value: mpq) -> mpq:
    return value


def _times(factor: mpq) -> Change:
    return lambda value: factor * value


def _ranking(values: list[mpq]) -> Change:
    ranks = {value: mpq(rank) for rank, value in enumerate(values)}
    return lambda value: ranks[value]


def _steps_in(value: mpq, step: mpq) -> mpq:
    """`value / step`, rounded to an integer."""
    return mpq((2 * value + step) // (2 * step))
