"""Each file of the corpus: the time of `exactl1 solve` beside its budget, and the checker's part in it."""

import argparse
import csv
import json
import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from measure import LONG_SECONDS, Measured, best_of_three, exactl1, once, script, seconds
from table import heading, row

_METHOD = f"""\
`solve` is the whole process `exactl1 solve FILE`: start, reading, validation, search, certificate and check. It is the
best of three runs, or one run if that takes over {LONG_SECONDS} s. `check` is the checker alone. Its
share is of the time for reading, validation, search and certificate, measured in turns in one process.
Times are in seconds."""
_COLUMNS = ("file", "vertices", "holes", "budget", "solve", "in budget", "MB", "answer")
_CHECK_COLUMNS = ("check", "share", "check without gmpy2", "certificate kB")
TABLES = "answers.tsv", "loops.tsv", "round.tsv"
_LEAST_LIMIT = 60


def budgets(options: argparse.Namespace, scratch: Path) -> None:
    heading("Budgets", _METHOD, *_COLUMNS, *_CHECK_COLUMNS)
    for known in known_files(options):
        _measure(known, Path(options.corpus, known["file"]), scratch / "budget.cert.json", options.limit)


def known_files(options: argparse.Namespace) -> Iterator[dict[str, str]]:
    """The rows of the corpus's tables, as far as `--only` asks for them."""
    for name in TABLES:
        with Path(options.corpus, name).open(newline="") as table:
            yield from (known for known in csv.DictReader(table, delimiter="\t") if options.only in known["file"])


def _measure(known: dict[str, str], file: Path, certificate: Path, limit: float | None) -> None:
    budget, rejected = float(known["budget_s"] or 0), known["diameter"] == "reject"
    limit = limit or max(2 * budget, _LEAST_LIMIT)
    part = part_flags(file, known)
    run = best_of_three(exactl1("solve", file, *part, "--json", "-o", certificate), limit, 2 if rejected else 0)
    time = seconds(run.seconds) if rejected and run.status == 2 else run.time()
    met = "" if not budget else "yes" if run.status == 0 and run.seconds <= budget else "**no**"
    checks = _checks(file, part, certificate, limit) if run.status == 0 else [""] * 4
    size = known["n"], known["h"]
    row(file.name, *size, known["budget_s"], time, met, f"{run.megabytes:.0f}", _verdict(known, run), *checks)


def part_flags(file: Path, known: dict[str, str]) -> list[str]:
    """The command lists the polygons of a file that has several; take the one nearest in size to the table's."""
    if "several polygons" not in (known["note"] or ""):
        return []
    listing = once(exactl1("validate", file), _LEAST_LIMIT).stderr
    parts = re.findall(rf"^ *([0-9]+) .* ([0-9]+) vertices, {known['h']} holes?$", listing, re.MULTILINE)
    return ["--part", min(parts, key=lambda part: abs(int(part[1]) - int(known["n"])))[0]] if parts else []


def _verdict(known: dict[str, str], run: Measured) -> str:
    if known["diameter"] == "reject":
        return "refused, rightly" if run.status == 2 else "**not refused**"
    if run.status != 0:
        return "none"
    found = json.loads(run.stdout)
    values = f"diameter {found['diameter']}, radius {found['radius']}"
    if not known["diameter"]:
        return values
    same = all(Fraction(found[key]) == Fraction(known[key]) for key in ("diameter", "radius"))
    return "equal" if same else f"**differs**: {values}"


def _checks(file: Path, part: list[str], certificate: Path, limit: float) -> list[str]:
    run = once(script("time_check.py", file, *part[1:]), 8 * limit)
    if run.status != 0:
        return [run.time(), "", "", ""]
    solving, fast, slow = map(float, run.stdout.split())
    return [seconds(fast), f"{fast / solving:.0%}", seconds(slow), f"{certificate.stat().st_size / 1000:.1f}"]
