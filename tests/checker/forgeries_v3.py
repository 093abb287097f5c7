"""Forgeries against wide cells, each with the refusal that it must get.

SINGLE, OTHERS and FLAWED are as in forgeries_v2.py.
"""

from fractions import Fraction

from .forgeries import cut, fixed, pivot, split
from .forgeries_v2 import WREATH, hourglass_without_centers, keep, place
from .making import DONE, TINY, radius, step

# A loop of length 40 whose right wall is thinner than the others. Its trapezoids are the floor 0, the left wall 1, the
# right wall 2 and 3, and the roof 4. The radius is 21, and the centers are the segment MIDDLE of the left wall, across
# from the thin one. Outside the left wall, R is at least 22.
FRAME = [
    [(-2, -2), (12, -2), (12, 0), (11, 0), (11, 4), (11, 10), (12, 10), (12, 12), (-2, 12)],
    [(0, 0), (10, 0), (10, 10), (0, 10)],
]
MIDDLE = [(0, 3), (0, 7)]
SOURCES = [(-2, -2), (12, -2), (12, 12), (-2, 12), *MIDDLE, (0, 0), (0, 10)]
SOUTHWEST, SOUTHEAST, NORTHEAST, NORTHWEST = range(4)
# The outer edges of the walls.
FLOOR, ROOF, WEST, EAST = [(0, -2), (10, -2)], [(0, 12), (10, 12)], [(-2, 0), (-2, 10)], [(11, 0), (11, 10)]


def gate(trapezoid, side, portal):
    return {"trapezoid": trapezoid, "side": side, "portal": portal}


def shape(points, trapezoids, *legs):
    return {"points": points, "trapezoids": trapezoids, "legs": legs}


def wide(gates, *shapes):
    return {"gates": gates, "shapes": shapes}


def moving(cell, points, shape=0):
    return step("moving", cell=cell, shape=shape, points=points)


def entries(facets):
    return [{"trapezoids": trapezoids, "steps": steps} for trapezoids, steps in facets]


def by_wide_cells(rings, claim, path, cells, facets, sources=()):
    return radius(rings, claim, path, step("envelope", cells=cells, facets=entries(facets)), sources) | {"version": 3}


# The gates at both ends of the left wall, with corners of the hole as portals, and the true legs of the right wall.
LOWER, UPPER = GATES = [gate(1, "bottom", "right"), gate(1, "top", "right")]
TO_LOWER, TO_UPPER = LEGS = (1, 1, 0), (1, -1, 10)
TRUE_SHAPE = shape(EAST, [2, 3], *LEGS)
TRUE_CELL = wide(GATES, TRUE_SHAPE)

# The cells 1 to 3 and their facets show that R is at least 22 outside the left wall.
OTHER_CELLS = [
    wide([LOWER, gate(2, "bottom", "left")], shape(ROOF, [4], (1, 1, 0), (-1, 1, 10))),
    wide([UPPER, gate(3, "top", "left")], shape(FLOOR, [0], (1, -1, 10), (-1, -1, 20))),
    wide([gate(2, "bottom", "left"), gate(3, "top", "left")], shape(WEST, [1], (-1, 1, 10), (-1, -1, 20))),
]
OTHER_FACETS = [
    ([0], [cut(1, 0, 0), fixed(NORTHEAST), cut(1, 0, -10), moving(1, ROOF), fixed(NORTHWEST)]),
    ([4], [cut(1, 0, 0), fixed(SOUTHEAST), cut(1, 0, -10), moving(2, FLOOR), fixed(SOUTHWEST)]),
    ([2, 3], [moving(3, [(-2, 0), (-2, 6), (-2, 10)])]),
]


def frame(claim, cell, *steps, more_cells=()):
    """A claim from 21 to 22. The left wall is left to cell 0 and to these steps."""
    path = [(21 - claim, 5), (0, 0), (10, 0), (11, 5)]
    facets = [([1], steps or [moving(0, EAST)]), *OTHER_FACETS]
    return by_wide_cells(FRAME, claim, path, [cell, *OTHER_CELLS, *more_cells], facets, SOURCES)


def from_shape(points, trapezoids, legs, witnesses=None):
    """The claim 22, by one shape behind the true gates."""
    return frame(22, wide(GATES, shape(points, trapezoids, *legs)), moving(0, witnesses or points))


def with_tight(each, *tight):
    return each if each["rule"] == "cut" else each | {"tight": tight}


def frame_centers(cell, steps, pieces=(), cover=(DONE,)):
    others = [(trapezoids, list(map(with_tight, steps))) for trapezoids, steps in OTHER_FACETS]
    centers = {
        "pieces": pieces,
        "parts": [[place(1)]] * len(pieces),
        "cover": cover,
        "cells": [cell, *OTHER_CELLS],
        "facets": entries([([1], steps), *others]),
    }
    return frame(21, TRUE_CELL) | {"centers": centers}


def true_centers():
    """The moving witness leaves the inner edge of the left wall, and two corners leave the middle of that."""
    steps = [with_tight(moving(0, EAST), (0, 0), (0, 10))]
    steps += [cut(0, 1, -3), with_tight(fixed(NORTHEAST), MIDDLE[0]), keep(0)]
    steps += [cut(0, 1, -7), keep(0), with_tight(fixed(SOUTHEAST), MIDDLE[1]), keep(0)]
    cover = [split(1, 0), pivot(4), DONE, split(1, 4), pivot(5), DONE, step("average", sources=[6, 7]), DONE]
    return frame_centers(TRUE_CELL, steps, [MIDDLE], cover)


def no_centers(cell, points=EAST):
    return frame_centers(cell, [with_tight(moving(0, points))])


def raised(legs, by):
    return [(a, b, c + by) for a, b, c in legs]


def one_leg_too_high(which):
    """The witness moves a little along its wall, and so hands half of the excess to the other leg."""
    legs = [(a, b, c + 2 * TINY * (number == which)) for number, (a, b, c) in enumerate(LEGS)]
    points = [(11, y + (TINY if which else -TINY)) for y in (2, 8)]
    steps = [cut(0, 1, -2), fixed(NORTHEAST), cut(0, 1, -8), moving(0, points), fixed(SOUTHEAST)]
    return frame(21 + TINY, wide(GATES, shape(EAST, [2, 3], *legs)), *steps)


def leaky_wreath():
    """Each cell has one gate, and leaks through the points where the rings touch."""
    cells = [
        wide([gate(3, "top", "left")], shape([(2, -2)], [0], (1, 0, 6))),
        wide([gate(4, "top", "left")], shape([(-2, -2)], [0], (1, 0, 10))),
    ]
    facets = [([5, 0, 1, 2, 3, 4], [cut(1, 0, 0), moving(1, [(-2, -2)]), moving(0, [(2, -2)])])]
    return by_wide_cells(WREATH, 9, [(0, 2), (2, 2), (2, -2), (0, -3)], cells, facets)


def center_at_a_portal():
    """Each bulb of the hourglass is a cell for the other, and the leg to the pinch is r by itself."""
    document = hourglass_without_centers() | {"version": 3}
    document["centers"]["cells"] = [
        wide([gate(1, "bottom", "left")], shape([(1, 1)], [1], (1, 1, 0))),
        wide([gate(0, "top", "left")], shape([(1, -1)], [0], (1, -1, 0))),
    ]
    steps = [with_tight(moving(0, [(1, 1)])), with_tight(moving(1, [(1, -1)]))]
    document["centers"]["facets"] = entries([([0], steps[:1]), ([1], steps[1:])])
    return document


STEP = "radius.cover.facets[0].steps[0]: rule 'moving': "
CENTERS_STEP = "centers.facets[0].steps[0]: rule 'moving': "
INSIDE = "trapezoid 1 of the facet is one of the cell's"
SHAPE = "radius.cover.cells[0].shapes[{}]: rule 'shape': ".format
LEG = "radius.cover.cells[0].shapes[{}].legs[{}]: rule 'leg': it is ".format
BEYOND = [(12, 0), (12, 10)]  # both ends are vertices, and all between is outside
# These are the true legs on the diagonal of the right wall, less on its left, and 20 more at (11, 0).
DIAGONAL, TILTED = [(10, 0), (11, 10)], [(21, -1, -200), (21, -3, -190)]

SINGLE = {
    "a cell without its upper gate": (
        frame(22, wide([LOWER], shape([(12, 12)], [4], TO_LOWER)), moving(0, [(12, 12)])),
        STEP + INSIDE,
    ),
    "a cell without its lower gate": (
        frame(22, wide([UPPER], shape([(12, -2)], [0], TO_UPPER)), moving(0, [(12, -2)])),
        STEP + INSIDE,
    ),
    "a cell with two gates on the same way out": (
        frame(
            22,
            wide([LOWER, gate(2, "bottom", "left")], shape([(12, 12)], [4], TO_LOWER, (1, 1, -12))),
            moving(0, [(12, 12)]),
        ),
        STEP + INSIDE,
    ),
    "a cell that leaks where rings touch": (
        leaky_wreath(),
        "radius.cover.facets[0].steps[2]: rule 'moving': trapezoid 5 of the facet is one of the cell's",
    ),
    "a facet in the trapezoid of its shape": (
        frame(
            22,
            wide([gate(2, "bottom", "left"), gate(3, "top", "left")], shape(WEST, [1], (-1, 1, 10), (-1, -1, 20))),
            moving(0, WEST),
        ),
        STEP + INSIDE,
    ),
    "the first leg too high by a tiny amount": (
        one_leg_too_high(0),
        LEG(0, 0) + f"{11 + 2 * TINY} at the corner (11, 0), above 11",
    ),
    "the last leg too high by a tiny amount": (
        one_leg_too_high(1),
        LEG(0, 1) + f"{21 + 2 * TINY} at the corner (11, 0), above 21",
    ),
    "legs that forget the width": (
        from_shape(EAST, [2, 3], raised(LEGS, 2)),
        LEG(0, 0) + "13 at the corner (11, 0), above 11",
    ),
    "portals and posts swapped": (
        frame(
            22,
            wide([gate(1, "bottom", "left"), gate(1, "top", "left")], shape(EAST, [2, 3], *LEGS)),
            cut(1, 0, 1),
            moving(4, EAST),
            moving(0, EAST),
            more_cells=[TRUE_CELL],
        ),
        LEG(0, 0) + "11 at the corner (11, 0), above 9",
    ),
    "legs that are right at the ends of the shape only": (
        from_shape(
            [(11, -2), (11, 12)],
            [0, 2, 3, 4],
            [(0, Fraction(5, 7), Fraction(101, 7)), (0, Fraction(-5, 7), Fraction(151, 7))],
        ),
        LEG(0, 0) + "101/7 at the corner (11, 0), above 11",
    ),
    "legs too high in the second shape": (
        frame(22, wide(GATES, TRUE_SHAPE, shape(EAST, [2, 3], *raised(LEGS, 1))), moving(0, EAST, shape=1)),
        LEG(1, 0) + "12 at the corner (11, 0), above 11",
    ),
    "a shape that leaves the domain between its ends": (
        from_shape(BEYOND, [0, 2, 3, 4], LEGS),
        SHAPE(0) + "the corner (12, 0) of a slice is not in trapezoid 2",
    ),
    "a shape that reaches below its first trapezoid": (
        from_shape([(12, 0), (12, 10)], [4], LEGS),
        SHAPE(0) + "the corner (12, 0) of a slice is not in trapezoid 4",
    ),
    "a shape that reaches above its last trapezoid": (
        from_shape(BEYOND, [0], LEGS),
        SHAPE(0) + "it reaches above its last trapezoid",
    ),
    "witnesses beside their segment": (
        from_shape(EAST, [2, 3], LEGS, BEYOND),
        STEP + "the point (12, 0) is not in the shape",
    ),
    "a witness beyond the end of its segment": (
        from_shape([(10, 5), (11, 5)], [3], LEGS, [(17, 5)]),
        STEP + "the point (17, 5) is not in the shape",
    ),
    "a witness away from its point": (
        from_shape([(11, 5)], [3], LEGS, [(17, 5)]),
        STEP + "the point (17, 5) is not in the shape",
    ),
    "a witness in the box of its segment": (
        from_shape(DIAGONAL, [2, 3], TILTED, [(11, 0)]),
        STEP + "the point (11, 0) is not in the shape",
    ),
    "a witness in the box of its triangle": (
        from_shape([*DIAGONAL, (10, 10)], [2, 3], TILTED, [(11, 0)]),
        STEP + "the point (11, 0) is not in the shape",
    ),
    "a witness beside the last edge of its triangle": (
        from_shape([*DIAGONAL, (11, 0)], [2, 3], [(-19, 3, 200), (-19, 1, 210)], [(10, 10)]),
        STEP + "the point (10, 10) is not in the shape",
    ),
    "witnesses beyond the far edge of their polygon": (
        from_shape([(10, 5), (Fraction(21, 2), 0), *EAST, (Fraction(21, 2), 10)], [2, 3], LEGS, BEYOND),
        STEP + "the point (12, 0) is not in the shape",
    ),
    "a polygon that leaves the domain between its corners": (
        from_shape([(11, -1), (12, -2), (12, 12), (11, 11)], [0, 2, 3, 4], LEGS, BEYOND),
        SHAPE(0) + "the corner (12, 0) of a slice is not in trapezoid 2",
    ),
    "a witness of another shape": (
        frame(22, wide(GATES, TRUE_SHAPE, shape(DIAGONAL, [2, 3], *TILTED)), moving(0, [(11, 0)], shape=1)),
        STEP + "the point (11, 0) is not in the shape",
    ),
    "a wide cell that falls short by a tiny amount": (
        frame(21 + TINY, TRUE_CELL),
        STEP + f"the bound at the corner (0, 0) is 21, below {21 + TINY}",
    ),
    "a witness that is far by one gate only": (
        from_shape([(12, 12)], [4], [TO_LOWER, (1, 1, -10)]),
        STEP + "the bound at the corner (0, 10) is 14, below 22",
    ),
    "centers ruled out by a wide cell at just r": (
        no_centers(TRUE_CELL),
        CENTERS_STEP + "the bound at the corner (0, 0) is just r, and it is not in 'tight'",
    ),
    "a center ruled out at a portal, by a leg of just r": (
        center_at_a_portal(),
        CENTERS_STEP + "the bound at the corner (0, 0) is just r, and it is not in 'tight'",
    ),
    "centers ruled out by legs too high by a tiny amount": (
        no_centers(wide(GATES, shape(EAST, [2, 3], *raised(LEGS, TINY)))),
        f"centers.cells[0].shapes[0].legs[0]: rule 'leg': it is {11 + TINY} at the corner (11, 0), above 11",
    ),
    "centers ruled out from outside the shape": (
        no_centers(TRUE_CELL, BEYOND),
        CENTERS_STEP + "the point (12, 0) is not in the shape",
    ),
    "centers ruled out by a leaky cell": (
        no_centers(wide([LOWER], shape([(12, 12)], [4], TO_LOWER)), [(12, 12)]),
        CENTERS_STEP + INSIDE,
    ),
}

OTHERS = {
    "a shape that skips the heights where it is outside": (
        from_shape(BEYOND, [0, 4], LEGS),
        SHAPE(0) + "trapezoid 4 does not begin at the height where 0 ends",
    ),
    "a witness of a wide cell without points": (frame(22, TRUE_CELL, moving(0, [])), STEP + "it lists no points"),
}


def with_spare(*spare):
    """The true proof, whose first cell has one more shape that no step uses."""
    return frame(21, wide(GATES, TRUE_SHAPE, shape(*spare)))


FLAWED = {
    "a wide cell in version 2": (
        frame(21, TRUE_CELL) | {"version": 2},
        "radius.cover.cells[0]: rule 'format': a wide cell needs version 3",
    ),
    "an empty first slice": (with_spare([(11, 5)], [2, 3], *LEGS), SHAPE(1) + "its slice in trapezoid 2 is empty"),
    "an empty last slice": (with_spare([(11, 3)], [2, 3], *LEGS), SHAPE(1) + "its slice in trapezoid 3 is empty"),
    "a trapezoid twice in a shape": (
        with_spare([(11, 4)], [2, 2], *LEGS),
        SHAPE(1) + "trapezoid 2 does not begin at the height where 2 ends",
    ),
    "the trapezoids of a shape from the top down": (
        with_spare([(11, 4)], [3, 2], *LEGS),
        SHAPE(1) + "trapezoid 2 does not begin at the height where 3 ends",
    ),
    "a leg too high in the last slice only": (
        with_spare(EAST, [2, 3], (1, 2, -9), TO_UPPER),
        LEG(1, 0) + "22 at the corner (11, 10), above 21",
    ),
    "a leg that is low enough at the origin, but too steep in x": (
        with_spare(EAST, [2, 3], (2, 1, -10), TO_UPPER),
        LEG(1, 0) + "12 at the corner (11, 0), above 11",
    ),
    "a spare shape that draws the facet into the cell": (with_spare([(0, 5)], [1], *raised(LEGS, -9)), STEP + INSIDE),
}
