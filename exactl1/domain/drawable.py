"""The base class that gives a `Domain` and every result the method `plot`, and a picture in a notebook.

The drawing is done by `export/picture.py`, which lies in a higher layer and itself imports `Domain`. Its import at the
end of this file is the only one that goes against the order of the layers, and the only import circle in the package.
It is made inside a function, so it runs when something is drawn, after every module in the circle has been loaded.
"""

import os
from collections.abc import Iterable
from types import ModuleType
from typing import TYPE_CHECKING, Any

from exactl1.domain.coerce import NumberLike, PointLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Drawable:
    """Something that can be drawn: a `Domain`, or a result with the attributes `domain` and `certificate`."""

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        ax: "Axes | None" = None,
        show: str | Iterable[str] = (),
        source: PointLike | None = None,
        at_most: NumberLike | None = None,
        title: bool = True,
        legend: bool = True,
        axes: bool = True,
        letters: bool = True,
    ) -> Any:
        """Draw the domain and, for a result, its points and shortest paths.

        This never changes matplotlib's settings, and it may be called from several threads. A notebook cell that ends
        with the call shows the picture once, with or without pyplot. Elsewhere in a cell, pass the figure to `display`.

        Args:
            path: The file to write, or `None` to write none. Its name ends in `.svg`, `.png` or `.pdf`, which need
                matplotlib, or in `.tex` for TikZ, `.ipe` for Ipe or `.html` for a web page, which do not.
            ax: The matplotlib axes to draw on. They keep their style and their contents, and get the domain's own
                coordinates as long as doubles can show them. By default a new figure is made.
            show: The layers to add, as a list of names or as one string with commas. The layers are `cells`,
                `triangulation`, `dual`, `hourglasses`, `ocean`, `bays`, `canals`, `core`, `ocean-cells`,
                `combined-cells`, `facets`, `distance` and `eccentricity`. The last needs the result of `envelope`,
                which shows it if neither a layer nor `at_most` is given.
            source: The point from which the layer `distance` is measured. Giving one turns that layer on. By default
                it is the center of the result, or the first point of a distance or eccentricity query.
            at_most: A level. The region where the eccentricity is at most that level is drawn. This needs the result
                of `envelope`, and by default that shows the region that it was asked for, if any.
            title: Whether to write the values of the result above the picture.
            legend: Whether to draw the legend and the colour bar.
            axes: Whether to draw the coordinate axes, or the scale of a web page.
            letters: Whether to write s, t and c beside the pair and the center, or a, b and z beside the points of a
                query. These are their letters in the theorem.

        Returns:
            The `matplotlib.figure.Figure` that holds the picture, or `None` if matplotlib does not draw it.

        Raises:
            InputError: If matplotlib is needed and not installed, the file cannot be written or has another ending,
                a layer is unknown, or `source` is not in the domain. Also if `facets` has no proof to show,
                `distance` has no point to start from, `ax` comes with a file that matplotlib does not draw, or a
                TikZ picture is too large for TeX.
                Also if `eccentricity` is asked for together with `distance`, or if it or `at_most` is asked of anything
                but the result of `envelope`.

        Example:
            >>> import exactl1
            >>> ring = exactl1.Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
            >>> figure = exactl1.solve(ring).plot("ring.svg", show="cells,distance")
            >>> print(figure.axes[0].get_title())
            $L_1$ geodesic diameter = 8,  radius = 5
            >>> ring.plot("ring.tex", source=(2, 0), legend=False)

            The eccentricity of every point, with the region where it is at most 6:

            >>> figure = exactl1.envelope(ring).plot("ring.png", show="eccentricity", at_most=6)

            Two pictures side by side, on your own axes:

            >>> from matplotlib.figure import Figure
            >>> left, right = Figure().subplots(1, 2)
            >>> figure = ring.plot(ax=left, show="cells")
            >>> figure = exactl1.distance(ring, (2, 0), (2, 4)).plot("two.pdf", ax=right)
        """
        return _picture().plot(
            self,
            path,
            ax=ax,
            show=show,
            source=source,
            at_most=at_most,
            title=title,
            legend=legend,
            axes=axes,
            letters=letters,
        )

    def _repr_svg_(self) -> str | None:
        """Return the picture for a notebook, or `None` without matplotlib, so that the notebook shows text."""
        svg: str | None = _picture().notebook_svg(self)
        return svg


def _picture() -> ModuleType:
    from exactl1.export import picture  # the one import from a higher layer: see the docstring of this module

    return picture
