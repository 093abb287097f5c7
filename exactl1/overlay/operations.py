"""Repair, union, difference and erosion. Each adds up the winding numbers, and keeps what comes out positive.

Results are closed sets without lines or points on their own, so their boundary has no width-less wall or whisker.
Unless said otherwise, a ring has its region on the left: an outer ring runs counter-clockwise, and a hole clockwise.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ZERO
from exactl1.exact.point import Point, turn
from exactl1.overlay.region import MAX_CROSSINGS, Cycle, Region, TooManyCrossings
from exactl1.overlay.sweep import Edge, WeightedSegment, sweep

Rings = Iterable[Sequence[Point]]
_Outline = tuple[tuple[Point, ...], ...]
"""The cycles of what one ring encloses."""


class Seam(NamedTuple):
    """A stretch where edges run against each other, and cancel."""

    start: Point
    end: Point


class Overlay(NamedTuple):
    """The result of an operation, and what a user should be told about it."""

    polygons: list[list[list[Point]]]
    """The connected parts, each as its outer ring and then its holes, without collinear vertices."""
    walls: list[Seam]
    """The seams inside the result: paths may now cross them."""
    lines: list[Seam]
    """The seams outside the result: paths can no longer follow them."""
    flat_rings: Sequence[int] = ()
    """The numbers of the rings that `repair` found to enclose no area."""
    discarded_holes: Sequence[int] = ()
    """The numbers of the other holes that lie outside the outer ring, or within the rest of the holes."""
    trimmed_holes: Sequence[int] = ()
    """The numbers of the holes that take area from the outer ring, and also reach out of it."""
    filled_loops: Sequence[tuple[int, Point]] = ()
    """Each ring that winds more than once around some area, which may be meant as a hole, with a corner of that."""

    def rings(self) -> list[list[Point]]:
        return [ring for polygon in self.polygons for ring in polygon]


def unite(rings: Rings) -> Overlay:
    """The union of the regions of the rings."""
    return _positive(ring_segments(rings, 1))


def subtract(rings: Rings, obstacles: Rings) -> Overlay:
    """The regions of `rings`, which must not overlap, minus those of the obstacles, which may."""
    return _positive([*ring_segments(rings, 1), *ring_segments(obstacles, -1)])


def repair(rings: Rings, most_crossings: int = MAX_CROSSINGS) -> Overlay:
    """The first ring minus the others. They may be any rings; each encloses all that it winds around, either way."""
    segments: list[WeightedSegment] = []
    outlines: list[_Outline] = []
    filled_loops = []
    for number, ring in enumerate(rings):
        enclosed = Region(ring_segments([ring], 1), bool, most_crossings=most_crossings)
        outlines.append(tuple(tuple(_corners(cycle)) for cycle in enclosed.cycles))
        segments += ring_segments(outlines[-1], -1 if number else 1)
        # The ring's own seams go along without weight, since only the result tells a wall from a line.
        segments += [WeightedSegment(edge.low, edge.high, 0) for edge in enclosed.other_edges if edge.weight == 0]
        if inner_edge := next((edge for edge in enclosed.other_edges if _has_loop_beside(edge)), None):
            filled_loops.append((number, inner_edge.low))
        most_crossings -= enclosed.crossings
    overlay = _positive(segments, most_crossings)
    discarded, trimmed = _lost_holes(outlines)
    return overlay._replace(
        flat_rings=[number for number, outline in enumerate(outlines) if not outline],
        discarded_holes=discarded,
        trimmed_holes=trimmed,
        filled_loops=filled_loops,
    )


def erode(rings: Sequence[Sequence[Point]], half_width: mpq, half_height: mpq) -> Overlay:
    """The centers of the upright rectangles that fit into the region. Its lines are where one fits with no play.

    A rectangle is a horizontal segment that is moved along a vertical one, so the two are fitted one after the other.
    Only the second step finds lines, and none in its own direction. So the vertical lines take the other order.
    """
    across, up = Point(half_width, ZERO), Point(ZERO, half_height)
    eroded = _eroded_along(_eroded_along(rings, across).rings(), up)
    xs = {p.x for ring in rings for p in ring}
    if not any(x + 2 * half_width in xs for x in xs):  # a vertical line needs a vertex on each side of the rectangle
        return eroded
    other_lines = _eroded_along(_eroded_along(rings, up).rings(), across).lines
    return eroded._replace(lines=eroded.lines + [line for line in other_lines if line.start.x == line.end.x])


def even_odd(rings: Rings) -> list[list[list[Point]]] | None:
    """The polygons that rings of any orientation bound by lying inside each other. None if they cross or overlap."""
    try:
        region = Region(ring_segments(rings, 1), is_odd, most_crossings=0)
    except TooManyCrossings:
        return None
    return None if region.other_edges else _polygons(region)


def is_odd(winding: int) -> bool:
    return winding % 2 == 1


def ring_segments(rings: Rings, weight: int) -> Iterator[WeightedSegment]:
    """The edges of the rings, as segments with this weight."""
    for ring in rings:
        for k, end in enumerate(ring):
            yield WeightedSegment(ring[k - 1], end, weight)


def _positive(segments: Iterable[WeightedSegment], most_crossings: int = MAX_CROSSINGS) -> Overlay:
    """The region where the winding number of the segments is positive."""
    region = Region(segments, _is_positive, most_crossings=most_crossings)
    seams = [edge for edge in region.other_edges if edge.weight == 0]
    walls = _joined(Seam(edge.low, edge.high) for edge in seams if edge.left_winding > 0)
    lines = _joined(Seam(edge.low, edge.high) for edge in seams if edge.left_winding <= 0)
    return Overlay(_polygons(region), walls, lines)


def _has_loop_beside(edge: Edge) -> bool:
    """Whether the ring winds more than once around the area on one side of the edge."""
    return max(abs(edge.left_winding), abs(edge.right_winding)) > 1


def _lost_holes(outlines: list[_Outline]) -> tuple[list[int], list[int]]:
    """The discarded holes, which are nowhere the only hole inside the outer ring, and the trimmed ones.

    With n rings, hole k gets the weight n + k. One hole then gives a winding number below 2n, which tells its number,
    and several give more. The outer ring takes away more than all holes can add. Of equal holes, one counts.
    """
    n = len(outlines)
    holes = [k for k in range(1, n) if outlines[k]]
    if not holes:
        return [], []
    outer_weight = -2 * n * n
    segments = list(ring_segments(outlines[0], outer_weight))
    for outline, k in {outlines[k]: k for k in reversed(holes)}.items():
        segments += ring_segments(outline, n + k)
    windings = {edge.right_winding for node in sweep(segments) for edge in node.starting}
    discarded = [k for k in holes if outer_weight + n + k not in windings]
    return discarded, [k for k in holes if outer_weight + n + k in windings and n + k in windings]


def _eroded_along(rings: Rings, reach: Point) -> Overlay:
    """The points p for which the segment from p - reach to p + reach lies in the region.

    On a line in that direction, each stretch [a, b] of the region shrinks to [a + r, b - r]. So each edge moves by
    `reach` towards the region. Where a stretch is too short its two ends change places, and the winding number
    between them is negative. Edges in the direction of `reach` join the moved ones, and cross no such line.
    """

    def side(p: Point, q: Point) -> mpq:
        """Positive if `reach` points to the left of the edge, and 0 if along it."""
        return (q.x - p.x) * reach.y - (q.y - p.y) * reach.x

    def moved(ring: Sequence[Point]) -> Iterator[Point]:
        for p, q in zip([ring[-1], *ring], ring):
            if sign := side(p, q):
                dx, dy = reach if sign > 0 else (-reach.x, -reach.y)
                yield from (Point(p.x + dx, p.y + dy), Point(q.x + dx, q.y + dy))

    region = Region(ring_segments((list(moved(ring)) for ring in rings), 1), _is_positive)
    # The two ends of one stretch meet in an edge without weight that has the winding number 0 on both sides.
    seams = [Seam(edge.low, edge.high) for edge in region.other_edges if edge.weight == edge.left_winding == 0]
    return Overlay(_polygons(region), [], _joined(seam for seam in seams if side(*seam)))


def _is_positive(winding: int) -> bool:
    return winding > 0


def _polygons(region: Region) -> list[list[list[Point]]]:
    return [list(map(_corners, cycles)) for cycles in region.polygons()]


def _corners(cycle: Cycle) -> list[Point]:
    """The vertices of a cycle, without those in a straight line."""
    points = [half_edge.start for half_edge in cycle.half_edges]
    return [q for p, q, r in zip(points[-1:] + points, points, points[1:] + points[:1]) if turn(p, q, r)]


def _joined(seams: Iterable[Seam]) -> list[Seam]:
    """Join seams that continue each other in a straight line. They come in the order of the sweep."""
    joined: list[Seam] = []
    ending_at: dict[Point, list[int]] = {}
    for start, end in seams:
        index = next((k for k in ending_at.get(start, ()) if not turn(joined[k].start, start, end)), len(joined))
        if index == len(joined):
            joined.append(Seam(start, end))
        else:
            joined[index] = Seam(joined[index].start, end)
        ending_at.setdefault(end, []).append(index)
    return joined
