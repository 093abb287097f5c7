"""The values of an image's pixels, through Pillow."""

import io
import re
import sys
import warnings
from array import array
from collections.abc import Sequence
from itertools import repeat
from operator import add, mul, ne
from typing import NamedTuple

from PIL import Image, ImageChops, UnidentifiedImageError

from exactl1.errors import InputError
from exactl1.exact.number import counted
from exactl1.formats.detect import refuse_foreign
from exactl1.formats.grids.cells import at_least, both
from exactl1.formats.limits import MAX_CELLS, limit_cells
from exactl1.progress import notice

_PLUGINS = ("PNG", "TIFF", "PPM")
_BITS, _PHOTOMETRIC, _SAMPLE_FORMAT = 258, 262, 339  # tags of TIFF
_GEOTIFF_TAGS = (33550, 33922, 34264)  # pixel scale, tie points, transformation


class Shades(NamedTuple):
    values: Sequence[float]
    """Row after row, from the top."""
    white: int


class Pixels:
    def __init__(self, data: bytes, page: str | None = None) -> None:
        refuse_foreign(data[:100])
        try:
            with warnings.catch_warnings(action="ignore"):  # of large images, and of odd metadata
                self._image = image = Image.open(io.BytesIO(data), formats=_PLUGINS)
                _turn_to(image, page)
                limit_cells(*image.size)
                self._stored = _stored_shades(image, data)
                if self._stored is None:
                    image.load()
        except (InputError, MemoryError):
            raise
        except Image.DecompressionBombError:
            raise InputError(f"the image has more than the limit of {MAX_CELLS:,} cells") from None
        except UnidentifiedImageError:
            raise InputError("the image is no PNG, TIFF or PGM that Pillow can read") from None
        except Exception as error:  # Pillow's decoders raise errors of many kinds
            raise InputError(f"the image is broken: {error}") from None
        self.width, self.height = image.size
        self.has_colour = image.mode not in ("1", "L", "LA", "P", "PA", "F") and not image.mode.startswith("I")
        self._tags = getattr(image, "tag_v2", {})
        self._white_is_zero = self._tags.get(_PHOTOMETRIC) == 0
        if any(tag in self._tags for tag in _GEOTIFF_TAGS):
            notice("the georeferencing of the image is left out: each pixel is a unit square; see --scale")

    def lightness(self) -> Shades:
        """Colours count by their luma."""
        return self._deep_shades() or Shades(self._image.convert("RGBA").convert("L").tobytes(), 255)

    def mean(self) -> Shades:
        """Red, green and blue count alike."""
        if deep := self._deep_shades():
            return deep
        red, green, blue, _ = (band.tobytes() for band in self._image.convert("RGBA").split())
        if red == green == blue:
            return Shades(red, 255)
        return Shades(array("H", map(add, map(add, red, green), blue)), 3 * 255)

    def labels(self) -> Sequence[float]:
        """The stored values: a shade, a palette's index, or a colour as 0xRRGGBB. A transparent pixel has 0."""
        values = self._stored_values()
        if (shown := self._shown(1)) is None:
            return values
        return list(map(mul, values, shown))

    def without_transparent(self, free: bytes, least_alpha: int = 1) -> bytes:
        """The colour under a pixel that is wholly transparent means nothing, so that pixel is never free."""
        if (shown := self._shown(least_alpha)) is None:
            return free
        left = both(free, shown)
        if hidden := free.count(1) - left.count(1):
            notice(f"transparent pixels are not free, which leaves out {hidden:,}")
        return left

    def _stored_values(self) -> Sequence[float]:
        image = self._image
        if deep := self._deep():
            return deep.values
        if self.has_colour:
            colours = image.convert("RGBA")
            colours.putalpha(0)
            return _little_endian(array("i", colours.tobytes("raw", "BGRA")))
        band = image.convert("L") if image.mode == "1" else image.getchannel(0)
        values = (ImageChops.invert(band) if self._white_is_zero else band).tobytes()
        return at_least(values, 1) if image.mode == "1" else values

    def _shown(self, least_alpha: int) -> bytes | None:
        """1 for each pixel that is opaque enough. None if all are."""
        if self._stored or not self._image.has_transparency_data:
            return None
        if deep := self._deep():  # one shade is transparent, and Pillow would look for it in 8 bits
            return bytes(map(ne, deep.values, repeat(self._image.info["transparency"])))
        shown = at_least(self._image.convert("RGBA").getchannel("A").tobytes(), least_alpha)
        return shown if 0 in shown else None

    def _deep(self) -> Shades | None:
        """The stored values and their top, if they are not in Pillow's usual 8 bits."""
        image = self._image
        if self._stored:
            return self._stored
        if image.mode == "F":
            return Shades(array("f", image.tobytes()), 1)
        if not image.mode.startswith("I"):
            return None
        bits, is_signed = self._tags.get(_BITS, (16,))[0], self._tags.get(_SAMPLE_FORMAT, (1,))[0] == 2
        values = array("i" if is_signed else "I", image.convert("I").tobytes())
        return Shades(values, 2 ** (bits - 1 if is_signed else bits) - 1)

    def _deep_shades(self) -> Shades | None:
        """Pillow turns round a TIFF whose 0 is white only if it has up to 8 bits."""
        deep = self._deep()
        if deep and self._white_is_zero:
            return Shades([deep.white - value for value in deep.values], deep.white)
        return deep


def _turn_to(image: Image.Image, page: str | None) -> None:
    count = getattr(image, "n_frames", 1)
    if page is None and count == 1:
        return
    if page is None or page not in map(str, range(1, count + 1)):
        raise InputError(f"the image has {counted(count, 'page')}; choose one with --layer NUMBER, from 1")
    image.seek(int(page) - 1)


def _stored_shades(image: Image.Image, data: bytes) -> Shades | None:
    """For a PGM in plain text, or with an unusual white. Pillow would round it to another range, pixel by pixel."""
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
