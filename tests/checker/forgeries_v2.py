"""Forgeries against the rules of version 2, each with the refusal that it must get.

SINGLE and OTHERS are as in forgeries.py. Those in FLAWED break a requirement that no false statement could exploit.
"""

from .forgeries import BOX, CUP, HALF, HALL, OPEN, RING, STEP, cut, envelope, pivot
from .making import DONE, certificate, radius, step

WIDE_RING = [[(0, 0), (20, 0), (20, 10), (0, 10)], [(11, 1), (19, 1), (19, 9), (11, 9)]]  # radius 17
# Radius 22. Trapezoid 1 is beside the lower eye, and 4 and 5 are beside the upper one.
NEEDLE = [[(0, 0), (4, 0), (4, 40), (0, 40)], *([(1, y), (3, y), (3, y + 2), (1, y + 2)] for y in (1, 37))]
# The hole touches the outer ring in four points, and half the way round it is the radius, 8.
WREATH = [
    [(-2, -2), (0, -3), (2, -2), (3, 0), (2, 2), (0, 3), (-2, 2), (-3, 0)],
    [(-2, -2), (2, -2), (2, 2), (-2, 2)],
]
TIP_TO_TIP = [(0, 10), (1, 1), (2, 1), (3, 10)]  # in CUP
HALF_WAY_ROUND = [(2, 2), (2, -2), (-2, -2)]
BAND = [[(0, 0), (2, 0), (7, 5), (5, 5)]]  # radius 6; its centers are the segment WAIST
WAIST = [(3, 3), (4, 2)]
VIEW = step("view")


def version_2(document):
    return document | {"version": 2}


def distance(rings, claim, path, pair=None):
    return version_2(certificate(rings, "distance", claim, [], {"pair": pair or [path[0], path[-1]], "path": path}))


def eccentricity(rings, claim, path):
    evidence = {"point": path[0], "farthest": path[-1], "path": path}
    return version_2(certificate(rings, "eccentricity", claim, [], evidence))


def entry(trapezoid, starts, borders=()):
    return {"trapezoid": trapezoid, "starts": starts, "borders": borders}


def circuit(rings, claim, path, *fence):
    return version_2(radius(rings, claim, path, step("circuit", fence=fence)))


def ring_circuit(*fence):
    return circuit(RING, 20, [(0, 0), (10, 0), (10, 10)], *fence)


def wide_circuit(*fence):
    return circuit(WIDE_RING, 21, [(7, 5), (11, 1), (19, 1), (20, 5)], *fence)


def mirrored_circuit(*fence):
    rings = [[(-x, y) for x, y in ring] for ring in WIDE_RING]
    return circuit(rings, 21, [(-7, 5), (-11, 1), (-19, 1), (-20, 5)], *fence)


def needle_circuit(*fence):
    return circuit(NEEDLE, 36, [(2, 34), (1, 3), (0, 0)], *fence)


def true_circuit(*fence):
    return circuit(WREATH, 8, HALF_WAY_ROUND, *fence)


def lap(trapezoid, bottom, top):
    return step("lap", trapezoid=trapezoid, bottom=bottom, top=top)


def laps(rings, claim, path, *facets):
    return version_2(radius(rings, claim, path, envelope(*facets)))


def true_laps(*steps):
    """The steps are for trapezoid 1."""
    return laps(WREATH, 8, HALF_WAY_ROUND, ([0, 2, 3, 4, 5], [lap(1, -2, -2)]), ([1], steps))


def cup_laps(*facets):
    return laps(CUP, 21, TIP_TO_TIP, *facets)


def place(trapezoid):
    return step("place", trapezoid=trapezoid)


def pick(*parts):
    return step("pick", parts=parts)


def keep(piece):
    return step("keep", piece=piece)


def fixed(source, *tight):
    return step("fixed", source=source, tight=tight)


def moving(point, *tight):
    return step("moving", cell=0, points=[point] if point else [], tight=tight)


def with_centers(document, pieces, parts, cover, facets, cell=None):
    cells = [{"trapezoid": cell[0], "range": cell[1:]}] if cell else []
    entries = [{"trapezoids": which, "steps": steps} for which, steps in facets]
    centers = {"pieces": pieces, "parts": parts, "cover": cover, "cells": cells, "facets": entries}
    return version_2(document) | {"centers": centers}


def either_half(*then, tight=WAIST):
    """In BAND, rule out what lies below the waist and what lies above it."""
    return [([0], [cut(1, 1, -6), fixed(1, *tight), *then, fixed(0, *tight), *then])]


def band(*pieces, parts=None, cover=(VIEW,), facets=None):
    document = radius(BAND, 6, [(3, 3), (0, 0)], step("half", pair=[(0, 0), (7, 5)]), [(0, 0), (7, 5)])
    parts = [[place(0)]] * len(pieces) if parts is None else parts
    return with_centers(document, pieces, parts, cover, either_half(keep(0)) if facets is None else facets)


def cup(*cover, extra=((1, 5),)):
    """The one center of CUP, and a point in its left arm."""
    center, tips = (3 * HALF, 1), [(0, 10), (3, 10)]
    document = radius(CUP, 21 * HALF, [center, (1, 1), (0, 10)], step("half", pair=tips), [*tips, (1, 5)])
    floor = [cut(2, 0, -3), fixed(1, center), keep(0), fixed(0, center), keep(0)]
    facets = [([0], floor), ([1], [fixed(1)]), ([2], [fixed(0)])]
    document["sources"].append(center)
    pieces, parts = [[center], *([point] for point in extra)], [[place(0)], *([place(1)] for _ in extra)]
    return with_centers(document, pieces, parts, cover, facets)


def hourglass_without_centers():
    """Its one center is the pinch, which is the point of each bulb that is nearest to a tip of the other."""
    rings, tips = [[(-1, -1), (1, -1), (0, 0), (1, 1), (-1, 1), (0, 0)]], [(1, 1), (1, -1)]
    document = radius(rings, 2, [(0, 0), (1, 1)], step("half", pair=tips), tips)
    return with_centers(document, [], [], [DONE], [([0], [fixed(0)]), ([1], [fixed(1)])])


MIDDLE = (10, 21 * HALF)


def hall(*last, cell, pieces=(), cover=(DONE,)):
    """Fixed witnesses rule out all of STEP but its one center, which is left to the last steps."""
    document = radius(STEP, 41 * HALF, [MIDDLE, (0, 0)], step("half", pair=[(0, 0), (20, 21)]), [*HALL[0], MIDDLE])
    quadrants = [[fixed(source, MIDDLE), *last] for source in (2, 1, 3, 0)]
    left, right = ([cut(0, 2, -21), *lower, *upper] for lower, upper in (quadrants[:2], quadrants[2:]))
    facets = [([0], [cut(1, 0, -10), fixed(2), fixed(3)]), ([1], [cut(1, 0, -10), *left, *right])]
    return with_centers(document, pieces, [[place(1)]] * len(pieces), cover, facets, cell)


CIRCUIT = "radius.cover.fence[{}]: rule 'circuit': ".format
LAP = "radius.cover.facets[{}].steps[0]: rule 'lap': ".format
NO_ODD_PATH = CIRCUIT(0) + "no closed path through it passes the fence an odd number of times"
COUNTS = CIRCUIT(0) + "there must be one start more than there are borders"
NOT_KEPT = "centers.facets[0].steps[2]: rule 'keep': the piece does not hold every corner of the shape"
JUST_R = "is just r, and it is not in 'tight'"
LAST = "centers.facets[1].steps[3]: rule 'moving': "
BEYOND = [(2, 4), (4, 2)]  # the waist, and more of its line outside the domain
TRIANGLE = [(2, 2), (4, 2), (3, 3)]  # the waist is one of its edges

SINGLE = {
    "a distance by a detour": (
        distance(BOX, 4, [(0, 0), (0, 1), (0, 0), (2, 0)]),
        "distance.pair: rule 'distance': the distance is 2, not 4",
    ),
    "a true distance with the path backwards": (
        distance(BOX, 2, [(2, 0), (0, 0)], pair=[(0, 0), (2, 0)]),
        "distance.path: rule 'path': it does not lead from (0, 0) to (2, 0)",
    ),
    "a true distance with a path that is too long": (
        distance(BOX, 2, [(0, 0), (1, 1), (2, 0)]),
        "distance.path: rule 'path': its length is not 2",
    ),
    "an eccentricity that is too large": (
        eccentricity(BOX, 8, [(0, 0), (1, 0), (0, 0), (4, 2)]),
        "eccentricity.point: rule 'eccentricity': the distance to 'farthest' is 6, not 8",
    ),
    "an eccentricity by the vertices alone": (
        eccentricity(RING, 15, [(5, 0), (0, 0), (0, 10)]),
        "eccentricity.point: rule 'eccentricity': trapezoid 3 reaches the distance 18",
    ),
    "a true eccentricity with a path that is too long": (
        eccentricity(BOX, 6, [(0, 0), (1, 0), (0, 0), (4, 2)]),
        "eccentricity.path: rule 'path': its length is not 6",
    ),
    "an empty fence": (ring_circuit(), "radius.cover: rule 'circuit': the fence is empty"),
    "a fence whose two trapezoids cancel": (ring_circuit(entry(1, [1]), entry(2, [9])), NO_ODD_PATH),
    "a fence in a dead end": (circuit(CUP, 21, TIP_TO_TIP, entry(1, [0])), NO_ODD_PATH),
    "a fence over a dead end": (circuit(CUP, 21, TIP_TO_TIP, entry(0, [0])), NO_ODD_PATH),
    "a circuit that is too short": (ring_circuit(entry(1, [1])), CIRCUIT(0) + "the start 1 gives 32, below twice 20"),
    "a circuit that counts the way from its start": (
        wide_circuit(entry(1, [0])),
        CIRCUIT(0) + "the start 0 gives 32, below twice 21",
    ),
    "a circuit that is long from its first stretch only": (
        wide_circuit(entry(1, [0, 11], [0])),
        CIRCUIT(0) + "the start 11 gives 32, below twice 21",
    ),
    "a circuit that is long from its last stretch only": (
        mirrored_circuit(entry(2, [-11, 0], [0])),
        CIRCUIT(0) + "the start -11 gives 32, below twice 21",
    ),
    "a circuit that is long from its first entries only": (
        needle_circuit(entry(4, [1]), entry(5, [3]), entry(1, [1])),
        CIRCUIT(2) + "the start 1 gives 8, below twice 36",
    ),
    "a circuit that is long from its last entries only": (
        needle_circuit(entry(1, [1]), entry(4, [1]), entry(5, [3])),
        CIRCUIT(0) + "the start 1 gives 8, below twice 36",
    ),
    "a fence without starts": (ring_circuit(entry(1, [])), COUNTS),
    "a stretch without a start": (wide_circuit(entry(1, [0], [0])), COUNTS),
    "laps that are too short": (
        laps(RING, 18, [(5, 0), (1, 1), (1, 9), (5, 10)], ([0, 2, 3], [lap(1, 1, 1)]), ([1], [lap(2, 9, 9)])),
        LAP(0) + "the corner (0, 0) gives 25, below twice 18",
    ),
    "a lap in its own trapezoid": (
        laps(HALL, 21, [(10, 10), (0, 21)], ([0], [lap(0, 0, 20)])),
        LAP(0) + "the facet is in the lap's own trapezoid",
    ),
    "a lap that is not reached from the top": (
        cup_laps(([0, 2], [lap(1, 0, 0)]), ([1], [lap(2, 3, 3)])),
        LAP(0) + "trapezoid 0 is not reached from both sides",
    ),
    "a lap that is not reached from the bottom": (
        cup_laps(([1, 2], [lap(0, 0, 0)]), ([0], [lap(2, 3, 3)])),
        LAP(0) + "trapezoid 1 is not reached from both sides",
    ),
    "centers outside the domain": (
        band(BEYOND),
        "centers.parts[0][0]: rule 'place': the corner (2, 4) is not in trapezoid 0",
    ),
    "a half of a piece that is not placed": (
        band(BEYOND, parts=[[cut(-1, 1, 0), place(0)]]),
        "centers.parts[0]: rule 'cover': the steps end with 1 shape(s) open",
    ),
    "an added point without steps": (
        band(WAIST, [(0, 0)], parts=[[place(0)], []]),
        "centers.parts[1]: rule 'cover': the steps end with 1 shape(s) open",
    ),
    "an added point without a list of steps": (
        band(WAIST, [(0, 0)], parts=[[place(0)]]),
        "centers.parts: rule 'place': there are 1 list(s) of steps for 2 piece(s)",
    ),
    "centers without a cover": (
        band(TRIANGLE, cover=[]),
        "centers.cover: rule 'cover': the steps end with 1 task(s) open",
    ),
    "a view from a grown piece": (
        band(TRIANGLE),
        "centers.cover[0]: rule 'view': two corners are 8 apart, which is above 6",
    ),
    "a view from an added point": (
        band(WAIST, [(7, 5)]),
        "centers.cover[0]: rule 'view': two corners are 12 apart, which is above 6",
    ),
    "a view through a wall": (cup(VIEW), "centers.cover[0]: rule 'view': the shapes are not all in the same trapezoid"),
    "a view through a wall into one trapezoid": (
        cup(pick(0), pivot(3), DONE, step("split", side=1, trapezoids=[2]), VIEW, VIEW),
        "centers.cover[4]: rule 'view': the shapes are not all in the same trapezoid",
    ),
    "a pick that forgets the other parts": (
        cup(pick(0), pivot(3), DONE),
        "centers.cover: rule 'cover': the steps end with 1 task(s) open",
    ),
    "a pick that takes its task for symmetric": (
        cup(pick(0), pivot(3), DONE, pivot(2), DONE),
        f"centers.cover[4]: {OPEN}1 and 2",
    ),
    "a cut that loses a point on its line": (
        band(WAIST, [(0, 0)], cover=[pick(0), VIEW, step("cut", side=0, line=[1, 0, 0]), DONE, DONE]),
        f"centers.cover[3]: {OPEN}0 and 0",
    ),
    "a segment of centers cut short": (band([(3, 3), (7 * HALF, 5 * HALF)]), NOT_KEPT),
    "one center in place of a segment": (band([(4, 2)]), NOT_KEPT),
    "two centers in place of the segment between them": (band([(3, 3)], [(4, 2)]), NOT_KEPT),
    "no centers, and no facets": (band(facets=[]), "centers: rule 'cover': trapezoid 0 is not listed"),
    "no centers, and tight corners left open": (
        band(facets=[([0], [cut(1, 1, -6), fixed(1, *WAIST)])]),
        "centers.facets[0].steps: rule 'cover': the steps end with 2 shape(s) open",
    ),
    "no centers, by a witness that is too close": (
        band(facets=[([0], [fixed(0)])]),
        "centers.facets[0].steps[0]: rule 'fixed': the bound at the corner (0, 0) is 0, below 6",
    ),
    "no centers, by the bound r itself": (
        band(facets=either_half(tight=[])),
        f"centers.facets[0].steps[2]: rule 'fixed': the bound at the corner (3, 3) {JUST_R}",
    ),
    "no centers, by a witness that is at least r from a whole trapezoid": (
        hourglass_without_centers(),
        f"centers.facets[0].steps[0]: rule 'fixed': the bound at the corner (0, 0) {JUST_R}",
    ),
    "a tight corner that is not listed": (
        band([(3, 3)], facets=either_half(keep(0), tight=[(3, 3)])),
        f"centers.facets[0].steps[3]: rule 'fixed': the bound at the corner (4, 2) {JUST_R}",
    ),
    "a center ruled out by a moving witness at just r": (
        hall(moving((0, 0)), cell=(0, 0, 1)),
        LAST + f"the bound at the corner (10, 21/2) {JUST_R}",
    ),
    "a center ruled out by a moving witness that is too close": (
        hall(moving((1, 2)), cell=(0, 0, 1)),
        LAST + "the bound at the corner (10, 21/2) is 35/2, below 41/2",
    ),
    "a center ruled out from outside the cell": (
        hall(moving((0, -30)), cell=(0, 0, 1)),
        LAST + "the point (0, -30) is not in the cell",
    ),
    "a center ruled out from its own trapezoid": (
        hall(moving((0, 10)), cell=(1, 0, 1)),
        LAST + "the facet is in the cell's own trapezoid",
    ),
    "a center ruled out from its own strip": (
        hall(moving((10, 0)), cell=(0, 0, 20)),
        LAST + "the facet in trapezoid 1 enters the cell's strip",
    ),
}

OTHERS = {
    "a distance through a hole": (
        distance(RING, 10, [(5, 0), (5, 10)]),
        "distance.pair: rule 'distance': the distance is 18, not 10",
    ),
    "a true distance with a path through a hole": (
        distance(RING, 20, [(0, 0), (10, 10)]),
        "distance.path: rule 'path': the segment from (0, 0) to (10, 10) leaves the domain",
    ),
    "a distance to a point outside": (
        distance(BOX, 5, [(0, 0), (5, 0)]),
        "distance.pair[1]: rule 'source': the point (5, 0) is not in the domain",
    ),
    "the eccentricity of a point outside": (
        eccentricity(BOX, 7, [(5, 0), (0, 2)]),
        "eccentricity.point: rule 'source': the point (5, 0) is not in the domain",
    ),
    "a farthest point outside": (
        eccentricity(BOX, 7, [(0, 2), (5, 0)]),
        "eccentricity.farthest: rule 'source': the point (5, 0) is not in the domain",
    ),
    "a tight point that is no corner": (
        band([(3, 3)], facets=either_half(keep(0), tight=[(3, 3), (7 * HALF, 5 * HALF)])),
        "centers.facets[0].steps[1]: rule 'tight': the point (7/2, 5/2) is not a corner of the shape",
    ),
    "a center ruled out by no point": (hall(moving(None), cell=(0, 0, 1)), LAST + "it lists no points"),
}

NO_SHAPE = (
    "centers.pieces[0]: rule 'piece': these are not the corners of a convex shape, counter-clockwise from the least"
)
FLAWED = {
    "a trapezoid twice in the fence": (
        true_circuit(entry(1, [-2]), entry(1, [-2])),
        "radius.cover: rule 'circuit': the fence names a trapezoid twice",
    ),
    **{
        f"the borders {borders}": (
            true_circuit(entry(3, [-2] * 3, borders)),
            CIRCUIT(0) + "the borders are not in order on the bottom side",
        )
        for borders in ([-2, -3], [-4, -3], [-3, -1])
    },
    **{
        f"the start {start}": (
            true_circuit(entry(3, [start])),
            CIRCUIT(0) + f"the start {start} is not on the bottom side",
        )
        for start in (-4, -1)
    },
    **{
        f"the anchors {bottom} and {top}": (
            true_laps(lap(2, bottom, top)),
            LAP(1) + f"the anchor {wrong} is not on its side",
        )
        for bottom, top, wrong in [(1, 2, 1), (3, 2, 3), (2, 1, 1), (2, 4, 4)]
    },
    "a piece without a point": (band(WAIST, []), "centers.pieces[1]: rule 'piece': it has no point"),
    "a piece that starts at its other end": (band(WAIST[::-1]), NO_SHAPE),
    "a piece with a corner twice": (band([*WAIST, WAIST[1]]), NO_SHAPE),
    "a piece with a point that is no corner": (band([(3, 3), (7 * HALF, 5 * HALF), (4, 2)]), NO_SHAPE),
    **{
        f"a cut that only touches a piece, by {line}": (
            band(WAIST, parts=[[cut(*line), place(0), place(0)]]),
            "centers.parts[0][0]: rule 'cut': the line does not divide the shape",
        )
        for line in ((1, 0, -3), (1, 0, -4), (1, 1, -6))
    },
    "a cut that misses a facet": (
        band(WAIST, facets=[([0], [cut(0, 1, 0)])]),
        "centers.facets[0].steps[0]: rule 'cut': the line does not divide the shape",
    ),
    "a list of steps too many": (
        band(WAIST, parts=[[place(0)], []]),
        "centers.parts: rule 'place': there are 2 list(s) of steps for 1 piece(s)",
    ),
    "a step too many for a piece": (
        band(WAIST, parts=[[place(0), place(0)]]),
        "centers.parts[0]: rule 'cover': no shape is left for step 1",
    ),
    "a trapezoid that is settled twice": (
        band(WAIST, facets=either_half(keep(0)) * 2),
        "centers.facets[1]: rule 'cover': trapezoid 0 is listed twice",
    ),
    "a faulty cell that no step uses": (
        hall(keep(0), cell=(0, 0, 99), pieces=[[MIDDLE]], cover=[pivot(4), DONE]),
        "centers.cells[0]: rule 'cell': the range is empty, or not within the trapezoid",
    ),
}
