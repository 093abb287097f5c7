"""How time and memory grow with the number of vertices."""

import argparse
import json
import math
from pathlib import Path

from measure import LONG_SECONDS, Measured, best_of_three, exactl1, generated
from table import heading, row

_LARGE, _LOOPS = (1_000, 10_000, 100_000), (100, 1_000, 10_000)
SIZES = {
    **dict.fromkeys(("islands", "blocks", "comb", "spiral", "maze"), _LARGE),
    **dict.fromkeys(("ring", "track", "atoll", "necklace"), _LOOPS),
    **dict.fromkeys(("plate", "washer"), _LOOPS),
}
_RADIUS = 10**9  # so large that rounding the vertices of a circle to integers leaves it convex

_METHOD = f"""\
The whole process `exactl1 solve FILE` on the output of `exactl1 generate FAMILY --vertices N`: the best of three runs,
or one run if that takes over {LONG_SECONDS} s. `factor` compares the time with that of the row above.
The plate is a square with a round hole of 0.6 times its width, and the washer a disc with one of half its width."""
_LIMIT = 120


def growth(options: argparse.Namespace, scratch: Path) -> None:
    heading("Growth", _METHOD, "family", "N", "seconds", "factor", "MB")
    curves = {family: _curve(family, scratch, options.limit or _LIMIT) for family in SIZES if options.only in family}
    if any(curves.values()):
        from plot import plot  # only now, because matplotlib is large

        plot(curves, options.plot)


def _curve(family: str, scratch: Path, limit: float) -> dict[int, Measured]:
    """The runs that finished, by size. After one that did not, larger sizes are not tried."""
    curve: dict[int, Measured] = {}
    for size in SIZES[family]:
        run = best_of_three(exactl1("solve", _domain(scratch, family, size), "-o", scratch / "growth.json"), limit)
        before = curve.get(size // 10)
        factor = f"{run.seconds / before.seconds:.1f}" if before and run.status == 0 else ""
        row(family, f"{size:,}", run.time(), factor, f"{run.megabytes:.0f}")
        if run.status != 0:
            break
        curve[size] = run
    return curve


def _domain(scratch: Path, family: str, size: int) -> Path:
    if family == "plate":
        outer = [(_RADIUS * x, _RADIUS * y) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        hole = _circle(0.6 * _RADIUS, size - 4)
    elif family == "washer":
        outer, hole = _circle(_RADIUS, size // 2), _circle(0.5 * _RADIUS, size // 2)
    else:
        return generated(scratch, family, size)
    file = scratch / f"{family}.json"
    file.write_text(json.dumps({"outer": outer, "holes": [hole]}))
    return file


def _circle(radius: float, count: int) -> list[tuple[int, int]]:
    angles = (math.tau * k / count for k in range(count))
    return [(round(radius * math.cos(angle)), round(radius * math.sin(angle))) for angle in angles]
