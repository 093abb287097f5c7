"""The title, axes, legend and colour bar of a picture for TikZ or Ipe, laid out as items and captions.

Their coordinates are in centimetres from the lower left corner of the picture's frame. TeX sets their texts.
"""

from collections.abc import Sequence

from gmpy2 import mpq

from exactl1.exact.convex import ZERO, Box
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.frame import Frame
from exactl1.export.scene import (
    ABOVE,
    BELOW,
    BLACK,
    CENTRED,
    LEFT,
    RIGHT,
    Area,
    Caption,
    ColourBar,
    Decorations,
    Item,
    Lines,
    Marks,
    Scene,
    ZOrder,
    closed,
)

SIZE_FACTOR = 0.7
"""The factor for a scene's widths and sizes, which are meant for a picture of 15 cm, in one of about 10 cm."""

_MM = mpq(1, 10)
_TICK, _TICK_GAP = mpq(8, 100), 12 * _MM
_COLUMN, _LINE, _SAMPLE = 56 * _MM, mpq(45, 100), 7 * _MM
_LEGEND_GAP, _LEGEND_GAP_WITHOUT_AXES = 13 * _MM, 4 * _MM
_BAR_WIDTH = 3 * _MM
_PEN, _TEXT_GAP = 0.57, 4
"""These two are in the points of a scene."""

_TEX_SYMBOLS = str.maketrans(
    {"\N{ALMOST EQUAL TO}": r"$\approx$", "\N{LESS-THAN OR EQUAL TO}": r"$\le$", "\N{HORIZONTAL ELLIPSIS}": r"\dots{}"}
)


def tex_text(text: str) -> str:
    """Return a text of a scene in LaTeX. The only one from a user is a family's parameter, which comes escaped."""
    return text.translate(_TEX_SYMBOLS)


class Margins:
    """What surrounds a scene whose frame is drawn at `unit` centimetres for each of its own units."""

    def __init__(self, scene: Scene, frame: Frame, unit: mpq, decorations: Decorations) -> None:
        self.items: list[Item] = []
        self.captions: list[Caption] = []
        self.width, self.height = unit * frame.x.span, unit * frame.y.span
        if decorations.title and scene.title:
            self.captions.append(Caption((self.width / 2, self.height), scene.title, ABOVE, "title", 7, is_large=True))
        if decorations.axes:
            self._add_axes(frame, unit)
        if decorations.legend:
            self._add_legend(scene, top=-(_LEGEND_GAP if decorations.axes else _LEGEND_GAP_WITHOUT_AXES))
            if scene.colour_bar:
                self._add_colour_bar(scene.colour_bar, frame)

    def _add_axes(self, frame: Frame, unit: mpq) -> None:
        lines = closed([_rectangle(ZERO, ZERO, self.width, self.height)])
        for tick in frame.x.ticks(_max_ticks(self.width)):
            x = unit * (tick - frame.x.low)
            lines.append([(x, ZERO), (x, -_TICK)])
            self.captions.append(Caption((x, -_TICK), f"${decimal(tick)}$", BELOW, "axes", _TEXT_GAP))
        for tick in (ticks := frame.y.ticks(_max_ticks(self.height))):
            y = unit * (tick - frame.y.low)
            lines.append([(ZERO, y), (-_TICK, y)])
            self.captions.append(Caption((-_TICK, y), f"${decimal(tick)}$", LEFT, "axes", _TEXT_GAP))
        self.items.append(Lines(lines, BLACK, _PEN, ZOrder.BOUNDARY, layer="axes"))
        x_label, y_label = (frame.label(axis).replace(" - ", " $-$ ") for axis in (frame.x, frame.y))
        self.captions += [
            Caption((self.width / 2, -5 * _MM), x_label, BELOW, "axes", _TEXT_GAP),
            Caption((-_labels_width(ticks), self.height / 2), y_label, ABOVE, "axes", _TEXT_GAP, is_turned=True),
        ]

    def _add_legend(self, scene: Scene, top: mpq) -> None:
        entries = [item for item in scene.items if item.label]
        rows = (len(entries) + 1) // 2
        for k, item in enumerate(entries):
            column, row = divmod(k, rows)
            x, y = self.width / 2 + (column - 1) * _COLUMN + 5 * _MM, top - row * _LINE
            self.items.append(_sample(item, x, y)._replace(label=None, layer="legend"))
            self.captions.append(Caption((x + _SAMPLE + 2 * _MM, y), rf"\strut {item.label}", RIGHT, "legend"))
        for row, note in enumerate(scene.notes, rows):
            self.captions.append(Caption((self.width / 2, top - row * _LINE), rf"\strut {note}", CENTRED, "legend"))

    def _add_colour_bar(self, bar: ColourBar, frame: Frame) -> None:
        band, left = self.height / len(bar.colours), self.width + _BAR_WIDTH
        right = left + _BAR_WIDTH
        for k, colour in enumerate(bar.colours):
            self.items.append(Area([_rectangle(left, k * band, _BAR_WIDTH, band)], colour, opacity=1, layer="legend"))
        lines = closed([_rectangle(left, ZERO, _BAR_WIDTH, self.height)])
        ticks = {k * band: frame.length(bar.value(k)) for k in bar.ticks(_max_ticks(self.height))}
        for y, value in ticks.items():
            lines.append([(right, y), (right + _TICK, y)])
            self.captions.append(Caption((right + _TICK, y), f"${decimal(value)}$", RIGHT, "legend", _TEXT_GAP))
        self.items.append(Lines(lines, BLACK, _PEN, ZOrder.BOUNDARY, layer="legend"))
        beside = right + _labels_width(list(ticks.values())), self.height / 2
        self.captions.append(Caption(beside, frame.in_units(bar.label), BELOW, "legend", _TEXT_GAP, is_turned=True))


def _sample(item: Item, x: mpq, y: mpq) -> Item:
    """Return a short piece in the style of the item, which starts at this point."""
    if isinstance(item, Marks):
        return item._replace(points=[(x + _SAMPLE / 2, y)])
    if isinstance(item, Lines):
        return item._replace(polylines=[[(x, y), (x + _SAMPLE, y)]])
    return item._replace(rings=[_rectangle(x, y - _MM, _SAMPLE, 2 * _MM)])


def _rectangle(x: mpq, y: mpq, width: mpq, height: mpq) -> list[XY]:
    return Box(x, x + width, y, y + height).corners()


def _max_ticks(length: mpq) -> int:
    """Return the largest number of steps between ticks on an axis of this length.

    It is at least three: a round step is up to 2.5 times the even one, so with fewer an axis could get no tick.
    """
    return max(3, int(length / _TICK_GAP))


def _labels_width(ticks: Sequence[mpq]) -> mpq:
    """Return the width of a column of these numbers, with their tick marks."""
    return 3 * _MM + mpq(17, 100) * max(len(decimal(tick)) for tick in ticks)
