"""The table of a batch: its rows, and their text as CSV or GeoJSON, which is written row by row."""

import csv
import io
import json
import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from exactl1.errors import InputError

STATUSES = ("ok", "invalid", "timeout", "unreadable", "failed")
_COLUMNS = (
    *("file", "part", "name", "status"),
    *("diameter", "diameter_decimal", "radius", "radius_decimal"),
    *("pair", "center", "center_x", "center_y", "farthest"),
    *("vertices", "holes", "certificate", "cause", "notes"),
)
_FREE_TEXT = ("file", "name", "certificate", "cause", "notes")
_DECIMALS = ("diameter_decimal", "radius_decimal", "center_x", "center_y")

_STARTS_A_FORMULA = re.compile(r"[\t\r\n']|\s*[=+\-@]").match  # the apostrophe too, so that the guard can be undone
_IS_NUMBER_OR_DATE = re.compile(r"[\s.,($]*[0-9][0-9\s.,:/%()eE+\-]*").fullmatch
_IS_SHOWN_UNCHANGED = re.compile(r"0|[1-9][0-9]{0,10}").fullmatch


class Row(NamedTuple):
    """The outcome for one polygon, as the journal stores it."""

    number: int
    digest: str
    timeout: float
    cells: dict[str, Any]
    """The values by column. An empty cell is None, or is left out."""
    geometry: dict[str, Any] | None = None
    certificate_digest: str | None = None
    certificate: str | None = None
    """The certificate's text, which the journal does not store."""

    @property
    def status(self) -> str:
        return str(self.cells["status"])

    def to_json(self) -> dict[str, Any]:
        return {name: value for name, value in self._asdict().items() if name != "certificate"}

    @classmethod
    def from_json(cls, record: Any) -> "Row":
        row = cls(**record)
        if row.status not in STATUSES:
            raise ValueError("no row of a table")
        return row


def writer_for(path: str) -> Callable[[Iterable[Row]], Iterator[str]]:
    """The function that writes the format that the path's suffix names."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".csv", ".geojson", ".json"):
        raise InputError(f"cannot write {path}: the table's name must end in .csv or .geojson")
    return as_csv if suffix == ".csv" else as_geojson


def as_csv(rows: Iterable[Row]) -> Iterator[str]:
    yield _csv_line(_COLUMNS)
    for row in rows:
        yield _csv_line(_csv_cell(column, row.cells.get(column)) for column in _COLUMNS)


def as_geojson(rows: Iterable[Row]) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    separator = "\n"
    for row in rows:
        properties = {column: _property(column, row.cells.get(column)) for column in _COLUMNS}
        yield separator + json.dumps({"type": "Feature", "properties": properties, "geometry": row.geometry})
        separator = ",\n"
    yield "\n]}\n"


def _csv_line(cells: Iterable[Any]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(cells)
    return line.getvalue()


def _csv_cell(column: str, value: Any) -> Any:
    if isinstance(value, list):
        return json.dumps(value)
    return text_cell(value) if column in _FREE_TEXT and value is not None else value


def text_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula, or change as it does 007 and 1-2."""
    text = _encodable(text)
    plain = unicodedata.normalize("NFKC", text)  # full-width signs count too
    would_change = _STARTS_A_FORMULA(plain) or (_IS_NUMBER_OR_DATE(plain) and not _IS_SHOWN_UNCHANGED(text))
    return f"'{text}" if would_change else text


def _property(column: str, value: Any) -> Any:
    if value is not None and column in _DECIMALS:
        return number if math.isfinite(number := float(value)) else None
    return _encodable(value) if isinstance(value, str) else value


def _encodable(text: str) -> str:
    """Escape the bytes of a file's name that are not UTF-8."""
    return text.encode(errors="backslashreplace").decode()
