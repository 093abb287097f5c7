"""The polygons of a file as the readers give them, before any is chosen or validated. Each is called a part.

Their numbers are parsed only when needed. Parts are pickled for the workers of a batch, and campaign/digest.py hashes
that pickle for resume files, so their names, their fields and the functions for `place` are a released format.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from enum import Enum, auto
from functools import partial
from itertools import chain, groupby, islice, starmap
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import DomainError, InputError
from exactl1.exact.number import nearest_double, parse_plain
from exactl1.exact.point import Point
from exactl1.formats.limits import limit_vertices

_NAME_KEYS = ("name", "title", "label", "admin", "name_en")
_is_id_key = re.compile(r"(.*[_ ]|@|f|g|object|geo)?id").fullmatch
_LONG = 2**64
_SAMPLE = 4000


class Units(Enum):
    """What a file says of its coordinates."""

    PLANAR = auto()
    DEGREES = auto()
    UNSTATED = auto()
    """The format is meant for longitude and latitude, but holds floor plans too."""


class RawRing(NamedTuple):
    """A ring whose coordinates have not been parsed yet."""

    values: list[Any]
    """The coordinates x, y, x, y, ..., as text or as numbers."""
    place: Callable[[int], str]
    """Where the file has the point with this index."""

    def points(self, binary64: bool = False) -> list[Point]:
        if not binary64 and (plain := _plain(self.values)) is not None:
            return coerce.pairs(plain)
        numbers: list[mpq] = []
        try:
            for value in self.values:
                number = coerce.number(str(value) if isinstance(value, int) else value)  # text is held to the limits
                numbers.append(nearest_double(number) if binary64 else number)
        except InputError as error:
            raise InputError(f"{self.place(len(numbers) // 2)}: {error}") from None
        return coerce.pairs(numbers)

    def first_point(self, binary64: bool) -> Point:
        return self._replace(values=self.values[:2]).points(binary64)[0]

    def vertex_count(self) -> int:
        """The number of points, without those that repeat the one before or close the ring."""
        return sum(1 for _ in groupby(zip(self.values[::2], self.values[1::2]))) - self.is_closed()

    def is_closed(self) -> bool:
        return len(self.values) > 2 and self.values[:2] == self.values[-2:]


class RawPart(NamedTuple):
    """A polygon of a file, or the reason why an entry of the file could not be read."""

    rings: list[RawRing]
    """The outer ring, then the holes."""
    names: tuple[str, ...] = ()
    """The names that `--part` accepts. Lists of polygons show the first."""
    units: Units = Units.PLANAR
    from_grid: bool = False
    """Whether it comes from a grid, whose polygons are valid and never overlap."""
    fault: str | None = None
    """Why this entry of the file could not be read. Then it has no rings."""

    @property
    def name(self) -> str | None:
        return self.names[0] if self.names else None

    def points(self, binary64: bool = False) -> list[list[Point]]:
        if self.fault:
            raise InputError(self.fault)
        limit_vertices(sum(len(ring.values) // 2 - ring.is_closed() for ring in self.rings))
        values = list(chain.from_iterable(ring.values for ring in self.rings))
        if binary64 or (plain := _plain(values)) is None:
            return [ring.points(binary64) for ring in self.rings]
        points = iter(coerce.pairs(plain))
        return [list(islice(points, len(ring.values) // 2)) for ring in self.rings]


OptionalPart = RawPart | None
"""What a reader yields for each geometry: None stands for a point or a line."""


def parts_or_fault(found: Iterable[OptionalPart], names: tuple[str, ...] = ()) -> list[OptionalPart]:
    """The geometries of one entry of a file, with its names.

    If the entry cannot be read, the result is one part that holds the fault, so that the other entries can be used.
    """
    try:
        return [part._replace(names=names) if part and names else part for part in found]
    except InputError as error:
        return [RawPart([], names, fault=str(error))]


def is_domain(rings: list[list[Point]]) -> bool:
    """Whether an outer ring and its holes are valid."""
    try:
        Domain(rings[0], rings[1:])
    except DomainError:
        return False
    return True


def ring_on_lines(values: list[Any], numbers: Sequence[int], unit: str = "line") -> RawRing:
    """A ring with the line number of each point."""
    return RawRing(values, partial(_line, unit, numbers))


def numbered_ring(values: list[Any], place: str) -> RawRing:
    """A ring whose points are known by their numbers."""
    return RawRing(values, partial(_numbered, place))


def names_among(attributes: Iterable[tuple[str, Any]]) -> tuple[str, ...]:
    """The values of the attributes that may name a feature, the likeliest first."""
    ranked = [
        (rank, str(value))
        for key, value in attributes
        if type(value) in (str, int) and str(value).strip() and (rank := name_rank(key)) is not None
    ]
    return tuple(dict.fromkeys(name for _, name in sorted(ranked, key=lambda pair: pair[0])))


def name_rank(key: str) -> int | None:
    """How likely an attribute names its feature; lower is likelier. None if it does not."""
    key = key.strip().lower()
    tests = [*(key == wanted for wanted in _NAME_KEYS), "name" in key, key == "id", _is_id_key(key)]
    return next((rank for rank, holds in enumerate(tests) if holds), None)


def units_of(epsg_code: int) -> Units:
    """The units of a reference system. EPSG keeps the codes from 4000 to 4999 for longitude and latitude."""
    return Units.DEGREES if 4000 <= epsg_code < 5000 else Units.PLANAR


def _plain(values: list[Any]) -> list[mpq] | None:
    """The values as rationals, converted all at once; or None if some need the full parser.

    On a grid most values repeat. Making each number once then saves time, and memory for as long as the domain lives.
    """
    sample = values[:_SAMPLE]
    if 2 * len(set(sample)) > len(sample):
        return _converted(values)
    distinct = list(set(values))
    numbers = _converted(distinct)
    return None if numbers is None else list(map(dict(zip(distinct, numbers)).__getitem__, values))


def _converted(values: list[Any]) -> list[mpq] | None:
    kinds = set(map(type, values))
    if kinds == {str}:
        return parse_plain(values)
    if kinds == {str, int}:
        return parse_plain(list(map(str, values)))
    if kinds == {int} and max(max(values), -min(values)) > _LONG:
        return None
    with suppress(ValueError, OverflowError):  # NaN or infinity
        if kinds == {float}:  # gmpy2 takes three times as long for a float as for its two integers
            return list(starmap(mpq, map(float.as_integer_ratio, values)))
        return list(map(mpq, values))
    return None


def _line(unit: str, numbers: Sequence[int], index: int) -> str:
    return f"{unit} {numbers[index]}"


def _numbered(place: str, index: int) -> str:
    return f"{place}, point {index + 1}"
