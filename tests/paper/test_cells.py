"""Section 2 of the paper: the cells of the domain."""

import pytest

from exactl1.domain.domain import oriented_rings
from exactl1.exact.convex import inner_point
from exactl1.paper.cells import outline
from tests.paper.samples import area, sample

many = pytest.mark.parametrize("seed", range(60))


@many
def test_the_cells_tile_the_domain(seed):
    p = sample(seed)
    assert len(p.cells) == len(p.grid)
    assert all(3 <= len(outline(cell)) <= 4 and area(outline(cell)) > 0 for cell in p.cells)
    assert area(*(outline(cell) for cell in p.cells)) == area(*oriented_rings(p.domain))
    for cell in p.cells[::7]:
        found = p.grid.cell_at(inner_point(cell.slices[0]))
        assert (found.row, found.column) == (cell.row, cell.column)


@many
def test_alignment_is_that_of_the_strips_found_by_walking(seed):
    p = sample(seed)
    for cell in p.cells[::5]:
        walked = p.cache.cells.at(cell.row.trapezoids[0], cell.column.low)
        assert walked.column.low <= cell.column.low < cell.column.high <= walked.column.high
        assert {
            other.row.trapezoids[0].index for other in p.cells if other.column is cell.column
        } == walked.column.trapezoids
