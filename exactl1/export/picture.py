"""The picture of a domain or a result: check the arguments, compose the scene, and draw it.

`plot` serves the Python API, and `draw` the command line as well. The module for each kind of output is imported
only when it is used, because the kinds that are text must work without matplotlib.
"""

import os
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike, PointLike
from exactl1.domain.domain import Domain
from exactl1.errors import InputError, naming
from exactl1.export.composition import add_letters, compose
from exactl1.export.layers import LayerChoice, choose_layers
from exactl1.export.level_sets import with_region
from exactl1.export.scene import Decorations, Scene
from exactl1.files import require_writable, write_atomically
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import Claims, read_claims
from exactl1.proof.verify import verify_own

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_OF_MATPLOTLIB = ("svg", "png", "pdf")
_TEXT_TYPES = {"tex": "TikZ", "ipe": "an Ipe drawing", "html": "a web page"}


def plot(
    subject: Any,
    path: str | os.PathLike[str] | None,
    *,
    ax: "Axes | None",
    show: str | Iterable[str],
    source: PointLike | None,
    at_most: NumberLike | None,
    title: bool,
    legend: bool,
    axes: bool,
    letters: bool,
) -> "Figure | None":
    """Draw a domain or a result. This is the body of `Drawable.plot`, which describes the arguments."""
    path, decorations = checked_arguments(path, ax, title=title, legend=legend, axes=axes, letters=letters)
    with naming("source"):
        point = None if source is None else coerce.point(source)
    with naming("at_most"):
        level = None if at_most is None else coerce.number(at_most)
    domain = subject if isinstance(subject, Domain) else subject.domain
    layers = choose_layers(domain, show, point)
    certificate = None if subject is domain else subject.certificate
    claims = read_claims(certificate) if certificate else Claims()
    if claims.faces is None and needs_faces(layers, level):
        asked = "the layer 'eccentricity'" if level is None else "at_most"
        raise InputError(
            f"{asked} needs the eccentricity function, which a {type(subject).__name__} does not hold: "
            "use exactl1.envelope(domain).plot(...)"
        )
    if certificate:
        check_for_a_page(certificate, path)
    return draw(domain, claims, layers, decorations, path, ax, level, certificate)


def checked_arguments(
    path: str | os.PathLike[str] | None, ax: "Axes | None", **decorations: bool
) -> tuple[str | None, Decorations]:
    """Check the arguments that every method `plot` has."""
    if not isinstance(path, str | os.PathLike | None):
        raise InputError(f"a path is needed, not a {type(path).__name__}; axes are given as ax=")
    name = None if path is None else coerce.path(path, "the path")
    require_drawable(name, ax)
    return name, Decorations(**{part: coerce.flag(is_shown, part) for part, is_shown in decorations.items()})


def check_for_a_page(certificate: Certificate, path: str | None) -> None:
    """A page says that its theorem is verified, and `check=False` may have skipped that for a result."""
    if path is not None and file_type(path) == "html":
        verify_own(certificate)


def needs_faces(layers: LayerChoice, level: mpq | None) -> bool:
    """Return whether a picture with these layers, and with the region of this level, needs the function."""
    return "eccentricity" in layers.names or level is not None


def notebook_svg(subject: Any) -> str | None:
    """Return the default picture of a domain or a result as SVG, or `None` if matplotlib is not installed."""
    if not can_draw():
        return None
    from exactl1.export.figure import render  # loads matplotlib

    return render(subject.plot(), "svg").decode()


def draw(
    domain: Domain,
    claims: Claims,
    layers: LayerChoice,
    decorations: Decorations,
    path: str | os.PathLike[str] | None,
    ax: "Axes | None" = None,
    level: mpq | None = None,
    certificate: Certificate | None = None,
) -> "Figure | None":
    """Draw the claims on the domain, and save the picture if there is a path. Return its figure, if it has one.

    With a level, its region is drawn. With neither a level nor a layer, claims that have faces show the eccentricity.
    """
    if claims.faces and level is None and not layers.names:
        layers = LayerChoice(frozenset(["eccentricity"]))
    scene = compose(domain, with_region(domain, claims, level), layers)
    if decorations.letters:
        add_letters(scene, claims)
    return draw_scene(scene, decorations, path, ax, certificate)


def draw_scene(
    scene: Scene,
    decorations: Decorations,
    path: str | os.PathLike[str] | None,
    ax: "Axes | None",
    certificate: Certificate | None,
) -> "Figure | None":
    """The certificate is the checked one that the scene shows. A page has its theorem and its proof too."""
    if path is not None and not needs_matplotlib(path):
        write_atomically(path, _as_text(scene, decorations, file_type(path), certificate))
        return None
    from exactl1.export.figure import draw_on, new_figure, render, show_in_notebook

    figure = new_figure([scene], decorations) if ax is None else draw_on(ax, scene, decorations)
    if path is not None:
        write_atomically(path, render(figure, file_type(path), scene.colour_names()))
    show_in_notebook(figure)
    return figure


def _as_text(scene: Scene, decorations: Decorations, kind: str, certificate: Certificate | None) -> str:
    if kind == "tex":
        from exactl1.export.tikz import tikz

        return tikz(scene, decorations)
    if kind == "ipe":
        from exactl1.export.ipe import ipe

        return ipe(scene, decorations)
    from exactl1.export.page import page

    return page(scene, decorations, certificate)


def require_drawable(path: str | os.PathLike[str] | None, ax: "Axes | None" = None) -> None:
    """Raise `InputError` if a picture could not be drawn to this path or these axes. Call it before solving."""
    if path is None or needs_matplotlib(path):
        require_matplotlib()
    elif ax is not None:
        kind = file_type(path)
        raise InputError(
            f"{_TEXT_TYPES[kind]} is not drawn on matplotlib axes: leave out either ax or the path that ends in .{kind}"
        )
    if path is not None:
        require_writable(path)


def needs_matplotlib(path: str | os.PathLike[str]) -> bool:
    return file_type(path) in _OF_MATPLOTLIB


def file_type(path: str | os.PathLike[str]) -> str:
    """Return the extension of the path in lower case, or raise `InputError` if pictures have no such type."""
    if (extension := Path(path).suffix.lower().removeprefix(".")) not in (*_OF_MATPLOTLIB, *_TEXT_TYPES):
        raise InputError(
            f"cannot draw to {os.fspath(path)}: the name must end in .svg, .png or .pdf, or .tex for TikZ, .ipe for "
            "Ipe or .html for a web page"
        )
    return extension


def can_draw() -> bool:
    """Return whether matplotlib is installed, without importing it."""
    return find_spec("matplotlib") is not None


def require_matplotlib() -> None:
    if not can_draw():
        raise InputError(
            'pictures need matplotlib: run `pip install matplotlib`, or `pip install ".[plot]"` in a clone of exactl1'
        )
