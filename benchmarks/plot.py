"""The log-log plot of growth."""

from pathlib import Path

from matplotlib.colors import TABLEAU_COLORS
from matplotlib.figure import Figure
from measure import Measured


def plot(curves: dict[str, dict[int, Measured]], path: Path) -> None:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    time, memory = figure.subplots(1, 2)
    colours = [*TABLEAU_COLORS, "black"]
    for (family, curve), marker, colour in zip(curves.items(), "osD^vPX<>*h", colours):
        time.loglog(list(curve), [run.seconds for run in curve.values()], marker=marker, color=colour, label=family)
        memory.loglog(list(curve), [run.megabytes for run in curve.values()], marker=marker, color=colour)
    size, run = max((point for curve in curves.values() for point in curve.items()), key=lambda point: point[0])
    time.loglog([size / 100, size], [run.seconds / 100, run.seconds], ":", color="gray", label="linear slope")
    for axes, label in ((time, "seconds"), (memory, "peak memory, MB")):
        axes.set(xlabel="vertices", ylabel=label)
        axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper", frameon=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110, metadata={"Software": None})
