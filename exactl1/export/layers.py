"""The optional layers of a picture."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from gmpy2 import mpq
from matplotlib import colormaps
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from exactl1 import progress
from exactl1.domain.bands import mirrored
from exactl1.domain.domain import Domain, decomposition, locate
from exactl1.domain.grid import domain_grid
from exactl1.domain.trapezoids import Decomposition, Location
from exactl1.errors import InputError
from exactl1.exact.convex import Linear, Polygon, inner_point, lower_envelope, split
from exactl1.exact.point import XY
from exactl1.export import canvas as style
from exactl1.export.canvas import Canvas, thinned
from exactl1.export.picture import View
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.cones import slabs
from exactl1.proof.claims import Claim, Claims

if TYPE_CHECKING:
    from exactl1.corridors.structure import Structure


def draw_layers(canvas: Canvas, domain: Domain, claims: Claims, view: View) -> None:
    layers = view.layers
    # Only one kind of layer can fill the domain with colour. The others then make do with lines.
    has_areas = bool(layers & {"ocean", "bays", "canals"})
    if "distance" in layers:
        progress.status("drawing the distance field")
        _distance_field(canvas, domain, claims, view.source, filled=not has_areas and "facets" not in layers)
    if "facets" in layers:
        if claims.radius is None:
            raise InputError("the layer 'facets' shows the proof of the radius, and no radius is given here")
        _facets(canvas, domain, claims.radius, filled=not has_areas)
    if "cells" in layers:
        progress.status("drawing the cells")
        _cells(canvas, domain)
    if layers - {"distance", "facets", "cells"}:
        from exactl1.corridors.structure import Structure  # it imports networkx

        progress.status("drawing the corridor structure")
        structure = Structure(domain)
        _areas(canvas, structure, layers)
        _mesh(canvas, structure, layers)


def _distance_field(canvas: Canvas, domain: Domain, claims: Claims, source: Location | None, *, filled: bool) -> None:
    """The distance is linear on each triangle, so the level lines are true ones and no thin passage is missed."""
    if source is not None:
        canvas.mark([source.point], "source of the distances", style.INK, "D", 7)
        name = "source"
    elif claims.radius is not None:
        source, name = locate(domain, claims.radius.path[0]), "center"
    else:
        raise InputError("the layer 'distance' needs a source, and no center is given here")
    points: list[XY] = []
    values, triangles = [], []
    for polygon, linear in _linear_pieces(domain, source):
        triangles += [(len(points), len(points) + k, len(points) + k + 1) for k in range(1, len(polygon) - 1)]
        points += polygon
        values += [canvas.frame.length(linear.at(p)) for p in polygon]
    xs, ys = zip(*canvas.frame.spots(points))
    levels = MaxNLocator(16, steps=[1, 2, 2.5, 5, 10]).tick_values(0, max(values))
    mesh = Triangulation(xs, ys, triangles)
    if filled:  # in pale colours, on which the paths stand out
        pale = ListedColormap(0.35 + 0.65 * colormaps["viridis_r"]([k / 280 for k in range(256)]))
        field = canvas.axes.tricontourf(mesh, values, levels=levels, cmap=pale, zorder=style.AREAS)
    else:
        field = canvas.axes.tricontour(mesh, values, levels=levels, cmap="copper_r", linewidths=0.8, zorder=style.MESH)
    field.set_rasterized(len(triangles) > 5000)
    canvas.colour_bar(field, canvas.frame.in_units(f"distance from the {name}"))


def _linear_pieces(domain: Domain, source: Location) -> Iterator[tuple[Polygon, Linear]]:
    distances = Atlas(domain).map(source)
    for trapezoid in decomposition(domain).trapezoids:
        for slab, linears in slabs(distances.fresh_cones(trapezoid), trapezoid.polygon()):
            yield from lower_envelope(linears, slab)


def _facets(canvas: Canvas, domain: Domain, radius: Claim, *, filled: bool) -> None:
    if (rule := radius.cover["rule"]) != "envelope":
        reason = (
            "the radius is half a distance" if rule == "half" else f"hole {radius.cover['hole'] + 1} gives the bound"
        )
        canvas.note(f"no facets are needed: {reason}")
        return
    facets = list(_replayed(domain, radius))
    for rule, colour in (("fixed", style.YELLOW), ("moving", style.GREEN)) if filled else ():
        polygons = [polygon for kind, polygon in facets if kind == rule]
        canvas.fill(polygons, f"facets with a {rule} witness ({len(polygons):,})", colour)
    label = None if filled else f"facets ({len(facets):,})"
    canvas.stroke(([*p, p[0]] for _, p in facets), label, style.GREY, thinned(0.5, len(facets)), style.MESH)


def _replayed(domain: Domain, radius: Claim) -> Iterator[tuple[str, Polygon]]:
    """The facets that have area, each with its rule (docs/certificate.md, `envelope`)."""
    trapezoids = decomposition(domain).trapezoids
    for entry in radius.cover["facets"]:
        for number in entry["trapezoids"]:
            stack = [trapezoids[number].polygon()]
            for step in entry["steps"]:
                polygon = stack.pop()
                if step["rule"] == "cut":
                    stack += reversed(split(polygon, Linear(*map(mpq, step["line"]))))
                elif polygon:
                    yield step["rule"], polygon


def _cells(canvas: Canvas, domain: Domain) -> None:
    """Only the cuts are drawn: their number is linear, while that of the cells is quadratic."""
    grid = domain_grid(domain)
    columns = [[mirrored(p) for p in cut] for cut in _chords(grid.columns.decomposition)]
    cuts = [*_chords(grid.rows.decomposition), *columns]
    canvas.stroke(cuts, f"cells ({len(grid):,})", style.GREY, thinned(0.5, len(cuts)), style.MESH)


def _chords(parts: Decomposition) -> Iterator[list[XY]]:
    for chord in parts.chords:
        xs = chord.corners()
        yield [(min(xs), chord.y), (max(xs), chord.y)]


def _areas(canvas: Canvas, structure: "Structure", layers: frozenset[str]) -> None:
    if "ocean" in layers:
        canvas.fill(structure.ocean, "ocean", style.SKY)
        if paths := [corridor.path for corridor in structure.corridors if len(corridor.path) > 1]:
            width = thinned(1.6, len(paths))
            canvas.stroke(paths, f"corridor paths ({len(paths):,})", style.WINE, width, style.GRAPH)
    for name, inlets, colour in (("bays", structure.bays, style.YELLOW), ("canals", structure.canals, style.GREEN)):
        if name in layers:
            canvas.fill((inlet.ring for inlet in inlets), f"{name} ({len(inlets):,})", colour)
            gates = [gate for inlet in inlets for gate in inlet.gates]
            canvas.stroke(gates, None, style.GREY, thinned(0.7, len(gates)), style.MESH)


def _mesh(canvas: Canvas, structure: "Structure", layers: frozenset[str]) -> None:
    triangles = structure.triangles
    if "triangulation" in layers:
        sides = [(p, q) for ring in triangles for p, q in pairwise((*ring, ring[0])) if p < q]
        colour = style.WINE if "cells" in layers else style.GREY
        canvas.stroke(sides, f"triangles ({len(triangles):,})", colour, thinned(0.5, len(triangles)), style.MESH)
    if "dual" in layers:
        middles = [inner_point(list(ring)) for ring in triangles]
        # Straight from middle to middle, an edge could leave the domain. So it goes through the shared diagonal.
        edges = [
            [middles[a], inner_point([p for p in triangles[a] if p in triangles[b]]), middles[b]]
            for a, b in structure.dual_graph.edges()
        ]
        canvas.stroke(edges, "dual graph", style.INDIGO, thinned(0.9, len(edges)), style.GRAPH)
        junctions = [middles[k] for k in structure.junctions]
        size = thinned(7, len(junctions))
        canvas.mark(junctions, f"junctions ({len(junctions):,})", style.INDIGO, "^", size, style.GRAPH)
