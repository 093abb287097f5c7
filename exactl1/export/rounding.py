"""Rounding a polygon to doubles so that it stays valid.

A domain with floating-point coordinates often has faces, or parts of faces, that are thinner than the spacing of the
doubles. Rounding the corners then makes edges meet or cross, which a GIS rejects.
"""

from collections.abc import Iterable, Sequence

from exactl1.domain.sweep import decompose
from exactl1.exact.number import nearest_double
from exactl1.exact.point import Point
from exactl1.export.outlines import Rings, outlines
from exactl1.overlay.operations import ring_segments, unite
from exactl1.overlay.region import Region

_MAX_REPAIRS = 5
"""A repair makes a corner where edges cross. That is rounded in turn, and can call for another repair."""


def rounded_polygons(polygon: Rings) -> list[Rings]:
    """Return the polygons that are left after rounding: one as a rule, none of a sliver, or more if a neck closes."""
    polygons = [polygon]
    for _ in range(_MAX_REPAIRS):
        rounded = [[list(map(rounded_point, ring)) for ring in rings] for rings in polygons]
        if rounded == polygons or _has_same_form(_all_rings(polygons), _all_rings(rounded)):
            return rounded
        polygons = _repaired(_all_rings(rounded))
    return polygons


def rounded_point(p: Point) -> Point:
    return Point(nearest_double(p.x), nearest_double(p.y))


def _has_same_form(exact: Rings, rounded: Rings) -> bool:
    """Return whether no corners have merged, no edges have come to meet, and no ring has turned over."""
    if len({p for ring in rounded for p in ring}) < len({p for ring in exact for p in ring}):
        return False
    region = Region(ring_segments(rounded, 1), is_inside=lambda winding: winding > 0)
    edge_count = sum(len(cycle.half_edges) for cycle in region.cycles)
    return not region.other_edges and edge_count == sum(map(len, rounded))


def _repaired(rings: Rings) -> list[Rings]:
    """Return what the rings enclose. The way through trapezoids separates the parts that touch in a point."""
    return outlines(t.polygon() for part in unite(rings).polygons for t in decompose(part).trapezoids)


def _all_rings(polygons: Iterable[Sequence[list[Point]]]) -> Rings:
    return [ring for rings in polygons for ring in rings]
