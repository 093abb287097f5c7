"""The paper's two methods: their growth with a fixed number of holes, the center of a loop, and their agreement.

python -m benchmarks.paper growth | center [FILE...] | known | seeds [--first N] [--count N]
"""

import argparse
import math
import statistics
import sys
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import exactl1
from benchmarks.table import heading, row
from exactl1.domain.domain import derived
from exactl1.memory import collector_paused
from exactl1.oracle import generate
from exactl1.paper import methods
from exactl1.paper.cells import domain_grid
from exactl1.paper.work import Work
from tests.paper.samples import seeded_domain
from tests.shapes import KNOWN, known

SERIES = [
    ("islands", 3, (100, 400, 1600)),
    ("atoll", 3, (100, 200, 400)),
    ("ring", 1, (50, 100, 200)),
]
"""A family, its number of holes, and numbers of vertices. The bounds skip most on the first and least on the last."""
RING_SIZES = 100, 400, 800
METHODS = "cells", "corridors"

_GROWTH = """\
`exactl1 generate {family} --vertices N --holes {holes}`. Seconds are the CPU time of the search for the
diameter, with the method's decomposition and without the certificate. An exponent is the slope of the least-squares
line through a column over n, both on a logarithmic scale."""


def growth(_: argparse.Namespace) -> int:
    for family, holes, sizes in SERIES:
        columns = "n", "cells of P", "ocean cells", "combined cells", "`cells`, s", "`corridors`, s"
        heading(f"Growth: {family}", _GROWTH.format(family=family, holes=holes), *columns)
        table = []
        for size in sizes:
            table.append(figures := _figures(family, holes, size))
            row(*(f"{value:,}" if isinstance(value, int) else f"{value:.2f}" for value in figures))
        ns, *others = zip(*table)
        row("exponent", *(f"{_exponent(ns, values):.2f}" for values in others))
    return 0


def center(options: argparse.Namespace) -> int:
    method_text = "`exactl1.center` with the certificate and its check; CPU seconds."
    heading("The center of a loop", method_text, "domain", *(f"`{method}`, s" for method in METHODS))
    files = {Path(file).name: partial(exactl1.load, file) for file in options.files}
    rings = {f"ring, {size} vertices": partial(generate, "ring", vertices=size) for size in RING_SIZES}
    for name, make in (files or rings).items():
        seconds = []
        for method in METHODS:
            domain = make()
            start = time.process_time()
            exactl1.center(domain, method=method)
            seconds.append(time.process_time() - start)
        row(name, *(f"{value:.2f}" for value in seconds))
    return 0


def known_cases(_: argparse.Namespace) -> int:
    method_text = "`exactl1.solve` with the certificate and its check, on tests/data/known.jsonl; CPU seconds."
    heading("Known cases", method_text, "method", "right", "wrong", "slowest, s", "all, s")
    failures = 0
    for method in METHODS:
        seconds, wrong = [], 0
        for name, case in KNOWN.items():
            start = time.process_time()
            result = exactl1.solve(known(name), method=method)
            seconds.append(time.process_time() - start)
            wrong += (str(result.diameter), str(result.radius)) != (case["diameter"], case["radius"])
        row(method, len(KNOWN) - wrong, wrong, f"{max(seconds):.2f}", f"{sum(seconds):.1f}")
        failures += wrong
    return int(failures > 0)


def seeds(options: argparse.Namespace) -> int:
    """The method "all" raises an error unless the three methods agree and the checker accepts."""
    failures = 0
    for seed in range(options.first, options.first + options.count):
        try:
            exactl1.solve(seeded_domain(seed, vertices=24), method="all")
        except Exception as error:
            print(f"seed {seed}: {error!r}", flush=True)
            failures += 1
    print(f"the three methods agree on {options.count - failures} of {options.count} domains")
    return int(failures > 0)


def _figures(family: str, holes: int, size: int) -> list[float]:
    seconds, values = [], set()
    for method in METHODS:
        domain = generate(family, vertices=size, holes=holes)  # anew, so that neither method inherits any work
        start = time.process_time()
        with collector_paused():
            values.add(methods.METHODS[method](domain, Work()).diameter().distance)
        seconds.append(time.process_time() - start)
    if len(values) != 1:
        sys.exit(f"the methods disagree on {family} with {size} vertices: {values}")
    combined = derived(domain, methods.combined_set)
    return [domain.vertex_count, len(derived(domain, domain_grid)), len(combined.ocean), len(combined), *seconds]


def _exponent(ns: Sequence[float], values: Sequence[float]) -> float:
    return statistics.linear_regression(list(map(math.log, ns)), list(map(math.log, values))).slope


def main() -> int:
    parts = {"growth": growth, "center": center, "known": known_cases, "seeds": seeds}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("files", nargs="*", help="domains whose center is timed in place of the rings")
    parser.add_argument("--first", type=int, default=1000, help="the first seed; the tests use those below 1000")
    parser.add_argument("--count", type=int, default=100, help="how many seeds")
    options = parser.parse_args()
    return parts[options.part](options)


if __name__ == "__main__":
    sys.exit(main())
