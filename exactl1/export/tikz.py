"""Writing a scene as a TikZ picture, which compiles alone and can also be put into a paper with `\\input`.

The file needs no package but tikz. Its coordinates are exact where TeX can hold them. The last option of each command
is the style of its layer, such as `pair layer`, which takes effect if the user's document defines it.
"""

import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence

from gmpy2 import mpq

from exactl1.errors import InputError
from exactl1.exact.point import XY
from exactl1.export.frame import TEX_LIMITS
from exactl1.export.margins import SIZE_FACTOR, Margins, tex_text
from exactl1.export.scene import (
    DASHES,
    SYMBOL_CORNERS,
    Area,
    Caption,
    Decorations,
    Item,
    Marks,
    Scene,
    polylines_of,
    stacked,
)

_SIDE = 10
"""The longer side of the picture, in centimetres."""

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

_ACROSS, _UP = {-1: "east", 0: "", 1: "west"}, {-1: "north", 0: "", 1: "south"}
"""The anchor of a caption, for each coordinate of its side."""


def tikz(scene: Scene, decorations: Decorations) -> str:
    """Return the text of the file. Raises `InputError` if the picture is too large for TeX's memory."""
    _require_fits_in_tex(scene)
    frame, names = scene.frame(TEX_LIMITS), scene.colour_names()
    unit = _SIDE / frame.span * mpq(scene.enlargement)
    margins = Margins(scene, frame, unit, decorations)
    lines = list(_definitions([*scene.items, *margins.items], names))
    lines.append(f"% The coordinates are {frame.label(frame.x)} and {frame.label(frame.y)}.")
    lines += _commands(stacked(scene.items), scene.captions, names, lambda p: _point(frame.transform(p)))
    if commands := list(_commands(margins.items, margins.captions, names, _centimetres)):
        corner = _point((frame.x.low, frame.y.low))
        lines += [rf"\begin{{scope}}[shift={{{corner}}}, x=1cm, y=1cm]", *commands, r"\end{scope}"]
    body = "\n".join(_wrapped(tex_text(line)) for line in lines)
    return _DOCUMENT % {"unit": f"{float(unit):.6f}", "body": body}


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


def _definitions(items: Sequence[Item], names: Mapping[str, str]) -> Iterator[str]:
    """Yield the colours and the symbols. A document that has a colour of that name already keeps its own."""
    for colour in dict.fromkeys(item.colour for item in items):
        yield rf"\providecolor{{{names[colour]}}}{{HTML}}{{{colour.removeprefix('#')}}}"
    for symbol in dict.fromkeys(item.symbol for item in items if isinstance(item, Marks)):
        # The path is centred on the current point, and #1 is half its size.
        corners = "".join(f"+({x}*#1,{y}*#1) -- " for x, y in SYMBOL_CORNERS[symbol])
        path = f"{corners}cycle" if corners else "circle[radius=#1]"
        yield rf"\tikzset{{{symbol} mark/.style={{insert path={{{path}}}}}}}"


def _commands(
    items: Sequence[Item], captions: Sequence[Caption], names: Mapping[str, str], written: Callable[[XY], str]
) -> Iterator[str]:
    for item in items:
        if item.label:
            yield f"% {item.label}"
        polylines = [" -- ".join(map(written, polyline)) for polyline in polylines_of(item)]
        yield _command(item, names[item.colour], polylines)
    for caption in captions:
        yield rf"\node[{_node_style(caption)}] at {written(caption.point)} {{{caption.text}}};"


def _command(item: Item, colour: str, polylines: Sequence[str]) -> str:
    if isinstance(item, Area):
        style = f"color={colour}, opacity={item.opacity}"
        command, path = "fill", [f"{polyline} -- cycle" for polyline in polylines]
    elif isinstance(item, Marks):
        style = f"fill={colour}, draw=white, line width={_pt(item.edge_width)}"
        command, path = "filldraw", [f"{point} [{item.symbol} mark={_pt(item.size / 2)}]" for point in polylines]
    else:
        style = f"color={colour}, line width={_pt(item.width)}"
        if item.dashed:
            dash, gap = (_pt(length * item.width) for length in DASHES)
            style += f", line cap=butt, dash pattern=on {dash} off {gap}"
        command, path = "draw", list(polylines)
    return rf"\{command}[{style}, {item.layer} layer/.try] {' '.join(path)};"


def _node_style(caption: Caption) -> str:
    anchor = f"{_UP[caption.side.up]} {_ACROSS[caption.side.across]}".strip() or "center"
    options = [f"anchor={anchor}", "inner sep=0pt"]
    if caption.gap:
        options.append("shift={{({},{})}}".format(*map(_pt, caption.offset)))
    if caption.is_turned:
        options.append("rotate=90")
    if caption.is_large:
        options.append(r"font=\small")
    return ", ".join([*options, f"{caption.layer} layer/.try"])


def _pt(size: float) -> str:
    return f"{SIZE_FACTOR * size:z.2f}pt"


def _centimetres(p: XY) -> str:
    return f"({float(p[0]):z.3f},{float(p[1]):z.3f})"


def _point(p: XY) -> str:
    return f"({_number(p[0])},{_number(p[1])})"


def _number(value: mpq) -> str:
    """Write a number as a decimal if that is exact, else as a fraction if TeX can hold it, and else rounded."""
    numerator, denominator = int(value.numerator), int(value.denominator)
    is_short_decimal = 10**_DECIMALS % denominator == 0
    if not is_short_decimal and max(abs(numerator), denominator) <= _LARGEST:
        return str(value)
    return f"{float(value):z.{_DECIMALS}f}".rstrip("0").removesuffix(".")
