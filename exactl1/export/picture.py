"""The picture of a domain or a result: check the arguments, compose the scene, and draw it.

`plot` serves the Python API, and `draw` the command line as well. `figure.py` is imported only inside functions,
because TikZ output must work without matplotlib.
"""

import os
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike, PointLike
from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError, naming
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.layers import LayerChoice, add_layers, choose_layers
from exactl1.export.level_sets import with_region
from exactl1.export.point_sets import CENTERS, PERIPHERY, add_set, with_components
from exactl1.export.scene import (
    BEIGE,
    BLACK,
    BLUE,
    INDIGO,
    VERMILION,
    WHITE,
    WINE,
    Area,
    Decorations,
    Lines,
    Marks,
    Scene,
    ZOrder,
    closed,
    is_short,
    thinned,
)
from exactl1.export.tikz import tikz
from exactl1.files import require_writable, write_atomically
from exactl1.proof.claims import Claims, read_claims

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FILE_TYPES = ("svg", "png", "pdf", "tex")

_SOLID_WIDTH, _DASHED_WIDTH = 3.0, 1.6
"""The widths of paths. The path from the center is thinner and dashed, because it often runs along that of the pair."""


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
) -> "Figure | None":
    """Draw a domain or a result. This is the body of `Drawable.plot`, which describes the arguments."""
    path, decorations = checked_arguments(path, ax, title, legend, axes)
    with naming("source"):
        point = None if source is None else coerce.point(source)
    with naming("at_most"):
        level = None if at_most is None else coerce.number(at_most)
    domain = subject if isinstance(subject, Domain) else subject.domain
    layers = choose_layers(domain, show, point)
    claims = Claims() if subject is domain else read_claims(subject.certificate)
    if claims.faces is None and needs_faces(layers, level):
        asked = "the layer 'eccentricity'" if level is None else "at_most"
        raise InputError(
            f"{asked} needs the eccentricity function, which a {type(subject).__name__} does not hold: "
            "use exactl1.envelope(domain).plot(...)"
        )
    return draw(domain, claims, layers, decorations, path, ax, level)


def checked_arguments(
    path: str | os.PathLike[str] | None, ax: "Axes | None", title: bool, legend: bool, axes: bool
) -> tuple[str | None, Decorations]:
    """Check the arguments that every method `plot` has."""
    if not isinstance(path, str | os.PathLike | None):
        raise InputError(f"a path is needed, not a {type(path).__name__}; axes are given as ax=")
    name = None if path is None else coerce.path(path, "the path")
    require_drawable(name, ax)
    return name, Decorations(coerce.flag(title, "title"), coerce.flag(legend, "legend"), coerce.flag(axes, "axes"))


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
) -> "Figure | None":
    """Draw the claims on the domain, and save the picture if there is a path. Return its figure, or `None` for TikZ.

    With a level, its region is drawn. With neither a level nor a layer, claims that have faces show the eccentricity.
    """
    if claims.faces and level is None and not layers.names:
        layers = LayerChoice(frozenset(["eccentricity"]))
    return draw_scene(compose(domain, with_region(domain, claims, level), layers), decorations, path, ax)


def draw_scene(
    scene: Scene, decorations: Decorations, path: str | os.PathLike[str] | None, ax: "Axes | None"
) -> "Figure | None":
    if path is not None and file_type(path) == "tex":
        write_atomically(path, tikz(scene, decorations))
        return None
    from exactl1.export.figure import draw_on, new_figure, render, show_in_notebook  # loads matplotlib

    figure = new_figure([scene], decorations) if ax is None else draw_on(ax, scene, decorations)
    if path is not None:
        write_atomically(path, render(figure, file_type(path)))
    show_in_notebook(figure)
    return figure


def require_drawable(path: str | os.PathLike[str] | None, ax: "Axes | None" = None) -> None:
    """Raise `InputError` if a picture could not be drawn to this path or these axes. Call it before solving."""
    if path is None or file_type(path) != "tex":
        require_matplotlib()
    elif ax is not None:
        raise InputError("TikZ is not drawn on matplotlib axes: leave out either ax or the path that ends in .tex")
    if path is not None:
        require_writable(path)


def file_type(path: str | os.PathLike[str]) -> str:
    """Return the extension of the path in lower case, or raise `InputError` if pictures have no such type."""
    if (extension := Path(path).suffix.lower().removeprefix(".")) not in _FILE_TYPES:
        raise InputError(f"cannot draw to {os.fspath(path)}: the name must end in .svg, .png or .pdf, or .tex for TikZ")
    return extension


def can_draw() -> bool:
    """Return whether matplotlib is installed, without importing it."""
    return find_spec("matplotlib") is not None


def require_matplotlib() -> None:
    if not can_draw():
        raise InputError(
            'pictures need matplotlib: run `pip install matplotlib`, or `pip install ".[plot]"` in a clone of exactl1'
        )


def compose(domain: Domain, claims: Claims, layers: LayerChoice) -> Scene:
    """Return the scene that shows the domain, the points and paths of the claims, and the chosen layers."""
    scene = domain_scene(domain, _title(claims))
    if claims.diameter:
        _add_pair(scene, claims.diameter.path, VERMILION, "farthest pair", "shortest path of the pair")
    if claims.periphery:
        add_set(scene, claims.periphery, PERIPHERY, with_components("periphery", claims.periphery))
    if claims.distance:
        _add_pair(scene, claims.distance.path, INDIGO, "source and target", "shortest path")
    if claims.centers:
        add_set(scene, claims.centers.pieces, CENTERS, with_components("all centers", claims.centers.pieces))
    if claims.radius:
        center = claims.radius.path[0]
        scene.add(Marks([center], BLUE, "star", 13 if claims.centers else 18, "center", ZOrder.STAR))
        _add_farthest(scene, claims.radius.path, BLUE, "center")
    if claims.eccentricity:
        scene.add(Marks(claims.eccentricity.path[:1], WINE, "circle", 10, "source"))
        _add_farthest(scene, claims.eccentricity.path, WINE, "source")
    add_layers(scene, claims, layers)
    return scene


def domain_scene(domain: Domain, title: str = "") -> Scene:
    """Return a scene that shows the domain alone."""
    rings = oriented_rings(domain)
    boundary = Lines(closed(rings), BLACK, thinned(1.1, domain.vertex_count), ZOrder.BOUNDARY)
    return Scene(domain, title, [Area(rings, BEIGE, ZOrder.DOMAIN), boundary])


def add_path(scene: Scene, path: Sequence[XY], colour: str, label: str | None = None, *, dashed: bool = False) -> None:
    """Add a path, with a white outline that separates it from whatever lies below."""
    width = _DASHED_WIDTH if dashed else _SOLID_WIDTH
    scene.add(
        Lines([path], WHITE, width + 1, ZOrder.PATH_OUTLINES), Lines([path], colour, width, ZOrder.PATHS, label, dashed)
    )


def _add_pair(scene: Scene, path: Sequence[XY], colour: str, ends_label: str, path_label: str) -> None:
    scene.add(Marks([path[0], path[-1]], colour, "circle", 12, ends_label))
    add_path(scene, path, colour, path_label)


def _add_farthest(scene: Scene, path: Sequence[XY], colour: str, start: str) -> None:
    scene.add(Marks(path[-1:], colour, "square", 6, f"farthest from the {start}"))
    add_path(scene, path, colour, f"shortest path from the {start}", dashed=True)


def _title(claims: Claims) -> str:
    values = [f"{name} {_equals(value)}" for name, value in claims.values().items()]
    return f"$L_1$ geodesic {',  '.join(values)}" if values else ""


def _equals(value: mpq) -> str:
    return f"= {value}" if is_short(value) else f"\N{ALMOST EQUAL TO} {decimal(value, 8)}"
