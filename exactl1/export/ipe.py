"""Writing a scene as a drawing for the editor Ipe, with its layers, named colours and LaTeX labels.

The domain is scaled by a power of two, so that its integer points stay on Ipe's grid where there is room for that. It
is one path with both fill and stroke, so an edit cannot leave the two apart. `formats/ipe/record.py` keeps it exact.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from math import floor
from xml.sax.saxutils import escape

from gmpy2 import mpq

from exactl1.domain.domain import bounding_box
from exactl1.exact.convex import Box
from exactl1.exact.point import XY
from exactl1.export.frame import READABLE_LIMITS
from exactl1.export.margins import SIZE_FACTOR, Margins, tex_text
from exactl1.export.scene import (
    DASHES,
    DOMAIN,
    SYMBOL_CORNERS,
    Area,
    Caption,
    Decorations,
    Item,
    Lines,
    Marks,
    Scene,
    ZOrder,
    polylines_of,
    stacked,
)
from exactl1.formats.ipe.record import DECORATION, OWNER, Placement, Record
from exactl1.version import __version__

# These lengths are in Ipe's points, which are 1/72 inch.
_LONGEST_SIDE = 384
"""The longer side of the domain is at most this, and more than half of it."""
_LEFT, _BELOW, _BEYOND = 192, 320, 176
"""The room on the page to the left of the domain, below it, and on the other two sides."""
_GRID = 16
_CENTIMETRE = mpq(7200, 254)

_SETTINGS = [
    '<pathstyle cap="1" join="1"/>',
    r'<textsize name="small" value="\small"/>',
    r'<textsize name="footnote" value="\footnotesize"/>',
    *(f'<gridsize name="{size} pts" value="{size}"/>' for size in (4, 8, _GRID, 32)),
    *(f'<anglesize name="{angle} deg" value="{angle}"/>' for angle in (45, 90)),
]

_Placing = Callable[[XY], XY]


def ipe(scene: Scene, decorations: Decorations) -> str:
    """Return the text of the file."""
    box = bounding_box(scene.domain)
    placement = _placement(box, _LONGEST_SIDE * mpq(scene.enlargement))
    frame, names = scene.frame(READABLE_LIMITS), scene.colour_names()
    margins = Margins(scene, frame, placement.scale / frame.length(mpq(1)) / _CENTIMETRE, decorations)
    middle_x, middle_y = placement.onto_page(((box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2))  # of the frame too

    def from_margins(p: XY) -> XY:
        x, y = p[0] - margins.width / 2, p[1] - margins.height / 2
        return middle_x + _CENTIMETRE * x, middle_y + _CENTIMETRE * y

    layers = list(dict.fromkeys([*scene.layers(), *(each.layer for each in (*margins.items, *margins.captions))]))
    paper = _numbers(*(floor(float(edge)) + _BEYOND for edge in placement.onto_page((box.x1, box.y1))))
    record = Record(placement, [scene.domain.outer, *scene.domain.holes])
    lines = [
        '<?xml version="1.0"?>',
        '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        f'<ipe version="70212" creator="exactl1 {__version__}">',
        f'<ipestyle name="{OWNER}">',
        f'<layout paper="{paper}" origin="0 0" frame="{paper}" crop="yes"/>',
        *_styles([*scene.items, *margins.items], names),
        "</ipestyle>",
        "<page>",
        *(
            f'<layer name="{name}" data="{record}"/>' if name == DOMAIN else f'<layer name="{name}"/>'
            for name in layers
        ),
        f'<view layers="{" ".join(layers)}" active="{layers[0]}"/>',
        *_domain(scene, record, names),
        *_objects(
            [item for item in stacked(scene.items) if item.layer != DOMAIN], scene.captions, names, placement.spot
        ),
        *_objects(margins.items, margins.captions, names, from_margins),
        "</page>",
        "</ipe>",
    ]
    return "\n".join(lines) + "\n"


def _placement(box: Box, longest_side: mpq) -> Placement:
    room = longest_side / max(box.x1 - box.x0, box.y1 - box.y0)
    scale = mpq(2) ** (room.numerator.bit_length() - room.denominator.bit_length())
    scale = scale if scale <= room else scale / 2
    left, bottom = (_GRID * mpq(scale * low // _GRID) for low in (box.x0, box.y0))
    return Placement(scale, _LEFT - left, _BELOW - bottom)


def _styles(items: Sequence[Item], names: Mapping[str, str]) -> Iterator[str]:
    yield from _SETTINGS
    for colour, name in names.items():
        channels = (channel / 255 for channel in bytes.fromhex(colour.removeprefix("#")))
        yield f'<color name="{name}" value="{_numbers(*channels)}"/>'
    for opacity in sorted({item.opacity for item in items if isinstance(item, Area)} - {1}):
        yield f'<opacity name="{opacity:.0%}" value="{opacity}"/>'
    for symbol, corners in SYMBOL_CORNERS.items():
        outline = _subpath(corners, is_closed=True) if corners else "1 0 0 1 0 0 e"
        yield f'<symbol name="mark/l1-{symbol}(sx)" transformations="translations">'
        yield f'<path fill="sym-stroke" stroke="white" pen="0.15">\n{outline}\n</path>\n</symbol>'


def _domain(scene: Scene, record: Record, names: Mapping[str, str]) -> Iterator[str]:
    """Yield the domain's path, unless the scene is a diagram."""
    if items := [item for item in scene.items if item.layer == DOMAIN]:
        fill, boundary = items
        # The path lies below all else, so other areas hide the inner half of its stroke.
        is_covered = any(isinstance(item, Area) and item.zorder in (ZOrder.FIELD, ZOrder.AREAS) for item in scene.items)
        assert isinstance(boundary, Lines)
        stroke = _style(boundary._replace(width=(2 if is_covered else 1) * boundary.width), names)
        style = f'{stroke} fill="{names[fill.colour]}" fillrule="eofill" custom="{record}"'
        yield _path(DOMAIN, style, record.drawn_rings, is_closed=True)


def _objects(
    items: Sequence[Item], captions: Sequence[Caption], names: Mapping[str, str], placed: _Placing
) -> Iterator[str]:
    for item in items:
        style = f'{_style(item, names)} custom="{DECORATION}"'
        if isinstance(item, Marks):
            for p in item.points:
                yield f'<use layer="{item.layer}" pos="{_numbers(*placed(p))}" {style}/>'
        else:
            polylines = [list(map(placed, polyline)) for polyline in polylines_of(item)]
            yield _path(item.layer, style, polylines, is_closed=isinstance(item, Area))
    for caption in captions:
        x, y = (float(value) + SIZE_FACTOR * step for value, step in zip(placed(caption.point), caption.offset))
        matrix = f"{'0 1 -1 0' if caption.is_turned else '1 0 0 1'} {_numbers(x, y)}"
        horizontal, vertical = caption.side.alignment
        place = f'matrix="{matrix}" pos="0 0" halign="{horizontal}" valign="{vertical}"'
        kept = "affine" if caption.is_turned else "translations"  # so a label keeps its size if the figure is scaled
        size = "small" if caption.is_large else "footnote"
        style = f'transformations="{kept}" type="label" stroke="black" size="{size}"'
        yield f'<text layer="{caption.layer}" {place} {style}>{escape(tex_text(caption.text))}</text>'


def _style(item: Item, names: Mapping[str, str]) -> str:
    colour = names[item.colour]
    if isinstance(item, Marks):
        return f'name="mark/l1-{item.symbol}(sx)" size="{_length(item.size / 2)}" stroke="{colour}"'
    if isinstance(item, Area):
        return f'fill="{colour}" fillrule="wind"' + ("" if item.opacity == 1 else f' opacity="{item.opacity:.0%}"')
    dashes = " ".join(_length(length * item.width) for length in DASHES)
    return f'stroke="{colour}" pen="{_length(item.width)}"' + (f' dash="[{dashes}] 0" cap="0"' if item.dashed else "")


def _path(layer: str, style: str, polylines: Sequence[Sequence[XY]], *, is_closed: bool) -> str:
    subpaths = "\n".join(_subpath(polyline, is_closed=is_closed) for polyline in polylines)
    return f'<path layer="{layer}" {style}>\n{subpaths}\n</path>'


def _subpath(points: Sequence[tuple[float | mpq, float | mpq]], *, is_closed: bool) -> str:
    """A single point becomes a segment of length 0, since Ipe refuses a subpath without one."""
    first, *rest = (_numbers(*p) for p in points)
    return "\n".join([f"{first} m", *(f"{p} l" for p in rest or [first]), *(["h"] if is_closed else [])])


def _length(size: float) -> str:
    return _numbers(SIZE_FACTOR * size)


def _numbers(*values: float | mpq) -> str:
    return " ".join(f"{float(value):z.3f}".rstrip("0").removesuffix(".") for value in values)
