"""Domains of about 2,000 vertices in shapes that people draw: machine parts, boards, roads, letters and buffers.

Each is drawn about two units wide by a function of `fine`, the number of edges of a full circle, which is chosen to
give that many vertices. Floats only draw them. The vertices are rounded to integers, and those are the exact input.
"""

import math
import random
from collections.abc import Callable, Iterable
from functools import partial, reduce
from pathlib import Path

import matplotlib
import numpy as np
import shapely
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from shapely import Geometry, affinity
from shapes import SIZE, TURN, Dot, Rings, bitmap, polar, rings_of, spoke, winding

Drawing = Callable[[int], Geometry]

_VERTICES = 2000
_ORIGIN = (0, 0)
_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
_ALSO_AS_PIXELS = (
    "plate, big hole",
    "plate, 4 holes",
    "thick washer",
    "thin washer",
    "eccentric washer",
    "flange, 8 bolts",
    "head gasket",
    "involute gear",
    "spoked wheel",
    "roundabout, 4 arms",
    "letter O",
    "bold letter B",
)


def drawings() -> dict[str, Rings]:
    vectors = {name: _fitted(partial(_vectors, drawing)) for name, drawing in _catalogue().items()}
    return vectors | {f"pixel {name}": _fitted(partial(_scanned, vectors[name])) for name in _ALSO_AS_PIXELS}


def _catalogue() -> dict[str, Drawing]:
    return {
        "plate, big hole": partial(_plate, 0.7, [_ORIGIN]),
        "plate, small hole": partial(_plate, 0.15, [_ORIGIN]),
        "plate, off-centre hole": partial(_plate, 0.35, [(0.4, 0.2)]),
        "plate, 2 holes": partial(_plate, 0.3, _grid(2, 1, 1)),
        "plate, 4 holes": partial(_plate, 0.22, _grid(2, 2, 0.9)),
        "perforated plate": partial(_plate, 0.07, _grid(9, 7, 0.21)),
        "plate, elliptic hole": lambda fine: _box(1, 0.8) - _ellipse(0.7, 0.35, fine),
        "plate, slot": lambda fine: _box(1, 0.5) - _buffered(shapely.LineString(_grid(2, 1, 1)), 0.2, fine),
        "plate, rounded corners": lambda fine: _rounded_box(1, 0.7, 0.25, fine) - _disc(0.4, fine),
        "hexagonal nut": lambda fine: _disc(1, 6) - _disc(0.52, fine),
        "thick washer": partial(_washer, 0.3),
        "medium washer": partial(_washer, 0.6),
        "thin washer": partial(_washer, 0.88),
        "eccentric washer": lambda fine: _disc(1, fine) - _disc(0.5, fine, (0.3, 0.1)),
        "elliptic washer": lambda fine: _ellipse(1, 0.6, fine) - _ellipse(0.75, 0.35, fine),
        "flange, 8 bolts": lambda fine: _washer(0.55, fine) - _discs(0.07, fine, _round_a_circle(0.8, 8)),
        "frame gasket": _frame_gasket,
        "head gasket": _head_gasket,
        "involute gear": _involute_gear,
        "ring gear": _ring_gear,
        "sprocket": _sprocket,
        "spoked wheel": _spoked_wheel,
        "saw blade": _saw_blade,
        "board, vias round a cut-out": _fenced_board,
        "board, castellated edge": _castellated_board,
        "board, scattered vias": _board_with_scattered_vias,
        "roundabout, 3 arms": partial(_roundabout, [10, 135, 250]),
        "roundabout, 4 arms": partial(_roundabout, [0, 90, 180, 270]),
        "roundabout, 5 arms": partial(_roundabout, [5, 70, 150, 215, 290]),
        "letter O": partial(_letter, "O", "DejaVuSans"),
        "letter g": partial(_letter, "g", "DejaVuSerif"),
        "letter @": partial(_letter, "@", "DejaVuSans"),
        "bold letter B": partial(_letter, "B", "DejaVuSans-Bold"),
        "bold digit 8": partial(_letter, "8", "DejaVuSans-Bold"),
        "buffered points": _buffered_points,
        "buffered route": _buffered_route,
        "buffered figure eight": _buffered_figure_eight,
    }


def _fitted(draw: Callable[[int], Rings]) -> Rings:
    """The rings at a resolution that gives about the wanted number of vertices, found by the rule of three."""
    resolution = 200
    for _ in range(20):
        rings = draw(resolution)
        excess = sum(map(len, rings)) / _VERTICES
        if abs(excess - 1) < 0.08:
            return rings
        resolution = round(resolution / excess)
    raise ValueError(f"no resolution gives about {_VERTICES} vertices")


def _vectors(drawing: Drawing, fine: int) -> Rings:
    return rings_of(shapely.set_precision(affinity.scale(drawing(fine), SIZE, SIZE, origin=_ORIGIN), 1))


def _scanned(rings: Rings, across: int) -> Rings:
    """The domain as pixels. They are joined run by run, because a thick shape has too many to join one by one."""
    steps = np.diff(bitmap(rings, across).astype(int), prepend=0, append=0)
    (rows, starts), (_, ends) = np.nonzero(steps > 0), np.nonzero(steps < 0)
    return rings_of(shapely.union_all(shapely.box(starts, rows, ends, rows + 1)).simplify(0))


def _angles(count: int) -> list[float]:
    return [TURN * k / count for k in range(count)]


def _round_a_circle(radius: float, count: int, middle: Dot = _ORIGIN) -> list[Dot]:
    return [polar(radius, angle, middle) for angle in _angles(count)]


def _grid(columns: int, rows: int, pitch: float) -> list[Dot]:
    return [
        (pitch * (i - (columns - 1) / 2), pitch * (j - (rows - 1) / 2)) for i in range(columns) for j in range(rows)
    ]


def _border(columns: int, rows: int, pitch: float) -> list[Dot]:
    """The outermost points of the grid."""
    dots = _grid(columns, rows, pitch)
    right, top = dots[-1]
    return [(x, y) for x, y in dots if abs(x) == right or abs(y) == top]


def _disc(radius: float, fine: int, middle: Dot = _ORIGIN) -> Geometry:
    return shapely.Polygon(_round_a_circle(radius, fine, middle))


def _discs(radius: float, fine: int, middles: Iterable[Dot]) -> Geometry:
    return shapely.union_all([_disc(radius, fine, middle) for middle in middles])


def _ellipse(half_width: float, half_height: float, fine: int) -> Geometry:
    return affinity.scale(_disc(1, fine), half_width, half_height, origin=_ORIGIN)


def _box(half_width: float, half_height: float) -> Geometry:
    return shapely.box(-half_width, -half_height, half_width, half_height)


def _buffered(geometry: Geometry, distance: float, fine: int) -> Geometry:
    return geometry.buffer(distance, quad_segs=round(fine / 4))


def _rounded_box(half_width: float, half_height: float, radius: float, fine: int) -> Geometry:
    return _buffered(_box(half_width - radius, half_height - radius), radius, fine)


def _plate(radius: float, middles: list[Dot], fine: int) -> Geometry:
    return _box(1, 0.8) - _discs(radius, fine, middles)


def _washer(bore: float, fine: int) -> Geometry:
    return _disc(1, fine) - _disc(bore, fine)


def _frame_gasket(fine: int) -> Geometry:
    frame = _rounded_box(1, 0.7, 0.2, fine) - _rounded_box(0.8, 0.5, 0.1, fine)
    return frame - _discs(0.035, fine, _border(4, 3, 0.58))


def _head_gasket(fine: int) -> Geometry:
    bores = _discs(0.2, fine, _grid(4, 1, 0.45))
    bolts = _discs(0.028, fine // 2, _grid(5, 2, 0.45))
    coolant = _discs(0.018, fine // 2, [(x, y) for x, _ in _grid(4, 1, 0.45) for y in (-0.27, 0.27)])
    return _rounded_box(1, 0.34, 0.08, fine) - bores - bolts - coolant


def _toothed(count: int, tooth: list[tuple[float, float]]) -> Geometry:
    """A wheel of equal teeth. Each corner of the tooth is a radius, and an angle as a share of the pitch."""
    return shapely.Polygon([polar(radius, TURN * (k + share) / count) for k in range(count) for radius, share in tooth])


def _keyed_bore(radius: float, fine: int) -> Geometry:
    return _disc(radius, fine) | shapely.box(0, -radius / 4, 1.25 * radius, radius / 4)


def _involute_gear(fine: int) -> Geometry:
    """Standard teeth on a pitch circle of radius 1, with a pressure angle of 20 degrees."""
    count = 24
    module, base = 2 / count, math.cos(math.radians(20))

    def involute(radius: float) -> float:
        pressure = math.acos(base / radius)
        return (math.tan(pressure) - pressure) * count / TURN

    flank = [(radius, involute(radius) - involute(1) - 0.25) for radius in np.linspace(base, 1 + module, fine // 16)]
    flank.insert(0, (1 - 1.25 * module, flank[0][1]))
    return _toothed(count, flank + [(radius, -share) for radius, share in flank[::-1]]) - _keyed_bore(0.3, fine)


def _ring_gear(fine: int) -> Geometry:
    return _disc(1, fine) - _toothed(72, [(0.8, 0), (0.85, 0.2), (0.85, 0.45), (0.8, 0.65)])


def _sprocket(fine: int) -> Geometry:
    return _disc(1, fine) - _discs(0.115, fine // 2, _round_a_circle(0.98, 20)) - _keyed_bore(0.25, fine)


def _spoked_wheel(fine: int) -> Geometry:
    spokes = [spoke(angle, 0.15, 0.9).buffer(0.04, cap_style="flat") for angle in _angles(6)]
    return shapely.union_all([_washer(0.85, fine), _disc(0.22, fine), *spokes]) - _disc(0.08, fine)


def _saw_blade(fine: int) -> Geometry:
    """Each tooth has a round gullet, a straight back and a hooked tip."""
    gullet = [(0.94 - 0.03 * math.sin(a), 0.2 - 0.2 * math.cos(a)) for a in np.linspace(0, TURN / 2, fine // 8)]
    return _toothed(40, [(1, 0.05), *gullet]) - _disc(0.12, fine)


def _fenced_board(fine: int) -> Geometry:
    return _box(1, 0.7) - _rounded_box(0.5, 0.3, 0.05, fine) - _discs(0.02, fine, _border(13, 9, 0.1))


def _castellated_board(fine: int) -> Geometry:
    pads = [(x, y) for x, _ in _grid(18, 1, 0.1) for y in (-0.5, 0.5)]
    mounts = [(x, y) for x in (-0.85, 0.85) for y in (-0.28, 0.28)]
    return _box(1, 0.5) - _discs(0.028, fine, pads) - _discs(0.05, fine, mounts)


def _board_with_scattered_vias(fine: int) -> Geometry:
    return _box(1, 0.7) - _discs(0.016, fine, random.Random(1).sample(_grid(37, 25, 0.05), 100))


def _roundabout(degrees: list[float], fine: int) -> Geometry:
    """Arms that flare where they enter the circle, and a splitter island with round noses in each."""
    arm = shapely.Polygon([(0.3, -0.2), (0.8, -0.08), (1.1, -0.08), (1.1, 0.08), (0.8, 0.08), (0.3, 0.2)])
    island = _buffered(shapely.Polygon([(0.53, -0.04), (0.72, 0), (0.53, 0.04)]), 0.012, fine // 4)
    arms, islands = (
        shapely.union_all([affinity.rotate(part, angle, origin=_ORIGIN) for angle in degrees]) for part in (arm, island)
    )
    return (_disc(0.5, fine) | arms) - islands - _disc(0.32, fine)


def _letter(letter: str, font: str, fine: int) -> Geometry:
    path = TextPath(_ORIGIN, letter, size=2, prop=FontProperties(fname=_FONTS / f"{font}.ttf"))
    outlines: list[list[np.ndarray]] = []
    for curve, code in path.iter_bezier():
        if code == path.MOVETO:
            outlines.append([])
        steps = fine // 8 if curve.degree > 1 else 1
        outlines[-1].extend(curve(np.linspace(0, 1, steps + 1)[1:]))
    return reduce(shapely.symmetric_difference, map(shapely.Polygon, outlines))


def _buffered_points(fine: int) -> Geometry:
    draw = random.Random(2)
    return _discs(0.14, fine, [polar(draw.uniform(0.94, 1.06), angle) for angle in _angles(36)])


def _buffered_route(fine: int) -> Geometry:
    return _buffered(shapely.LinearRing(np.array(winding(24)) / SIZE), 0.08, fine)


def _buffered_figure_eight(fine: int) -> Geometry:
    return _buffered(shapely.LinearRing([(math.cos(a), 0.45 * math.sin(2 * a)) for a in _angles(40)]), 0.08, fine)
