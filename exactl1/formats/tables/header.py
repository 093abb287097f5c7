"""Finding the header of a table that has a point in each row."""

import re
from itertools import islice

from exactl1.errors import InputError
from exactl1.exact.number import is_numeral
from exactl1.formats.holes import is_separator
from exactl1.formats.source import Source
from exactl1.formats.tables.sheet import HEADER_WITHIN, Header, first_row, without_mark
from exactl1.messages import excerpt
from exactl1.progress import notice

X_TITLES = ("x", "xcoord", "xcoordinate", "pointx", "stx", "easting", "lon", "long", "lng", "longitude")
Y_TITLES = ("y", "ycoord", "ycoordinate", "pointy", "sty", "northing", "lat", "latitude")

_DELIMITERS = "\t;,| "
_are_automatic = re.compile(r",?(Var|V|X|Vertices_)1,(\1)2").fullmatch
_is_from_pandas = re.compile(r"([,;\t])0(\1)1\n0\1").match
"""It numbers both the columns and the rows from 0."""
_EXTENTS = (
    *({"width", "height"}, {"w", "h"}, {"w", "l"}, {"length", "height"}),
    *({"sizex", "sizey"}, {"xsize", "ysize"}, {"xlength", "ylength"}),
    *({"xmax", "ymax"}, {"maxx", "maxy"}, {"right", "bottom"}, {"x2", "y2"}),
    *({"width"}, {"radius"}, {"r"}, {"diameter"}),
)
"""Sets of titles that give the size or the far corner of a shape. A height alone is that of a vertex."""
_LONGEST = 2**16
_MOST_UNNAMED = 3
"""Numbers in a row of a table of vertices that has no titles: x, y, and a ring, an index or a height."""
_NEARBY = 10
"""Lines: that a header may have, and that it may stand below a title with numbers."""


def find_header(source: Source) -> Header | None:
    """The last line above the numbers that names x and y; a comment serves only if no other line does."""
    lines = [line[:_LONGEST] for line in islice(source.lines(), HEADER_WITHIN + _NEARBY)]
    named = commented = None
    titles: list[str] = []
    preface = 1 if lines and lines[0].startswith("sep=") else 0  # by which a file tells Excel its delimiter
    for index, line in enumerate(lines[preface:HEADER_WITHIN], preface):
        if named and index < named.line:  # a line break in a title
            continue
        if (comment := without_mark(line)) is not None:
            commented = _header_at([comment], index) or commented
        elif header := _header_at(lines[index : index + _NEARBY], index):
            named = header
        elif not _has_two_numbers(line):
            titles += [line] if _is_title(line) else []
        elif named or commented:
            break
        elif any(_header_at(lines[k : k + _NEARBY], k) for k in range(index + 1, index + 1 + _NEARBY)):
            notice(f"line {index + 1} has numbers, but is left out as a title above the header")
        elif not titles and _is_from_pandas("".join(lines[index : index + 2])):
            return Header(index + 1, line[0], ["", "x", "y"])
        elif len(titles) == 1 and (header := _automatic(titles[0], index)):
            return header
        else:
            if titles or (delimiter := _implied_delimiter(index + 1, line)) is None:
                raise InputError(f"line {index + 1}: {_why_no_header(titles, lines[index:])}")
            return Header(preface, delimiter, ["x", "y"])
    return named or commented


def column(header: Header, titles: tuple[str, ...]) -> int | None:
    """The column with the first of these titles that the header has."""
    keys = header.keys()
    title = next((title for title in titles if title in keys), None)
    if title and keys.count(title) > 1:
        raise InputError(f"line {header.line}: two columns are named {excerpt(title)}")
    return keys.index(title) if title else None


def names_x_and_y(header: Header) -> bool:
    keys = set(header.keys())
    return not keys.isdisjoint(X_TITLES) and not keys.isdisjoint(Y_TITLES)


def extent_titles(header: Header) -> list[str]:
    """The titles which show that each row is a rectangle, a circle or a segment."""
    keys = list(map(_without_unit, header.keys()))
    present = set(keys) - ({"r"} if {"g", "theta", "phi"} & set(keys) else set())  # r may be red, or polar
    found = next((extent for extent in _EXTENTS if extent <= present), set())
    return [title for title, key in zip(header.titles, keys) if key in found]


def is_value(cell: str) -> bool:
    return is_numeral(cell.replace(",", "."))


def _without_unit(key: str) -> str:
    return re.sub(r"^(width|height|length|radius)(m|mm|cm|px|ft)$", r"\1", key)


def _header_at(lines: list[str], lines_above: int) -> Header | None:
    for delimiter in _DELIMITERS:
        titles, length = first_row([*lines, ""], delimiter)
        if length > len(lines):  # a stray quote
            titles, length = first_row(lines[:1], delimiter)
        if names_x_and_y(header := Header(lines_above + length, delimiter, titles)):
            return header
    return None


def _automatic(line: str, number: int) -> Header | None:
    """The titles that MATLAB and R give to two columns without names, perhaps after one of row numbers."""
    for delimiter, cells in _splits(line).items():
        if _are_automatic(",".join(cells)) and len(cells) in (2, 3):
            return Header(number, delimiter, [*cells[:-2], "x", "y"])
    return None


def _splits(line: str) -> dict[str, list[str]]:
    return {delimiter: first_row([line], delimiter)[0] for delimiter in _DELIMITERS}


def _has_two_numbers(line: str) -> bool:
    return any(sum(map(is_value, cells)) >= 2 for cells in _splits(line).values())


def _is_title(line: str) -> bool:
    is_blank = not line.strip(_DELIMITERS + "\n")
    return not is_blank and not any(len(cells) == 2 and is_separator(*cells) for cells in _splits(line).values())


def _implied_delimiter(number: int, line: str) -> str | None:
    """The delimiter that splits a line into two numbers, which are then x and y."""
    for delimiter, cells in _splits(line).items():
        if cells == ["0", "1"]:  # how pandas titles columns without names
            raise InputError(f"line {number}: 0 and 1 may be a vertex or the columns' titles; name the columns x and y")
        if len(cells) == 2 and all(map(is_value, cells)):
            return delimiter
    return None


def _why_no_header(titles: list[str], lines: list[str]) -> str:
    """The reason to give for refusing a table without a header.

    It advises naming the columns only if each row may be a vertex, since any other table would then be misread.
    """
    delimiter = max(_DELIMITERS, key=lambda mark: sum(map(is_value, first_row(lines[:1], mark)[0])))
    rows = [first_row([line], delimiter)[0] for line in lines if _has_two_numbers(line) and without_mark(line) is None]
    header = Header(0, delimiter, first_row(titles[-1:], delimiter)[0])
    counts = [sum(map(is_value, cells)) for cells in rows]
    is_titled = len(header.titles) >= max(map(len, rows))
    is_matrix = min(counts) > _MOST_UNNAMED + 1 and all(count == len(cells) for count, cells in zip(counts, rows))
    if extents := extent_titles(header):
        cause = f"by {' and '.join(map(excerpt, extents))}, each row is a shape of its own; write each as a polygon"
    elif (is_titled and not is_matrix) or (len(set(counts)) == 1 and counts[0] <= _MOST_UNNAMED):
        return "the columns are unclear; above this line, name them x, y and, for holes, ring"
    elif len(set(counts)) > 1:
        cause = f"its rows have from {min(counts)} to {max(counts)} numbers"
    else:
        cause = (
            f"each row has {counts[0]} numbers. If the file is a grid of cells, save it as PNG; "
            "if each row is a vertex, keep only its two coordinates"
        )
    return f"the format is not recognised, and the file does not look like a table of vertices: {cause}"
