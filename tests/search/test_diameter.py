"""The size of the cover of pairs, and its reports of progress."""

import json
from types import SimpleNamespace

import pytest

import exactl1
from exactl1 import progress
from tests.search.round_shapes import gear, plate, sheared_washer, washer


@pytest.mark.parametrize("shape", [plate, washer, sheared_washer, gear])
def test_the_cover_of_a_thick_loop_does_not_follow_its_vertices(shape):
    certificate = json.loads(exactl1.diameter(shape(800)).certificate.text)
    assert len(certificate["sources"]) < 20
    assert len(certificate["diameter"]["cover"]) < 200


def test_the_diameter_of_a_washer():
    """From (10, 0) to (-10, 0), in millions, the way is 20 across and 5 up and down again."""
    assert exactl1.diameter(washer(400)).diameter == 30 * 10**6


def test_the_search_says_what_share_it_has_done():
    heard = []
    with progress.listening(SimpleNamespace(notice=str, status=heard.append)):
        exactl1.diameter(washer(400))
    shares = [int(text.split()[1].rstrip("%")) for text in heard if text.startswith("diameter: ")]
    assert shares == sorted(shares)
    assert shares[0] == 0
    assert 50 <= shares[-1] < 100
