"""The table of distances, against brute force and the maps of the default method."""

import random

import pytest

from exactl1.domain.domain import decomposition, locate
from exactl1.geodesic import cones
from exactl1.geodesic.junctions import find_junctions, rough_junctions
from exactl1.geodesic.map_cache import MapCache
from exactl1.oracle import generate
from exactl1.paper import table as table_module
from exactl1.paper.table import DistanceTable
from exactl1.paper.work import Work
from tests.paper.samples import few, point_in, sample, seeded_domain


def table_of(domain, block_size, junctions=find_junctions):
    return DistanceTable(domain, junctions(decomposition(domain), block_size), Work())


def locations(domain, rng, count):
    trapezoids = rng.choices(decomposition(domain).trapezoids, k=count)
    return [locate(domain, point_in(rng, [t.polygon()]))._replace(trapezoid=t) for t in trapezoids]


def assert_as_the_maps(domain, table, rng):
    maps = MapCache(domain)
    for source in locations(domain, rng, 4):
        distances = table.distances(table.place(source))
        for target in locations(domain, rng, 25):
            expected, found = maps.map(source).at(target), distances.cones(target.trapezoid)
            assert table.distance(source, target) == expected == cones.least(found, target.point)
            assert all(target.trapezoid.contains((cone.x, cone.y)) for cone in found)


@few
def test_distances_are_those_of_the_visibility_graph(seed):
    p, rng = sample(seed), random.Random(seed)
    source, *targets = locations(p.domain, rng, 6)
    assert [p.table.distance(source, t) for t in targets] == [p.true_distance(source.point, t.point) for t in targets]


@pytest.mark.parametrize("seed", range(48))
def test_any_junctions_give_the_same_distances(seed):
    """They range from all chords to those of the 3-regular reduction alone."""
    domain, rng = seeded_domain(seed, vertices=24), random.Random(seed)
    for block_size in 0, 3, 1000:
        assert_as_the_maps(domain, table_of(domain, block_size, rng.choice([find_junctions, rough_junctions])), rng)


@pytest.mark.parametrize("family", ["blocks", "islands", "touching", "maze", "necklace"])
def test_domains_with_many_holes(family):
    domain = generate(family, vertices=200)
    assert_as_the_maps(domain, table_of(domain, 10), random.Random(0))


@pytest.mark.parametrize("holes", [4, 16, 64])
def test_a_source_costs_n_plus_h_squared_and_a_distance_one(holes):
    domain = generate("islands", vertices=300, holes=holes)
    table = table_of(domain, 17)
    source, *targets = map(table.place, locations(domain, random.Random(0), 500))
    before = table.work.operations
    distances = table.distances(source)
    for target in targets:
        distances.to(target)
    assert table.work.operations - before - len(targets) < 25 * (domain.vertex_count + holes**2)


def test_only_the_latest_sources_are_kept(monkeypatch):
    monkeypatch.setattr(table_module, "_KEPT_NUMBERS", 0)
    domain = generate("islands", vertices=60)
    table = table_of(domain, 5)
    used, unused, *others = (table.place(locate(domain, p)) for ring in domain.holes for p in ring)
    kept, dropped = table.distances(used), table.distances(unused)
    for other in others[:20]:
        table.distances(other)
        assert table.distances(used) is kept
    assert table.distances(unused) is not dropped
