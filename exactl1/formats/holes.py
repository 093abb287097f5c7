"""Telling outer rings from holes where a file does not say, as in the output of MATLAB, OpenCV and mesh generators."""

from contextlib import suppress
from typing import Any

from exactl1.errors import InputError
from exactl1.exact.convex import signed_area
from exactl1.exact.point import Point, winding_number
from exactl1.formats.parts import RawPart, RawRing, is_domain, numbered_ring
from exactl1.overlay.nesting import are_side_by_side, nested
from exactl1.overlay.operations import even_odd


def is_separator(x: Any, y: Any) -> bool:
    """Whether a point stands between two rings: NaN in MATLAB and NumPy, NA in R, and null once it is JSON."""
    return _is_missing(x) and _is_missing(y)


def _is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, str) and value.lower() in ("nan", "-nan", "na"))


def polygons_by_nesting(rings: list[RawRing]) -> list[RawPart]:
    """The polygon with the largest ring outside and the others as holes, or the several polygons that they bound."""
    if len(rings) < 2:
        return [RawPart(rings)] if rings else []
    points = RawPart(rings).points()
    largest = max(range(len(rings)), key=lambda k: abs(signed_area(points[k])))
    order = [largest, *(k for k in range(len(rings)) if k != largest)]
    if is_domain([points[k] for k in order]):
        return [RawPart([rings[k] for k in order])]
    polygons = even_odd(points)
    if polygons is not None and len(polygons) > 1:
        return [RawPart(list(map(_raw, polygon))) for polygon in polygons]
    if are_side_by_side(points):
        return [RawPart([ring]) for ring in rings]
    return [RawPart([rings[k] for k in polygon]) for polygon in nested(points)]  # to be refused or repaired


def polygon_or_cells(part: RawPart) -> list[RawPart]:
    """The polygon, unless its rings lie side by side as the cells of a mesh do. Then each is a polygon."""
    if len(part.rings) < 2 or not part.rings[1].values:
        return [part]
    with suppress(InputError):  # a bad number is reported when the polygon is used
        outer, hole = part.rings[:2]
        if winding_number(outer.points(), hole.first_point(binary64=False)):  # the usual case needs no overlay
            return [part]
        if are_side_by_side(part.points()):
            return [RawPart([ring]) for ring in part.rings]
    return [part]


def _raw(ring: list[Point]) -> RawRing:
    return numbered_ring([value for p in ring for value in p], "a ring")
