"""A piecewise linear function in a picture: bands of colour, level lines and a colour bar.

All are cut exactly out of the tiles on which the function is linear, so no thin passage is missed.
"""

from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from exactl1.exact.convex import Polygon, split
from exactl1.exact.piecewise import Tile
from exactl1.exact.point import XY
from exactl1.export.frame import round_step, steps_to_reach
from exactl1.export.scene import Area, ColourBar, Lines, Scene, ZOrder

_MAX_BANDS = 20
_LEAST_SPAN = mpq(1, 10**6)
"""The colour bar spans at least this fraction of the greatest value, so that the labels of its ticks stay short."""

# The colours, from low to high. The bands are pale, so that paths stand out on them.
# The level lines are dark, since they lie on the colours of other layers.
_BAND_COLOURS = ("#F4F07A", "#A9E39B", "#72C9B4", "#75ABB8", "#8189B4", "#8870A5")
_LINE_COLOURS = ("#F0A860", "#A06038", "#201008")


class Field:
    """A function that is nowhere negative and somewhere positive, cut into bands at the multiples of a round step."""

    def __init__(self, tiles: Sequence[Tile]) -> None:
        values = [function.at(p) for function, polygon in tiles for p in polygon]
        low, high = min(values), max(values)
        span = max(high - low, _LEAST_SPAN * high) if low < high else high
        self.step = round_step(span, _MAX_BANDS)
        end = steps_to_reach(high, self.step)
        self._numbers = range(min(int(low // self.step), end - 1), end)
        self.bands: dict[int, list[Polygon]] = {k: [] for k in self._numbers}
        """For each k, the polygons on which the function is between k and k + 1 steps."""
        self.level_lines: dict[int, list[list[XY]]] = {k: [] for k in self._numbers}
        """For each k, the edges of those polygons on which the function is k + 1 steps."""
        for tile in tiles:
            for k, part in self._in_bands(tile):
                self.bands[k].append(part)
                if len(edge := [p for p in part if tile.function.at(p) == (k + 1) * self.step]) == 2:
                    self.level_lines[k].append(edge)

    def add_to(self, scene: Scene, layer: str, label: str, *, filled: bool) -> None:
        """Add the bands of colour if `filled`, and else coloured level lines. The label is that of the colour bar."""
        colours = _shades(_BAND_COLOURS if filled else _LINE_COLOURS, len(self._numbers))
        for k, colour in zip(self._numbers, colours):
            if filled:
                scene.add(layer, Area(self.bands[k], colour, ZOrder.FIELD, opacity=1))
            else:
                scene.add(layer, Lines(self.level_lines[k], colour, 0.8, ZOrder.MESH))
        scene.colour_bar = ColourBar(layer, label, self._numbers.start * self.step, self.step, colours)

    def _in_bands(self, tile: Tile) -> Iterator[tuple[int, Polygon]]:
        """Yield the parts of the tile, each with the number of its band."""
        function, polygon = tile
        # A tile that is level at the top of the colour bar belongs to the last band.
        k = min(int(min(map(function.at, polygon)) // self.step), self._numbers[-1])
        while polygon:
            part, polygon = split(polygon, function.plus(-(k + 1) * self.step))
            yield k, part
            k += 1


def _shades(anchors: Sequence[str], count: int) -> list[str]:
    """Return `count` colours, evenly spaced along the gradient through the anchors."""
    channels = [bytes.fromhex(colour.removeprefix("#")) for colour in anchors]
    shades = []
    for k in range(count):
        anchor, share = divmod((k + 0.5) / count * (len(anchors) - 1), 1)
        mixed = (round(a + share * (b - a)) for a, b in zip(channels[int(anchor)], channels[int(anchor) + 1]))
        shades.append(f"#{bytes(mixed).hex().upper()}")
    return shades
