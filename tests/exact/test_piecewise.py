"""Faces, level sets and local minima of small functions that are worked out by hand."""

from itertools import pairwise

from gmpy2 import mpq

from exactl1.exact.convex import Linear
from exactl1.exact.piecewise import Tile, at_least, at_most, faces_of, local_minima


def box(x0, x1, y0, y1):
    return [(mpq(x), mpq(y)) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]


def tile(function, *sides):
    return Tile(Linear(*map(mpq, function)), box(*sides))


def profile(*heights):
    """A function of x alone on a strip, with these values at 0, 1, 2, ..."""
    return [tile((v - u, 0, u - k * (v - u)), k, k + 1, 0, 1) for k, (u, v) in enumerate(pairwise(heights))]


def test_a_segment_joins_a_face_and_a_point_does_not():
    tiles = [tile((0, 0, 1), *sides) for sides in [(0, 2, 0, 1), (1, 3, 1, 2), (3, 4, 2, 3), (3, 4, 0, 1)]]
    assert [[piece[0] for piece in face.pieces] for face in faces_of(tiles)] == [[(0, 0), (1, 1)], [(3, 0)], [(3, 2)]]


def test_tiles_of_one_function_are_glued():
    assert faces_of(profile(0, 1, 2, 2)) == [
        ((0, 0, 2), (tuple(box(2, 3, 0, 1)),)),
        ((1, 0, 0), (tuple(box(0, 2, 0, 1)),)),
    ]


def test_level_sets_keep_what_has_no_area():
    tiles = profile(1, 0, 2, 1, 2)
    assert at_most(tiles, mpq(1)) == [[(3, 0), (3, 1)], box(0, "3/2", 0, 1)]
    assert at_least(tiles, mpq(2)) == [[(2, 0), (2, 1)], [(4, 0), (4, 1)]]
    assert at_most(tiles, mpq(-1)) == []


def test_a_floor_that_spills_at_one_end_is_no_minimum():
    minima = local_minima(profile(3, 2, 2, 2, 1, 3, 2, 2, 3))
    assert minima == [(1, (((4, 0), (4, 1)),)), (2, (tuple(box(6, 7, 0, 1)),))]


def test_a_floor_may_spill_into_a_tile_with_which_it_shares_no_corner():
    floor, slope = tile((0, 0, 2), 0, 1, 0, 3), tile((-1, 0, 3), 1, 2, 1, 2)
    assert local_minima([floor, slope]) == [(1, (((2, 1), (2, 2)),))]
