"""The scene of a result: its domain, the points and paths of its claims with their letters, and the chosen layers."""

from collections.abc import Sequence
from itertools import pairwise

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.exact.convex import Box
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.layers import LayerChoice, add_layers
from exactl1.export.point_sets import CENTERS, PERIPHERY, add_set, with_components
from exactl1.export.scene import (
    BEIGE,
    BLACK,
    BLUE,
    DOMAIN,
    INDIGO,
    VERMILION,
    WHITE,
    WINE,
    Area,
    Caption,
    Lines,
    Marks,
    Scene,
    Side,
    ZOrder,
    closed,
    is_short,
    thinned,
)
from exactl1.proof.claims import Claims

_SOLID_WIDTH, _DASHED_WIDTH = 3.0, 1.6
"""The widths of paths. The path from the center is thinner and dashed, because it often runs along that of the pair."""

_LETTERS_SHOWN = "stcabz"
"""The farthest points f and g go without. Each has a mark of its own, and often lies on s or t."""
_LETTER_GAP = 8
_LETTER_REACH = mpq(1, 32)
"""About how far the middle of a letter is from its point, as a share of the domain's size."""
_SIDES = [Side(*signs) for signs in ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))]


def compose(domain: Domain, claims: Claims, layers: LayerChoice) -> Scene:
    """Return the scene that shows the domain, the points and paths of the claims, and the chosen layers."""
    scene = domain_scene(domain, _title(claims))
    if claims.diameter:
        _add_pair(scene, "pair", claims.diameter.path, VERMILION, "farthest pair", "shortest path of the pair")
    if claims.periphery:
        add_set(scene, claims.periphery, PERIPHERY, with_components("periphery", claims.periphery))
    if claims.distance:
        _add_pair(scene, "query", claims.distance.path, INDIGO, "source and target", "shortest path")
    if claims.centers:
        add_set(scene, claims.centers.pieces, CENTERS, with_components("all centers", claims.centers.pieces))
    if claims.radius:
        center = claims.radius.path[0]
        scene.add("center", Marks([center], BLUE, "star", 13 if claims.centers else 18, "center", ZOrder.STAR))
        _add_farthest(scene, "center", claims.radius.path, BLUE, "center")
    if claims.eccentricity:
        scene.add("query", Marks(claims.eccentricity.path[:1], WINE, "circle", 10, "source"))
        _add_farthest(scene, "query", claims.eccentricity.path, WINE, "source")
    add_layers(scene, claims, layers)
    return scene


def domain_scene(domain: Domain, title: str = "") -> Scene:
    """Return a scene that shows the domain alone."""
    scene, rings = Scene(domain, title), oriented_rings(domain)
    boundary = Lines(closed(rings), BLACK, thinned(1.1, domain.vertex_count), ZOrder.BOUNDARY)
    scene.add(DOMAIN, Area(rings, BEIGE, ZOrder.DOMAIN), boundary)
    return scene


def outlined(paths: Sequence[Sequence[XY]], colour: str, label: str | None = None, dashed: bool = False) -> list[Lines]:
    """Return the items for some paths, with a white outline that separates them from whatever lies below."""
    width = _DASHED_WIDTH if dashed else _SOLID_WIDTH
    outline = Lines(paths, WHITE, width + 1, ZOrder.PATH_OUTLINES)
    return [outline, Lines(paths, colour, width, ZOrder.PATHS, label, dashed)]


def _add_pair(scene: Scene, layer: str, path: Sequence[XY], colour: str, ends_label: str, path_label: str) -> None:
    ends = Marks([path[0], path[-1]], colour, "circle", 12, ends_label)
    scene.add(layer, ends, *outlined([path], colour, path_label))


def _add_farthest(scene: Scene, layer: str, path: Sequence[XY], colour: str, start: str) -> None:
    end = Marks(path[-1:], colour, "square", 6, f"farthest from the {start}")
    scene.add(layer, end, *outlined([path], colour, f"shortest path from the {start}", dashed=True))


def _title(claims: Claims) -> str:
    values = [f"{name} {_equals(value)}" for name, value in claims.values().items()]
    return f"$L_1$ geodesic {',  '.join(values)}" if values else ""


def _equals(value: mpq) -> str:
    return f"= {value}" if is_short(value) else f"\N{ALMOST EQUAL TO} {decimal(value, 8)}"


def add_letters(scene: Scene, claims: Claims) -> None:
    """Write beside the points the letters that they have in the theorem."""
    letters_at: dict[XY, list[str]] = {}
    for letter, point in claims.lettered_points().items():
        if letter in _LETTERS_SHOWN:
            letters_at.setdefault(point, []).append(letter)
    for p, letters in letters_at.items():
        text = f"${' = '.join(letters)}$"
        scene.captions.append(Caption(p, text, _freest_side(scene, p), "letters", _LETTER_GAP, is_large=True))
        scene.margin = 2 * _LETTER_REACH


def _freest_side(scene: Scene, p: XY) -> Side:
    """Return the side on which a letter is farthest from the boundary and the paths. It is only for show, so in floats.

    The points near p are complex numbers, in a plane where p is 0 and each place for the letter is 1 away.
    """
    x0, x1, y0, y1 = Box.around(scene.domain.outer)
    unit = _LETTER_REACH * max(x1 - x0, y1 - y0)
    left, right, bottom, top = p[0] - 2 * unit, p[0] + 2 * unit, p[1] - 2 * unit, p[1] + 2 * unit

    def may_be_near(a: XY, b: XY) -> bool:
        is_beside = (a[0] < left and b[0] < left) or (a[0] > right and b[0] > right)
        return not (is_beside or (a[1] < bottom and b[1] < bottom) or (a[1] > top and b[1] > top))

    lines = [item for item in scene.items if isinstance(item, Lines) and item.zorder in (ZOrder.BOUNDARY, ZOrder.PATHS)]
    segments = [
        [complex(float((x - p[0]) / unit), float((y - p[1]) / unit)) for x, y in ends]
        for item in lines
        for polyline in item.polylines
        for ends in pairwise(polyline)
        if may_be_near(*ends)
    ]

    def room(side: Side) -> float:
        place = complex(*side) / abs(complex(*side))
        return round(min((_distance_from_zero(a - place, b - place) for a, b in segments), default=1), 2)

    return max(_SIDES, key=room)


def _distance_from_zero(a: complex, b: complex) -> float:
    """Return the Euclidean distance from 0 to the segment from a to b."""
    share = (a / (a - b)).real if a != b else 0  # of the way from a to b, at the foot of the perpendicular
    return abs(a + min(max(share, 0), 1) * (b - a))
