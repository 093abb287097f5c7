"""The cells that a walk along a strip finds."""

import random

import pytest

from exactl1.domain.cells import CellFinder
from exactl1.domain.domain import decomposition, oriented_rings
from exactl1.exact.convex import inner_point, signed_area
from tests.brute import Brute, l1
from tests.shapes import random_domain


@pytest.mark.parametrize("seed", range(40))
def test_cells_tile_the_domain_and_obey_the_portal_lemma(seed):
    rng, domain = random.Random(seed), random_domain(seed)
    parts, brute = decomposition(domain), Brute(domain.outer, domain.holes)
    finder = CellFinder(parts)
    cells = [cell for t in parts.trapezoids for cell in finder.of(t)]
    assert sum(signed_area(cell.polygon) for cell in cells) == sum(map(signed_area, oriented_rings(domain)))
    for _ in range(6):
        cell, other = rng.choice(cells), rng.choice(cells)
        p, q = inner_point(cell.polygon), inner_point(other.polygon)
        aligned = other.trapezoid is cell.trapezoid or (
            other.trapezoid.index in cell.column.trapezoids and cell.column.low <= q[0] <= cell.column.high
        )
        expected = l1(p, q) if aligned else min(l1(p, v) + brute.distance(v, q) for v, _ in cell.portals)
        assert brute.distance(p, q) == expected
