"""PNG, TIFF and PGM images as masks: light is free, or each value is a label."""

from exactl1.errors import InputError
from exactl1.formats.grids.cells import at_least, free_parts, inverted, labelled_parts, refuse_inverted_labels
from exactl1.formats.grids.pixels import Pixels
from exactl1.formats.parts import RawPart
from exactl1.formats.source import Source


def read(source: Source) -> list[RawPart]:
    pixels, invert = Pixels(source.data(), source.setting("layer")), source.setting("invert")
    if source.setting("labels"):
        refuse_inverted_labels(invert)
        return labelled_parts(pixels.labels(), pixels.width, "#{:06x}".format if pixels.has_colour else str)
    values, white = pixels.lightness()
    if white == 1 and not all(0 <= value <= 1 for value in set(values)):
        raise InputError("the image has values outside its range of 0 to 1; if they are labels, add --labels")
    light = at_least(values, white / 2)  # a half is exact in binary
    hint = f": light is free, from {white / 2:.10g} up. --invert takes the dark cells, and --labels each value but 0"
    return free_parts(pixels.without_transparent(inverted(light) if invert else light), pixels.width, hint)
