"""Which rings are holes, in a shapefile and in Esri JSON."""

import json
import random

import pytest

from exactl1 import Domain, InputError
from tests.formats.gis.samples import CLOCKWISE, as_esri, as_gdal_reads, as_shapefile, as_we_read, closed
from tests.formats.samples import box, notices, read


@pytest.mark.parametrize("form", [as_shapefile, as_esri])
def test_a_hole_that_crosses_its_outer_ring_stays_a_hole(form):
    shed = closed(box(30, 0, 31, 1))  # it runs the wrong way too, but is on its own
    content = form(CLOCKWISE, closed(box(10, 2, 20, 3)), shed)
    with pytest.raises(InputError, match="hole 1 crosses the outer ring"):
        read(content, part="largest")
    notched = [(0, 0), (14, 0), (14, 2), (10, 2), (10, 3), (14, 3), (14, 9), (0, 9)]
    assert read(content, part="largest", repair=True) == Domain(notched)
    assert read(content, at=(30, 0)) == Domain(shed)


@pytest.mark.parametrize("form", [as_shapefile, as_esri])
@pytest.mark.parametrize("count", [1, 2])
def test_rings_that_all_run_the_wrong_way_are_sorted_by_their_nesting(form, count):
    holes = [closed(box(1, 1, 2, 2))[::-1], closed(box(3, 3, 4, 4))[::-1]][:count]
    content = form(CLOCKWISE[::-1], *holes)
    assert read(content) == read(content, repair=True) == Domain(CLOCKWISE, holes)
    assert "feature 1: an outer ring runs counter-clockwise" in notices(content)[0]
    beside_a_larger_one = form(closed(box(20, 0, 50, 30)), CLOCKWISE[::-1], *holes)
    assert read(beside_a_larger_one, at=(0, 0)) == Domain(CLOCKWISE, holes)


def nested_rings(rng, left, right, depth=0):
    """Lakes on islands in lakes, in Esri's directions."""
    ring = closed(box(left, depth / 10, right, 1 - depth / 10))
    yield ring if depth % 2 else ring[::-1]
    step = (right - left) / 5
    for start in (left + step, left + 3 * step):
        if depth < 4 and rng.random() < 0.7:
            yield from nested_rings(rng, start, start + step, depth + 1)


@pytest.mark.parametrize("seed", range(10))
def test_esri_rings_are_grouped_as_gdal_groups_them_whether_closed_or_not(seed, tmp_path):
    rng = random.Random(seed)
    rings = [*nested_rings(rng, 0, 7), *nested_rings(rng, 8, 9)]
    rng.shuffle(rings)
    layer = {"geometryType": "esriGeometryPolygon", "features": [{"attributes": {}, "geometry": {"rings": rings}}]}
    expected = as_gdal_reads(json.dumps(layer | {"fields": []}), tmp_path / "a.json")
    assert as_we_read(json.dumps(layer)) == expected
    assert as_we_read(as_esri(*(ring[:-1] for ring in rings))) == expected


def test_a_hole_with_all_vertices_on_its_outer_ring_is_a_hole():
    hole = closed([(0, 4), (7, 0), (14, 4)])
    assert len(as_we_read(as_esri(hole[::-1], CLOCKWISE))) == 1
