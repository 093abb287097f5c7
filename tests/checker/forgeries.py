"""Certificates that state something false, each with the refusal that it must get.

Those in SINGLE have one flaw only: a checker that lacked this one refusal would accept them.
"""

from fractions import Fraction

from .making import DONE, diameter, radius, rings_of, step

HALF = Fraction(1, 2)
BOX = [[(0, 0), (4, 0), (4, 2), (0, 2)]]  # diameter 6, radius 3
CUP = [[(0, 0), (3, 0), (3, 10), (2, 10), (2, 1), (1, 1), (1, 10), (0, 10)]]  # diameter 21
CAP = [[(x, 10 - y) for x, y in CUP[0]]]
RING = rings_of("square-ring")  # diameter 20, radius 17
SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]
HALL = [[(0, 0), (20, 0), (20, 21), (0, 21)]]  # radius 41/2
STEP = [[(0, 0), (20, 0), (20, 2), (20, 21), (0, 21)]]  # the same, as two trapezoids
CHIMNEY = [(20, 0), (11, 1), (11, 41), (9, 41), (9, 1), (0, 0)]


def pivot(source):
    return step("pivot", source=source)


def split(side, *trapezoids):
    return step("split", side=side, trapezoids=trapezoids)


def mixture(*routes):
    return step("mixture", routes=[{"source": s, "weight": w, "apexes": [a, a]} for s, w, a in routes])


def cut(*line):
    return step("cut", line=line)


def fixed(source):
    return step("fixed", source=source)


def moving(*points):
    return step("moving", cell=0, points=points)


def envelope(*facets, cell=None):
    cells = [{"trapezoid": cell[0], "range": cell[1:]}] if cell else []
    return step("envelope", cells=cells, facets=[{"trapezoids": which, "steps": steps} for which, steps in facets])


def quadrants(x, y):
    """Four facets around (x, y), each with the opposite corner as its witness. The sources are a box's corners."""
    return [cut(1, 0, -x), cut(0, 1, -y), fixed(2), fixed(1), cut(0, 1, -y), fixed(3), fixed(0)]


def short_box(*cover):
    return diameter(BOX, 4, [(0, 0), (4, 0)], cover, [(2, 1), (0, 0), (1, 1), (3, 1), (4, 2)])


def short_cup(*cover, sources=((1, 5), (2, 5))):
    return diameter(CUP, 14, [(1, 10), (1, 1), (2, 1), (2, 5)], cover, sources)


def short_cap(*cover):
    return diameter(CAP, 14, [(1, 0), (1, 9), (2, 9), (2, 5)], cover, [(1, 5), (2, 5)])


def box_path(*path):
    return diameter(BOX, 6, path, [pivot(0), DONE], [(2, 1)], pair=[(0, 0), (4, 2)])


def ring_path(*path):
    return diameter(RING, 20, path, [step("average", sources=[0, 1]), DONE], [(0, 0), (10, 10)])


def wide_box(cover):
    return radius(BOX, 4, [(1, 1), (4, 2)], cover, BOX[0])


def wide_hall(rings, cell, *points):
    """The claim 21. Fixed witnesses prove it, but for the middle, which is left to a moving one."""
    rest = quadrants(10, 21 * HALF)
    steps = [cut(1, 0, -9), *rest, cut(-1, 0, 11), *rest, cut(0, 1, -9), *rest, cut(0, -1, 12), *rest, moving(*points)]
    cover = envelope((list(range(len(rings[0]) - 3)), steps), cell=cell)
    return radius(rings, 21, [(10, 10), (0, 21)], cover, HALL[0])


def wide_chimney(foot, claim, trapezoids):
    cover = envelope(
        (trapezoids[:-1], [fixed(0)]), (trapezoids[-1:], [cut(0, 1, -10), fixed(0), moving((10, 0))]), cell=(0, 0, 20)
    )
    return radius([foot + CHIMNEY], claim, [(10, 42 - claim), (11, 41)], cover, [(11, 41)])


def pinched(hole):
    return radius([SQUARE, [(8, 1), (9, 1), (9, 2)], hole], 16, [(2, 2), (10, 10)], step("loop", hole=1))


MIDDLE = "radius.cover.facets[0].steps[32]: rule 'moving': "
NOT_ISOLATED = "radius.cover: rule 'loop': the hole is not isolated: it touches itself or another ring"
OPEN = "rule 'done': a pair of pieces is still open, in the trapezoids "

SINGLE = {
    "a detour between the pair": (
        diameter(BOX, 8, [(0, 0), (1, 0), (0, 0), (4, 2)], [pivot(0), DONE], [(2, 1)]),
        "diameter.pair: rule 'pair': the distance is 6, not 8",
    ),
    "a path from elsewhere": (
        box_path((0, 2), (4, 2), (4, 1), (4, 2)),
        "diameter.path: rule 'path': it does not lead from (0, 0) to (4, 2)",
    ),
    "a path to elsewhere": (
        box_path((0, 0), (4, 0), (2, 0)),
        "diameter.path: rule 'path': it does not lead from (0, 0) to (4, 2)",
    ),
    "a path that is not shortest": (
        box_path((0, 0), (4, 0), (0, 2), (4, 2)),
        "diameter.path: rule 'path': its length is not 6",
    ),
    "a true path between a pair that is not the farthest": (
        short_box(pivot(0), DONE),
        f"diameter.cover[1]: {OPEN}0 and 0",
    ),
    "an empty cover": (short_box(), "diameter.cover: rule 'cover': the steps end with 1 task(s) open"),
    "a pair left open": (
        short_cup(split(0, 0), pivot(0), DONE, sources=[(1, 1)]),
        "diameter.cover: rule 'cover': the steps end with 1 task(s) open",
    ),
    "an average that is too high": (
        short_box(step("average", sources=[1, 4]), DONE),
        f"diameter.cover[1]: {OPEN}0 and 0",
    ),
    "a split that forgets the pairs across it": (
        short_cup(split(0, 1), pivot(0), DONE, pivot(1), DONE),
        f"diameter.cover[2]: {OPEN}1 and 2",
    ),
    "a split that takes its task for symmetric": (
        short_cup(split(0, 1), split(1, 1), pivot(0), DONE, pivot(1), DONE, pivot(1), DONE),
        f"diameter.cover[5]: {OPEN}1 and 0",
    ),
    "a cut that forgets the pairs across it": (
        short_box(step("cut", side=1, line=[1, 0, -2]), pivot(2), DONE, pivot(3), DONE),
        f"diameter.cover[2]: {OPEN}0 and 0",
    ),
    "a cut along a wall": (
        short_box(step("cut", side=0, line=[1, 0, 0]), DONE, DONE),
        f"diameter.cover[2]: {OPEN}0 and 0",
    ),
    "a negative weight": (
        short_box(mixture((0, 2, (2, 1)), (1, -1, (2, 1)))),
        "diameter.cover[0]: rule 'mixture': a weight is negative",
    ),
    "weights that sum to less than 1": (
        short_box(mixture((0, HALF, (2, 1)))),
        "diameter.cover[0]: rule 'mixture': the weights do not sum to 1",
    ),
    "a mixture that is too long": (
        short_box(mixture((1, HALF, (0, 0)), (4, HALF, (4, 2)))),
        "diameter.cover[0]: rule 'mixture': the routes give 6, which is above 4",
    ),
    "a mixture that is short at one corner only": (
        short_box(mixture((1, 1, (0, 0)))),
        "diameter.cover[0]: rule 'mixture': the routes give 12, which is above 4",
    ),
    "a mixture that is short on the first piece only": (
        diameter(STEP, 24, [(0, 0), (20, 4)], [mixture((0, 1, (10, 2)))], [(10, 2)]),
        "diameter.cover[0]: rule 'mixture': the routes give 58, which is above 24",
    ),
    "an apex in the first trapezoid only": (
        short_cap(mixture((0, 1, (1, 5)))),
        "diameter.cover[0]: rule 'mixture': the apex (1, 5) is not in each trapezoid of S",
    ),
    "an apex that is right for one side only": (
        short_cap(split(0, 0), mixture((0, 1, (1, 5))), pivot(1), DONE),
        "diameter.cover[1]: rule 'mixture': the apex (1, 5) is not in each trapezoid of T",
    ),
    "a farthest point that is not": (
        radius(BOX, 3, [(2, 1), (4, 1), (3, 1)], step("half", pair=[(0, 0), (4, 2)])),
        "radius.center: rule 'center': the distance to 'farthest' is 1, not 3",
    ),
    "a center judged by corners alone": (
        radius(RING, 15, [(5, 0), (0, 0), (0, 10)], step("loop", hole=0)),
        "radius.center: rule 'center': trapezoid 3 reaches the distance 18",
    ),
    "a pair that is too close for half": (
        wide_box(step("half", pair=[(0, 0), (4, 2)])),
        "radius.cover: rule 'half': the distance is 6, below twice 4",
    ),
    "a loop that is too small": (
        radius(RING, 20, [(0, 0), (10, 0), (10, 10)], step("loop", hole=0)),
        "radius.cover: rule 'loop': the hole's width plus height is 16, below 20",
    ),
    "a second hole that is too small": (
        radius(
            [SQUARE, [(1, 8), (2, 8), (2, 9)], [(8, 1), (9, 1), (9, 3)]], 20, [(0, 0), (10, 10)], step("loop", hole=1)
        ),
        "radius.cover: rule 'loop': the hole's width plus height is 3, below 20",
    ),
    "a loop pinched at a vertex": (pinched([(5, 5), (1, 1), (1, 2), (5, 5), (9, 9), (9, 8)]), NOT_ISOLATED),
    "a loop pinched at a wall": (pinched([(1, 1), (9, 9), (9, 8), (5, 5), (2, 1)]), NOT_ISOLATED),
    "a loop pinched at a horizontal edge": (
        radius(
            [[(0, 3), (10, 3), (10, 6), (0, 6)], [(1, 5), (9, 5), (9, 4), (5, 5), (1, 4)]],
            9,
            [(3, 5), (5, 5), (10, 3)],
            step("loop", hole=0),
        ),
        NOT_ISOLATED,
    ),
    "an empty envelope": (wide_box(envelope()), "radius.cover: rule 'cover': trapezoid 0 is not listed"),
    "a trapezoid without steps": (
        wide_box(envelope(([0], []))),
        "radius.cover.facets[0].steps: rule 'cover': the steps end with 1 shape(s) open",
    ),
    "a facet left open": (
        wide_box(envelope(([0], [cut(1, 1, -2), fixed(2)]))),
        "radius.cover.facets[0].steps: rule 'cover': the steps end with 1 shape(s) open",
    ),
    "a fixed witness that is too close": (
        wide_box(envelope(([0], quadrants(2, 1)))),
        "radius.cover.facets[0].steps[6]: rule 'fixed': the bound at the corner (2, 1) is 3, below 4",
    ),
    "a fixed witness that is far from the corners alone": (
        radius(
            [[(-10, 0), (-1, 0), (-1, -15), (1, -15), (1, 0), (10, 0), (10, 20), (-10, 20)]],
            25,
            [(0, 5), (10, 20)],
            envelope(([0], [fixed(0)]), ([1], [fixed(1)])),
            [(10, 20), (0, -15)],
        ),
        "radius.cover.facets[1].steps[0]: rule 'fixed': the bound at the corner (-10, 0) is 15, below 25",
    ),
    "a cell with a corner of its own inside": (
        wide_chimney([], 27, [0, 1]),
        "radius.cover.cells[0]: rule 'cell': the corner (9, 1) is inside the strip's range",
    ),
    "a cell with a corner further along its strip": (
        wide_chimney([(0, -1), (20, -1)], 28, [0, 1, 2]),
        "radius.cover.cells[0]: rule 'cell': the corner (9, 1) is inside the strip's range",
    ),
    "a cell with a corner on the boundary of its strip": (
        radius(
            [[(0, 0), (40, 0), (40, 1), (1, 1), (1, 2), (5, 2), (5, 3), (-5, 3), (-5, 2), (0, 2)]],
            26,
            [(15, 1), (40, 0)],
            envelope(([0], [cut(1, -1, -14), fixed(0), moving((-1, 3))]), ([1, 2], [fixed(0)]), cell=(2, -5, 5)),
            [(40, 0)],
        ),
        "radius.cover.cells[0]: rule 'cell': the corner (0, 2) is inside the strip's range",
    ),
    "a cell that a funnel touches in one point": (
        radius(
            rings_of("pinch-under-a-funnel"),
            21 * HALF,
            [(5, 9 * HALF), (2, 8), (0, 10)],
            envelope(
                ([0, 1, 3, 4], quadrants(5, 5)),
                ([2], [cut(0, 2, -9), *quadrants(5, 5), moving((5, 0))]),
                cell=(0, 2, 8),
            ),
            SQUARE,
        ),
        "radius.cover.cells[0]: rule 'cell': the corner (5, 3) is inside the strip's range",
    ),
    "a moving witness outside the domain": (
        wide_hall(STEP, (0, 0, 1), (0, 0), (0, -30)),
        MIDDLE + "the point (0, -30) is not in the cell",
    ),
    "a moving witness right of its cell": (
        wide_hall(STEP, (0, 0, 1), (20, 0)),
        MIDDLE + "the point (20, 0) is not in the cell",
    ),
    "a moving witness left of its cell": (
        wide_hall(STEP, (0, 19, 20), (0, 0)),
        MIDDLE + "the point (0, 0) is not in the cell",
    ),
    "a facet in the witness's trapezoid": (
        wide_hall(HALL, (0, 0, 1), (0, 10)),
        MIDDLE + "the facet is in the cell's own trapezoid",
    ),
    "a facet inside the witness's strip": (
        wide_hall(STEP, (0, 0, 20), (10, 0)),
        MIDDLE + "the facet in trapezoid 1 enters the cell's strip",
    ),
    "a moving witness that is far from some corners only": (
        wide_hall(STEP, (0, 0, 1), (0, 0)),
        MIDDLE + "the bound at the corner (9, 9) is 18, below 21",
    ),
    "a moving witness that is far by one portal only": (
        wide_hall(STEP, (0, 0, 8), (8, 2)),
        MIDDLE + "the bound at the corner (9, 12) is 11, below 21",
    ),
}

# These have a second flaw, or one past which a checker could not go on.
OTHERS = {
    "a pair outside the domain": (
        diameter(BOX, 8, [(0, 0), (6, 2)], [pivot(0), DONE], [(2, 1)]),
        "diameter.pair[1]: rule 'source': the point (6, 2) is not in the domain",
    ),
    "a pivot outside the domain": (
        short_cup(pivot(0), DONE, sources=[(3 * HALF, 5)]),
        "sources[0]: rule 'source': the point (3/2, 5) is not in the domain",
    ),
    "a center in a hole": (
        radius(RING, 10, [(5, 5), (0, 0)], step("loop", hole=0)),
        "radius.center: rule 'source': the point (5, 5) is not in the domain",
    ),
    "half with a point outside the domain": (
        wide_box(step("half", pair=[(0, -2), (4, 2)])),
        "radius.cover.pair[0]: rule 'source': the point (0, -2) is not in the domain",
    ),
    "a fixed witness outside the domain": (
        wide_box(envelope(([0], [fixed(0)]))) | {"sources": [(-4, 0)]},
        "sources[0]: rule 'source': the point (-4, 0) is not in the domain",
    ),
    "an empty path": (box_path(), "diameter.path: rule 'path': it does not lead from (0, 0) to (4, 2)"),
    "a path that cuts a corner of a hole": (
        ring_path((0, 0), (8, 0), (10, 4), (10, 10)),
        "diameter.path: rule 'path': the segment from (8, 0) to (10, 4) leaves the domain",
    ),
    "a level path through a hole": (
        ring_path((0, 0), (0, 5), (10, 5), (10, 10)),
        "diameter.path: rule 'path': the segment from (0, 5) to (10, 5) leaves the domain",
    ),
    "a center's path through a hole": (
        radius(RING, 18, [(5, 0), (1, 0), (1, 2), (5, 2), (5, 10)], step("loop", hole=0)),
        "radius.path: rule 'path': the segment from (1, 2) to (5, 2) leaves the domain",
    ),
    "a mixture without routes": (
        short_box(mixture()),
        "diameter.cover[0]: rule 'mixture': the weights do not sum to 1",
    ),
    "a cone that is not tied to its trapezoid": (
        short_cup(mixture((0, 1, (1, 5)))),
        "diameter.cover[0]: rule 'mixture': the apex (1, 5) is not in each trapezoid of S",
    ),
    "the outer ring as a loop": (
        wide_box(step("loop", hole=-1)),
        "radius.cover.hole: rule 'format': expected an index, at least 0 and below 0",
    ),
    "one trapezoid twice in place of another": (
        radius(STEP, 21, [(10, 10), (0, 21)], envelope(([0, 0], quadrants(10, 10))), HALL[0]),
        "radius.cover.facets[0]: rule 'cover': trapezoid 0 is listed twice",
    ),
    **{
        f"a facet that is partly in the strip from {x0} to {x1}": (
            wide_hall(STEP, (0, x0, x1), (10, 0)),
            MIDDLE + "the facet in trapezoid 1 enters the cell's strip",
        )
        for x0, x1 in [(0, 10), (10, 20)]
    },
    "an empty envelope of two trapezoids": (
        radius(STEP, 21, [(10, 10), (0, 21)], envelope()),
        "radius.cover: rule 'cover': trapezoid 0 is not listed",
    ),
    "a moving witness without points": (
        wide_hall(STEP, (0, 0, 1)),
        "radius.cover.facets[0].steps[32]: rule 'moving': it lists no points",
    ),
    **{
        f"a cell from {x0} to {x1}": (
            wide_hall(STEP, (0, x0, x1), (1, 0)),
            "radius.cover.cells[0]: rule 'cell': the range is empty, or not within the trapezoid",
        )
        for x0, x1 in [(1, 1), (2, 0), (-1, 1), (0, 21)]
    },
}
