"""Points and convex shapes. Here and elsewhere, Fraction also stands for its drop-in, gmpy2's mpq."""

from collections.abc import Iterable
from fractions import Fraction

Point = tuple[Fraction, Fraction]
Line = tuple[Fraction, Fraction, Fraction]
# The corners of a point, of a segment, or of a convex polygon counter-clockwise. The empty list is the empty set.
Shape = list[Point]


def l1(p: Point, q: Point) -> Fraction:
    return abs(p[0] - q[0]) + abs(p[1] - q[1])


def box(points: list[Point]) -> tuple[Fraction, Fraction, Fraction, Fraction]:
    """The bounding box, as x0, x1, y0, y1."""
    xs, ys = zip(*points)
    return min(xs), max(xs), min(ys), max(ys)


def divide(shape: Shape, values: list[Fraction]) -> tuple[Shape, Shape]:
    """The halves where a linear function, given by its values at the corners, is at most 0 and at least 0.

    If the function does not take both signs, one half is the whole shape and the other is left empty. So a half that
    is not empty has the dimension of the shape.
    """
    if all(value <= 0 for value in values):
        return shape, []
    if all(value >= 0 for value in values):
        return [], shape
    lower: Shape = []
    upper: Shape = []
    last = 0 if len(shape) == 2 else -1  # a segment has no edge from its last corner back to its first
    (px, py), before = shape[last], values[last]
    for corner, value in zip(shape, values):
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


def line_at(line: Line, point: Point) -> Fraction:
    (a, b, c), (x, y) = line, point
    return a * x + b * y + c


def cut(shape: Shape, line: Line) -> tuple[Shape, Shape]:
    a, b, c = line
    return divide(shape, [a * x + b * y + c for x, y in shape])


def cut_at(shape: Shape, abscissa: Fraction) -> tuple[Shape, Shape]:
    return divide(shape, [x - abscissa for x, _ in shape])


def cut_level(shape: Shape, height: Fraction) -> tuple[Shape, Shape]:
    """All points of the shape up to the height, and all from it on, even if a half has a lower dimension."""
    lower, upper = divide(shape, [y - height for _, y in shape])
    level = [corner for corner in shape if corner[1] == height]
    return lower or level, upper or level


def holds(shape: Shape, point: Point) -> bool:
    """Whether the point is in a shape that is not empty."""
    if point in shape:
        return True
    # The box matters only for a point or a segment, whose edges leave a whole plane or line.
    (x0, x1, y0, y1), (x, y) = box(shape), point
    is_outside = any(turns_left(q, p, point) for p, q in zip(shape, [*shape[1:], shape[0]]))
    return x0 <= x <= x1 and y0 <= y <= y1 and not is_outside


def hull(points: list[Point]) -> Shape:
    """The corners of the convex hull, from the least by x and then y: its lower chain, then its upper one."""
    ordered = sorted(set(points))
    if len(ordered) == 1:
        return ordered
    return chain(ordered)[:-1] + chain(reversed(ordered))[:-1]


def chain(points: Iterable[Point]) -> list[Point]:
    """The convex way from the first of the sorted points to the last that has none of them on its right."""
    corners: list[Point] = []
    for point in points:
        while len(corners) >= 2 and not turns_left(corners[-2], corners[-1], point):
            corners.pop()
        corners.append(point)
    return corners


def turns_left(p: Point, q: Point, r: Point) -> bool:
    return (q[0] - p[0]) * (r[1] - p[1]) > (q[1] - p[1]) * (r[0] - p[0])
