"""The theorems: both methods find the diameter and the radius. `python -m benchmarks.paper` runs far more cases."""

from types import SimpleNamespace

import pytest
from gmpy2 import mpq

import exactl1
from exactl1 import progress
from exactl1.geodesic.map_cache import MapCache
from exactl1.oracle import generate
from exactl1.paper import methods
from exactl1.paper.center import CenterSearch
from tests.paper.samples import seeded_domain
from tests.shapes import KNOWN, corpus, known

both = pytest.mark.parametrize("method", ["cells", "corridors"])


@both
@pytest.mark.parametrize("name", list(KNOWN)[::3])
def test_known_answers_with_certificates(name, method):
    result = exactl1.solve(known(name), method=method)
    assert (result.diameter, result.radius) == (mpq(KNOWN[name]["diameter"]), mpq(KNOWN[name]["radius"]))


BEYOND_THE_OUTER_RING = [(0, 0), (8, 0), (8, 8), (0, 8)], [[(8, 4), (4, 2), (4, 6), (8, 4), (10, 3), (10, 5)]]


@pytest.mark.parametrize("seed", [*range(42), None])
def test_agreement_with_pruned(seed):
    domain = exactl1.Domain(*BEYOND_THE_OUTER_RING) if seed is None else seeded_domain(seed)
    expected = exactl1.solve(domain)
    for method in ("cells", "corridors"):
        (distance, s, t), (radius, center) = (
            methods.diameter(method, MapCache(domain)),
            methods.center(method, MapCache(domain)),
        )
        assert distance == exactl1.distance(domain, s.point, t.point).distance == expected.diameter
        assert radius == exactl1.eccentricity(domain, center.point).eccentricity == expected.radius


@pytest.mark.parametrize("seed", range(24))
def test_the_center_is_found_without_circuits_too(seed, monkeypatch):
    domain = seeded_domain(seed)
    monkeypatch.setattr("exactl1.paper.center.circuits", lambda *_: iter(()))
    radius, center = methods.center("corridors", MapCache(domain))
    assert radius == exactl1.eccentricity(domain, center.point).eccentricity == exactl1.center(domain).radius


def touching_ring():
    """The hole's leftmost vertex is moved onto the outer ring."""
    ring = generate("ring", vertices=100)
    (hole,) = ring.holes
    return exactl1.Domain(ring.outer, [[min(ring.outer) if p == min(hole) else p for p in hole]])


@both
@pytest.mark.parametrize("make", [lambda: generate("ring", vertices=100), touching_ring], ids=["apart", "touching"])
def test_few_cells_of_a_loop_are_solved(make, method, monkeypatch):
    """Without a circuit's bound, each of the hundreds of cells along the hole is."""
    solved, solve = [], CenterSearch.constrained_center
    monkeypatch.setattr(CenterSearch, "constrained_center", lambda *args: solved.append(args) or solve(*args))
    domain = make()
    assert methods.center(method, MapCache(domain)).radius == exactl1.center(domain).radius
    assert len(solved) < 20


def notices_of(function, domain, method):
    notices = []
    with progress.listening(SimpleNamespace(notice=notices.append, status=lambda text: None)):
        function(domain, method=method)
    return notices


@both
def test_long_work_is_announced_with_its_number_of_pairs(method, monkeypatch):
    domain = generate("islands", vertices=16)
    assert not notices_of(exactl1.diameter, domain, method)
    monkeypatch.setattr(methods, "_MANY_PAIRS", 100)
    notices = notices_of(exactl1.solve, domain, method)
    cache = MapCache(domain)
    own = sum(1 for t in cache.trapezoids for _ in cache.cells.of(t))
    targets = own if method == "cells" else len(exactl1.structure(domain).combined_cells)
    assert all("'pruned' is faster" in notice for notice in notices)
    assert [notice.split()[2] for notice in notices] == [f"{targets * (targets + 1) // 2:,}", f"{own * targets:,}"]


def test_a_public_domain_with_1174_vertices():
    domain = exactl1.load(corpus() / "public/cgshop/fpg-poly_0000000800_h7.instance.json")
    assert exactl1.diameter(domain, method="corridors").diameter == 2585059331
