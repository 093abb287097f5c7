"""From a domain to its proved diameter and center.

The covers always come from the bounds of `pruned`. Another method's answer is handed to that search as the one to
beat: the certificate then has that method's value and witness points, and any disagreement is an error.
"""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import Domain
from exactl1.errors import InternalError
from exactl1.exact.point import Point
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.paths import shortest_path
from exactl1.proof.certificate import Certificate
from exactl1.proof.document import Document, Json
from exactl1.proof.facets import FacetStep, cover_trapezoid
from exactl1.solvers.answers import Center, FarPair
from exactl1.solvers.methods import paper_answers
from exactl1.solvers.pruned.search import Search


class Attained(NamedTuple):
    """A value, and a shortest path of that length: between the pair, or from the center to a farthest point."""

    value: mpq
    path: tuple[Point, ...]


class Proved(NamedTuple):
    values: dict[str, Attained]
    """By the name of the claim."""
    certificate: Certificate


def prove(domain: Domain, method: str, *, diameter: bool, radius: bool) -> Proved:
    others = paper_answers(domain, method, diameter=diameter, radius=radius)
    search = Search(Atlas(domain), *others.get(method, (None, None)))
    document, values = Document(domain), {}
    if radius:
        search.center()  # first, since the center is the best pivot for the diameter
    if diameter:
        pair, steps = search.diameter()
        values["diameter"] = _pair_path(search.bounds.atlas, pair)
        document.claim_diameter(*values["diameter"], steps)
    if radius:
        values["radius"] = _center_path(search.bounds.atlas, search.bounds.center)
        document.claim_radius(*values["radius"], _radius_cover(search, document))
    for name, answers in others.items():
        for claim, answer in zip(("diameter", "radius"), answers):
            if answer is not None and answer[0] != values[claim].value:
                raise InternalError(f"the {claim} is {answer[0]} by {name}, but {values[claim].value} by pruned")
    return Proved(values, document.certificate())


def _pair_path(atlas: Atlas, pair: FarPair) -> Attained:
    distances = atlas.map(pair.s)
    return Attained(distances.at(pair.t), shortest_path(distances, pair.t))


def _center_path(atlas: Atlas, center: Center) -> Attained:
    distances = atlas.map(center.location)
    return Attained(distances.farthest.distance, shortest_path(distances, distances.farthest.location))


def _radius_cover(search: Search, document: Document) -> Json:
    bounds = search.bounds
    radius = bounds.center.radius
    if bounds.meet():
        return document.half(bounds.pair.s.point, bounds.pair.t.point)
    if search.loop.extent == radius:
        return document.loop(search.loop.hole)
    envelope = search.envelope
    entries: dict[tuple[FacetStep, ...], list[int]] = {}
    for t in bounds.atlas.trapezoids:
        progress.status(f"facets: trapezoid {t.index} of {len(bounds.atlas.trapezoids)}")
        steps = cover_trapezoid(t, envelope.lifters[t.index], radius)
        entries.setdefault(tuple(steps), []).append(t.index)
    return document.envelope(entries.items())
