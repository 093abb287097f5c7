"""extremitypathfinder as a program for `exactl1 stress`."""

from extremitypathfinder import PolygonEnvironment
from protocol import Ring, Router, serve


def prepare(outer: Ring, holes: list[Ring]) -> Router:
    environment = PolygonEnvironment()
    environment.store(outer, holes)
    # Its manual asks for verify=False where a point may lie on an edge.
    return lambda p, q: environment.find_shortest_path(p, q, verify=False)[0]


if __name__ == "__main__":
    serve(prepare)
