"""The layer `facets`: the certificate's proof that no other point is as central (docs/certificate.md)."""

from collections.abc import Iterable
from typing import Any

from exactl1.domain.domain import decomposition
from exactl1.errors import InputError
from exactl1.exact.number import parse_rational
from exactl1.export.scene import GREEN, GREY, SKY, YELLOW, Area, Level, Lines, Marks, Scene, closed, thinned
from exactl1.proof.claims import Claims, Facet, replay_facets

# For each rule that ends a facet, what the legend calls its bound, and its colour.
_BOUNDS = {"fixed": ("a fixed witness", YELLOW), "moving": ("a moving witness", GREEN), "lap": ("a lap", SKY)}


def add_facets(scene: Scene, claims: Claims, *, filled: bool) -> None:
    """The set of all centers has an envelope of its own, which takes the place of the radius's proof."""
    if claims.radius is None:
        raise InputError("the layer 'facets' shows the proof of the radius, and no radius is given here")
    cover = claims.radius.cover
    if claims.centers:
        _add_envelope(scene, replay_facets(scene.domain, claims.centers.proof["facets"]), filled=filled)
    elif cover["rule"] == "half":
        scene.notes.append("no facets are needed: the radius is half a distance")
    elif cover["rule"] == "loop":
        scene.notes.append(f"no facets are needed: hole {cover['hole'] + 1} gives the bound")
    elif cover["rule"] == "circuit":
        _add_fence(scene, cover["fence"])
    else:
        _add_envelope(scene, replay_facets(scene.domain, cover["facets"]), filled=filled)


def _add_fence(scene: Scene, fence: list[Any]) -> None:
    """A trapezoid can be too small to see, so the starts of the double maps on its bottom side are marked too."""
    trapezoids = [decomposition(scene.domain).trapezoids[entry["trapezoid"]] for entry in fence]
    polygons = [t.polygon() for t in trapezoids]
    starts = [(parse_rational(x), t.y0) for entry, t in zip(fence, trapezoids) for x in entry["starts"]]
    scene.add(
        Area(polygons, GREEN, label=f"fence ({len(polygons):,})"),
        Lines(closed(polygons), GREY, 0.5, Level.MESH),
        Marks(starts, GREEN, "triangle", thinned(10, len(starts)), "starts of the circuits"),
    )
    scene.notes.append("no facets are needed: the radius is half a circuit")


def _add_envelope(scene: Scene, replayed: Iterable[Facet], *, filled: bool) -> None:
    """Facets without area lie on the borders of the others, and are neither drawn nor counted."""
    facets = [facet for facet in replayed if facet.rule in _BOUNDS and len(facet.shape) > 2]
    if filled:
        for rule, (bound, colour) in _BOUNDS.items():
            if polygons := [facet.shape for facet in facets if facet.rule == rule]:
                scene.add(Area(polygons, colour, label=f"facets with {bound} ({len(polygons):,})"))
    label = None if filled else f"facets ({len(facets):,})"
    scene.add(Lines(closed([facet.shape for facet in facets]), GREY, thinned(0.5, len(facets)), Level.MESH, label))
