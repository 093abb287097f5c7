"""`python time_queries.py LIBRARY PROBLEM.json` prints the distances, and the times for preparing and asking."""

import json
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "adapters"))

from protocol import Ring, Router, length, read_problem


def _preparer(library: str) -> Callable[[Ring, list[Ring]], Router]:
    if library != "exactl1":
        return import_module(f"with_{library}").prepare
    import exactl1

    def prepare(outer: Ring, holes: list[Ring]) -> Router:
        domain = exactl1.Domain(outer, holes)
        return lambda p, q: [(float(x), float(y)) for x, y in exactl1.distance(domain, p, q).path]

    return prepare


if __name__ == "__main__":
    prepare = _preparer(sys.argv[1])
    outer, holes, queries = read_problem(Path(sys.argv[2]).read_text())
    start = time.perf_counter()
    route = prepare(outer, holes)
    prepared = time.perf_counter()
    distances = [length(route(p, q)) for p, q in queries]
    print(json.dumps({"prepare": prepared - start, "queries": time.perf_counter() - prepared, "distances": distances}))
