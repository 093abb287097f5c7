"""pyvisgraph as a program for `exactl1 stress`."""

from fractions import Fraction
from itertools import pairwise

import pyvisgraph
from protocol import Point, Ring, Router, serve


def prepare(outer: Ring, holes: list[Ring]) -> Router:
    graph = pyvisgraph.VisGraph()
    graph.build([[pyvisgraph.Point(*p) for p in ring] for ring in [_wall(outer), *holes]], status=False)

    def route(p: Point, q: Point) -> list[Point]:
        try:
            return [(v.x, v.y) for v in graph.shortest_path(pyvisgraph.Point(*p), pyvisgraph.Point(*q))]
        except KeyError:  # it found no path; the other queries can still be judged
            return []

    return route


def _wall(outer: Ring) -> Ring:
    """pyvisgraph knows only obstacles without holes, so the outside becomes a wall with one gap.

    No shortest path gains from a single gap. It leads out to the left, in the widest band that has no vertex.
    """
    xs, ys = (sorted({p[axis] for p in outer}) for axis in (0, 1))
    low, high = map(Fraction, max(pairwise(ys), key=lambda band: band[1] - band[0]))
    crossing = [k for k in range(len(outer)) if outer[k][1] <= low and high <= outer[k - 1][1]]
    k = min(crossing, key=lambda k: _at(outer[k - 1], outer[k], (low + high) / 2))
    upper, lower = (_on_edge(outer[k - 1], outer[k], low + (high - low) * share / 3) for share in (2, 1))
    margin = max(xs[-1] - xs[0], ys[-1] - ys[0]) / 4
    left, right, bottom, top = xs[0] - margin, xs[-1] + margin, ys[0] - margin, ys[-1] + margin
    frame = [(left, upper[1]), (left, top), (right, top), (right, bottom), (left, bottom), (left, lower[1])]
    return [lower, *outer[k:], *outer[:k], upper, *frame]


def _at(p: Point, q: Point, y: Fraction) -> Fraction:
    """The edge's abscissa at height y."""
    px, py, qx, qy = map(Fraction, (*p, *q))
    return px + (qx - px) * (y - py) / (qy - py)


def _on_edge(p: Point, q: Point, y: Fraction) -> Point:
    """A point of the edge near height y, a binary fraction of the way along, so usually exact in doubles."""
    share = round((float(y) - p[1]) / (q[1] - p[1]) * 4096) / 4096
    return p[0] + (q[0] - p[0]) * share, p[1] + (q[1] - p[1]) * share


if __name__ == "__main__":
    serve(prepare)
