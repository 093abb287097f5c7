"""Results as GeoJSON."""

import json

import pytest
import shapely

from exactl1 import Domain, InputError, center, centers, diameter, distance, eccentricity, load, solve
from tests.export.samples import COURTYARD, ELL, THIRD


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
    ("domain", "geometry"),
    [
        (THIRD, shapely.Point(2, 1 / 6)),
        (ELL, shapely.LineString([(2, 1), (4, 3)])),
        (COURTYARD, shapely.Polygon([(12, 3), (13.75, 3), (12, 16 / 3)])),
    ],
    ids=["point", "segment", "polygon"],
)
def test_each_piece_of_the_set_of_centers_is_a_geometry_of_its_kind(domain, geometry):
    result = centers(domain)
    features = [f for f in result.to_geojson()["features"] if f["properties"]["role"] == "centers"]
    assert len(features) == len(result.centers)
    assert shapely.geometry.shape(features[0]["geometry"]) == geometry


def test_an_export_with_centers_is_read_back_as_its_domain(tmp_path):
    (path := tmp_path / "a.geojson").write_text(json.dumps(centers(COURTYARD).to_geojson()))
    assert load(path) == COURTYARD


def test_geojson_refuses_what_no_double_holds():
    with pytest.raises(InputError, match="beyond the range of binary64"):
        diameter(Domain([(0, 0), (10**400, 0), (0, 1)])).to_geojson()
