"""The three methods and a raster on the same domains; then distance queries against two path-finding libraries."""

import argparse
import json
import math
import random
from fractions import Fraction
from pathlib import Path

from measure import LONG_SECONDS, Measured, best_of_three, exactl1, generated, script, seconds
from table import heading, row

_METHODS = ("pruned", "cells", "corridors")
_LIBRARIES = ("exactl1", "extremitypathfinder", "pyvisgraph")
_SOLVED = [("maze", 50), ("islands", 30), ("ring", 20), ("atoll", 200), ("slivers", 30), ("maze", 30_000)]
_QUERIED = [("level", 100, 0), ("level", 500, 0), ("spiral", 200, 0), ("islands", 200, 44)]
_QUERIES = 100
_LIMIT = 20

_SOLVING = f"""\
Seconds for the whole process, on the output of `exactl1 generate FAMILY --vertices N`: the best of three runs, or one
run if that takes over {LONG_SECONDS} s. The methods are `exactl1 solve --method M`, which proves diameter and radius.
The raster is a double sweep with SciPy over at most 1000 x 1000 pixels, which estimates the diameter only."""
_QUERYING = f"""\
Seconds for preparation + {_QUERIES} shortest paths between random points, each from a new source, without imports.
`wrong` counts distances that are off by more than one part in 10^9. It is blank where there are holes: the other two
libraries minimise Euclidean length, and only in a simple polygon is that the same problem."""


def side_by_side(options: argparse.Namespace, scratch: Path) -> None:
    limit = options.limit or _LIMIT
    heading("Methods and a raster", _SOLVING, "family", "N", *_METHODS, "raster", "raster's error")
    for family, size in _SOLVED:
        if options.only in family:
            row(family, f"{size:,}", *_solve(generated(scratch, family, size), limit))
    columns = [column for library in _LIBRARIES[1:] for column in (library, "wrong")]
    heading("Distance queries", _QUERYING, "family", "N", "holes", _LIBRARIES[0], *columns)
    for family, size, holes in _QUERIED:
        if options.only in family:
            row(family, size, holes, *_query(generated(scratch, family, size, "--holes", holes), limit, not holes))


def _solve(file: Path, limit: float) -> list[str]:
    runs = [best_of_three(exactl1("solve", file, "--method", m, "--json", "--no-save"), limit) for m in _METHODS]
    raster = best_of_three(script("raster.py", file), limit)
    error = ""
    if raster.status == 0 and runs[0].status == 0:
        error = f"{float(raster.stdout) / Fraction(json.loads(runs[0].stdout)['diameter']) - 1:+.2%}"
    return [*(run.time() for run in [*runs, raster]), error]


def _query(file: Path, limit: float, simple: bool) -> list[str]:
    _add_queries(file)
    ours, *others = (best_of_three(script("time_queries.py", library, file), limit) for library in _LIBRARIES)
    return [_times(ours), *(cell for run in others for cell in (_times(run), _wrong(run, ours) if simple else ""))]


def _add_queries(file: Path) -> None:
    from exactl1 import load  # not at the top: this process stays small while it measures memory

    domain, problem, draw = load(file), json.loads(file.read_text()), random.Random(0).random
    ranges = [(min(values), max(values)) for values in zip(*problem["outer"])]
    points: list[list[float]] = []
    while len(points) < 2 * _QUERIES:
        if (p := [low + (high - low) * draw() for low, high in ranges]) in domain:
            points.append(p)
    file.write_text(json.dumps(problem | {"queries": list(zip(points[::2], points[1::2]))}))


def _times(run: Measured) -> str:
    if run.status != 0:
        return run.time()
    times = json.loads(run.stdout)
    return f"{seconds(times['prepare'])} + {seconds(times['queries'])}"


def _wrong(run: Measured, ours: Measured) -> str:
    if run.status != 0 or ours.status != 0:
        return ""
    pairs = zip(json.loads(run.stdout)["distances"], json.loads(ours.stdout)["distances"])
    return str(sum(not math.isclose(theirs, exact, rel_tol=1e-9) for theirs, exact in pairs))
