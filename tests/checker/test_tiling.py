"""True certificates with the key `tiling` are accepted and put into words, and malformed ones are not."""

import json
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

from exactl1.checker import Prepared, verify
from exactl1.checker.sweep import Trapezoid

from .forgeries import HALF, cut, fixed, mixture, pivot, split
from .forgeries_tiling import DIAMOND, LAST, TRUE_BOX, last_face
from .forgeries_v2 import VIEW, pick
from .making import DONE, FROZEN_TILINGS, TINY, diameter, is_true, refusal, step, text
from .test_forgeries import without_each
from .test_lying_prover import places
from .tilings import (
    BOX_CORNERS,
    BOX_FACES,
    QUARTERS,
    RING_CENTERS,
    RING_CORNERS,
    TRIANGLES,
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
    ring_cover,
    ring_periphery,
    round_the_hole,
    with_tiling,
    without,
)


def example(page):
    path = Path(__file__).parents[2] / "docs" / "reference" / page
    return json.loads(re.search(r"```json\n(.*?)```", path.read_text(), re.DOTALL)[1])


def test_the_example_of_the_specification():
    statement = verify(text(example("certificate.md") | example("envelope.md")))
    assert statement.faces == tuple((entry["function"], (tuple(*entry["pieces"]),)) for entry in BOX_FACES)
    assert statement.periphery == (((0, 0),), ((0, 2),), ((4, 0),), ((4, 2),))
    assert (statement.region, statement.at_most, statement.centers) == ((tuple(DIAMOND),), 4, (((2, 1),),))
    numbers = statement.at_most, statement.faces[0][0][0], statement.faces[0][1][0][0][0], statement.region[0][0][0]
    assert {type(number) for number in numbers} == {Fraction}
    assert str(statement).splitlines()[3:-1] == [
        "The ends of its farthest pairs are exactly the points of 4 piece(s):",
        *(f"  the point {corner}" for corner in [(0, 0), (0, 2), (4, 0), (4, 2)]),
        "Its L1 geodesic radius is 3.",
        "  (2, 1) is a center, and (0, 0) is farthest from it.",
        "Its centers are exactly the points of 1 piece(s):",
        "  the point (2, 1)",
        "Its eccentricity function is the one that is listed, in 4 face(s).",
        "Its points with an eccentricity of at most 4 are exactly the points of 1 piece(s):",
        "  the convex polygon (1, 1), (2, 0), (3, 1), (2, 2)",
    ]


def test_what_is_not_claimed_is_none():
    by_faces, by_periphery = verify(text(cup())), verify(text(ring_periphery()))
    assert (by_faces.periphery, by_faces.region, by_faces.at_most, by_faces.centers) == (None,) * 4
    assert (by_periphery.faces, by_periphery.region, by_periphery.at_most) == (None,) * 3


def test_an_empty_region_at_the_level_0():
    statement = verify(text(TRUE_BOX | region(0)))
    assert (statement.region, statement.at_most) == ((), 0)
    assert "\nNone of its points has an eccentricity of at most 0.\n" in str(statement)


def with_long_centers():
    """The proof from the page on centers, beside a tiling that serves the periphery alone."""
    document = example("certificate.md") | example("envelope.md")
    return without(document, "faces", "region") | {"centers": example("centers.md")["centers"]}


ALLOWED = {
    "faces alone": cup(),
    "faces beside the radius alone": without(TRUE_BOX, "diameter"),
    "an exact part in two facets": cup(steps=[cut(1, 1, -5), fixed(1), moving(0, (3, 10))]),
    "a face in two parts": box(cut(1, -1, -2), exact(LAST, fixed(1)), exact(LAST, fixed(1)), faces=BOX_FACES),
    "a function written in another way": box(faces=[*BOX_FACES[:3], face(("2/2", "01", "-0"), QUARTERS[3])]),
    "a function in two entries": box(
        faces=[face(LAST, rectangle(3, 4, 1, 2)), *BOX_FACES[:3], face(LAST, rectangle(2, 3, 1, 2))]
    ),
    "a face with points and segments in it": last_face([(3, 1)], QUARTERS[3], [(2, 1), (4, 2)], [(3, 3 * HALF)]),
    "a pivot": box(cover=[pivot(0), DONE], faces=BOX_FACES),
    "a mixture for four functions": box(cover=[mixture((0, 1, (2, 1)))], faces=BOX_FACES),
    "cuts of both lists": box(cover=[cut_list(0, 1, 1, -3), VIEW, cut_list(1, 1, 0, -1), VIEW, VIEW], faces=BOX_FACES),
    "an empty pick and an empty split": cup(cover=[pick(), VIEW, split(0), DONE, pivot(2), DONE]),
    "cells, a wide cell and segments of centers": ring() | centers(*RING_CENTERS) | {"periphery": RING_CORNERS},
    "a mixture round the hole": ring(cover=ring_cover(round_the_hole())),
    "a region of segments, one of them in two": ring()
    | region(17, [(2, 1), (4, 1)], [(3, 1), (8, 1)], *RING_CENTERS[1:]),
    "a region that is the whole domain": TRUE_BOX | region(6, rectangle(0, 4, 0, 2)),
    "a constant function": kite() | centers(*TRIANGLES) | region(4, *TRIANGLES) | {"periphery": TRIANGLES},
    "constant ceilings": ring_periphery(),
    "a sloping ceiling": box(
        cut(1, 1, -5), ceiling((HALF, HALF, 5 * HALF)), exact(LAST, fixed(1)), periphery=BOX_CORNERS
    ),
    "centers in the long form beside a periphery": with_long_centers(),
}


@pytest.mark.parametrize("name", ALLOWED)
def test_what_the_specification_allows(name):
    document = ALLOWED[name]
    assert str(verify(text(document))).replace("gmpy2", "fractions") == str(verify(text(document), use_gmpy2=False))
    assert is_true(document)


@pytest.mark.parametrize("name", FROZEN_TILINGS)
def test_the_record_of_tilings(name):
    """The files in v3/ never change: every later checker must accept them."""
    assert is_true(FROZEN_TILINGS[name])
    assert verify(FROZEN_TILINGS[name]).periphery == verify(FROZEN_TILINGS[name], use_gmpy2=False).periphery is not None


@pytest.mark.parametrize(
    ("shift", "rules"), [(TINY, {"fixed", "moving"}), (-TINY, {"done", "mixture"})], ids=["up", "down"]
)
def test_each_function_moved_in_all_its_parts_and_its_face(shift, rules):
    given, refusing = FROZEN_TILINGS["tiling-function"], set()
    for a, b, c in (entry["function"] for entry in json.loads(given)["faces"]):
        document = json.loads(given)
        for owner, key in list(places(document)):
            if key == "function" and owner[key] == [a, b, c]:
                owner[key] = [a, b, Fraction(c) + shift]
        refusing.add(refusal(document).rule)
    assert refusing == rules


def test_junk_in_place_of_any_value_of_a_tiling_or_its_sets():
    rng = random.Random(0)
    document = json.loads(text(TRUE_BOX | region(4, DIAMOND) | centers([(2, 1)]) | {"periphery": BOX_CORNERS}))
    for name in "tiling", "faces", "periphery", "region", "centers":
        for owner, key in [(document, name), *places(document[name])]:
            kept, owner[key] = owner[key], rng.choice([None, True, 1.0, "", "1/0", {}, [[[[]]]], {"rule": 0}])
            assert refusal(document).rule == "format"
            owner[key] = kept


def test_two_stages_give_the_same_statement_and_report_each_long_loop():
    document, reports = ring(), []
    assert Prepared(text(document["domain"]), report=reports.append).verify(text(document)) == verify(text(document))
    expected = "tiling, list of facets 4 of 4", "tiling, cell 4 of 4", "tiling, step 29 of 29", "faces, function 8 of 8"
    assert set(expected) <= set(reports)


def test_a_tiling_with_anything_taken_out():
    document = json.loads(text(cup(steps=[cut(0, 1, -5), fixed(1), fixed(1)])))
    facets = document["tiling"]["facets"]
    steps = [entry[key] for entry in facets for key in ("steps", "trapezoids")]
    inner = [each["steps"] for entry in facets for each in entry["steps"] if each["rule"] == "exact"]
    for items in [facets, *steps, *inner]:
        for _ in without_each(items):
            assert refusal(document).rule == "cover"


def with_part(last):
    return box(last, periphery=BOX_CORNERS)


MALFORMED = {
    "a function of two numbers": with_part(ceiling((1, 1))),
    "a constant as the line of a cut": with_part(exact(LAST, cut(0, 0, 1), fixed(1), fixed(1))),
    "a witness outside an exact part": with_part(fixed(1)),
    "an exact part within another": with_part(exact(LAST, exact(LAST, fixed(1)))),
    "a ceiling within an exact part": with_part(exact(LAST, ceiling(LAST))),
    "a ceiling with steps": with_part(ceiling(LAST) | {"steps": []}),
    "a lap": with_part(exact(LAST, step("lap", trapezoid=0, bottom=0, top=0))),
    "tight corners": with_part(exact(LAST, fixed(1) | {"tight": []})),
    "a cell of the radius": ring() | {"tiling": ring()["tiling"] | {"cells": []}},
    "a pick of a part that is not there": box(cover=[pick(4), VIEW, VIEW], faces=BOX_FACES),
    "a region without its level": TRUE_BOX | {"region": {"pieces": []}},
}


@pytest.mark.parametrize("name", MALFORMED)
def test_what_the_format_refuses(name):
    assert refusal(MALFORMED[name]).rule == "format"


def test_a_constant_ceiling_far_from_the_ends_needs_no_corners(monkeypatch):
    """A tall box, with a vertex at each height. Only the two trapezoids at its ends come close to the diameter."""
    outline = [(0, 0), *((1, y) for y in range(41)), (0, 40)]
    sources = [(0, 0), (1, 0), (1, 40), (0, 40), (HALF, 20)]
    facets = [
        ([0], [cut(2, 0, -1), exact((-1, -1, 41), fixed(2)), exact((1, -1, 40), fixed(3))]),
        ([39], [cut(2, 0, -1), exact((-1, 1, 1), fixed(1)), exact((1, 1, 0), fixed(0))]),
        (list(range(1, 39)), [ceiling((0, 0, 40))]),
    ]
    cover, corners = [pivot(4), DONE], Trapezoid.corners
    document = diameter([outline], 41, [(0, 0), (1, 40)], cover, sources)
    asked = set()
    monkeypatch.setattr(Trapezoid, "corners", lambda self: asked.add(self.number) or corners(self))
    assert verify(text(with_tiling(document, facets, cover, periphery=[[corner] for corner in sources[:4]])))
    assert asked <= {0, 1, 2, 37, 38, 39}
