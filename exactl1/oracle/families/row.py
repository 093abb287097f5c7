"""Rooms, and the domain that a row of them makes.

On the coarse grid, a room reaches from x = 0 to x = 16. It has an opening at each end, from y = -1 to y = 1. The
straight way through it is thus 16 long, and an obstacle that covers all heights from -1 to 1 makes the way longer.

     upper wall  ________________
                /       /\\       \\
       opening         /__\\        opening
                \\________________/
     lower wall
"""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from exactl1.oracle.families.drawing import Drawing, GridPoint, GridRing
from exactl1.oracle.families.seeded import SeededRandom

WIDTH = 16
LOWER_WALL = ((1, -10), (15, -10))
UPPER_WALL = ((1, 10), (15, 10))
_NEAR_ENOUGH = 4
"""How many vertices a row may lack: half of those of a small room."""


class Room(NamedTuple):
    """One room of a row. Its walls run from left to right, without the openings. An end room opens to the left."""

    holes: Sequence[Sequence[GridPoint]] = ()
    lower_wall: Sequence[GridPoint] = LOWER_WALL
    upper_wall: Sequence[GridPoint] = UPPER_WALL
    bits: int = 0
    """The coordinates count steps of a grid that is 2 ** bits times as fine as the coarse one."""

    @property
    def vertex_count(self) -> int:
        """The vertices that the room adds to a row, with those of one opening."""
        return 2 + len(self.lower_wall) + len(self.upper_wall) + sum(map(len, self.holes))

    def moved(self, move: Callable[[int, int], GridPoint]) -> "Room":
        lower_wall, upper_wall, *holes = (
            [move(x, y) for x, y in points] for points in (self.lower_wall, self.upper_wall, *self.holes)
        )
        return Room(holes, lower_wall, upper_wall, self.bits)

    def on_grid(self, bits: int) -> "Room":
        finer = bits - self.bits
        return self.moved(lambda x, y: (x << finer, y << finer))._replace(bits=bits)

    def upside_down(self) -> "Room":
        image = self.moved(lambda x, y: (x, -y))
        return image._replace(lower_wall=image.upper_wall, upper_wall=image.lower_wall)

    def backwards(self) -> "Room":
        image = self.moved(lambda x, y: ((WIDTH << self.bits) - x, y))
        return image._replace(lower_wall=image.lower_wall[::-1], upper_wall=image.upper_wall[::-1])


ARM = Room(lower_wall=[(37, 0)], upper_wall=[])
"""An end room that is longer than any other room is deep."""


def row(rng: SeededRandom, start: Room, rooms: Sequence[Room], end: Room) -> Drawing:
    """Join the rooms from left to right between two end rooms, each mirrored at random. The holes keep that order."""
    facing = [start.backwards(), *(room.backwards() if rng.flip() else room for room in rooms), end]
    bits = max(room.bits for room in facing)
    unit = 1 << bits
    lower_wall: GridRing = []
    upper_wall: GridRing = []
    holes: list[GridRing] = []
    for place, room in enumerate(facing):
        left = place * WIDTH * unit
        if place > 0:
            lower_wall.append((left, -unit))
            upper_wall.append((left, unit))
        placed = _shifted((room.upside_down() if rng.flip() else room).on_grid(bits), left)
        lower_wall += placed.lower_wall
        upper_wall += placed.upper_wall
        holes += map(list, placed.holes)
    return Drawing([lower_wall + upper_wall[::-1], *holes], -bits)


def row_of_size(rng: SeededRandom, rooms: Collection[Room], ends: Sequence[Room], vertices: int, holes: int) -> Drawing:
    """Choose a row of these rooms and end rooms, with exactly `holes` holes and about `vertices` vertices.

    Consecutive seeds choose different ends and different first two rooms, so a few seeds cover every kind. A room with
    too many holes is skipped. The other rooms are chosen at random.
    """
    chosen: list[Room] = []

    def fits(room: Room) -> bool:
        return len(room.holes) <= holes_left

    holes_left = holes
    for end in rng.in_turn(ends, 2):
        chosen.append(end if fits(end) else rng.choose([*filter(fits, ends)] or [ARM]))
        holes_left -= len(chosen[-1].holes)
    for room in rng.in_turn(list(rooms), 2):
        if fits(room):
            chosen.append(room)
            holes_left -= len(room.holes)
    while holes_left > 0:
        chosen.append(rng.choose([room for room in rooms if room.holes and fits(room)]))
        holes_left -= len(chosen[-1].holes)
    start, end, *between = chosen
    without_holes = [room for room in rooms if not room.holes] or [Room()]
    vertices_left = vertices - sum(room.vertex_count for room in chosen)
    while vertices_left > _NEAR_ENOUGH or not between:
        between.append(rng.choose(without_holes))
        vertices_left -= between[-1].vertex_count
    return row(rng, start, rng.shuffled(between), end)


def _shifted(room: Room, right: int) -> Room:
    return room.moved(lambda x, y: (x + right, y))
