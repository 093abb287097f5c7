"""True certificates with the key `tiling`, made by hand. The arguments of each function let a forger change it."""

from exactl1.checker.convex import hull

from .forgeries import BOX, CUP, HALF, RING, cut, fixed, pivot
from .forgeries_v2 import VIEW, pick
from .forgeries_v3 import entries, gate, shape, wide
from .making import DONE, RECTANGLE, diameter, radius, step


def exact(function, *steps):
    return step("exact", function=function, steps=steps)


def ceiling(function):
    return step("ceiling", function=function)


def moving(cell, *points, **keys):
    return step("moving", cell=cell, points=points, **keys)


def average(a, b):
    return step("average", sources=[a, b])


def cut_list(side, *line):
    return step("cut", side=side, line=line)


def cell(trapezoid, x0, x1):
    return {"trapezoid": trapezoid, "range": [x0, x1]}


def rectangle(x0, x1, y0, y1):
    return hull([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])


def face(function, *pieces):
    return {"function": function, "pieces": pieces}


def region(level, *pieces):
    return {"region": {"level": level, "pieces": pieces}}


def centers(*pieces):
    return {"centers": {"pieces": pieces}}


def with_tiling(document, facets, cover, cells=(), **keys):
    return document | {"version": 3, "tiling": {"cells": cells, "facets": entries(facets), "cover": cover}, **keys}


def without(document, *keys):
    """Without these top-level keys, and without the claims of these names."""
    claims = {name: claim for name, claim in document["claims"].items() if name not in keys}
    return {key: value for key, value in document.items() if key not in keys} | {"claims": claims}


def with_claims_of(document, other):
    return other | document | {"claims": document["claims"] | other["claims"]}


# In BOX, R is the distance to the opposite corner.
QUARTERS = [rectangle(0, 2, 0, 1), rectangle(0, 2, 1, 2), rectangle(2, 4, 0, 1), rectangle(2, 4, 1, 2)]
ON_QUARTERS = [(-1, -1, 6), (-1, 1, 4), (1, -1, 2), (1, 1, 0)]
BOX_FACES = list(map(face, ON_QUARTERS, QUARTERS))
BOX_CORNERS = [[corner] for corner in BOX[0]]


def box_steps(last):
    """The steps for three quarters, and then these for the upper right one. The source 1 is the corner (0, 0)."""
    first, second, third = (exact(function, fixed(source)) for function, source in zip(ON_QUARTERS, (3, 2, 4)))
    return [cut(1, 0, -2), cut(0, 1, -1), first, second, cut(0, 1, -1), third, *last]


def box(*last, cover=(VIEW,), **keys):
    document = RECTANGLE | {"sources": [(2, 1), *BOX[0]]}
    return with_tiling(document, [([0], box_steps(last or [exact(ON_QUARTERS[3], fixed(1))]))], cover, **keys)


# In CUP, R is the distance to the center plus the radius. The parts are the halves of the floor, and then the arms.
CUP_PARTS = [rectangle(0, 3 * HALF, 0, 1), rectangle(3 * HALF, 3, 0, 1), rectangle(0, 1, 1, 10), rectangle(2, 3, 1, 10)]
ON_CUP = [(-1, -1, 13), (1, -1, 10), (-1, 1, 11), (1, 1, 8)]
FROM_THE_CENTER, FROM_THE_RIGHT_TIP = [pivot(2), DONE], [fixed(1)]


def cup(on_left_arm=ON_CUP[2], cover=FROM_THE_CENTER, steps=FROM_THE_RIGHT_TIP):
    """The steps are those of the exact part that is the left arm."""
    tips = [(0, 10), (3, 10)]
    document = diameter(CUP, 21, [tips[0], (1, 1), (2, 1), tips[1]], FROM_THE_CENTER, [*tips, (3 * HALF, 1)])
    floor = [cut(2, 0, -3), exact(ON_CUP[0], fixed(1)), exact(ON_CUP[1], fixed(0))]
    facets = [([0], floor), ([1], [exact(on_left_arm, *steps)]), ([2], [exact(ON_CUP[3], fixed(0))])]
    faces = list(map(face, [*ON_CUP[:2], on_left_arm, ON_CUP[3]], CUP_PARTS))
    return with_tiling(document, facets, cover, [cell(2, 2, 3)], faces=faces)


# RING has the floor 0, the walls 1 and 2, and the roof 3. Within 2 of an end of one of them, R is the distance to the
# opposite corner. In between, the witness moves along the opposite outer edge. The inner edge there is made of centers.
RING_CENTERS = [[(2, 1), (8, 1)], [(1, 2), (1, 8)], [(9, 2), (9, 8)], [(2, 9), (8, 9)]]
RING_SOURCES = [(0, 0), (10, 0), (10, 10), (0, 10), (1, 1), (9, 1), (9, 9), (1, 9)]
RING_SOURCES += [end for segment in RING_CENTERS for end in segment]
RING_CORNERS = [[corner] for corner in RING_SOURCES[:4]]
SOUTHWEST, SOUTHEAST, NORTHEAST, NORTHWEST = (-1, -1, 20), (1, -1, 10), (1, 1, 0), (-1, 1, 10)
SOUTH, WEST, EAST, NORTH = (0, -1, 18), (-1, 0, 18), (1, 0, 8), (0, 1, 8)
RING_CELLS = [
    cell(3, 1, 9),
    wide([gate(1, "bottom", "right"), gate(1, "top", "right")], shape([(10, 1), (10, 9)], [2], (1, 1, -2), (1, -1, 8))),
    cell(1, 0, 1),
    cell(0, 1, 9),
]
RING_WITNESSES = [  # for the middle of each trapezoid
    moving(0, (2, 10), (8, 10)),
    moving(1, (10, 2), (10, 8), shape=0),
    moving(2, (0, 2), (0, 8)),
    moving(3, (2, 0), (8, 0)),
]
RING_ENDS = [(SOUTHWEST, SOUTHEAST), (SOUTHWEST, NORTHWEST), (SOUTHEAST, NORTHEAST), (NORTHWEST, NORTHEAST)]
OPPOSITE = {SOUTHWEST: fixed(2), SOUTHEAST: fixed(3), NORTHEAST: fixed(0), NORTHWEST: fixed(1)}
FROM_CENTERS = [pivot(source) for source in range(8, 16)]  # these drop the parts at the ends


def thirds(trapezoid, first, middle, last):
    a, b = (0, 1) if trapezoid in (1, 2) else (1, 0)
    return [trapezoid], [cut(a, b, -2), first, cut(a, b, -8), middle, last]


def ring_claims():
    """The diameter and the radius, with their proofs."""
    facets = [
        thirds(trapezoid, OPPOSITE[first], witness, OPPOSITE[last])
        for trapezoid, ((first, last), witness) in enumerate(zip(RING_ENDS, RING_WITNESSES))
    ]
    by_facets = step("envelope", cells=RING_CELLS, facets=entries(facets))
    return with_claims_of(
        diameter(RING, 20, [(0, 0), (10, 0), (10, 10)], [average(4, 6), DONE], RING_SOURCES),
        radius(RING, 17, [(2, 1), (9, 1), (10, 10)], by_facets),
    )


def ring_cover(*floor_to_roof):
    """The given steps, if any, take the place of `average` for the middle of the floor against that of the roof."""
    across = [average(4, 6), DONE]
    if floor_to_roof:
        across = [pick(1), step("split", side=1, trapezoids=[3]), *floor_to_roof, *across, *across]
    level = [cut_list(1, 1, 0, -1), pivot(4), pivot(7), DONE, cut_list(1, -1, 0, 9), pivot(5), pivot(6), DONE]
    upright = [cut_list(1, 0, 1, -1), pivot(4), pivot(5), DONE, cut_list(1, 0, -1, 9), pivot(6), pivot(7), DONE]
    return [*FROM_CENTERS, pick(1, 10), *level, *across, *upright, average(4, 6), DONE]


def round_the_hole():
    """From the floor to the roof, half on the left and half on the right."""
    routes = [(4, [(1, 1), (1, 9)]), (5, [(9, 1), (9, 9)])]
    return step("mixture", routes=[{"source": source, "weight": HALF, "apexes": ends} for source, ends in routes])


def ring(south=SOUTH, west=WEST, cover=None):
    middles = [south, west, EAST, NORTH]
    facets = [
        thirds(trapezoid, exact(first, OPPOSITE[first]), exact(middle, witness), exact(last, OPPOSITE[last]))
        for trapezoid, ((first, last), middle, witness) in enumerate(zip(RING_ENDS, middles, RING_WITNESSES))
    ]
    faces = [
        face(SOUTHWEST, rectangle(0, 2, 0, 1), rectangle(0, 1, 1, 2)),
        face(SOUTHEAST, rectangle(8, 10, 0, 1), rectangle(9, 10, 1, 2)),
        face(NORTHEAST, rectangle(9, 10, 8, 10), rectangle(8, 9, 9, 10)),  # the first reaches over two trapezoids
        face(NORTHWEST, rectangle(0, 1, 8, 10), rectangle(0, 2, 9, 10)),  # these overlap
        face(south, rectangle(2, 8, 0, 1)),
        face(west, rectangle(0, 1, 2, 8)),
        face(EAST, rectangle(9, 10, 2, 8)),
        face(NORTH, rectangle(2, 8, 9, 10)),
    ]
    return with_tiling(ring_claims(), facets, cover or ring_cover(), RING_CELLS, faces=faces)


def ring_periphery(pieces=RING_CORNERS, last=None, level=19):
    """Only the ends of the floor and of the roof are exact. The last step is for the right end of the roof."""
    ends = {function: exact(function, witness) for function, witness in OPPOSITE.items()}
    rest = ceiling((0, 0, level))
    facets = [
        ([1, 2], [rest]),
        thirds(0, ends[SOUTHWEST], rest, ends[SOUTHEAST]),
        thirds(3, ends[NORTHWEST], rest, last or ends[NORTHEAST]),
    ]
    return with_tiling(ring_claims(), facets, [average(4, 6), *FROM_CENTERS, DONE], periphery=pieces)


# The hole touches the middle of each outer edge, and leaves four triangles. Each point is on a shortest loop, so R = 4.
KITE = [rectangle(-1, 1, -1, 1), [(0, -1), (1, 0), (0, 1), (-1, 0)]]
TRIANGLES = [hull([(x, 0), (x, y), (0, y)]) for y in (-1, 1) for x in (-1, 1)]
FOUR = 0, 0, 4


def kite(first=FOUR):
    """The function is that of the first triangle."""
    cells = [cell(3, 0, 1), cell(2, -1, 0), cell(1, 0, 1), cell(0, -1, 0)]
    witnesses = [moving(number, *TRIANGLES[3 - number]) for number in range(4)]
    path, cover = [(-1, 0), (0, -1), (1, 0)], [average(0, 1), DONE]
    by_facets = step("envelope", cells=cells, facets=entries(([n], [witness]) for n, witness in enumerate(witnesses)))
    document = with_claims_of(diameter(KITE, 4, path, cover, [(-1, 0), (1, 0)]), radius(KITE, 4, path, by_facets))
    facets = [([n], [exact(FOUR if n else first, witness)]) for n, witness in enumerate(witnesses)]
    return with_tiling(document, facets, cover, cells, faces=[face(first, TRIANGLES[0]), face(FOUR, *TRIANGLES[1:])])
