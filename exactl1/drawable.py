"""What draws itself: a domain and the results.

Pictures are made in `export/`, which a low layer may not import. So this module only passes the request on, to the
painter that `export/` installs when the package is imported.
"""

import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Extras(NamedTuple):
    """What stands around the drawing."""

    title: bool = True
    legend: bool = True
    axes: bool = True


class Request(NamedTuple):
    """The arguments of `Drawable.plot`, not yet checked."""

    path: str | os.PathLike[str] | None
    ax: "Axes | None"
    show: str | Iterable[str]
    source: Any
    extras: Extras


class Painter(Protocol):
    def plot(self, subject: Any, request: Request) -> "Figure | None": ...

    def notebook_svg(self, subject: Any) -> str | None: ...


_load_painter: Callable[[], Painter]


def install(load_painter: Callable[[], Painter]) -> None:
    global _load_painter
    _load_painter = load_painter


class Drawable:
    """A `Domain`, or a result that has the attributes `domain` and `certificate`."""

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        ax: "Axes | None" = None,
        show: str | Iterable[str] = (),
        source: Any = None,
        title: bool = True,
        legend: bool = True,
        axes: bool = True,
    ) -> Any:
        """Draw on the matplotlib axes `ax` or on a new figure, and return the figure.

        With a path it is also saved, as SVG, PNG or PDF. A path that ends in .tex gets TikZ; that needs no matplotlib,
        and None is returned. `show` names further layers: cells, triangulation, dual, ocean, bays, canals, facets,
        distance. The distance field is that from the point `source`, or else from the result's center or source.
        """
        return _load_painter().plot(self, Request(path, ax, show, source, Extras(title, legend, axes)))

    def _repr_svg_(self) -> str | None:
        """What a notebook shows. Without matplotlib it falls back on the text."""
        return _load_painter().notebook_svg(self)
