"""Recognising a format by how the text starts. The file's extension only settles what the content leaves open."""

import re
from itertools import islice

from exactl1.errors import InputError
from exactl1.formats.source import COMMENT, Source, is_count, lines

_PREAMBLE = re.compile(rf"(?:\s++|{COMMENT}|/\*.*?\*/)*+", re.DOTALL)
_JSON = re.compile(r'\{|\[\s*+(?:[\[\]{"#/0-9-]|\Z)')
WKT = re.compile(
    r"""["']?(?:srid\s*+=|[a-z]{0,12}(?:point|string|polygon|collection|ring|surface)[zm\s]*+(?:\(\s*+(?:[-+.(0-9]|[a-z]++[zm\s]*+(?:\(|empty)|empty|\Z)|empty))""",
    re.IGNORECASE,
)
_HEAD = 2**16


def detect(source: Source) -> str:
    preamble = _PREAMBLE.match(source.text)
    start = preamble.end() if preamble else 0
    if start == len(source.text):
        raise InputError("the file is empty")
    if _JSON.match(source.text, start):
        return "json"
    if WKT.match(source.text, start):
        return "wkt"
    return _numeric_format(source, start) or "csv"


def _numeric_format(source: Source, start: int) -> str | None:
    """The formats that start with a count: Triangle's header has the dimension 2 next, and a .line file nothing."""
    rows = [line.words for line in islice(lines(source.text[start : start + _HEAD]), 2)]
    if not rows or not is_count(rows[0][0]):
        return None
    first, second = rows[0], rows[1] if len(rows) > 1 else []
    if any(re.search(r"(?i)\b(x|lon|longitude)\b", word) for word in [*first, *second]):
        return None  # a table under a title that starts with a number
    suffix = source.path.suffix.lower() if source.path else ""
    if len(first) <= 4 and all(map(is_count, first)) and first[1:2] == ["2"]:
        if len(first) == 4 or len(second) > 2 or suffix == ".poly":
            return "poly"
    if len(first) == 1:
        return "line" if len(second) == 2 and not _has_hole_count(source.text) else "pol"
    return "pol" if len(first) > 4 or suffix == ".pol" or (len(first) == 3 and len(second) == 2) else None


def _has_hole_count(text: str) -> bool:
    """A .pol file with one point a line differs from a .line file by the number of holes after its first ring."""
    rows = lines(text)
    after = next((line for line in islice(rows, 1, None) if len(line.words) != 2), None)
    following = next(rows, None)
    return after is not None and (after.words == ["0"] if following is None else len(following.words) != 2)
