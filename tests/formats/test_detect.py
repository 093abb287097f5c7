"""Formats that are easily taken for others, and those that are not read."""

import pytest

from exactl1 import Domain, InputError
from tests.formats.gis.samples import zipped
from tests.formats.samples import read


def test_a_pol_file_with_a_point_a_line_is_no_line_file():
    assert read("3\n0 0\n9 0\n0 9\n1\n3\n1 1\n2 1\n1 2\n") == Domain(
        [(0, 0), (9, 0), (0, 9)], [[(1, 1), (2, 1), (1, 2)]]
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<?xml version="1.0"?>\n<!-- a -->\n<svg xmlns="x"/>', "SVG drawing, which is not read; export it as PNG"),
        ('<?xml version="1.0"?><!DOCTYPE svg PUBLIC "a" "b"><svg/>', "SVG"),
        ("999\r\nmade here\r\n  0\r\nSECTION\r\n", "DXF drawing, which is not read; convert"),
        (b"\0\6\0\2\2\x58", "GDSII layout, which is not read; write"),
        (b"\xff\xd8\xff\xe0", "JPEG image, which is not read; save it as PNG"),
        ('<?xml version="1.0"?><geogebra format="5.0"/>', "a GeoGebra construction, which is not read; write"),
        (zipped({"geogebra.xml": "<geogebra/>", "geogebra_thumbnail.png": ""}), "a GeoGebra construction"),
        (zipped({"_slide0/geogebra.xml": "<geogebra/>"}), "a GeoGebra construction"),
        ('<!DOCTYPE ipestyle SYSTEM "ipe.dtd"><ipestyle/>', "a style sheet of Ipe"),
        (b"%PDF-1.5", "if Ipe saved it, convert it with `ipetoipe -xml"),
        ("<ogr:FeatureCollection/>", "XML, but no KML"),
    ],
    ids=range(11),
)
def test_formats_that_are_not_read_are_named(content, message):
    with pytest.raises(InputError, match=message):
        read(content)
