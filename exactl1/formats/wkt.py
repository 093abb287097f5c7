"""Well-known text (OGC Simple Features), with PostGIS's SRID prefix. A file may hold several geometries in a row."""

import re
from collections.abc import Iterator
from functools import partial

from exactl1.errors import InputError
from exactl1.exact.number import is_numeral
from exactl1.formats.detect import is_wkt
from exactl1.formats.limits import MAX_NESTING, limit_bytes, too_deep
from exactl1.formats.lines import COMMENT
from exactl1.formats.parts import OptionalPart, RawPart, RawRing, Units, parts_or_fault, units_of
from exactl1.formats.source import Source
from exactl1.messages import excerpt
from exactl1.progress import notice

_KEYWORD = r"([a-z]{1,24}?)(?:\s*+(zm|z|m))?(?=\s*+\(|\s++empty\b)"
_BETWEEN_GEOMETRIES = r"""[\s;,"']*+"""
_POLYGON_IN_COMMENT = r"(?i)polygon[zm\s]*+\([(\s]++[-+.0-9]|0000[0-9a-f]{40}"
_POLYGONS = ("polygon", "triangle", "curvepolygon")
_LISTS_OF_POLYGONS = ("multipolygon", "tin", "polyhedralsurface", "multisurface")
_COLLECTIONS = ("geometrycollection", "geomcollection")
_LINES = ("linestring", "linearring", "circularstring", "compoundcurve")
_WITHOUT_AREA = ("point", "multipoint", "multilinestring", "multicurve", *_LINES)


def read(source: Source) -> Iterator[OptionalPart]:
    for first_line, text in _entries(source):
        yield from parts_or_fault(geometries(text, first_line))


def geometries(text: str, first_line: int) -> Iterator[OptionalPart]:
    return _WktParser(text, first_line).all()


def point_words(text: str) -> list[str] | None:
    """The x and the y of a text that is one POINT."""
    match = re.fullmatch(r"(?i)(?:srid=-?[0-9]++;)?\s*+point[zm\s]*+\(([^(),]*+)\)", text)
    words = match[1].split() if match else []
    return words[:2] if 2 <= len(words) <= 4 else None


def without_comment(line: str, number: int) -> str:
    """The line without its comment. A note says if the comment holds a polygon."""
    if (comment := re.search(COMMENT, line)) is None:
        return line
    if re.search(_POLYGON_IN_COMMENT, comment[0]):
        notice(f"left out a polygon in the comment on line {number}")
    return line[: comment.start()] + line[comment.end() :]


def _entries(source: Source) -> Iterator[tuple[int, str]]:
    """The text without comments, cut before each line that starts a geometry and is no member of the one before."""
    lines: list[str] = []
    first_line, size, is_open = 1, 0, True
    for number, line in enumerate(source.lines(), 1):
        line = without_comment(line, number)
        if content := line.strip():
            if not is_open and is_wkt(content):
                yield first_line, "".join(lines)
                first_line, lines, size = number, [], 0
            is_open = content.endswith(("(", ",")) or re.fullmatch(r"(?i)srid[^;]*;", content) is not None
        lines.append(line)
        size += len(line)
        limit_bytes(size, f"the geometry on line {first_line}")
    yield first_line, "".join(lines)


class _WktParser:
    def __init__(self, text: str, first_line: int) -> None:
        self._text = text
        self._position = 0
        self._counted_to, self._counted_line = 0, first_line

    def all(self) -> Iterator[OptionalPart]:
        while self._take(_BETWEEN_GEOMETRIES) and self._position < len(self._text):
            srid = self._take(r"srid\s*+=\s*+(-?[0-9]{1,10})\s*+;")
            units = units_of(int(srid[1])) if srid else Units.PLANAR
            for part in self._geometry(0):
                yield part and part._replace(units=units)

    def _geometry(self, depth: int) -> Iterator[OptionalPart]:
        if depth > MAX_NESTING:
            raise too_deep()
        keyword = self._need(_KEYWORD, "a geometry such as POLYGON ((...))")
        kind, extra = keyword[1].lower(), len(keyword[2] or "")
        if kind in _POLYGONS:
            yield from self._polygon(extra)
        elif kind in _LISTS_OF_POLYGONS:
            for _ in self._members():
                self._take(r"(?:curve)?polygon[zm\s]*+")  # only a MULTISURFACE names its members
                yield from self._polygon(extra)
        elif kind in _COLLECTIONS:
            for _ in self._members():
                yield from self._geometry(depth + 1)
        elif kind in _WITHOUT_AREA:
            self._skip_brackets()
            yield None
        else:
            raise InputError(f"line {self._line()}: {excerpt(keyword[1])} is not POLYGON or MULTIPOLYGON")

    def _polygon(self, extra: int) -> Iterator[RawPart]:
        if rings := [self._ring(extra) for _ in self._members()]:
            yield RawPart(rings)

    def _ring(self, extra: int) -> RawRing:
        """The next ring. It may be a compound curve of straight pieces, which is how some GIS programs write rings."""
        if not self._take(r"compoundcurve[zm\s]*+"):
            return self._chain(extra)
        chains = [self._chain(extra) for _ in self._members()]
        values = [value for chain in chains for value in chain.values]
        return RawRing(values, partial(_point_place, self._line(), ""))

    def _chain(self, extra: int) -> RawRing:
        """The next list of points. Without Z or M after the keyword, the first tells how many coordinates all have."""
        if self._take("circularstring"):
            raise InputError(f"line {self._line()}: an arc is not read; make it straight, as with ST_CurveToLine")
        self._need(r"(?:linestring[zm\s]*+)?\(", "'(' before the points of a ring")
        line, start = self._line(), self._position
        body = self._text[start : self._need(r"[^()]*+", "points").end()]
        self._need(r"\)", "')' after the points of a ring")
        place = partial(_point_place, line, body if "\n" in body else "")
        points = body.split(",")
        size = 2 + extra if extra else min(max(len(points[0].split()), 2), 4)
        values: list[str] = []
        for k, point in enumerate(points):
            coordinates = point.split()
            if len(coordinates) != size or (size > 2 and not all(map(_is_height, coordinates[2:]))):
                raise InputError(f"{place(k)}: expected {size} coordinates, found {excerpt(point.strip())}")
            values += coordinates[:2]
        return RawRing(values, place)

    def _members(self) -> Iterator[None]:
        """Stop before each member of a list in brackets, for the caller to read it."""
        if self._take("empty"):
            return
        self._need(r"\(", "'(' or EMPTY")
        yield
        while self._take(","):
            yield
        self._need(r"\)", "',' or ')'")

    def _skip_brackets(self) -> None:
        if self._take("empty"):
            return
        self._need(r"\(", "coordinates in brackets")
        depth = 1
        while depth:
            depth += 1 if self._need(r"[^()]*+([()])", "coordinates in brackets")[1] == "(" else -1

    def _take(self, pattern: str) -> re.Match[str] | None:
        if match := re.compile(rf"\s*+(?:{pattern})", re.IGNORECASE).match(self._text, self._position):
            self._position = match.end()
        return match

    def _need(self, pattern: str, what: str) -> re.Match[str]:
        if match := self._take(pattern):
            return match
        self._take("")
        rest = self._text[self._position : self._position + 50].partition("\n")[0]
        found = excerpt(rest) if rest else "the end of the text"
        raise InputError(f"line {self._line()}: expected {what}, found {found}")

    def _line(self) -> int:
        self._counted_line += self._text.count("\n", self._counted_to, self._position)
        self._counted_to = self._position
        return self._counted_line


def _point_place(first_line: int, body: str, index: int) -> str:
    """The line and the number of a point. `body` is the text of its ring, if that has several lines."""
    from_point = body.split(",", index)[-1].lstrip()
    line = first_line + body.count("\n") - from_point.count("\n")
    return f"line {line}, point {index + 1}"


def _is_height(word: str) -> bool:
    return is_numeral(word) or word.lower() == "nan"
