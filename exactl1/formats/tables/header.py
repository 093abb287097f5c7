"""Finding the header of a table that has a point in each row."""

import re
from itertools import islice

from exactl1.errors import InputError
from exactl1.exact.number import excerpt, is_numeral
from exactl1.formats.loose import is_separator
from exactl1.formats.source import Source
from exactl1.formats.tables.sheet import HEADER_WITHIN, Header, first_row, without_mark
from exactl1.progress import notice

X_TITLES = ("x", "xcoord", "xcoordinate", "pointx", "stx", "easting", "lon", "long", "lng", "longitude")
Y_TITLES = ("y", "ycoord", "ycoordinate", "pointy", "sty", "northing", "lat", "latitude")

_DELIMITERS = "\t;,| "
_are_automatic = re.compile(r",?(Var|V|X|Vertices_)1,(\1)2").fullmatch
_is_from_pandas = re.compile(r"([,;\t])0(\1)1\n0\1").match
"""It numbers both the columns and the rows from 0."""
_LONGEST = 2**16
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
            return Header(preface, _implied_delimiter(index + 1, line, bool(titles)), ["x", "y"])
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


def is_value(cell: str) -> bool:
    return is_numeral(cell.replace(",", "."))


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


def _implied_delimiter(number: int, line: str, has_title: bool) -> str:
    """Two columns of numbers are x and y, unless a line above them may name them otherwise, or be a broken row."""
    for delimiter, cells in _splits(line).items():
        if has_title or len(cells) != 2:
            continue
        if cells == ["0", "1"]:  # how pandas titles columns without names
            raise InputError(f"line {number}: 0 and 1 may be a vertex or the columns' titles; name the columns x and y")
        if all(map(is_value, cells)):
            return delimiter
    raise InputError(f"line {number}: the columns are unclear; above this line, name them x, y and, for holes, ring")
