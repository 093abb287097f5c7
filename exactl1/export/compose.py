"""The scene of a result: the domain, the layers that were asked for, and the witnesses on top."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.exact.convex import signed_area, x_range, y_range
from exactl1.exact.number import counted, decimal
from exactl1.exact.point import XY
from exactl1.exact.unions import count_components
from exactl1.export.contents import Contents
from exactl1.export.layers import add_layers
from exactl1.export.scene import (
    BLUE,
    INDIGO,
    INK,
    PAPER,
    PLUM,
    VERMILION,
    WHITE,
    WINE,
    Area,
    Level,
    Lines,
    Marks,
    Scene,
    closed,
    thinned,
)
from exactl1.proof.claims import Claims

_LONGEST_VALUE = 16
# A path from the center often runs along that of the pair, so it is thinner and dashed, and lies on top.
_SOLID_WIDTH, _DASHED_WIDTH = 3.0, 1.6
_CENTERS_WIDTH = 7.0
"""Of a piece of the set of centers that is too thin to be seen by its area. It shows on both sides of a path."""
_SPECK = mpq(1, 300)
"""A width that is hardly seen, as a share of the domain's size."""


def compose(domain: Domain, claims: Claims, contents: Contents) -> Scene:
    scene = ground(domain, _title(claims))
    if claims.diameter:
        _add_pair(scene, claims.diameter.path, VERMILION, "farthest pair", "shortest path of the pair")
    if claims.distance:
        _add_pair(scene, claims.distance.path, INDIGO, "source and target", "shortest path")
    if claims.centers:
        _add_centers(scene, claims.centers.pieces)
    if claims.radius:
        center = claims.radius.path[0]
        scene.add(Marks([center], BLUE, "star", 13 if claims.centers else 18, "center", Level.STAR))
        _add_farthest(scene, claims.radius.path, BLUE, "center")
    if claims.eccentricity:
        scene.add(Marks(claims.eccentricity.path[:1], WINE, "circle", 10, "source"))
        _add_farthest(scene, claims.eccentricity.path, WINE, "source")
    add_layers(scene, claims, contents)
    return scene


def ground(domain: Domain, title: str = "") -> Scene:
    """The domain alone."""
    rings = oriented_rings(domain)
    boundary = Lines(closed(rings), INK, thinned(1.1, domain.vertex_count), Level.BOUNDARY)
    return Scene(domain, title, [Area(rings, PAPER, Level.GROUND), boundary])


def add_path(scene: Scene, path: Sequence[XY], colour: str, label: str | None = None, *, dashed: bool = False) -> None:
    """A white casing sets it off from whatever lies below."""
    width = _DASHED_WIDTH if dashed else _SOLID_WIDTH
    scene.add(Lines([path], WHITE, width + 1, Level.CASINGS), Lines([path], colour, width, Level.PATHS, label, dashed))


def _add_pair(scene: Scene, path: Sequence[XY], colour: str, ends_label: str, path_label: str) -> None:
    scene.add(Marks([path[0], path[-1]], colour, "circle", 12, ends_label))
    add_path(scene, path, colour, path_label)


def _add_farthest(scene: Scene, path: Sequence[XY], colour: str, start: str) -> None:
    scene.add(Marks(path[-1:], colour, "square", 6, f"farthest from the {start}"))
    add_path(scene, path, colour, f"shortest path from the {start}", dashed=True)


def _add_centers(scene: Scene, pieces: Sequence[Sequence[XY]]) -> None:
    """Every piece must be seen, however small or thin it is, and also where a path runs over it."""
    speck = _SPECK * max(_extent(ring) for ring in oriented_rings(scene.domain))
    polygons = [piece for piece in pieces if len(piece) > 2]
    thin = [piece for piece in pieces if len(piece) > 1 and abs(signed_area(piece)) <= speck * _extent(piece)]
    small = [piece for piece in pieces if _extent(piece) <= speck]
    area = Area(polygons, PLUM, Level.CENTERS, opacity=1)
    lines = Lines(closed(thin), PLUM, _CENTERS_WIDTH, Level.CENTERS)
    dots = Marks([piece[0] for piece in small], PLUM, "circle", thinned(12, len(small)))
    # The legend shows the kind of piece that has the highest dimension.
    label = f"all centers ({counted(count_components(pieces), 'component')})"
    if polygons:
        area = area._replace(label=label)
    elif thin:
        lines = lines._replace(label=label)
    else:
        dots = dots._replace(label=label)
    scene.add(area, lines, dots)


def _extent(points: Sequence[XY]) -> mpq:
    return max(high - low for low, high in (x_range(points), y_range(points)))


def _title(claims: Claims) -> str:
    values = [f"{name} {_equals(value)}" for name, value in claims.values().items()]
    return f"$L_1$ geodesic {',  '.join(values)}" if values else ""


def _equals(value: mpq) -> str:
    return f"= {value}" if len(str(value)) <= _LONGEST_VALUE else f"\N{ALMOST EQUAL TO} {decimal(value, 8)}"
