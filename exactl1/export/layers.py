"""The optional layers of a picture, which `--show` names.

`choose_layers` checks the names before any long work starts, and `add_layers` later adds the layers to a scene. They
are of three kinds, in this order: the fields, which are the distance from a point and the eccentricity; the facets of
the certificate's proof; and the paper's decompositions of the domain, which are in `paper_layers.py`.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from exactl1 import progress
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, decomposition, locate
from exactl1.domain.trapezoids import Location
from exactl1.errors import InputError
from exactl1.exact.convex import lower_envelope
from exactl1.exact.number import parse_rational
from exactl1.exact.piecewise import Tile, tiles_of
from exactl1.exact.point import XY
from exactl1.export.fields import Field
from exactl1.export.level_sets import local_minima_of
from exactl1.export.outlines import outlines
from exactl1.export.paper_layers import AREA_LAYERS, PAPER_LAYERS, add_paper_layers
from exactl1.export.point_sets import LOCAL_MINIMA_LAYER, add_local_minima, add_region
from exactl1.export.scene import (
    BLACK,
    GREEN,
    GREY,
    SKY,
    SLATE,
    WHITE,
    WINE,
    YELLOW,
    Area,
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
from exactl1.proof.claims import Claims, replay_facets, wide_cells_used

LAYERS = (*PAPER_LAYERS, "facets", "distance", "eccentricity")

_FACET_STYLES = {
    "fixed": ("facets with a fixed witness", YELLOW),
    "moving": ("facets with a moving witness", GREEN),
    "lap": ("facets with a lap", SKY),
    "ceiling": ("parts with a ceiling", SKY),
}
"""For each rule of the certificate that bounds a facet, its name in the legend and its colour."""


class LayerChoice(NamedTuple):
    """The layers that a picture is to show."""

    names: frozenset[str] = frozenset()
    source: Location | None = None
    """The point from which the layer `distance` is measured, if the user has given one."""


def choose_layers(domain: Domain, show: str | Iterable[str] = (), source: XY | None = None) -> LayerChoice:
    """Return the layers that `show` names. Each of its items may hold several names, separated by commas.

    A source turns the layer `distance` on. Raises `InputError` for an unknown name, a source outside the domain, or
    two fields.
    """
    names = [name.strip().lower() for item in coerce.texts(show, "show") for name in item.split(",")]
    for name in names:
        if name not in LAYERS:
            raise InputError(f"there is no layer {excerpt(name)}; choose from {', '.join(LAYERS)}")
    if "eccentricity" in names and ("distance" in names or source is not None):
        other = "the layer 'distance'" if source is None else "the distance from a source"
        raise InputError(f"a picture has one colour bar: leave out either the layer 'eccentricity' or {other}")
    if source is None:
        return LayerChoice(frozenset(names))
    return LayerChoice(frozenset([*names, "distance"]), locate(domain, source))


def add_layers(scene: Scene, claims: Claims, layers: LayerChoice) -> None:
    """Add the chosen layers, and the region if one is claimed. Raises `InputError` if a layer needs another claim.

    For the layer `eccentricity`, the caller must make sure that there are faces.
    """
    names = layers.names
    # Only one thing can fill the domain with colour: areas first, then facets, then a field, and last the region.
    # The others are drawn as lines.
    has_areas = bool(names & AREA_LAYERS)
    is_field_filled = not has_areas and "facets" not in names
    if "distance" in names:
        progress.status("drawing the distance field")
        _add_distance(scene, claims, layers, filled=is_field_filled)
    if "eccentricity" in names:
        progress.status("drawing the eccentricity")
        _add_eccentricity(scene, claims, filled=is_field_filled)
    if "facets" in names:
        _add_facets(scene, claims, filled=not has_areas)
    if claims.region:
        add_region(scene, claims.region, filled=is_field_filled and not scene.colour_bar)
    add_paper_layers(scene, names)
    scene.uncertified |= {*PAPER_LAYERS, "distance", LOCAL_MINIMA_LAYER}


def _add_distance(scene: Scene, claims: Claims, layers: LayerChoice, *, filled: bool) -> None:
    """Add the layer `distance`, measured from the user's source, or else from the center or a query's point."""
    if layers.source is not None:
        scene.add("distance", Marks([layers.source.point], BLACK, "diamond", 7, "source of the distances"))
        source, name = layers.source, "source"
    elif claims.radius is not None:
        source, name = locate(scene.domain, claims.radius.path[0]), "center"
    elif query := claims.eccentricity or claims.distance:
        source, name = locate(scene.domain, query.path[0]), "source"
    else:
        raise InputError("the layer 'distance' needs a source, and no center is given here")
    field = Field(list(_distance_tiles(scene.domain, source)))
    field.add_to(scene, "distance", f"distance from the {name}", filled=filled)


def _distance_tiles(domain: Domain, source: Location) -> Iterator[Tile]:
    """Yield convex polygons that cover the domain, each with the linear function that is the distance on it."""
    distances = MapCache(domain).map(source)
    for trapezoid in decomposition(domain).trapezoids:
        for slab, linears in slabs(distances.fresh_cones(trapezoid), trapezoid.polygon()):
            yield from (Tile(linear, polygon) for polygon, linear in lower_envelope(linears, slab))


def _add_eccentricity(scene: Scene, claims: Claims, *, filled: bool) -> None:
    """Add the layer `eccentricity`: the field with its level lines, the outlines of its faces, and its local minima."""
    assert claims.faces is not None
    field = Field([tile for tile in tiles_of(claims.faces) if len(tile.polygon) > 2])
    scene.faces = claims.faces
    field.add_to(scene, "eccentricity", "eccentricity", filled=filled)
    if filled:
        level_lines = [edge for edges in field.level_lines.values() for edge in edges]
        scene.add("eccentricity", Lines(level_lines, WHITE, 0.45, ZOrder.MESH))
    faces = [polygon for face in claims.faces for polygon in outlines(face.pieces)]
    rings = [ring for polygon in faces for ring in polygon]
    label = f"faces ({len(faces):,})"
    scene.add("eccentricity", Lines(closed(rings), SLATE, thinned(0.6, 2 * len(faces)), ZOrder.MESH, label))
    minima, name = local_minima_of(scene.domain, claims), "local minima"
    if claims.centers:  # the lowest are the centers, which are drawn already
        minima, name = [minimum for minimum in minima if minimum.value > minima[0].value], "other local minima"
    if minima:
        add_local_minima(scene, minima, name)


def _add_facets(scene: Scene, claims: Claims, *, filled: bool) -> None:
    """Add the layer `facets`: the certificate's proof that no point has a smaller eccentricity than the center.

    If the certificate holds the set of all centers, or else a tiling, the facets of that proof are shown instead.
    docs/reference/certificate.md defines the rules.
    """
    if claims.centers and not claims.faces:
        _add_envelope(scene, claims.centers.proof, filled=filled)
    elif claims.tiling:
        _add_envelope(scene, claims.tiling, filled=filled)
    elif claims.radius:
        _add_radius_cover(scene, claims.radius.cover, filled=filled)
    else:
        raise InputError("the layer 'facets' shows the proof of the radius, and no radius is given here")


def _add_radius_cover(scene: Scene, cover: Any, *, filled: bool) -> None:
    if cover["rule"] == "half":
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
        "facets",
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
        for rule, (name, colour) in _FACET_STYLES.items():
            if polygons := [facet.shape for facet in facets if facet.rule == rule]:
                scene.add("facets", Area(polygons, colour, label=f"{name} ({len(polygons):,})"))
    label = None if filled else f"facets ({len(facets):,})"
    borders = closed([facet.shape for facet in facets])
    scene.add("facets", Lines(borders, GREY, thinned(0.5, len(facets)), ZOrder.MESH, label))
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
        "facets",
        Lines([list(side) for side in sorted(sides)], WINE, thinned(1.6, len(sides)), ZOrder.GRAPH, label),
        Marks(sorted(portals), WINE, "triangle", thinned(7, len(portals)), "portals of the gates", ZOrder.GRAPH),
    )
