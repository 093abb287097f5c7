"""The list of formats."""

import sys

import pytest
import shapely

from exactl1 import InputError
from tests.formats.grids.samples import FREE, ROS, saved
from tests.formats.samples import read


@pytest.mark.parametrize(
    ("library", "content", "message"),
    [
        ("PIL", saved(FREE), r'a PNG image needs the extra images .*pip install ".\[images\]"'),
        ("yaml", ROS, "a ROS map needs the extra images"),
        ("pyogrio", b"SQLite format 3\0", r'a GeoPackage needs the extra gis .*pip install ".\[gis\]"'),
        ("shapely", f"id,geom\n1,{shapely.box(0, 0, 1, 1).wkb_hex}", "WKB needs the extra gis"),
    ],
    ids=range(4),
)
def test_a_missing_extra_is_named(library, content, message, monkeypatch):
    for name in [name for name in sys.modules if name.startswith(("exactl1.formats.grids", "exactl1.formats.gis"))]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(InputError, match=message):
        read(content)
