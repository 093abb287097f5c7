"""Domains for the tests: the stored ones with known answers, and seeded random ones full of ties and touching rings."""

import json
import math
import os
import random
from pathlib import Path

import pytest
from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition
from exactl1.errors import DomainError
from exactl1.exact.convex import blend

CASES = [json.loads(line) for line in (Path(__file__).parent / "data" / "known.jsonl").read_text().splitlines()]
KNOWN = {case["name"]: case for case in CASES if "reject" not in case}
INVALID = {case["name"]: case for case in CASES if "reject" in case}


def known(name):
    return Domain(KNOWN[name]["outer"], KNOWN[name]["holes"])


def corpus():
    """The folder of public files; skips the test where there is none."""
    if not (folder := os.environ.get("EXACTL1_CORPUS")):
        pytest.skip("EXACTL1_CORPUS is not set")
    return Path(folder)


def random_domain(seed, holes=None):
    """A small domain on a coarse grid. `holes` bounds their number; seeds of the form 3k + 2 give thin loops."""
    rng = random.Random(seed)
    while True:
        try:
            return _loop(rng) if seed % 3 == 2 and holes is None else _scatter(rng, holes)
        except DomainError:
            continue


def _star(rng, count, low, high, middle=(0, 0)):
    points = {(middle[0] + rng.randint(low, high), middle[1] + rng.randint(low, high)) for _ in range(count)}
    cx, cy = (sum(p[k] for p in points) / len(points) for k in (0, 1))
    return sorted(points, key=lambda p: (math.atan2(p[1] - cy, p[0] - cx), p))


def _scatter(rng, holes):
    size = rng.choice([4, 6, 8, 12, 30])
    outer = (
        [(0, 0), (size, 0), (size, size), (0, size)] if rng.random() < 0.4 else _star(rng, rng.randint(3, 12), 0, size)
    )
    domain = Domain(outer)
    wanted = rng.randint(0, 5) if holes is None else holes
    for _ in range(12 * wanted):
        reach = rng.randint(1, size // 2)
        hole = _star(rng, rng.randint(3, 5), -reach, reach, (rng.randint(1, size - 1), rng.randint(1, size - 1)))
        try:
            domain = Domain(outer, [*domain.holes, hole])
        except DomainError:
            continue
        if len(domain.holes) == wanted:
            break
    return domain


def _loop(rng):
    size = rng.choice([5, 8, 20])
    star = _star(rng, rng.randint(4, 9), -size, size)
    inner = [
        (rng.randint(6, 10) * x, rng.randint(6, 10) * y) if rng.random() < 0.3 else (8 * x, 8 * y) for x, y in star
    ]
    k = rng.randint(3, len(inner)) if len(inner) >= 3 else 0
    holes = [inner[:k], [*inner[k:], (0, 0)]] if len(inner) - k >= 2 else [inner]
    return Domain([(10 * x, 10 * y) for x, y in star], holes)


def random_point(rng, domain):
    """Often a corner or a point on a side, since those are the hard places."""
    corners = rng.choice(decomposition(domain).trapezoids).polygon()
    weights = [rng.choice([0, 0, 1, 2, 5]) for _ in corners]
    weights[rng.randrange(len(corners))] += 1
    return blend(corners, [mpq(w, sum(weights)) for w in weights])
