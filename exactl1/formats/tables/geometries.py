"""A table with a geometry in each row, as WKT, hex WKB or GeoJSON. The column is known by its content."""

import heapq
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from exactl1.errors import naming
from exactl1.formats import geojson, wkt
from exactl1.formats.detect import is_wkt
from exactl1.formats.json_values import json_values
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import OptionalPart, name_rank, names_among, parts_or_fault
from exactl1.formats.readers import reader_module
from exactl1.formats.source import Source
from exactl1.formats.tables.header import names_x_and_y
from exactl1.formats.tables.sheet import HEADER_WITHIN, Header, SheetRow, UnclosedQuote, sheet_rows
from exactl1.formats.wkb_header import hex_header
from exactl1.messages import counted, excerpt
from exactl1.progress import notice

_DELIMITERS = "\t,|; "
"""The semicolon comes late, since an SRID has one."""
_TITLES = {"wkt", "geometry", "geom", "thegeom", "wktgeom", "wkb", "wkbgeometry"}
_NO_GEOMETRY = ("", "null", "none", "na", "nan", "n/a", "\\n")
_is_title = re.compile(r"[^(){}]+(\([^0-9]*\))?").fullmatch
_starts_wkt_with_area = re.compile(
    r"(?i)(srid\s*+=[^;]*+;\s*+)?([a-z]{0,12}(polygon|surface|collection)|triangle|tin)[zm\s]*+\([a-z,\s]*+\("
).match
_starts_geojson = re.compile(r'\{.*"coordinates"\s*+:', re.DOTALL).match
_AREA_SIGNS = re.compile(r"\(\s*+[(A-Za-z]"), re.compile("0000[0-9A-Fa-f]{40}"), re.compile("coordinates")
_POINT_SIGNS = (re.compile(r"\(\s*+[-+.0-9]"),)
"""What a text must have somewhere if it has such a geometry. This search is much faster than one through the cells."""


class Column(NamedTuple):
    header: Header
    number: int
    """From 0."""

    def has_x_and_y(self) -> bool:
        return names_x_and_y(self.header)


class _GeometryRow(NamedTuple):
    """A row split at one delimiter, with the columns that hold a geometry and the rows above it."""

    delimiter: str
    row: SheetRow
    columns: list[int]
    above: list[SheetRow]


def find_column(source: Source, *, with_area: bool) -> Column | None:
    """The column of polygons, or else of points, however far down its first geometry is."""
    signs, is_wanted = (_AREA_SIGNS, _has_area) if with_area else (_POINT_SIGNS, _is_point)
    if not any(sign.search(block) for block in source.blocks() for sign in signs):
        return None
    first = None
    by_delimiter = (_geometry_rows(source, delimiter, is_wanted) for delimiter in _DELIMITERS)
    for candidate in heapq.merge(*by_delimiter, key=lambda candidate: candidate.row.line):
        if any(_is_whole(candidate.row.cells[k]) for k in candidate.columns):
            return _column(candidate)
        if first is None and candidate.columns:
            first = candidate
        if first and candidate.row.line > first.row.line + HEADER_WITHIN:
            break
    return _column(first) if first else None  # its geometry is broken, and will say so


def data_rows(source: Source, column: Column) -> Iterator[SheetRow]:
    """The rows without blank ones and comments. A line that holds a geometry is no comment, however it starts."""
    marked = []
    for row in _sheet_rows(source, column.header.delimiter, column.header.line):
        if row.mark and _is_geometry(row.cell(column.number)):
            if not row.is_quoted:
                marked.append(row.line)
            yield row
        elif row.mark and _has_area(row.cells[0].removeprefix(row.mark).strip(' "')):
            notice(f"left out line {row.line}, a comment with a polygon")
        elif row.cells and (not row.mark or any(map(_has_area, row.cells))):
            yield row
    note_marked_rows(marked)


def note_marked_rows(lines: list[int]) -> None:
    if lines:
        count = counted(len(lines), "line")
        notice(f"read {count} with a comment mark and the cells of a row as data, from line {lines[0]} on")


def geometries_in(source: Source, column: Column) -> Iterator[OptionalPart]:
    titles = column.header.titles
    if column.has_x_and_y():
        notice(f"read the polygons in {_column_name(titles, column.number)}, and left out the columns for x and y")
    reader = geojson.GeoJsonReader()
    others: set[int] = set()
    empty, first_empty = 0, 0
    for row in data_rows(source, column):
        cell = row.cell(column.number)
        if cell.lower() in _NO_GEOMETRY:
            empty, first_empty = empty + 1, first_empty or row.line
        else:
            attributes = (pair for k, pair in enumerate(zip(titles, row.cells)) if k != column.number)
            yield from parts_or_fault(_geometries(cell, row.line, reader), names_among(attributes))
        for k, other in enumerate(row.cells):
            if k != column.number and k not in others and _has_area(other):
                others.add(k)
                notice(f"left out the polygons in {_column_name(titles, k)}, from line {row.line} on")
    if empty:
        notice(f"left out {counted(empty, 'row')} without a geometry, from line {first_empty} on")


def _geometries(cell: str, line: int, reader: geojson.GeoJsonReader) -> Iterator[OptionalPart]:
    """The geometries in a cell.

    A missing extra is raised at once, as a fault of the file. Faults of the cell are raised by the iterator.
    """
    if hex_header(cell):
        found: Iterator[OptionalPart] = reader_module("wkb").from_hex(cell, f"line {line}")
        return found
    if cell.startswith("{"):
        return _from_geojson(cell, f"line {line}", reader)
    return wkt.geometries(cell, line)


def _from_geojson(cell: str, place: str, reader: geojson.GeoJsonReader) -> Iterator[OptionalPart]:
    with naming(place):
        values = [entry.value for entry in json_values(Source(None, cell.encode(), ReadOptions()))]
    for value in values:
        yield from reader.geometries(value, place)


def _geometry_rows(source: Source, delimiter: str, is_wanted: Callable[[str], bool]) -> Iterator[_GeometryRow]:
    """Every row, even one without a geometry, so that all delimiters can go through the file side by side."""
    above: list[SheetRow] = []
    with suppress(UnclosedQuote):  # with the wrong delimiter, quotes do not pair up
        for row in _sheet_rows(source, delimiter):
            yield _GeometryRow(delimiter, row, [k for k, cell in enumerate(row.cells) if is_wanted(cell)], above)
            if row.cells and len(above) < HEADER_WITHIN:
                above.append(row)


def _column(candidate: _GeometryRow) -> Column:
    """The column of the geometry, under the row above it that is most like a header.

    A column with a title such as "geometry" goes before others.
    """
    delimiter, row, columns, above = candidate
    headers = [
        Header(upper.line + "".join(upper.cells).count("\n"), delimiter, _titles(upper))
        for upper in above
        if upper.line < row.line and _may_be_title(upper.cell(columns[0]))
    ]
    if not headers:
        return Column(Header(0, delimiter, []), columns[0])
    header = max(reversed(headers), key=lambda header: _likeness(header, row))
    titled = [k for k, key in enumerate(header.keys()) if key in _TITLES]
    fitting = [k for k in titled if k in columns or row.cell(k).lower() in _NO_GEOMETRY]
    return Column(header, (fitting or columns)[0])


def _titles(row: SheetRow) -> list[str]:
    return [row.cells[0].removeprefix(row.mark), *row.cells[1:]]


def _may_be_title(cell: str) -> bool:
    return cell.lower() not in _NO_GEOMETRY and bool(_is_title(cell)) and not _is_geometry(cell)


def _likeness(header: Header, row: SheetRow) -> tuple[bool, ...]:
    has_usual_title = names_x_and_y(header) or not _TITLES.isdisjoint(header.keys())
    has_names = any(name_rank(title) is not None for title in header.titles)
    return has_usual_title, len(header.titles) >= len(row.cells), has_names


def _sheet_rows(source: Source, delimiter: str, after_line: int = 0) -> Iterator[SheetRow]:
    found = sheet_rows(source, delimiter, after_line)
    return map(_rejoined, found) if delimiter == "," else found


def _rejoined(row: SheetRow) -> SheetRow:
    """Put together WKT that lacks quotes, and so was cut at its commas."""
    cells: list[list[str]] = []
    depth = 0
    for cell in row.cells:
        if depth > 0:
            cells[-1].append(cell)
        else:
            cells.append([cell])
        if depth > 0 or ("(" in cell and is_wkt(cell)):
            depth = max(depth + cell.count("(") - cell.count(")"), 0)
    return row._replace(cells=list(map(",".join, cells))) if depth == 0 else row


def _has_area(cell: str) -> bool:
    is_geojson_with_area = _starts_geojson(cell) and "Polygon" in cell
    is_wkb_with_area = (header := hex_header(cell)) is not None and header.may_have_area
    return bool(_starts_wkt_with_area(cell) or is_wkb_with_area or is_geojson_with_area)


def _is_point(cell: str) -> bool:
    return wkt.point_words(cell) is not None


def _is_geometry(cell: str) -> bool:
    return bool(is_wkt(cell) or hex_header(cell) or _starts_geojson(cell))


def _is_whole(cell: str) -> bool:
    """Whether nothing follows the geometry in the cell, as something does when the delimiter is wrong."""
    return re.search(r"(\)\s*\)|\})\Z", cell[-99:]) is not None or bool(hex_header(cell)) or _is_point(cell)


def _column_name(titles: list[str], index: int) -> str:
    return f"the column {excerpt(titles[index])}" if index < len(titles) and titles[index] else f"column {index + 1}"
