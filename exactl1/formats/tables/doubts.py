"""Signs that the rows taken for one ring are several, or out of order. Such a table is refused, not guessed at."""

import re

from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.formats.parts import RawPart, RawRing
from exactl1.formats.tables.coordinates import Table
from exactl1.formats.tables.sheet import SheetRow
from exactl1.formats.words import is_count

ADD_A_RING_COLUMN = "add a column 'ring' that numbers the rings, 0 for the outer one"

_is_group_title = re.compile(r"name|shape|feature|object|(.*[ _]|f|shape|feature|object|poly)?id").fullmatch
_is_order_title = re.compile(r"((vertex|point)[ _]?)?(order|seq|sequence)|vertex([ _]?(index|no|number))?").fullmatch


def refuse_unmarked_polygons(table: Table, rows: list[SheetRow]) -> None:
    """A column of ids that stay the same for three rows or more does not number vertices."""
    for column, title in enumerate(table.header.titles):
        if _is_group_title(title.lower()) and (runs := _long_runs(rows, _changes(rows, column))):
            raise InputError(
                f"{table.place(runs[1][0])}: by the column {excerpt(title)}, a new ring or polygon may start here; "
                "name that column 'ring' or 'polygon', or remove it"
            )


def refuse_disorder(table: Table, rows: list[SheetRow]) -> None:
    """Rows are taken in the file's order, so a column that numbers them must agree. It may restart where it began."""
    for column, title in enumerate(table.header.titles):
        if _is_order_title(title.lower()) and all(is_count(row.cell(column)) for row in rows):
            numbers = [int(row.cells[column]) for row in rows]
            back = [row for row, a, b in zip(rows[1:], numbers, numbers[1:]) if b < a and b != numbers[0]]
            if back and numbers != sorted(numbers, reverse=True):
                raise InputError(
                    f"{table.place(back[0])}: the column {excerpt(title)} is out of sequence; sort by it, or remove it"
                )


def refuse_unmarked_rings(table: Table, rows: list[SheetRow]) -> None:
    """Without a ring column the rows are one ring, unless something divides them into rings that make sense."""

    def on(lines: set[int]) -> list[int]:
        return [k for k, row in enumerate(rows) if k and row.line in lines] if lines else []

    points = [(row.cells[table.x], row.cells[table.y]) for row in rows]
    returns = _after_returns(points)
    hints = {
        "the blank row above it": on(table.after_gap),
        "the comment above it": on(table.after_comment),
        "the break above it": on(table.after_gap | table.after_comment),
        "the return to the first point": returns[:1],
        "the returns to a first point": returns,
    }
    for column, title in enumerate(table.header.titles):
        if column not in (table.x, table.y):
            hints[f"the column {excerpt(title)}"] = _changes(rows, column)
    for hint, starts in hints.items():
        if (runs := _long_runs(rows, starts)) and _are_rings(list(map(table.ring, runs))):
            place = table.place(rows[starts[0]])
            raise InputError(f"{place}: by {hint}, a new ring may start here; {ADD_A_RING_COLUMN}")


def divided(rows: list[SheetRow], starts: list[int]) -> list[list[SheetRow]]:
    return [rows[a:b] for a, b in zip([0, *starts], [*starts, len(rows)])]


def _after_returns(points: list[tuple[str, str]]) -> list[int]:
    """Where each further ring would start, if the points were closed rings in a row."""
    starts = [0]
    for k in range(len(points) - 1):
        if k >= starts[-1] + 3 and points[k] == points[starts[-1]]:
            starts.append(k + 1)
    return starts[1:]


def _changes(rows: list[SheetRow], column: int) -> list[int]:
    return [k for k in range(1, len(rows)) if rows[k].cell(column) != rows[k - 1].cell(column)]


def _long_runs(rows: list[SheetRow], starts: list[int]) -> list[list[SheetRow]]:
    """The rows divided at these places, if that gives several runs that are long enough for rings."""
    runs = divided(rows, starts)
    return runs if starts and all(len(run) >= 3 for run in runs) else []


def _are_rings(rings: list[RawRing]) -> bool:
    """Whether all are closed, or they make a polygon with holes."""
    if all(ring.is_closed() for ring in rings):
        return True
    try:
        outer, *holes = RawPart(rings).points()
        Domain(outer, holes)
    except InputError:
        return False
    return True
