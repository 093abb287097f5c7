"""The picture of a finding of a stress run: the right answer beside the wrong one, on the same domain."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from exactl1.domain.domain import Domain
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.frame import READABLE_LIMITS, Frame
from exactl1.export.picture import add_path, domain_scene, require_matplotlib
from exactl1.export.scene import BLUE, VERMILION, Decorations, Marks, Scene

_SIDE = 4.0
"""The longer side of a panel, in inches."""
_TITLE_COLUMNS, _MAX_WRAPPED_LINES = 48, 3


class Panel(NamedTuple):
    """What one of the pictures shows on the domain."""

    title: str
    """Plain text, in which a dollar sign has no special meaning."""
    points: Sequence[XY] = ()
    """Points to mark. One that lies outside the picture is listed below it instead."""
    paths: Sequence[Sequence[XY]] = ()


def comparison(domain: Domain, panels: Sequence[Panel]) -> bytes:
    """Return an SVG file with the panels in a row. The first, the right answer, is blue, and the others are red."""
    require_matplotlib()
    from exactl1.export.figure import new_figure, render  # loads matplotlib

    scenes = [_scene(domain, panel, VERMILION if k else BLUE) for k, panel in enumerate(panels)]
    return render(new_figure(scenes, Decorations(), _SIDE), "svg")


def _scene(domain: Domain, panel: Panel, colour: str) -> Scene:
    scene, frame = domain_scene(domain, _as_text(panel.title)), Frame(domain, READABLE_LIMITS)
    for path in panel.paths:
        if all(map(frame.contains, path)):
            add_path(scene, path, colour)
    scene.add(Marks([p for p in panel.points if frame.contains(p)], colour, "circle", 10))
    for x, y in (p for p in panel.points if not frame.contains(p)):
        scene.notes.append(f"({decimal(x, 6)}, {decimal(y, 6)}) is out of the picture")
    return scene


def _as_text(title: str) -> str:
    """Wrap a title, escape its dollar signs, and blank out its control characters, which are invalid in SVG."""
    lines = ["".join(sign if sign.isprintable() else " " for sign in line) for line in title.splitlines()]
    wrapped = [textwrap.fill(line, _TITLE_COLUMNS, max_lines=_MAX_WRAPPED_LINES) for line in lines]
    return "\n".join(wrapped).replace("$", r"\$")
