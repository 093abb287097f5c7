"""The values of an image's pixels, through Pillow."""

import io
import re
import sys
import warnings
from array import array
from collections.abc import Sequence
from functools import cached_property
from operator import add, eq
from typing import Any, NamedTuple

from PIL import Image, ImageChops, UnidentifiedImageError

from exactl1.errors import InputError
from exactl1.formats.detect import refuse_unsupported
from exactl1.formats.grids import tiff
from exactl1.formats.grids.cells import at_least, both, equal_to, inverted
from exactl1.formats.limits import MAX_CELLS, limit_cells
from exactl1.messages import counted
from exactl1.progress import notice

_PLUGINS = ("PNG", "TIFF", "PPM")
_PNG_BITS = 24
"""The place of the byte in which a PNG gives the bits of a sample."""


class Shades(NamedTuple):
    values: Sequence[float]
    """Row after row, from the top."""
    white: int


class Pixels:
    """One page of an image, with the values that its file stores."""

    def __init__(self, data: bytes, page: str | None = None) -> None:
        refuse_unsupported(data[:100])
        try:
            with warnings.catch_warnings(action="ignore"):  # of large images, and of odd metadata
                self._image = image = _opened(data, page)
                limit_cells(*image.size)
                self._tags: tiff.Tags = getattr(image, "tag_v2", {})
                self._bits = _sample_bits(image, data)
                self._stored = _stored_shades(image, data)
                if self._stored is None:
                    image.load()
        except (InputError, MemoryError):
            raise
        except Image.DecompressionBombError:
            raise InputError(f"the image has more than the limit of {MAX_CELLS:,} cells") from None
        except Exception as error:  # Pillow's decoders raise errors of many kinds
            raise InputError(f"the image is broken: {error}") from None
        self.width, self.height = image.size
        self.has_colour = image.mode not in ("1", "L", "LA", "P", "PA", "F") and not image.mode.startswith("I")
        self.white_is_zero = tiff.white_is_zero(self._tags)
        if tiff.is_georeferenced(self._tags):
            notice("the georeferencing of the image is left out: each pixel is a unit square; see --scale")

    def lightness(self) -> Shades:
        """The shade of each pixel, where a colour counts by its luma."""
        return self._deep_shades() or Shades(self._image.convert("RGBA").convert("L").tobytes(), 255)

    def mean(self) -> Shades:
        """The shade of each pixel, where red, green and blue count alike, as they do for ROS."""
        if deep := self._deep_shades():
            return deep
        red, green, blue, _ = (band.tobytes() for band in self._image.convert("RGBA").split())
        if red == green == blue:
            return Shades(red, 255)
        return Shades(array("H", map(add, map(add, red, green), blue)), 3 * 255)

    def labels(self) -> Sequence[float]:
        """The stored values: a shade, a palette's index, or a colour as 0xRRGGBB. A pixel that is not known has 0."""
        values = self._stored_values()
        if (known := self.known()) is None:
            return values
        self._note_nodata()
        return [value if is_known else 0 for value, is_known in zip(values, known)]

    def known(self) -> bytes | None:
        """1 for each pixel that has data and is not wholly transparent. None if all do."""
        shown = self._shown
        return both(shown, self.with_data) if shown and self.with_data else shown or self.with_data

    def only_known(self, free: bytes, least_alpha: int = 1) -> bytes:
        """The free cells without the pixels that have no data or are transparent."""
        if self.with_data:
            self._note_nodata()
            free = both(free, self.with_data)
        if (shown := self._shown if least_alpha == 1 else self._opaque(least_alpha)) is None:
            return free
        left = both(free, shown)
        if hidden := free.count(1) - left.count(1):
            notice(f"transparent pixels are not free, which leaves out {hidden:,}")
        return left

    @cached_property
    def with_data(self) -> bytes | None:
        """1 for each pixel that is neither NaN nor the nodata value of a GeoTIFF. None if all are."""
        nodata = tiff.nodata(self._tags)
        if nodata is None and self._image.mode != "F":
            return None
        values = self._stored_values()
        # NaN alone differs from itself.
        found = bytes(map(eq, values, values)) if self._image.mode == "F" else b"\x01" * len(values)
        if nodata is not None:
            found = both(found, inverted(equal_to(values, nodata * 0x010101 if self.has_colour else nodata)))
        return found if 0 in found else None

    def _note_nodata(self) -> None:
        if self.with_data:
            notice(f"left out {counted(self.with_data.count(0), 'cell')} with the value for nodata")

    def _stored_values(self) -> Sequence[float]:
        image = self._image
        if deep := self._deep:
            return deep.values
        if kind := self._merging_kind():
            raise InputError(f"labels and nodata values are not read from {kind}; save the image as one band of grey")
        if self.has_colour:
            colours = image.convert("RGBA")
            colours.putalpha(0)
            return _little_endian(array("i", colours.tobytes("raw", "BGRA")))
        if image.mode in ("P", "PA"):
            return image.getchannel(0).tobytes()
        band = image.convert("L")
        shades = (ImageChops.invert(band) if self.white_is_zero else band).tobytes()
        return shades.translate(bytes(shade // self._stretch for shade in range(256)))

    def _merging_kind(self) -> str | None:
        """What the image is, if Pillow may give different pixels of it as the same."""
        if self._bits > 8:
            return f"{self._bits}-bit colour or alpha"
        if self._image.mode in ("CMYK", "LAB"):
            return f"{self._image.mode} colour"
        return "further bands or premultiplied alpha" if tiff.has_further_bands(self._tags) else None

    @property
    def _stretch(self) -> int:
        """The factor by which Pillow brings shades of 1, 2 or 4 bits to the range of 8."""
        return 255 // ((1 << self._bits) - 1)

    @cached_property
    def _shown(self) -> bytes | None:
        return self._opaque(least_alpha=1)

    def _opaque(self, least_alpha: int) -> bytes | None:
        """1 for each pixel that is opaque enough. None if all are."""
        if self._stored or not self._image.has_transparency_data:
            return None
        if self._image.mode == "L" or self._deep:  # one shade is transparent, and Pillow would look for it in 8 bits
            return inverted(equal_to(self._stored_values(), self._image.info["transparency"]))
        shown = at_least(self._image.convert("RGBA").getchannel("A").tobytes(), least_alpha)
        return shown if 0 in shown else None

    @cached_property
    def _deep(self) -> Shades | None:
        """The stored values and their top, if they are not Pillow's usual ones from 0 to 255."""
        image, is_signed = self._image, tiff.is_signed(self._tags)
        if self._stored:
            return self._stored
        if image.mode == "F":
            return Shades(array("f", image.tobytes()), 1)
        if image.mode == "L" and is_signed:
            return Shades(array("b", image.tobytes()), 127)
        if not image.mode.startswith("I"):
            return None
        values = array("i" if is_signed else "I", image.convert("I").tobytes())
        return Shades(values, 2 ** (self._bits - 1 if is_signed else self._bits) - 1)

    def _deep_shades(self) -> Shades | None:
        """The stored values with high for light. Pillow inverts a TIFF whose 0 is white only up to 8 bits."""
        deep = self._deep
        if deep and self.white_is_zero:
            return Shades([deep.white - value for value in deep.values], deep.white)
        return deep


def _opened(data: bytes, page: str | None) -> Image.Image:
    try:
        image = Image.open(io.BytesIO(data), formats=_PLUGINS)
    except UnidentifiedImageError:
        if tags := next(tiff.directories(data), None):
            raise tiff.unreadable(tags) from None
        raise InputError("the image is no PNG, TIFF or PGM that Pillow can read") from None
    if image.format == "TIFF":
        pages, count = tiff.pages(data)
    else:
        count = getattr(image, "n_frames", 1)
        pages = list(range(1, count + 1))
    if page is None and len(pages) == 1:
        page = str(pages[0])
    if page is None or page not in map(str, range(1, count + 1)):
        numbers = "from 1" if len(pages) == count else f"among {', '.join(map(str, pages))}"
        raise InputError(f"the image has {counted(len(pages), 'page')}; choose one with --page NUMBER, {numbers}")
    if int(page) not in pages:
        notice(f"page {page} is an overview: a smaller copy of a page")
    if page != "1":
        image.seek(int(page) - 1)
    if image.format == "TIFF":
        tiff.correct_decoding(image)
    return image


def _sample_bits(image: Any, data: bytes) -> int:
    """The bits of a sample as the file has them, which Pillow's mode does not tell."""
    if image.format == "TIFF":
        return tiff.bits(image.tag_v2)
    if image.format == "PNG":
        return data[_PNG_BITS]
    if image.mode == "1":
        return 1
    decoder, _, _, arguments = image.tile[0]
    is_wide = image.mode.startswith("I") or (decoder in ("ppm", "ppm_plain") and arguments[-1] > 255)
    return 16 if is_wide else 8


def _stored_shades(image: Image.Image, data: bytes) -> Shades | None:
    """The values of a PGM in plain text or with an unusual white, which Pillow would round to another range."""
    if image.format != "PPM" or image.mode not in ("L", "I"):
        return None
    decoder, _, offset, arguments = getattr(image, "tile")[0]  # noqa: B009 (its type is not declared)
    if decoder not in ("ppm", "ppm_plain"):
        return None
    white, body = arguments[-1], data[offset:]
    if decoder == "ppm_plain":
        values = array("i", (int(word[0]) for word in re.finditer(rb"\S+", re.sub(rb"#.*", b"", body))))
    else:
        stored = Image.frombytes("L" if white < 256 else "I;16B", image.size, body)
        values = array("i", stored.convert("I").tobytes())
    if len(values) != image.width * image.height:
        raise InputError(f"the image has {len(values)} values for {image.width} by {image.height} pixels")
    return Shades(values, white)


def _little_endian(values: "array[int]") -> "array[int]":
    if sys.byteorder == "big":
        values.byteswap()
    return values
