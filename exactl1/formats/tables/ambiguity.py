"""Refusing a table of vertices whose rows may be several rings, out of order, or no vertices at all."""

import re

from exactl1.errors import InputError
from exactl1.formats.lines import is_count
from exactl1.formats.parts import RawPart, RawRing, is_domain, name_rank
from exactl1.formats.tables.coordinates import Table, other_coordinates
from exactl1.formats.tables.header import extent_titles, is_value
from exactl1.formats.tables.sheet import SheetRow
from exactl1.messages import counted, excerpt
from exactl1.progress import notice

ADD_A_RING_COLUMN = "add a column 'ring' that numbers the rings, 0 for the outer one"

_is_group_title = re.compile(r"name|shape|feature|object|(.*[ _]|f|shape|feature|object|poly)?id").fullmatch
_is_order_title = re.compile(r"((vertex|point)[ _]?)?(order|seq|sequence)|vertex([ _]?(index|no|number))?").fullmatch
_is_vertex_attribute = re.compile(
    r"|[zmingb]|no|nr|index|height|elevation|alt(itude)?|vertex.*|distance|angle"
).fullmatch
_SAMPLE = 100


def refuse_shapes(table: Table) -> None:
    """Refuse a table of rectangles or circles, in which x and y only place each shape."""
    if (titles := extent_titles(table.header)) and not _is_chain_of_edges(table):
        raise InputError(
            f"by {' and '.join(map(excerpt, titles))}, each row seems to be a shape of its own and no vertex. "
            "Write each shape as a polygon, and see --part union and --obstacles. "
            f"If the rows are vertices, {ADD_A_RING_COLUMN}"
        )


def note_other_numbers(table: Table, labels: list[int]) -> None:
    """Note unused columns of numbers, which may give a size. `labels` are the columns that are used as labels."""
    explained = {table.x, table.y, *labels, *other_coordinates(table)}  # the last have a note of their own
    others = []
    for k, (title, key) in enumerate(zip(table.header.titles, table.header.keys())):
        is_harmless = _is_vertex_attribute(key) or _is_order_title(title.lower()) or name_rank(title) is not None
        has_numbers = any(is_value(row.cell(k)) for row in table.rows[:_SAMPLE])
        if has_numbers and not is_harmless and k not in explained:
            others.append(excerpt(title))
    if others:
        notice(f"read each row as a vertex, and left out the numbers under {', '.join(others)}")


def starts_by_headings(table: Table, rows: list[SheetRow]) -> list[int]:
    """Where the holes start, if a comment heads each ring as in VisiLibity, and that gives a valid domain."""
    starts = _rows_on(rows, table.after_heading)
    if not (runs := _long_runs(rows, starts)):
        return []
    first = table.place(rows[starts[0]])
    if not _make_domain(list(map(table.ring, runs))):
        notice(f"{first}: took no comment for the start of a ring, as that gives no valid domain; {ADD_A_RING_COLUMN}")
        return []
    notice(f"took each comment for the start of a ring, which gives {counted(len(starts), 'hole')}, from {first} on")
    return starts


def refuse_unmarked_polygons(table: Table, rows: list[SheetRow]) -> None:
    """Refuse a column of ids that stay the same for three rows or more, since it may number rings or polygons."""
    for column, title in enumerate(table.header.titles):
        if _is_group_title(title.lower()) and (runs := _long_runs(rows, _changes(rows, column))):
            raise InputError(
                f"{table.place(runs[1][0])}: by the column {excerpt(title)}, a new ring or polygon may start here; "
                "name that column 'ring' or 'polygon', or remove it"
            )


def refuse_disorder(table: Table, rows: list[SheetRow]) -> None:
    """Refuse a column of vertex numbers that disagrees with the order of the rows. It may restart where it began."""
    for column, title in enumerate(table.header.titles):
        if _is_order_title(title.lower()) and all(is_count(row.cell(column)) for row in rows):
            numbers = [int(row.cells[column]) for row in rows]
            back = [row for row, a, b in zip(rows[1:], numbers, numbers[1:]) if b < a and b != numbers[0]]
            if back and numbers != sorted(numbers, reverse=True):
                raise InputError(
                    f"{table.place(back[0])}: the column {excerpt(title)} is out of sequence; sort by it, or remove it"
                )


def refuse_unmarked_rings(table: Table, rows: list[SheetRow]) -> None:
    """Refuse rows without a ring column if something else divides them into rings that make sense."""
    points = [(row.cells[table.x], row.cells[table.y]) for row in rows]
    returns = _after_returns(points)
    hints = {
        "the blank row above it": _rows_on(rows, table.after_gap),
        "the comment above it": _rows_on(rows, table.after_comment),
        "the break above it": _rows_on(rows, table.after_gap | table.after_comment),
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


def _is_chain_of_edges(table: Table) -> bool:
    """Whether the x2 and y2 of each row are the x and y of the next."""
    keys = table.header.keys()
    if "x2" not in keys or "y2" not in keys:
        return False
    x2, y2 = keys.index("x2"), keys.index("y2")
    ends = [(row.cell(x2), row.cell(y2)) for row in table.rows[:-1]]
    return ends == [(row.cells[table.x], row.cells[table.y]) for row in table.rows[1:]]


def _rows_on(rows: list[SheetRow], lines: set[int]) -> list[int]:
    """The indices of the rows on these lines, but for the first row."""
    return [k for k, row in enumerate(rows) if k and row.line in lines] if lines else []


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
    return all(ring.is_closed() for ring in rings) or _make_domain(rings)


def _make_domain(rings: list[RawRing]) -> bool:
    try:
        return is_domain(RawPart(rings).points())
    except InputError:  # a bad number is reported when the polygon is used
        return False
