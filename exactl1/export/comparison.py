"""A right answer beside a wrong one, on the same domain."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from exactl1.domain.domain import Domain
from exactl1.drawable import Extras
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.compose import add_path, ground
from exactl1.export.frame import READABLE, Frame
from exactl1.export.picture import require_matplotlib
from exactl1.export.scene import BLUE, VERMILION, Marks, Scene

_SIDE = 4.0
"""Of a panel, in inches."""
_TITLE_COLUMNS, _LINES_FOR_ONE = 48, 3


class Panel(NamedTuple):
    title: str
    """Plain text."""
    points: Sequence[XY] = ()
    """They may lie anywhere. One that is out of the picture is named below it."""
    paths: Sequence[Sequence[XY]] = ()


def comparison(domain: Domain, panels: Sequence[Panel]) -> bytes:
    """An SVG file of the panels in a row. The first, the right answer, is blue, and the others red."""
    require_matplotlib()
    from exactl1.export.figure import new_figure, render

    scenes = [_scene(domain, panel, VERMILION if k else BLUE) for k, panel in enumerate(panels)]
    return render(new_figure(scenes, Extras(), _SIDE), "svg")


def _scene(domain: Domain, panel: Panel, colour: str) -> Scene:
    scene, frame = ground(domain, _as_text(panel.title)), Frame(domain, READABLE)
    for path in panel.paths:
        if all(map(frame.shows, path)):
            add_path(scene, path, colour)
    scene.add(Marks([p for p in panel.points if frame.shows(p)], colour, "circle", 10))
    for x, y in (p for p in panel.points if not frame.shows(p)):
        scene.notes.append(f"({decimal(x, 6)}, {decimal(y, 6)}) is out of the picture")
    return scene


def _as_text(title: str) -> str:
    """A dollar sign would start mathematics, and a control character would spoil an SVG file."""
    lines = ["".join(sign if sign.isprintable() else " " for sign in line) for line in title.splitlines()]
    wrapped = [textwrap.fill(line, _TITLE_COLUMNS, max_lines=_LINES_FOR_ONE) for line in lines]
    return "\n".join(wrapped).replace("$", r"\$")
