"""The proof of a set of centers. docs/centers.md gives the meaning of each step, under the name of its rule."""

from dataclasses import dataclass
from typing import NamedTuple

from exactl1.domain.cells import Cell
from exactl1.exact.convex import Linear
from exactl1.exact.point import XY
from exactl1.exact.shapes import Shape
from exactl1.solvers.pruned.heights import Offcut
from exactl1.solvers.pruned.steps import Step


@dataclass(frozen=True, slots=True, eq=False)
class Part(Offcut):
    """A shape in one trapezoid: a part of a piece, as the rule `place` makes it, or a part of the domain."""

    number: int
    """That by which `pick` knows it; for a part of the domain, its trapezoid's."""


class Pick(NamedTuple):
    parts: list[int]


class View(NamedTuple):
    pass


class Keep(NamedTuple):
    piece: int


class FixedExclusion(NamedTuple):
    """The rule `fixed`: no point of the shape is a center, unless it is in the hull of `tight`."""

    source: XY
    tight: tuple[XY, ...]


class MovingExclusion(NamedTuple):
    """The same by the rule `moving`."""

    cell: Cell
    points: tuple[XY, ...]
    tight: tuple[XY, ...]


PartStep = Linear | Part
CoverStep = Step | Pick | View
SieveStep = Linear | Keep | FixedExclusion | MovingExclusion


class CenterSet(NamedTuple):
    pieces: list[Shape]
    """In canonical form."""
    parts: list[list[PartStep]]
    """For each piece, the steps that cut it into parts."""
    cover: list[CoverStep]
    facets: dict[tuple[SieveStep, ...], list[int]]
    """For each list of steps, the trapezoids that it settles."""
