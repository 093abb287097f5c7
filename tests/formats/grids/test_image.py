"""PNG, TIFF and PGM images as masks."""

import numpy as np
import pytest
from PIL import Image

from exactl1 import InputError, load
from tests.formats.grids.samples import FREE, saved, shades
from tests.formats.samples import YARD, listening, notices, read


def test_pages_and_georeferencing():
    stack = saved(~FREE, "TIFF", save_all=True, append_images=[Image.fromarray(FREE)])
    assert read(stack, layer="2") == read(stack, page="2") == YARD
    with pytest.raises(InputError, match="the image has 2 pages; choose one with --page"):
        read(stack)
    assert "georeferencing" in notices(saved(FREE, "TIFF", tiffinfo={33550: (2.0, 2.0, 0.0)}))[0]


def test_a_mask_of_0_and_1_with_a_stray_value_is_noted():
    image = shades(1, 0)
    image[0, 0] = 255
    assert "both of those are dark" in notices(saved(image), invert=True)[0]


@pytest.mark.parametrize(
    ("suffix", "content", "count"),
    [(".msk", "", 1), (".aux.xml", "<NoDataValue>255</NoDataValue>", 1), (".aux.xml", "<Metadata/>", 0)],
)
def test_nodata_that_is_kept_beside_the_image_is_noted(tmp_path, suffix, content, count):
    (tmp_path / "a.png").write_bytes(saved(FREE))
    (tmp_path / f"a.png{suffix}").write_text(content)
    with listening() as heard:
        assert load(tmp_path / "a.png") == YARD
    assert sum(f"'a.png{suffix}' is not read" in note for note in heard) == count


@pytest.mark.parametrize(
    ("array", "format", "settings"),
    [
        (shades(40000, 65535, np.uint16), "PNG", {"transparency": 65535}),
        (shades(0, 65535, np.uint16), "TIFF", {"tiffinfo": {262: 0}}),  # 0 is white
        (shades(2**14, 2**14 - 1, np.uint16), "TIFF", {"tiffinfo": {339: 2}}),  # signed
    ],
)
def test_deep_images_with_their_own_meaning_of_shades(array, format, settings):
    assert read(saved(array, format, **settings)) == YARD


def test_labels_are_the_stored_values_of_the_pixels_that_show():
    assert read(saved(np.dstack([shades(7, 7), shades(255, 0)])), labels=True) == YARD
    assert read(saved(shades(7, 9), transparency=9), labels=True) == YARD
    assert read(saved(shades(255 - 7, 255), "TIFF", tiffinfo={262: 0}), labels=True, part="label 7") == YARD
