"""Writing a scene as a TikZ picture, which compiles alone and can also be put into a paper with `\\input`.

The file needs no package but tikz. Its coordinates are exact where TeX can hold them. Its texts are written as they
stand in the scene. The only one from a user is the name of a family's parameter, which comes escaped.
"""

import textwrap
from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from exactl1.errors import InputError
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.frame import TEX_LIMITS, Frame
from exactl1.export.scene import DASHES, Area, ColourBar, Decorations, Item, Lines, Marks, Scene, polylines_of

_SIDE = 10
"""The longer side of the picture. It is in centimetres, as are the lengths below."""
_TICK_GAP = 1.2
_COLUMN, _LINE = 5.6, 0.45
_LEGEND_GAP, _LEGEND_GAP_WITHOUT_AXES = 1.3, 0.4
_BAR_WIDTH = 0.3
_SIZE_FACTOR = 0.7
"""The factor for a scene's widths and sizes, which are meant for a picture of 15 cm."""

_DECIMALS, _LARGEST = 5, 16383
"""The number of decimals and the largest integer that TeX can hold."""
_MAX_POINTS, _MAX_POINTS_IN_A_PATH = 60_000, 15_000
"""The limits for pdflatex, whose memory of fixed size holds the picture and several copies of the current path."""
_POINTS_IN_A_MARK = 12

_DOCUMENT = r"""%% Drawn by exactl1. Compile this file, or \input it into a document that has \usepackage{tikz}.
\ifdefined\tikzpicture\else
  \documentclass{article}
  \usepackage{tikz}
  \def\finishexactpicture{\egroup
    \ifdefined\pdfpagewidth \pdfpagewidth=\dimexpr\wd0+4pt\relax \pdfpageheight=\dimexpr\ht0+4pt\relax \fi
    \hoffset=\dimexpr2pt-1in\relax \voffset=\hoffset \shipout\box0 \end{document}}
  \begin{document}
  \setbox0=\hbox\bgroup
\fi
\begin{tikzpicture}[x=%(unit)scm, y=%(unit)scm, line join=round, line cap=round, font=\footnotesize]
%(body)s
\end{tikzpicture}%%
\csname finishexactpicture\endcsname
"""

# The path of each symbol is centred on the current point, and #1 is half its size.
_SYMBOLS = {
    "circle": "circle[radius=#1]",
    "square": "+(-#1,-#1) rectangle +(#1,#1)",
    "diamond": " -- ".join(f"+({angle}:1.4*#1)" for angle in range(0, 360, 90)) + " -- cycle",
    "triangle": "+(0pt,#1) -- +(-#1,-#1) -- +(#1,-#1) -- cycle",
    "star": " -- ".join(f"+({a}:#1) -- +({a + 36}:0.38*#1)" for a in range(18, 360, 72)) + " -- cycle",
}
_TEX_SYMBOLS = str.maketrans(
    {"\N{ALMOST EQUAL TO}": r"$\approx$", "\N{LESS-THAN OR EQUAL TO}": r"$\le$", "\N{HORIZONTAL ELLIPSIS}": r"\dots{}"}
)


def tikz(scene: Scene, decorations: Decorations) -> str:
    """Return the text of the file. Raises `InputError` if the picture is too large for TeX's memory."""
    _require_fits_in_tex(scene)
    frame = Frame(scene.domain, TEX_LIMITS)
    unit = float(_SIDE / frame.span) * scene.enlargement
    lines = [*_definitions(scene), f"% The coordinates are {frame.label(frame.x)} and {frame.label(frame.y)}."]
    for item in sorted(scene.items, key=lambda item: item.zorder):
        lines += _item(item, frame)
    for point, text, side in scene.captions:
        lines.append(rf"\node[{side}, inner sep=0pt] at {_point(frame.transform(point))} {{{text}}};")
    if parts := list(_decorations(scene, frame, unit, decorations)):
        corner = _point((frame.x.low, frame.y.low))
        lines += [rf"\begin{{scope}}[shift={{{corner}}}, x=1cm, y=1cm]", *parts, r"\end{scope}"]
    body = "\n".join(_wrapped(line.translate(_TEX_SYMBOLS)) for line in lines)
    return _DOCUMENT % {"unit": f"{unit:.6f}", "body": body}


def _require_fits_in_tex(scene: Scene) -> None:
    counts = [
        _POINTS_IN_A_MARK * len(item.points) if isinstance(item, Marks) else sum(map(len, polylines_of(item)))
        for item in scene.items
    ]
    if sum(counts) > _MAX_POINTS or max(counts) > _MAX_POINTS_IN_A_PATH:
        raise InputError(
            f"the picture is too large for TeX's memory: it has {sum(counts):,} points and {max(counts):,} in one "
            f"path, and the limits are {_MAX_POINTS:,} and {_MAX_POINTS_IN_A_PATH:,}. Draw to a .pdf instead"
        )


def _wrapped(line: str) -> str:
    """Indent a line and wrap it, since TeX refuses very long lines."""
    if line.startswith("%"):
        return f"  {line}"
    return textwrap.fill(
        line, 118, initial_indent="  ", subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
    )


def _definitions(scene: Scene) -> Iterator[str]:
    for colour in dict.fromkeys(item.colour for item in scene.items):
        yield rf"\definecolor{{{_colour(colour)}}}{{HTML}}{{{colour.removeprefix('#')}}}"
    for symbol in dict.fromkeys(item.symbol for item in scene.items if isinstance(item, Marks)):
        yield rf"\tikzset{{{symbol} mark/.style={{insert path={{{_SYMBOLS[symbol]}}}}}}}"


def _colour(colour: str) -> str:
    return colour.replace("#", "c")


def _item(item: Item, frame: Frame) -> Iterator[str]:
    polylines = [" -- ".join(_point(frame.transform(p)) for p in polyline) for polyline in polylines_of(item)]
    if polylines:
        if item.label:
            yield f"% {item.label}"
        yield _command(item, polylines)


def _command(item: Item, polylines: Sequence[str]) -> str:
    colour = _colour(item.colour)
    if isinstance(item, Area):
        return rf"\fill[{colour}, opacity={item.opacity}] {' '.join(f'{polyline} -- cycle' for polyline in polylines)};"
    if isinstance(item, Marks):
        marks = " ".join(f"{point} [{item.symbol} mark={_pt(item.size / 2)}]" for point in polylines)
        return rf"\filldraw[fill={colour}, draw=white, line width={_pt(item.edge_width)}] {marks};"
    style = f"{colour}, line width={_pt(item.width)}"
    if item.dashed:
        dash, gap = (_pt(length * item.width) for length in DASHES)
        style += f", line cap=butt, dash pattern=on {dash} off {gap}"
    return rf"\draw[{style}] {' '.join(polylines)};"


def _pt(size: float) -> str:
    return f"{_SIZE_FACTOR * size:.2f}pt"


def _point(p: XY) -> str:
    return f"({_number(p[0])},{_number(p[1])})"


def _number(value: mpq) -> str:
    """Write a number as a decimal if that is exact, else as a fraction if TeX can hold it, and else rounded."""
    numerator, denominator = int(value.numerator), int(value.denominator)
    is_short_decimal = 10**_DECIMALS % denominator == 0
    if not is_short_decimal and max(abs(numerator), denominator) <= _LARGEST:
        return str(value)
    return f"{float(value):z.{_DECIMALS}f}".rstrip("0").removesuffix(".")


def _decorations(scene: Scene, frame: Frame, unit: float, decorations: Decorations) -> Iterator[str]:
    """Yield the commands for the title, axes, legend and colour bar, placed from the picture's lower left corner."""
    width, height = unit * float(frame.x.span), unit * float(frame.y.span)
    if decorations.title and scene.title:
        yield rf"\node[above=2pt, font=\small] at ({width / 2:.3f},{height:.3f}) {{{scene.title}}};"
    if decorations.axes:
        yield from _axes(frame, unit, width, height)
    if decorations.legend:
        yield from _legend(scene, width / 2, -(_LEGEND_GAP if decorations.axes else _LEGEND_GAP_WITHOUT_AXES))
        if scene.colour_bar:
            yield from _colour_bar(scene.colour_bar, frame, width + _BAR_WIDTH, height)


def _axes(frame: Frame, unit: float, width: float, height: float) -> Iterator[str]:
    yield rf"\draw (0,0) rectangle ({width:.3f},{height:.3f});"
    for x in frame.x.ticks(_max_ticks(width)):
        yield rf"\draw ({unit * float(x - frame.x.low):.3f},0) -- +(0,-0.08) node[below] {{${decimal(x)}$}};"
    ys = frame.y.ticks(_max_ticks(height))
    for y in ys:
        yield rf"\draw (0,{unit * float(y - frame.y.low):.3f}) -- +(-0.08,0) node[left] {{${decimal(y)}$}};"
    x_label, y_label = (frame.label(axis).replace(" - ", " $-$ ") for axis in (frame.x, frame.y))
    yield rf"\node[below] at ({width / 2:.3f},-0.5) {{{x_label}}};"
    yield rf"\node[rotate=90, above] at ({-_labels_width(ys):.3f},{height / 2:.3f}) {{{y_label}}};"


def _max_ticks(length: float) -> int:
    """Return the largest number of steps between ticks on an axis of this length.

    It is at least three: a round step is up to 2.5 times the even one, so with fewer an axis could get no tick.
    """
    return max(3, int(length / _TICK_GAP))


def _labels_width(ticks: Sequence[mpq]) -> float:
    """Return the width of a column of these numbers, with their tick marks."""
    return 0.3 + 0.17 * max(len(decimal(tick)) for tick in ticks)


def _legend(scene: Scene, middle: float, top: float) -> Iterator[str]:
    entries = [item for item in scene.items if item.label]
    rows = (len(entries) + 1) // 2
    for k, item in enumerate(entries):
        column, row = divmod(k, rows)
        x, y = middle + (column - 1) * _COLUMN + 0.5, top - row * _LINE
        yield _command(item, [_sample(item, x, y)])
        yield rf"\node[right] at ({x + 0.8:.3f},{y:.3f}) {{\strut {item.label}}};"
    for row, note in enumerate(scene.notes, rows):
        yield rf"\node at ({middle:.3f},{top - row * _LINE:.3f}) {{\strut {note}}};"


def _sample(item: Item, x: float, y: float) -> str:
    if isinstance(item, Marks):
        return f"({x + 0.35:.3f},{y:.3f})"
    if isinstance(item, Lines):
        return f"({x:.3f},{y:.3f}) -- +(0.7,0)"
    return f"({x:.3f},{y - 0.1:.3f}) -- +(0.7,0) -- +(0.7,0.2) -- +(0,0.2)"


def _colour_bar(bar: ColourBar, frame: Frame, left: float, height: float) -> Iterator[str]:
    band, right = height / len(bar.colours), left + _BAR_WIDTH
    for k, colour in enumerate(bar.colours):
        yield rf"\fill[{_colour(colour)}] ({left:.3f},{k * band:.3f}) rectangle +({_BAR_WIDTH},{band:.3f});"
    yield rf"\draw ({left:.3f},0) rectangle ({right:.3f},{height:.3f});"
    ticks = {k * band: frame.length(bar.value(k)) for k in bar.ticks(_max_ticks(height))}
    for y, value in ticks.items():
        yield rf"\draw ({right:.3f},{y:.3f}) -- +(0.08,0) node[right] {{${decimal(value)}$}};"
    x = right + _labels_width(list(ticks.values()))
    yield rf"\node[rotate=90, below] at ({x:.3f},{height / 2:.3f}) {{{frame.in_units(bar.label)}}};"
