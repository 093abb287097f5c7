"""True certificates of version 2 are accepted, with the right statement, and version 1 gets none of the new rules."""

import json
import re
from fractions import Fraction

import pytest

from exactl1.checker import Statement, verify

from .forgeries import BOX, CUP, HALF, RING, cut, mixture, pivot, split
from .forgeries_v2 import (
    MIDDLE,
    VIEW,
    WAIST,
    band,
    cup,
    distance,
    eccentricity,
    either_half,
    entry,
    fixed,
    hall,
    keep,
    lap,
    moving,
    pick,
    place,
    true_circuit,
    true_laps,
    version_2,
    with_centers,
)
from .making import DONE, FROZEN, FROZEN_2, RECTANGLE, is_true, refusal, step, text


def one_center(*last, cell=None, cover=None):
    return hall(*last, cell=cell, pieces=[[MIDDLE]], cover=cover or [pivot(4), DONE])


ALLOWED = {
    "a distance of 0": distance(BOX, 0, [(1, 1)]),
    "a distance round a corner": distance(CUP, 21, [(0, 10), (1, 1), (2, 1), (3, 10)]),
    "a farthest point that is no vertex": eccentricity(RING, 18, [(5, 0), (1, 1), (1, 9), (5, 10)]),
    "a circuit from a side that is one point": true_circuit(entry(1, [-2])),
    "a circuit of three trapezoids": true_circuit(entry(1, [-2]), entry(2, [2]), entry(4, [2])),
    "a circuit with empty stretches and far starts": true_circuit(entry(3, [-2, -3, -2], [-3, -2])),
    "a lap for each trapezoid": true_laps(lap(2, 2, 2)),
    "any lap for a facet without area": true_laps(cut(0, 1, 2), lap(1, 99, 99), lap(2, 2, 2)),
    "a segment of centers": band(WAIST),
    "pieces that overlap and repeat": band(WAIST, [(3, 3)], WAIST),
    "a piece in two parts": band(
        WAIST, parts=[[cut(2, 0, -7), place(0), place(0)]], cover=[pick(1, 1), VIEW, pick(1), DONE, VIEW]
    ),
    "a segment in two pieces": band(
        [(3, 3), (7 * HALF, 5 * HALF)],
        [(7 * HALF, 5 * HALF), (4, 2)],
        facets=either_half(cut(2, 0, -7), keep(0), keep(1)),
    ),
    "a pick after a cut": band(WAIST, cover=[step("cut", side=0, line=[2, 0, -7]), *[pick(0), VIEW, DONE] * 2]),
    "a cut along a segment": band(WAIST, cover=[step("cut", side=0, line=[1, 1, -6]), VIEW, DONE]),
    "a tight corner twice": band(WAIST, facets=either_half(keep(0), tight=WAIST * 2)),
    "a view with an empty list": cup(pick(), VIEW, split(1), VIEW, pivot(3), DONE, extra=[]),
    "a mixture from a point": one_center(keep(0), cover=[split(1, 1), mixture((4, 1, MIDDLE)), pivot(4), DONE]),
    "a moving witness at a tight corner": one_center(moving((0, 0), MIDDLE), keep(0), cell=(0, 0, 1)),
    "a point on the border of the strip": one_center(moving((0, 0), MIDDLE), keep(0), cell=(0, 0, 10)),
}


@pytest.mark.parametrize("name", ALLOWED)
def test_what_the_specification_allows(name):
    assert is_true(ALLOWED[name])
    fast, slow = (verify(text(ALLOWED[name]), use_gmpy2=use_gmpy2) for use_gmpy2 in (True, False))
    assert str(fast).replace("gmpy2", "fractions") == str(slow)


@pytest.mark.parametrize("name", ALLOWED)
def test_version_1_refuses_it(name):
    refused = refusal(ALLOWED[name] | {"version": 1})
    assert refused.rule == "format"
    assert re.fullmatch(
        "the (key '(distance|eccentricity|centers)'|rule '(circuit|lap)') needs version 2", refused.reason
    )


@pytest.mark.parametrize("name", FROZEN_2)
def test_the_record_of_version_2(name):
    """The files in v2/ never change: every later checker must accept them."""
    document = json.loads(FROZEN_2[name])
    assert is_true(document)
    pieces = document.get("centers", {}).get("pieces", [])
    for use_gmpy2 in True, False:
        statement = verify(FROZEN_2[name], use_gmpy2=use_gmpy2)
        assert {claim: str(getattr(statement, claim)) for claim in document["claims"]} == document["claims"]
        assert [[[str(x), str(y)] for x, y in piece] for piece in statement.centers or []] == pieces


@pytest.mark.parametrize("name", FROZEN)
def test_version_2_has_the_rules_of_version_1(name):
    assert verify(text(version_2(json.loads(FROZEN[name])))) == verify(FROZEN[name])


def test_the_statement_of_two_queries():
    both = distance(BOX, 3, [(0, 0), (2, 1)]) | eccentricity(BOX, 5, [(1, 0), (4, 2)])
    statement = verify(text(both | {"claims": {"distance": "3", "eccentricity": "5"}}))
    assert statement == Statement(
        4, 0, "gmpy2", distance=3, ends=((0, 0), (2, 1)), eccentricity=5, point=(1, 0), farthest_from_point=(4, 2)
    )
    assert str(statement).splitlines()[1:-1] == [
        "The L1 geodesic distance from (0, 0) to (2, 1) is 3.",
        "The L1 geodesic eccentricity of (1, 0) is 5.",
        "  (4, 2) is farthest from it.",
    ]


def test_a_distance_of_0_is_stated():
    assert "distance from (1, 1) to (1, 1) is 0." in str(verify(text(ALLOWED["a distance of 0"])))


def test_the_middle_of_a_rectangle_is_its_only_center():
    """The corners (4, 2) and (0, 0) leave the segment on x + y = 3, and the other two leave its middle."""
    middle, ends = (2, 1), [(3, 0), (1, 2)]
    on_segment = [cut(1, 0, -2), fixed(3, middle), keep(0), fixed(4, middle), keep(0)]
    steps = [cut(1, 1, -3), fixed(2, *ends), *on_segment, fixed(1, *ends), *on_segment]
    document = RECTANGLE | {"sources": [middle, (0, 0), (4, 2), (4, 0), (0, 2)]}
    statement = verify(text(with_centers(document, [[middle]], [[place(0)]], [VIEW], [([0], steps)])))
    assert (statement.diameter, statement.radius, statement.centers) == (6, 3, (((2, 1),),))
    assert type(statement.centers[0][0][0]) is Fraction


def test_the_statement_lists_every_piece():
    pieces = (((1, 2),), ((0, 0), (HALF, 1)), ((0, 0), (1, 0), (0, 1)))
    assert str(Statement(4, 0, "gmpy2", centers=pieces)).splitlines()[1:-1] == [
        "Its centers are exactly the points of 3 piece(s):",
        "  the point (1, 2)",
        "  the segment from (0, 0) to (1/2, 1)",
        "  the convex polygon (0, 0), (1, 0), (0, 1)",
    ]


def test_centers_need_the_radius():
    document = json.loads(FROZEN["half"])
    del document["radius"], document["claims"]["radius"]
    assert refusal(version_2(document) | {"centers": {}}).reason == "the key 'centers' needs the claim 'radius'"


@pytest.mark.parametrize("new_step", [VIEW, pick()])
def test_pick_and_view_are_no_rules_of_the_diameter(new_step):
    document = version_2(json.loads(FROZEN["half"]))
    document["diameter"]["cover"] = [new_step]
    assert str(refusal(document)).startswith("diameter.cover[0]: rule 'format': the key 'rule' must be one of pivot")


@pytest.mark.parametrize(
    ("document", "place", "reason"),
    [
        (band(WAIST, cover=[pick(1)]), "centers.cover[0].parts[0]", "expected an index, at least 0 and below 1"),
        (
            band(WAIST, facets=either_half(keep(1))),
            "centers.facets[0].steps[2].piece",
            "expected an index, at least 0 and below 1",
        ),
        (
            band(WAIST, facets=[([0], [step("fixed", source=0)])]),
            "centers.facets[0].steps[0]",
            "the key 'tight' is missing",
        ),
        (band(WAIST, parts=[[keep(0)]]), "centers.parts[0][0]", "the key 'rule' must be one of cut, place"),
        (
            band(WAIST, facets=[([0], [lap(0, 0, 5)])]),
            "centers.facets[0].steps[0]",
            "the key 'rule' must be one of cut, keep, fixed, moving",
        ),
        (band([(3, 3, 3)]), "centers.pieces[0][0]", "expected a list of 2"),
        (distance(BOX, 0, [(1, 1)], pair=[(1, 1)]), "distance.pair", "expected a list of 2"),
    ],
)
def test_a_malformed_term(document, place, reason):
    assert str(refusal(document)) == f"{place}: rule 'format': {reason}"
