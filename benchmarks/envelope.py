"""The time of `exactl1 envelope` on some domains of each kind, and of `exactl1 diameter --all` on the whole corpus."""

import argparse
import json
from pathlib import Path

from budgets import known_files, part_flags
from measure import best_of_three, exactl1, generated
from table import heading, row

_LIMIT = 600
_FILES = ("public/jupedsim/", "public/cgshop/cheese6044.", "round/plate-", "hard/ring-400.")
_FAMILIES = [("islands", 1_000), ("islands", 10_000), ("track", 1_000), ("atoll", 1_000), ("necklace", 1_000)]
_PERIPHERY_BUDGET = 3
"""How many times the budget of a plain solve the periphery may take."""


def envelope(options: argparse.Namespace, scratch: Path) -> None:
    method = "The whole process `exactl1 envelope FILE`, with the check, in seconds."
    heading("The eccentricity function", method, "domain", "envelope", "MB", "faces", "local minima", "certificate kB")
    for known in known_files(options):
        if known["file"].startswith(_FILES):
            _measure_function(Path(known["file"]).name, Path(options.corpus, known["file"]), scratch, options.limit)
    for family, size in _FAMILIES:
        if options.only in family:
            _measure_function(f"{family}, {size:,}", generated(scratch, family, size), scratch, options.limit)


def periphery(options: argparse.Namespace, scratch: Path) -> None:
    method = f"The whole process `exactl1 diameter FILE --all`, beside {_PERIPHERY_BUDGET} times the budget of a solve."
    heading("The periphery", method, "file", "vertices", "budget", "diameter --all", "in budget", "MB", "pieces")
    for known in known_files(options):
        if known["budget_s"]:
            file, budget = Path(options.corpus, known["file"]), _PERIPHERY_BUDGET * float(known["budget_s"])
            flags = *part_flags(file, known), "--all", "--json", "-o", scratch / "periphery.cert.json"
            run = best_of_three(exactl1("diameter", file, *flags), options.limit or _LIMIT)
            met = "yes" if run.status == 0 and run.seconds <= budget else "**no**"
            pieces = len(json.loads(run.stdout)["periphery"]) if run.status == 0 else ""
            row(file.name, known["n"], f"{budget:g}", run.time(), met, f"{run.megabytes:.0f}", pieces)


def _measure_function(name: str, file: Path, scratch: Path, limit: float | None) -> None:
    certificate = scratch / "envelope.cert.json"
    run = best_of_three(exactl1("envelope", file, "--json", "-o", certificate), limit or _LIMIT)
    found: list[object] = ["", "", ""]
    if run.status == 0:
        answer = json.loads(run.stdout)
        found = [len(answer["faces"]), len(answer["local_minima"]), f"{certificate.stat().st_size / 1000:.0f}"]
    row(name, run.time(), f"{run.megabytes:.0f}", *found)
