"""The catalogue of rooms. Each has one special place, on which the shortest way through the room depends.

The tables hold rooms on the coarse grid. The functions make rooms with a feature that is only a few steps of a fine
grid in size; their argument `bits` says how fine that grid is, as in `Room`.
"""

from collections.abc import Sequence

from exactl1.oracle.families.drawing import GridPoint, GridRing, flat_triangle, rectangle
from exactl1.oracle.families.row import WIDTH, Room
from exactl1.oracle.families.seeded import SeededRandom


def _lower_wall_with(*points: GridPoint) -> GridRing:
    return [(1, -10), *points, (15, -10)]


BARRIERS = {
    "triangle": Room([[(6, -4), (10, -6), (9, 5)]]),
    "rectangle with routes that tie": Room([rectangle(6, -4, 4, 8)]),
    "dart": Room([[(5, -5), (11, 0), (5, 4), (8, 0)]]),
    "the Euclidean shortest way, with the fewest corners, is the longer": Room([[(2, 5), (14, 5), (8, -6)]]),
    "the way that starts better ends worse": Room([[(3, 2), (13, 9), (12, -1), (3, -6)]]),
    "the way bridges a notch": Room([[(4, 4), (8, -2), (12, 3), (8, -9)]]),
    "the way leads back": Room(
        lower_wall=_lower_wall_with((3, -10), (11, 5), (5, -10)), upper_wall=[(13, 10), (9, -4), (15, 10)]
    ),
    "tooth": Room(lower_wall=_lower_wall_with((6, -10), (8, 4), (10, -10))),
}

# In a gate, the way leads over the left wing, through the point (8, 0), and under the right wing.
_LEFT_WING = [(8, 0), (5, 3), (5, -9)]
_RIGHT_WING = [(8, 0), (11, -3), (11, 9)]
_RAISED_WALL = [(1, -3), (15, -3)]
_PENDANT = [(8, -3), (10, 7), (6, 7)]
"""A hole that stands on the raised wall. The way leads through the point where they touch."""

CONTACTS = {
    "two holes share a vertex": Room([_LEFT_WING, _RIGHT_WING]),
    "a hole's vertex lies on another's edge": Room([_LEFT_WING, [(8, -3), (11, 9), (8, 9)]]),
    "a hole's vertex lies on another's slanted edge": Room([_LEFT_WING, [(9, -3), (11, 9), (5, 9)]]),
    "two quadrilaterals share a vertex": Room(
        [[(8, 0), (5, 3), (3, -4), (6, -9)], [(8, 0), (12, -3), (13, 9), (9, 8)]]
    ),
    "two rectangles share a corner": Room([rectangle(5, -9, 3, 12), rectangle(8, 3, 3, 6)]),
    "three holes share a vertex": Room([_LEFT_WING, _RIGHT_WING, [(8, 0), (8, -5), (9, -4)]]),
    "a hole touches itself": Room([_LEFT_WING + _RIGHT_WING]),
    "a hole touches its own edge": Room([[*_LEFT_WING, (8, 0), (8, -3), (11, 9), (8, 9)]]),
    "a hole stands on the outer ring's edge": Room([_PENDANT], _RAISED_WALL),
    "a hole shares a vertex with the outer ring": Room([_PENDANT], [(1, -5), (8, -3), (15, -5)]),
    "the outer ring's vertex lies on a hole's edge": Room(
        [[(8, -3), (11, 9), (8, 9)]], _lower_wall_with((5, 3), (8, 0), (6, -10))
    ),
    "a hole touches both walls": Room([[(8, -3), (10, 10), (6, 7)]], _RAISED_WALL),
    "the outer ring closes round an obstacle": Room(lower_wall=[(1, -3), (8, -3), (6, 7), (10, 7), (8, -3), (15, -3)]),
    "the two walls share a vertex": Room(lower_wall=_lower_wall_with((8, 4)), upper_wall=[(1, 10), (8, 4), (15, 10)]),
    "the lower wall touches the upper wall's edge": Room(
        lower_wall=_lower_wall_with((8, 4)), upper_wall=[(1, 4), (15, 4)]
    ),
}

# The line y = 1 joins corners of the two openings. Here it meets an obstacle in vertices and along edges, but crosses
# no edge, and its middle is in free space.
GRAZES = {
    "through two corners": Room([[(2, 1), (4, -5), (6, 1), (4, 6)]]),
    "through two vertices on straight edges": Room([[(3, -4), (6, -4), (6, 1), (6, 5), (3, 5), (3, 1)]]),
    "through two reflex corners": Room([[(2, -4), (7, -4), (5, 1), (7, 5), (2, 5), (4, 1)]]),
    "along two edges": Room([[(2, -4), (7, -4), (7, 1), (5, 1), (5, 5), (4, 5), (4, 1), (2, 1)]]),
    "along an edge and through a corner": Room([[(2, 1), (4, 1), (5, 5), (7, 1), (5, -4)]]),
    "the short way is along two edges, with a notch between": Room(
        [[(3, 3), (8, -9), (13, 3), (10, 3), (8, -2), (6, 3)]]
    ),
    "the short way is along three edges in line": Room([[(3, 3), (8, -9), (13, 3), (9, 3), (6, 3)]]),
    "through two corners of the outer ring": Room(
        lower_wall=_lower_wall_with((4, -10), (2, 1), (4, 5), (6, 1), (5, -10))
    ),
    "along two edges of the outer ring": Room(lower_wall=_lower_wall_with((2, 1), (3, 1), (4, 5), (5, 1), (6, 1))),
}

_CAP = [(2, -8), (8, 7), (14, -8), (8, 5)]

# The first hole bends round something that holds its centroid, the mean of its vertices and the middle of its box.
CAPS = {
    "over a tooth": Room([_CAP], _lower_wall_with((5, -10), (8, 3), (11, -10))),
    "over a rectilinear tooth": Room(
        [[(3, -8), (3, 7), (13, 7), (13, -8), (12, -8), (12, 6), (4, 6), (4, -8)]],
        _lower_wall_with((6, -10), (6, 4), (10, 4), (10, -10)),
    ),
    "over another hole": Room([_CAP, [(5, -8), (8, 3), (11, -8)]]),
}

_COVE = [(2, 0), (14, -6), (4, 0), (14, 6)]


def _end(*holes: GridRing) -> Room:
    return Room(holes, lower_wall=[(1, -10), (16, -10)], upper_wall=[(1, 10), (16, 10)])


# End rooms whose farthest point is within the convex hull of a hole.
POCKETS = {
    "cove": _end(_COVE),
    "two holes close round the pocket": _end(_COVE, [(14, 6), (14, -6), (15, 0)]),
    "rectilinear cove": _end([(2, -6), (14, -6), (14, -2), (4, -2), (4, 2), (14, 2), (14, 6), (2, 6)]),
    "hook": _end([(14, -7), (2, -7), (2, 7), (14, 7), (14, 5), (4, 5), (4, -5), (12, -5), (12, 3), (14, 3)]),
    "a hole closes round the pocket": _end([(14, 0), (2, 7), (2, -7), (14, 0), (4, -3), (4, 3)]),
    "a hole lies in the pocket": _end(
        [(14, 8), (2, 8), (2, -8), (14, -8), (14, -1), (11, -6), (3, 0), (11, 6), (14, 1)], [(10, -3), (10, 3), (11, 0)]
    ),
}

# The way forks at the wall, and each branch forks again at a triangle. The four meet in (8, 0), which is 28 from the
# opening and on no edge. No point of the boundary is farther than 27.
PLAZA = Room(
    [
        [(1, -6), (8, -6), (3, -1), (3, 1), (8, 6), (1, 6)],
        [(8, 5), (4, 1), (12, 1)],
        [(8, -5), (12, -1), (4, -1)],
    ],
    lower_wall=[(0, -7), (13, -7)],
    upper_wall=[(0, 7), (13, 7)],
)

NECK = Room(lower_wall=[(64, -1)], upper_wall=[(64, 1)], bits=3)
"""A narrow passage between two plazas. Behind a wide one, ties between routes would reach the boundary."""


def fine_room(bits: int, holes: Sequence[Sequence[GridPoint]] = (), on_lower_wall: Sequence[GridPoint] = ()) -> Room:
    """A room on the fine grid, with these holes and these further vertices on its lower wall."""
    empty = Room().on_grid(bits)
    left, right = empty.lower_wall
    return empty._replace(holes=holes, lower_wall=[left, *on_lower_wall, right])


def thin_holes(rng: SeededRandom, bits: int) -> dict[str, Room]:
    """Rooms with a hole that is one step thick.

    If a program rounds such a hole away, the domain stays valid, so the program gives a wrong value and does not crash.
    """
    u = 1 << bits
    holes = {
        "needle": [(7 * u, -4 * u), (9 * u, 5 * u), (9 * u + 1, 5 * u)],
        "wall": rectangle(8 * u, -4 * u, 1, 9 * u),
        "triangle of the least area": flat_triangle(rng, (6 * u, -4 * u), (2 * u, 4 * u), (8 * u, 10 * u)),
        "wall with vertices in its middle": [(8 * u, -4 * u), (8 * u + 1, 0), (8 * u, 5 * u), (8 * u - 1, 0)],
        "two short edges in line with the openings": (
            [(2 * u, u + 1), (2 * u, u - 1), (4 * u, -4 * u), (6 * u, u - 1), (6 * u, u + 1), (4 * u, 5 * u)]
        ),
    }
    return {name: fine_room(bits, [hole]) for name, hole in holes.items()}


def thin_limbs(bits: int) -> dict[str, Room]:
    """Rooms in which a spike, one step thick, of the outer ring or of a hole stands in the way."""
    u = 1 << bits
    x = 8 * u
    return {
        "needle on the lower wall": fine_room(bits, on_lower_wall=[(x, -10 * u), (7 * u, 4 * u), (x + 1, -10 * u)]),
        "wall on the lower wall": fine_room(
            bits, on_lower_wall=[(x, -10 * u), (x, 4 * u), (x + 1, 4 * u), (x + 1, -10 * u)]
        ),
        "needle on a hole": fine_room(
            bits, [[(6 * u, -7 * u), (10 * u, -7 * u), (x + 1, -3 * u), (x, 4 * u), (x, -3 * u)]]
        ),
    }


def thin_gaps(bits: int) -> dict[str, Room]:
    """Rooms in which the shortest way leads through a gap of one step, and a longer way exists."""
    u = 1 << bits
    left_wing, right_wing = Room([_LEFT_WING, _RIGHT_WING]).on_grid(bits).holes
    lower = [(6 * u, 3 * u), (8 * u, -9 * u), (10 * u, 3 * u)]
    upper = [(6 * u, 3 * u + 1), (10 * u, 3 * u + 1), (8 * u, 9 * u)]
    return {
        "between two holes": fine_room(bits, [lower, upper]),
        "between two vertices": fine_room(bits, [left_wing, [(x + 1, y) for x, y in right_wing]]),
        "between a hole and the lower wall": fine_room(
            bits, [[(6 * u, 1 - 3 * u), (10 * u, 1 - 3 * u), (8 * u, 8 * u)]], [(2 * u, -3 * u), (14 * u, -3 * u)]
        ),
        "between a vertex and the lower wall": fine_room(
            bits, [[(8 * u, 1 - 3 * u), (10 * u, 7 * u), (6 * u, 7 * u)]], [(2 * u, -3 * u), (14 * u, -3 * u)]
        ),
    }


def thin_end(bits: int) -> Room:
    """An arm that is one step wide."""
    u = 1 << bits
    return Room(lower_wall=[(2 * u, 0), (37 * u, 0)], upper_wall=[(2 * u, 1)], bits=bits)


def close_rooms(bits: int) -> dict[str, Room]:
    """Rooms in which a feature of one step changes the length of the way, but only by a step or two."""
    u = 1 << bits
    bulge = [(4 * u, 3 * u), (8 * u, 3 * u + 1), (12 * u, 3 * u)]
    pimple = [(8 * u - 1, 3 * u), (8 * u, 3 * u + 1), (8 * u + 1, 3 * u)]
    return {
        "two routes almost tie": fine_room(bits, [[(6 * u, 4 * u), (10 * u, 4 * u), (8 * u, -4 * u - 1)]]),
        "a hole's edge bulges": fine_room(bits, [[*bulge, (8 * u, -8 * u)]]),
        "the lower wall bulges": fine_room(bits, on_lower_wall=bulge),
        "a hole has a pimple": fine_room(bits, [[(4 * u, 3 * u), *pimple, (9 * u, -8 * u)]]),
    }


def close_end(bits: int) -> Room:
    """A fork, with one tip a step farther than the other."""
    u = 1 << bits
    return Room(lower_wall=[(30 * u, -7 * u), (6 * u, 0)], upper_wall=[(31 * u + 1, 6 * u)], bits=bits)


def miniature(room: Room, bits: int) -> Room:
    """The coarse room with its openings, made 2 ** bits times as small and centered in the width of a room."""
    middle = WIDTH // 2 << bits
    small = Room(room.holes, [(0, -1), *room.lower_wall, (WIDTH, -1)], [(0, 1), *room.upper_wall, (WIDTH, 1)], bits)
    return small.moved(lambda x, y: (middle + x, y))
