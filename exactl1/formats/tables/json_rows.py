"""A JSON list of objects with x and y, as pandas and R write a table. Its further members may label rings."""

from typing import Any

from exactl1.formats.json_rings import point
from exactl1.formats.json_text import Members
from exactl1.formats.loose import is_separator
from exactl1.formats.parts import RawPart
from exactl1.formats.tables import vertices
from exactl1.formats.tables.coordinates import Table
from exactl1.formats.tables.sheet import Header, SheetRow

_MOST_COLUMNS = 100
"""Objects that each have keys of their own must not make a table of quadratic size."""


def parts(objects: list[Any]) -> list[RawPart]:
    titles = list(dict.fromkeys(key for pairs in objects for key, _ in pairs if key.strip().lower() not in ("x", "y")))
    del titles[_MOST_COLUMNS:]
    rows = []
    for number, pairs in enumerate(objects, 1):
        members, others = Members(pairs, f"point {number}"), dict(pairs)
        is_gap = is_separator(members.need("x"), members.need("y"))
        coordinates = ["nan", "nan"] if is_gap else point(pairs, members.place, heights=False)
        rows.append(SheetRow(number, [*map(str, coordinates), *(_cell(others.get(title)) for title in titles)]))
    return vertices.parts(Table(Header(0, "", ["x", "y", *titles]), 0, 1, rows, set(), set(), set(), unit="point"))


def _cell(value: Any) -> str:
    return str(value) if isinstance(value, str | int) else ""
