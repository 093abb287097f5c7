"""The layers that show the objects of the paper: its cells, its corridor structure, and the cells of its ocean."""

from collections.abc import Callable, Iterator, Sequence, Set
from itertools import pairwise
from typing import TYPE_CHECKING

from exactl1 import progress
from exactl1.domain.bands import Bands
from exactl1.domain.domain import derived
from exactl1.exact.convex import inner_point, signed_area
from exactl1.exact.point import XY, mirrored
from exactl1.export.scene import (
    BLUE,
    GREEN,
    GREY,
    INDIGO,
    PLUM,
    SKY,
    SLATE,
    WINE,
    YELLOW,
    Area,
    Item,
    Lines,
    Marks,
    Scene,
    ZOrder,
    closed,
    thinned,
)
from exactl1.paper.cells import Grid, domain_grid, outline
from exactl1.paper.corridors import Inlet
from exactl1.paper.ocean import CombinedSet, core_edges

if TYPE_CHECKING:
    from exactl1.paper.structure import Structure


def add_paper_layers(scene: Scene, names: Set[str]) -> None:
    """Add those of `PAPER_LAYERS` that are named."""
    if "cells" in names:
        progress.status("drawing the cells")
        scene.add("cells", _cuts(derived(scene.domain, domain_grid), GREY, "cells"))
    if names & _OF_THE_STRUCTURE.keys():
        from exactl1.paper.structure import Structure  # loads networkx

        progress.status("drawing the corridor structure")
        structure = Structure(scene.domain)
        for name, items_of in _OF_THE_STRUCTURE.items():
            if name in names:
                items = items_of(structure)
                if name == "triangulation" and "cells" in names:  # both would be grey
                    items = [item._replace(colour=WINE) for item in items]
                scene.add(name, *items)


def _cuts(grid: Grid, colour: str, name: str) -> Lines:
    """A cell decomposition is drawn by its cuts, whose number is linear while that of the cells is quadratic."""
    vertical = [[mirrored(p) for p in cut] for cut in band_ends(grid.columns)]
    cuts = [*band_ends(grid.rows), *vertical]
    return Lines(cuts, colour, thinned(0.5, len(cuts)), ZOrder.MESH, _counted(name, grid))


def band_ends(bands: Bands) -> Iterator[list[XY]]:
    """Yield the two ends of each horizontal chord at which a band starts or ends."""
    for chord in bands.decomposition.chords:
        if all(bands.of[t.index].trapezoids[0] is t for t in chord.above):
            xs = chord.corners()
            yield [(min(xs), chord.y), (max(xs), chord.y)]


def _counted(name: str, things: Sequence[object] | Grid) -> str:
    return f"{name} ({len(things):,})"


# Each of the functions below gives the items of one layer.


def _triangulation(structure: "Structure") -> list[Item]:
    triangles = structure.triangles
    # A diagonal lies in two triangles, once in each direction.
    sides = [(p, q) for polyline in closed(triangles) for p, q in pairwise(polyline) if p < q]
    return [Lines(sides, GREY, thinned(0.5, len(triangles)), ZOrder.MESH, _counted("triangles", triangles))]


def _dual_graph(structure: "Structure") -> list[Item]:
    triangles = structure.triangles
    middles = [inner_point(list(ring)) for ring in triangles]
    edges = []
    for a, b in structure.dual_graph.edges():
        # An edge bends at the shared diagonal, because a straight one could leave the domain.
        diagonal: list[XY] = [p for p in triangles[a] if p in triangles[b]]
        edges.append([middles[a], inner_point(diagonal), middles[b]])
    junctions = [middles[k] for k in structure.junctions]
    return [
        Lines(edges, INDIGO, thinned(0.9, len(edges)), ZOrder.GRAPH, "dual graph"),
        Marks(
            junctions, INDIGO, "triangle", thinned(7, len(junctions)), _counted("junctions", junctions), ZOrder.GRAPH
        ),
    ]


def _ocean(structure: "Structure") -> list[Item]:
    return [Area(structure.ocean, SKY, label="ocean"), *_corridor_paths(structure)]


def _hourglasses(structure: "Structure") -> list[Item]:
    corridors = structure.corridors
    open_ones = [ring for corridor in corridors if not corridor.path for ring in corridor.hourglass]
    funnels = [ring for corridor in corridors if corridor.path for ring in corridor.hourglass if signed_area(ring)]
    borders = closed([*open_ones, *funnels])
    return [
        Area(open_ones, BLUE, label=_counted("open hourglasses", open_ones), opacity=0.5),
        Area(funnels, PLUM, label=_counted("funnels of closed ones", funnels), opacity=0.5),
        Lines(borders, SLATE, thinned(0.7, len(borders)), ZOrder.MESH),
        *_corridor_paths(structure),
    ]


def _corridor_paths(structure: "Structure") -> Iterator[Lines]:
    if paths := [corridor.path for corridor in structure.corridors if len(corridor.path) > 1]:
        yield Lines(paths, WINE, thinned(1.6, len(paths)), ZOrder.GRAPH, _counted("corridor paths", paths))


def _bays(structure: "Structure") -> list[Item]:
    return _inlets(structure.bays, YELLOW, "bays")


def _canals(structure: "Structure") -> list[Item]:
    return _inlets(structure.canals, GREEN, "canals")


def _inlets(inlets: Sequence[Inlet], colour: str, name: str) -> list[Item]:
    gates = [gate for inlet in inlets for gate in inlet.gates]
    return [
        Area([inlet.ring for inlet in inlets], colour, label=_counted(name, inlets)),
        Lines(gates, GREY, thinned(0.7, len(gates)), ZOrder.MESH),
    ]


def _core(structure: "Structure") -> list[Item]:
    vertices = structure.core_vertices
    edges = core_edges(structure.ocean, set(vertices))
    return [
        Lines(edges, PLUM, thinned(1.6, len(edges)), ZOrder.GRAPH, "edges of the cores", dashed=True),
        *_corridor_paths(structure),
        Marks(vertices, PLUM, "square", thinned(6, len(vertices)), _counted("core vertices", vertices), ZOrder.GRAPH),
    ]


def _ocean_cells(structure: "Structure") -> list[Item]:
    grid = _combined_set(structure).ocean
    cuts = _cuts(grid, BLUE, "ocean cells")
    shores = Lines(closed(grid.rings), BLUE, cuts.width, ZOrder.MESH)
    return [Area(structure.ocean, SKY, opacity=0.35), cuts, shores]


def _combined_cells(structure: "Structure") -> list[Item]:
    coastal = list(map(outline, _combined_set(structure).coastal))
    return [
        *_ocean_cells(structure),
        Area(coastal, YELLOW, label=_counted("coastal cells", coastal)),
        Lines(closed(coastal), SLATE, thinned(0.5, len(coastal)), ZOrder.MESH),
    ]


def _combined_set(structure: "Structure") -> CombinedSet:
    from exactl1.paper.structure import combined_set_of  # loads networkx

    return combined_set_of(structure)


_OF_THE_STRUCTURE: dict[str, Callable[["Structure"], list[Item]]] = {
    "ocean": _ocean,
    "hourglasses": _hourglasses,
    "bays": _bays,
    "canals": _canals,
    "triangulation": _triangulation,
    "dual": _dual_graph,
    "core": _core,
    "ocean-cells": _ocean_cells,
    "combined-cells": _combined_cells,
}
"""In the order in which they are stacked."""

PAPER_LAYERS = ("cells", *_OF_THE_STRUCTURE)
AREA_LAYERS = frozenset(PAPER_LAYERS) - {"cells", "triangulation", "dual", "core"}
"""Those that fill parts of the domain with colour."""
