"""Section 3 of the paper: the extended corridor structure."""

import json
import random
import subprocess
import sys
from collections import Counter
from itertools import pairwise, product

import networkx as nx
import pytest
from gmpy2 import mpq

import exactl1
from exactl1.cli.main import main
from exactl1.domain.domain import Domain, decomposition, oriented_rings
from exactl1.exact.convex import blend, inner_point
from exactl1.exact.point import turn
from exactl1.oracle import generate
from exactl1.paper.ocean import extreme_vertices, union_boundary
from tests import brute
from tests.paper.samples import area, few, point_in, sample

many = pytest.mark.parametrize("seed", range(120))

SQUARE = [(0, 0), (9, 0), (9, 9), (0, 9)]


def edges(*rings):
    return [edge for ring in rings for edge in pairwise([*ring, ring[0]])]


def outline(rings, vertices):
    """The directed edges, split at the vertices on them, that no opposite edge cancels.

    Counter-clockwise simple rings whose outline is that of the domain cover each point of it exactly once.
    """
    steps = Counter()
    for p, q in edges(*rings):
        stops = sorted((v for v in vertices if min(p, q) <= v <= max(p, q) and not turn(p, q, v)), reverse=q < p)
        steps.update(pairwise(stops))
    return steps - Counter({(q, p): count for (p, q), count in steps.items()})


def assert_tiling(domain, parts):
    rings = oriented_rings(domain)
    vertices = {p for ring in rings for p in ring}
    assert all(area(part) > 0 and set(part) <= vertices for part in parts)
    assert area(*parts) == area(*rings)
    assert outline(parts, vertices) == outline(rings, vertices)


@many
def test_the_triangles_tile_the_domain(seed):
    assert_tiling(sample(seed).domain, sample(seed).structure.triangles)


@many
def test_ocean_bays_and_canals_tile_the_domain(seed):
    s = sample(seed).structure
    parts = [*s.ocean, *(inlet.ring for inlet in s.bays + s.canals)]
    assert_tiling(sample(seed).domain, parts)
    assert all(Domain(part).vertex_count == len(part) for part in parts)  # no part crosses itself


@many
def test_the_graphs(seed):
    domain, s = sample(seed).domain, sample(seed).structure
    owner = {edge: k for k, triangle in enumerate(s.triangles) for edge in edges(triangle)}
    assert sorted(map(sorted, s.dual_graph.edges())) == sorted(
        [k, owner[q, p]] for (p, q), k in owner.items() if k < owner.get((q, p), -1)
    )
    for a, b, number in s.reduced_graph.edges(data="corridor"):
        inner = s.corridors[number].triangles
        assert nx.is_path(s.dual_graph, [a, *inner, b]) or nx.is_path(s.dual_graph, [b, *inner, a])
    if not decomposition(domain).touches:
        n, h = domain.vertex_count, len(domain.holes)
        assert len(s.triangles) == n + 2 * h - 2
        assert (len(s.junctions), len(s.corridors)) == ((2 * h - 2, 3 * h - 3) if h > 1 else (1, h))
        assert h < 2 or {degree for _, degree in s.reduced_graph.degree} == {3}


@many
def test_hourglasses_have_reflex_sides_and_gates_face_the_ocean(seed):
    s = sample(seed).structure
    coast = set(edges(*union_boundary(s.ocean)))
    assert len(s.canals) == sum(bool(corridor.path) for corridor in s.corridors)
    for inlets, count in ((s.bays, 1), (s.canals, 2)):
        for ring, gates in inlets:
            assert len(gates) == count and set(gates) <= coast and {(q, p) for p, q in gates} <= set(edges(ring))
    assert all(len(set(bay.ring)) == len(bay.ring) for bay in s.bays)
    for corridor in s.corridors:
        corners = {*corridor.path[:1], *corridor.path[-1:], *(side[k] for side in corridor.sides for k in (0, -1))}
        for ring in corridor.hourglass:
            assert all(q in corners or turn(p, q, r) <= 0 for (p, q), (_, r) in pairwise(edges(ring) * 2))


def test_a_closed_and_an_open_hourglass():
    s = exactl1.structure(
        Domain([(0, 0), (20, 1), (21, 20), (1, 21)], [[(5, 4), (9, 6), (6, 16)], [(14, 5), (17, 9), (13, 15)]])
    )
    assert {bool(corridor.path) for corridor in s.corridors} == {True, False}
    for corridor in s.corridors:
        assert len(corridor.hourglass) == 1 + bool(corridor.path)
        assert all(set(corridor.path) <= set(side) for side in corridor.sides)


def farthest_on(p, source, a, b):
    """The point of the segment that is farthest from the source: where two linear pieces of its cones meet."""
    shares = {mpq(0), mpq(1)}
    for t in p.cache.trapezoids:
        if t.y1 >= min(a[1], b[1]) and t.y0 <= max(a[1], b[1]):
            lines = {
                (w + u * (a[0] - x) + v * (a[1] - y), u * (b[0] - a[0]) + v * (b[1] - a[1]))
                for (x, y, w), u, v in product(p.map(source).cones(t), (1, -1), (1, -1))
            }
            shares |= {(c - d) / (n - m) for (c, m), (d, n) in product(lines, lines) if m < n}
            shares |= {(y - a[1]) / (b[1] - a[1]) for y in (t.y0, t.y1) if a[1] != b[1]}
    return max((p.mapped_distance(source, q := blend((a, b), (1 - k, k))), q) for k in shares if 0 <= k <= 1)


@few
def test_lemma_7_farthest_point_of_a_bay(seed):
    p, rng = sample(seed), random.Random(seed)
    for ring, _ in rng.sample(inlets := p.structure.bays + p.structure.canals, min(2, len(inlets))):
        inside = [t.polygon() for t in decomposition(Domain(ring)).trapezoids]
        for source in (point_in(rng, inside), point_in(rng, p.structure.triangles)):
            value, point = max(farthest_on(p, source, *edge) for edge in edges(ring))
            assert p.true_distance(source, point) == value
            assert all(p.mapped_distance(source, point_in(rng, inside)) <= value for _ in range(40))


@few
def test_lemma_8_cores(seed):
    """Between points of the ocean, the ocean and the corridor paths are as good as the domain."""
    p, rng = sample(seed), random.Random(seed)
    first, *others = union_boundary(p.structure.ocean)
    ocean = brute.Brute(first, others)
    for corridor in p.structure.corridors:
        for a, b in pairwise(map(brute.point, corridor.path)):
            ocean.neighbours.setdefault(a, []).append(b)
            ocean.neighbours.setdefault(b, []).append(a)
    for s, t in pairwise(point_in(rng, cell.slices) for cell in rng.choices(p.ocean_cells, k=6)):
        assert ocean.distance(s, t) == p.brute.distance(s, t)


@many
def test_the_ocean_cells_tile_the_ocean_and_the_coastal_cells_cover_the_shores(seed):
    p = sample(seed)
    s = p.structure
    assert area(*s.ocean_cells) == area(*s.ocean) and min(area(ring) for ring in s.ocean_cells) > 0
    assert len(s.ocean_cells) == len(p.combined.ocean) and s.combined_cells[: len(s.ocean_cells)] == s.ocean_cells
    assert all(p.combined.ocean.rows.find(inner_point(cell.slices[0])) is cell.row for cell in p.ocean_cells)
    sides = edges(*s.combined_cells[len(s.ocean_cells) :])
    for ring, gates in s.bays + s.canals:
        for a, b in set(edges(ring)) - {gate[::-1] for gate in gates}:
            along = [(u, v) for u, v in sides if min(a, b) <= min(u, v) < max(u, v) <= max(a, b)]
            assert sum(brute.l1(u, v) for u, v in along if turn(a, b, u) == 0 == turn(a, b, v)) == brute.l1(a, b)


@pytest.mark.parametrize("seed", range(8))
def test_the_cells_tile_the_domain(seed):
    p = sample(seed)
    outer, *holes = (abs(area(ring)) for ring in (p.domain.outer, *p.domain.holes))
    assert area(*p.structure.cells) == outer - sum(holes) and min(map(area, p.structure.cells)) > 0
    assert len(p.structure.cells) == sum(1 for t in p.cache.trapezoids for _ in p.cache.cells.of(t))


def test_ocean_cells_depend_on_the_holes_and_combined_cells_on_the_vertices():
    small, large = (exactl1.structure(generate("atoll", vertices=n, holes=3)) for n in (60, 600))
    assert len(large.ocean_cells) < 2 * len(small.ocean_cells)
    assert len(large.combined_cells) < 5 * 600


def test_a_terminal_is_a_core_vertex_even_where_the_coast_is_monotone():
    holes = [(1, 15), (9, 5), (11, 2)], [(12, 7), (13, 13), (14, 22), (5, 17)]
    s = exactl1.structure(Domain([(-1, 0), (25, -1), (26, 25), (0, 26)], holes))
    assert any((11, 2) in (*corridor.path[:1], *corridor.path[-1:]) for corridor in s.corridors)
    assert (11, 2) in s.core_vertices and not any((11, 2) in extreme_vertices(ring) for ring in s.ocean)


def test_collinear_vertices_are_no_core_vertices():
    hole = [(3, 3), (3, 6), (6, 6), (6, 3)]
    finer = [(3, 3 + mpq(k, 10)) for k in range(30)] + hole[1:]
    plain, fine = (exactl1.structure(Domain(SQUARE, [ring, [(1, 4), (2, 5), (1, 6)]])) for ring in (hole, finer))
    assert len(fine.core_vertices) <= len(plain.core_vertices) + 4


def test_the_command_counts_what_the_function_returns(tmp_path, capsys):
    domain = generate("atoll", vertices=40, holes=3)
    (path := tmp_path / "atoll.json").write_text(json.dumps(domain.to_native()))
    assert main(["structure", str(path), "--json"]) == 0
    counts, s = json.loads(capsys.readouterr().out), exactl1.structure(domain)
    names = ["triangles", "junctions", "corridors", "bays", "canals", "core_vertices"]
    names += ["cells", "ocean_cells", "combined_cells"]
    assert counts == {name: len(getattr(s, name)) for name in names}
    assert (counts["triangles"], counts["junctions"], counts["corridors"]) == (domain.vertex_count + 4, 4, 6)
    assert main(["structure", str(path)]) == 0
    assert capsys.readouterr().out.split() == [str(word) for name in names for word in (name, counts[name])]


def test_only_a_domain_has_a_structure():
    with pytest.raises(exactl1.InputError, match="a Domain is needed"):
        exactl1.structure(SQUARE)


def test_networkx_is_loaded_by_the_first_call():
    code = (
        "import sys, exactl1; print('networkx' in sys.modules);"
        "exactl1.structure(exactl1.Domain([(0, 0), (1, 0), (0, 1)])); print('networkx' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["False", "True"]
