"""The optional layers of a picture."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from exactl1 import progress
from exactl1.domain.domain import locate
from exactl1.domain.grid import domain_grid
from exactl1.domain.trapezoids import Decomposition
from exactl1.errors import InputError
from exactl1.exact.convex import inner_point
from exactl1.exact.point import XY, mirrored
from exactl1.export.contents import Contents
from exactl1.export.facets import add_facets
from exactl1.export.field import add_distance_field
from exactl1.export.scene import (
    GREEN,
    GREY,
    INDIGO,
    INK,
    SKY,
    WINE,
    YELLOW,
    Area,
    Level,
    Lines,
    Marks,
    Scene,
    closed,
    thinned,
)
from exactl1.proof.claims import Claims

if TYPE_CHECKING:
    from exactl1.corridors.structure import Structure

_AREAS = frozenset({"ocean", "bays", "canals"})
_OF_THE_STRUCTURE = _AREAS | {"triangulation", "dual"}


def add_layers(scene: Scene, claims: Claims, contents: Contents) -> None:
    layers = contents.layers
    # Only one kind of layer can fill the domain with colour. The others then make do with lines.
    has_areas = bool(layers & _AREAS)
    if "distance" in layers:
        progress.status("drawing the distance field")
        _add_distance(scene, claims, contents, filled=not has_areas and "facets" not in layers)
    if "facets" in layers:
        add_facets(scene, claims, filled=not has_areas)
    if "cells" in layers:
        progress.status("drawing the cells")
        _add_cells(scene)
    if layers & _OF_THE_STRUCTURE:
        from exactl1.corridors.structure import Structure  # it imports networkx

        progress.status("drawing the corridor structure")
        structure = Structure(scene.domain)
        _add_areas(scene, structure, layers)
        if "triangulation" in layers:
            _add_triangles(scene, structure, WINE if "cells" in layers else GREY)
        if "dual" in layers:
            _add_dual_graph(scene, structure)


def chord_segments(decomposition: Decomposition) -> Iterator[list[XY]]:
    for chord in decomposition.chords:
        xs = chord.corners()
        yield [(min(xs), chord.y), (max(xs), chord.y)]


def _add_distance(scene: Scene, claims: Claims, contents: Contents, *, filled: bool) -> None:
    if contents.source is not None:
        scene.add(Marks([contents.source.point], INK, "diamond", 7, "source of the distances"))
        source, name = contents.source, "source"
    elif claims.radius is not None:
        source, name = locate(scene.domain, claims.radius.path[0]), "center"
    elif query := claims.eccentricity or claims.distance:
        source, name = locate(scene.domain, query.path[0]), "source"
    else:
        raise InputError("the layer 'distance' needs a source, and no center is given here")
    add_distance_field(scene, source, name, filled=filled)


def _add_cells(scene: Scene) -> None:
    """Only the cuts are drawn: their number is linear, while that of the cells is quadratic."""
    grid = domain_grid(scene.domain)
    vertical = [[mirrored(p) for p in cut] for cut in chord_segments(grid.columns.decomposition)]
    cuts = [*chord_segments(grid.rows.decomposition), *vertical]
    scene.add(Lines(cuts, GREY, thinned(0.5, len(cuts)), Level.MESH, f"cells ({len(grid):,})"))


def _add_areas(scene: Scene, structure: "Structure", layers: frozenset[str]) -> None:
    if "ocean" in layers:
        scene.add(Area(structure.ocean, SKY, label="ocean"))
        if paths := [corridor.path for corridor in structure.corridors if len(corridor.path) > 1]:
            scene.add(Lines(paths, WINE, thinned(1.6, len(paths)), Level.GRAPH, f"corridor paths ({len(paths):,})"))
    for name, inlets, colour in (("bays", structure.bays, YELLOW), ("canals", structure.canals, GREEN)):
        if name in layers:
            gates = [gate for inlet in inlets for gate in inlet.gates]
            scene.add(
                Area([inlet.ring for inlet in inlets], colour, label=f"{name} ({len(inlets):,})"),
                Lines(gates, GREY, thinned(0.7, len(gates)), Level.MESH),
            )


def _add_triangles(scene: Scene, structure: "Structure", colour: str) -> None:
    count = len(structure.triangles)
    # A diagonal lies in two triangles, once in each direction.
    sides = [(p, q) for chain in closed(structure.triangles) for p, q in pairwise(chain) if p < q]
    scene.add(Lines(sides, colour, thinned(0.5, count), Level.MESH, f"triangles ({count:,})"))


def _add_dual_graph(scene: Scene, structure: "Structure") -> None:
    triangles = structure.triangles
    middles = [inner_point(list(ring)) for ring in triangles]
    edges = []
    for a, b in structure.dual_graph.edges():
        # Straight from middle to middle, an edge could leave the domain. So it goes through the shared diagonal.
        diagonal: list[XY] = [p for p in triangles[a] if p in triangles[b]]
        edges.append([middles[a], inner_point(diagonal), middles[b]])
    junctions = [middles[k] for k in structure.junctions]
    label = f"junctions ({len(junctions):,})"
    scene.add(
        Lines(edges, INDIGO, thinned(0.9, len(edges)), Level.GRAPH, "dual graph"),
        Marks(junctions, INDIGO, "triangle", thinned(7, len(junctions)), label, Level.GRAPH),
    )
