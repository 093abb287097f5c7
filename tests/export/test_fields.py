"""A function as bands of colour and level lines."""

import pytest
from gmpy2 import mpq

from exactl1.exact.convex import Linear, signed_area
from exactl1.exact.piecewise import Tile
from exactl1.export.fields import Field
from tests.export.pictures import area

SQUARE = [(mpq(x), mpq(y)) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]]


def test_the_colours_of_the_eccentricity_match_the_colour_bar(box):
    axes = box.plot().axes[0]
    (bar,) = axes.child_axes
    assert bar.get_ylim() == pytest.approx((3, 6))
    bands = [patch for patch in axes.patches[1:] if area(patch.get_path())]
    assert sum(area(band.get_path()) for band in bands) == pytest.approx(8)
    for x, y in [(2.03, 1.04), (0.5, 0.21), (3.97, 1.98)]:
        (colour,) = (band.get_facecolor() for band in bands if band.get_path().contains_point((x, y)))
        (box,) = (box for box in bar.patches if box.get_facecolor() == colour)
        assert box.get_y() <= 3 + abs(x - 2) + abs(y - 1) <= box.get_y() + box.get_height()


def test_level_lines_lie_at_the_multiples_of_the_step():
    field = Field([Tile(Linear(mpq(1), mpq(0), mpq(301, 100)), SQUARE)])
    xs = [{x for x, _ in edge} for edges in field.level_lines.values() for edge in edges]
    assert xs == [{mpq(k, 100)} for k in range(4, 100, 5)]


@pytest.mark.parametrize("slope", [0, mpq(1, 10**400)], ids=["constant", "nearly constant"])
def test_a_flat_function_fills_one_band_whose_ends_differ_as_floats(slope):
    field = Field([Tile(Linear(mpq(slope), mpq(0), mpq(4)), SQUARE)])
    ((k, polygons),) = field.bands.items()
    assert sum(map(signed_area, polygons)) == 1
    assert k * field.step <= 4 <= (k + 1) * field.step and float(k * field.step) < float((k + 1) * field.step)
