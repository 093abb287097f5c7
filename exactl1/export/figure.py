"""Drawing a scene with matplotlib.

matplotlib's settings belong to the user and are shared by all threads, so they are never changed here, not even for a
moment. Each artist is given its style explicitly instead.
"""

import io
import re
import sys
import threading
from collections.abc import Mapping, Sequence
from hashlib import sha256
from importlib import import_module
from typing import Any

from matplotlib import get_backend
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator
from matplotlib.transforms import offset_copy

from exactl1.errors import InputError
from exactl1.exact.point import XY
from exactl1.export.frame import DOUBLE_LIMITS, READABLE_LIMITS, Frame
from exactl1.export.scene import (
    COLOUR_NAMES,
    DASHES,
    WHITE,
    Area,
    ColourBar,
    Decorations,
    Item,
    Lines,
    Marks,
    Scene,
    ZOrder,
    closed,
)

# The layout, in inches. The axes have a fixed place, so the legend and the colour bar beside them cover nothing.
_SIDE, _LARGE_SIDE = 6.0, 9.0
_LEFT, _RIGHT, _BELOW, _ABOVE = 1.0, 1.2, 1.9, 0.5
_LEGEND_GAP, _LEGEND_GAP_WITHOUT_AXES = 0.55, 0.1
_TICK_GAP = 0.7
_LEAST_COLUMN = 3.0  # so that the titles of narrow scenes do not overlap
_BAR_WIDTH = 0.15

_MANY_VERTICES = 3000
"""A domain with more vertices than this gets the larger picture."""
_MAX_VECTOR_PIECES = 5000
"""A field with more polygons than this is rasterized, to keep the file small."""
_DPI = 200
_METADATA: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "triangle": "^", "star": "*"}
_FONT_SIZE, _TITLE_FONT_SIZE, _LARGE_FONT_SIZE = 9, 10, 12
_LEGEND_STYLE: dict[str, Any] = {
    "frameon": False,
    "fontsize": _FONT_SIZE,
    "numpoints": 1,
    "markerscale": 1,
    "handlelength": 3,
    "handleheight": 0.7,
    "handletextpad": 0.8,
    "labelspacing": 0.5,
    "columnspacing": 2,
    "borderpad": 0.4,
    "borderaxespad": 0.5,
}

_matplotlib_lock = threading.RLock()
"""Held while drawing, because matplotlib's fonts and its parser of mathematics are not thread-safe."""


def new_figure(scenes: Sequence[Scene], decorations: Decorations, side: float | None = None) -> Figure:
    """Return a figure with scenes of one domain side by side. `side` is the longer side of each, in inches."""
    domain = scenes[0].domain
    frames = [scene.frame(READABLE_LIMITS) for scene in scenes]
    side = side or (_LARGE_SIDE if domain.vertex_count > _MANY_VERTICES else _SIDE) * scenes[0].enlargement
    widths = [side * float(frame.x.span / frame.span) for frame in frames]
    heights = [side * float(frame.y.span / frame.span) for frame in frames]
    columns = [_LEFT + (max(width, _LEAST_COLUMN) if len(scenes) > 1 else width) for width in widths]
    across, up = sum(columns) + _RIGHT, _BELOW + max(heights) + _ABOVE
    with _matplotlib_lock:
        figure = Figure((across, up), dpi=100, facecolor=WHITE, edgecolor=WHITE, frameon=True)
        figure.set_layout_engine("none")
        for k, (scene, frame, width, height) in enumerate(zip(scenes, frames, widths, heights)):
            left = sum(columns[:k]) + (_LEFT + columns[k] - width) / 2
            axes = figure.add_axes((left / across, _BELOW / up, width / across, height / up))
            axes.set(xlim=(float(frame.x.low), float(frame.x.high)), ylim=(float(frame.y.low), float(frame.y.high)))
            _draw(axes, scene, frame, decorations)
            _style_axes(axes, width, height)
            _add_captions(axes, scene, frame)
        return figure


def draw_on(axes: Axes, scene: Scene, decorations: Decorations) -> Figure:
    """Draw the scene on the user's axes, and return their figure.

    The axes keep their style and their contents. Coordinates are not shifted or scaled if doubles can show them.
    """
    if not isinstance(axes, Axes):
        raise InputError(f"ax must be matplotlib axes, not a {type(axes).__name__}")
    frame = scene.frame(DOUBLE_LIMITS)
    with _matplotlib_lock:
        axes.update_datalim([(float(frame.x.low), float(frame.y.low)), (float(frame.x.high), float(frame.y.high))])
        _draw(axes, scene, frame, decorations)
        _add_captions(axes, scene, frame)
        axes.autoscale_view()
    return axes.figure.figure  # the first may be a subfigure


def render(figure: Figure, file_type: str, colour_names: Mapping[str, str] = COLOUR_NAMES) -> bytes:
    """Return the figure as the bytes of a file. They are the same each time, without a date or a random id."""
    buffer = io.BytesIO()
    settings: dict[str, Any] = {"dpi": _DPI, "bbox_inches": "tight", "pad_inches": 0.1, "transparent": False}
    with _matplotlib_lock:
        figure.savefig(
            buffer, format=file_type, metadata=_METADATA[file_type], facecolor="auto", edgecolor="auto", **settings
        )
    return _with_names(_with_stable_ids(buffer.getvalue()), colour_names) if file_type == "svg" else buffer.getvalue()


def show_in_notebook(figure: Figure) -> None:
    """Make a notebook cell whose value is this figure show exactly one picture. Outside IPython, do nothing."""
    ipython = sys.modules.get("IPython")
    if ipython is None or (shell := ipython.get_ipython()) is None:
        return
    formatters = shell.display_formatter.formatters
    # IPython learns how to show a figure only when pyplot makes its first one.
    if not any(Figure in formatters[kind] for kind in formatters if kind != "text/plain"):
        formatters["image/png"].for_type(Figure, import_module("IPython.core.pylabtools").print_figure)
    if figure.canvas.manager is not None and "inline" in get_backend():
        _skip_second_display(shell, figure)


def _skip_second_display(shell: Any, figure: Figure) -> None:
    """Keep pyplot from showing the figure at the end of the cell if it has just been shown as the cell's value."""
    printers = shell.display_formatter.ipython_display_formatter.singleton_printers
    cell_before = shell.last_execution_result

    def display(_: Figure) -> None:
        ended = shell.last_execution_result
        if ended is cell_before or ended.result is not figure:
            raise NotImplementedError  # IPython then shows it in the usual way

    def end_of_cell(_: object) -> None:
        printers.pop(id(figure), None)
        shell.events.unregister("post_run_cell", end_of_cell)

    printers[id(figure)] = display
    shell.events.register("post_run_cell", end_of_cell)


def _with_stable_ids(svg: bytes) -> bytes:
    """Replace matplotlib's random ids by ones that are made from a digest of the picture.

    With the digest, two different pictures on one web page still have different ids.
    """
    random_id = re.compile(rb'(id="|href="#|url\(#)([a-z]+[0-9a-f]{10})(?=[")])')
    digest = sha256(random_id.sub(b"", svg)).hexdigest()[:10]
    numbers: dict[bytes, int] = {}

    def stable(match: re.Match[bytes]) -> bytes:
        start, old_id = match.groups()
        return start + f"i{digest}-{numbers.setdefault(old_id, len(numbers))}".encode()

    return random_id.sub(stable, svg)


def _with_names(svg: bytes, colour_names: Mapping[str, str]) -> bytes:
    """Give each group the name of its layer as its class, and each shape the name of its colour.

    The colour moves into the attribute `color`, which a rule for that class in a style sheet overrides.
    """

    def named(match: re.Match[str]) -> str:
        style = match[1]
        # White is the background, or the edge of a mark that has another colour too.
        codes = [code for code in re.findall("#[0-9a-f]{6}", style) if code.upper() != WHITE]
        if not codes or (name := colour_names.get(codes[0].upper())) is None:
            return match[0]
        return f' class="{name}" color="{codes[0]}" style="{style.replace(codes[0], "currentColor")}"'

    text = re.sub(r'<g id="layer-([a-z-]+)-[0-9]+"', r'\g<0> class="\1"', svg.decode())
    return re.sub(r' style="([^"<>]*)"(?=/>)', named, text).encode()


def _draw(axes: Axes, scene: Scene, frame: Frame, decorations: Decorations) -> None:
    axes.set_aspect("equal")
    field_pieces = sum(
        len(item.rings) for item in scene.items if isinstance(item, Area) and item.zorder == ZOrder.FIELD
    )
    for item in scene.items:
        artist = axes.add_artist(_artist(item, frame))  # add_patch would walk the path in Python to find its limits
        _put_in_layer(axes, artist, item.layer)
        artist.set_rasterized(item.zorder == ZOrder.FIELD and field_pieces > _MAX_VECTOR_PIECES)
    if decorations.title and scene.title:
        axes.set_title(scene.title, loc="center", y=1, pad=6)
    if decorations.axes:
        axes.set(xlabel=frame.label(frame.x), ylabel=frame.label(frame.y))
    else:
        axes.set_axis_off()
    if decorations.legend:
        _add_legend(axes, scene, _LEGEND_GAP if decorations.axes else _LEGEND_GAP_WITHOUT_AXES)
        if scene.colour_bar:
            _add_colour_bar(axes, scene.colour_bar, frame)


def _add_captions(axes: Axes, scene: Scene, frame: Frame) -> None:
    for caption in scene.captions:
        ((x, y),) = frame.to_floats([caption.point])
        beside = offset_copy(axes.transData, axes.figure.figure, *caption.offset, units="points")
        horizontal, vertical = caption.side.alignment
        text = axes.text(x, y, caption.text, transform=beside, ha=horizontal, va=vertical)
        text.set(zorder=ZOrder.STAR, rotation=90 if caption.is_turned else 0, rotation_mode="anchor")
        _style_text(text, _LARGE_FONT_SIZE if caption.is_large else _FONT_SIZE)
        _put_in_layer(axes, text, caption.layer)


def _put_in_layer(axes: Axes, artist: Artist, layer: str) -> None:
    """Give the newest artist of the axes an id that names its layer, and that no other artist of the figure has."""
    number = sum(len(other.get_children()) for other in axes.figure.figure.axes)
    artist.set_gid(f"layer-{layer}-{number}")


def _artist(item: Item, frame: Frame) -> Artist:
    if isinstance(item, Area):
        return PathPatch(_path(closed(item.rings), frame), snap=False, **_area_style(item))
    if isinstance(item, Marks):
        return Line2D(*_columns(item.points, frame), **_marks_style(item))
    return Line2D(*_columns_with_gaps(item.polylines, frame), **_lines_style(item))


def _area_style(area: Area) -> dict[str, Any]:
    return {"facecolor": area.colour, "alpha": area.opacity, "linewidth": 0, "zorder": area.zorder, "label": area.label}


def _lines_style(lines: Lines) -> dict[str, Any]:
    return {
        "color": lines.colour,
        "linewidth": lines.width,
        "zorder": lines.zorder,
        "label": lines.label,
        "linestyle": (0, DASHES) if lines.dashed else "solid",
        "marker": "none",
        "snap": False,
        "solid_capstyle": "round",
        "solid_joinstyle": "round",
        "dash_capstyle": "butt",
        "dash_joinstyle": "round",
    }


def _marks_style(marks: Marks) -> dict[str, Any]:
    return {
        "marker": _MARKERS[marks.symbol],
        "markersize": marks.size,
        "zorder": marks.zorder,
        "label": marks.label,
        "markerfacecolor": marks.colour,
        "markeredgecolor": WHITE,
        "markeredgewidth": marks.edge_width,
        "linestyle": "none",
        "fillstyle": "full",
    }


def _columns(points: Sequence[XY], frame: Frame) -> tuple[list[float], list[float]]:
    """Return the x and the y coordinates of the points as two lists."""
    spots = frame.to_floats(points)
    return [x for x, _ in spots], [y for _, y in spots]


def _columns_with_gaps(polylines: Sequence[Sequence[XY]], frame: Frame) -> tuple[list[float], list[float]]:
    """Return the x and the y coordinates, with a NaN between polylines, at which matplotlib breaks the line."""
    xs: list[float] = []
    ys: list[float] = []
    for polyline in polylines:
        gap = [float("nan")] if xs else []
        more_xs, more_ys = _columns(polyline, frame)
        xs += gap + more_xs
        ys += gap + more_ys
    return xs, ys


def _path(polylines: Sequence[Sequence[XY]], frame: Frame) -> Path:
    codes = [Path.LINETO if k else Path.MOVETO for polyline in polylines for k in range(len(polyline))]
    return (
        Path(frame.to_floats(p for polyline in polylines for p in polyline), codes)
        if polylines
        else Path.make_compound_path()
    )


def _add_legend(axes: Axes, scene: Scene, gap: float) -> None:
    handles = [_legend_entry(item) for item in scene.items if item.label]
    handles += [Patch(visible=False, label=note) for note in scene.notes]
    if handles:
        below = offset_copy(axes.transAxes, axes.figure.figure, y=-gap)
        place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "bbox_transform": below}
        axes.legend(handles=handles, ncols=2, **place, **_LEGEND_STYLE)


def _legend_entry(item: Item) -> Artist:
    if isinstance(item, Area):
        return Patch(**_area_style(item))
    if isinstance(item, Marks):
        return Line2D([], [], **_marks_style(item))
    return Line2D([], [], **_lines_style(item._replace(width=max(item.width, 0.8))))


def _add_colour_bar(axes: Axes, bar: ColourBar, frame: Frame) -> None:
    axes.apply_aspect()
    inch = axes.figure.dpi
    width = _BAR_WIDTH * inch / axes.bbox.width
    beside = axes.inset_axes((1 + width, 0, width, 1))
    low, step = float(frame.length(bar.low)), float(frame.length(bar.step))
    for k, colour in enumerate(bar.colours):
        beside.add_artist(Rectangle((0, low + k * step), 1, step, facecolor=colour, linewidth=0))
    top = low + len(bar.colours) * step
    beside.set(xlim=(0, 1), ylim=(low, top), xticks=[], ylabel=frame.in_units(bar.label))
    beside.set_yticks([low + k * step for k in bar.ticks(int(axes.bbox.height / inch / _TICK_GAP) + 2)])
    beside.yaxis.set_label_position("right")
    beside.yaxis.tick_right()


def _style_axes(axes: Axes, width: float, height: float) -> None:
    """Set every property of a new figure's axes that the user's matplotlib settings would otherwise decide."""
    for axis, length in ((axes.xaxis, width), (axes.yaxis, height)):
        axis.set_major_locator(MaxNLocator(max(2, int(length / _TICK_GAP)), steps=[1, 2, 5, 10]))
    axes.tick_params(left=True, labelleft=True, right=False, labelright=False)
    for box in (axes, *axes.child_axes):
        box.set_facecolor(WHITE)
        box.grid(False)
        box.set_axisbelow(True)
        box.spines[:].set(visible=True, color="black", linewidth=0.6)
        box.tick_params(bottom=True, labelbottom=True, top=False, labeltop=False)
        box.tick_params(direction="out", length=3.5, width=0.6, pad=3.5, color="black")
        for axis in (box.xaxis, box.yaxis):
            axis.set_major_formatter(FuncFormatter(_tick_label))
            axis.set_minor_locator(NullLocator())
            axis.labelpad = 4
    for text in axes.findobj(Text):
        _style_text(text, _FONT_SIZE)
    _style_text(axes.title, _TITLE_FONT_SIZE)


def _tick_label(value: float, _: object) -> str:
    return f"{value:z.12g}".replace("-", "\N{MINUS SIGN}")


def _style_text(text: Text, size: int) -> None:
    font = FontProperties(
        family=["DejaVu Sans"], style="normal", weight="normal", size=size, math_fontfamily="dejavusans"
    )
    text.set(usetex=False, parse_math=True, color="black", fontproperties=font)
