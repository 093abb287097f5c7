"""True certificates are accepted, and the statement is the right one."""

import gc
import json
import sys
from fractions import Fraction
from types import SimpleNamespace

import pytest

from exactl1.checker import Statement, maps, verify
from tests.shapes import KNOWN

from .forgeries import BOX, CUP, HALF, STEP, box_path, cut, envelope, fixed, mixture, moving, pivot, quadrants, split
from .making import DONE, FROZEN, RECTANGLE, diameter, radius, refusal, rings_of, solved, step, text

EXAMPLE = text(RECTANGLE)


@pytest.mark.parametrize("rule", FROZEN)
def test_the_record_of_version_1(rule):
    """The files in v1/ never change: every later checker must accept them."""
    domain = json.loads(FROZEN[rule])["domain"]
    case = next(case for case in KNOWN.values() if [case["outer"], case["holes"]] == [domain["outer"], domain["holes"]])
    assert f'"{rule}"' in FROZEN[rule]
    for use_gmpy2 in True, False:
        statement = verify(FROZEN[rule], use_gmpy2=use_gmpy2)
        assert (statement.diameter, statement.radius) == (Fraction(case["diameter"]), Fraction(case["radius"]))


@pytest.mark.parametrize("name", KNOWN)
def test_the_solvers_certificate_of_a_known_case(name):
    statement = verify(solved(rings_of(name)).certificate.text)
    assert (statement.diameter, statement.radius) == (
        Fraction(KNOWN[name]["diameter"]),
        Fraction(KNOWN[name]["radius"]),
    )


def test_the_statement_about_a_rectangle():
    statement = verify(EXAMPLE.encode())
    assert statement == Statement(4, 0, "gmpy2", 6, ((0, 0), (4, 2)), 3, (2, 1), (0, 0))
    assert {type(n) for n in (statement.radius, *statement.center, *statement.pair[1])} == {Fraction}
    assert type(statement.diameter.numerator) is int
    assert str(statement).splitlines() == [
        "The domain is valid. It has 4 vertices and 0 hole(s).",
        "Its L1 geodesic diameter is 6.",
        "  The pair (0, 0) and (4, 2) attains it.",
        "Its L1 geodesic radius is 3.",
        "  (2, 1) is a center, and (0, 0) is farthest from it.",
        "Checked in exact arithmetic, with gmpy2.",
    ]


@pytest.mark.parametrize(("kept", "dropped"), [("diameter", "radius"), ("radius", "diameter")])
def test_a_statement_says_only_what_is_claimed(kept, dropped):
    document = json.loads(FROZEN["moving"])
    del document[dropped], document["claims"][dropped]
    statement = verify(text(document))
    assert (statement.vertices, statement.holes, getattr(statement, dropped)) == (8, 1, None)
    assert kept in str(statement) and dropped not in str(statement)


def test_without_gmpy2_it_computes_with_fractions_and_says_so(monkeypatch):
    assert verify(EXAMPLE, use_gmpy2=False).arithmetic == "fractions"
    monkeypatch.setitem(sys.modules, "gmpy2", None)
    assert str(verify(EXAMPLE)).endswith("with fractions.")


@pytest.mark.parametrize("collecting", [False, True])
def test_the_garbage_collector_is_left_as_it_was(collecting):
    (gc.enable if collecting else gc.disable)()
    try:
        verify(EXAMPLE)
        refusal("{}")
        assert gc.isenabled() == collecting
    finally:
        gc.enable()


def test_maps_that_were_dropped_from_the_cache_are_rebuilt(monkeypatch):
    monkeypatch.setattr(maps, "CACHED_TRAPEZOIDS", 0)
    assert verify(FROZEN["moving"]).radius == 17


def box_cover(*cover):
    return diameter(BOX, 6, [(0, 0), (4, 2)], cover, [(2, 1), (0, 0)])


def hall(*steps, cell):
    cover = envelope(([0, 1], steps), cell=cell)
    return radius(STEP, 41 * HALF, [(10, 21 * HALF), (0, 0)], cover, [(0, 0), (20, 0), (20, 21), (0, 21)])


REST = quadrants(10, 21 * HALF)
ALLOWED = {
    "a path with repeated points": box_path((0, 0), (0, 0), (1, 1), (3, 1), (3, 1), (4, 2)),
    "a level segment that no one trapezoid holds": diameter(
        [[(0, 0), (2, 0), (2, 1), (4, 1), (4, 2), (1, 2), (1, 1), (0, 1)]],
        6,
        [(0, 0), (0, 1), (4, 1), (4, 2)],
        [pivot(0), DONE],
        [(2, 1)],
    ),
    "steps on a task with an empty side": box_cover(
        split(1), pivot(1), step("average", sources=[1, 1]), mixture((0, 1, (-9, -9))), pivot(0), DONE
    ),
    "a split that repeats a trapezoid": box_cover(split(0, 0, 0), pivot(0), DONE, DONE),
    "a route of weight 0": box_cover(mixture((0, 1, (2, 1)), (1, 0, (0, 0)))),
    "a split of a symmetric task spares the other order": diameter(
        CUP,
        21,
        [(0, 10), (1, 1), (2, 1), (3, 10)],
        [split(1, 1), pivot(0), DONE, pivot(1), DONE],
        [(3 * HALF, 1), (2, 5)],
    ),
    "any witness for a facet without area": hall(
        cut(1, 0, 0), cut(0, 1, -1), fixed(0), moving((99, 99)), *REST, cell=(0, 0, 1)
    ),
    "a facet that touches the strip on its right": hall(
        cut(0, 1, -20), *REST, cut(1, 0, -2), *REST, moving((0, 0)), cell=(0, 0, 2)
    ),
    "a facet that touches the strip on its left": hall(
        cut(0, 1, -20), *REST, cut(1, 0, -18), moving((20, 0)), *REST, cell=(0, 18, 20)
    ),
}


@pytest.mark.parametrize("name", ALLOWED)
def test_what_the_specification_allows(name):
    assert verify(text(ALLOWED[name]))


@pytest.mark.parametrize(
    ("document", "reason"),
    [
        (box_cover(pivot(0), DONE, DONE), "diameter.cover: rule 'cover': no task is left for step 2"),
        (box_cover(mixture((0, 2, (2, 1)))), "diameter.cover[0]: rule 'mixture': the weights do not sum to 1"),
        (
            box_cover(split(0), mixture(), pivot(0), DONE),
            "diameter.cover[1]: rule 'mixture': the weights do not sum to 1",
        ),
        (hall(*REST, fixed(0), cell=None), "radius.cover.facets[0].steps: rule 'cover': no shape is left for step 7"),
        (
            hall(*REST, cell=(0, 0, 99)),
            "radius.cover.cells[0]: rule 'cell': the range is empty, or not within the trapezoid",
        ),
        (
            hall(*REST, cell=None) | {"radius": hall(cell=None)["radius"] | {"cover": envelope(([], []))}},
            "radius.cover.facets[0]: rule 'cover': the list of trapezoids is empty",
        ),
    ],
)
def test_a_true_claim_with_a_faulty_proof(document, reason):
    assert str(refusal(document)) == reason


def test_a_notebook_shows_a_statement_in_words():
    shown = []
    Statement(4, 0, "fractions")._repr_pretty_(SimpleNamespace(text=shown.append), False)
    assert shown[0].startswith("The domain is valid. It has 4 vertices")
