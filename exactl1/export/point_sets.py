"""Sets of points in a picture: all centers, the periphery, local minima, and a region of bounded eccentricity.

Each is a union of pieces, which are points, segments and convex polygons. Every piece is drawn so that it can be seen.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import oriented_rings
from exactl1.exact.convex import inner_point, signed_area, x_range, y_range
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.piecewise import LocalMinimum
from exactl1.exact.point import XY
from exactl1.exact.unions import count_components
from exactl1.export.outlines import outlines
from exactl1.export.scene import (
    BLUE,
    INDIGO,
    PLUM,
    SKY,
    WINE,
    Area,
    Item,
    Lines,
    Marks,
    Scene,
    Symbol,
    ZOrder,
    closed,
    is_empty,
    is_short,
    thinned,
)
from exactl1.messages import counted
from exactl1.proof.claims import ClaimedRegion

_MIN_VISIBLE = mpq(1, 300)
"""The least width that can be seen, as a fraction of the domain's size."""


LOCAL_MINIMA_LAYER = "local-minima"


class SetStyle(NamedTuple):
    layer: str
    colour: str
    width: float
    """The width of the line drawn for a segment or a very thin piece. It shows on both sides of a path."""
    symbol: Symbol
    size: float
    """The size of the symbol drawn for a point or a very small piece."""
    marks_zorder: ZOrder = ZOrder.MARKS


CENTERS = SetStyle("centers", PLUM, 7.0, "circle", 12)
PERIPHERY = SetStyle("periphery", WINE, 7.0, "diamond", 6.5, ZOrder.STAR)
"""Its symbol fits inside that of the farthest pair, whose ends are in the periphery."""
_LOCAL_MINIMA = SetStyle(LOCAL_MINIMA_LAYER, INDIGO, 5.0, "triangle", 9)
_HALO = SetStyle("region", SKY, 11.0, "circle", 18, ZOrder.MESH)
"""The points and segments of a region are local minima. They are drawn as a halo around what else marks them."""


def add_set(scene: Scene, pieces: Sequence[Sequence[XY]], style: SetStyle, label: str | None) -> None:
    """Add a set. Its thin pieces are also drawn as lines, and its tiny ones as symbols."""
    min_visible = _min_visible(scene)
    polygons = [piece for piece in pieces if len(piece) > 2]
    thin = [piece for piece in pieces if len(piece) > 1 and abs(signed_area(piece)) <= min_visible * _extent(piece)]
    small = [piece for piece in pieces if _extent(piece) <= min_visible]
    area = Area(polygons, style.colour, ZOrder.SETS, opacity=1)
    lines = Lines(closed(thin), style.colour, style.width, ZOrder.SETS)
    _add_with_one_label(scene, style.layer, label, area, lines, _marks(small, style))


def add_local_minima(scene: Scene, minima: Sequence[LocalMinimum], name: str) -> None:
    """Add the local minima. Each gets a symbol, whatever its shape, so one entry of the legend stands for all."""
    if extended := [piece for minimum in minima for piece in minimum.pieces if len(piece) > 1]:
        add_set(scene, extended, _LOCAL_MINIMA, None)
    middles = [[inner_point(list(minimum.pieces[0]))] for minimum in minima]
    scene.add(LOCAL_MINIMA_LAYER, _marks(middles, _LOCAL_MINIMA)._replace(label=f"{name} ({len(minima):,})"))


def with_components(name: str, pieces: Sequence[Sequence[XY]]) -> str:
    """Return the name of a set for the legend, with the number of its components."""
    return f"{name} ({counted(count_components(pieces), 'component')})"


def add_region(scene: Scene, region: ClaimedRegion, *, filled: bool) -> None:
    """Add the region with its outline. If it is not `filled`, the colours of another layer show through."""
    name = f"eccentricity \N{LESS-THAN OR EQUAL TO} {_level_text(region.level)}"
    if not region.pieces:
        scene.notes.append(f"no point has {name}")
        return
    polygons, min_visible = outlines(region.pieces), _min_visible(scene)
    rings = [ring for polygon in polygons for ring in polygon]
    segments = [piece for piece in region.pieces if len(piece) == 2]
    points = [piece for piece in region.pieces if len(piece) == 1]
    tiny = [outer for outer, *_ in polygons if _extent(outer) <= min_visible]
    _add_with_one_label(
        scene,
        _HALO.layer,
        with_components(name, region.pieces),
        Area(rings if filled else [], _HALO.colour),
        Lines(closed(rings), BLUE, max(1.6, thinned(2.4, sum(map(len, rings)))), ZOrder.GRAPH),
        Lines(segments, _HALO.colour, _HALO.width, ZOrder.MESH),
        _marks([*points, *tiny], _HALO),
    )


def _add_with_one_label(scene: Scene, layer: str, label: str | None, *items: Item) -> None:
    """Add the items. The first one that is not empty stands for all in the legend."""
    first = next(item for item in items if not is_empty(item))
    scene.add(layer, *(item._replace(label=label) if item is first else item for item in items))


def _marks(pieces: Sequence[Sequence[XY]], style: SetStyle) -> Marks:
    points = [piece[0] for piece in pieces]
    return Marks(points, style.colour, style.symbol, thinned(style.size, len(points)), zorder=style.marks_zorder)


def _level_text(level: mpq) -> str:
    if is_short(level):
        return str(level)
    return decimal(level, 8) if is_exact_decimal(level, 8) else f"about {decimal(level, 8)}"


def _min_visible(scene: Scene) -> mpq:
    return _MIN_VISIBLE * max(_extent(ring) for ring in oriented_rings(scene.domain))


def _extent(points: Sequence[XY]) -> mpq:
    return max(high - low for low, high in (x_range(points), y_range(points)))
