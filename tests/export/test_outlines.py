"""The outline of a union of convex pieces, and its rounding to doubles."""

import random

import shapely
from gmpy2 import mpq

from exactl1.exact.shapes import hull
from exactl1.export.outlines import outlines
from exactl1.export.rounding import rounded_polygons


def shapes(*pieces):
    return [hull((mpq(x), mpq(y)) for x, y in piece) for piece in pieces]


def as_shapely(rings):
    outer, *holes = ([(float(x), float(y)) for x, y in ring] for ring in rings)
    return shapely.Polygon(outer, holes)


def test_pieces_that_touch_in_a_point_stay_apart_and_those_without_area_are_left_out():
    pieces = shapes([(0, 0), (1, 0), (1, 1)], [(1, 1), (2, 1), (2, 2)], [(0, 0), (2, 2)], [(5, 5)])
    assert [set(outer) for (outer,) in outlines(pieces)] == [set(piece) for piece in pieces[:2]]


def test_a_hole_that_touches_a_straight_edge_leaves_a_vertex_there():
    pieces = shapes(
        [(0, 0), (2, 0), (1, 1), (0, 1)], [(2, 0), (4, 0), (4, 1), (3, 1)], [(0, 1), (4, 1), (4, 2), (0, 2)]
    )
    ((outer, hole),) = outlines(pieces)
    assert (set(outer), set(hole)) == ({(0, 0), (2, 0), (4, 0), (4, 2), (0, 2)}, {(2, 0), (1, 1), (3, 1)})


def test_unions_of_triangles_agree_with_shapely_and_stay_valid_when_rounded():
    rng, far = random.Random(0), 2**52  # from there on, the doubles are the integers
    for _ in range(60):
        triangles = [[(rng.randint(0, 50), rng.randint(0, 50)) for _ in range(3)] for _ in range(4)]
        union = shapely.union_all([shapely.MultiPoint(triangle).convex_hull for triangle in triangles])
        found = shapely.MultiPolygon(list(map(as_shapely, outlines(shapes(*triangles)))))
        assert found.symmetric_difference(union).area < 1e-6
        moved = [[(far + mpq(x, 7), far + mpq(y, 7)) for x, y in triangle] for triangle in triangles]
        for polygon in outlines(shapes(*moved)):
            assert shapely.MultiPolygon(list(map(as_shapely, rounded_polygons(polygon)))).is_valid
