"""Results as GeoJSON."""

import json

import pytest
import shapely

from exactl1 import (
    Domain,
    InputError,
    center,
    centers,
    diameter,
    distance,
    eccentricity,
    envelope,
    load,
    periphery,
    solve,
)
from exactl1.export.geojson import feature_collection
from tests.checker import tilings
from tests.export.samples import COURTYARD, DIP, ELL, THIRD, claimed


def by_role(result):
    collection = json.loads(json.dumps(result.to_geojson()))
    assert collection["type"] == "FeatureCollection"
    return {feature["properties"]["role"]: feature for feature in collection["features"]}


def with_role(role, collection):
    """The properties and the geometry of each feature that has the role."""
    features = json.loads(json.dumps(collection))["features"]
    return [
        (f["properties"], shapely.geometry.shape(f["geometry"])) for f in features if f["properties"]["role"] == role
    ]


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


def test_each_face_has_its_exact_function(box):
    faces = {tuple(values["function"]): (values, shape) for values, shape in with_role("face", box.to_geojson())}
    assert set(faces) == {("-1", "-1", "6"), ("-1", "1", "4"), ("1", "-1", "2"), ("1", "1", "0")}
    values, shape = faces["1", "1", "0"]
    assert shape.equals(shapely.box(2, 1, 4, 2))
    assert Domain(*values["exact_coordinates"]) == Domain([(2, 1), (4, 1), (4, 2), (2, 2)])


def test_the_faces_are_valid_polygons_that_tile_the_domain(courtyard):
    collection = courtyard.to_geojson()
    faces, ((_, domain),) = [shape for _, shape in with_role("face", collection)], with_role("domain", collection)
    assert len(faces) == 42 and all(face.geom_type == "Polygon" and face.is_valid for face in faces)
    assert sum(face.area for face in faces) == pytest.approx(domain.area)
    assert shapely.union_all(faces, grid_size=1e-9).symmetric_difference(domain).area < 1e-6


def test_local_minima_and_the_region_have_their_values(courtyard):
    collection = courtyard.to_geojson()
    minima = [
        (values["number"], values["value"], shape.geom_type) for values, shape in with_role("local_minimum", collection)
    ]
    assert minima == [
        (1, "23", "Polygon"),
        (2, "23", "Polygon"),
        (3, str(eccentricity(COURTYARD, DIP).eccentricity), "Point"),
    ]
    ((values, region),) = with_role("region", collection)
    assert values["level"] == "27" and region.is_valid
    for p in [(9, 16), (7, 16), (17, 2), (19, 3), (12, 7), (2, 9)]:
        assert region.contains(shapely.Point(p)) == (eccentricity(COURTYARD, p).eccentricity < 27)


def test_an_empty_region_leaves_only_its_level():
    collection = feature_collection(*claimed(tilings.ring() | tilings.region(3)))
    assert with_role("region", collection) == [] and with_role("domain", collection)[0][0]["level"] == "3"


def test_the_periphery_has_a_feature_for_each_end():
    ends = with_role("periphery", periphery(ELL).to_geojson())
    assert [(values["diameter"], shape.wkt) for values, shape in ends] == [("16", "POINT (0 7)"), ("16", "POINT (9 0)")]


def test_sets_that_are_too_thin_for_doubles_get_a_valid_geometry():
    near = f"{10**30 + 1}/{10**30}"  # it rounds to 1
    sliver, speck = [(1, 0), (near, 0), (1, 1)], [(1, 5), (near, 5)]
    dumbbell = [
        [(2, 0), (3, 0), (3, 2), (2, 2)],
        [(3, 1), (4, 1), (4, near), (3, near)],
        [(4, 0), (5, 0), (5, 2), (4, 2)],
    ]
    document = tilings.ring() | tilings.region(0, speck, sliver, *dumbbell)  # only the geometry is tested
    features = with_role("region", feature_collection(*claimed(document)))
    assert [shape.geom_type for _, shape in features if shape.is_valid] == ["Point", "LineString", "MultiPolygon"]
    assert [near, "0"] in features[1][0]["exact_coordinates"][0]


def test_an_export_with_centers_is_read_back_as_its_domain(tmp_path):
    (path := tmp_path / "a.geojson").write_text(json.dumps(centers(COURTYARD).to_geojson()))
    assert load(path) == COURTYARD


def test_an_export_with_the_function_is_read_back_as_its_domain(tmp_path):
    """The eccentricity is 4 on all of this domain, so each of the sets has area."""
    triangles = Domain([(0, 0), (2, 0), (2, 2), (0, 2)], [[(1, 0), (2, 1), (1, 2), (0, 1)]])
    (path := tmp_path / "a.geojson").write_text(json.dumps(envelope(triangles, at_most=4).to_geojson()))
    assert load(path) == triangles


def test_geojson_refuses_what_no_double_holds():
    with pytest.raises(InputError, match="beyond the range of binary64"):
        diameter(Domain([(0, 0), (10**400, 0), (0, 1)])).to_geojson()
