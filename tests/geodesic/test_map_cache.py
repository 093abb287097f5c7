"""Which maps are built, kept and dropped."""

from gmpy2 import mpq

import exactl1
from exactl1.domain.domain import locate
from exactl1.geodesic import map_cache as cache
from exactl1.geodesic.distance_map import DistanceMap
from tests.shapes import known


def test_queries_from_one_source_build_one_map(monkeypatch):
    built = []
    monkeypatch.setattr(cache, "DistanceMap", lambda *parts: built.append(parts) or DistanceMap(*parts))
    domain = known("square-ring")
    assert [exactl1.distance(domain, (0, 0), (10, y)).distance for y in range(11)] == list(range(10, 21))
    assert exactl1.eccentricity(domain, (0, 0)).eccentricity == 20
    assert len(built) == 1


def test_a_cache_drops_old_maps_but_not_those_that_are_held(monkeypatch):
    monkeypatch.setattr(cache, "_KEPT_ENTRIES", 0)
    domain = known("square-ring")
    book, sources = cache.MapCache(domain), [locate(domain, (mpq(x), mpq(0))) for x in range(8)]
    book.hold(first := book.map(sources[0]))
    second, *_, last = map(book.map, sources[1:])
    assert book.map(sources[0]) is first and book.map(sources[-1]) is last and book.map(sources[1]) is not second
