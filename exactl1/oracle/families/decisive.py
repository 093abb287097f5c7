"""Families in which a special place decides the diameter and the radius.

Most are a row of rooms, with a long arm or a deep pocket at each end. The diameter's path leads from end to end, so it
crosses every room, and a program that errs in any of them gets another length. The center lies halfway along that path.

`crowd`, `slalom`, `bowl` and `domes` have more of one thing than a program's table of fixed size may hold, and what
comes last in the input decides the answer.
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
from exactl1.oracle.families.variation import SLANT_BITS, placed, reordered, varied

_TRIES_FOR_A_ROOM = 16
_DOMES = 4


def barriers(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, BARRIERS, vertices, holes)


def contacts(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, CONTACTS, vertices, holes)


def grazes(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, GRAZES, vertices, holes)


def caps(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return _coarse_row(rng, CAPS, vertices, holes)


def pockets(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    return varied(rng, row_of_size(rng, BARRIERS.values(), list(POCKETS.values()), vertices, holes))


def needles(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    rooms = thin_holes(rng, _thin_bits(rng, vertices, holes))
    return varied(rng, row_of_size(rng, rooms.values(), [ARM], vertices, holes))


def spikes(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    bits = _thin_bits(rng, vertices, holes)
    ends = [ARM, ARM, ARM, thin_end(bits)]
    return varied(rng, row_of_size(rng, thin_limbs(bits).values(), ends, vertices, holes))


def slits(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    rooms = thin_gaps(_thin_bits(rng, vertices, holes))
    return varied(rng, row_of_size(rng, rooms.values(), [ARM], vertices, holes))


def margins(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Features that change the diameter of a short row by 10^-5 to 3 · 10^-9: just above the default tolerance."""
    [bits] = rng.in_turn((22, 10, 22, 16, 22, 20), 1)
    models = BARRIERS["triangle"], BARRIERS["rectangle with routes that tie"], BARRIERS["tooth"]
    rooms = [*close_rooms(bits).values(), *(miniature(model, bits + 2) for model in models)]
    ends = [ARM, ARM, ARM, close_end(bits)]
    return varied(rng, row_of_size(rng, rooms, ends, vertices, holes))


def clutter(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Random holes on a few lattice points. They line up and touch in ways that the catalogue of rooms lacks."""
    rooms = []
    while holes > 0:
        rooms.append(_cluttered_room(rng, min(holes, 3)))
        holes -= len(rooms[-1].holes)
    return varied(rng, row(rng, ARM, rooms, ARM))


def plazas(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Two plazas joined by a neck, perturbed so that the farthest pair lies on no grid and in line with no vertex."""
    necks = [NECK] * max(1, (vertices - 2 * PLAZA.vertex_count) // NECK.vertex_count)
    plain = row(rng, PLAZA, necks, PLAZA).refined(16)
    shake = 2**16 // 4  # a quarter of a step of the neck's grid
    shaken = plain.moved(lambda x, y: (x + rng.between(-shake, shake), y + rng.between(-shake, shake)))
    return placed(rng, reordered(rng, shaken))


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
    return placed(rng, reordered(rng, Drawing([outer, hole])))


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
    return placed(rng, row(rng, ARM, rooms, ARM))


def slalom(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """A passage that zigzags. The diameter's path bends at every second vertex, and no bend can be left out."""
    heights = [rng.between(2, 5) * (-1) ** k for k in range(max(3, vertices // 2))]
    lower_wall = [(3 * k, y - 1) for k, y in enumerate(heights)]
    upper_wall = [(3 * k, y + 1) for k, y in enumerate(heights)]
    return placed(rng, Drawing([lower_wall + upper_wall[::-1]]))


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
    return placed(rng, row(rng, ARM, [fine_room(bits, [[*hollow, keel]])], ARM))


def domes(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Walls that swell into parabolas. Nearly every vertex is reflex, and the way bends at each of those."""
    steps = max(2, vertices // _DOMES - 2)
    bits = 2 * steps.bit_length() + 2  # so fine that no three vertices are rounded into a line
    u = 1 << bits
    # The parabola runs from one opening's upper corner to the next, and is 8 high.
    arc = [(WIDTH * u * k // steps, u + 28 * u * k * (steps - k) // steps**2) for k in range(1, steps)]
    dome = Room().on_grid(bits)._replace(lower_wall=arc)
    return placed(rng, reordered(rng, row(rng, ARM, [dome] * _DOMES, ARM)))


def _coarse_row(rng: SeededRandom, rooms: dict[str, Room], vertices: int, holes: int) -> Drawing:
    return varied(rng, row_of_size(rng, rooms.values(), [ARM], vertices, holes), may_flatten=True)


def _thin_bits(rng: SeededRandom, vertices: int, holes: int) -> int:
    """Choose the grid of a thin feature: mostly the finest that doubles hold for a slanted row of this size."""
    most_rooms = holes + vertices // 6 + 4
    finest = USABLE_BITS - SLANT_BITS - (WIDTH * most_rooms).bit_length()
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
