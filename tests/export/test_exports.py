"""GeoJSON and sympy."""

import json
import random
from pathlib import Path

import pytest
import shapely
import sympy

from exactl1 import (
    Domain,
    InputError,
    center,
    centers,
    diameter,
    distance,
    distance_function,
    eccentricity,
    load,
    solve,
)
from tests.brute import Brute
from tests.shapes import random_domain, random_point

THIRD = Domain([(0, 0), (0, "1/3"), (4, "1/3"), (4, 0)])
ELL = Domain([(0, 0), (9, 0), (9, 2), (4, 2), (4, 7), (0, 7)])
COURTYARD = load(Path(__file__).parents[2] / "docs" / "examples" / "courtyard.json")


def by_role(result):
    collection = json.loads(json.dumps(result.to_geojson()))
    assert collection["type"] == "FeatureCollection"
    return {feature["properties"]["role"]: feature for feature in collection["features"]}


def test_geojson_keeps_the_exact_values():
    features = by_role(solve(THIRD))
    assert list(features) == ["domain", "pair_path", "pair", "center_path", "center", "farthest"]
    assert features["pair"]["properties"]["diameter"] == "13/3"
    assert features["center"] == {
        "type": "Feature",
        "properties": {"role": "center", "radius": "13/6", "exact_coordinates": ["2", "1/6"]},
        "geometry": {"type": "Point", "coordinates": [2, 1 / 6]},
    }
    assert Domain(*features["domain"]["properties"]["exact_coordinates"]) == THIRD


def test_geojson_rings_are_closed_and_follow_the_right_hand_rule():
    domain = Domain([(0, 0), (0, 4), (4, 4), (4, 0)], [[(1, 1), (2, 1), (1, 2)]])
    outer, hole = by_role(center(domain))["domain"]["geometry"]["coordinates"]
    assert (outer[0], hole[0]) == (outer[-1], hole[-1])
    assert shapely.LinearRing(outer).is_ccw and not shapely.LinearRing(hole).is_ccw


def test_geojson_has_only_what_was_computed():
    assert list(by_role(diameter(THIRD))) == ["domain", "pair_path", "pair"]


def test_geojson_of_a_distance_and_an_eccentricity():
    features = by_role(distance(ELL, (9, 2), (4, 7)))
    assert list(features) == ["domain", "path", "ends"]
    assert features["path"]["geometry"]["coordinates"] == [[9, 2], [4, 2], [4, 7]]
    assert features["ends"]["properties"]["distance"] == "10"
    assert by_role(distance(ELL, (1, 1), (1, 1)))["path"]["geometry"]["coordinates"] == [[1, 1], [1, 1]]
    features = by_role(eccentricity(ELL, (9, 0)))
    assert list(features) == ["domain", "path", "source", "farthest"]
    assert features["farthest"]["properties"] == {
        "role": "farthest",
        "eccentricity": "16",
        "exact_coordinates": ["0", "7"],
    }


@pytest.mark.parametrize(
    ("domain", "geometry", "symbolic"),
    [
        (THIRD, shapely.Point(2, 1 / 6), sympy.Point(2, sympy.Rational(1, 6))),
        (ELL, shapely.LineString([(2, 1), (4, 3)]), sympy.Segment((2, 1), (4, 3))),
        (
            COURTYARD,
            shapely.Polygon([(12, 3), (13.75, 3), (12, 16 / 3)]),
            sympy.Polygon((12, 3), (sympy.Rational(55, 4), 3), (12, sympy.Rational(16, 3))),
        ),
    ],
    ids=["point", "segment", "polygon"],
)
def test_each_piece_of_the_set_of_centers_is_a_geometry_of_its_kind(domain, geometry, symbolic):
    result = centers(domain)
    features = [f for f in result.to_geojson()["features"] if f["properties"]["role"] == "centers"]
    assert len(features) == len(result.centers)
    assert shapely.geometry.shape(features[0]["geometry"]) == geometry
    assert result.to_sympy()["centers"][0] == symbolic


def test_an_export_with_centers_is_read_back_as_its_domain(tmp_path):
    (path := tmp_path / "a.geojson").write_text(json.dumps(centers(COURTYARD).to_geojson()))
    assert load(path) == COURTYARD


def test_geojson_refuses_what_no_double_holds():
    with pytest.raises(InputError, match="beyond the range of binary64"):
        diameter(Domain([(0, 0), (10**400, 0), (0, 1)])).to_geojson()


def test_sympy_objects_are_exact():
    values = solve(THIRD).to_sympy()
    assert set(values) == {"diameter", "pair", "pair_path", "radius", "center", "farthest", "center_path"}
    assert values["radius"] == sympy.Rational(13, 6)
    assert values["center"] == sympy.Point(2, sympy.Rational(1, 6))
    assert values["pair"][0].taxicab_distance(values["pair"][1]) == values["diameter"] == sympy.Rational(13, 3)


def test_the_distance_function_around_a_hole_is_a_min():
    ring = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
    function = distance_function(ring, (2, 0), (2, 4))
    sx, sy, tx, ty = function.symbols
    assert function.expression == sympy.Min(sx + tx - 2 + ty - sy, 6 - sx - tx + ty - sy)
    assert set(function.cells[0]) == {sympy.Point(x, y) for x in (1, 3) for y in (0, 1)}


@pytest.mark.parametrize("seed", range(25))
def test_the_distance_function_holds_on_both_cells(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute = Brute(domain.outer, domain.holes)
    ends = [random_point(rng, domain) for _ in "pq"]
    function = distance_function(domain, *ends)
    cells = [Domain(cell) for cell in function.cells]
    assert all(end in cell for end, cell in zip(ends, cells))
    for s, t in [ends, *([random_point(rng, cell) for cell in cells] for _ in range(4))]:
        values = [sympy.Rational(str(value)) for value in (*s, *t)]
        assert str(function.expression.xreplace(dict(zip(function.symbols, values)))) == str(brute.distance(s, t))


def test_the_distance_function_refuses_a_point_outside():
    with pytest.raises(InputError, match="not in the domain"):
        distance_function(THIRD, (0, 0), (5, 5))
