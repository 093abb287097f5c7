"""A continuous piecewise linear function, given by convex tiles: its faces, its level sets and its local minima."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import Linear, Polygon
from exactl1.exact.point import XY
from exactl1.exact.shapes import Shape, ShapeIndex, clipped, hull, intersection
from exactl1.exact.unions import Pieces, as_pieces, canonical, components, share_a_segment


class Tile(NamedTuple):
    """A convex polygon, and the linear function on it. The tiles of one function do not overlap in area."""

    function: Linear
    polygon: Polygon


class Face(NamedTuple):
    """A maximal connected area on which the eccentricity is one linear function.

    Areas that touch only in points are different faces. A face need not be convex, and it can have holes.

    Attributes:
        function: The exact numbers a, b and c of the function ax + by + c.
        pieces: The convex polygons whose union is the face, each by its corners. The form is canonical.
    """

    function: tuple[mpq, mpq, mpq]
    pieces: Pieces


class LocalMinimum(NamedTuple):
    """A maximal connected set on which the eccentricity has one value, and from no point of which it goes down.

    Attributes:
        value: The eccentricity there.
        pieces: The points, segments and convex polygons whose union is the set. The form is canonical.
    """

    value: mpq
    pieces: Pieces


def faces_of(tiles: Iterable[Tile]) -> list[Face]:
    """The faces, sorted. Pieces that touch in a point alone are not joined."""
    by_function: defaultdict[Linear, list[Polygon]] = defaultdict(list)
    for function, polygon in tiles:
        by_function[function].append(polygon)
    return sorted(
        Face((a, b, c), as_pieces(pieces))
        for (a, b, c), polygons in by_function.items()
        for pieces in components(canonical(polygons), share_a_segment)
    )


def tiles_of(faces: Iterable[Face]) -> list[Tile]:
    return [Tile(Linear(*function), list(piece)) for function, pieces in faces for piece in pieces]


def at_most(tiles: Iterable[Tile], level: mpq) -> list[Shape]:
    """The set on which the function is at most the level, in canonical form."""
    shapes = (clipped(polygon, function.plus(-level)) for function, polygon in tiles)
    return canonical(filter(None, shapes))


def at_least(tiles: Iterable[Tile], level: mpq) -> list[Shape]:
    """The set on which the function is at least the level, in canonical form."""
    return at_most((Tile(function.negated(), polygon) for function, polygon in tiles), -level)


def local_minima(tiles: Sequence[Tile]) -> list[LocalMinimum]:
    """The local minima, sorted by their values.

    A linear function goes down from every point of a tile but those of its *bottom*, where it is least. So a local
    minimum is a connected union of bottoms at one level, none of which touches a tile with a lower bottom.
    """
    levels = [min(map(function.at, polygon)) for function, polygon in tiles]
    lowest_at: dict[XY, mpq] = {}  # for each corner, the lowest bottom of the tiles that have it
    bottoms: defaultdict[mpq, list[Shape]] = defaultdict(list)
    for (function, polygon), level in zip(tiles, levels):
        bottoms[level].append(hull(corner for corner in polygon if function.at(corner) == level))
        for corner in polygon:
            lowest_at[corner] = min(level, lowest_at.get(corner, level))
    index = ShapeIndex([polygon for _, polygon in tiles])

    def spills(bottom: Shape, level: mpq) -> bool:
        """Most bottoms share a corner with a lower tile, which is much quicker to see."""
        if any(lowest_at[corner] < level for corner in bottom):
            return True
        return any(levels[k] < level and intersection(bottom, index.shapes[k]) for k in index.near(bottom))

    return sorted(
        LocalMinimum(level, as_pieces(canonical(group)))
        for level, shapes in bottoms.items()
        if not all(spills(bottom, level) for bottom in shapes)
        for group in components(shapes)
        if not any(spills(bottom, level) for bottom in group)
    )
