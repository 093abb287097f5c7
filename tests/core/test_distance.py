"""Distance maps and paths against a visibility graph."""

import pickle
import random
from itertools import pairwise

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.domain.domain import decomposition, locate
from exactl1.geodesic import atlas
from exactl1.geodesic.blocks import PlainNetwork
from exactl1.geodesic.cones import farthest
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.paths import point_on_path
from exactl1.geodesic.skeleton import Skeleton
from exactl1.oracle import generate
from tests.brute import Brute, l1, point
from tests.shapes import KNOWN, known, random_domain, random_point


def assert_shortest(brute, value, path, p, q):
    assert value == brute.distance(p, q) == sum(l1(point(a), point(b)) for a, b in pairwise(path))
    assert (path[0], path[-1]) == (p, q)
    assert all(a != b and brute.sees(a, b) for a, b in pairwise(path))
    assert all(point(corner) in brute.vertices for corner in path[1:-1])


@pytest.mark.parametrize("seed", range(120))
def test_distances_and_paths(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, points = Brute(domain.outer, domain.holes), [random_point(rng, domain) for _ in range(5)]
    for p in points[:2]:
        for q in points:
            result = exactl1.distance(domain, p, q)
            assert_shortest(brute, result.distance, result.path, p, q)


@pytest.mark.parametrize("seed", range(40))
def test_no_point_is_beyond_the_farthest(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, p = Brute(domain.outer, domain.holes), random_point(rng, domain)
    result = exactl1.eccentricity(domain, p)
    assert_shortest(brute, result.eccentricity, result.path, p, result.farthest)
    rivals = [*brute.vertices, *(random_point(rng, domain) for _ in range(10))]
    assert max(brute.distance(p, q) for q in rivals) <= result.eccentricity


def test_a_lobe_of_a_hole_may_lie_beyond_the_outer_ring():
    outer, hole = [(0, 0), (8, 0), (8, 8), (0, 8)], [(8, 4), (4, 2), (4, 6), (8, 4), (10, 3), (10, 5)]
    domain = exactl1.Domain(outer, [hole])
    assert exactl1.distance(domain, (3, 4), (10, 4)).distance == Brute(outer, [hole]).distance((3, 4), (10, 4)) == 11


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
                assert gaps.get(t, limit) <= max(full.floor(t) - level, level - reach[t.index], 0)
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


@pytest.mark.parametrize("seed", range(40))
def test_a_point_on_a_path_divides_its_length(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    brute, p, q = Brute(domain.outer, domain.holes), random_point(rng, domain), random_point(rng, domain)
    distances, length = atlas.Atlas(domain).map(locate(domain, p)), brute.distance(p, q)
    for share in (mpq(0), mpq(1, 7), mpq(1, 2), mpq(6, 7)):
        middle, trapezoid = point_on_path(distances, locate(domain, q), share * mpq(length))
        assert trapezoid.contains(middle)
        assert (brute.distance(p, middle), brute.distance(middle, q)) == (share * length, (1 - share) * length)


def test_a_map_on_the_skeleton_visits_few_chords():
    domain = generate("atoll", vertices=2000, holes=3)
    parts = decomposition(domain)
    distances = DistanceMap(parts, Skeleton(parts), locate(domain, domain.outer[0]))
    assert distances.size < len(parts.chords) / 8


@pytest.mark.parametrize("name", list(KNOWN)[::5])
def test_known_answers_on_the_skeleton(name, monkeypatch):
    monkeypatch.setattr(atlas.Atlas, "_skeleton_pays", lambda self: True)
    result = exactl1.solve(known(name))
    assert (str(result.diameter), str(result.radius)) == (KNOWN[name]["diameter"], KNOWN[name]["radius"])


def test_queries_from_one_source_build_one_map(monkeypatch):
    built = []
    monkeypatch.setattr(atlas, "DistanceMap", lambda *parts: built.append(parts) or DistanceMap(*parts))
    domain = known("square-ring")
    assert [exactl1.distance(domain, (0, 0), (10, y)).distance for y in range(11)] == list(range(10, 21))
    assert exactl1.eccentricity(domain, (0, 0)).eccentricity == 20
    assert len(built) == 1


def test_an_atlas_drops_old_maps_but_not_those_that_are_held(monkeypatch):
    monkeypatch.setattr(atlas, "_KEPT_ENTRIES", 0)
    domain = known("square-ring")
    book, sources = atlas.Atlas(domain), [locate(domain, (mpq(x), mpq(0))) for x in range(8)]
    book.hold(first := book.map(sources[0]))
    second, *_, last = map(book.map, sources[1:])
    assert book.map(sources[0]) is first and book.map(sources[-1]) is last and book.map(sources[1]) is not second


def test_a_result_survives_pickling():
    result = exactl1.distance(known("square-ring"), (0, 2), (10, 2))
    assert pickle.loads(pickle.dumps(result)).path == ((0, 2), (1, 1), (9, 1), (10, 2))
