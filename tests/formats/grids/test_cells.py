"""What all grids have in common: free cells, labels, notes and refusals."""

import numpy as np
import pytest

from exactl1 import Domain, InputError, load
from exactl1.formats import limits
from tests.formats.grids.samples import FREE, MAP, saved, shades
from tests.formats.samples import YARD, box, notices, read


@pytest.mark.parametrize(
    "content",
    [
        MAP,
        MAP.replace("\n", "\r\n").replace("@", "T", 5).replace(".", "G", 3).encode("utf-16"),
        saved(FREE),
        saved(shades(128, 127)),
        saved(shades(255, 0), mode="P"),
        saved(shades((0, 255, 0), (255, 0, 255))),
        saved(shades((255, 255, 255, 110), (255, 255, 255, 0))),
        saved(shades(2**15, 2**15 - 1, np.uint16)),
        saved(shades(2**15, 2**15 - 1, ">u2"), "TIFF"),
        saved(shades(128, 127), "TIFF", compression="tiff_lzw"),
        saved(shades(0.5, 0.49, np.float32), "TIFF"),
        saved(shades(128, 127), "PPM"),
        saved(FREE, "PPM"),
        b"P5\n# a comment\n14 9\n1\n" + shades(1, 0).tobytes(),
        b"P5 14 9 1000\n" + shades(500, 499, ">u2").tobytes(),
        b"P5 14 9 65535\n" + shades(2**15, 2**15 - 1, ">u2").tobytes(),
        "P2 14 9 100\n" + " ".join(map(str, shades(50, 49).ravel())),
    ],
    ids=range(17),
)
def test_forms_of_the_yard(content):
    assert read(content) == YARD


@pytest.mark.parametrize("content", [MAP, saved(FREE)], ids=["map", "png"])
def test_inverted(content):
    assert read(content, invert=True) == Domain(box(1, 1, 12, 7))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (saved(shades(7, 9)), "7"),
        (saved(shades(1, 2)), "label 1"),
        (saved(shades(300, 301, np.uint16)), "300"),
        (saved(shades(70000, 3, np.int32), "TIFF"), "70000"),
        (saved(shades((1, 2, 3), (1, 2, 4))), "#010203"),
        (b"P5 14 9 9\n" + shades(7, 9).tobytes(), "7"),
    ],
    ids=range(6),
)
def test_labels(content, name):
    assert read(content, labels=True, part=name) == YARD
    assert read(content, labels=True, part="union") == Domain(box(0, 0, 14, 9))


@pytest.mark.parametrize(("value", "kind"), [(1, "u1"), (100, "u1"), (255, "u2"), (7, "i4"), (0.25, "f4"), (9, "f4")])
def test_in_a_mask_of_0_and_one_other_value_that_value_is_free(value, kind):
    array = shades(value, 0, kind)
    assert read(saved(array, "TIFF")) == load(array) == YARD
    assert read(saved(array, "TIFF"), invert=True) == load(array, invert=True) == Domain(box(1, 1, 12, 7))
    assert len(notices(saved(array, "TIFF"))) == (value not in (1, 9))  # those two are light anyway


def test_the_whole_frame_is_noted():
    assert notices(saved(shades(1, 2)), invert=True) == ["every cell is free, so the domain is the whole frame"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (MAP.replace("@", "#", 1), "line 6: '#' is no cell"),
        (MAP.replace("@", "", 1), "line 6: the row has 13 cells, but the width is 14"),
        (MAP[:-15], "the map has 8 rows, but the height is 9"),
        (MAP.replace("14", "14000000"), "more than the limit of 64,000,000 cells"),
        (b"P5 9000 9000 255\n", "more than the limit of 64,000,000 cells"),
        (b"P5 900000 900000 255\n", "more than the limit of 64,000,000 cells"),
        (saved(FREE)[:50], "the image is broken"),
        (saved(shades(1, 2)), "no cell is free: light is free, from 127.5 up.*--labels"),
    ],
    ids=range(8),
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_noise_is_refused_before_it_is_traced(monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", 100)
    with pytest.raises(InputError, match="the outline of the cells has more than the limit"):
        load(np.eye(30))


def test_a_label_that_is_no_number_is_refused_with_its_place():
    with pytest.raises(InputError, match="the label nan in column 1, row 1"):
        load(shades(3, np.nan, float), labels=True)
