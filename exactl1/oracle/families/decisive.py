"""Families in which a special place decides the diameter and the radius.

Most are a row of rooms, with a long arm or a deep pocket at each end. The diameter's path leads from end to end, so it
crosses every room, and a program that errs in any of them gets another length. The center lies halfway along that path.

`crowd`, `slalom` and `bowl` have more of one thing than a program's table of fixed size may hold, and what comes last
in the input decides the answer.

Each drawing is finally varied in direction, coordinates and order, in ways that keep its special places special.
"""

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain.domain import Domain
from exactl1.errors import DomainError
from exactl1.oracle.families.drawing import USABLE_BITS, Drawing, GridRing, polar
from exactl1.oracle.families.rooms import (
    BARRIERS,
    CAPS,
    CONTACTS,
    GRAZES,
    NECK,
    PLAZA,
    POCKETS,
    close_end,
    close_rooms,
    fine_room,
    miniature,
    thin_end,
    thin_gaps,
    thin_holes,
    thin_limbs,
)
from exactl1.oracle.families.row import ARM, LOWER_WALL, UPPER_WALL, WIDTH, Room, row, row_of_size
from exactl1.oracle.families.seeded import SeededRandom

_SLANT_BITS = 4
"""The most bits that a slant adds to a coordinate."""
_TRIES_FOR_A_ROOM = 16


def barriers(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, BARRIERS, vertices, holes)


def contacts(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, CONTACTS, vertices, holes)


def grazes(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, GRAZES, vertices, holes)


def caps(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, CAPS, vertices, holes)


def pockets(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _varied(rng, row_of_size(rng, BARRIERS.values(), list(POCKETS.values()), vertices, holes))


def needles(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    rooms = thin_holes(rng, _thin_bits(rng, vertices, holes))
    return _varied(rng, row_of_size(rng, rooms.values(), [ARM], vertices, holes))


def spikes(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    bits = _thin_bits(rng, vertices, holes)
    ends = [ARM, ARM, ARM, thin_end(bits)]
    return _varied(rng, row_of_size(rng, thin_limbs(bits).values(), ends, vertices, holes))


def slits(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    rooms = thin_gaps(_thin_bits(rng, vertices, holes))
    return _varied(rng, row_of_size(rng, rooms.values(), [ARM], vertices, holes))


def margins(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Features that change the diameter of a short row by 10^-5 to 3 · 10^-9: just above the default tolerance."""
    [bits] = rng.in_turn((22, 10, 22, 16, 22, 20), 1)
    models = BARRIERS["triangle"], BARRIERS["rectangle with routes that tie"], BARRIERS["tooth"]
    rooms = [*close_rooms(bits).values(), *(miniature(model, bits + 2) for model in models)]
    ends = [ARM, ARM, ARM, close_end(bits)]
    return _varied(rng, row_of_size(rng, rooms, ends, vertices, holes))


def clutter(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Random holes on a few lattice points. They line up and touch in ways that the catalogue of rooms lacks."""
    rooms = []
    while holes > 0:
        rooms.append(_cluttered_room(rng, min(holes, 3)))
        holes -= len(rooms[-1].holes)
    return _varied(rng, row(rng, ARM, rooms, ARM))


def plazas(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Two plazas joined by a neck, perturbed so that the farthest pair lies on no grid and in line with no vertex."""
    necks = [NECK] * max(1, (vertices - 2 * PLAZA.vertex_count) // NECK.vertex_count)
    plain = row(rng, PLAZA, necks, PLAZA).refined(16)
    shake = 2**16 // 4  # a quarter of a step of the neck's grid
    shaken = plain.moved(lambda x, y: (x + rng.between(-shake, shake), y + rng.between(-shake, shake)))
    return _placed(rng, _reordered(rng, shaken))


def spurs(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A loop with spurs. Opposite tips are farthest from each other, so a local search stops at any such pair."""
    count = max(6, vertices // 6 * 2)
    size, turn = 1000 * count**2, 100 * count
    phase = rng.between(0, 99)
    outer, hole = [], []
    for k in range(count):
        angle = phase + 100 * k
        hole.append(polar(size * 9 // 10, angle, turn))
        outer.append(polar(size, angle, turn))
        # The tips are about equally far from the middle in L1, so that chance decides which pair is the farthest.
        x, y = polar(size, angle + rng.between(40, 60), turn)
        reach = rng.between(24 * size // 10, 28 * size // 10)
        outer.append((x * reach // (abs(x) + abs(y)), y * reach // (abs(x) + abs(y))))
    return _placed(rng, _reordered(rng, Drawing([outer, hole])))


def crowd(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Many holes that fan out from one point. The first and the last hole are the smallest, and stand in the way."""
    blades = holes - 2
    bits = blades.bit_length() + 2
    u = 1 << bits
    hub = (8 * u, 2 * u)
    step = 12 * u // (2 * blades)
    fan = [[hub, (2 * u + 2 * k * step, 9 * u), (2 * u + (2 * k + 1) * step, 9 * u)] for k in range(blades)]
    barrier = miniature(BARRIERS["triangle"], min(bits, 12))
    rooms = [barrier, fine_room(bits, fan), barrier]
    return _placed(rng, row(rng, ARM, rooms, ARM))


def slalom(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A passage that zigzags. The diameter's path bends at every second vertex, and no bend can be left out."""
    heights = [rng.between(2, 5) * (-1) ** k for k in range(max(3, vertices // 2))]
    lower_wall = [(3 * k, y - 1) for k, y in enumerate(heights)]
    upper_wall = [(3 * k, y + 1) for k, y in enumerate(heights)]
    return _placed(rng, Drawing([lower_wall + upper_wall[::-1]]))


def bowl(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """One hole has nearly all the vertices, in its hollow. The way leads from rim to rim, past all of them.

    The ring begins at the higher rim and ends at the keel, so its last vertex decides in either direction.
    """
    steps = max(2, vertices - 12)
    bits = steps.bit_length() + 2
    u = 1 << bits
    hollow = []
    for k in range(steps + 1):
        level = 4 * u - u * k // steps
        sag = 8 * u * k * (steps - k) // steps**2
        hollow.append((2 * u + 12 * u * k // steps, level - sag))
    keel = (8 * u, -9 * u)
    return _placed(rng, row(rng, ARM, [fine_room(bits, [[*hollow, keel]])], ARM))


def _coarse_row(rng: SeededRandom, rooms: dict[str, Room], vertices: int, holes: int) -> Drawing:
    return _varied(rng, row_of_size(rng, rooms.values(), [ARM], vertices, holes), may_flatten=True)


def _thin_bits(rng: SeededRandom, vertices: int, holes: int) -> int:
    """Choose the grid of a thin feature: mostly the finest that doubles hold for a slanted row of this size."""
    most_rooms = holes + vertices // 6 + 4
    finest = USABLE_BITS - _SLANT_BITS - (WIDTH * most_rooms).bit_length()
    return rng.between(12, finest) if rng.one_in(6) else finest


def _cluttered_room(rng: SeededRandom, most_holes: int) -> Room:
    """A room with random holes, each of which makes the way through it longer."""
    holes: list[GridRing] = []
    length = mpq(WIDTH + 2)  # that much comes free, since an opening is 2 wide
    tries = 0
    while not holes or (len(holes) < most_holes and tries < _TRIES_FOR_A_ROOM):
        tries += 1
        hole = _lattice_hole(rng)
        if (longer := _way_through([*holes, hole])) > length:
            holes.append(hole)
            length = longer
    return Room(holes)


def _lattice_hole(rng: SeededRandom) -> GridRing:
    """Three or four points of two neighbouring columns, some below the openings' middle and some above it."""
    left = rng.choose((2, 5, 8, 11))
    below, above = (-10, -7, -4, -1), (1, 4, 7, 10)
    heights = [below, above] + [below + above] * rng.between(1, 2)
    return [(left + 3 * rng.between(0, 1), rng.choose(choices)) for choices in heights]


def _way_through(holes: list[GridRing]) -> mpq:
    """The distance between the middles of the openings, or 0 if the holes are invalid."""
    try:
        room = Domain([(0, 0), *LOWER_WALL, (WIDTH, 0), *UPPER_WALL[::-1]], holes)
    except DomainError:
        return mpq(0)
    return api.distance(room, (0, 0), (WIDTH, 0)).distance


def _varied(rng: SeededRandom, drawing: Drawing, may_flatten: bool = False) -> Drawing:
    """The drawing, at random slanted or flattened, and then reordered and placed."""
    if rng.one_in(3):
        drawing = _slanted(rng, drawing)
    if may_flatten and rng.one_in(3):
        drawing = _flattened(rng, drawing)
    return _placed(rng, _reordered(rng, drawing))


def _reordered(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """The drawing with its holes in a random order, and each ring starting at a random vertex."""
    outer, *holes = drawing.rings
    rings = []
    for ring in (outer, *rng.shuffled(holes)):
        first = rng.between(0, len(ring) - 1)
        rings.append(ring[first:] + ring[:first])
    return Drawing(rings, drawing.exponent)


def _placed(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """The same shape in one of the eight orientations that keep L1 lengths, at a random size and position."""
    drawing = _mirrored(rng, drawing)
    if rng.flip():
        drawing = _with_many_digits(rng, drawing)
    place = rng.choose((_far_away, _round_the_origin, _in_the_first_quadrant))
    drawing = place(rng, drawing)
    tiny, small, huge = -rng.between(40, 70), -rng.between(8, 39), rng.between(20, 70)
    return Drawing(drawing.rings, drawing.exponent + rng.choose((0, 0, 0, tiny, small, small, huge)))


def _slanted(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Shear the drawing slightly. A stronger shear would turn detours into staircases, which cost nothing in L1."""
    a, b = rng.choose(((1, 0), (0, 1), (1, 1), (1, -1)))
    return Drawing(drawing.moved(lambda x, y: (8 * x + a * y, 8 * y + b * x)).rings, drawing.exponent - 3)


def _flattened(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Squeeze the drawing, so that edges meet at tiny angles. A coarse detour stays above the default tolerance."""
    bits = rng.between(15, 20)
    return Drawing(drawing.moved(lambda x, y: (x << bits, y)).rings, drawing.exponent - bits)


def _mirrored(rng: SeededRandom, drawing: Drawing) -> Drawing:
    sign_x, sign_y, swap = rng.choose((-1, 1)), rng.choose((-1, 1)), rng.flip()
    return drawing.moved(lambda x, y: (sign_y * y, sign_x * x) if swap else (sign_x * x, sign_y * y))


def _with_many_digits(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Scaled by an odd number over the next power of two, so that any rounding moves the vertices."""
    spare = drawing.spare_bits()
    if spare < 2:
        return drawing
    bits = rng.between(spare // 2, spare)
    factor = rng.between(1 << (bits - 1), (1 << bits) - 1) | 1
    return Drawing(drawing.moved(lambda x, y: (factor * x, factor * y)).rings, drawing.exponent - bits)


def _far_away(rng: SeededRandom, drawing: Drawing) -> Drawing:
    spare = max(0, drawing.spare_bits())
    reach = 2 ** (USABLE_BITS - rng.between(0, spare // 2))
    dx, dy = rng.between(-reach, reach), rng.between(-reach, reach)
    return drawing.moved(lambda x, y: (x + dx, y + dy))


def _round_the_origin(rng: SeededRandom, drawing: Drawing) -> Drawing:
    """Move a vertex to (0, 0), which some programs take for "no vertex"."""
    dx, dy = rng.choose(rng.choose(drawing.rings))
    return drawing.moved(lambda x, y: (x - dx, y - dy))


def _in_the_first_quadrant(rng: SeededRandom, drawing: Drawing) -> Drawing:
    left, bottom = (min(point[axis] for point in drawing.rings[0]) for axis in (0, 1))
    return drawing.moved(lambda x, y: (x - left, y - bottom))
