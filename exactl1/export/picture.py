"""From a request to a picture. `figure` is imported only when it is needed, as TikZ works without matplotlib."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.drawable import Extras, Request
from exactl1.errors import InputError
from exactl1.export.compose import compose
from exactl1.export.contents import Contents, read_contents
from exactl1.export.tikz import tikz
from exactl1.files import require_writable, write_atomically
from exactl1.formats.source import naming
from exactl1.proof.claims import Claims, read_claims

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FILE_TYPES = ("svg", "png", "pdf", "tex")


def plot(subject: Any, request: Request) -> "Figure | None":
    """`Drawable.plot`, of a domain or a result."""
    if not isinstance(request.path, str | os.PathLike | None):
        raise InputError(f"a path is needed, not a {type(request.path).__name__}; axes are given as ax=")
    path = None if request.path is None else coerce.path(request.path, "the path")
    require_drawable(path, request.ax)
    extras = Extras(*map(coerce.flag, request.extras, Extras._fields))
    with naming("source"):
        source = None if request.source is None else coerce.point(request.source)
    domain = subject if isinstance(subject, Domain) else subject.domain
    contents = read_contents(domain, request.show, source)
    claims = Claims() if subject is domain else read_claims(subject.certificate)
    return draw(domain, claims, contents, extras, path, request.ax)


def notebook_svg(subject: Any) -> str | None:
    if not can_draw():
        return None
    from exactl1.export.figure import render

    return render(subject.plot(), "svg").decode()


def draw(
    domain: Domain,
    claims: Claims,
    contents: Contents,
    extras: Extras,
    path: str | os.PathLike[str] | None,
    ax: "Axes | None" = None,
) -> "Figure | None":
    """Save the picture if there is a path, and return its figure if matplotlib has drawn it."""
    scene = compose(domain, claims, contents)
    if path is not None and file_type(path) == "tex":
        write_atomically(path, tikz(scene, extras))
        return None
    from exactl1.export.figure import draw_on, new_figure, render, show_in_notebook

    figure = new_figure([scene], extras) if ax is None else draw_on(ax, scene, extras)
    if path is not None:
        write_atomically(path, render(figure, file_type(path)))
    show_in_notebook(figure)
    return figure


def require_drawable(path: str | os.PathLike[str] | None, ax: "Axes | None" = None) -> None:
    """Refuse now what would fail after the long work."""
    if path is None or file_type(path) != "tex":
        require_matplotlib()
    elif ax is not None:
        raise InputError("TikZ is not drawn on matplotlib axes: leave out either ax or the path that ends in .tex")
    if path is not None:
        require_writable(path)


def file_type(path: str | os.PathLike[str]) -> str:
    if (extension := Path(path).suffix.lower().removeprefix(".")) not in FILE_TYPES:
        raise InputError(f"cannot draw to {os.fspath(path)}: the name must end in .svg, .png or .pdf, or .tex for TikZ")
    return extension


def can_draw() -> bool:
    return find_spec("matplotlib") is not None


def require_matplotlib() -> None:
    if not can_draw():
        raise InputError(
            'pictures need matplotlib: run `pip install matplotlib`, or `pip install ".[plot]"` in a clone of exactl1'
        )
