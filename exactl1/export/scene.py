"""A picture as exact geometry with styles, before matplotlib or TikZ draws it.

Widths and sizes are in typographic points. Each item that has a label gets an entry in the legend. In any text,
mathematics stands between dollar signs.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from math import ceil
from typing import Literal, NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.convex import Box
from exactl1.exact.point import XY

_Corner = TypeVar("_Corner", bound=XY)

# Readers with any common colour blindness can tell these colours apart. The first five are from the palette of Okabe
# and Ito, and the others differ in lightness.
SKY, GREEN, YELLOW, BLUE, VERMILION = "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00"
INDIGO, PLUM, WINE = "#332288", "#AA3377", "#661133"
BLACK, GREY, BEIGE, WHITE = "#1A1A1A", "#707070", "#CFCCC2", "#FFFFFF"


class ZOrder(IntEnum):
    """The order in which items are stacked, from bottom to top. Among equals, a later item lies on an earlier one."""

    DOMAIN = 1
    FIELD = 2
    AREAS = 3
    MESH = 4
    SETS = 5
    BOUNDARY = 6
    GRAPH = 7
    PATH_OUTLINES = 8
    PATHS = 9
    MARKS = 10
    STAR = 11


class Area(NamedTuple):
    """A filled region. Its rings are filled together, so neighbours have no seam and a clockwise ring is a hole."""

    rings: Sequence[Sequence[XY]]
    colour: str
    zorder: ZOrder = ZOrder.AREAS
    label: str | None = None
    opacity: float = 0.7


class Lines(NamedTuple):
    """Polylines of one style."""

    polylines: Sequence[Sequence[XY]]
    colour: str
    width: float
    zorder: ZOrder
    label: str | None = None
    dashed: bool = False


Symbol = Literal["circle", "square", "diamond", "triangle", "star"]


class Marks(NamedTuple):
    """Points that are drawn with one symbol."""

    points: Sequence[XY]
    colour: str
    symbol: Symbol
    size: float
    label: str | None = None
    zorder: ZOrder = ZOrder.MARKS

    @property
    def edge_width(self) -> float:
        """The width of the white edge that separates a mark from what lies below."""
        return min(0.8, self.size / 10)


Item = Area | Lines | Marks

DASHES = (3, 1.5)
"""The lengths of a dash and of a gap, in multiples of the width of the line."""


class ColourBar(NamedTuple):
    """The scale of a field. Colour number k stands for the values from k to k + 1 steps above `low`."""

    label: str
    low: mpq
    step: mpq
    colours: Sequence[str]

    def value(self, k: int) -> mpq:
        """Return the value at which colour number k starts."""
        return self.low + k * self.step

    def ticks(self, most: int) -> range:
        """Return the numbers k whose values get a label, in at most `most` intervals."""
        return range(0, len(self.colours) + 1, ceil(len(self.colours) / max(most, 1)))


class Decorations(NamedTuple):
    """Which of the parts around the drawing are shown. The colour bar counts as part of the legend."""

    title: bool = True
    legend: bool = True
    axes: bool = True


class Caption(NamedTuple):
    """A text beside a point."""

    point: XY
    text: str
    side: Literal["below", "left"]


@dataclass
class Scene:
    """Everything that one picture shows."""

    domain: Domain
    title: str = ""
    items: list[Item] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """Lines of text that are added to the legend."""
    colour_bar: ColourBar | None = None
    captions: list[Caption] = field(default_factory=list)
    enlargement: float = 1
    """By how much the picture is larger than usual, so that its captions keep their room."""
    view: Box | None = None
    """The rectangle to show, stretched if it is thin. By default the whole domain is shown, to scale."""

    def add(self, *items: Item) -> None:
        self.items += items


def polylines_of(item: Item) -> Sequence[Sequence[XY]]:
    """Return the rings of an area, the polylines of lines, or a list of one point for each mark."""
    if isinstance(item, Marks):
        return [[p] for p in item.points]
    return item.rings if isinstance(item, Area) else item.polylines


def closed(rings: Sequence[Sequence[_Corner]]) -> list[list[_Corner]]:
    """Return the rings as polylines that end where they start."""
    return [[*ring, ring[0]] for ring in rings]


def is_short(value: mpq) -> bool:
    """Return whether a title or a legend has room for the exact value."""
    return len(str(value)) <= 16


def thinned(width: float, count: int) -> float:
    """Return the width reduced for a picture of `count` lines or marks, so that they do not run together."""
    full_width_up_to, thinnest = 200, 0.14
    share = (full_width_up_to / max(count, 1)) ** 0.36  # the thinnest is reached at about 50,000 lines
    return float(width * min(1, max(thinnest, share)))
