"""The polygons of a file, and the choice of one. Coordinates stay text until their polygon is needed."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.coerce import pairs
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.convex import ZERO, signed_area
from exactl1.exact.number import counted, excerpt, nearest_double, parse, parse_plain
from exactl1.exact.point import Point
from exactl1.progress import notice

MAX_VERTICES = 2_000_000
_LISTED = 1000


class Ring(NamedTuple):
    words: list[str]
    """x, y, x, y, ..."""
    place: Callable[[int], str]
    """Where the file has the point with this index."""

    def points(self, binary64: bool) -> list[Point]:
        if not binary64 and (plain := parse_plain(self.words)) is not None:
            return pairs(plain)
        values: list[mpq] = []
        try:
            for word in self.words:
                values.append(nearest_double(parse(word)) if binary64 else parse(word))
        except InputError as error:
            raise InputError(f"{self.place(len(values) // 2)}: {error}") from None
        return pairs(values)

    def vertex_count(self) -> int:
        """Without points that are written twice in a row."""
        return sum(1 for _ in groupby(zip(self.words[::2], self.words[1::2]))) - self.is_closed()

    def is_closed(self) -> bool:
        return len(self.words) > 2 and self.words[:2] == self.words[-2:]


class Part(NamedTuple):
    rings: list[Ring]
    """The outer ring, then the holes."""
    name: str | None = None
    geographic: bool = False
    """Whether the format suggests longitude and latitude."""


def on_lines(words: list[str], numbers: Sequence[int]) -> Ring:
    """A ring with the line number of each point."""
    return Ring(words, lambda k: f"line {numbers[k]}")


def note_skipped(count: int) -> None:
    if count:
        what = "geometry that is not a polygon" if count == 1 else "geometries that are not polygons"
        notice(f"left out {count} {what}")


def to_domain(part: Part, binary64: bool) -> Domain:
    outer, *holes = _points(part, binary64)
    domain = Domain(outer, holes)
    if part.geographic and all(-181 < x < 361 and -91 < y < 91 for x, y in outer):
        notice("the coordinates look like longitude and latitude; the result is planar, in the file's units")
    return domain


def _points(part: Part, binary64: bool) -> list[list[Point]]:
    limit_vertices(sum(len(ring.words) // 2 - ring.is_closed() for ring in part.rings))
    return [ring.points(binary64) for ring in part.rings]


def limit_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(f"the polygon has more than the limit of {MAX_VERTICES:,} vertices")


def choose(parts: list[Part], wanted: int | str | None) -> Part:
    if not parts:
        raise InputError("the file holds no polygon")
    everything = range(len(parts))
    if wanted is None:
        if len(parts) > 1:
            raise _undecided(f"the file holds {len(parts)} polygons", parts, everything)
        return parts[0]
    key = _folded(str(wanted))
    if key == "largest":
        return _largest(parts)
    named = [k for k in everything if parts[k].name == wanted]
    named = named or [k for k in everything if (name := parts[k].name) and _folded(name) == key]
    if re.fullmatch("[1-9][0-9]{0,17}", key) and int(key) <= len(parts):
        if named and named != [int(key) - 1]:
            notice(f"took polygon number {key}; the one with the name {key} is number {named[0] + 1}")
        return parts[int(key) - 1]
    if len(named) > 1:
        raise _undecided(f"{len(named)} polygons have the name {excerpt(str(wanted))}", parts, named)
    if not named:
        raise _undecided(f"no polygon has the number or name {excerpt(str(wanted))}", parts, everything)
    return parts[named[0]]


def _largest(parts: list[Part]) -> Part:
    areas = [_area(part) for part in parts]
    most = max(areas)
    winners = [k for k, area in enumerate(areas) if area == most]
    if len(winners) > 1:
        raise _undecided(f"{len(winners)} polygons have the largest area", parts, winners)
    return parts[winners[0]]


def _area(part: Part) -> mpq:
    outer, *holes = (abs(signed_area(ring)) for ring in _points(part, False))
    return outer - sum(holes, ZERO)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _undecided(cause: str, parts: list[Part], listed: Sequence[int]) -> InputError:
    rows = [f"{cause}; choose one with --part NUMBER, --part NAME or --part largest"]
    for k in listed[:_LISTED]:
        rings, name, _ = parts[k]
        size = f"{sum(ring.vertex_count() for ring in rings)} vertices, {counted(len(rings) - 1, 'hole')}"
        rows.append(f"{k + 1:5}  {name[:100]!r}: {size}" if name else f"{k + 1:5}  {size}")
    if len(listed) > _LISTED:
        rows.append(f"and {len(listed) - _LISTED} more")
    return InputError("\n".join(rows))
