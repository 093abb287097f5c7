"""The Coq library as it is shipped, for either kind of number."""

from dataclasses import dataclass
from importlib.resources import files

NAME = "ExactL1"
MODULES = (  # in the order in which they can be built
    *("Statement", "Plane", "Paths", "Parity", "Number", "Compute", "Polygon", "Trapezoid", "Fill", "Boxes", "Atlas"),
    *("Follow", "Dijkstra", "Maps", "Tilt", "Heights", "Pairs", "Witness", "Tours", "Circuit", "Laps"),
    *("Facets", "Checker"),
)
MEANING = "Meaning"  # for a referee: no theorem about a polygon needs it


@dataclass(frozen=True)
class Library:
    machine_integers: bool

    def source(self, module: str) -> str:
        return self._read(self._kind, "Number.v") if module == "Number" else self._read(f"{module}.v")

    @property
    def axioms(self) -> list[str]:
        """All that a theorem may rest on, by the names that Coq prints. Rocq 9 has other names for some."""
        return self._read(self._kind, "axioms.txt").split()

    @property
    def _kind(self) -> str:
        return "machine" if self.machine_integers else "binary"

    def _read(self, *names: str) -> str:
        return files("exactl1.formal").joinpath("library", *names).read_text("utf-8")
