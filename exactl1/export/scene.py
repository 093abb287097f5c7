"""A picture as exact geometry with styles, before matplotlib or TikZ draws it.

Widths and sizes are in points. Whatever has a label gets an entry in the legend. In any text, mathematics stands
between dollar signs.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from math import ceil
from typing import Literal, NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.point import XY

# Readers with any common colour blindness can tell these apart: the first by Okabe and Ito, the others by lightness.
SKY, GREEN, YELLOW, BLUE, VERMILION = "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00"
INDIGO, PLUM, WINE = "#332288", "#AA3377", "#661133"
INK, GREY, PAPER, WHITE = "#1A1A1A", "#707070", "#CFCCC2", "#FFFFFF"


class Level(IntEnum):
    """From bottom to top. Within a level, later items lie on earlier ones."""

    GROUND = 1
    FIELD = 2
    AREAS = 3
    MESH = 4
    CENTERS = 5
    BOUNDARY = 6
    GRAPH = 7
    CASINGS = 8
    PATHS = 9
    MARKS = 10
    STAR = 11


class Area(NamedTuple):
    """The rings are filled as one, so neighbours have no seam between them and a clockwise ring is a hole."""

    rings: Sequence[Sequence[XY]]
    colour: str
    level: Level = Level.AREAS
    label: str | None = None
    opacity: float = 0.7


class Lines(NamedTuple):
    chains: Sequence[Sequence[XY]]
    colour: str
    width: float
    level: Level
    label: str | None = None
    dashed: bool = False


class Marks(NamedTuple):
    points: Sequence[XY]
    colour: str
    symbol: Literal["circle", "square", "diamond", "triangle", "star"]
    size: float
    label: str | None = None
    level: Level = Level.MARKS

    @property
    def rim(self) -> float:
        """The width of the white edge that sets a mark off from what lies below."""
        return min(0.8, self.size / 10)


Item = Area | Lines | Marks

DASHES = (3, 1.5)
"""The lengths of a dash and of a gap, in widths of the line."""


class ColourBar(NamedTuple):
    """The colour k stands for the lengths from k to k + 1 steps."""

    label: str
    step: mpq
    colours: Sequence[str]

    def ticks(self, most: int) -> range:
        """The numbers of steps that get a label."""
        return range(0, len(self.colours) + 1, ceil(len(self.colours) / max(most, 1)))


@dataclass
class Scene:
    domain: Domain
    title: str = ""
    items: list[Item] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """Lines of text for the legend."""
    colour_bar: ColourBar | None = None

    def add(self, *items: Item) -> None:
        self.items += items


def closed(rings: Sequence[Sequence[XY]]) -> list[list[XY]]:
    """The rings as chains that end where they start."""
    return [[*ring, ring[0]] for ring in rings]


def thinned(width: float, count: int) -> float:
    """The width for so many lines: the more there are, the thinner, or they would merge into a blot."""
    full_width_up_to, thinnest = 200, 0.14
    share = (full_width_up_to / max(count, 1)) ** 0.36  # the thinnest is reached at about 50,000 lines
    return float(width * min(1, max(thinnest, share)))
