"""The picture and the page of a finding of a stress run: the right answer and the wrong one, on the same domain."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from exactl1.domain.domain import Domain, bounding_box
from exactl1.exact.convex import Box, inner_point, split
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.exact.shapes import half_planes, intersection
from exactl1.export.composition import domain_scene, outlined
from exactl1.export.frame import READABLE_LIMITS, Frame
from exactl1.export.picture import require_matplotlib
from exactl1.export.scene import BLUE, GREEN, VERMILION, Area, Decorations, Item, Lines, Marks, Scene
from exactl1.proof.certificate import Certificate

_SIDE = 4.0
"""The longer side of a panel, in inches."""
_TITLE_COLUMNS, _MAX_WRAPPED_LINES = 48, 3
_LAYERS, _COLOURS = ("right", "answer"), (BLUE, VERMILION)
"""Of the two panels: the right answer, and that of the program."""


class Panel(NamedTuple):
    """What one of the pictures shows on the domain."""

    title: str
    """Plain text, in which a dollar sign has no special meaning."""
    points: Sequence[XY] = ()
    """Points to mark. One that lies outside the picture is listed below it instead."""
    paths: Sequence[Sequence[XY]] = ()
    is_certified: bool = False
    """Whether it shows a claim of the domain's certificate."""


def comparison(domain: Domain, panels: Sequence[Panel], close_up: Box | None = None) -> bytes:
    """Return an SVG file with the two panels side by side.

    The axes of a thin domain are stretched. A last picture shows what both have within `close_up`.
    """
    require_matplotlib()
    from exactl1.export.figure import new_figure, render  # loads matplotlib

    return render(new_figure(scenes_of(domain, panels, close_up), Decorations(), _SIDE), "svg")


def comparison_page(domain: Domain, panels: Sequence[Panel], close_up: Box | None, solved: Certificate | None) -> str:
    """Return a web page with a layer for each panel. With the domain's checked certificate, it has the theorem too."""
    from exactl1.export.page import page  # a run without a finding is spared the time to load it

    scene = domain_scene(domain, "A finding of a stress run")
    for layer, panel, colour in zip(_LAYERS, panels, _COLOURS, strict=True):
        # The answer lies on top and is drawn more lightly, so both can be seen where they agree.
        is_on_top = layer == _LAYERS[-1]
        marks = Marks(panel.points, colour, "circle", 7 if is_on_top else 12, _as_text(panel.title))
        scene.add(layer, marks, *outlined(panel.paths, colour, dashed=is_on_top))
    scene.uncertified = {layer for layer, panel in zip(_LAYERS, panels) if not panel.is_certified}
    return page(scene, Decorations(), solved, close_up)


def scenes_of(domain: Domain, panels: Sequence[Panel], close_up: Box | None) -> list[Scene]:
    whole = bounding_box(domain)
    frame = Frame(domain, READABLE_LIMITS, whole)
    styled = list(zip(_LAYERS, panels, _COLOURS, strict=True))
    scenes = []
    for layer, panel, colour in styled:
        scene = domain_scene(domain, _as_text(panel.title))
        scene.view = whole
        _add_panel(scene, layer, panel, colour, frame)
        for x, y in (p for p in panel.points if not frame.contains(p)):
            scene.notes.append(f"({decimal(x, 6)}, {decimal(y, 6)}) is out of the picture")
        scenes.append(scene)
    if close_up is None:
        return scenes
    detail = domain_scene(domain, "close-up")
    for layer, panel, colour in reversed(styled):
        _add_panel(detail, layer, panel, colour, frame)
    detail.view, detail.items = close_up, [_within(item, close_up) for item in detail.items]
    scenes[0].add(
        "close-up", Marks([inner_point(close_up.corners())], GREEN, "diamond", 7, "the place of the close-up")
    )
    return [*scenes, detail]


def _add_panel(scene: Scene, layer: str, panel: Panel, colour: str, frame: Frame) -> None:
    paths = [path for path in panel.paths if all(map(frame.contains, path))]
    scene.add(layer, *outlined(paths, colour), Marks(list(filter(frame.contains, panel.points)), colour, "circle", 10))


def _within(item: Item, view: Box) -> Item:
    """The item, cut off exactly a little outside the view. In floats, its far ends would blur the close-up."""
    margin = view.x1 - view.x0
    box = Box(view.x0 - margin, view.x1 + margin, view.y0 - margin, view.y1 + margin)
    match item:
        case Area():
            # A ring that is not convex gains edges along the cut, but those enclose nothing and are out of view.
            rings = [list(ring) for ring in item.rings]
            for half_plane in half_planes(box.corners()):
                rings = [split(ring, half_plane)[0] for ring in rings]
            return item._replace(rings=[ring for ring in rings if ring])
        case Lines():
            return item._replace(polylines=list(_segments_within(item.polylines, box)))
        case _:
            return item._replace(points=list(filter(box.contains, item.points)))


def _segments_within(polylines: Sequence[Sequence[XY]], box: Box) -> Iterator[list[XY]]:
    for polyline in polylines:
        yield from filter(None, (intersection(list(segment), box.corners()) for segment in pairwise(polyline)))


def _as_text(title: str) -> str:
    """Wrap a title, escape its dollar signs, and blank out its control characters, which are invalid in SVG."""
    lines = ["".join(sign if sign.isprintable() else " " for sign in line) for line in title.splitlines()]
    wrapped = [textwrap.fill(line, _TITLE_COLUMNS, max_lines=_MAX_WRAPPED_LINES) for line in lines]
    return "\n".join(wrapped).replace("$", r"\$")
