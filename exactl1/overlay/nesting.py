"""How rings nest, even where they make no valid polygons, as is common in the contours that OpenCV traces."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence

from exactl1.exact.convex import signed_area
from exactl1.exact.point import Point
from exactl1.overlay.operations import ring_segments
from exactl1.overlay.region import Region, TooManyCrossings

_OUTSIDE, _ON, _INSIDE = -1, 0, 1
_Rings = Sequence[Sequence[Point]]


def nested(rings: _Rings) -> list[list[int]]:
    """The numbers of the rings of each polygon, the outer one first.

    A ring that reaches into an outer ring is a hole of it, unless it lies wholly in another hole, as an island. A ring
    without area makes no polygon, and goes with the first.
    """
    areas = [abs(signed_area(ring)) for ring in rings]
    polygons: list[list[int]] = []
    levels = [sorted(range(len(rings)), key=areas.__getitem__, reverse=True)]
    for level in levels:
        for outer, inner in _outermost(rings, level, _reaches_in).items():
            holes = _outermost(rings, inner, _lies_in)
            levels += holes.values()
            if polygons and not areas[outer] and len(set(rings[outer])) < 4:
                polygons[0] += [outer, *holes]
            else:
                polygons.append([outer, *holes])
    return [[outer, *sorted(holes)] for outer, *holes in polygons]


def are_side_by_side(rings: _Rings) -> bool:
    """Whether several rings have area, and none overlaps another or crosses itself. They may share sides."""
    areas = list(map(signed_area, rings))
    counter_clockwise = [ring if area > 0 else ring[::-1] for ring, area in zip(rings, areas)]
    try:
        overlap = Region(ring_segments(counter_clockwise, 1), lambda winding: winding not in (0, 1), most_crossings=0)
    except TooManyCrossings:
        return False
    return not overlap.cycles and sum(map(bool, areas)) > 1


def _reaches_in(sides: set[int]) -> bool:
    return _INSIDE in sides or sides == {_ON}


def _lies_in(sides: set[int]) -> bool:
    return _INSIDE in sides and _OUTSIDE not in sides


def _outermost(rings: _Rings, numbers: list[int], belongs: Callable[[set[int]], bool]) -> dict[int, list[int]]:
    """Each ring that belongs to no earlier one, with those that belong to it, by the sides of their vertices."""
    vertices = sorted((p.x, p.y, k) for k in numbers for p in rings[k])
    xs = [x for x, _, _ in vertices]
    left = {k: rank for rank, k in enumerate(numbers)}
    found: dict[int, list[int]] = {}
    for number in numbers:
        if left.pop(number, None) is None:
            continue
        found[number] = []
        if not (ring := rings[number]):
            continue
        bottom, top = min(p.y for p in ring), max(p.y for p in ring)
        strip = vertices[bisect_left(xs, min(ring).x) : bisect_right(xs, max(ring).x)]
        if near := sorted({k for _, y, k in strip if k in left and bottom <= y <= top}, key=left.__getitem__):
            side = _sides(ring, (p for k in near for p in rings[k]))
            found[number] = [k for k in near if belongs({side[p] for p in rings[k]})]
        for k in found[number]:
            del left[k]
    return found


def _sides(ring: Sequence[Point], points: Iterable[Point]) -> dict[Point, int]:
    """For each point, whether it is inside the ring, on it, or outside."""
    region = Region(ring_segments([ring], 1), bool, points)
    sides = {}
    for p, node in region.stops.items():
        if node.ending or node.starting:
            sides[p] = _ON
        else:
            half_edge = region.half_edge_beside(node)
            sides[p] = _INSIDE if half_edge and not half_edge.rising else _OUTSIDE
    return sides
