"""The record that keeps a domain exact in an Ipe figure.

A figure shows the domain at a size that fits the page, and Ipe saves only six digits of a number. So the exact rings
and their placement are written into two attributes that Ipe keeps as they are. The path's `custom` goes along when that
is copied, and its layer's `data` stays when the path is taken apart. The text is a released format:
`exactl1 1; SCALE SHIFT_X SHIFT_Y; x y x y ...; ...`, with one list of rationals for each ring.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.errors import InputError, naming
from exactl1.exact.number import decimal, parse_rational
from exactl1.exact.point import XY
from exactl1.formats.ipe.paths import IDENTITY, Matrix
from exactl1.messages import excerpt
from exactl1.progress import notice

OWNER, _VERSION = "exactl1", "1"
DECORATION = f"{OWNER}-decoration"
"""The attribute `custom` of all other paths and marks in the figure, which are never read as polygons."""
_RESOLUTION = 1000
"""The page has this many spots to a point. The domain lies below 1000, so Ipe's six digits keep each spot."""


class Placement(NamedTuple):
    """The map from the domain's coordinates to those of the page."""

    scale: mpq
    shift_x: mpq
    shift_y: mpq

    def onto_page(self, p: XY) -> XY:
        return self.scale * p[0] + self.shift_x, self.scale * p[1] + self.shift_y

    def from_page(self, p: XY) -> XY:
        return (p[0] - self.shift_x) / self.scale, (p[1] - self.shift_y) / self.scale

    def spot(self, p: XY) -> XY:
        """Where a point is drawn."""
        x, y = (mpq(round(value * _RESOLUTION), _RESOLUTION) for value in self.onto_page(p))
        return x, y


@dataclass(frozen=True)
class Record:
    placement: Placement
    rings: Sequence[Sequence[XY]]

    def __str__(self) -> str:
        lists = [(OWNER, _VERSION), self.placement, *([value for p in ring for value in p] for ring in self.rings)]
        return "; ".join(" ".join(map(str, values)) for values in lists)

    @staticmethod
    @naming("the record of the exact domain")
    def parse(data: str) -> "Record | None":
        """The record in an attribute, if that holds one."""
        if not data.startswith(f"{OWNER} "):
            return None
        header, *rest = data.split(";")
        if header != f"{OWNER} {_VERSION}":
            raise InputError(f"it starts with {excerpt(header)}, so it needs a later release")
        try:
            placement, *rings = ([parse_rational(word) for word in text.split()] for text in rest)
            scale, shift_x, shift_y = placement
            points = [list(zip(ring[::2], ring[1::2], strict=True)) for ring in rings]
        except (ValueError, ZeroDivisionError):
            raise InputError("it is damaged") from None
        if scale <= 0:
            raise InputError("its scale is not positive")
        return Record(Placement(scale, shift_x, shift_y), points)

    @cached_property
    def drawn_rings(self) -> list[list[XY]]:
        return [list(map(self.placement.spot, ring)) for ring in self.rings]

    def restored(self, drawn: list[list[XY]], matrix: Matrix, place: str) -> list[list[XY]]:
        """The rings of a path in the domain's coordinates. The matrix is what the user has done to the whole path."""
        rings = self.rings if drawn == self.drawn_rings else self._edited(drawn, place)
        if matrix != IDENTITY:
            notice(f"{place} has been moved or transformed since exactl1 drew the figure, and is read so")
        placement = self.placement
        return [[placement.from_page(matrix.apply(placement.onto_page(p))) for p in ring] for ring in rings]

    def _edited(self, drawn: list[list[XY]], place: str) -> list[list[XY]]:
        """A ring or a vertex that is still on the spots of a recorded one is that one. Any other is taken as it is."""
        rings = []
        for spots in drawn:
            same = self._rings_at.get(tuple(spots), [])
            rings.append(list(same[0]) if len(same) == 1 else list(map(self._vertex_at, spots)))
        old, now = ({p for ring in each for p in ring} for each in (self.rings, rings))
        new = f"; it has {len(now - old)} more, only as exact as Ipe saved them" if now - old else ""
        notice(
            f"{place} is not the domain as exactl1 drew it, and keeps {len(now & old)} of its {len(old)} vertices{new}"
        )
        return rings

    def _vertex_at(self, spot: XY) -> XY:
        vertex, *others = self._vertices_at.get(spot, [self.placement.from_page(spot)])
        if others:
            near = ", ".join(map(decimal, vertex))
            raise InputError(
                f"an edited ring has a vertex near ({near}), where the figure cannot tell two vertices apart; "
                "change the coordinates in a text file instead"
            )
        return vertex

    @cached_property
    def _rings_at(self) -> dict[tuple[XY, ...], list[Sequence[XY]]]:
        found: dict[tuple[XY, ...], list[Sequence[XY]]] = {}
        for ring, spots in zip(self.rings, self.drawn_rings):
            found.setdefault(tuple(spots), []).append(ring)
        return found

    @cached_property
    def _vertices_at(self) -> dict[XY, list[XY]]:
        found: dict[XY, list[XY]] = {}
        for p in dict.fromkeys(p for ring in self.rings for p in ring):
            found.setdefault(self.placement.spot(p), []).append(p)
        return found
