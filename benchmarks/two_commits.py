"""Time and memory of the whole process `exactl1 solve`, for this checkout and another commit, in one run.

    python benchmarks/two_commits.py f607575 --corpus DIR

The two take turns, so that a busy machine slows both alike. It needs Linux, where /proc shows each process's memory.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from machine import describe_machine
from measure import HERE, generated, seconds
from table import heading, row

LARGE = 30_000
FAMILIES = ("islands", "blocks", "comb", "spiral", "maze")

_PAUSE = 0.02
"""Seconds between two looks at the memory."""
_METHOD = """\
The whole process `exactl1 solve FILE`, before → now. Times are the least of {runs} run(s); `CPU` is that of all
processes. Memory is the most that was resident in any run: in the largest process, and in all of them at one time."""


class Run(NamedTuple):
    wall: float
    cpu: float
    largest_mb: float
    together_mb: float
    answer: tuple[str, str]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("commit", help="the commit to compare with")
    parser.add_argument("files", nargs="*", type=Path, help="domains to solve in place of the large ones")
    parser.add_argument("--corpus", type=Path, metavar="DIR", help=f"add the files of {LARGE:,} vertices or more")
    parser.add_argument("--runs", type=int, default=3, help="of each commit on each file (default: 3)")
    options = parser.parse_intermixed_args()
    describe_machine()
    columns = "file", "seconds", "ratio", "CPU", "largest MB", "together MB"
    heading(f"Beside {options.commit}", _METHOD.format(runs=options.runs), *columns)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        trees = _export(options.commit, scratch / "before"), HERE.parent
        for tree in trees:
            subprocess.run([sys.executable, "-m", "compileall", "-q", tree / "exactl1"], check=True)
        for file in options.files or _large_files(options.corpus, scratch):
            turns = [[_solve(tree, file.absolute(), scratch) for tree in trees] for _ in range(options.runs)]
            _report(file.name, *map(_summary, zip(*turns)))


def _export(commit: str, folder: Path) -> Path:
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", commit, "exactl1"], cwd=HERE.parent)
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    return folder


def _large_files(corpus: Path | None, scratch: Path) -> list[Path]:
    files = []
    if corpus is not None:
        with open(corpus / "answers.tsv", newline="") as table:
            rows = csv.DictReader(table, delimiter="\t")
            files = [corpus / entry["file"] for entry in rows if entry["n"].isdigit() and int(entry["n"]) >= LARGE]
    return files + [generated(scratch, family, 100_000) for family in FAMILIES]


def _solve(tree: Path, file: Path, scratch: Path) -> Run:
    """`python -m` takes the package from the current folder."""
    command = [sys.executable, "-m", "exactl1", "solve", str(file), "--json", "-o", str(scratch / "certificate.json")]
    with tempfile.TemporaryFile() as output:
        start, together = time.perf_counter(), 0
        process = subprocess.Popen(command, cwd=tree, stdout=output)
        while os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is None:
            together = max(together, _resident_bytes(process.pid))
            time.sleep(_PAUSE)
        wall = time.perf_counter() - start
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"{tree} failed on {file}")
        output.seek(0)
        result = json.load(output)
    largest = usage.ru_maxrss * 1024
    answer = result["diameter"], result["radius"]
    return Run(wall, usage.ru_utime + usage.ru_stime, largest / 1e6, max(together, largest) / 1e6, answer)


def _resident_bytes(pid: int) -> int:
    """Of a process and its descendants. Pages that they share count once for each."""
    total = 0
    with suppress(OSError):  # it has just ended
        total += int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        total += sum(_resident_bytes(int(child)) for child in _children(pid))
    return total


def _children(pid: int) -> list[str]:
    return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()


def _summary(runs: tuple[Run, ...]) -> Run:
    walls, cpus, largest, together, answers = zip(*runs)
    return Run(min(walls), min(cpus), max(largest), max(together), answers[0])


def _report(name: str, before: Run, now: Run) -> None:
    if before.answer != now.answer:
        sys.exit(f"the two commits disagree on {name}: {before.answer} and {now.answer}")
    row(
        name,
        f"{seconds(before.wall)} → {seconds(now.wall)}",
        f"{now.wall / before.wall:.2f}",
        f"{seconds(before.cpu)} → {seconds(now.cpu)}",
        f"{before.largest_mb:.0f} → {now.largest_mb:.0f}",
        f"{before.together_mb:.0f} → {now.together_mb:.0f}",
    )


if __name__ == "__main__":
    main()
