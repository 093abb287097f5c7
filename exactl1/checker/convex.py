"""Points and convex polygons. Here and elsewhere, Fraction also stands for its drop-in, gmpy2's mpq."""

from fractions import Fraction

Point = tuple[Fraction, Fraction]
Line = tuple[Fraction, Fraction, Fraction]
# The corners of a convex polygon with area, in order. The empty list stands for every polygon without area.
Polygon = list[Point]


def l1(p: Point, q: Point) -> Fraction:
    return abs(p[0] - q[0]) + abs(p[1] - q[1])


def box(points: list[Point]) -> tuple[Fraction, Fraction, Fraction, Fraction]:
    """The bounding box, as x0, x1, y0, y1."""
    xs, ys = zip(*points)
    return min(xs), max(xs), min(ys), max(ys)


def divide(polygon: Polygon, values: list[Fraction]) -> tuple[Polygon, Polygon]:
    """The parts where a linear function, given by its values at the corners, is at most 0 and at least 0."""
    if all(value <= 0 for value in values):
        return polygon, []
    if all(value >= 0 for value in values):
        return [], polygon
    lower: Polygon = []
    upper: Polygon = []
    (px, py), before = polygon[-1], values[-1]
    for corner, value in zip(polygon, values):
        if before * value < 0:
            share = before / (before - value)
            crossing = px + share * (corner[0] - px), py + share * (corner[1] - py)
            lower.append(crossing)
            upper.append(crossing)
        if value <= 0:
            lower.append(corner)
        if value >= 0:
            upper.append(corner)
        (px, py), before = corner, value
    return lower, upper


def cut(polygon: Polygon, line: Line) -> tuple[Polygon, Polygon]:
    a, b, c = line
    return divide(polygon, [a * x + b * y + c for x, y in polygon])


def cut_at(polygon: Polygon, abscissa: Fraction) -> tuple[Polygon, Polygon]:
    return divide(polygon, [x - abscissa for x, _ in polygon])
