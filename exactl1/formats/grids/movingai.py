"""The .map files of the Moving AI benchmarks: a header, and then a character for each cell."""

import re
from collections.abc import Iterator

from exactl1.errors import InputError
from exactl1.formats.grids.cells import free_parts, inverted
from exactl1.formats.limits import limit_cells
from exactl1.formats.lines import COMMENT, Line
from exactl1.formats.parts import RawPart
from exactl1.formats.source import Source
from exactl1.messages import excerpt
from exactl1.progress import notice

_FREE, _BLOCKED = ".GS", "@OTW"
"""Ground and swamp; out of bounds, trees, and water, which cannot be entered from the ground."""
_TO_FREE = bytes(chr(c) in _FREE for c in range(256))


def read(source: Source) -> list[RawPart]:
    rows = _lines(source)
    width, height = _size(rows)
    limit_cells(width, height)
    cells = []
    for row in rows:
        text = " ".join(row.words).upper()
        if unknown := re.search(f"[^{_FREE}{_BLOCKED}]", text):
            raise row.error(f"{excerpt(unknown[0])} is no cell; {_FREE} are free and {_BLOCKED} are not")
        if len(text) != width:
            raise row.error(f"the row has {len(text)} cells, but the width is {width}")
        cells.append(text)
    if len(cells) != height:
        raise InputError(f"the map has {len(cells)} rows, but the height is {height}")
    if any("W" in text for text in cells):
        notice("water (W) is taken as blocked")
    free = "".join(cells).encode().translate(_TO_FREE)
    return free_parts(inverted(free) if source.option("invert") else free, width)


def _lines(source: Source) -> Iterator[Line]:
    """The lines with words. Some maps draw walls with #, so only a mark with a space after it starts a comment."""
    for number, line in enumerate(source.lines(), 1):
        words = line.split()
        if words and not (len(words) > 1 and re.match(COMMENT, words[0])):
            yield Line(number, words)


def _size(rows: Iterator[Line]) -> tuple[int, int]:
    sizes = {}
    for row in rows:
        key = row.words[0].lower()
        if key in ("width", "height"):
            sizes[key] = row.whole(1, f"the {key}")
        elif key == "map" and len(sizes) == 2:
            return sizes["width"], sizes["height"]
        elif key != "type" and not re.match(COMMENT, key):
            raise row.error(f"expected type, height, width and then map, found {excerpt(key)}")
    raise InputError("the file ends before the line 'map'")
