"""Families whose coordinates use all bits of a double, as those of real data do.

Each starts from a degenerate drawing, moves it by numbers that no double holds, and rounds it. Points that were in line
are then almost in line, and a difference of two coordinates is often no double.
"""

from collections.abc import Callable

from exactl1.domain.domain import Domain, decomposition, oriented_rings
from exactl1.oracle.families.distorted import collinear
from exactl1.oracle.families.drawing import Drawing, GridPoint, edges, polar
from exactl1.oracle.families.grids import blocks
from exactl1.oracle.families.rooms import CONTACTS, GRAZES
from exactl1.oracle.families.rounding import last_place, rounded, side
from exactl1.oracle.families.row import ARM, row_of_size
from exactl1.oracle.families.scattered import touching
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.families.variation import mirrored, reordered

_BITS = 80
"""How much finer than the drawing's is the grid of the exact image."""
_FULL_TURN = 360 * 10**6
_MOST_TILT = 8 * 10**6
"""Eight degrees. A row that is turned further has staircases for detours, and those cost nothing in L1."""
_THOUSANDTHS = (100, 300, 10, 700, 1, 1100)
_MAP_ORIGIN = (500_000_000, 4_649_776_000)
"""A place in UTM coordinates, in thousandths."""


def turned(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    is_mostly_holes = holes > 0 and 5 * (holes + 1) >= vertices
    [draw] = rng.in_turn((touching, blocks), 1) if is_mostly_holes else [collinear]
    return _turned_by(rng, _centered(draw(rng, vertices, holes)), rng.between(1, _FULL_TURN))


def tilted(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """In every second domain only the cosine and the sine are rounded, so that what was in line still is."""
    row, angle = _degenerate_row(rng, vertices, holes), rng.between(1, _MOST_TILT)
    [stays_in_line] = rng.in_turn((False, True), 1)
    return _turned_by(rng, row, angle, row.spare_bits() if stays_in_line else _BITS)


def decimals(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """The nearest doubles to numbers with up to three decimals. A shear makes the lines of the drawing slanted."""
    step = rng.choose(_THOUSANDTHS)
    [(x0, y0)] = rng.in_turn(((0, 0), _MAP_ORIGIN, (0, 0)), 1)
    dx, dy = x0 + rng.between(-5, 5) * step, y0 + rng.between(-5, 5) * step

    def image(x: int, y: int) -> GridPoint:
        return ((10 * x + y) * step + dx << _BITS) // 1000, ((10 * y + x) * step + dy << _BITS) // 1000

    return _rounded_image(rng, _degenerate_row(rng, vertices, holes), image)


def _degenerate_row(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    rooms = [*CONTACTS.values(), *GRAZES.values()] if holes else GRAZES.values()
    return _centered(row_of_size(rng, rooms, [ARM], vertices, holes))


def _centered(drawing: Drawing) -> Drawing:
    """The drawing round the origin, where its coordinates differ most in magnitude, so that differences round."""
    dx, dy = ((min(values) + max(values)) // 2 for values in zip(*drawing.rings[0]))
    return drawing.moved(lambda x, y: (x - dx, y - dy))


def _turned_by(rng: SeededRandom, drawing: Drawing, angle: int, bits: int = _BITS) -> Drawing:
    """The drawing, turned with a cosine and a sine that have this many binary places."""
    cos, sin = (value << _BITS - bits for value in polar(1 << bits, angle, _FULL_TURN))
    return _rounded_image(rng, drawing, lambda x, y: (cos * x - sin * y, sin * x + cos * y))


def _rounded_image(rng: SeededRandom, drawing: Drawing, image: Callable[[int, int], GridPoint]) -> Drawing:
    """Apply a map that keeps the orientation, and round to doubles.

    A vertex that touched an edge may then cross it. It is moved back by a few units in the last place.
    """
    places = {p: (rounded(x), rounded(y)) for ring in drawing.rings for p in ring for x, y in [image(*p)]}
    for vertex, start, end in _vertices_on_edges(drawing):
        places[vertex] = _moved_to_the_left(places[vertex], places[start], places[end])
    inexact = drawing.moved(lambda x, y: places[x, y])._replace(exponent=drawing.exponent - _BITS)
    return mirrored(rng, reordered(rng, inexact))


def _vertices_on_edges(drawing: Drawing) -> list[tuple[GridPoint, GridPoint, GridPoint]]:
    """Each vertex that lies inside an edge, with the edge's start and end. The domain is to the left of the edge."""
    domain = Domain(drawing.rings[0], drawing.rings[1:])
    rings = [[(int(x), int(y)) for x, y in ring] for ring in oriented_rings(domain)]
    return [
        (vertex, start, end)
        for (x, y), numbers in sorted(decomposition(domain).touches.items())
        for vertex in [(int(x), int(y))]
        for number in sorted(numbers)
        for start, end in edges(rings[number])
        if min(start, end) < vertex < max(start, end) and side((start, end, vertex)) == 0
    ]


def _moved_to_the_left(p: GridPoint, start: GridPoint, end: GridPoint) -> GridPoint:
    """A double near p that is not to the right of the edge."""
    left_x, left_y = (1 if value > 0 else -1 for value in (start[1] - end[1], end[0] - start[0]))
    step = min(map(last_place, p))
    while side((start, end, p)) < 0:
        p = rounded(p[0] + left_x * step), rounded(p[1] + left_y * step)
        step *= 2
    return p
