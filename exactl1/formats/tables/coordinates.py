"""A table with a point in each row, in two columns or as WKT. The points may be vertices or query points."""

import re
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.formats.limits import MAX_VERTICES
from exactl1.formats.parts import RawRing, ring_on_lines
from exactl1.formats.source import Source
from exactl1.formats.tables.decimal_mark import plain_numbers
from exactl1.formats.tables.geometries import Column, data_rows, find_column, note_marked_rows
from exactl1.formats.tables.header import X_TITLES, Y_TITLES, column, find_header, is_value
from exactl1.formats.tables.sheet import Header, SheetRow, first_row, sheet_rows
from exactl1.formats.wkt import point_words
from exactl1.messages import counted, excerpt
from exactl1.progress import notice

_is_coordinate_title = re.compile(r"(.*[ _])?[xy]([ _.]?[0-9]+)?").fullmatch
_is_total = re.compile(r"(?i)((grand |sub)?totals?|sum|summe|gesamt|mean|average):?").fullmatch


class Table(NamedTuple):
    header: Header
    x: int
    y: int
    rows: list[SheetRow]
    """Their cells for x and y have a decimal point, and no grouped digits."""
    after_gap: set[int]
    """The lines of the rows that a blank row precedes."""
    after_comment: set[int]
    after_heading: set[int]
    """The lines after a comment that may be the heading of a ring, since it is no commented-out row."""
    is_wkt: bool = False
    unit: str = "line"
    """What the `line` of a row counts."""

    def place(self, row: SheetRow) -> str:
        return f"{self.unit} {row.line}"

    def ring(self, rows: list[SheetRow]) -> RawRing:
        values = [row.cells[k] for row in rows for k in (self.x, self.y)]
        return ring_on_lines(values, [row.line for row in rows], self.unit)


def read_table(source: Source) -> Table | None:
    """The table of points in the text, or None if it has none."""
    if source.text.count("\n") > MAX_VERTICES:
        raise InputError(f"the table has more than the limit of {MAX_VERTICES:,} lines")
    in_wkt = find_column(source, with_area=False)
    header = find_header(source) if in_wkt is None or in_wkt.has_x_and_y() else None
    if header is None:
        return _from_wkt(source, in_wkt) if in_wkt else None
    x, y = column(header, X_TITLES), column(header, Y_TITLES)
    assert x is not None and y is not None
    table = _without_comments(Table(header, x, y, [], set(), set(), set()), source)
    _drop_row_names(table)
    _check_widths(table)
    _refuse_totals(table)
    _note_other_coordinates(table)
    _settle_decimal_mark(table)
    return table


def _from_wkt(source: Source, found: Column) -> Table:
    """The table of a column of WKT points, with their x and y put before the other cells."""
    rows = []
    for row in data_rows(source, found):
        if (words := point_words(row.cell(found.number))) is None:
            raise InputError(f"line {row.line}: expected a POINT, found {excerpt(row.cell(found.number))}")
        rows.append(SheetRow(row.line, [*words, *row.cells]))
    header = found.header._replace(titles=["x", "y", *found.header.titles])
    return Table(header, 0, 1, rows, set(), set(), set(), is_wkt=True)


def _without_comments(table: Table, source: Source) -> Table:
    """Fill the table with its rows. A line that looks like both a comment and a row is noted, whichever it is."""
    left_out = []
    has_gap = has_comment = has_heading = False
    for row in sheet_rows(source, table.header.delimiter, table.header.line):
        if not row.cells:
            has_gap = True
        elif row.mark and not _is_labelled_row(row, table):
            has_comment = True
            if _is_commented_out_row(row, table):
                left_out.append(row.line)
            else:
                has_heading = True
        elif _starts_hole(row, table):
            table.rows.append(row._replace(cells=["nan", "nan"]))  # the usual separator of rings
        else:
            table.rows.append(row)
            if has_gap:
                table.after_gap.add(row.line)
            if has_comment:
                table.after_comment.add(row.line)
            if has_heading:
                table.after_heading.add(row.line)
            has_gap = has_comment = has_heading = False
    kept = [row for row in table.rows if row.mark and not row.is_quoted]
    _refuse_marked_numbers(kept, table)
    note_marked_rows([row.line for row in kept])
    if left_out:
        notice(f"left out {counted(len(left_out), 'comment')} with the cells of a row, from line {left_out[0]} on")
    return table


def _starts_hole(row: SheetRow, table: Table) -> bool:
    """Whether the row is the word HOLE, which stands before each hole in the two columns that poly2tri reads."""
    return len(row.cells) == 1 and row.cells[0].upper() == "HOLE" and len(table.header.titles) == 2


def _is_labelled_row(row: SheetRow, table: Table) -> bool:
    """Whether a row that starts with a comment mark is data, with a label such as '#3' or '#ff0000'.

    A label with a space after the mark needs quotes.
    """
    first = row.cells[0]
    is_spaced = first[len(row.mark) :][:1].isspace() or (first == row.mark and table.header.delimiter == " ")
    return _has_point(row, table) and (row.is_quoted or not is_spaced)


def _is_commented_out_row(row: SheetRow, table: Table) -> bool:
    """Whether the comment would be a row without its mark."""
    delimiter = table.header.delimiter
    cells = [row.cells[0][len(row.mark) :].strip(), *row.cells[1:]]
    if row.is_quoted and len(cells) == 1:  # a spreadsheet has made one cell of it
        cells = first_row([cells[0].replace("\n", " ")], delimiter)[0]
    elif delimiter == " " and not cells[0]:
        cells = cells[1:]
    return _has_point(row._replace(cells=cells), table)


def _has_point(row: SheetRow, table: Table) -> bool:
    return is_value(row.cell(table.x)) and is_value(row.cell(table.y))


def _refuse_marked_numbers(marked: list[SheetRow], table: Table) -> None:
    """Refuse '#3' among the labels 1, 2 and 4, since it may be a row that was commented out."""
    ambiguous = next((row for row in marked if is_value(row.cells[0][len(row.mark) :])), None)
    if ambiguous and any(is_value(row.cells[0]) for row in table.rows):
        label = excerpt(ambiguous.cells[0])
        raise InputError(f"line {ambiguous.line}: {label} may start a comment or a row; remove the mark or the line")


def _drop_row_names(table: Table) -> None:
    """Drop the column in which R numbers the rows. write.table puts it first, and gives it no title."""
    width = len(table.header.titles) + 1
    for end in (-1,) if table.header.delimiter == "," else (0, -1):
        if all(len(row.cells) == width and row.cells[end] == str(k) for k, row in enumerate(table.rows, 1)):
            for row in table.rows:
                del row.cells[end]


def _refuse_totals(table: Table) -> None:
    if table.rows and (label := next(filter(_is_total, table.rows[-1].cells), None)):
        line = table.rows[-1].line
        raise InputError(f"line {line}: {excerpt(label)} may be a row of sums and no point; remove or rename it")


def _check_widths(table: Table) -> None:
    width, delimiter = len(table.header.titles), table.header.delimiter
    for row in table.rows:
        # Between spaces no cell can be empty, so a short row means that a title has several words.
        if len(row.cells) > width or (delimiter == " " and len(row.cells) < width):
            hint = "; decimal commas need semicolons between the cells" if delimiter == "," else ""
            cells = counted(len(row.cells), "cell")
            raise InputError(f"line {row.line}: the row has {cells}, but the header {width}{hint}")
        if not (row.cell(table.x) and row.cell(table.y)):
            raise InputError(f"line {row.line}: the cell for {'y' if row.cell(table.x) else 'x'} is empty")


def other_coordinates(table: Table) -> list[int]:
    """The further columns whose titles are those of coordinates."""
    return [
        k
        for k, (title, key) in enumerate(zip(table.header.titles, table.header.keys()))
        if k not in (table.x, table.y) and (key in X_TITLES + Y_TITLES or _is_coordinate_title(title.lower()))
    ]


def _note_other_coordinates(table: Table) -> None:
    if titles := [excerpt(table.header.titles[k]) for k in other_coordinates(table)]:
        notice(f"left out further columns that may hold coordinates: {', '.join(titles)}")


def _settle_decimal_mark(table: Table) -> None:
    rows, x, y = table.rows, table.x, table.y
    texts = [row.cells[k] for row in rows for k in (x, y)]
    usual_mark = "," if table.header.delimiter == ";" else "."
    numbers = plain_numbers(texts, lambda index: rows[index // 2].line, usual_mark)
    for row, *point in zip(rows, numbers[::2], numbers[1::2]):
        row.cells[x], row.cells[y] = point
