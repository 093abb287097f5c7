"""Pictures of results. This module checks the request, and is the only one that may be imported without matplotlib."""

import io
import os
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from exactl1.domain.domain import Domain, locate
from exactl1.domain.trapezoids import Location
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.exact.point import XY
from exactl1.proof.claims import Claims

if TYPE_CHECKING:
    from matplotlib.figure import Figure

LAYERS = ("cells", "triangulation", "dual", "ocean", "bays", "canals", "facets", "distance")
FILE_TYPES = ("svg", "png", "pdf")

# A user's own matplotlib settings must not change the picture, and neither may the clock or a random id.
_STYLE: list[Any] = ["default", {"svg.hashsalt": "exactl1", "font.size": 9, "pdf.fonttype": 42, "axes.linewidth": 0.6}]
_METADATA: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_DPI = 200


class View(NamedTuple):
    layers: frozenset[str] = frozenset()
    source: Location | None = None
    """Of the distance field."""


def view(domain: Domain, show: str | Iterable[str] = (), source: XY | None = None) -> View:
    """Each item of `show` names layers, with commas between them. A source brings the distance field with it."""
    items = [show] if isinstance(show, str) else show
    names = [name.strip().lower() for item in items for name in str(item).split(",")]
    for name in names:
        if name not in LAYERS:
            raise InputError(f"there is no layer {excerpt(name)}; choose from {', '.join(LAYERS)}")
    if source is None:
        return View(frozenset(names))
    return View(frozenset([*names, "distance"]), locate(domain, source))


def file_type(path: str | os.PathLike[str]) -> str:
    if (extension := Path(path).suffix.lower().removeprefix(".")) not in FILE_TYPES:
        raise InputError(f"cannot draw to {os.fspath(path)}: the name must end in .svg, .png or .pdf")
    return extension


def can_draw() -> bool:
    return find_spec("matplotlib") is not None


def require_matplotlib() -> None:
    if not can_draw():
        raise InputError(
            'pictures need matplotlib: run `pip install matplotlib`, or `pip install ".[plot]"` in a clone of exactl1'
        )


def draw(domain: Domain, claims: Claims, wanted: View) -> "Figure":
    require_matplotlib()
    from matplotlib import style

    from exactl1.export.figure import compose

    with style.context(_STYLE):
        return compose(domain, claims, wanted)


def render(figure: "Figure", extension: str) -> bytes:
    from matplotlib import style

    buffer = io.BytesIO()
    with style.context(_STYLE):
        figure.savefig(buffer, format=extension, dpi=_DPI, metadata=_METADATA[extension], bbox_inches="tight")
    return buffer.getvalue()
