"""Programs that change the shape while they read or tidy it."""

from collections import Counter

from exactl1.exact.shapes import hull
from tests.oracle.zoo.kit import answer_for, box, edges, faulty, on_segment, rings_of, turn


def without_holes(problem, is_dropped):
    """`is_dropped` gets a hole, and the rings before it."""
    rings = rings_of(problem)
    return answer_for(problem, [ring for k, ring in enumerate(rings) if k == 0 or not is_dropped(ring, rings[:k])])


def with_holes_changed(problem, change):
    outer, *holes = rings_of(problem)
    return answer_for(problem, [outer, *map(change, holes)])


def corners(ring):
    return zip(ring[-1:] + ring, ring, ring[1:] + ring[:1])


@faulty()
def convex_holes(problem):
    """Replaces each hole by its convex hull."""
    return with_holes_changed(problem, hull)


@faulty()
def boxed_holes(problem):
    """Replaces each hole by its bounding box."""

    def boxed(hole):
        left, bottom, right, top = box(hole)
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    return with_holes_changed(problem, boxed)


@faulty()
def no_self_touching_hole(problem):
    """Drops a hole that touches itself."""
    return without_holes(problem, lambda hole, _: len(set(hole)) < len(hole))


@faulty()
def no_shared_vertex(problem):
    """Drops a hole that shares a vertex with an earlier hole.

    https://github.com/mapbox/earcut/pull/177
    """
    return without_holes(problem, lambda hole, earlier: any(set(hole) & set(ring) for ring in earlier[1:]))


@faulty()
def no_vertex_shared_with_outer_ring(problem):
    """Drops a hole that shares a vertex with the outer ring.

    https://github.com/mapbox/earcut/issues/45
    """
    return without_holes(problem, lambda hole, earlier: set(hole) & set(earlier[0]))


@faulty()
def first_vertex_strictly_inside(problem):
    """Drops a hole whose first vertex lies on the outer ring.

    https://github.com/mapbox/earcut/issues/39
    """
    return without_holes(problem, lambda hole, earlier: any(on_segment(hole[0], *edge) for edge in edges(earlier[0])))


@faulty()
def no_vertex_on_a_holes_edge(problem):
    """Drops a hole with a vertex inside an edge of another hole."""
    sides = [edge for hole in rings_of(problem)[1:] for edge in edges(hole)]
    return without_holes(problem, lambda hole, _: any(p not in e and on_segment(p, *e) for p in hole for e in sides))


@faulty()
def nested_boxes(problem):
    """Drops a hole whose box lies inside that of another hole."""
    boxes = [box(hole) for hole in rings_of(problem)[1:]]

    def is_nested(hole, _):
        left, bottom, right, top = box(hole)
        return any(a < left and b < bottom and c > right and d > top for a, b, c, d in boxes)

    return without_holes(problem, is_nested)


@faulty()
def no_straight_vertex(problem):
    """Drops a hole with a vertex in the middle of a straight edge."""
    return without_holes(problem, lambda hole, _: any(turn(*corner) == 0 for corner in corners(hole)))


@faulty()
def unique_vertices(problem):
    """Keeps only the first visit of a ring to each point."""
    return answer_for(problem, [list(dict.fromkeys(ring)) for ring in rings_of(problem)])


@faulty()
def outer_ring_without_loops(problem):
    """Cuts off the smaller loop where the outer ring returns to a vertex."""
    outer, *holes = rings_of(problem)
    for point in [point for point, visits in Counter(outer).items() if visits == 2][:1]:
        first, second = (k for k, vertex in enumerate(outer) if vertex == point)
        outer = max(outer[first:second], outer[second:] + outer[:first], key=len)
    return answer_for(problem, [outer, *holes])


@faulty()
def closed_holes(problem):
    """Takes the last vertex of a hole for a repeat of the first."""
    return with_holes_changed(problem, lambda hole: hole[:-1] if len(hole) > 3 else hole)


@faulty()
def orientation_by_first_corner(problem):
    """Drops a hole whose first corner turns left, as if it ran the wrong way."""
    return without_holes(problem, lambda hole, _: turn(hole[-1], hole[0], hole[1]) > 0)


@faulty()
def origin_ends_a_hole(problem):
    """Takes the point (0, 0) in a hole for "no vertex"."""
    outer, *holes = rings_of(problem)
    holes = [[p for p in hole if p != (0, 0)] for hole in holes]
    return answer_for(problem, [outer, *(hole for hole in holes if len(hole) >= 3)])
