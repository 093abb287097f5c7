"""The hunt for slow shapes: many kinds of domain of one size, ranked by time."""

import argparse
import json
from pathlib import Path

from measure import Measured, exactl1, once
from table import heading, row

_METHOD = """\
One run of `exactl1 solve FILE` on each shape of benchmarks/shapes.py and benchmarks/drawings.py:
as drawn, sheared and turned."""
_POSES = {
    "as drawn": lambda x, y: (x, y),
    "sheared": lambda x, y: (3 * x + 2 * y, 3 * y),
    "turned": lambda x, y: (4 * x - 3 * y, 3 * x + 4 * y),
}
_LIMIT = 120


def slowest(options: argparse.Namespace, scratch: Path) -> None:
    from drawings import drawings  # only now, because shapely and matplotlib are large
    from shapes import shapes

    heading("Slowest shapes", _METHOD, "shape", "vertices", "holes", *_POSES)
    drawn = {name: rings for name, rings in (shapes() | drawings()).items() if options.only in name}
    runs = {name: _solve_each_pose(rings, scratch, options.limit or _LIMIT) for name, rings in drawn.items()}
    for name in sorted(runs, key=lambda name: max(run.seconds for run in runs[name]), reverse=True):
        rings = drawn[name]
        row(name, f"{sum(map(len, rings)):,}", len(rings) - 1, *(run.time() for run in runs[name]))


def _solve_each_pose(rings: list[list[tuple[int, int]]], scratch: Path, limit: float) -> list[Measured]:
    runs, file = [], scratch / "shape.json"
    for pose in _POSES.values():
        outer, *holes = ([pose(x, y) for x, y in ring] for ring in rings)
        file.write_text(json.dumps({"outer": outer, "holes": holes}))
        runs.append(once(exactl1("solve", file, "--no-save"), limit))
    return runs
