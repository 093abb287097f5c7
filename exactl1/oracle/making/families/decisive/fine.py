"""Rooms with a feature that is a few steps of a fine grid in size. `bits` says how fine, as in `Room`."""

from collections.abc import Sequence
from math import gcd

from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.decisive.rooms import LEFT_WING, RIGHT_WING
from exactl1.oracle.making.families.decisive.row import WIDTH, Room
from exactl1.oracle.making.families.drawing import Dot, rectangle


def fine_room(bits: int, holes: Sequence[Sequence[Dot]] = (), on_floor: Sequence[Dot] = ()) -> Room:
    empty = Room().on_grid(bits)
    left, right = empty.floor
    return empty._replace(holes=holes, floor=[left, *on_floor, right])


def thin_holes(dice: Dice, bits: int) -> dict[str, Room]:
    """If one collapses and is dropped, the domain stays valid: the program errs, and does not just crash."""
    u = 1 << bits
    holes = {
        "needle": [(7 * u, -4 * u), (9 * u, 5 * u), (9 * u + 1, 5 * u)],
        "wall": rectangle(8 * u, -4 * u, 1, 9 * u),
        "triangle of the least area": _flat_triangle(dice, u),
        "wall with vertices in its middle": [(8 * u, -4 * u), (8 * u + 1, 0), (8 * u, 5 * u), (8 * u - 1, 0)],
        "two short edges in line with the doors": (
            [(2 * u, u + 1), (2 * u, u - 1), (4 * u, -4 * u), (6 * u, u - 1), (6 * u, u + 1), (4 * u, 5 * u)]
        ),
    }
    return {name: fine_room(bits, [hole]) for name, hole in holes.items()}


def thin_limbs(bits: int) -> dict[str, Room]:
    u = 1 << bits
    x = 8 * u
    return {
        "needle on the floor": fine_room(bits, on_floor=[(x, -10 * u), (7 * u, 4 * u), (x + 1, -10 * u)]),
        "wall on the floor": fine_room(bits, on_floor=[(x, -10 * u), (x, 4 * u), (x + 1, 4 * u), (x + 1, -10 * u)]),
        "needle on a hole": fine_room(
            bits, [[(6 * u, -7 * u), (10 * u, -7 * u), (x + 1, -3 * u), (x, 4 * u), (x, -3 * u)]]
        ),
    }


def slits(bits: int) -> dict[str, Room]:
    """The short way leads through a gap of one step, and there is a longer one."""
    u = 1 << bits
    left_wing, right_wing = Room([LEFT_WING, RIGHT_WING]).on_grid(bits).holes
    lower = [(6 * u, 3 * u), (8 * u, -9 * u), (10 * u, 3 * u)]
    upper = [(6 * u, 3 * u + 1), (10 * u, 3 * u + 1), (8 * u, 9 * u)]
    return {
        "between two holes": fine_room(bits, [lower, upper]),
        "between two vertices": fine_room(bits, [left_wing, [(x + 1, y) for x, y in right_wing]]),
        "between a hole and the floor": fine_room(
            bits, [[(6 * u, 1 - 3 * u), (10 * u, 1 - 3 * u), (8 * u, 8 * u)]], [(2 * u, -3 * u), (14 * u, -3 * u)]
        ),
        "between a vertex and the floor": fine_room(
            bits, [[(8 * u, 1 - 3 * u), (10 * u, 7 * u), (6 * u, 7 * u)]], [(2 * u, -3 * u), (14 * u, -3 * u)]
        ),
    }


def thin_end(bits: int) -> Room:
    """An arm that is one step wide."""
    u = 1 << bits
    return Room(floor=[(2 * u, 0), (37 * u, 0)], ceiling=[(2 * u, 1)], bits=bits)


def close_rooms(bits: int) -> dict[str, Room]:
    """One step decides the length of the way, but changes it only by a step or two."""
    u = 1 << bits
    bulge = [(4 * u, 3 * u), (8 * u, 3 * u + 1), (12 * u, 3 * u)]
    pimple = [(8 * u - 1, 3 * u), (8 * u, 3 * u + 1), (8 * u + 1, 3 * u)]
    return {
        "two routes almost tie": fine_room(bits, [[(6 * u, 4 * u), (10 * u, 4 * u), (8 * u, -4 * u - 1)]]),
        "a hole's edge bulges": fine_room(bits, [[*bulge, (8 * u, -8 * u)]]),
        "the floor bulges": fine_room(bits, on_floor=bulge),
        "a hole has a pimple": fine_room(bits, [[(4 * u, 3 * u), *pimple, (9 * u, -8 * u)]]),
    }


def close_end(bits: int) -> Room:
    """A fork, with one tip a step farther than the other."""
    u = 1 << bits
    return Room(floor=[(30 * u, -7 * u), (6 * u, 0)], ceiling=[(31 * u + 1, 6 * u)], bits=bits)


def miniature(room: Room, bits: int) -> Room:
    """The coarse room and its doors, 2 ** bits times as small, in the middle of a room's width."""
    middle = WIDTH // 2 << bits
    small = Room(room.holes, [(0, -1), *room.floor, (WIDTH, -1)], [(0, 1), *room.ceiling, (WIDTH, 1)], bits)
    return small.moved(lambda x, y: (middle + x, y))


def _flat_triangle(dice: Dice, u: int) -> list[Dot]:
    """It is long, and its area is 1/2. In doubles, the cross product of two of its edges is all rounding error."""
    while True:
        dx, dy = dice.between(2 * u, 4 * u), dice.between(8 * u, 10 * u)
        if gcd(dx, dy) == 1:
            break
    apex_y = pow(dx, -1, dy)  # solves dx * apex_y - dy * apex_x = 1
    apex_x = (dx * apex_y - 1) // dy
    return [(6 * u + x, y - 4 * u) for x, y in ((0, 0), (dx, dy), (apex_x, apex_y))]
