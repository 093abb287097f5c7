"""The region of a level in a picture."""

import pytest
from gmpy2 import mpq

from exactl1.export import picture
from exactl1.export.layers import LayerChoice
from exactl1.export.scene import SKY, Decorations
from tests.checker import tilings
from tests.export.pictures import area, labelled, labels
from tests.export.samples import claimed


def test_a_region_is_filled_alone_and_outlined_on_a_field(box):
    label = "eccentricity ≤ 4 (1 component)"
    (region,) = (patch for patch in box.plot(at_most=4).axes[0].patches if patch.get_label() == label)
    assert area(region.get_path()) == pytest.approx(2)
    assert set(labelled(box.plot(show="eccentricity", at_most=4), label)) == {(1, 1), (2, 0), (3, 1), (2, 2)}


def test_a_region_of_points_or_segments_is_drawn(box):
    assert labelled(box.plot(at_most=3), "eccentricity ≤ 3 (1 component)") == [(2, 1)]
    figure = picture.draw(*claimed(tilings.ring()), LayerChoice(), Decorations(), None, level=mpq(17))
    ends = {end for segment in tilings.RING_CENTERS for end in segment}
    assert set(labelled(figure, "eccentricity ≤ 17 (4 components)")) == ends


def test_a_tiny_region_gets_a_mark(box):
    lines = box.plot(at_most=3 + mpq(1, 10**30)).axes[0].lines
    (halo,) = (line for line in lines if line.get_markerfacecolor() == SKY and line.get_marker() == "o")
    assert halo.get_xydata().tolist() == [pytest.approx([2, 1])]


@pytest.mark.parametrize(("level", "text"), [(0, "0"), ("5/2", "5/2"), (0.1, "about 0.10000000")])
def test_the_legend_tells_of_an_empty_region(box, level, text):
    assert f"no point has eccentricity ≤ {text}" in labels(box.plot(at_most=level))
