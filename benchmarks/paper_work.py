"""The work of the paper's methods without their filters, over the bounds that docs/explanation/paper.md proves.

python -m benchmarks.paper_work [--plot FILE]
"""

import argparse
from itertools import product
from pathlib import Path

from benchmarks.table import heading, row
from exactl1.oracle import generate
from exactl1.paper.work import Work
from tests.paper.samples import GOALS, bound, work_of

SERIES = {
    "n": [("ring", n, 1) for n in (8, 16, 32, 64, 128)],
    "h": [("islands", 4 * h + 4, h) for h in (1, 2, 4, 8, 16)],
}
"""For the parameter that doubles: the family, the number of vertices and the number of holes of each domain.

The last domain of a series is for the diameter alone, as its center would take too long.
"""
RUNS = list(product(GOALS, ("cells", "corridors")))

_METHOD = """\
`exactl1 generate {family} --vertices n --holes h`, with the filters off. Each entry gives the pairs of cells, the
operations, and the operations over the bound."""

Curves = dict[tuple[str, str], dict[int, float]]
"""For each goal and method, the quotient at each value of the parameter."""


def measure(parameter: str) -> Curves:
    domains = SERIES[parameter]
    columns = [f"{goal} by `{method}`" for goal, method in RUNS]
    heading(f"Work as {parameter} doubles", _METHOD.format(family=domains[0][0]), "n", "h", *columns)
    curves: Curves = {run: {} for run in RUNS}
    for family, n, h in domains:
        domain, entries = generate(family, vertices=n, holes=h), []
        for goal, method in RUNS:
            if goal == "center" and (family, n, h) == domains[-1]:
                entries.append("")
                continue
            work = work_of(domain, method, goal)
            quotient = work.operations / bound(domain, method, goal)
            curves[goal, method][domain.vertex_count if parameter == "n" else h] = quotient
            entries.append(_entry(work, quotient))
        row(domain.vertex_count, h, *entries)
    return curves


def _entry(work: Work, quotient: float) -> str:
    return f"{work.pairs:,}; {work.operations:,}; {quotient:.3g}"


def plot(series: dict[str, Curves], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.8), layout="constrained")
    for axes, (parameter, curves) in zip(figure.subplots(1, 2, sharey=True), series.items()):
        for ((goal, method), curve), marker in zip(curves.items(), "osD^"):
            axes.loglog(list(curve), list(curve.values()), marker=marker, label=f"{goal} by {method}")
        values = list(curves[RUNS[0]])
        axes.set_xticks(values, list(map(str, values)))
        axes.set_xticks([], minor=True)
        axes.set(xlabel="vertices n, with one hole" if parameter == "n" else "holes h, with n = 4h + 4")
        axes.grid(alpha=0.3)
    figure.axes[0].set(ylabel="operations / bound")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right upper", frameon=False)
    figure.savefig(path, dpi=110, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, help="also draw the quotients into this picture")
    options = parser.parse_args()
    series = {parameter: measure(parameter) for parameter in SERIES}
    if options.plot:
        plot(series, options.plot)


if __name__ == "__main__":
    main()
