"""The ways in which TIFF and PNG store samples. Pillow reads these files, so it does not write them."""

import io
import struct
import zlib
from itertools import product

import numpy as np
import pytest
import tifffile

from exactl1 import Domain, InputError
from tests.formats.grids.samples import FREE, shades
from tests.formats.samples import YARD, box, notices, read

SHED = Domain(box(1, 1, 12, 7))


def tiff(array, nodata=None, **settings):
    file = io.BytesIO()
    tags = [] if nodata is None else [(42113, "s", 0, nodata, True)]
    tifffile.imwrite(file, array, **{"extratags": tags, **settings})
    return file.getvalue()


def png(samples, bits, colour_type=0, transparent=None):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    digits = np.asarray(samples)[..., None] >> np.arange(bits)[::-1] & 1
    rows = b"".join(b"\0" + np.packbits(row.ravel()).tobytes() for row in digits)
    header = chunk(b"IHDR", struct.pack(">2I5B", 14, 9, bits, colour_type, 0, 0, 0))
    transparency = b"" if transparent is None else chunk(b"tRNS", struct.pack(">H", transparent))
    return b"\x89PNG\r\n\x1a\n" + header + transparency + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


@pytest.mark.parametrize(("kind", "label"), [("u1", 200), ("i1", -3), ("u2", 256), ("i2", 256), ("i4", -9), ("f4", 7)])
def test_labels_keep_their_values_however_they_are_stored(kind, label):
    for order, compression, planar in product("<>", [None, "zlib"], [False, True]):
        content = tiff(
            shades(1, label, kind), byteorder=order, compression=compression, extratags=[(285, "H", 1, 2, True)]
        )
        if planar:  # tifffile leaves out the tag 284 for a single band
            content = content.replace(struct.pack(f"{order}2H", 285, 3), struct.pack(f"{order}2H", 284, 3))
        assert read(content, labels=True, part="label 1") == YARD
        assert read(content, labels=True, part=f"label {label}") == SHED


@pytest.mark.parametrize("bits", [2, 4, 8, 16])
def test_labels_in_a_png_of_any_depth(bits):
    assert read(png(shades(1, 3), bits), labels=True, part="label 3") == SHED
    assert read(png(shades(1, 3), bits, transparent=3), labels=True) == YARD


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (png(shades((0, 0, 257), (0, 0, 258), int), 16, colour_type=2), "16-bit colour"),
        (png(shades((1, 999), (2, 999), int), 16, colour_type=4), "16-bit colour or alpha"),
        (tiff(shades((0, 0, 257), (0, 0, 258), "u2")), "16-bit colour"),
        (b"P6 14 9 65535\n" + shades((0, 0, 257), (0, 0, 258), ">u2").tobytes(), "16-bit colour"),
        (tiff(shades((1, 1, 1, 255), (2, 2, 2, 255)), photometric="separated"), "CMYK colour"),
        (tiff(shades((1, 1, 1, 1), (1, 1, 1, 2)), photometric="rgb", extrasamples=[0]), "further bands"),
        (tiff(np.stack([shades(1, 2, "u2")] * 3), photometric="rgb", planarconfig=2), "3 bands of uint16"),
        (tiff(shades(1, 0, "i8")), "1 band of int64"),
        (tiff(shades(1, 0, "f8")), "1 band of float64"),
    ],
    ids=range(9),
)
def test_labels_that_would_be_merged_or_cannot_be_read_are_refused_by_name(content, message):
    with pytest.raises(InputError, match=message):
        read(content, labels=True)


@pytest.mark.parametrize(
    ("kind", "nodata"), [("u1", "255"), ("u1", "0"), ("i1", "-128"), ("i2", "-9999"), ("f4", "nan"), ("f4", "-0.1")]
)
def test_cells_without_data_are_never_free(kind, nodata):
    array = shades(1, float(nodata), kind)
    assert read(tiff(array, nodata)) == read(tiff(array, nodata), labels=True) == YARD
    assert notices(tiff(array, nodata)) == ["left out 66 cells with the value for nodata"]
    with pytest.raises(InputError, match="no cell is free"):
        read(tiff(array, nodata), invert=True)


def test_nodata_in_colour_and_nan_without_a_tag():
    assert read(tiff(shades((255, 255, 254), (255, 255, 255)), "255")) == YARD
    assert read(tiff(shades(0, np.nan, "f4")), invert=True) == YARD


@pytest.mark.parametrize("array", [FREE, shades(1, 0)])
def test_a_tiff_in_which_0_is_white_is_noted(array):
    content = tiff(array, photometric="miniswhite")
    assert (read(content), read(content, invert=True), read(content, labels=True)) == (SHED, YARD, YARD)
    assert "0 is white" in notices(content)[0]


def with_second_image(array, **settings):
    file = io.BytesIO()
    with tifffile.TiffWriter(file) as writer:
        writer.write(shades(255, 0))
        writer.write(array, **settings)
    return file.getvalue()


def test_an_overview_is_no_page_and_a_mask_is_not_passed_over():
    pyramid = with_second_image(shades(255, 0)[::2, ::2], subfiletype=1)
    assert read(pyramid) == YARD
    assert "page 2 is an overview" in notices(pyramid, layer="2")[0]
    with pytest.raises(InputError, match="has a mask of its valid cells"):
        read(with_second_image(FREE, subfiletype=4, photometric="mask"))


def test_a_sparse_tiff_is_refused():
    tiles = iter([np.ones((16, 16), "u1"), None])
    with pytest.raises(InputError, match="the TIFF is sparse"):
        read(tiff(tiles, shape=(16, 32), dtype="u1", tile=(16, 16)))
