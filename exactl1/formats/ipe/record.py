"""The record that keeps a domain exact in an Ipe figure.

A figure shows the domain at a size that fits the page, and Ipe saves only six digits of a number. So the figure's layer
`domain` has the exact rings and their placement in its attribute `data`, which Ipe keeps as it is. That text is a
released format: `exactl1 1; SCALE SHIFT_X SHIFT_Y; x y x y ...; ...`, with one list of rationals for each ring.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.errors import InputError
from exactl1.exact.number import decimal, parse_rational
from exactl1.exact.point import XY
from exactl1.formats.ipe.paths import IDENTITY, Matrix
from exactl1.messages import excerpt
from exactl1.progress import notice

_OWNER, _VERSION = "exactl1", "1"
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
        lists = [(_OWNER, _VERSION), self.placement, *([value for p in ring for value in p] for ring in self.rings)]
        return "; ".join(" ".join(map(str, values)) for values in lists)

    @staticmethod
    def is_in(data: str) -> bool:
        return data.startswith(f"{_OWNER} ")

    @staticmethod
    def parse(data: str) -> "Record | None":
        """The record in a layer's attribute `data`, if that is ours."""
        if not Record.is_in(data):
            return None
        header, *rest = data.split(";")
        if header != f"{_OWNER} {_VERSION}":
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
        """A vertex that is still on the spot of a recorded one is that one. Any other is taken where it is."""
        spots = [spot for ring in drawn for spot in ring]
        new = sum(spot not in self._vertices_at for spot in spots)
        notice(
            f"{place} is not as exactl1 drew it: {new} of its {len(spots)} vertices are new, and only as exact as Ipe "
            "saved them"
        )
        return [list(map(self._vertex_at, ring)) for ring in drawn]

    def _vertex_at(self, spot: XY) -> XY:
        vertex, *others = self._vertices_at.get(spot, [self.placement.from_page(spot)])
        if others:
            near = ", ".join(map(decimal, vertex))
            raise InputError(f"it has been edited, and Ipe cannot tell apart the vertices near ({near})")
        return vertex

    @cached_property
    def _vertices_at(self) -> dict[XY, list[XY]]:
        found: dict[XY, list[XY]] = {}
        for p in dict.fromkeys(p for ring in self.rings for p in ring):
            found.setdefault(self.placement.spot(p), []).append(p)
        return found
