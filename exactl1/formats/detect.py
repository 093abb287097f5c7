"""Recognising a format by how the text starts. The file's extension only settles what the content leaves open."""

import re
from itertools import islice

from exactl1.errors import InputError
from exactl1.exact.number import is_numeral
from exactl1.formats.source import COMMENT, Source, is_count, lines

_PREAMBLE = r"(?:\s++|(?:#|//|%|--)[^\n]*+|/\*.*?\*/)*+"
_JSON = rf'\{{|\[(?:\s|{COMMENT})*+(?:[\[\]{{"/0-9-]|\Z)'
_WKT = (
    r"""["']?(?:srid\s*+=|[a-z]{0,12}(?:point|string|polygon|collection|ring|surface)[zm\s]*+"""
    r"(?:empty|\(\s*+(?:[-+.(#0-9]|\Z|empty|[a-z]++[zm\s]*+(?:\(|empty))))"
)
_HEAD = 2**16


def detect(source: Source) -> str:
    text = source.text
    preamble = re.match(_PREAMBLE, text, re.DOTALL)
    start = preamble.end() if preamble else 0
    if start == len(text):
        raise InputError("the file is empty")
    if re.compile(_JSON).match(text, start):
        return "json"
    if is_wkt(text, start):
        return "wkt"
    return _counted_format(source, start) or "csv"


def is_wkt(text: str, start: int = 0) -> bool:
    return re.compile(_WKT, re.IGNORECASE).match(text, start) is not None


def _counted_format(source: Source, start: int) -> str | None:
    """Three formats start with a count. After it Triangle has the dimension 2, .line nothing, and .pol the points."""
    rows = [line.words for line in islice(lines(source.text[start : start + _HEAD]), 2)]
    if not rows or not is_count(rows[0][0]):
        return None
    first, second = rows[0], rows[1] if len(rows) > 1 else []
    if not all(map(is_numeral, first[:2] + second[:1])) and any(c.isalpha() for c in "".join(first[:2] + second[:1])):
        return None  # a table under a title that starts with a number
    suffix = source.path.suffix.lower() if source.path else ""
    is_header = len(first) <= 4 and all(map(is_count, first)) and first[1:2] == ["2"]
    if is_header and (len(first) == 4 or len(second) > 2 or suffix == ".poly"):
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
