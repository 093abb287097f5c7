"""Polygons from a table with a vertex in each row. Columns of labels, or rows of NaN, divide it into rings."""

import re
from collections.abc import Callable
from functools import cache
from itertools import accumulate, groupby

from exactl1.errors import InputError
from exactl1.exact.number import excerpt, parse
from exactl1.formats.loose import is_separator, sorted_out
from exactl1.formats.parts import RawPart, Units, name_rank, names_among
from exactl1.formats.tables import doubts
from exactl1.formats.tables.coordinates import Table
from exactl1.formats.tables.header import is_value
from exactl1.formats.tables.labels import POLYGON_TITLES, Labels, label_columns, with_paths_split
from exactl1.formats.tables.sheet import SheetRow

_OUTER_LABELS = ("outer", "exterior", "shell")
_is_whole_number = re.compile(r"[+-]?[0-9]{1,30}(\.0*)?([eE][+-]?[0-9]{1,2})?").fullmatch


def parts(table: Table) -> list[RawPart]:
    table, after_separator = _without_separators(with_paths_split(table))
    labels = label_columns(table)
    if table.is_wkt and not labels.ring:
        raise InputError(f"the table holds points, not polygons; if they are vertices, {doubts.ADD_A_RING_COLUMN}")
    if not labels.ring:
        if not labels.polygon:
            doubts.refuse_shapes(table)
        doubts.note_other_numbers(table, labels.polygon)
    units = Units.DEGREES if table.header.keys()[table.y].startswith("lat") else Units.PLANAR
    found = []
    for rows in _polygons(table, labels):
        names = _names(table, rows)
        for part in _parts(table, labels, rows, after_separator):
            found.append(part._replace(names=names, units=units))
    return found


def _without_separators(table: Table) -> tuple[Table, set[int]]:
    """Also the lines of the rows that follow one."""
    rows, after_separator, follows = [], set(), False
    for row in table.rows:
        if is_separator(row.cells[table.x], row.cells[table.y]):
            follows = True
            continue
        rows.append(row)
        if follows:
            after_separator.add(row.line)
        follows = False
    return table._replace(rows=rows), after_separator


def _polygons(table: Table, labels: Labels) -> list[list[SheetRow]]:
    features = [table.rows]
    if (index := labels.vertex_index) is not None:
        counts = accumulate(_label(row.cell(index)) == "0" for row in table.rows)
        features = [[row for _, row in run] for _, run in groupby(zip(counts, table.rows), key=lambda pair: pair[0])]
    return [rows for feature in features for rows in _groups(table, feature, labels.polygon, "polygon").values()]


def _parts(table: Table, labels: Labels, rows: list[SheetRow], after_separator: set[int]) -> list[RawPart]:
    starts = [k for k, row in enumerate(rows) if k and row.line in after_separator]
    groups = _groups(table, rows, labels.ring, "ring")
    if not labels.ring:
        rings = doubts.divided(rows, starts or doubts.starts_by_headings(table, rows))
    elif strays := {rows[k].line for k in starts} - {group[0].line for group in groups.values()}:
        raise InputError(f"{table.unit} {min(strays)}: the row of NaN above it is in the middle of a ring")
    else:
        outer = _outer_label(list(groups))
        rings = [groups[outer], *(group for label, group in groups.items() if label != outer)]
    for ring in rings:
        doubts.refuse_unmarked_polygons(table, ring)
        doubts.refuse_disorder(table, ring)
        if not labels.ring:
            doubts.refuse_unmarked_rings(table, ring)
    raw = [table.ring(ring) for ring in rings]
    return [RawPart(raw)] if labels.ring and not labels.is_loose else sorted_out(raw)


def _groups(table: Table, rows: list[SheetRow], columns: list[int], role: str) -> dict[str, list[SheetRow]]:
    """The rows by their labels in some columns. A label that comes back may be a new ring or more of the old one."""
    if not columns:
        return {"": rows} if rows else {}
    groups: dict[str, list[SheetRow]] = {}
    for label, run in groupby(rows, key=_labeller(columns)):
        group = list(run)
        if label in groups:
            raise InputError(
                f"{table.place(group[0])}: {role} {excerpt(label)} already ended on {table.place(groups[label][-1])}; "
                f"keep the rows of a {role} together, and give each {role} its own label"
            )
        groups[label] = group
    return groups


def _labeller(columns: list[int]) -> Callable[[SheetRow], str]:
    label = cache(_label)
    return lambda row: " ".join([label(row.cells[k]) for k in columns])


def _label(cell: str) -> str:
    """A spreadsheet may write one number as 1, 01, 1.0 or 1,00."""
    number = cell.replace(",", ".")
    return str(parse(number)) if _is_whole_number(number) else cell.lower()


def _outer_label(labels: list[str]) -> str:
    if all(re.fullmatch("-?[0-9]{1,200}", label) for label in labels):
        return min(labels, key=int)
    return next((label for label in labels if label in _OUTER_LABELS), labels[0])


def _names(table: Table, rows: list[SheetRow]) -> tuple[str, ...]:
    """The polygon's label, and what may name it in the columns that are the same for all its rows."""
    first, titles = rows[0], table.header.titles
    own = [first.cell(k) for k, key in enumerate(table.header.keys()) if key in POLYGON_TITLES and first.cell(k)]
    naming = [k for k, title in enumerate(titles) if name_rank(title) is not None]
    shared = [(titles[k], first.cell(k)) for k in naming if all(row.cell(k) == first.cell(k) for row in rows)]
    return (*(_label(cell) if is_value(cell) else cell for cell in own), *names_among(shared))
