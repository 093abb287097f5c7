"""What the adapters share: answering the queries of `exactl1 stress` from a library's shortest paths.

The libraries minimise Euclidean length. With the argument `euclidean`, an adapter reports that length and the path, for
`--metric euclidean`. Without it, it reports the path's L1 length, which in a simple polygon is the L1 distance.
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
    """Answers each line of input with one line, so it works with and without `--persistent`."""
    if sys.argv[1:] not in ([], ["euclidean"]):
        sys.exit(f"usage: {sys.argv[0]} [euclidean]")
    measure = _euclidean if sys.argv[1:] else _l1
    for line in sys.stdin:
        outer, holes, queries = read_problem(line)
        route = prepare(outer, holes)
        distances = [{"from": p, "to": q, **measure(route(p, q))} for p, q in queries]
        print(json.dumps({"distances": distances}), flush=True)


def read_problem(text: str) -> tuple[Ring, list[Ring], list[tuple[Point, Point]]]:
    problem = json.loads(text, parse_int=float)
    outer, *holes = ([(x, y) for x, y in ring] for ring in [problem["outer"], *problem["holes"]])
    return outer, holes, [((px, py), (qx, qy)) for (px, py), (qx, qy) in problem["queries"]]


def length(path: Sequence[Point]) -> float:
    return math.fsum(abs(p[0] - q[0]) + abs(p[1] - q[1]) for p, q in pairwise(path)) if path else math.inf


def _l1(path: Sequence[Point]) -> dict[str, object]:
    return {"distance": length(path)}


def _euclidean(path: Sequence[Point]) -> dict[str, object]:
    if not path:
        return {"distance": math.inf}
    return {"distance": math.fsum(math.dist(p, q) for p, q in pairwise(path)), "path": path}
