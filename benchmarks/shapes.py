"""Domains of about 2,000 vertices in shapes that are hard for the search: loops of every kind.

Floats only draw them. The vertices are rounded to integers, and those are the exact input.
"""

import math
import random
from collections.abc import Callable, Iterable

import numpy as np
import shapely

Dot = tuple[float, float]
Rings = list[list[tuple[int, int]]]

SIZE = 10**6
TURN = 2 * math.pi


def shapes() -> dict[str, Rings]:
    draw = random.Random(1)
    return {
        "circle": _shores(1000, 0.1, lambda _: 0),
        "rough ring": _shores(1000, 0.05, lambda _: 0.01 * draw.random()),
        "gear": _shores(1000, 0.05, lambda k: 0.02 * (k % 2)),
        "saw-edged frame": _saw_edged_frame(250),
        "track": _track(1000, SIZE / 40),
        "wide track": _track(1000, SIZE / 7),
        "track with pillars": _track(800, SIZE / 25) + _pillars(100),
        "closed spiral, 3 turns": _closed_spiral(3),
        "closed spiral, 12 turns": _closed_spiral(12),
        "3 nested rings": _nested(3, bridges=2),
        "8 nested rings": _nested(8, bridges=1),
        "2 linked rings": _linked(2),
        "10 linked rings": _linked(10),
        "necklace of 6": _necklace(6),
        "necklace of 20": _necklace(20),
        "necklace of 60": _necklace(60),
        "street grid": _street_grid(17),
        "ring of 400 city blocks": _ring_of_blocks(200),
        "loop with 20 dead ends": _dead_ends(20, 950, lambda: 0.2 * draw.uniform(0.5, 1)),
        "loop with 300 dead ends": _dead_ends(300, 500, lambda: 0.03 * draw.uniform(0.5, 1)),
        "loop with 300 equal dead ends": _dead_ends(300, 500, lambda: 0.03),
        "pixel ring": _pixels(_shores(1000, 0.05, lambda _: 0), 440),
        "pixel track": _pixels(_track(1000, SIZE / 40), 410),
        "pixel necklace": _pixels(_necklace(8), 190),
    }


def polar(radius: float, angle: float, middle: Dot = (0, 0)) -> Dot:
    return middle[0] + radius * math.cos(angle), middle[1] + radius * math.sin(angle)


def _rounded(ring: Iterable[Dot]) -> list[tuple[int, int]]:
    return [(round(x), round(y)) for x, y in ring]


def rings_of(area: shapely.Geometry) -> Rings:
    polygon = max(shapely.get_parts(area), key=shapely.area)
    return [_rounded(ring.coords[:-1]) for ring in [polygon.exterior, *polygon.interiors]]


def _roads(lines: Iterable[shapely.Geometry], half_width: float, ends: str = "flat") -> Rings:
    strips = [line.buffer(half_width, join_style="mitre", cap_style=ends) for line in lines]
    return rings_of(shapely.set_precision(shapely.union_all(strips), 1))


def _circle(radius: float, count: int, middle: Dot = (0, 0)) -> shapely.LinearRing:
    return shapely.LinearRing([polar(radius, TURN * (k + 0.3) / count, middle) for k in range(count)])


def spoke(angle: float, inner: float, outer: float) -> shapely.LineString:
    return shapely.LineString([polar(inner, angle), polar(outer, angle)])


def _shores(count: int, width: float, bump: Callable[[int], float]) -> Rings:
    return [
        _rounded(polar(SIZE * (radius + bump(k)), TURN * k / count) for k in range(count)) for radius in (1, 1 - width)
    ]


def _saw_edged_frame(teeth: int) -> Rings:
    half = 2 * teeth
    edge = [dot for k in range(teeth) for dot in ((4 * k - half, -half), (4 * k + 2 - half, -half - 3))]
    outer = []
    for _ in range(4):
        outer += edge
        edge = [(-y, x) for x, y in edge]
    return [outer, [(x * (half - 5), y * (half - 5)) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]]


def winding(count: int) -> list[Dot]:
    angles = [TURN * (k + 0.3) / count for k in range(count)]
    return [
        polar(SIZE * (1 + 0.25 * math.sin(3 * a + 1) + 0.15 * math.sin(5 * a) + 0.05 * math.sin(11 * a)), a)
        for a in angles
    ]


def _track(count: int, half_width: float) -> Rings:
    return _roads([shapely.LinearRing(winding(count))], half_width)


def _pillars(count: int) -> Rings:
    return [_rounded(polar(SIZE / 150, TURN * k / 4, middle) for k in range(4)) for middle in winding(count)]


def _closed_spiral(turns: int) -> Rings:
    angles = [turns * TURN * k / 500 for k in range(501)]
    out, back = ([polar(SIZE / 4 + SIZE * (a + lead) / angles[-1], a) for a in angles] for lead in (0, TURN / 2))
    return _roads([shapely.LinearRing(out + back[::-1])], SIZE / turns / 12)


def _nested(count: int, bridges: int) -> Rings:
    draw, radii = random.Random(count), [SIZE * (1 - 0.7 * k / count) for k in range(count)]
    spokes = [spoke(draw.uniform(0, TURN), radii[k + 1], radii[k]) for k in range(count - 1) for _ in range(bridges)]
    return _roads([*(_circle(radius, 1000 // count) for radius in radii), *spokes], SIZE / 80)


def _linked(count: int) -> Rings:
    return _roads([_circle(SIZE, 1000 // count, (1.5 * SIZE * k, 0.3 * SIZE * k)) for k in range(count)], SIZE / 30)


def _necklace(count: int) -> Rings:
    beads = [_circle(3.7 * SIZE / count, 950 // count, polar(SIZE, TURN * k / count)) for k in range(count)]
    return _roads(beads, SIZE / count / 8)


def _street_grid(side: int) -> Rings:
    draw = random.Random(side)
    places = [(i, j) for i in range(side) for j in range(side)]
    crossings = {place: [SIZE * (k + draw.uniform(-0.3, 0.3)) for k in place] for place in places}
    streets = [
        shapely.LineString([crossings[i, j], crossings[other]])
        for i, j in places
        for other in ((i + 1, j), (i, j + 1))
        if other in crossings and draw.random() < 0.85
    ]
    return _roads(streets, SIZE / 20, "square")


def _ring_of_blocks(count: int) -> Rings:
    spokes = [spoke(TURN * (k + 0.3) / count, 0.86 * SIZE, SIZE) for k in range(count)]
    return _roads([*(_circle(SIZE * radius, count) for radius in (1, 0.93, 0.86)), *spokes], SIZE / 150)


def _dead_ends(count: int, corners: int, depth: Callable[[], float]) -> Rings:
    spokes = [spoke(TURN * (k + 0.1) / count, SIZE, SIZE * (1 + depth())) for k in range(count)]
    return _roads([_circle(SIZE, corners), *spokes], SIZE / max(100, count))


def _pixels(rings: Rings, across: int) -> Rings:
    """The union of the pixels whose middles lie in the domain."""
    ys, xs = np.nonzero(bitmap(rings, across))
    return rings_of(shapely.union_all(shapely.box(xs, ys, xs + 1, ys + 1)).simplify(0))


def bitmap(rings: Rings, across: int) -> np.ndarray:
    """For each row and column, whether the middle of that pixel lies in the domain."""
    polygon = shapely.Polygon(rings[0], rings[1:])
    x0, y0, x1, y1 = polygon.bounds
    pitch = max(x1 - x0, y1 - y0) / across
    columns, rows = np.meshgrid(np.arange(across), np.arange(across))
    return shapely.contains_xy(polygon, x0 + pitch * (columns + 0.5), y0 + pitch * (rows + 0.5))
