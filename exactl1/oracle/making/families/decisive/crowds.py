"""Families with more of one thing than a table of fixed size may hold. What comes last in the input decides."""

from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.decisive.disguise import renumbered
from exactl1.oracle.making.families.decisive.fine import fine_room, miniature
from exactl1.oracle.making.families.decisive.rooms import BARRIERS
from exactl1.oracle.making.families.decisive.row import ARM, row
from exactl1.oracle.making.families.drawing import Drawing


def crowd(dice: Dice, vertices: int, holes: int) -> Drawing:
    """The first and the last hole are barriers, and the smallest holes. The others fan out from one point."""
    blades = holes - 2
    bits = blades.bit_length() + 2
    u = 1 << bits
    hub = (8 * u, 2 * u)
    step = 12 * u // (2 * blades)
    fan = [[hub, (2 * u + 2 * k * step, 9 * u), (2 * u + (2 * k + 1) * step, 9 * u)] for k in range(blades)]
    barrier = miniature(BARRIERS["triangle"], min(bits, 12))
    rooms = [barrier, fine_room(bits, fan), barrier]
    return renumbered(dice, row(dice, ARM, rooms, ARM))


def slalom(dice: Dice, vertices: int, holes: int) -> Drawing:
    """A passage that zigzags. The diameter's path bends at every second vertex, and no bend can be left out."""
    heights = [dice.between(2, 5) * (-1) ** k for k in range(max(3, vertices // 2))]
    floor = [(3 * k, y - 1) for k, y in enumerate(heights)]
    ceiling = [(3 * k, y + 1) for k, y in enumerate(heights)]
    return renumbered(dice, Drawing([floor + ceiling[::-1]]))


def bowl(dice: Dice, vertices: int, holes: int) -> Drawing:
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
    return renumbered(dice, row(dice, ARM, [fine_room(bits, [[*hollow, keel]])], ARM))
