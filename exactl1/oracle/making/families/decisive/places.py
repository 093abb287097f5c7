"""The families that lead the diameter's path through one kind of special place."""

from gmpy2 import mpq

from exactl1 import api
from exactl1.domain.domain import Domain
from exactl1.errors import DomainError
from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.decisive import fine
from exactl1.oracle.making.families.decisive.disguise import SLANT_BITS, disguised, renumbered, reordered
from exactl1.oracle.making.families.decisive.rooms import BARRIERS, CAPS, CONTACTS, GRAZES, NECK, PLAZA, POCKETS
from exactl1.oracle.making.families.decisive.row import ARM, CEILING, FLOOR, WIDTH, Room, furnish, row
from exactl1.oracle.making.families.drawing import USABLE_BITS, Drawing, Outline, polar

_TRIES_FOR_A_ROOM = 16


def barriers(dice: Dice, vertices: int, holes: int) -> Drawing:
    return _coarse_row(dice, BARRIERS, vertices, holes)


def contacts(dice: Dice, vertices: int, holes: int) -> Drawing:
    return _coarse_row(dice, CONTACTS, vertices, holes)


def grazes(dice: Dice, vertices: int, holes: int) -> Drawing:
    return _coarse_row(dice, GRAZES, vertices, holes)


def caps(dice: Dice, vertices: int, holes: int) -> Drawing:
    return _coarse_row(dice, CAPS, vertices, holes)


def pockets(dice: Dice, vertices: int, holes: int) -> Drawing:
    return disguised(dice, furnish(dice, BARRIERS.values(), list(POCKETS.values()), vertices, holes))


def needles(dice: Dice, vertices: int, holes: int) -> Drawing:
    rooms = fine.thin_holes(dice, _thin_bits(dice, vertices, holes))
    return disguised(dice, furnish(dice, rooms.values(), [ARM], vertices, holes))


def spikes(dice: Dice, vertices: int, holes: int) -> Drawing:
    bits = _thin_bits(dice, vertices, holes)
    ends = [ARM, ARM, ARM, fine.thin_end(bits)]
    return disguised(dice, furnish(dice, fine.thin_limbs(bits).values(), ends, vertices, holes))


def slits(dice: Dice, vertices: int, holes: int) -> Drawing:
    rooms = fine.slits(_thin_bits(dice, vertices, holes))
    return disguised(dice, furnish(dice, rooms.values(), [ARM], vertices, holes))


def margins(dice: Dice, vertices: int, holes: int) -> Drawing:
    """In a short row they are worth 10^-5 to 3 · 10^-9 of the diameter: just above the judge's default tolerance."""
    [bits] = dice.in_turn((22, 10, 22, 16, 22, 20), 1)
    models = BARRIERS["triangle"], BARRIERS["rectangle with routes that tie"], BARRIERS["tooth"]
    rooms = [*fine.close_rooms(bits).values(), *(fine.miniature(model, bits + 2) for model in models)]
    ends = [ARM, ARM, ARM, fine.close_end(bits)]
    return disguised(dice, furnish(dice, rooms, ends, vertices, holes))


def clutter(dice: Dice, vertices: int, holes: int) -> Drawing:
    """Holes on a few lattice points fall into line and touch in ways that no list foresees."""
    rooms = []
    while holes > 0:
        rooms.append(_cluttered_room(dice, min(holes, 3)))
        holes -= len(rooms[-1].holes)
    return disguised(dice, row(dice, ARM, rooms, ARM))


def plazas(dice: Dice, vertices: int, holes: int) -> Drawing:
    """Shaken, so that the farthest pair lies on no grid and in line with no vertex."""
    necks = [NECK] * max(1, (vertices - 2 * PLAZA.vertex_count) // NECK.vertex_count)
    plain = row(dice, PLAZA, necks, PLAZA).refined(16)
    shake = 2**16 // 4  # a quarter of a step of the neck's grid
    shaken = plain.moved(lambda x, y: (x + dice.between(-shake, shake), y + dice.between(-shake, shake)))
    return renumbered(dice, reordered(dice, shaken))


def spurs(dice: Dice, vertices: int, holes: int) -> Drawing:
    """Each spur's tip is farthest from that of the spur across the hole, so a search uphill ends at any such pair."""
    count = max(6, vertices // 6 * 2)
    size, turn = 1000 * count**2, 100 * count
    phase = dice.between(0, 99)
    outer, hole = [], []
    for k in range(count):
        angle = phase + 100 * k
        hole.append(polar(size * 9 // 10, angle, turn))
        outer.append(polar(size, angle, turn))
        # The tips are about equally far from the middle in L1, so that chance decides which pair is the farthest.
        x, y = polar(size, angle + dice.between(40, 60), turn)
        reach = dice.between(24 * size // 10, 28 * size // 10)
        outer.append((x * reach // (abs(x) + abs(y)), y * reach // (abs(x) + abs(y))))
    return renumbered(dice, reordered(dice, Drawing([outer, hole])))


def _coarse_row(dice: Dice, rooms: dict[str, Room], vertices: int, holes: int) -> Drawing:
    return disguised(dice, furnish(dice, rooms.values(), [ARM], vertices, holes), may_flatten=True)


def _thin_bits(dice: Dice, vertices: int, holes: int) -> int:
    """Mostly the finest grid that doubles hold for a slanted row of this size. One step is then below any tolerance."""
    most_rooms = holes + vertices // 6 + 4
    finest = USABLE_BITS - SLANT_BITS - (WIDTH * most_rooms).bit_length()
    return dice.between(12, finest) if dice.one_in(6) else finest


def _cluttered_room(dice: Dice, most_holes: int) -> Room:
    """A hole drawn by chance is kept only if it makes the way through the room longer."""
    holes: list[Outline] = []
    length = mpq(WIDTH + 2)  # that much comes free, since a door is 2 wide
    tries = 0
    while not holes or (len(holes) < most_holes and tries < _TRIES_FOR_A_ROOM):
        tries += 1
        hole = _lattice_hole(dice)
        if (longer := _way_through([*holes, hole])) > length:
            holes.append(hole)
            length = longer
    return Room(holes)


def _lattice_hole(dice: Dice) -> Outline:
    """Three or four points of two neighbouring columns, some below the doors' middle and some above it."""
    left = dice.choose((2, 5, 8, 11))
    below, above = (-10, -7, -4, -1), (1, 4, 7, 10)
    heights = [below, above] + [below + above] * dice.between(1, 2)
    return [(left + 3 * dice.between(0, 1), dice.choose(choices)) for choices in heights]


def _way_through(holes: list[Outline]) -> mpq:
    """The distance between the middles of the doors, or 0 if the holes are invalid."""
    try:
        room = Domain([(0, 0), *FLOOR, (WIDTH, 0), *CEILING[::-1]], holes)
    except DomainError:
        return mpq(0)
    return api.distance(room, (0, 0), (WIDTH, 0)).distance
