"""A picture as exact geometry with styles. Every kind of output draws this one description.

Widths and sizes are in typographic points. Each item belongs to a layer, and one that has a label gets an entry in the
legend. In any text, mathematics stands between dollar signs.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from math import ceil, cos, radians, sin
from typing import Literal, NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.convex import Box
from exactl1.exact.piecewise import Face
from exactl1.exact.point import XY
from exactl1.export.frame import MARGIN, CoordinateLimits, Frame

_Corner = TypeVar("_Corner", bound=XY)

# Readers with any common colour blindness can tell these colours apart. The first five are from the palette of Okabe
# and Ito, and the others differ in lightness.
SKY, GREEN, YELLOW, BLUE, VERMILION = "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00"
INDIGO, PLUM, WINE = "#332288", "#AA3377", "#661133"
BLACK, SLATE, GREY, BEIGE, WHITE = "#1A1A1A", "#404040", "#707070", "#CFCCC2", "#FFFFFF"

COLOUR_NAMES = {
    SKY: "l1-sky",
    GREEN: "l1-green",
    YELLOW: "l1-yellow",
    BLUE: "l1-blue",
    VERMILION: "l1-vermilion",
    INDIGO: "l1-indigo",
    PLUM: "l1-plum",
    WINE: "l1-wine",
    BLACK: "l1-black",
    SLATE: "l1-slate",
    GREY: "l1-grey",
    BEIGE: "l1-beige",
    WHITE: "l1-white",
}
"""The names of the colours in a file. Their prefix keeps them from replacing those of the user's document."""

DOMAIN = "domain"
"""The layer that every picture of a domain starts with."""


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
    layer: str = ""


class Lines(NamedTuple):
    """Polylines of one style."""

    polylines: Sequence[Sequence[XY]]
    colour: str
    width: float
    zorder: ZOrder
    label: str | None = None
    dashed: bool = False
    layer: str = ""


Symbol = Literal["circle", "square", "diamond", "triangle", "star"]

_STAR = [(0.38 if k % 2 else 1, radians(18 + 36 * k)) for k in range(10)]
SYMBOL_CORNERS: dict[Symbol, list[tuple[float, float]]] = {
    "circle": [],
    "square": [(-1, -1), (1, -1), (1, 1), (-1, 1)],
    "diamond": [(1.4, 0), (0, 1.4), (-1.4, 0), (0, -1.4)],
    "triangle": [(0, 1), (-1, -1), (1, -1)],
    "star": [(round(radius * cos(angle), 3), round(radius * sin(angle), 3)) for radius, angle in _STAR],
}
"""The outline of each symbol at the size 2, as matplotlib draws it. The circle has no corners, and the radius 1."""


class Marks(NamedTuple):
    """Points that are drawn with one symbol."""

    points: Sequence[XY]
    colour: str
    symbol: Symbol
    size: float
    label: str | None = None
    zorder: ZOrder = ZOrder.MARKS
    layer: str = ""

    @property
    def edge_width(self) -> float:
        """The width of the white edge that separates a mark from what lies below."""
        return min(0.8, self.size / 10)


Item = Area | Lines | Marks

DASHES = (3, 1.5)
"""The lengths of a dash and of a gap, in multiples of the width of the line."""


class ColourBar(NamedTuple):
    """The scale of a field. Colour number k stands for the values from k to k + 1 steps above `low`."""

    layer: str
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
    letters: bool = True


class Side(NamedTuple):
    """One of the eight directions from a point, by the signs of its coordinates. (0, 0) stands for the point itself."""

    across: int
    up: int

    @property
    def alignment(self) -> tuple[str, str]:
        """The horizontal and the vertical alignment of a text on this side: the edges that face the point."""
        return ("right", "center", "left")[self.across + 1], ("top", "center", "bottom")[self.up + 1]


ABOVE, BELOW, LEFT, RIGHT, CENTRED = Side(0, 1), Side(0, -1), Side(-1, 0), Side(1, 0), Side(0, 0)


class Caption(NamedTuple):
    """A text beside a point."""

    point: XY
    text: str
    side: Side
    layer: str
    gap: float = 0
    is_large: bool = False
    is_turned: bool = False
    """Whether it reads upwards. Its side is then meant as the text sees it."""

    @property
    def offset(self) -> tuple[float, float]:
        """The way from the point to the nearest edge or corner of the text."""
        across, up = self.side
        length = 0.65 * self.gap if across and up else self.gap
        return (-up * length, across * length) if self.is_turned else (across * length, up * length)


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
    margin: mpq = MARGIN
    faces: Sequence[Face] = ()
    """Those of the eccentricity function, if the colour bar is its scale."""
    uncertified: set[str] = field(default_factory=set)
    """The layers that show more than a certificate proves."""
    is_diagram: bool = False
    """Whether the domain is only a blank canvas, whose coordinates mean nothing to the reader."""

    def add(self, layer: str, *items: Item) -> None:
        """Add items to a layer. One whose label is in the legend already gets no second entry."""
        labels = {item.label for item in self.items}
        self.items += (item._replace(layer=layer, label=None if item.label in labels else item.label) for item in items)

    def frame(self, limits: CoordinateLimits) -> Frame:
        return Frame(self.domain, limits, self.view, self.margin)

    def layers(self) -> list[str]:
        """Return the names of the layers, in the order in which they were added."""
        return list(dict.fromkeys([item.layer for item in self.items] + [caption.layer for caption in self.captions]))

    def colour_names(self) -> dict[str, str]:
        """Return the name of each colour. Those of the colour bar are numbered from its low end."""
        bands = self.colour_bar.colours if self.colour_bar else []
        return {colour: f"l1-band-{k}" for k, colour in enumerate(bands, 1)} | COLOUR_NAMES


def stacked(items: Iterable[Item]) -> list[Item]:
    """Return the items that show anything, from bottom to top."""
    return sorted((item for item in items if not is_empty(item)), key=lambda item: item.zorder)


def is_empty(item: Item) -> bool:
    return not (item.points if isinstance(item, Marks) else polylines_of(item))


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
