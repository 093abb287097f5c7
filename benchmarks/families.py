"""The time of `exactl1 family`: on the corpus's families beside their budgets, and on thin rings, which are slower."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measure import best_of_three, exactl1
from table import heading, row

_LIMIT = 300
_LEAST_BUDGET = 2
_CONVEX = {
    "triangle": [(-4, -3), (5, -2), (-1, 5)],
    "pentagon": [(-3, -4), (3, -4), (5, 1), (0, 5), (-5, 2)],
    "octagon": [(-1, -2), (1, -2), (2, -1), (2, 1), (1, 2), (-1, 2), (-2, 1), (-2, -1)],
}


def families(options: argparse.Namespace, scratch: Path) -> None:
    method = "The whole process `exactl1 family FILE`, with the check, in seconds."
    heading("Families", method, "family", "vertices", "budget", "family", "stretches", "intervals", "certificate kB")
    known = map(json.loads, Path(options.corpus, "families.jsonl").read_text().splitlines())
    for family in (*known, *_rings()):
        if options.only in family["name"]:
            _measure(family, scratch, options.limit or _LIMIT)


def _rings() -> Iterator[dict[str, Any]]:
    """A convex polygon, without a copy of it that is scaled by t."""
    for name, outer in _CONVEX.items():
        hole = [[f"{x}*t", f"{y}*t"] for x, y in outer]
        yield {"name": f"{name} ring", "parameter": "t", "range": [0, 1], "outer": outer, "holes": [hole]}


def _measure(family: dict[str, Any], scratch: Path, limit: float) -> None:
    file, certificate = scratch / "family.json", scratch / "family.cert.json"
    file.write_text(json.dumps(family))
    run = best_of_three(exactl1("family", file, "--json", "-o", certificate), limit)
    budget = f"{max(family['prototype_s'] / 4, _LEAST_BUDGET):.1f}" if "prototype_s" in family else ""
    found: list[object] = ["", "", ""]
    if run.status == 0:
        answer, proofs = json.loads(run.stdout), json.loads(certificate.read_text())["proofs"]
        stretches = len({entry["from"] for entry in answer["diameter"] + answer["radius"]})
        intervals = sum(proof["from"] != proof["to"] for proof in proofs)
        found = [stretches, intervals, f"{certificate.stat().st_size / 1000:.0f}"]
    row(family["name"], sum(map(len, [family["outer"], *family["holes"]])), budget, run.time(), *found)
