"""The skeleton gives the same distances as the plain network, and visits fewer chords."""

import random

import pytest

import exactl1
from exactl1.domain.domain import decomposition, locate
from exactl1.geodesic import map_cache as cache
from exactl1.geodesic.blocks import PlainNetwork
from exactl1.geodesic.cones import farthest
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.skeleton import Skeleton
from exactl1.oracle import generate
from tests.brute import Brute
from tests.shapes import KNOWN, known, random_domain, random_point


@pytest.mark.parametrize("family", ["atoll", "maze", "comb", "touching", "pinched", "ring", "level", "spiral"])
@pytest.mark.parametrize("vertices", [12, 150])
def test_the_skeleton_gives_the_same_maps(family, vertices):
    rng, domain = random.Random(family), generate(family, vertices=vertices)
    parts = decomposition(domain)
    plain = PlainNetwork(parts)
    skeleton = Skeleton(parts)
    for _ in range(4):
        source = locate(domain, random_point(rng, domain))
        full, reduced = DistanceMap(parts, plain, source), DistanceMap(parts, skeleton, source)
        reach = [farthest(full.cones(t), t.polygon()).value for t in parts.trapezoids]
        level = rng.choice(reach)
        assert reduced.farthest.distance == full.farthest.distance == max(reach)
        assert all(reduced.cones(t) == full.cones(t) for t in parts.trapezoids)
        for distances in (full, reduced):
            groups = list(distances.around(level, limit := level / 4))
            gaps = {t: gap for gap, trapezoids in groups for t in trapezoids}
            assert [gap for gap, _ in groups] == sorted(gap for gap, _ in groups)
            for t in parts.trapezoids:
                assert gaps.get(t, limit) <= max(full.min_distance(t) - level, level - reach[t.index], 0)
            for t, (low, high) in zip(parts.trapezoids, distances.brackets(parts.trapezoids)):
                assert low <= min(cone.w for cone in full.cones(t)) <= reach[t.index] <= high
            assert {t for t in parts.trapezoids if reach[t.index] >= level} <= set(distances.beyond(level))
            assert {t for t in parts.trapezoids if min(c.w for c in full.cones(t)) < level} == distances.nearer(level)


@pytest.mark.parametrize("seed", range(60))
def test_the_skeleton_where_rings_touch_and_blocks_are_large(monkeypatch, seed):
    monkeypatch.setattr("exactl1.geodesic.skeleton.isqrt", lambda chords: 2 * [1, 3, 100][seed // 3 % 3])
    rng, domain = random.Random(seed), random_domain(seed)
    parts, brute, p = decomposition(domain), Brute(domain.outer, domain.holes), random_point(rng, domain)
    distances = DistanceMap(parts, Skeleton(parts), locate(domain, p))
    assert distances.farthest.distance == max(farthest(distances.cones(t), t.polygon()).value for t in parts.trapezoids)
    for q in (random_point(rng, domain) for _ in range(4)):
        assert distances.at(locate(domain, q)) == brute.distance(p, q)


def test_a_map_on_the_skeleton_visits_few_chords():
    domain = generate("atoll", vertices=2000, holes=3)
    parts = decomposition(domain)
    distances = DistanceMap(parts, Skeleton(parts), locate(domain, domain.outer[0]))
    assert distances.size < len(parts.chords) / 8


@pytest.mark.parametrize("name", list(KNOWN)[::5])
def test_known_answers_on_the_skeleton(name, monkeypatch):
    monkeypatch.setattr(cache.MapCache, "_skeleton_pays", lambda self: True)
    result = exactl1.solve(known(name))
    assert (str(result.diameter), str(result.radius)) == (KNOWN[name]["diameter"], KNOWN[name]["radius"])
