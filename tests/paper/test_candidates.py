"""The filters of the center: which cells a witness closes, and the bound of a circuit."""

import random
from collections import Counter

import pytest
from gmpy2 import mpq

from exactl1 import Domain
from exactl1.domain.domain import decomposition
from exactl1.exact.convex import ZERO, blend, horizontal, inner_point, split, vertical
from exactl1.paper.candidates import Candidates, FarWitness, segments_through
from exactl1.paper.circuits import circuit_bounds
from exactl1.search.loops import circuits
from tests.paper.samples import Sample, few, point_in, sample


def drawn(candidates, rng):
    cells = []
    while candidates:
        cells.append(candidates.draw(rng))
    return cells


def least_bound(p, witness, cell):
    """By the maps. Once a cell is cut through the apexes, the bound is concave on each part, and least at a corner."""
    ends, parts = [end.location.point for end in witness.ends], [cell.polygon]
    for cone in (cone for end in ends for cone in p.map(end).cones(cell.trapezoid)):
        for line in vertical(cone.x), horizontal(cone.y):
            parts = [half for part in parts for half in split(part, line) if half]
    least_sum = min(sum(p.mapped_distance(end, q) for end in ends) for part in parts for q in part)
    return (least_sum + witness.length) / len(ends)


def some_segments(p, rng):
    points = [point_in(rng, cell.slices) for cell in rng.choices(p.cells, k=6)]
    return [segment for point in points for segment in segments_through(p.table, p.grid, point)]


@few
def test_a_witness_closes_exactly_the_cells_that_are_too_far(seed):
    p, rng = sample(seed), random.Random(seed)
    for witness in FarWitness((p.place(point_in(rng, rng.choice(p.cells).slices)),)), *some_segments(p, rng)[:1]:
        bounds = {cell: least_bound(p, witness, cell) for cell in p.cells}
        radius = rng.choice(list(bounds.values()))  # so that some cell ties
        candidates = Candidates(p.table, p.grid)
        candidates.rule_out(witness, radius)
        expected = [cell for cell in p.cells if bounds[cell] < radius or witness.stack & {cell.row, cell.column}]
        assert sorted(cell.polygon for cell in drawn(candidates, rng)) == sorted(cell.polygon for cell in expected)


@pytest.mark.parametrize("seed", range(40))
def test_outside_its_stack_a_segment_has_a_point_as_far_as_its_bound(seed):
    p, rng = sample(seed), random.Random(seed)
    segments = some_segments(p, rng)
    assert segments
    for segment in segments:
        a, b = (end.location.point for end in segment.ends)
        for cell in rng.choices(p.cells, k=8):
            if not segment.stack & {cell.row, cell.column}:
                q = point_in(rng, cell.slices)
                bound = segment.bound(p.table.distances(p.place(q)))
                share = (bound - p.mapped_distance(q, a)) / segment.length
                assert 0 <= share <= 1 and p.mapped_distance(q, blend((a, b), (1 - share, share))) == bound


def test_each_cell_is_drawn_first_about_equally_often():
    """The rows have 3, 1, 1 and 3 cells."""
    p = Sample(Domain([(0, 0), (3, 0), (3, 3), (0, 3)], [[(1, 1), (2, 1), (2, 2), (1, 2)]]))
    firsts = Counter(inner_point(Candidates(p.table, p.grid).draw(random.Random(k)).polygon) for k in range(800))
    assert len(firsts) == 8 and all(70 < count < 130 for count in firsts.values())


def test_the_circuit_of_a_convex_hole_is_its_width_plus_its_height():
    p = Sample(Domain([(0, 0), (20, 1), (19, 22), (-1, 21)], [[(5, 3), (11, 8), (9, 19), (4, 12)]]))
    assert max(circuit_bounds(p.table, mpq(1))) == (11 - 4) + (19 - 3)


@pytest.mark.parametrize("seed", range(60))
def test_circuits_give_the_bound_of_the_certificate_rule(seed):
    p = sample(seed)
    expected = max((circuit.bound for circuit in circuits(decomposition(p.domain), ZERO) if circuit), default=ZERO)
    assert max(circuit_bounds(p.table, ZERO), default=ZERO) == expected
