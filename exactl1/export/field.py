"""The layer `distance`: the distance from a source, in bands of colour or as level lines.

Both are cut exactly out of the pieces on which the distance is linear, so no thin passage is missed.
"""

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition
from exactl1.domain.trapezoids import Location
from exactl1.exact.convex import Linear, Polygon, lower_envelope, split
from exactl1.exact.point import XY
from exactl1.export.frame import round_step, steps_to_reach
from exactl1.export.scene import Area, ColourBar, Level, Lines, Scene
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.cones import slabs

_MOST_BANDS = 20
# From near to far. The bands are pale, so that paths stand out on them; the lines lie on other layers' colours.
_BAND_COLOURS = ("#F4F07A", "#A9E39B", "#72C9B4", "#75ABB8", "#8189B4", "#8870A5")
_LINE_COLOURS = ("#F0A860", "#A06038", "#201008")


def add_distance_field(scene: Scene, source: Location, name: str, *, filled: bool) -> None:
    pieces = list(_linear_pieces(scene.domain, source))
    farthest = max(linear.at(p) for polygon, linear in pieces for p in polygon)
    step = round_step(farthest, _MOST_BANDS)
    colours = _shades(_BAND_COLOURS if filled else _LINE_COLOURS, steps_to_reach(farthest, step))
    bands: list[list[Polygon]] = [[] for _ in colours]
    outer_edges: list[list[list[XY]]] = [[] for _ in colours]
    for polygon, linear in pieces:
        for k, part in _in_bands(polygon, linear, step):
            bands[k].append(part)
            if not filled and len(edge := [p for p in part if linear.at(p) == (k + 1) * step]) == 2:
                outer_edges[k].append(edge)
    for band, edges, colour in zip(bands, outer_edges, colours):
        scene.add(Area(band, colour, Level.FIELD, opacity=1) if filled else Lines(edges, colour, 0.8, Level.MESH))
    scene.colour_bar = ColourBar(f"distance from the {name}", step, colours)


def _linear_pieces(domain: Domain, source: Location) -> Iterator[tuple[Polygon, Linear]]:
    distances = Atlas(domain).map(source)
    for trapezoid in decomposition(domain).trapezoids:
        for slab, linears in slabs(distances.fresh_cones(trapezoid), trapezoid.polygon()):
            yield from lower_envelope(linears, slab)


def _in_bands(polygon: Polygon, linear: Linear, step: mpq) -> Iterator[tuple[int, Polygon]]:
    """For each k, the part where the function is between k and k + 1 steps."""
    k = int(min(map(linear.at, polygon)) / step)
    while polygon:
        part, polygon = split(polygon, linear.plus(-(k + 1) * step))
        yield k, part
        k += 1


def _shades(anchors: Sequence[str], count: int) -> list[str]:
    """So many colours, evenly spaced on the way through the anchors."""
    channels = [bytes.fromhex(colour.removeprefix("#")) for colour in anchors]
    shades = []
    for k in range(count):
        anchor, share = divmod((k + 0.5) / count * (len(anchors) - 1), 1)
        mixed = (round(a + share * (b - a)) for a, b in zip(channels[int(anchor)], channels[int(anchor) + 1]))
        shades.append(f"#{bytes(mixed).hex().upper()}")
    return shades
