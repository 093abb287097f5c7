"""Pictures of domains whose coordinates floats cannot hold."""

import pytest
from gmpy2 import mpq

from exactl1 import Domain, diameter
from tests.export.pictures import colours
from tests.export.samples import HOLE, OUTER


@pytest.mark.parametrize(
    ("scale", "shift", "label"),
    [
        (1, 0, "x"),
        (mpq(10**400), 0, "x / $10^{400}$"),
        (mpq(1, 10**400), 0, "x / $10^{-400}$"),
        (mpq(1, 10**30), -7, "(x + 7) / $10^{-30}$"),
        (1, 10**30 + 10, "x - 1.0000000000000000000\N{HORIZONTAL ELLIPSIS}e+30"),
    ],
    ids=range(5),
)
def test_the_hole_is_empty_whatever_the_coordinates(scale, shift, label):
    outer, hole = ([(x * scale + shift, y * scale) for x, y in points] for points in (OUTER, HOLE))
    figure = diameter(Domain(outer, [hole])).plot()
    assert figure.axes[0].get_xlabel() == label
    in_hole, *inside = colours(figure, [(2, 2), (2, 0.3), (0.3, 2), (3.7, 2), (2, 3.7)])
    assert in_hole == (255, 255, 255) and (255, 255, 255) not in inside
