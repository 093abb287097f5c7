"""Points and convex shapes. Here and elsewhere, Fraction also stands for its drop-in, gmpy2's mpq."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from fractions import Fraction

Point = tuple[Fraction, Fraction]
Function = tuple[Fraction, Fraction, Fraction]  # a, b and c of ax + by + c
Line = Function  # one that is not constant
# The corners of a point, of a segment, or of a convex polygon counter-clockwise. The empty list is the empty set.
Shape = list[Point]
Box = tuple[Fraction, Fraction, Fraction, Fraction]


def l1(p: Point, q: Point) -> Fraction:
    return abs(p[0] - q[0]) + abs(p[1] - q[1])


def box(points: list[Point]) -> Box:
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


def up_to_zero(shape: Shape, values: list[Fraction]) -> Shape:
    """All of the shape where the function is at most 0. Unlike a half, that may be just a corner or an edge."""
    lower, _ = divide(shape, values)
    return lower or [corner for corner, value in zip(shape, values) if value == 0]


def line_at(line: Line, point: Point) -> Fraction:
    (a, b, c), (x, y) = line, point
    return a * x + b * y + c


def function_at(function: Function, points: list[Point]) -> list[Fraction]:
    a, b, c = function
    return [a * x + b * y + c for x, y in points]


def less(values: list[Fraction], function: Function | None, points: list[Point]) -> list[Fraction]:
    """Values at some points, less the function there if there is one."""
    if function is None:
        return values
    a, b, c = function
    return [value - (a * x + b * y + c) for value, (x, y) in zip(values, points)]


def cut(shape: Shape, line: Line) -> tuple[Shape, Shape]:
    a, b, c = line
    return divide(shape, [a * x + b * y + c for x, y in shape])


def cut_at(shape: Shape, abscissa: Fraction) -> tuple[Shape, Shape]:
    return divide(shape, [x - abscissa for x, _ in shape])


def slices_at(shape: Shape, heights: list[Fraction]) -> list[Shape]:
    """The closed parts of a shape that is not empty: below, between and above some strictly rising heights.

    One walk round the shape hands each corner, and each crossing of an edge with a height, to the parts that hold it.
    """
    parts: list[Shape] = [[] for _ in range(len(heights) + 1)]
    px, py = shape[0 if len(shape) == 2 else -1]  # a segment has no edge from its last corner back to its first
    for x, y in shape:
        crossed = range(bisect_right(heights, min(py, y)), bisect_left(heights, max(py, y)))
        if crossed:
            slope = (x - px) / (y - py)
            for k in crossed if py < y else reversed(crossed):
                crossing = px + slope * (heights[k] - py), heights[k]
                parts[k].append(crossing)
                parts[k + 1].append(crossing)
        for part in parts[bisect_left(heights, y) : bisect_right(heights, y) + 1]:
            part.append((x, y))
        px, py = x, y
    return parts


def holds(shape: Shape, point: Point) -> bool:
    """Whether the point is in a shape that is not empty. Bisects the fan of triangles from the first corner."""
    first, last = shape[0], shape[-1]
    if len(shape) <= 2:
        is_in_line = not turns_left(first, last, point) and not turns_left(last, first, point)
        return is_in_line and min(shape) <= point <= max(shape)
    if turns_left(shape[1], first, point) or turns_left(first, last, point):
        return False
    # The point is within the angle at the first corner, and then between the rays to the corners k - 1 and k.
    k = bisect_left(shape, True, 2, len(shape) - 1, key=lambda corner: not turns_left(first, corner, point))
    return not turns_left(shape[k], shape[k - 1], point)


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
