"""What the adapters share: answering the queries of `exactl1 stress` from a library's shortest paths.

The libraries minimise Euclidean length. In a simple polygon, that path is also an L1 shortest path.
"""

import json
import math
import sys
from collections.abc import Callable, Sequence
from itertools import pairwise

Point = tuple[float, float]
Ring = list[Point]
Router = Callable[[Point, Point], Sequence[Point]]
"""From two points to the corners of a shortest path, or to nothing if none is found."""


def serve(prepare: Callable[[Ring, list[Ring]], Router]) -> None:
    outer, holes, queries = read_problem(sys.stdin.read())
    route = prepare(outer, holes)
    print(json.dumps({"distances": [{"from": p, "to": q, "distance": length(route(p, q))} for p, q in queries]}))


def read_problem(text: str) -> tuple[Ring, list[Ring], list[tuple[Point, Point]]]:
    problem = json.loads(text, parse_int=float)
    outer, *holes = ([(x, y) for x, y in ring] for ring in [problem["outer"], *problem["holes"]])
    return outer, holes, [((px, py), (qx, qy)) for (px, py), (qx, qy) in problem["queries"]]


def length(path: Sequence[Point]) -> float:
    return math.fsum(abs(p[0] - q[0]) + abs(p[1] - q[1]) for p, q in pairwise(path)) if path else math.inf
