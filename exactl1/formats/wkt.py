"""Well-known text (OGC Simple Features), with PostGIS's SRID prefix. A file may hold several geometries in a row."""

import re
from collections.abc import Iterator

from exactl1.errors import InputError
from exactl1.exact.number import excerpt, is_numeral
from exactl1.formats.parts import Part, Ring, note_skipped
from exactl1.formats.source import COMMENT, MAX_NESTING, Source, line_at, too_deep

_KEYWORD = r"([a-z]{1,24}?)(?:\s*+(zm|z|m))?(?=\s*+\(|\s++empty\b)"
_WITHOUT_AREA = ("point", "multipoint", "linestring", "multilinestring", "linearring")
_LONGITUDE_AND_LATITUDE = "4326"


def read(source: Source) -> list[Part]:
    found = geometries(re.sub(COMMENT, "", source.text))
    note_skipped(found.count(None))
    return [part for part in found if part]


def geometries(text: str, first_line: int = 1) -> list[Part | None]:
    """The polygons in the order of the text, and None for each other geometry."""
    return list(_Reader(text, first_line).all())


class _Reader:
    def __init__(self, text: str, first_line: int) -> None:
        self._text = text
        self._first_line = first_line
        self._position = 0

    def all(self) -> Iterator[Part | None]:
        while not self._take(r"""[\s;,"']*+\Z"""):
            self._take(r"""[\s;,"']*+""")
            srid = self._take(r"srid\s*+=\s*+(-?[0-9]++)\s*+;")
            for part in self._geometry(0):
                yield part._replace(geographic=True) if part and srid and srid[1] == _LONGITUDE_AND_LATITUDE else part

    def _geometry(self, depth: int) -> Iterator[Part | None]:
        if depth > MAX_NESTING:
            raise too_deep()
        keyword = self._need(_KEYWORD, "a geometry such as POLYGON ((...))")
        kind, extra = keyword[1].lower(), len(keyword[2] or "")
        if kind == "polygon":
            yield from self._polygon(extra)
        elif kind == "multipolygon":
            for _ in self._members():
                yield from self._polygon(extra)
        elif kind in ("geometrycollection", "geomcollection"):
            for _ in self._members():
                yield from self._geometry(depth + 1)
        elif kind in _WITHOUT_AREA:
            self._need(r"empty|\((?:[^()]++|\([^()]*+\))*+\)", "coordinates in brackets")
            yield None
        else:
            raise InputError(f"{self._place(keyword.start(1))}: {excerpt(keyword[1])} is not POLYGON or MULTIPOLYGON")

    def _polygon(self, extra: int) -> Iterator[Part]:
        if rings := [self._ring(extra) for _ in self._members()]:
            yield Part(rings)

    def _ring(self, extra: int) -> Ring:
        """Without a Z or M after the keyword, the first point tells how many coordinates all have."""
        self._need(r"\(", "'(' before the points of a ring")
        start = self._position
        body = self._text[start : self._need(r"[^()]*+", "points").end()]
        self._need(r"\)", "')' after the points of a ring")

        def place(k: int) -> str:
            return f"{self._place(start + len(body) - len(body.split(',', k)[-1].lstrip()))}, point {k + 1}"

        points = body.split(",")
        size = 2 + extra if extra else min(max(len(points[0].split()), 2), 4)
        words: list[str] = []
        for k, point in enumerate(points):
            coordinates = point.split()
            if len(coordinates) != size or (size > 2 and not all(map(_is_height, coordinates[2:]))):
                raise InputError(f"{place(k)}: expected {size} coordinates, found {excerpt(point.strip())}")
            words += coordinates[:2]
        return Ring(words, place)

    def _members(self) -> Iterator[None]:
        """Stop before each member of a list in brackets, for the caller to read it."""
        if self._take("empty"):
            return
        self._need(r"\(", "'(' or EMPTY")
        yield
        while self._take(","):
            yield
        self._need(r"\)", "',' or ')'")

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
        raise InputError(f"{self._place(self._position)}: expected {what}, found {found}")

    def _place(self, position: int) -> str:
        return f"line {line_at(self._text, position) + self._first_line - 1}"


def _is_height(word: str) -> bool:
    return is_numeral(word) or word.lower() == "nan"
