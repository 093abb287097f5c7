"""The time of `exactl1 solve --all` on the public files and on loops, beside the budget of a plain solve."""

import argparse
import json
from pathlib import Path

from budgets import known_files, part_flags
from measure import best_of_three, exactl1
from table import heading, row

_METHOD = "The whole process `exactl1 solve FILE --all`, with the check, in seconds. `budget` is that without `--all`."
_COLUMNS = ("file", "vertices", "budget", "solve --all", "MB", "pieces", "components", "certificate kB")
_WANTED = ("public/", "hard/ring-", "hard/atoll-200.", "hard/atoll-1000.", "loops/", "round/")
_LIMIT = 600


def all_centers(options: argparse.Namespace, scratch: Path) -> None:
    heading("All centers", _METHOD, *_COLUMNS)
    for known in known_files(options):
        if known["file"].startswith(_WANTED) and known["budget_s"]:
            _measure(known, Path(options.corpus, known["file"]), scratch / "all.cert.json", options.limit)


def _measure(known: dict[str, str], file: Path, certificate: Path, limit: float | None) -> None:
    command = exactl1("solve", file, *part_flags(file, known), "--all", "--json", "-o", certificate)
    run = best_of_three(command, limit or _LIMIT)
    found: list[object] = ["", "", ""]
    if run.status == 0:
        answer = json.loads(run.stdout)
        found = [len(answer["centers"]), answer["components"], f"{certificate.stat().st_size / 1000:.0f}"]
    row(file.name, known["n"], known["budget_s"], run.time(), f"{run.megabytes:.0f}", *found)
