"""What the tags of a TIFF say, and Pillow passes over: overviews, the nodata value, and how samples are stored."""

import io
import re
from array import array
from collections.abc import Iterator, Mapping
from typing import Any

from PIL import TiffImagePlugin

from exactl1.errors import InputError
from exactl1.messages import counted, excerpt

Tags = Mapping[int, Any]

_SUBFILE_TYPE, _BITS, _COMPRESSION, _PHOTOMETRIC, _FILL_ORDER, _BANDS = 254, 258, 259, 262, 266, 277
_PLANAR_CONFIGURATION, _PREDICTOR, _EXTRA_SAMPLES, _SAMPLE_FORMAT, _NODATA = 284, 317, 338, 339, 42113
_GEOREFERENCING = (33550, 33922, 34264)  # pixel scale, tie points, transformation
_BLOCK_OFFSETS = (273, 324)  # of strips, of tiles
_OVERVIEW, _MASK = 1, 4  # bits of the subfile type
_PLAIN_ALPHA = 2  # a kind of extra sample
_PACKBITS = 32773  # a kind of compression
_SAMPLE_KINDS = {1: "uint", 2: "int", 3: "float"}


def directories(data: bytes) -> Iterator[Tags]:
    """The tags of each image in the file, one at a time, since all may repeat one long value. Only a TIFF has any."""
    if not data.startswith(tuple(TiffImagePlugin.PREFIXES)):
        return
    header = data[:16] if data[2:3] == b"+" else data[:8]  # BigTIFF has a longer one
    file, seen = io.BytesIO(data), set()
    start = TiffImagePlugin.ImageFileDirectory_v2(header).next
    while start and start not in seen:
        seen.add(start)
        file.seek(start)
        tags = TiffImagePlugin.ImageFileDirectory_v2(header)
        tags.load(file)
        yield tags
        start = tags.next


def pages(data: bytes) -> tuple[list[int], int]:
    """The numbers of the images, from 1, that are not merely smaller copies of another; and the count of all."""
    found, count = [], 0
    for count, tags in enumerate(directories(data), 1):
        if tags.get(_SUBFILE_TYPE, 0) & _MASK:
            raise InputError(
                "the TIFF has a mask of its valid cells, which is not read; give the others a nodata value, "
                "as with `gdalwarp -dstnodata VALUE FILE out.tif`"
            )
        if not tags.get(_SUBFILE_TYPE, 0) & _OVERVIEW:
            found.append(count)
    return found or [1], count


def bits(tags: Tags) -> int:
    """The number of bits of one sample."""
    return int(tags.get(_BITS, (1,))[0])


def is_signed(tags: Tags) -> bool:
    return _sample_kind(tags) == "int"


def white_is_zero(tags: Tags) -> bool:
    """Whether 0 is white. Where the tag is missing, Pillow takes it so for up to 8 bits."""
    if (photometric := tags.get(_PHOTOMETRIC)) is None:
        return bool(tags) and bits(tags) <= 8
    return bool(photometric == 0)


def has_further_bands(tags: Tags) -> bool:
    """Whether there are bands other than the colour and a plain alpha."""
    return tags.get(_EXTRA_SAMPLES, ()) not in ((), (_PLAIN_ALPHA,))


def is_georeferenced(tags: Tags) -> bool:
    return any(tag in tags for tag in _GEOREFERENCING)


def nodata(tags: Tags) -> float | None:
    """The value that marks a cell as unknown, rounded as the samples are."""
    if (text := tags.get(_NODATA)) is None:
        return None
    try:
        value = float(text)
    except (TypeError, ValueError):
        raise InputError(f"the nodata value of the TIFF, {excerpt(str(text))}, is no number") from None
    return array("f", [value])[0] if _sample_kind(tags) == "float" else value


def unreadable(tags: Tags) -> InputError:
    samples = f"{counted(int(tags.get(_BANDS, 1)), 'band')} of {_sample_kind(tags)}{bits(tags)}"
    if tags.get(_PHOTOMETRIC) == 0:
        samples += " with 0 as white"
    if _has_stray_predictor(tags):
        samples += ", in PackBits with a predictor"
    return InputError(
        f"Pillow cannot read this TIFF, which has {samples}; save one band as uint8, int32 or float32, "
        "as with NumPy's `astype`, or pass the array to exactl1.load"
    )


def correct_decoding(image: Any) -> None:
    """Tell Pillow how the samples of a single band are stored, where it would take them for others.

    It forgets that for a band in a plane of its own. And it takes compressed samples in the file's byte order, though
    libtiff gives them in the machine's.
    """
    tags = image.tag_v2
    if any(0 in tags.get(tag, ()) for tag in _BLOCK_OFFSETS):  # Pillow would take the file's first bytes for pixels
        raise InputError("the TIFF is sparse, which is not read; write it out with `gdal_translate FILE out.tif`")
    if _cannot_be_corrected(image):
        raise unreadable(tags)
    if tags.get(_BANDS, 1) != 1:
        return
    kind = tags.get(_PHOTOMETRIC, 0), tags.get(_SAMPLE_FORMAT, (1,))[:1], tags.get(_FILL_ORDER, 1), (bits(tags),), ()
    for k, tile in enumerate(image.tile):
        decoder, _, _, (layout, *others) = tile
        if decoder == "libtiff":
            layout = re.sub(r"(16|32)B?([SF])$", r"\1N\2", layout)
        else:
            layout = TiffImagePlugin.OPEN_INFO[(tags.prefix, *kind)][1]
        arguments = (layout, *others)
        image.tile[k] = tile._replace(args=arguments) if hasattr(tile, "_replace") else (*tile[:3], arguments)


def _cannot_be_corrected(image: Any) -> bool:
    """Whether Pillow opens the image, but would fail on it later or give wrong values."""
    tags = image.tag_v2
    has_planes = tags.get(_BANDS, 1) > 1 and tags.get(_PLANAR_CONFIGURATION) == 2
    has_odd_planes = has_planes and (bits(tags) != 8 or image.mode in ("LA", "PA"))
    return has_odd_planes or _has_stray_predictor(tags) or image.mode == "La"


def _has_stray_predictor(tags: Tags) -> bool:
    """Programs disagree on whether a predictor counts beside PackBits."""
    return bool(tags.get(_COMPRESSION) == _PACKBITS and tags.get(_PREDICTOR, 1) != 1)


def _sample_kind(tags: Tags) -> str:
    return _SAMPLE_KINDS.get(tags.get(_SAMPLE_FORMAT, (1,))[0], "unknown")
