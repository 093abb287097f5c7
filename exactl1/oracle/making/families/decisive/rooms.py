"""Rooms on the coarse grid. Each is named for its special place, on which the way from door to door depends."""

from exactl1.oracle.making.families.decisive.row import Room
from exactl1.oracle.making.families.drawing import Dot, Outline, rectangle


def floor_with(*dots: Dot) -> Outline:
    return [(1, -10), *dots, (15, -10)]


BARRIERS = {
    "triangle": Room([[(6, -4), (10, -6), (9, 5)]]),
    "rectangle with routes that tie": Room([rectangle(6, -4, 4, 8)]),
    "dart": Room([[(5, -5), (11, 0), (5, 4), (8, 0)]]),
    "the Euclidean shortest way, with the fewest corners, is the longer": Room([[(2, 5), (14, 5), (8, -6)]]),
    "the way that starts better ends worse": Room([[(3, 2), (13, 9), (12, -1), (3, -6)]]),
    "the way bridges a notch": Room([[(4, 4), (8, -2), (12, 3), (8, -9)]]),
    "the way leads back": Room(floor=floor_with((3, -10), (11, 5), (5, -10)), ceiling=[(13, 10), (9, -4), (15, 10)]),
    "tooth": Room(floor=floor_with((6, -10), (8, 4), (10, -10))),
}

# In a gate, the way leads over the left wing, through the point (8, 0), and under the right wing.
LEFT_WING = [(8, 0), (5, 3), (5, -9)]
RIGHT_WING = [(8, 0), (11, -3), (11, 9)]
_LOW_FLOOR = [(1, -3), (15, -3)]
_PENDANT = [(8, -3), (10, 7), (6, 7)]
"""It stands on the low floor, and the way leads through that point."""

CONTACTS = {
    "two holes share a vertex": Room([LEFT_WING, RIGHT_WING]),
    "a hole's vertex lies on another's edge": Room([LEFT_WING, [(8, -3), (11, 9), (8, 9)]]),
    "a hole's vertex lies on another's slanted edge": Room([LEFT_WING, [(9, -3), (11, 9), (5, 9)]]),
    "two quadrilaterals share a vertex": Room(
        [[(8, 0), (5, 3), (3, -4), (6, -9)], [(8, 0), (12, -3), (13, 9), (9, 8)]]
    ),
    "two rectangles share a corner": Room([rectangle(5, -9, 3, 12), rectangle(8, 3, 3, 6)]),
    "three holes share a vertex": Room([LEFT_WING, RIGHT_WING, [(8, 0), (8, -5), (9, -4)]]),
    "a hole touches itself": Room([LEFT_WING + RIGHT_WING]),
    "a hole touches its own edge": Room([[*LEFT_WING, (8, 0), (8, -3), (11, 9), (8, 9)]]),
    "a hole stands on the outer ring's edge": Room([_PENDANT], _LOW_FLOOR),
    "a hole shares a vertex with the outer ring": Room([_PENDANT], [(1, -5), (8, -3), (15, -5)]),
    "the outer ring's vertex lies on a hole's edge": Room(
        [[(8, -3), (11, 9), (8, 9)]], floor_with((5, 3), (8, 0), (6, -10))
    ),
    "a hole touches floor and ceiling": Room([[(8, -3), (10, 10), (6, 7)]], _LOW_FLOOR),
    "the outer ring closes round an obstacle": Room(floor=[(1, -3), (8, -3), (6, 7), (10, 7), (8, -3), (15, -3)]),
    "floor and ceiling share a vertex": Room(floor=floor_with((8, 4)), ceiling=[(1, 10), (8, 4), (15, 10)]),
    "the floor touches the ceiling's edge": Room(floor=floor_with((8, 4)), ceiling=[(1, 4), (15, 4)]),
}

# The line y = 1 joins corners of the two doors. Here it meets an obstacle in vertices and along edges, but crosses no
# edge, and its middle is in the open.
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
    "through two corners of the outer ring": Room(floor=floor_with((4, -10), (2, 1), (4, 5), (6, 1), (5, -10))),
    "along two edges of the outer ring": Room(floor=floor_with((2, 1), (3, 1), (4, 5), (5, 1), (6, 1))),
}

_CAP = [(2, -8), (8, 7), (14, -8), (8, 5)]

# The first hole bends round something that holds its centroid, the mean of its vertices and the middle of its box.
CAPS = {
    "over a tooth": Room([_CAP], floor_with((5, -10), (8, 3), (11, -10))),
    "over a rectilinear tooth": Room(
        [[(3, -8), (3, 7), (13, 7), (13, -8), (12, -8), (12, 6), (4, 6), (4, -8)]],
        floor_with((6, -10), (6, 4), (10, 4), (10, -10)),
    ),
    "over another hole": Room([_CAP, [(5, -8), (8, 3), (11, -8)]]),
}

_COVE = [(2, 0), (14, -6), (4, 0), (14, 6)]


def _end(*holes: Outline) -> Room:
    return Room(holes, floor=[(1, -10), (16, -10)], ceiling=[(1, 10), (16, 10)])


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
# door and on no edge. No point of the boundary is farther than 27.
PLAZA = Room(
    [
        [(1, -6), (8, -6), (3, -1), (3, 1), (8, 6), (1, 6)],
        [(8, 5), (4, 1), (12, 1)],
        [(8, -5), (12, -1), (4, -1)],
    ],
    floor=[(0, -7), (13, -7)],
    ceiling=[(0, 7), (13, 7)],
)

NECK = Room(floor=[(64, -1)], ceiling=[(64, 1)], bits=3)
"""Behind a wide door, the branches of two plazas would pair off, and ties would reach the boundary."""
