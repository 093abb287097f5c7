"""KML and KMZ."""

import pytest

from exactl1 import Domain, InputError
from tests.formats.gis.samples import INNER, KML, OUTER, as_kml, placemark
from tests.formats.samples import YARD, box, read


def test_a_decimal_in_kml_is_a_double():
    assert read(f"<kml>{placemark(box(0, 0, 0.1, 1))}</kml>") == Domain(box(0, 0, 0.1, 1))


def test_several_rings_in_one_kml_boundary():
    holes = [box(1, 1, 2, 2), box(3, 3, 4, 4)]
    assert read(f"<kml>{placemark(OUTER, *holes)}</kml>") == Domain(OUTER, holes)


def test_a_placemark_is_named_by_its_data():
    data = '<ExtendedData><SchemaData><SimpleData name="NAME">Pond</SimpleData></SchemaData></ExtendedData>'
    assert read(KML.replace("<name>yard</name>", data), part="pond") == YARD


def test_holes_in_kml_need_an_outer_ring():
    with pytest.raises(InputError, match="placemark 1: a polygon has holes, but its outer boundary is empty"):
        read(as_kml([], INNER))
