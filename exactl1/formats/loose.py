"""Rings that a file lists without saying which are holes, as MATLAB and OpenCV do."""

from contextlib import suppress
from typing import Any

from exactl1.domain.domain import Domain
from exactl1.errors import DomainError
from exactl1.exact.convex import signed_area
from exactl1.exact.point import Point
from exactl1.formats.parts import RawPart, RawRing, in_place


def is_separator(x: Any, y: Any) -> bool:
    """Whether a point stands between two rings: NaN in MATLAB and NumPy, NA in R, and null once it is JSON."""
    return _is_missing(x) and _is_missing(y)


def _is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, str) and value.lower() in ("nan", "-nan", "na"))


def sorted_out(rings: list[RawRing]) -> list[RawPart]:
    """The largest ring with the others as its holes, unless they bound several polygons instead."""
    if len(rings) < 2:
        return [RawPart(rings)] if rings else []
    points = RawPart(rings).points()
    largest = max(range(len(rings)), key=lambda k: abs(signed_area(points[k])))
    order = [largest, *(k for k in range(len(rings)) if k != largest)]
    with suppress(DomainError):
        Domain(points[largest], [points[k] for k in order[1:]])
        return [RawPart([rings[k] for k in order])]
    from exactl1.overlay.nesting import nested
    from exactl1.overlay.operations import even_odd

    polygons = even_odd(points)
    if polygons is not None and len(polygons) > 1:
        return [RawPart(list(map(_raw, polygon))) for polygon in polygons]
    return [RawPart([rings[k] for k in polygon]) for polygon in nested(points)]  # to be refused or repaired


def _raw(ring: list[Point]) -> RawRing:
    return in_place([value for p in ring for value in p], "a ring")
