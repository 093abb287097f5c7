"""The optional layers of a picture, which `--show` names.

`choose_layers` checks the names before any long work starts, and `add_layers` later adds the layers to a scene. They
are of three kinds, in this order: the distance from a point, the facets of the certificate's proof of the radius, and
the paper's decompositions of the domain.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, decomposition, locate
from exactl1.domain.trapezoids import Decomposition, Location
from exactl1.errors import InputError
from exactl1.exact.convex import Linear, Polygon, inner_point, lower_envelope, split
from exactl1.exact.number import parse_rational
from exactl1.exact.point import XY, mirrored
from exactl1.export.frame import round_step, steps_to_reach
from exactl1.export.scene import (
    BLACK,
    GREEN,
    GREY,
    INDIGO,
    SKY,
    WINE,
    YELLOW,
    Area,
    ColourBar,
    Lines,
    Marks,
    Scene,
    ZOrder,
    closed,
    thinned,
)
from exactl1.geodesic.cones import slabs
from exactl1.geodesic.map_cache import MapCache
from exactl1.messages import excerpt
from exactl1.paper.cells import domain_grid
from exactl1.proof.claims import Claims, replay_facets, wide_cells_used

if TYPE_CHECKING:
    from exactl1.paper.structure import Structure

LAYERS = ("cells", "triangulation", "dual", "ocean", "bays", "canals", "facets", "distance")

_AREA_LAYERS = frozenset({"ocean", "bays", "canals"})
_STRUCTURE_LAYERS = _AREA_LAYERS | {"triangulation", "dual"}

_FACET_STYLES = {"fixed": ("a fixed witness", YELLOW), "moving": ("a moving witness", GREEN), "lap": ("a lap", SKY)}
"""For each rule of the certificate that bounds a facet, its name in the legend and its colour."""

_MAX_BANDS = 20
# The colours of the distance field, from near to far. The bands are pale, so that paths stand out on them.
# The level lines are dark, since they lie on the colours of other layers.
_BAND_COLOURS = ("#F4F07A", "#A9E39B", "#72C9B4", "#75ABB8", "#8189B4", "#8870A5")
_LINE_COLOURS = ("#F0A860", "#A06038", "#201008")


class LayerChoice(NamedTuple):
    """The layers that a picture is to show."""

    names: frozenset[str] = frozenset()
    source: Location | None = None
    """The point from which the layer `distance` is measured, if the user has given one."""


def choose_layers(domain: Domain, show: str | Iterable[str] = (), source: XY | None = None) -> LayerChoice:
    """Return the layers that `show` names. Each of its items may hold several names, separated by commas.

    A source turns the layer `distance` on. Raises `InputError` for an unknown name, or a source outside the domain.
    """
    names = [name.strip().lower() for item in coerce.texts(show, "show") for name in item.split(",")]
    for name in names:
        if name not in LAYERS:
            raise InputError(f"there is no layer {excerpt(name)}; choose from {', '.join(LAYERS)}")
    if source is None:
        return LayerChoice(frozenset(names))
    return LayerChoice(frozenset([*names, "distance"]), locate(domain, source))


def add_layers(scene: Scene, claims: Claims, layers: LayerChoice) -> None:
    """Add the chosen layers to the scene. Raises `InputError` if one needs an answer that is not claimed."""
    names = layers.names
    # Only one kind of layer can fill the domain with colour: areas first, then facets. The others are drawn as lines.
    has_areas = bool(names & _AREA_LAYERS)
    if "distance" in names:
        progress.status("drawing the distance field")
        _add_distance(scene, claims, layers, filled=not has_areas and "facets" not in names)
    if "facets" in names:
        _add_facets(scene, claims, filled=not has_areas)
    if "cells" in names:
        progress.status("drawing the cells")
        _add_cells(scene)
    if names & _STRUCTURE_LAYERS:
        from exactl1.paper.structure import Structure  # loads networkx

        progress.status("drawing the corridor structure")
        structure = Structure(scene.domain)
        _add_areas(scene, structure, names)
        if "triangulation" in names:
            _add_triangles(scene, structure, WINE if "cells" in names else GREY)
        if "dual" in names:
            _add_dual_graph(scene, structure)


def _add_distance(scene: Scene, claims: Claims, layers: LayerChoice, *, filled: bool) -> None:
    """Add the layer `distance`, measured from the user's source, or else from the center or a query's point."""
    if layers.source is not None:
        scene.add(Marks([layers.source.point], BLACK, "diamond", 7, "source of the distances"))
        source, name = layers.source, "source"
    elif claims.radius is not None:
        source, name = locate(scene.domain, claims.radius.path[0]), "center"
    elif query := claims.eccentricity or claims.distance:
        source, name = locate(scene.domain, query.path[0]), "source"
    else:
        raise InputError("the layer 'distance' needs a source, and no center is given here")
    _add_distance_field(scene, source, name, filled=filled)


def _add_distance_field(scene: Scene, source: Location, name: str, *, filled: bool) -> None:
    """Add the distance from the source, as bands of colour if `filled`, and else as level lines.

    Both are cut exactly out of the polygons on which the distance is linear, so no thin passage is missed.
    """
    pieces = list(_linear_pieces(scene.domain, source))
    farthest = max(linear.at(p) for polygon, linear in pieces for p in polygon)
    step = round_step(farthest, _MAX_BANDS)
    colours = _shades(_BAND_COLOURS if filled else _LINE_COLOURS, steps_to_reach(farthest, step))
    bands: list[list[Polygon]] = [[] for _ in colours]
    outer_edges: list[list[list[XY]]] = [[] for _ in colours]
    for polygon, linear in pieces:
        for k, part in _in_bands(polygon, linear, step):
            bands[k].append(part)
            if not filled and len(edge := [p for p in part if linear.at(p) == (k + 1) * step]) == 2:
                outer_edges[k].append(edge)
    for band, edges, colour in zip(bands, outer_edges, colours):
        scene.add(Area(band, colour, ZOrder.FIELD, opacity=1) if filled else Lines(edges, colour, 0.8, ZOrder.MESH))
    scene.colour_bar = ColourBar(f"distance from the {name}", step, colours)


def _linear_pieces(domain: Domain, source: Location) -> Iterator[tuple[Polygon, Linear]]:
    """Yield convex polygons that cover the domain, each with the linear function that is the distance on it."""
    distances = MapCache(domain).map(source)
    for trapezoid in decomposition(domain).trapezoids:
        for slab, linears in slabs(distances.fresh_cones(trapezoid), trapezoid.polygon()):
            yield from lower_envelope(linears, slab)


def _in_bands(polygon: Polygon, linear: Linear, step: mpq) -> Iterator[tuple[int, Polygon]]:
    """Yield each k with the part of the polygon where the function is between k and k + 1 steps."""
    k = int(min(map(linear.at, polygon)) / step)
    while polygon:
        part, polygon = split(polygon, linear.plus(-(k + 1) * step))
        yield k, part
        k += 1


def _shades(anchors: Sequence[str], count: int) -> list[str]:
    """Return `count` colours, evenly spaced along the gradient through the anchors."""
    channels = [bytes.fromhex(colour.removeprefix("#")) for colour in anchors]
    shades = []
    for k in range(count):
        anchor, share = divmod((k + 0.5) / count * (len(anchors) - 1), 1)
        mixed = (round(a + share * (b - a)) for a, b in zip(channels[int(anchor)], channels[int(anchor) + 1]))
        shades.append(f"#{bytes(mixed).hex().upper()}")
    return shades


def _add_facets(scene: Scene, claims: Claims, *, filled: bool) -> None:
    """Add the layer `facets`: the certificate's proof that no point has a smaller eccentricity than the center.

    If the certificate holds the set of all centers, the facets of that proof are shown instead.
    docs/reference/certificate.md defines the rules.
    """
    if claims.radius is None:
        raise InputError("the layer 'facets' shows the proof of the radius, and no radius is given here")
    cover = claims.radius.cover
    if claims.centers:
        _add_envelope(scene, claims.centers.proof, filled=filled)
    elif cover["rule"] == "half":
        scene.notes.append("no facets are needed: the radius is half a distance")
    elif cover["rule"] == "loop":
        scene.notes.append(f"no facets are needed: hole {cover['hole'] + 1} gives the bound")
    elif cover["rule"] == "circuit":
        _add_fence(scene, cover["fence"])
    else:
        _add_envelope(scene, cover, filled=filled)


def _add_fence(scene: Scene, fence: list[Any]) -> None:
    """Add the trapezoids of the fence of the rule `circuit`.

    A trapezoid can be too small to see, so the points on its bottom side where the circuits start are marked too.
    """
    trapezoids = [decomposition(scene.domain).trapezoids[entry["trapezoid"]] for entry in fence]
    polygons = [t.polygon() for t in trapezoids]
    starts = [(parse_rational(x), t.y0) for entry, t in zip(fence, trapezoids) for x in entry["starts"]]
    scene.add(
        Area(polygons, GREEN, label=f"fence ({len(polygons):,})"),
        Lines(closed(polygons), GREY, 0.5, ZOrder.MESH),
        Marks(starts, GREEN, "triangle", thinned(10, len(starts)), "starts of the circuits"),
    )
    scene.notes.append("no facets are needed: the radius is half a circuit")


def _add_envelope(scene: Scene, proof: Any, *, filled: bool) -> None:
    """Add the facets that have area, coloured by rule. The others lie on their borders, and are not counted."""
    replayed = replay_facets(scene.domain, proof["facets"])
    facets = [facet for facet in replayed if facet.rule in _FACET_STYLES and len(facet.shape) > 2]
    if filled:
        for rule, (bound, colour) in _FACET_STYLES.items():
            if polygons := [facet.shape for facet in facets if facet.rule == rule]:
                scene.add(Area(polygons, colour, label=f"facets with {bound} ({len(polygons):,})"))
    label = None if filled else f"facets ({len(facets):,})"
    scene.add(Lines(closed([facet.shape for facet in facets]), GREY, thinned(0.5, len(facets)), ZOrder.MESH, label))
    if cells := wide_cells_used(proof):
        _add_gates(scene, [gate for cell in cells for gate in cell["gates"]])


def _add_gates(scene: Scene, gates: list[Any]) -> None:
    """Add the gates of wide cells, each side once. A gate can be too short to see, so its portal is marked too."""
    trapezoids = decomposition(scene.domain).trapezoids
    sides: set[tuple[XY, XY]] = set()
    portals: set[XY] = set()
    for gate in gates:
        trapezoid = trapezoids[gate["trapezoid"]]
        y = trapezoid.y0 if gate["side"] == "bottom" else trapezoid.y1
        level = [p for p in trapezoid.polygon() if p[1] == y]
        left, right = min(level), max(level)
        sides.add((left, right))
        portals.add(left if gate["portal"] == "left" else right)
    label = f"gates of wide cells ({len(sides):,})"
    scene.add(
        Lines([list(side) for side in sorted(sides)], WINE, thinned(1.6, len(sides)), ZOrder.GRAPH, label),
        Marks(sorted(portals), WINE, "triangle", thinned(7, len(portals)), "portals of the gates", ZOrder.GRAPH),
    )


def _add_cells(scene: Scene) -> None:
    """Add the cell decomposition by drawing its cuts, whose number is linear while that of the cells is quadratic."""
    grid = domain_grid(scene.domain)
    vertical = [[mirrored(p) for p in cut] for cut in chord_segments(grid.columns.decomposition)]
    cuts = [*chord_segments(grid.rows.decomposition), *vertical]
    scene.add(Lines(cuts, GREY, thinned(0.5, len(cuts)), ZOrder.MESH, f"cells ({len(grid):,})"))


def chord_segments(decomposition: Decomposition) -> Iterator[list[XY]]:
    """Yield the two ends of each horizontal chord."""
    for chord in decomposition.chords:
        xs = chord.corners()
        yield [(min(xs), chord.y), (max(xs), chord.y)]


def _add_areas(scene: Scene, structure: "Structure", names: frozenset[str]) -> None:
    """Add those of the ocean, the bays and the canals that are named."""
    if "ocean" in names:
        scene.add(Area(structure.ocean, SKY, label="ocean"))
        if paths := [corridor.path for corridor in structure.corridors if len(corridor.path) > 1]:
            scene.add(Lines(paths, WINE, thinned(1.6, len(paths)), ZOrder.GRAPH, f"corridor paths ({len(paths):,})"))
    for name, inlets, colour in (("bays", structure.bays, YELLOW), ("canals", structure.canals, GREEN)):
        if name in names:
            gates = [gate for inlet in inlets for gate in inlet.gates]
            scene.add(
                Area([inlet.ring for inlet in inlets], colour, label=f"{name} ({len(inlets):,})"),
                Lines(gates, GREY, thinned(0.7, len(gates)), ZOrder.MESH),
            )


def _add_triangles(scene: Scene, structure: "Structure", colour: str) -> None:
    count = len(structure.triangles)
    # A diagonal lies in two triangles, once in each direction.
    sides = [(p, q) for polyline in closed(structure.triangles) for p, q in pairwise(polyline) if p < q]
    scene.add(Lines(sides, colour, thinned(0.5, count), ZOrder.MESH, f"triangles ({count:,})"))


def _add_dual_graph(scene: Scene, structure: "Structure") -> None:
    triangles = structure.triangles
    middles = [inner_point(list(ring)) for ring in triangles]
    edges = []
    for a, b in structure.dual_graph.edges():
        # An edge bends at the shared diagonal, because a straight one could leave the domain.
        diagonal: list[XY] = [p for p in triangles[a] if p in triangles[b]]
        edges.append([middles[a], inner_point(diagonal), middles[b]])
    junctions = [middles[k] for k in structure.junctions]
    label = f"junctions ({len(junctions):,})"
    scene.add(
        Lines(edges, INDIGO, thinned(0.9, len(edges)), ZOrder.GRAPH, "dual graph"),
        Marks(junctions, INDIGO, "triangle", thinned(7, len(junctions)), label, ZOrder.GRAPH),
    )
