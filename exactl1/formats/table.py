"""CSV and TSV: a vertex a row, with the columns x, y and optionally ring and polygon; or a polygon a row, as WKT."""

import re
from itertools import groupby

from exactl1.errors import InputError
from exactl1.exact.number import counted, excerpt, parse
from exactl1.formats import wkt
from exactl1.formats.decimal_mark import Value, plain_numbers
from exactl1.formats.detect import is_wkt
from exactl1.formats.parts import MAX_VERTICES, Part, Ring, note_skipped, on_lines, to_domain
from exactl1.formats.sheet import Header, Row, header_and_rows
from exactl1.formats.source import Source, is_count
from exactl1.progress import notice

_OUTER_LABELS = ("outer", "exterior", "shell")
_GROUP_TITLE = r"name|shape|feature|object|(.*[ _]|f|shape|feature|object|poly)?id"
_ORDER_TITLE = r"((vertex|point)[ _]?)?(order|seq|sequence)|vertex([ _]?(index|no|number))?"
_COORDINATE_TITLE = r"(.*[ _])?[xy]([ _.]?[0-9]+)?"
_ADD_A_RING_COLUMN = "add a column 'ring' that numbers the rings, 0 for the outer one"


def read(source: Source) -> list[Part]:
    if source.text.count("\n") > MAX_VERTICES:
        raise InputError(f"the table has more than the limit of {MAX_VERTICES:,} lines")
    header, rows = header_and_rows(source.text)
    if "wkt" in header.columns and rows and is_wkt(rows[0].cell(header.columns["wkt"])):
        parts = _wkt_parts(header, rows)
        if parts or "x" not in header.columns:
            return parts
    if not {"x", "y"} <= header.columns.keys():
        raise InputError(f"line {header.line}: there are no columns x and y, and no column of WKT")
    filled = {role: k for role, k in header.columns.items() if role in ("x", "y") or any(row.cell(k) for row in rows)}
    header = header._replace(columns=filled)
    _check_widths(header, rows)
    unread = [title for k, title in enumerate(header.titles) if k not in filled.values()]
    if others := [excerpt(title) for title in unread if re.fullmatch(_COORDINATE_TITLE, title.lower())]:
        notice(f"left out further columns that may hold coordinates: {', '.join(others)}")
    _settle_decimal_mark(header, rows)
    geographic = header.titles[header.columns["y"]].lower().startswith("lat")
    polygons = _groups(header, rows, "polygon")
    return [Part(_rings(header, group), label or None, geographic) for label, group in polygons.items()]


def _wkt_parts(header: Header, rows: list[Row]) -> list[Part]:
    found = []
    for row in rows:
        name = row.cell(header.columns["name"]) if "name" in header.columns else ""
        geometries = wkt.geometries(row.cell(header.columns["wkt"]), row.line)
        found += [part and part._replace(name=name or None) for part in geometries]
    if parts := [part for part in found if part]:
        note_skipped(found.count(None))
    return parts


def _check_widths(header: Header, rows: list[Row]) -> None:
    for row in rows:
        # Between spaces no cell can be empty, so a short row means that a title has several words.
        if len(row.cells) > len(header.titles) or (header.delimiter == " " and len(row.cells) < len(header.titles)):
            raise InputError(
                f"line {row.line}: the row has {counted(len(row.cells), 'cell')}, "
                f"but the header {len(header.titles)}"
                + "; decimal commas need semicolons between the cells"
                * (header.delimiter == ",")
            )
        for role in ("x", "y", "ring", "polygon"):
            if role in header.columns and not row.cell(header.columns[role]):
                raise InputError(f"line {row.line}: the cell for {role} is empty")


def _settle_decimal_mark(header: Header, rows: list[Row]) -> None:
    cells = [(row, header.columns[role]) for row in rows for role in "xy"]
    numbers = plain_numbers(
        [Value(row.line, row.cells[k]) for row, k in cells], "," if header.delimiter == ";" else "."
    )
    for (row, k), number in zip(cells, numbers):
        row.cells[k] = number


def _groups(header: Header, rows: list[Row], role: str) -> dict[str, list[Row]]:
    """The rows by their label in a column. A label that comes back may be a new ring or more of the old one."""
    if role not in header.columns:
        return {"": rows} if rows else {}
    groups: dict[str, list[Row]] = {}
    for label, run in groupby(rows, key=lambda row: _label(row.cells[header.columns[role]])):
        group = list(run)
        if label in groups:
            raise InputError(
                f"line {group[0].line}: {role} {excerpt(label)} already ended on line {groups[label][-1].line}; "
                f"keep the rows of a {role} together, and give each {role} its own label"
            )
        groups[label] = group
    return groups


def _label(cell: str) -> str:
    """A spreadsheet may write one number as 1, 01, 1.0 or 1,00."""
    number = cell.replace(",", ".")
    return (
        str(parse(number)) if re.fullmatch(r"[+-]?[0-9]{1,30}(\.0*)?([eE][+-]?[0-9]{1,2})?", number) else cell.lower()
    )


def _rings(header: Header, rows: list[Row]) -> list[Ring]:
    groups = _groups(header, rows, "ring")
    for group in groups.values():
        _refuse_unmarked_polygons(header, group)
        _refuse_disorder(header, group)
    if "ring" not in header.columns:
        _refuse_unmarked_rings(header, rows)
    labels = list(groups)
    if all(re.fullmatch("-?[0-9]+", label) for label in labels):
        outer = min(labels, key=int)
    else:
        outer = next((label for label in labels if label in _OUTER_LABELS), labels[0])
    return [_ring(header, groups[label]) for label in [outer, *(label for label in labels if label != outer)]]


def _ring(header: Header, rows: list[Row]) -> Ring:
    x, y = header.columns["x"], header.columns["y"]
    return on_lines([word for row in rows for word in (row.cells[x], row.cells[y])], [row.line for row in rows])


def _refuse_unmarked_polygons(header: Header, rows: list[Row]) -> None:
    """A column of ids that stay the same for three rows or more does not number vertices."""
    for column, title in enumerate(header.titles):
        if re.fullmatch(_GROUP_TITLE, title.lower()) and (runs := _runs(rows, _changes(rows, column))):
            raise InputError(
                f"line {runs[1][0].line}: by the column {excerpt(title)}, a new ring or polygon may start here; "
                "name that column 'ring' or 'polygon', or remove it"
            )


def _refuse_disorder(header: Header, rows: list[Row]) -> None:
    """Rows are taken in the file's order, so a column that numbers them must agree. It may restart where it began."""
    for column, title in enumerate(header.titles):
        if re.fullmatch(_ORDER_TITLE, title.lower()) and all(is_count(row.cell(column)) for row in rows):
            numbers = [int(row.cells[column]) for row in rows]
            back = [row for row, a, b in zip(rows[1:], numbers, numbers[1:]) if numbers[0] != b < a]
            if back and numbers != sorted(numbers, reverse=True):
                raise InputError(
                    f"line {back[0].line}: the column {excerpt(title)} is out of sequence; sort by it, or remove it"
                )


def _refuse_unmarked_rings(header: Header, rows: list[Row]) -> None:
    """Without a ring column all rows are one ring, unless something suggests that they are several."""
    x, y = header.columns["x"], header.columns["y"]
    start = rows[0].cells[x], rows[0].cells[y]
    hints = {
        "the blank row above it": [k for k, row in enumerate(rows) if k and row.after_gap],
        "the comment above it": [k for k, row in enumerate(rows) if k and row.after_comment],
        "the break above it": [k for k, row in enumerate(rows) if k and (row.after_gap or row.after_comment)],
        "the return to the first point": [
            k + 1 for k, row in enumerate(rows[:-1]) if k > 2 and (row.cells[x], row.cells[y]) == start
        ][:1],
    }
    for column, title in enumerate(header.titles):
        if column not in (x, y):
            hints[f"the column {excerpt(title)}"] = _changes(rows, column)
    for hint, starts in hints.items():
        if (runs := _runs(rows, starts)) and _are_rings([_ring(header, run) for run in runs]):
            raise InputError(f"line {rows[starts[0]].line}: by {hint}, a new ring may start here; {_ADD_A_RING_COLUMN}")


def _changes(rows: list[Row], column: int) -> list[int]:
    return [k for k in range(1, len(rows)) if rows[k].cell(column) != rows[k - 1].cell(column)]


def _runs(rows: list[Row], starts: list[int]) -> list[list[Row]]:
    """The rows divided at these places, if that gives several runs that are long enough for rings."""
    runs = [rows[a:b] for a, b in zip([0, *starts], [*starts, len(rows)])]
    return runs if starts and all(len(run) >= 3 for run in runs) else []


def _are_rings(rings: list[Ring]) -> bool:
    """Whether all are closed, or they make a polygon with holes."""
    if all(ring.is_closed() for ring in rings):
        return True
    try:
        to_domain(Part(rings), False)
    except InputError:
        return False
    return True
