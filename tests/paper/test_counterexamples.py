"""Statements of the paper that fail. Unless a test is about touching rings, its domain is in general position."""

from itertools import product

import networkx as nx
import pytest
from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.convex import inner_point
from exactl1.exact.point import l1, turn
from exactl1.paper.cells import outline
from tests import brute
from tests.paper.samples import Sample, area
from tests.shapes import known

FRAME = [(-1, 0), (25, -1), (26, 25), (0, 26)]


def general(outer, holes=()):
    points = [p for ring in (outer, *holes) for p in ring]
    assert len({x for x, _ in points}) == len({y for _, y in points}) == len(points)
    return Sample(Domain(outer, holes))


def point(x, y):
    return mpq(x), mpq(y)


def is_gate_aligned(p, gate, q):
    """Whether a horizontal or a vertical segment in the domain joins q to the gate."""
    a, b = gate
    shares = [(q[k] - a[k]) / (b[k] - a[k]) for k in (0, 1)]
    return any(0 <= k <= 1 and p.brute.sees(q, (a.x + k * (b.x - a.x), a.y + k * (b.y - a.y))) for k in shares)


def bay_of(p, *ends):
    (bay,) = [bay for bay in p.structure.bays if set(bay.gates[0]) == set(ends)]
    return bay.gates[0], Domain(bay.ring)


def repaired_distance(p, s, t):
    patches = p.combined_patches(p.grid.cell_at(s), p.combined.ocean.cell_at(t))
    return {patch.at(s, t) for patch in patches if any(t in Domain(polygon) for polygon in patch.second)}


def test_a_cell_can_lie_on_two_edges():
    p = general([(0, 1), (2, 0), (22, 20), (20, 21)])
    corners = outline(p.grid.cell_at(point(10, 10)))
    for a, b in (((0, 1), (20, 21)), ((2, 0), (22, 20))):
        assert sum(turn(a, b, corner) == 0 for corner in corners) == 2


def test_the_way_through_a_cell_vertex_need_not_be_linear():
    p = general([(0, 1), (2, 0), (22, 20), (20, 21)])
    cell = p.grid.cell_at(point(10, 10))
    v = next(corner for corner in outline(cell) if corner not in [portal.point for portal in cell.portals])
    assert any(2 * l1(inner_point([a, b]), v) < l1(a, v) + l1(b, v) for a, b in product(outline(cell), repeat=2))


def test_lemma_11_fails():
    domain = known("gate-lemma")
    p = general(domain.outer, domain.holes)
    gate, bay = bay_of(p, (0, 0), (10, 10))
    s, t = point(1, 8), point(2, -1)
    assert s in bay and p.combined.ocean.rows.find(t)
    assert is_gate_aligned(p, gate, s) and is_gate_aligned(p, gate, t)
    assert (l1(s, t), p.true_distance(s, t)) == (10, 14)
    assert repaired_distance(p, s, t) == {14}


def test_lemma_15_fails():
    outer = [(0, 0), (-20, -15), (60, -19), (61, 33), (20, 24), (10, 10), (16, 22), (7, 25)]
    p = general(outer, [[(5, 4), (30, 9), (31, 3)], [(35, -10), (40, 5), (36, 18)]])
    gate, bay = bay_of(p, (0, 0), (10, 10))
    s, t = point(12, 20), point(8, 1)
    assert s in bay and p.combined.ocean.rows.find(t)
    assert is_gate_aligned(p, gate, t) and not is_gate_aligned(p, gate, s)
    assert repaired_distance(p, s, t) == {p.true_distance(s, t)} == {29}
    v = min(outline(p.grid.cell_at(s)))  # v_g: all of the gate is below and to the left
    assert all(l1(s, v) + p.true_distance(v, end) == p.true_distance(s, end) for end in gate)
    assert all(p.brute.sees(v, end) for end in gate)  # so the funnel is a triangle, and W_g is its corners
    assert {l1(s, v) + p.true_distance(v, w) + l1(w, t) for w in (v, *gate)} == {23, 41}


@pytest.fixture(scope="module")
def pinched():
    p = general(FRAME, [[(3, 4), (4, 6), (8, 2)], [(13, 21), (11, 1), (16, 7)]])
    return p, max(p.structure.canals, key=lambda canal: area(canal.ring))


def test_a_canal_need_not_be_a_simple_polygon(pinched):
    _, canal = pinched
    assert canal.ring.count((-1, 0)) == 2


def test_lemma_14_fails_in_a_closed_canal_that_touches_itself(pinched):
    p, canal = pinched
    gate, inside = canal.gates[0], brute.Brute(canal.ring)
    cell = p.grid.cell_at(point(6, 24))
    s = inner_point(cell.slices[0])
    assert set(gate) == {(-1, 0), (11, 1)} and not is_gate_aligned(p, gate, s)
    assert all(inside.contains(v) for v in outline(cell))
    for v in outline(cell):
        assert any(inside.distance(s, v) + inside.distance(v, x) > inside.distance(s, x) for x in gate)


def test_a_coastal_cell_can_meet_two_bays_or_canals():
    p = general(FRAME, [[(5, 3), (11, 19), (4, 18)], [(20, 8), (19, 22), (13, 23)]])
    ends = point("1/5", "1628/65"), point("19/5", "671/26")
    first, second = map(p.grid.cell_at, ends)
    assert outline(first) == outline(second) in p.structure.combined_cells
    inlets = [Domain(inlet.ring) for inlet in p.structure.bays + p.structure.canals]
    (one,), (other,) = ([k for k, inlet in enumerate(inlets) if end in inlet] for end in ends)
    assert one != other


def test_an_ocean_cell_need_not_be_convex():
    p = general(FRAME, [[(6, 12), (20, 4), (17, 7)], [(2, 19), (13, 14), (7, 21)]])
    assert any(
        turn(ring[k - 2], ring[k - 1], ring[k]) < 0 for ring in p.structure.ocean_cells for k in range(len(ring))
    )


@pytest.mark.parametrize("holes", [[], [[(5, 3), (11, 19), (4, 18)]]])
def test_with_fewer_than_two_holes_there_is_no_3_regular_graph(holes):
    s = general(FRAME, holes).structure
    assert {degree for _, degree in nx.k_core(nx.Graph(s.dual_graph), 2).degree} <= {2}
    assert len(s.junctions) == 1


def test_the_dual_graph_misses_the_points_where_rings_touch():
    p = Sample(Domain([(0, 0), (8, 0), (8, 8), (0, 8)], [[(0, 4), (4, 3), (8, 4), (4, 5)]]))
    assert nx.number_connected_components(p.structure.dual_graph) == 2
    assert p.true_distance((0, 0), (0, 8)) == 8
    assert {(0, 4), (8, 4)} <= set(p.structure.core_vertices)
