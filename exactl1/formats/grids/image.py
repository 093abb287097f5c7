"""PNG, TIFF and PGM images as masks: light is free, or each value is a label."""

from collections.abc import Sequence
from itertools import compress

from exactl1.errors import InputError
from exactl1.formats.grids import cells
from exactl1.formats.grids.pixels import Pixels
from exactl1.formats.parts import RawPart
from exactl1.formats.source import Source
from exactl1.progress import notice

_ROS_SHADES = {0, cells.ROS_UNKNOWN, 254}


def read(source: Source) -> list[RawPart]:
    pixels, invert = Pixels(source.data(), source.setting("layer")), source.setting("invert")
    if source.setting("labels"):
        cells.refuse_inverted_labels(invert)
        return cells.labelled_parts(pixels.labels(), pixels.width, "#{:06x}".format if pixels.has_colour else str)
    if pixels.white_is_zero:
        notice("the TIFF says that 0 is white, so its cells of True or of a high value are dark; see --invert")
    values, white = pixels.lightness()
    light = _light(values, white, pixels)
    hint = f": light is free, from {white / 2:.10g} up. --invert takes the dark cells, and --labels each value but 0"
    return cells.free_parts(pixels.only_known(cells.inverted(light) if invert else light), pixels.width, hint)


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
    if shades == _ROS_SHADES:
        notice(
            f"in a ROS map the shade {cells.ROS_UNKNOWN} marks unknown cells, but here it is light; give its YAML file"
        )
    return cells.at_least(values, white / 2)  # a half is exact in binary


def _distinct(values: Sequence[float], known: bytes | None) -> set[float]:
    if known is None and isinstance(values, bytes):
        return {value for value in range(256) if value in values}  # much faster than a set of all pixels
    return set(values if known is None else compress(values, known))
