"""PNG, TIFF and PGM images as masks: light is free, or each value is a label."""

import os
from collections.abc import Sequence
from itertools import compress
from pathlib import Path

from exactl1.errors import InputError
from exactl1.formats.grids import cells
from exactl1.formats.grids.pixels import Pixels
from exactl1.formats.parts import RawPart
from exactl1.formats.source import Source, read_bytes
from exactl1.messages import excerpt
from exactl1.progress import notice

_ROS_SHADES = {0, cells.ROS_UNKNOWN, 254, 255}
_STRIDE = 997
"""The step between the pixels of a sample. It is prime, so that the sample does not keep to one column."""
_FEW_SHADES = 32
"""The most shades that may be labels. An image with more is a picture."""


def read(source: Source) -> list[RawPart]:
    pixels, invert = Pixels(source.data(), source.option("page") or source.option("layer")), source.option("invert")
    if source.path:
        _note_files_beside(source.path)
    if source.option("labels"):
        cells.refuse_inverted_labels(invert)
        return cells.labelled_parts(pixels.labels(), pixels.width, "#{:06x}".format if pixels.has_colour else str)
    if pixels.white_is_zero:
        notice("the TIFF says that 0 is white, so its cells of True or of a high value are dark; see --invert")
    values, white = pixels.lightness()
    light = _light(values, white, pixels)
    hint = f": light is free, from {white / 2:.10g} up. --invert takes the dark cells, and --labels each value but 0"
    free = pixels.only_known(cells.inverted(light) if invert else light)
    return cells.free_parts(free, pixels.width, ": --invert takes the dark cells" if invert else hint)


def _note_files_beside(path: Path) -> None:
    """Note a mask or a nodata value that GDAL has stored in a file beside the image."""
    mask, metadata = Path(f"{path}.msk"), Path(f"{path}.aux.xml")
    if os.path.isfile(mask):
        notice(f"the mask in {excerpt(mask.name)} is not read, so the cells that it hides may be free")
    if os.path.isfile(metadata) and b"<NoDataValue" in read_bytes(metadata):
        notice(f"the nodata value in {excerpt(metadata.name)} is not read, so its cells may be free")


def _light(values: Sequence[float], white: int, pixels: Pixels) -> bytes:
    """1 for each pixel that is light. In a mask of 0 and one other value, that value stands for the opposite of 0."""
    shades = _distinct(values, pixels.known())
    zero = white if pixels.white_is_zero else 0
    if len(others := shades - {zero}) == 1 and (zero in shades or pixels.with_data):
        if pixels.white_is_zero:
            return cells.equal_to(values, white)
        cells.note_dark_mask(other := others.pop(), white)
        return cells.equal_to(values, other)
    if white == 1 and not all(0 <= shade <= 1 for shade in shades):
        are_whole = all(float(shade).is_integer() for shade in shades)
        advice = "if they are labels, add --labels" if are_whole else "save a mask of the cells that you mean"
        raise InputError(f"the image has values outside its range of 0 to 1; {advice}")
    if {cells.ROS_UNKNOWN} < shades <= _ROS_SHADES:
        notice(
            f"in a ROS map the shade {cells.ROS_UNKNOWN} marks unknown cells, but here it is light; give its YAML file"
        )
    if white > 2 and {0, 1} <= shades and len(shades) <= _FEW_SHADES:
        notice("the image has more values than 0 and 1, so both of those are dark; for the cells of 1, see --labels")
    return cells.at_least(values, white / 2)  # a half is exact in binary


def _distinct(values: Sequence[float], known: bytes | None) -> set[float]:
    if known is None and isinstance(values, bytes):
        common = values[::_STRIDE]  # to delete the shades of a sample is much faster than a set of all pixels
        return {*common, *values.translate(None, common)}
    return set(values if known is None else compress(values, known))
