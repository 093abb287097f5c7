"""The notes on coordinates that look like longitude and latitude."""

import pytest

from tests.formats.samples import POLYGON, RING, notices


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ('{"type": "Polygon", "coordinates": [[[13.41, 52.52], [13.42, 52.52], [13.41, 52.53]]]}', 1),
        ('{"type": "Polygon", "coordinates": [[[-84.1234, 43], [-80, 43], [-82, 46]]]}', 1),
        ('{"type": "Polygon", "coordinates": [[[20, 30], [32.5, 30], [20, 34.15]]]}', 0),
        ('{"type": "Polygon", "coordinates": [[[1.2345, 3], [14, 3], [2, 9]]]}', 0),
        (POLYGON, 0),
        (POLYGON.replace("4", "4000"), 0),
        (RING, 0),
        ("SRID=4326;POLYGON ((0 0, 4 0, 0 3))", 1),
        ("POLYGON ((0 0, 4 0, 0 3))", 0),
        ("lat,lon\n0,0\n0,4\n3,0", 1),
    ],
)
def test_longitude_and_latitude_are_noted_once(text, count):
    assert sum("planar" in notice for notice in notices(text)) == count


@pytest.mark.parametrize(
    ("ring", "count"),
    [
        ("178 10, -177 10, -177 12, 178 12", 1),
        ("178 10, -177 11, -177 10, 178 12", 1),
        ("-180 -90, 180 -90, 180 -80, 0 -70, -180 -80", 0),
        ("0 0, 200 0, 0 50", 0),
        ("-100 -50, 100 -50, 100 50, -100 50", 0),
    ],
)
def test_an_edge_over_the_date_line_is_noted(ring, count):
    heard = notices(f"POLYGON (({ring}))", repair=True, scale=(2, 2))
    assert sum("spans more than 180 degrees" in note for note in heard) == count


def test_the_scale_for_metres():
    """A degree at 60° north is 55,800 m wide and 111,412 m high on WGS 84."""
    assert notices("lon,lat\n10,59\n11,59\n10,61")[0].endswith("add --scale 55800,111412")
    assert notices("lon,lat\n10,59\n11,59\n10,61", scale=(1, 2)) == []
