"""The picture: the domain, the layers that were asked for, the witnesses on top, and a legend below the axes."""

from gmpy2 import mpq
from matplotlib.figure import Figure

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.exact.number import decimal
from exactl1.export.canvas import BLUE, BOUNDARY, GROUND, INK, PAPER, PATHS, STAR, VERMILION, Canvas, thinned
from exactl1.export.layers import draw_layers
from exactl1.export.picture import View
from exactl1.proof.claims import Claim, Claims

# In inches. The axes have a fixed place, so the legend and the colour bar beside them can cover nothing.
_SIDE, _LARGE_SIDE = 6.0, 9.0
_LEFT, _RIGHT, _BELOW, _ABOVE = 1.0, 1.2, 1.9, 0.5
_LEGEND_GAP = 0.55
_LARGE = 3000
_LONGEST_VALUE = 16


def compose(domain: Domain, claims: Claims, view: View) -> Figure:
    figure = Figure()
    canvas = Canvas(figure.add_axes((0, 0, 1, 1)), domain)
    height = _lay_out(figure, canvas, _LARGE_SIDE if domain.vertex_count > _LARGE else _SIDE)
    rings = oriented_rings(domain)
    canvas.fill(rings, None, PAPER, GROUND)
    canvas.stroke(([*ring, ring[0]] for ring in rings), None, INK, thinned(1.1, domain.vertex_count), BOUNDARY)
    width = 1.8 if domain.vertex_count > _LARGE else 2.2
    if claims.diameter:
        _draw_pair(canvas, claims.diameter, width)
    if claims.radius:
        _draw_center(canvas, claims.radius, width)
    draw_layers(canvas, domain, claims, view)
    values = [f"{name} {_value(claim.value)}" for name, claim in claims._asdict().items() if claim]
    canvas.axes.set_title(f"$L_1$ geodesic {',  '.join(values)}" if values else "", fontsize=10)
    if canvas.legend:
        place = (0.5, -_LEGEND_GAP / height)
        canvas.axes.legend(
            handles=canvas.legend, loc="upper center", bbox_to_anchor=place, ncols=2, frameon=False, handlelength=3
        )
    return figure


def _lay_out(figure: Figure, canvas: Canvas, side: float) -> float:
    """Give the axes equal scales and their longer side this length. Returns their height."""
    axes, frame = canvas.axes, canvas.frame
    spans = frame.x.high - frame.x.low, frame.y.high - frame.y.low
    width, height = (side * span / max(spans) for span in spans)
    across, up = _LEFT + width + _RIGHT, _BELOW + height + _ABOVE
    figure.set_size_inches(across, up)
    axes.set_position((_LEFT / across, _BELOW / up, width / across, height / up))
    axes.set(xlim=(frame.x.low, frame.x.high), ylim=(frame.y.low, frame.y.high), aspect="equal")
    axes.set(xlabel=frame.label(frame.x), ylabel=frame.label(frame.y))
    axes.ticklabel_format(style="plain", useOffset=False)
    axes.locator_params(axis="x", nbins=max(2, int(width / 0.9)))
    return height


def _draw_pair(canvas: Canvas, claim: Claim, width: float) -> None:
    canvas.mark([claim.path[0], claim.path[-1]], "farthest pair", VERMILION, "o", 12)
    _draw_casing(canvas, claim, 1.5 * width)
    canvas.plot(claim.path, "shortest path of the pair", color=VERMILION, linewidth=1.5 * width, zorder=PATHS + 0.5)


def _draw_center(canvas: Canvas, claim: Claim, width: float) -> None:
    """Its path often runs along that of the pair, so it is thinner and dashed, and lies on top."""
    canvas.mark(claim.path[:1], "center", BLUE, "*", 18, STAR)
    canvas.mark(claim.path[-1:], "farthest from the center", BLUE, "s", 6)
    _draw_casing(canvas, claim, 0.8 * width)
    style = {"color": BLUE, "linewidth": 0.8 * width, "dashes": (3, 1.5), "zorder": PATHS + 0.5}
    canvas.plot(claim.path, "shortest path from the center", **style)


def _draw_casing(canvas: Canvas, claim: Claim, width: float) -> None:
    """A white edge sets a path off from whatever lies below."""
    canvas.plot(claim.path, None, color="white", linewidth=width + 1, zorder=PATHS)


def _value(value: mpq) -> str:
    return f"= {value}" if len(str(value)) <= _LONGEST_VALUE else f"\N{ALMOST EQUAL TO} {decimal(value, 8)}"
