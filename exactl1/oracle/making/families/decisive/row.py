"""Rooms, and the domain that a row of them makes.

On the coarse grid, a room reaches from x = 0 to 16, and its doors there from y = -1 to 1. The straight way from door to
door is thus 16 long, and whatever stands across all heights from -1 to 1 makes it longer.

        ceiling  ________________
                /       /\\       \\
          door         /__\\        door
                \\________________/
        floor
"""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families.drawing import Dot, Drawing, Outline

WIDTH = 16
FLOOR = ((1, -10), (15, -10))
CEILING = ((1, 10), (15, 10))
_NEAR_ENOUGH = 4
"""Half the vertices of a small room."""


class Room(NamedTuple):
    """Floor and ceiling run from left to right, without the doors. An end room has only the left door."""

    holes: Sequence[Sequence[Dot]] = ()
    floor: Sequence[Dot] = FLOOR
    ceiling: Sequence[Dot] = CEILING
    bits: int = 0
    """The coordinates count steps of a grid that is 2 ** bits times as fine as the coarse one."""

    @property
    def vertex_count(self) -> int:
        """With one door."""
        return 2 + len(self.floor) + len(self.ceiling) + sum(map(len, self.holes))

    def moved(self, move: Callable[[int, int], Dot]) -> "Room":
        floor, ceiling, *holes = ([move(x, y) for x, y in dots] for dots in (self.floor, self.ceiling, *self.holes))
        return Room(holes, floor, ceiling, self.bits)

    def on_grid(self, bits: int) -> "Room":
        finer = bits - self.bits
        return self.moved(lambda x, y: (x << finer, y << finer))._replace(bits=bits)

    def upside_down(self) -> "Room":
        image = self.moved(lambda x, y: (x, -y))
        return image._replace(floor=image.ceiling, ceiling=image.floor)

    def backwards(self) -> "Room":
        image = self.moved(lambda x, y: ((WIDTH << self.bits) - x, y))
        return image._replace(floor=image.floor[::-1], ceiling=image.ceiling[::-1])


ARM = Room(floor=[(37, 0)], ceiling=[])
"""An end room that is longer than any other room is deep."""


def row(dice: Dice, start: Room, rooms: Sequence[Room], end: Room) -> Drawing:
    """The rooms from left to right between two end rooms, each mirrored by chance. The holes keep that order."""
    facing = [start.backwards(), *(room.backwards() if dice.flip() else room for room in rooms), end]
    bits = max(room.bits for room in facing)
    unit = 1 << bits
    floor: Outline = []
    ceiling: Outline = []
    holes: list[Outline] = []
    for place, room in enumerate(facing):
        left = place * WIDTH * unit
        if place > 0:
            floor.append((left, -unit))
            ceiling.append((left, unit))
        placed = _shifted((room.upside_down() if dice.flip() else room).on_grid(bits), left)
        floor += placed.floor
        ceiling += placed.ceiling
        holes += map(list, placed.holes)
    return Drawing([floor + ceiling[::-1], *holes], -bits)


def furnish(dice: Dice, rooms: Collection[Room], ends: Sequence[Room], vertices: int, holes: int) -> Drawing:
    """A row of these rooms and end rooms, with exactly so many holes and about so many vertices.

    The ends and two rooms are taken in turn, unless they have too many holes, and the others by chance.
    """
    chosen: list[Room] = []

    def fits(room: Room) -> bool:
        return len(room.holes) <= holes_left

    holes_left = holes
    for end in dice.in_turn(ends, 2):
        chosen.append(end if fits(end) else dice.choose([*filter(fits, ends)] or [ARM]))
        holes_left -= len(chosen[-1].holes)
    for room in dice.in_turn(list(rooms), 2):
        if fits(room):
            chosen.append(room)
            holes_left -= len(room.holes)
    while holes_left > 0:
        chosen.append(dice.choose([room for room in rooms if room.holes and fits(room)]))
        holes_left -= len(chosen[-1].holes)
    start, end, *between = chosen
    without_holes = [room for room in rooms if not room.holes] or [Room()]
    vertices_left = vertices - sum(room.vertex_count for room in chosen)
    while vertices_left > _NEAR_ENOUGH or not between:
        between.append(dice.choose(without_holes))
        vertices_left -= between[-1].vertex_count
    return row(dice, start, dice.shuffled(between), end)


def _shifted(room: Room, right: int) -> Room:
    return room.moved(lambda x, y: (x + right, y))
