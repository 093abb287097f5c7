"""The header and the rows of a CSV or TSV file, as spreadsheets and scripts save them."""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.exact.number import excerpt, is_numeral
from exactl1.formats.source import MAX_BYTES

_DELIMITERS = "\t;,| "
_HEADER_WITHIN = 200
_HEADER_LENGTH = 2**16
_ROLES = {
    "x": ("x", "xcoord", "xcoordinate", "pointx", "easting", "lon", "long", "lng", "longitude"),
    "y": ("y", "ycoord", "ycoordinate", "pointy", "northing", "lat", "latitude"),
    "ring": ("ring", "ringid", "ringno", "ringnumber", "ringindex"),
    "polygon": ("polygon", "polygonid", "part", "partid"),
    "wkt": ("wkt", "geometry", "geom", "thegeom", "wktgeom"),
    "name": ("name",),
}
# Where it has no value, a spreadsheet writes ##### or, in its language, #N/A or #REF!. Those are rows, and broken ones.
_NO_VALUE = r'#N/?[AV]\b|#[^\sa-z,;|]+[!?]|#[^\sa-z,;|#0-9.+-][^\sa-z,;|]*[,;|\t] *"?[#0-9.+-]|#{3,}[,;\t]+[^,;\t]'
_COMMENT = re.compile(rf'\s*"?(?!{_NO_VALUE})(?:#+|//|%)')


class Row(NamedTuple):
    line: int
    cells: list[str]
    after_gap: bool
    """Whether a blank row precedes it."""
    after_comment: bool

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Header(NamedTuple):
    line: int
    delimiter: str
    titles: list[str]
    columns: dict[str, int]
    """The column of each role: x, y, ring, polygon, wkt, name."""


def header_and_rows(text: str) -> tuple[Header, list[Row]]:
    header = _find_header(text)
    with _long_cells():
        return header, list(_rows(text, header))


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))


def _find_header(text: str) -> Header:
    """The last line above the numbers that names the columns; a comment serves only if no other line does."""
    named = commented = None
    has_title = False
    for number, line in enumerate(islice(_lines(text), _HEADER_WITHIN), 1):
        mark = _COMMENT.match(line)
        line = line[mark.end() if mark else 0 : _HEADER_LENGTH]
        splits = [(delimiter, _cells(line, delimiter)) for delimiter in _DELIMITERS]
        headers = [header for delimiter, cells in splits if (header := _as_header(number, delimiter, cells))]
        if headers and mark:
            commented = headers[0]
        elif headers:
            named = headers[0]
        elif not mark and any(sum(map(_is_value, cells)) >= 2 for _, cells in splits):
            if named or commented:
                break
            if not _header_follows(text, number):
                return _implied_header(number, [] if has_title else splits)
        has_title = has_title or bool(not mark and line.strip(_DELIMITERS + "\n"))
    if header := named or commented:
        return header
    raise InputError("the format is not recognised: it is no JSON, WKT, .poly, .pol or .line, and no row names x and y")


def _header_follows(text: str, number: int) -> bool:
    """A title can hold numbers too, such as a date."""
    return any(
        _as_header(0, delimiter, _cells(line[:_HEADER_LENGTH], delimiter))
        for line in islice(_lines(text), number, number + 10)
        for delimiter in _DELIMITERS
    )


def _as_header(number: int, delimiter: str, cells: list[str]) -> Header | None:
    keys = [re.sub(r"[(\[][^()\[\]]*[)\]]|[\s_.'-]", "", cell).lower() for cell in cells]
    found = {role: next((name for name in names if name in keys), None) for role, names in _ROLES.items()}
    columns = {role: keys.index(name) for role, name in found.items() if name}
    if not ({"x", "y"} <= columns.keys() or ("wkt" in columns and delimiter != " ")):
        return None
    if repeated := next((name for role, name in found.items() if role != "name" and keys.count(name or "?") > 1), None):
        raise InputError(f"line {number}: two columns are named {excerpt(repeated)}")
    return Header(number, delimiter, cells, columns)


def _implied_header(number: int, splits: list[tuple[str, list[str]]]) -> Header:
    """Two columns of numbers are x and y, unless a line above them may name them otherwise, or be a broken row."""
    for delimiter, cells in splits:
        if cells == ["0", "1"]:  # how pandas titles columns without names
            raise InputError(f"line {number}: 0 and 1 may be a vertex or the columns' titles; name the columns x and y")
        if len(cells) == 2 and all(map(_is_value, cells)):
            return Header(number - 1, delimiter, ["x", "y"], {"x": 0, "y": 1})
    raise InputError(f"line {number}: the columns are unclear; above this line, name them x, y and, for holes, ring")


def _is_value(cell: str) -> bool:
    return is_numeral(cell.replace(",", "."))


def _cells(line: str, delimiter: str) -> list[str]:
    return _trimmed(next(csv.reader([line.strip("\n")], delimiter=delimiter, skipinitialspace=True), []))


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _rows(text: str, header: Header) -> Iterator[Row]:
    """The reader is given one line at a time, so that a comment is skipped but a quoted line break is not."""
    numbered = islice(enumerate(_lines(text), 1), header.line, None)
    after_gap = after_comment = False
    for number, line in numbered:
        if _COMMENT.match(line):
            _refuse_if_row(number, line, header)
            after_comment = True
            continue
        if '"' in line:
            cells = _quoted(number, chain([line], (rest for _, rest in numbered)), header.delimiter)
        else:
            cells = line.split(None if header.delimiter == " " else header.delimiter)
        if cells := _trimmed(cells):
            yield Row(number, cells, after_gap, after_comment)
            after_comment = False
        after_gap = not cells


def _quoted(number: int, lines: Iterator[str], delimiter: str) -> list[str]:
    """A quote that is never closed would swallow the rest of the file. The empty last line shows when it does."""
    last = iter([""])
    cells = next(csv.reader(chain(lines, last), delimiter=delimiter, skipinitialspace=True))
    if next(last, None) is None:
        raise InputError(f"line {number}: a quote is not closed")
    return cells


def _refuse_if_row(number: int, line: str, header: Header) -> None:
    """In a first column of labels, '#3' or '#ff0000' may be a label and no comment."""
    row = Row(number, _cells(line[:_HEADER_LENGTH], header.delimiter), False, False)
    columns = [header.columns.get(role, 0) for role in "xy"]
    if not re.match(r"\s*[#/%]+\s", line) and all(column and _is_value(row.cell(column)) for column in columns):
        label = excerpt(row.cells[0])
        raise InputError(f"line {number}: {label} may start a comment or a row; remove the mark or the line")


@contextmanager
def _long_cells() -> Iterator[None]:
    """One cell can hold a whole polygon as WKT."""
    before = csv.field_size_limit(MAX_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(before)
