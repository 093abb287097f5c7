"""TopoJSON."""

import json

import pytest

from tests.formats.gis.samples import CLOCKWISE, INNER, TOPOJSON, as_gdal_reads, as_we_read
from tests.formats.samples import notices


def test_a_ring_that_topojson_loses_is_noted():
    topology = {"type": "Topology", "arcs": [CLOCKWISE, [(1, 1), (2, 2), (1, 1)]]}
    topology["objects"] = {"a": {"type": "Polygon", "arcs": [[0], [1]]}}
    assert "left out 1 ring with fewer than three points" in notices(json.dumps(topology))


@pytest.mark.parametrize("is_quantized", [False, True])
def test_topojson_has_the_doubles_that_gdal_computes(is_quantized, tmp_path):
    """The scales have few bits, so the result is the same where GDAL fuses the multiplication and the addition."""
    topology = TOPOJSON | {"transform": {"scale": [0.375, -3], "translate": [0.1, -85.60903777459771]}}
    topology["objects"] = {"yard": TOPOJSON["objects"]["yard"]}
    if not is_quantized:
        del topology["transform"]
        topology["arcs"] = [[[0, 0.1], [14.3, 0], [14, 9.7]], [[0, 0.1], [0.2, 9], [14, 9.7]], INNER]
    assert as_we_read(text := json.dumps(topology)) == as_gdal_reads(text, tmp_path / "a.json")


def test_arcs_of_topojson_that_do_not_meet_are_noted():
    topology = {"type": "Topology", "arcs": [[(0, 0), (9, 0)], [(9, 1), (0, 9), (0, 0)]]}
    topology["objects"] = {"a": {"type": "Polygon", "arcs": [[0, 1]]}}
    assert "the object 'a': arc 1 does not start where the arc before it ends" in notices(json.dumps(topology))[0]
