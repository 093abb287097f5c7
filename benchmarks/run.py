"""The benchmark. It prints Markdown tables as it goes; see `python benchmarks/run.py --help`.

It needs exactl1 and the packages of benchmarks/requirements.txt, on Linux or macOS.
"""

import argparse
import os
import tempfile
from pathlib import Path

from all_centers import all_centers
from budgets import TABLES, budgets
from envelope import envelope, periphery
from families import families
from growth import growth
from machine import describe_machine
from pages import pages
from side_by_side import side_by_side
from slowest import slowest

# Always in this order: a child's peak memory is never reported below ours, and ours is small until the plot is drawn.
SECTIONS = {
    "budgets": budgets,
    "all-centers": all_centers,
    "envelope": envelope,
    "periphery": periphery,
    "families": families,
    "growth": growth,
    "side-by-side": side_by_side,
    "slowest": slowest,
    "pages": pages,
}
NEED_CORPUS = {"budgets", "all-centers", "envelope", "periphery", "families"}
PLOT = Path(__file__).resolve().parent.parent / "docs" / "images" / "growth.png"


def main() -> None:
    options = _options()
    describe_machine()
    with tempfile.TemporaryDirectory() as scratch:
        for name, section in SECTIONS.items():
            if name in options.sections:
                section(options, Path(scratch))


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Measure exactl1, and print Markdown tables.")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(SECTIONS)} (default: all)")
    parser.add_argument(
        "--corpus",
        metavar="DIR",
        default=os.environ.get("EXACTL1_CORPUS"),
        help="the folder with the tables of budgets and their files (default: $EXACTL1_CORPUS)",
    )
    parser.add_argument("--only", metavar="TEXT", default="", help="only the files, families or domains with this text")
    parser.add_argument(
        "--limit",
        metavar="SECONDS",
        type=float,
        help="stop each run after this long "
        "(default: twice its budget and at least 60; all-centers, envelope, periphery, pages 600; families 300; "
        "side by side 20; others 120)",
    )
    parser.add_argument("--plot", metavar="FILE", type=Path, default=PLOT, help="default: docs/images/growth.png")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"there is no section {min(unknown)}")
    if not options.sections:
        options.sections = [name for name in SECTIONS if name not in NEED_CORPUS or options.corpus]
    if NEED_CORPUS.isdisjoint(options.sections):
        if not options.corpus:
            print("The budgets are left out: they need --corpus or EXACTL1_CORPUS.\n")
    elif not (options.corpus and all(Path(options.corpus, name).is_file() for name in TABLES)):
        parser.error(f"the budgets need --corpus or EXACTL1_CORPUS to name a folder with {', '.join(TABLES)}")
    return options


if __name__ == "__main__":
    main()
