"""Forgeries against `tiling` and the keys that rest on it, each with the refusal that it must get.

SINGLE, OTHERS and FLAWED are as in forgeries_v2.py.
"""

from fractions import Fraction

from .forgeries import cut, fixed, mixture, pivot
from .forgeries_v2 import VIEW, pick
from .making import DONE, TINY
from .tilings import (
    BOX_CORNERS,
    BOX_FACES,
    FOUR,
    NORTHEAST,
    ON_CUP,
    ON_QUARTERS,
    QUARTERS,
    RING_CENTERS,
    RING_CORNERS,
    SOUTH,
    TRIANGLES,
    WEST,
    box,
    ceiling,
    centers,
    cup,
    cut_list,
    exact,
    face,
    kite,
    moving,
    rectangle,
    region,
    ring,
    ring_periphery,
    without,
)

LAST = ON_QUARTERS[3]
DIAMOND = [(1, 1), (2, 0), (3, 1), (2, 2)]  # where R is at most 4 in the box
TRUE_BOX = box(faces=BOX_FACES)
THREE_CORNERS = [*RING_CORNERS[:2], RING_CORNERS[3]]  # of the ring, without the upper right one


def raised(function, by):
    a, b, c = function
    return a, b, c + by


def last_quarter(in_part, in_face, **keys):
    """The box, with these functions on its upper right quarter."""
    return box(exact(in_part, fixed(1)), faces=[*BOX_FACES[:3], face(in_face, QUARTERS[3])], **keys)


def last_face(*pieces):
    return box(faces=[*BOX_FACES[:3], face(LAST, *pieces)])


def cup_without_an_arm():
    document = cup()
    del document["tiling"]["facets"][1], document["faces"][2]
    return document


def flat_part():
    """The quarter's right edge is cut off as a part, whose facets have no area and so would need no witness."""
    steps = cut(-1, 0, 4), exact((0, 0, 9), fixed(1)), exact(LAST, fixed(1))
    return box(*steps, faces=[*BOX_FACES, face((0, 0, 9), [(4, 1), (4, 2)])])


HIGH, LOW = raised(LAST, TINY), raised(LAST, -TINY)
# Each of these is true at one end of its part and too low at the other.
SAGGING_ARM = -1 - TINY, 1, 11
SAGGING_FOUR = -TINY, 0, 4 - TINY
SAGGING_LAST = 1 + TINY, 1, -4 * TINY
# This one is true where the left arm begins, and too high at its end.
STEEP_ARM = -1, 1 + TINY, 11 - TINY

BOUND = "tiling.facets[{}].steps[{}].steps[0]: rule '{}': the bound at the corner ({}, {}) is {}, below {}".format
OPEN = "tiling.cover[{}]: rule 'done': a pair of pieces is still open, in the trapezoids {} and {}".format
EXCESS = "after the function is subtracted, which is above 0"
STRAY = "{}: rule 'union': the point ({}, {}) is in a piece, but not in {}".format
MISSED = "{}: rule 'union': the point ({}, {}) is in no piece, but in {}".format
PARTS = "the parts with the function ({}, {}, {})".format
UP_TO = "the set where R is at most {}".format
ENDS = "the set where R is {}".format
NEEDS = "certificate: rule 'format': the key '{}' needs {}".format

SINGLE = {
    "a function too high by a tiny amount": (last_quarter(HIGH, HIGH), BOUND(0, 6, "fixed", 2, 1, 3, 3 + TINY)),
    "a function too high, by a witness in another trapezoid": (
        cup(raised(ON_CUP[2], TINY)),
        BOUND(1, 0, "fixed", 0, 1, 12, 12 + TINY),
    ),
    "a function too high at its greatest only": (cup(STEEP_ARM), BOUND(1, 0, "fixed", 1, 10, 20, 20 + 9 * TINY)),
    "a function too high at its greatest only, by a cell": (
        cup(STEEP_ARM, steps=[moving(0, (3, 10))]),
        BOUND(1, 0, "moving", 1, 10, 20, 20 + 9 * TINY),
    ),
    "a facet left out": (
        cup(raised(ON_CUP[2], 1), steps=[cut(0, 1, -5)]),
        "tiling.facets[1].steps[0].steps: rule 'cover': the steps end with 2 shape(s) open",
    ),
    "a function too high, by a cell": (ring(south=raised(SOUTH, TINY)), BOUND(0, 3, "moving", 2, 0, 18, 18 + TINY)),
    "a function too high, by a wide cell": (ring(west=raised(WEST, TINY)), BOUND(1, 3, "moving", 0, 8, 18, 18 + TINY)),
    "a constant too high": (kite(raised(FOUR, TINY)), BOUND(0, 0, "moving", -1, -1, 4, 4 + TINY)),
    "a function too high, by a witness outside its cell": (
        cup(raised(ON_CUP[2], 1), steps=[moving(0, (3, 11))]),
        "tiling.facets[1].steps[0].steps[0]: rule 'moving': the point (3, 11) is not in the cell",
    ),
    "an exact part without facets": (
        cup(STEEP_ARM, steps=[]),
        "tiling.facets[1].steps[0].steps: rule 'cover': the steps end with 1 shape(s) open",
    ),
    "a function too low by a tiny amount, in a view": (
        last_quarter(LOW, LOW),
        f"tiling.cover[0]: rule 'view': two corners are {TINY} apart {EXCESS}",
    ),
    "a function too low at its least only, in a view": (
        last_quarter(SAGGING_LAST, SAGGING_LAST),
        f"tiling.cover[0]: rule 'view': two corners are {2 * TINY} apart {EXCESS}",
    ),
    "a view round a corner": (
        cup((-1, 1 - TINY, 11 + TINY), cover=[pick(2), VIEW, pivot(2), DONE]),
        "tiling.cover[1]: rule 'view': the shapes are not all in the same trapezoid",
    ),
    "a function too low by a tiny amount, at a pivot": (last_quarter(LOW, LOW, cover=[pivot(0), DONE]), OPEN(1, 0, 0)),
    "a function too low at its least only, at a pivot": (cup(SAGGING_ARM), OPEN(1, 1, 1)),
    "a function too low in one half of a cut": (
        cup((-1, 1 - TINY, 11 + TINY), cover=[cut_list(0, 0, 1, -1), pivot(2), DONE, pivot(2), DONE]),
        OPEN(4, 1, 1),
    ),
    "a function too low in a part that is not picked": (
        cup(SAGGING_ARM, cover=[pick(0, 1, 3), pivot(2), DONE, DONE]),
        OPEN(3, 1, 0),
    ),
    "a function too low at one end, in an average": (kite(SAGGING_FOUR), OPEN(1, 0, 0)),
    "a constant too low, in an average": (kite(raised(FOUR, -TINY)), OPEN(1, 0, 0)),
    "a function too low at one end, in a mixture": (
        last_quarter(SAGGING_LAST, SAGGING_LAST, cover=[mixture((0, 1, (2, 1)))]),
        f"tiling.cover[0]: rule 'mixture': the routes give {2 * TINY} {EXCESS}",
    ),
    "a function too low, without a cover": (
        last_quarter(LOW, LOW, cover=[]),
        "tiling.cover: rule 'cover': the steps end with 1 task(s) open",
    ),
    "a part left out": (
        box(cut(1, 0, -3), exact(LAST, fixed(1)), faces=last_face(rectangle(2, 3, 1, 2))["faces"]),
        "tiling.facets[0].steps: rule 'cover': the steps end with 1 shape(s) open",
    ),
    "a trapezoid left out of a tiling": (cup_without_an_arm(), "tiling: rule 'cover': trapezoid 1 is not listed"),
    "a face left out": (box(faces=BOX_FACES[:3]), MISSED("faces", 3, Fraction(3, 2), PARTS(1, 1, 0))),
    "no face at all": (box(faces=[]), MISSED("faces", 1, Fraction(1, 2), PARTS(-1, -1, 6))),
    "a second function for a face": (
        box(faces=[*BOX_FACES, face(HIGH, QUARTERS[3])]),
        STRAY("faces", 3, Fraction(3, 2), PARTS(1, 1, TINY)),
    ),
    "a face grown into its neighbour": (
        last_face(rectangle(2 - TINY, 4, 1, 2)),
        STRAY("faces", 2 - TINY / 2, Fraction(3, 2), PARTS(1, 1, 0)),
    ),
    "a face grown out of the domain": (
        last_face(rectangle(2, 4, 1, 2 + TINY)),
        STRAY("faces", 3, 2 + TINY / 2, PARTS(1, 1, 0)),
    ),
    "a face with a lone point more": (
        last_face(QUARTERS[3], [(2, 1 - TINY)]),
        STRAY("faces", 2, 1 - TINY, PARTS(1, 1, 0)),
    ),
    "a face with a segment more": (
        last_face(QUARTERS[3], [(3, 1), (4 + TINY, 1)]),
        STRAY("faces", 4 + TINY / 2, 1, PARTS(1, 1, 0)),
    ),
    "a face shrunk": (
        last_face(rectangle(2 + TINY, 4, 1, 2)),
        MISSED("faces", 2 + TINY / 2, Fraction(3, 2), PARTS(1, 1, 0)),
    ),
    "a face with a slit, whose edges are pieces too": (
        last_face(rectangle(2, 3, 1, 2), [(3, 1), (3, 2)], [(2, 1), (4, 2)], rectangle(3 + TINY, 4, 1, 2)),
        MISSED("faces", 3 + TINY / 2, Fraction(7, 4) + TINY / 8, PARTS(1, 1, 0)),
    ),
    "a face across the hole": (
        kite() | {"faces": [face(FOUR, rectangle(-1, 1, -1, 1))]},
        STRAY("faces", 0, 0, PARTS(0, 0, 4)),
    ),
    "a ceiling in place of a face": (
        box(ceiling(HIGH), faces=BOX_FACES[:3]),
        "faces: rule 'ceiling': part 3 is not exact",
    ),
    "a constant ceiling that reaches the diameter": (
        ring_periphery(THREE_CORNERS, ceiling((0, 0, 20))),
        "periphery: rule 'ceiling': part 7 reaches 20, not below 20",
    ),
    "a ceiling that reaches the diameter in one corner": (
        ring_periphery(THREE_CORNERS, ceiling(NORTHEAST)),
        "periphery: rule 'ceiling': part 7 reaches 20, not below 20",
    ),
    "a ceiling that is level one way, and reaches the diameter": (
        box(ceiling((0, 1, 4)), periphery=[*BOX_CORNERS[:2], BOX_CORNERS[3]]),
        "periphery: rule 'ceiling': part 3 reaches 6, not below 6",
    ),
    "a ceiling just below the diameter, where that is attained": (
        ring_periphery(THREE_CORNERS, ceiling((0, 0, 20 - TINY))),
        OPEN(9, 3, 0),
    ),
    "a periphery without one of its points": (box(periphery=BOX_CORNERS[1:]), MISSED("periphery", 0, 0, ENDS(6))),
    "an empty periphery": (box(periphery=[]), MISSED("periphery", 0, 0, ENDS(6))),
    "a periphery with a point more": (box(periphery=[*BOX_CORNERS, [(TINY, 0)]]), STRAY("periphery", TINY, 0, ENDS(6))),
    "a periphery with a segment between two of its points": (
        box(periphery=[*BOX_CORNERS, [(0, 0), (0, 2)]]),
        STRAY("periphery", 0, 1, ENDS(6)),
    ),
    "a periphery with a tiny triangle": (
        ring_periphery([*RING_CORNERS, [(0, 0), (TINY, 0), (0, TINY)]]),
        STRAY("periphery", TINY / 3, TINY / 3, ENDS(20)),
    ),
    "a periphery that is the outline of the true one": (
        kite() | {"periphery": [*TRIANGLES[1:], *(sorted(TRIANGLES[0][:k] + TRIANGLES[0][k + 1 :]) for k in range(3))]},
        MISSED("periphery", Fraction(-2, 3), Fraction(-2, 3), ENDS(4)),
    ),
    "a region of a level that is lower by a tiny amount": (
        TRUE_BOX | region(4 - TINY, DIAMOND),
        STRAY("region.pieces", 2, 2 - 2 * TINY / 3, UP_TO(4 - TINY)),
    ),
    "a region of a level that is higher by a tiny amount": (
        TRUE_BOX | region(4 + TINY, DIAMOND),
        MISSED("region.pieces", Fraction(3, 2) - TINY / 2, Fraction(1, 2), UP_TO(4 + TINY)),
    ),
    "a region with a lone point more": (
        TRUE_BOX | region(4, DIAMOND, [(3 + TINY, 1)]),
        STRAY("region.pieces", 3 + TINY, 1, UP_TO(4)),
    ),
    "a region with a segment more": (
        TRUE_BOX | region(4, DIAMOND, [(1, 1), (3 + TINY, 1)]),
        STRAY("region.pieces", 3 + TINY / 2, 1, UP_TO(4)),
    ),
    "an empty region at the radius": (TRUE_BOX | region(3), MISSED("region.pieces", 2, 1, UP_TO(3))),
    "a region below the radius": (TRUE_BOX | region(3 - TINY, [(2, 1)]), STRAY("region.pieces", 2, 1, UP_TO(3 - TINY))),
    "an empty region at the level of a constant": (
        kite() | region(4),
        MISSED("region.pieces", Fraction(-2, 3), Fraction(-2, 3), UP_TO(4)),
    ),
    "centers without one of their segments": (
        ring() | centers(*RING_CENTERS[:3]),
        MISSED("centers.pieces", 2, 9, UP_TO(17)),
    ),
    "a segment of centers that is too long": (
        ring() | centers([(2, 1), (8 + TINY, 1)], *RING_CENTERS[1:]),
        STRAY("centers.pieces", 8 + TINY / 2, 1, UP_TO(17)),
    ),
    "a segment of centers that is too short": (
        ring() | centers(*RING_CENTERS[:3], [(2 + TINY, 9), (8, 9)]),
        MISSED("centers.pieces", 2, 9, UP_TO(17)),
    ),
    "a segment of centers with a gap": (
        ring() | centers(RING_CENTERS[0], [(1, 2), (1, 4)], [(1, 4 + TINY), (1, 8)], *RING_CENTERS[2:]),
        MISSED("centers.pieces", 1, 4 + TINY / 2, UP_TO(17)),
    ),
    "a segment of centers by its ends and its middle": (
        ring() | centers([(2, 1)], [(5, 1)], [(8, 1)], *RING_CENTERS[1:]),
        MISSED("centers.pieces", Fraction(13, 2), 1, UP_TO(17)),
    ),
    "a segment of centers with a width": (
        ring() | centers(rectangle(2, 8, 1 - TINY, 1), *RING_CENTERS[1:]),
        STRAY("centers.pieces", 5, 1 - TINY / 2, UP_TO(17)),
    ),
    "centers with a lone point more": (
        TRUE_BOX | centers([(2, 1)], [(2 + TINY, 1)]),
        STRAY("centers.pieces", 2 + TINY, 1, UP_TO(3)),
    ),
    "no centers, in the short form": (TRUE_BOX | centers(), MISSED("centers.pieces", 2, 1, UP_TO(3))),
}

OTHERS = {
    "a ceiling as a face": (
        box(ceiling(HIGH), faces=[*BOX_FACES[:3], face(HIGH, QUARTERS[3])]),
        "faces: rule 'ceiling': part 3 is not exact",
    ),
    "a function too high in the face alone": (
        last_quarter(LAST, HIGH),
        STRAY("faces", 3, Fraction(3, 2), PARTS(1, 1, TINY)),
    ),
    "a function too low in the face alone": (
        last_quarter(LAST, LOW),
        STRAY("faces", 3, Fraction(3, 2), PARTS(1, 1, -TINY)),
    ),
    "the functions of two faces swapped": (
        box(faces=[*BOX_FACES[:2], face(LAST, QUARTERS[2]), face(ON_QUARTERS[2], QUARTERS[3])]),
        STRAY("faces", 3, Fraction(1, 2), PARTS(1, 1, 0)),
    ),
    "a part without area": (flat_part(), "tiling.facets[0].steps[6]: rule 'cut': the line does not divide the shape"),
    "a witness of an exact part without points": (
        cup(STEEP_ARM, steps=[moving(0)]),
        "tiling.facets[1].steps[0].steps[0]: rule 'moving': it lists no points",
    ),
    "a face whose piece is not convex": (
        last_face([(2, 1), (4, 1), (3, 1 + TINY), (2, 2)]),
        "faces[3].pieces[0]: rule 'piece': these are not the corners of a convex shape, "
        "counter-clockwise from the least",
    ),
    "faces without a tiling": (without(last_quarter(LAST, HIGH), "tiling"), NEEDS("faces", "the key 'tiling'")),
    "a periphery without a tiling": (without(box(periphery=[]), "tiling"), NEEDS("periphery", "the key 'tiling'")),
    "a periphery without the diameter": (
        without(box(periphery=[]), "diameter"),
        NEEDS("periphery", "the claim 'diameter'"),
    ),
    "a region without faces": (ring_periphery() | region(17), NEEDS("region", "the key 'faces'")),
    "short centers without faces": (ring_periphery() | centers(), "centers: rule 'format': the key 'parts' is missing"),
    "short centers without the radius": (
        without(TRUE_BOX | centers(), "radius"),
        NEEDS("centers", "the claim 'radius'"),
    ),
}

FLAWED = {
    "a function too high in the part alone": (last_quarter(HIGH, LAST), BOUND(0, 6, "fixed", 2, 1, 3, 3 + TINY)),
    "a function too low in the part alone": (
        last_quarter(LOW, LAST),
        f"tiling.cover[0]: rule 'view': two corners are {TINY} apart {EXCESS}",
    ),
    "a facet without area": (
        cup(steps=[cut(0, 1, -1), fixed(0), fixed(1)]),
        "tiling.facets[1].steps[0].steps[0]: rule 'cut': the line does not divide the shape",
    ),
    "a facet too many": (
        cup(steps=[fixed(1), fixed(1)]),
        "tiling.facets[1].steps[0].steps: rule 'cover': no shape is left for step 1",
    ),
    "a true ceiling beside faces": (box(ceiling(LAST), faces=BOX_FACES), "faces: rule 'ceiling': part 3 is not exact"),
    "a ceiling at the diameter that hides nothing": (
        ring_periphery(level=20),
        "periphery: rule 'ceiling': part 0 reaches 20, not below 20",
    ),
    "a face without pieces": (box(faces=[*BOX_FACES, face(LAST)]), "faces[4].pieces: rule 'format': the list is empty"),
    "a tiling by itself": (box(), NEEDS("tiling", "the key 'faces' or 'periphery'")),
    "a tiling in version 2": (TRUE_BOX | {"version": 2}, NEEDS("tiling", "version 3")),
    "centers in the long form beside faces": (
        TRUE_BOX | {"centers": {"pieces": [[(2, 1)]], "cover": []}},
        "centers: rule 'format': the key 'cover' does not belong here",
    ),
    "a view in the cover for the diameter, beside a tiling": (
        TRUE_BOX | {"diameter": TRUE_BOX["diameter"] | {"cover": [VIEW]}},
        "diameter.cover[0]: rule 'format': the key 'rule' must be one of pivot, average, split, cut, mixture, done",
    ),
    "a pick in the cover for the diameter, beside a tiling": (
        TRUE_BOX | {"diameter": TRUE_BOX["diameter"] | {"cover": [pick(), DONE, pivot(0), DONE]}},
        "diameter.cover[0]: rule 'format': the key 'rule' must be one of pivot, average, split, cut, mixture, done",
    ),
}
