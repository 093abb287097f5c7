"""Wide cells in the search for the center, and the search that takes the trapezoids one by one."""

import csv
import json
import random
from collections import Counter
from types import SimpleNamespace

import pytest
from gmpy2 import mpq

import exactl1
from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.geodesic.map_cache import MapCache
from exactl1.oracle import generate
from exactl1.search.gates import enclose
from tests.brute import Brute
from tests.invariants import wide_cells_at_once
from tests.search.round_shapes import gear, plate, sheared_washer, washer
from tests.shapes import corpus, random_domain, random_point


def radius_cover(result):
    return json.loads(result.certificate.text)["radius"]["cover"]


def version(result):
    return json.loads(result.certificate.text)["version"]


def maps_in_proof(result):
    cells = radius_cover(result)["cells"]
    from_cells = sum(2 * len(cell["gates"]) if "gates" in cell else 4 for cell in cells)
    return len(json.loads(result.certificate.text)["sources"]) + from_cells


def test_a_plate_needs_a_few_shapes_and_maps():
    """From (6, 0), in millions, the way to (-10, 0) is 16 across and 6 up and down again."""
    result = exactl1.center(plate(400))
    assert (result.radius, version(result)) == (28 * 10**6, 3)
    assert sum(len(cell.get("shapes", [cell])) for cell in radius_cover(result)["cells"]) < 20
    assert maps_in_proof(result) < 50


@pytest.mark.parametrize("shape", [washer, sheared_washer, gear])
def test_the_maps_of_a_thick_or_toothed_loop_do_not_follow_its_vertices(shape):
    assert maps_in_proof(exactl1.center(shape(480))) < 70


def test_one_shape_serves_an_arc_of_a_washer():
    shapes = [shape for cell in radius_cover(exactl1.center(washer(480)))["cells"] for shape in cell.get("shapes", [])]
    assert len(shapes) < 40
    assert max(len(shape["points"]) for shape in shapes) > 15


def test_neighbours_share_their_cuts_and_witnesses():
    entries = radius_cover(exactl1.center(washer(960)))["facets"]
    assert 4 * len(entries) < sum(len(entry["trapezoids"]) for entry in entries)


def test_a_chain_of_loops_needs_few_cells():
    result = exactl1.center(generate("necklace", vertices=600, holes=9))
    assert len(radius_cover(result)["cells"]) < 15


def test_a_short_proof_has_no_wide_cell():
    result = exactl1.center(plate(32))
    assert (result.radius, radius_cover(result)["rule"], version(result)) == (28 * 10**6, "envelope", 1)


def test_wide_cells_change_no_value():
    """Each domain is solved without wide cells, and with them from the start. Both proofs are checked."""
    domains = [random_domain(seed) for seed in range(60)]
    domains.append(random_domain(201))  # a point on a gate is probed from both of its trapezoids
    domains.append(random_domain(301))  # two cells lie on opposite sides of the same gates
    domains += [generate(family, seed=seed, vertices=30) for family in ("necklace", "touching") for seed in range(4)]
    domains += [shape(24) for shape in (plate, washer, gear, sheared_washer)]
    versions = Counter()
    for domain in domains:
        without = exactl1.center(domain)
        with wide_cells_at_once():
            early = exactl1.center(domain)
        assert early.radius == without.radius
        assert version(without) < 3
        assert (version(early) == 3) == any("gates" in cell for cell in radius_cover(early).get("cells", []))
        versions[version(early)] += 1
    assert versions[3] > 10


def test_the_gates_lose_nothing_between_their_pair_and_never_overrate():
    """By the visibility graph: the bound of the gate lemma is the distance for p and q, and at most that for others."""
    enclosed = 0
    for seed in range(30):
        rng, domain = random.Random(seed), random_domain(seed)
        brute, cache = Brute(domain.outer, domain.holes), MapCache(domain)
        p, q, *others = (locate(domain, random_point(rng, domain)) for _ in range(6))
        if (cell := enclose(cache.map(p), cache.map(q), most_gates=20)) is None:
            continue
        enclosed += 1
        assert p.trapezoid in cell.inside
        assert q.trapezoid not in cell.inside
        for s in (s for s in [p, *others] if s.trapezoid in cell.inside):
            for t in (t for t in [q, *others] if t.trapezoid not in cell.inside):
                bound = min(
                    mpq(brute.distance(gate.post.point, s.point) + brute.distance(gate.portal.point, t.point))
                    - gate.width
                    for gate in cell.gates
                )
                distance = brute.distance(s.point, t.point)
                assert bound == distance if (s, t) == (p, q) else bound <= distance
    assert enclosed > 10


def test_a_long_search_counts_its_trapezoids():
    heard = []
    with progress.listening(SimpleNamespace(notice=str, status=heard.append)):
        exactl1.center(plate(200))
    counts = [text.split()[2::2] for text in heard if text.startswith("center: trapezoid")]
    total = int(counts[0][1])
    assert total > 50
    assert counts == [[str(done), str(total)] for done in range(total)]


def test_a_search_that_is_short_for_its_domain_does_not_go_through_the_trapezoids():
    """It takes about 400 lifts, which would be a long search on a small domain."""
    heard = []
    with progress.listening(SimpleNamespace(notice=str, status=heard.append)):
        exactl1.center(generate("islands", vertices=5000))
    assert heard
    assert not any(text.startswith("center: trapezoid") for text in heard)


@pytest.mark.parametrize(
    "name", ["plate-1024.wkt", "washer-1280.wkt", "flange-100.wkt", "pixwasher-600.png", "pcbcut-30.wkt"]
)
def test_the_table_of_round_holes(name):
    with (corpus() / "round.tsv").open() as file:
        (row,) = (row for row in csv.DictReader(file, delimiter="\t") if row["file"] == f"round/{name}")
    result = exactl1.solve(exactl1.load(corpus() / row["file"]))
    assert (str(result.diameter), str(result.radius)) == (row["diameter"], row["radius"])
