"""pynavmesh as a program for `exactl1 stress`, on a mesh of triangles from Shapely 2.1 or later.

Its manual says that a path need not be the shortest, so judge it with `--bound upper`.
"""

import shapely
from pathfinder import PathFinder
from protocol import Point, Ring, Router, serve


def prepare(outer: Ring, holes: list[Ring]) -> Router:
    mesh = shapely.constrained_delaunay_triangles(shapely.Polygon(outer, holes))
    # It walks in the plane of x and z, and wants each polygon clockwise there.
    triangles = [part.exterior.coords[:3] for part in shapely.orient_polygons(mesh, exterior_cw=True).geoms]
    index = {p: k for k, p in enumerate(dict.fromkeys(p for triangle in triangles for p in triangle))}
    finder = PathFinder([_lift(p) for p in index], [[index[p] for p in triangle] for triangle in triangles])
    return lambda p, q: [(x, z) for x, _, z in finder.search_path(_lift(p), _lift(q))]


def _lift(p: Point) -> tuple[float, float, float]:
    return p[0], 0.0, p[1]


if __name__ == "__main__":
    serve(prepare)
