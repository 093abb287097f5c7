"""True certificates with wide cells are accepted, malformed ones are not, and no map is built twice for them."""

import json

import pytest

from exactl1.checker import maps, verify

from .forgeries import cut
from .forgeries_v2 import WREATH
from .forgeries_v3 import (
    EAST,
    GATES,
    LEGS,
    LOWER,
    OTHER_CELLS,
    TO_LOWER,
    TO_UPPER,
    TRUE_CELL,
    TRUE_SHAPE,
    UPPER,
    by_wide_cells,
    frame,
    gate,
    moving,
    shape,
    true_centers,
    wide,
)
from .making import FROZEN, FROZEN_2, FROZEN_3, is_true, refusal, step, text

NARROW = {"trapezoid": 2, "range": [10, 11]}


def wreath():
    """Each side of the hole is the witness for the opposite one. All gates are points where the rings touch."""
    south, north, west, east = [(-2, -2), (2, -2)], [(-2, 2), (2, 2)], [(-2, -2), (-2, 2)], [(2, -2), (2, 2)]
    southwest, southeast = gate(1, "bottom", "left"), gate(2, "bottom", "right")
    northwest, northeast = gate(3, "top", "right"), gate(4, "top", "left")
    cells = [
        wide([northwest, northeast], shape(south, [0], (1, -1, 4), (-1, -1, 4))),
        wide([southwest, southeast], shape(north, [5], (1, 1, 4), (-1, 1, 4))),
        wide([southwest, northwest], shape(east, [2, 4], (1, 1, 4), (1, -1, 4))),
        wide([southeast, northeast], shape(west, [1, 3], (-1, 1, 4), (-1, -1, 4))),
    ]
    facets = [
        ([5], [moving(0, [*south, (0, -2)])]),
        ([0], [moving(1, [*north, (0, 2)])]),
        ([1, 3], [moving(2, [*east, (2, 0)])]),
        ([2, 4], [moving(3, [*west, (-2, 0)])]),
    ]
    return by_wide_cells(WREATH, 8, [(2, 2), (2, -2), (-2, -2)], cells, facets)


def three_shapes():
    """A point serves the lowest part of the left wall, a polygon the middle, and a segment the rest."""
    point = shape([(12, 12)], [4], TO_LOWER, (1, 1, -10))
    polygon = shape([(11, 10), (10, 5), (11, 5), (11, 2), (10, 9), (11, 10)], [2, 3], *LEGS)
    steps = [cut(0, 1, -2), moving(0, [(12, 12)], 0), cut(0, 1, -6), moving(0, [(11, 8), (11, 4)], 1)]
    return frame(21, wide(GATES, point, polygon, TRUE_SHAPE), *steps, moving(0, [(11, 0), (11, 4)], 2))


def beside_a_narrow_cell():
    """The narrow cell is the part of the right wall up to the height 4."""
    steps = [cut(0, 1, -6), moving(0, [(11, 4), (11, 10)]), step("moving", cell=4, points=[(11, 0), (11, 4)])]
    return frame(21, TRUE_CELL, *steps, more_cells=[NARROW])


ALLOWED = {
    "a segment through two trapezoids": frame(21, TRUE_CELL),
    "slices that are points": frame(21, wide(GATES, shape(EAST, [0, 2, 3, 4], *LEGS))),
    "a point, a polygon and a segment in one cell": three_shapes(),
    "a level segment in the trapezoids on both sides": frame(
        21, wide(GATES, TRUE_SHAPE, shape([(10, 4), (11, 4)], [2, 3], *LEGS))
    ),
    "a side that is a gate twice": frame(21, wide([LOWER, UPPER, LOWER], shape(EAST, [2, 3], *LEGS, TO_LOWER))),
    "gates of width 0 where rings touch": wreath(),
    "any witness for a facet without area": frame(21, TRUE_CELL, cut(1, 0, 2), moving(3, [(99, 99)]), moving(0, EAST)),
    "a wide cell beside a narrow one": beside_a_narrow_cell(),
    "a segment of centers": true_centers(),
}


@pytest.mark.parametrize("name", ALLOWED)
def test_what_the_specification_allows(name):
    assert is_true(ALLOWED[name])
    fast, slow = (verify(text(ALLOWED[name]), use_gmpy2=use_gmpy2) for use_gmpy2 in (True, False))
    assert str(fast).replace("gmpy2", "fractions") == str(slow)


@pytest.mark.parametrize("version", [1, 2])
def test_earlier_versions_refuse_a_wide_cell_even_if_no_step_uses_it(version):
    document = json.loads(FROZEN["fixed"]) | {"version": version}
    document["radius"]["cover"]["cells"] = [TRUE_CELL]
    assert str(refusal(document)) == "radius.cover.cells[0]: rule 'format': a wide cell needs version 3"


def test_version_2_refuses_a_wide_cell_under_centers():
    document = json.loads(FROZEN_2["centers-point"])
    document["centers"]["cells"] = [TRUE_CELL]
    assert str(refusal(document)) == "centers.cells[0]: rule 'format': a wide cell needs version 3"


@pytest.mark.parametrize(
    ("name", "radius", "centers"),
    [
        ("wide-cells", 21, None),
        ("wide-shapes", 21, None),
        ("wide-touching", 8, None),
        ("wide-centers", 21, (((0, 3), (0, 7)),)),
    ],
)
def test_the_record_of_version_3(name, radius, centers):
    """The files in v3/ never change: every later checker must accept them."""
    assert is_true(FROZEN_3[name])
    for use_gmpy2 in True, False:
        statement = verify(FROZEN_3[name], use_gmpy2=use_gmpy2)
        assert (statement.radius, statement.centers) == (radius, centers)


@pytest.mark.parametrize("name", ["moving", "mixture", "centers-segment", "circuit-with-borders", "distance", "lap"])
def test_version_3_has_the_rules_of_the_earlier_ones(name):
    given = (FROZEN | FROZEN_2)[name]
    assert verify(text(json.loads(given) | {"version": 3})) == verify(given)


def without(keys, name):
    return {key: value for key, value in keys.items() if key != name}


@pytest.mark.parametrize(
    ("cell", "place", "reason"),
    [
        ([], "", "expected an object"),
        (without(TRUE_CELL, "shapes"), "", "the key 'shapes' is missing"),
        (without(TRUE_CELL, "gates"), "", "the key 'trapezoid' is missing"),
        (TRUE_CELL | NARROW, "", "the key 'range' does not belong here"),
        (wide([], shape(EAST, [2, 3])), ".gates", "the list is empty"),
        (wide({}, TRUE_SHAPE), ".gates", "expected a list"),
        (wide(GATES), ".shapes", "the list is empty"),
        (
            wide([LOWER, gate(5, "top", "left")], TRUE_SHAPE),
            ".gates[1].trapezoid",
            "expected an index, at least 0 and below 5",
        ),
        (wide([LOWER, gate(1, "left", "left")], TRUE_SHAPE), ".gates[1].side", "expected one of bottom, top"),
        (wide([LOWER, gate(1, 1, "left")], TRUE_SHAPE), ".gates[1].side", "expected one of bottom, top"),
        (wide([LOWER, gate(1, "top", ["left"])], TRUE_SHAPE), ".gates[1].portal", "expected one of left, right"),
        (wide([LOWER, without(UPPER, "portal")], TRUE_SHAPE), ".gates[1]", "the key 'portal' is missing"),
        (wide(GATES, shape([], [2, 3], *LEGS)), ".shapes[0].points", "the list is empty"),
        (wide(GATES, shape(EAST, [], *LEGS)), ".shapes[0].trapezoids", "the list is empty"),
        (
            wide(GATES, shape(EAST, [2, 5], *LEGS)),
            ".shapes[0].trapezoids[1]",
            "expected an index, at least 0 and below 5",
        ),
        (wide(GATES, shape(EAST, [2, 3], TO_LOWER)), ".shapes[0].legs", "expected a list of 2"),
        (wide(GATES, shape(EAST, [2, 3], *LEGS, TO_UPPER)), ".shapes[0].legs", "expected a list of 2"),
        (wide(GATES, shape(EAST, [2, 3], TO_LOWER, (0, 0, 1))), ".shapes[0].legs[1]", "a and b of a line are both 0"),
    ],
)
def test_a_malformed_cell(cell, place, reason):
    assert str(refusal(frame(21, cell))) == f"radius.cover.cells[0]{place}: rule 'format': {reason}"


@pytest.mark.parametrize(
    ("cell", "given", "place", "reason"),
    [
        (TRUE_CELL, without(moving(0, EAST), "shape"), "", "the key 'shape' is missing"),
        (NARROW, moving(0, EAST), "", "the key 'shape' does not belong here"),
        (TRUE_CELL, moving(0, EAST, shape=1), ".shape", "expected an index, at least 0 and below 1"),
        (TRUE_CELL, moving(4, EAST), ".cell", "expected an index, at least 0 and below 4"),
        (TRUE_CELL, without(moving(0, EAST), "cell"), ".cell", "expected an index, at least 0 and below 4"),
    ],
)
def test_a_malformed_step_even_for_a_facet_without_area(cell, given, place, reason):
    document = frame(21, cell, cut(1, 0, 2), given, moving(0, EAST))
    assert str(refusal(document)) == f"radius.cover.facets[0].steps[1]{place}: rule 'format': {reason}"


def test_each_portal_and_post_gets_one_map_though_the_cache_keeps_none(monkeypatch):
    """The four cells share four gates. The other maps are those from the center and from the four fixed witnesses."""
    built, build = [], maps.distance_map
    monkeypatch.setattr(maps, "distance_map", lambda domain, source: built.append(source) or build(domain, source))
    monkeypatch.setattr(maps, "CACHED_TRAPEZOIDS", 0)
    monkeypatch.setattr(maps, "FEWEST_CACHED_MAPS", 0)
    verify(text(frame(21, TRUE_CELL)))
    gates = {tuple(each.values()) for cell in [TRUE_CELL, *OTHER_CELLS] for each in cell["gates"]}
    assert len(built) == len(set(built)) == 1 + 4 + 2 * len(gates)
