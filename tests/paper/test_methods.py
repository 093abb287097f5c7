"""The theorems: both methods find the diameter and the radius. `python -m benchmarks.paper` runs far more cases."""

import sys
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest
from gmpy2 import mpq

import exactl1
from exactl1 import progress
from exactl1.geodesic.map_cache import MapCache
from exactl1.oracle import generate
from exactl1.paper import methods
from exactl1.paper.work import Work
from tests.paper.samples import plate, seeded_domain
from tests.shapes import KNOWN, corpus, known

both = pytest.mark.parametrize("method", ["cells", "corridors"])


@both
@pytest.mark.parametrize("name", list(KNOWN)[::3])
def test_known_answers_with_certificates(name, method):
    result = exactl1.solve(known(name), method=method)
    assert (result.diameter, result.radius) == (mpq(KNOWN[name]["diameter"]), mpq(KNOWN[name]["radius"]))


BEYOND_THE_OUTER_RING = [(0, 0), (8, 0), (8, 8), (0, 8)], [[(8, 4), (4, 2), (4, 6), (8, 4), (10, 3), (10, 5)]]


def solved(domain, name, filters=True):
    method = methods.METHODS[name](domain, Work(), filters)
    return method.diameter(), method.center()


def assert_right(domain, pair, center):
    expected = exactl1.solve(domain)
    assert pair.distance == exactl1.distance(domain, pair.s, pair.t).distance == expected.diameter
    assert center.value == exactl1.eccentricity(domain, center.point).eccentricity == expected.radius


@pytest.mark.parametrize("seed", [*range(42), None])
def test_agreement_with_pruned(seed):
    domain = exactl1.Domain(*BEYOND_THE_OUTER_RING) if seed is None else seeded_domain(seed)
    for name in ("cells", "corridors"):
        assert_right(domain, *solved(domain, name))


@both
@pytest.mark.parametrize("family", ["level", "touching", "pinched", "ring"])
def test_agreement_without_the_filters(family, method):
    domain = generate(family, vertices=10)
    assert_right(domain, *solved(domain, method, filters=False))


@pytest.mark.parametrize("seed", range(24))
def test_the_center_is_found_without_circuits_and_in_another_order_too(seed, monkeypatch):
    domain = seeded_domain(seed)
    monkeypatch.setattr("exactl1.paper.center.circuit_bounds", lambda *_: iter(()))
    monkeypatch.setattr("exactl1.paper.center._SEED", seed + 1)
    assert_right(domain, *solved(domain, "corridors"))


def test_a_cell_is_asked_about_all_targets_when_few_do_not_settle_it(monkeypatch):
    domain = known("square-ring")
    monkeypatch.setattr("exactl1.paper.center._FEW_TARGETS", -100)
    assert_right(domain, *solved(domain, "corridors"))


PACKAGE = Path(exactl1.__file__).parent
DEFAULT_METHOD = (
    str(PACKAGE / "search"),
    *(str(PACKAGE / f"geodesic/{name}.py") for name in ("map_cache", "distance_map", "network", "skeleton", "blocks")),
)


@contextmanager
def default_method_blocked():
    """Any call of a function of the default search or of its maps raises an error."""

    def refuse(frame, event, _):
        if event == "call" and frame.f_code.co_filename.startswith(DEFAULT_METHOD):
            raise PermissionError(frame.f_code.co_filename)

    sys.setprofile(refuse)
    try:
        yield
    finally:
        sys.setprofile(None)


@both
@pytest.mark.parametrize(("family", "vertices"), [("touching", 16), ("atoll", 30), ("track", 80)])
def test_the_methods_run_with_the_default_search_and_its_maps_blocked(family, vertices, method):
    domain = generate(family, vertices=vertices)
    with default_method_blocked():
        answers = solved(domain, method)
    assert_right(domain, *answers)
    with pytest.raises(PermissionError), default_method_blocked():
        exactl1.distance(domain, *domain.outer[:2])


def touching_ring():
    """The hole's leftmost vertex is moved onto the outer ring."""
    ring = generate("ring", vertices=100)
    (hole,) = ring.holes
    return exactl1.Domain(ring.outer, [[min(ring.outer) if p == min(hole) else p for p in hole]])


@both
@pytest.mark.parametrize(
    "make", [lambda: generate("ring", vertices=100), touching_ring, plate], ids=["apart", "touching", "plate"]
)
def test_few_cells_of_a_loop_are_asked(make, method):
    """Without the bound of a circuit or of a segment, each of the many cells along the hole is."""
    domain, work = make(), Work()
    solver = methods.METHODS[method](domain, work)
    assert solver.center().value == exactl1.center(domain).radius
    assert work.cells - len(solver.targets) < 20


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


def test_the_center_of_a_plate_with_1028_vertices():
    assert exactl1.center(exactl1.load(corpus() / "round/plate-1024.wkt"), method="corridors").radius == 28
