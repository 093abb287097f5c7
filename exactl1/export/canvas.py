"""Drawing exact geometry on matplotlib axes. Whatever is drawn with a label gets an entry in the legend."""

from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from exactl1.domain.domain import Domain
from exactl1.exact.point import XY
from exactl1.export.frame import Frame

# Readers with any common colour blindness can tell these apart: the first by Okabe and Ito, the others by lightness.
SKY, GREEN, YELLOW, BLUE, VERMILION = "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00"
INDIGO, WINE, INK, GREY, PAPER = "#332288", "#661133", "#1A1A1A", "#707070", "#CFCCC2"

# From bottom to top.
GROUND, AREAS, MESH, BOUNDARY, GRAPH, PATHS, MARKS, STAR = range(1, 9)


class Canvas:
    def __init__(self, axes: Axes, domain: Domain) -> None:
        self.axes = axes
        self.frame = Frame(domain)
        self.legend: list[Artist] = []

    def fill(self, rings: Iterable[Sequence[XY]], label: str | None, colour: str, level: int = AREAS) -> None:
        """All rings make one path, so neighbours have no seam between them and clockwise rings are holes."""
        style: dict[str, Any] = {"facecolor": colour, "alpha": 0.7, "linewidth": 0, "zorder": level}
        self._patch(([*ring, ring[0]] for ring in rings), style)
        if label:
            self.legend.append(Patch(label=label, **style))

    def stroke(self, chains: Iterable[Sequence[XY]], label: str | None, colour: str, width: float, level: int) -> None:
        ends = {"joinstyle": "round", "capstyle": "round"}
        self._patch(chains, {"fill": False, "edgecolor": colour, "linewidth": width, "zorder": level, **ends})
        if label:
            self.legend.append(Line2D([], [], color=colour, linewidth=max(width, 0.8), label=label))

    def mark(self, points: Sequence[XY], label: str, colour: str, shape: str, size: float, level: int = MARKS) -> None:
        rim = {"markeredgecolor": "white", "markeredgewidth": min(0.8, size / 10)}
        self.plot(points, label, color=colour, marker=shape, markersize=size, zorder=level, linestyle="none", **rim)

    def plot(self, points: Sequence[XY], label: str | None, **style: Any) -> None:
        spots = self.frame.spots(points)
        lines = self.axes.plot([x for x, _ in spots], [y for _, y in spots], label=label, **style)
        self.legend += lines if label else []

    def note(self, text: str) -> None:
        self.legend.append(Patch(visible=False, label=text))

    def colour_bar(self, field: ScalarMappable, label: str) -> None:
        inch = self.axes.figure.dpi / self.axes.bbox.width
        self.axes.figure.colorbar(field, cax=self.axes.inset_axes((1 + 0.15 * inch, 0, 0.15 * inch, 1)), label=label)

    def _patch(self, chains: Iterable[Sequence[XY]], style: dict[str, Any]) -> None:
        spots, codes = [], []
        for chain in chains:
            spots += self.frame.spots(chain)
            codes += [Path.MOVETO] + [Path.LINETO] * (len(chain) - 1)
        if spots:  # add_patch would walk the path in Python to find limits that are already set
            self.axes.add_artist(PathPatch(Path(spots, codes), snap=False, **style))


def thinned(width: float, count: int) -> float:
    """The width for so many lines: the more there are, the thinner, or they would merge into a blot."""
    return float(width * min(1, max(0.14, (200 / max(count, 1)) ** 0.36)))
