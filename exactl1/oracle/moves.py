"""The ways in which the shrinker tries to simplify a problem, each from bold to timid. Results need not be valid."""

from collections.abc import Callable, Iterator, Sequence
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

    def with_ring(self, number: int, ring: tuple[XY, ...]) -> "Sketch":
        return self._replace(rings=(*self.rings[:number], ring, *self.rings[number + 1 :]))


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
    for p in vertices if len(vertices) <= _FEW else ():
        for q in sorted(set(vertices) - {p}, key=lambda q: (l1(p, q), q))[:3]:
            yield sketch._replace(rings=tuple(tuple(v for v in ring if v not in (p, q)) for ring in sketch.rings))


def nearer_the_origin(sketch: Sketch) -> Iterator[Sketch]:
    left, bottom = sketch.values(0)[0], sketch.values(1)[0]
    for x, y in [(left, bottom), (left, ZERO), (ZERO, bottom), *sketch.points()[:_FEW]]:
        yield sketch.changed(_affine(1, -x), _affine(1, -y))
    for x, y in zip(_simpler(left), _simpler(bottom)):
        yield sketch.changed(_affine(1, x - left), _affine(1, y - bottom))


def coarser(sketch: Sketch) -> Iterator[Sketch]:
    """Coordinates by their rank; then rounded to ever finer grids, with the grid's step as the unit and without."""
    xs, ys = sketch.values(0), sketch.values(1)
    rank_x, rank_y = ({value: mpq(k) for k, value in enumerate(values)}.__getitem__ for values in (xs, ys))
    yield sketch.changed(rank_x, rank_y)
    top = _exponent(max(xs[-1] - xs[0], ys[-1] - ys[0]))
    for bits in (*range(1, 10), 12, 16, 24, 32, 40, 53):
        step = _TWO ** (top - bits)
        for unit in (mpq(1), step):
            yield sketch.changed(_rounding(step, unit), _rounding(step, unit))
    yield sketch.changed(rank_x, _affine(1, ZERO))
    yield sketch.changed(_affine(1, ZERO), rank_y)


def rescaled(sketch: Sketch) -> Iterator[Sketch]:
    for power in (64, 32, 16, 8, 4, 2, 1):
        for factor in (_TWO**-power, _TWO**power):
            for x, y in ((factor, factor), (factor, mpq(1)), (mpq(1), factor)):
                yield sketch.changed(_affine(x, ZERO), _affine(y, ZERO))


def simpler_values(sketch: Sketch) -> Iterator[Sketch]:
    """One value changes wherever it stands on its axis, so points that are level stay so."""
    for axis in (0, 1):
        for old in reversed(sketch.values(axis)):
            holders = {p for p in sketch.points() if p[axis] == old}
            yield from (_set(sketch, holders, axis, new) for new in _simpler(old))


def simpler_points(sketch: Sketch) -> Iterator[Sketch]:
    for p in dict.fromkeys(sketch.points()):
        yield from (_set(sketch, {p}, axis, new) for axis in (0, 1) for new in _simpler(p[axis]))


MOVES = (
    fewer_queries,
    a_triangle,
    fewer_holes,
    fewer_vertices,
    narrower_passages,
    nearer_the_origin,
    coarser,
    rescaled,
    simpler_values,
    simpler_points,
)


def _shortened(items: Sequence[T], least: int) -> Iterator[tuple[T, ...]]:
    """The items, taken as a cycle, without one run of them; long runs first."""
    count = len(items)
    length = count - least
    while length > 0:
        for start in range(0, count, 1 if count <= _FEW and (least or length == 1) else max(1, length // 2)):
            yield (*items[max(0, start + length - count) : start], *items[start + length :])
        length = length - 1 if length <= 4 else length * 2 // 3


def _set(sketch: Sketch, points: set[XY], axis: int, value: mpq) -> Sketch:
    return sketch.moved(lambda p: p if p not in points else (p[0], value) if axis else (value, p[1]))


def _simpler(value: mpq) -> list[mpq]:
    """Zero, a much lower power of two, the value with fewer binary digits, its half, and the next integer inwards."""
    top, sign = _exponent(value), mpq(1 if value > 0 else -1)
    steps = [_TWO ** (top - bits) for bits in (1, 2, 3, 4, 8, 16, 32)]
    powers = [sign * _TWO**power for power in (top // 2, top * 3 // 4, top - 2, top)]
    return [ZERO, *powers, *(_rounding(step, step)(value) for step in steps), value / 2, value - sign]


def _exponent(value: mpq) -> int:
    """For a binary fraction other than 0, the least e with |value| < 2 ** e."""
    return int(value.numerator).bit_length() - int(value.denominator).bit_length() + 1


def _affine(factor: mpq | int, shift: mpq) -> Change:
    return lambda value: factor * value + shift


def _rounding(step: mpq, unit: mpq) -> Change:
    return lambda value: (2 * value + step) // (2 * step) * unit
