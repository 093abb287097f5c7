"""The steps that the search records, which `proof/document.py` writes into the certificate.

A class stands for the certificate rule of the same name, unless it says otherwise. The rules are specified in
docs/reference/certificate.md, and in centers.md and envelope.md beside it.
"""

from dataclasses import dataclass
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.cells import Cell, Strip
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.convex import Linear, Polygon
from exactl1.exact.piecewise import Tile
from exactl1.exact.point import XY
from exactl1.exact.shapes import Shape

# The cover of pairs, which bounds distances from above.


class Pivot(NamedTuple):
    source: XY


class Average(NamedTuple):
    first: XY
    second: XY


class Split(NamedTuple):
    side: int
    trapezoids: list[int]


class Cut(NamedTuple):
    side: int
    line: Linear


class Route(NamedTuple):
    source: XY
    weight: mpq
    apexes: tuple[XY, XY]


class Mixture(NamedTuple):
    routes: list[Route]


class Done(NamedTuple):
    pass


class Pick(NamedTuple):
    parts: list[int]


class View(NamedTuple):
    pass


CoverStep = Pivot | Average | Split | Cut | Mixture | Done | Pick | View


# The lower bounds on the radius.


class FenceEntry(NamedTuple):
    """A trapezoid of the fence of a `circuit`. The borders divide its bottom into stretches, each with a start."""

    trapezoid: Trapezoid
    starts: list[mpq]
    borders: list[mpq]


class Gate(NamedTuple):
    """A side of a trapezoid through which paths leave a wide cell. Its two ends are the portal and the post."""

    trapezoid: Trapezoid
    is_top: bool
    portal_is_left: bool

    @property
    def portal(self) -> Location:
        return self._end(self.portal_is_left)

    @property
    def post(self) -> Location:
        return self._end(not self.portal_is_left)

    @property
    def width(self) -> mpq:
        left, right, _ = self.trapezoid.side(self.is_top)
        return right - left

    def _end(self, is_left: bool) -> Location:
        left, right, y = self.trapezoid.side(self.is_top)
        return Location((left if is_left else right, y), self.trapezoid)


@dataclass(slots=True, frozen=True, eq=False)
class WideCell:
    """The trapezoids on one side of some gates. Another cell may have the same gates, and lie on their other side."""

    gates: list[Gate]
    inside: set[Trapezoid]


@dataclass(slots=True, frozen=True, eq=False)
class WideShape:
    """An entry of a wide cell's `shapes`."""

    cell: WideCell
    points: list[XY]
    trapezoids: list[int]
    legs: list[Linear]
    """For each gate, a lower bound on the way from a point of the shape to the portal."""


NamedCell = Cell[Strip] | WideShape
"""What a `moving` step names: a cell, or a wide cell and one of its shapes."""


class FixedFacet(NamedTuple):
    """The rule `fixed`."""

    source: XY


class MovingFacet(NamedTuple):
    """The rule `moving`."""

    cell: NamedCell
    points: tuple[XY, ...]


FacetStep = Linear | FixedFacet | MovingFacet
"""A cut, or one of the rules `fixed` and `moving`."""


class FacetEntry(NamedTuple):
    steps: tuple[FacetStep, ...]
    trapezoids: list[int]
    """The numbers of the trapezoids that the steps cover."""


# The proof of a set of centers.


@dataclass(frozen=True, slots=True, eq=False)
class Offcut:
    """What cuts have left of a trapezoid."""

    trapezoid: Trapezoid
    shape: Polygon

    def polygon(self) -> Polygon:
        return self.shape


@dataclass(frozen=True, slots=True, eq=False)
class Part(Offcut):
    """A shape in one trapezoid that the list S of a cover consists of, in the proof of `centers` or `tiling`."""

    number: int
    """The number by which `pick` names the part."""
    surplus: Linear | None = None
    """How much farther than the cover's limit the points of the domain may be from a point of the part."""


class Keep(NamedTuple):
    piece: int


class FixedExclusion(NamedTuple):
    """The rule `fixed`: no point of the shape is a center, unless it is in the hull of `tight`."""

    source: XY
    tight: tuple[XY, ...]


class MovingExclusion(NamedTuple):
    """The rule `moving`, which says the same as `fixed` with a cell for its witness."""

    cell: NamedCell
    points: tuple[XY, ...]
    tight: tuple[XY, ...]


PartStep = Linear | Part
SieveStep = Linear | Keep | FixedExclusion | MovingExclusion


class CenterSet(NamedTuple):
    pieces: list[Shape]
    """The set of all centers, in canonical form."""
    parts: list[list[PartStep]]
    """For each piece, the steps that cut it into parts."""
    cover: list[CoverStep]
    facets: dict[tuple[SieveStep, ...], list[int]]
    """For each list of steps, the trapezoids that it settles."""


# The proof of the eccentricity function.


class Exact(NamedTuple):
    function: Linear
    steps: tuple[FacetStep, ...]


class Ceiling(NamedTuple):
    function: Linear


TilingStep = Linear | Exact | Ceiling


class Tiling(NamedTuple):
    tiles: list[Tile]
    """The exact parts."""
    facets: dict[tuple[TilingStep, ...], list[int]]
    """For each list of steps, the trapezoids that it cuts into parts."""
    cover: list[CoverStep]
