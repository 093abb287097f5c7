"""The margin by which some shapes can be fattened without touching the boundary of the domain."""

from collections.abc import Iterator

from gmpy2 import mpq

from exactl1.exact.convex import HALF
from exactl1.exact.point import XY
from exactl1.exact.shapes import Shape, ShapeIndex, hull, intersection


def margin_to_boundary(shapes: list[Shape], rings: list[list[XY]]) -> mpq | None:
    """A positive margin with which no fattened shape meets an edge, or None if a shape itself does."""
    edges = [hull(edge) for ring in rings for edge in zip(ring[-1:] + ring, ring)]
    if any(_meeting(edges, shapes)):
        return None
    # The shapes and the edges are closed and apart, so this ends. Squaring soon reaches even a tiny gap.
    margin = HALF
    while edges := list(_meeting(edges, [fattened(shape, margin) for shape in shapes])):
        margin *= margin
    return margin


def fattened(shape: Shape, margin: mpq) -> Shape:
    """The points that differ from one of the shape by at most the margin, in x and in y."""
    return hull((x + dx, y + dy) for x, y in shape for dx in (-margin, margin) for dy in (-margin, margin))


def _meeting(edges: list[Shape], shapes: list[Shape]) -> Iterator[Shape]:
    """The edges that meet a shape."""
    index = ShapeIndex(shapes)
    return (edge for edge in edges if any(intersection(edge, shapes[k]) for k in index.near(edge)))
