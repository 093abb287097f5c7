"""From a domain to its proved diameter and center.

The covers always come from the bounds of `pruned`. Another method's answer is handed to that search as the one to
beat: the certificate then has that method's value and witness points, and any disagreement is an error.
"""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.errors import InternalError
from exactl1.exact.point import Point
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.paths import shortest_path
from exactl1.proof.certificate import Certificate
from exactl1.proof.document import Document, Json
from exactl1.proof.facets import cover_domain
from exactl1.proof.limits import require_room, require_short
from exactl1.solvers.answers import Answers, Center, FarPair
from exactl1.solvers.circuit import Circuit
from exactl1.solvers.methods import paper_answers
from exactl1.solvers.pruned.search import Search

Pieces = tuple[tuple[Point, ...], ...]


class Attained(NamedTuple):
    """A value, and a shortest path of that length: between the pair, or from the center to a farthest point."""

    value: mpq
    path: tuple[Point, ...]


class Proved(NamedTuple):
    """What was not asked for is None."""

    diameter: Attained | None
    radius: Attained | None
    centers: Pieces | None
    certificate: Certificate


def prove(domain: Domain, method: str, *, diameter: bool, radius: bool, centers: bool = False) -> Proved:
    """`centers` needs `radius`."""
    require_room(domain)
    others = paper_answers(domain, method, diameter=diameter, radius=radius)
    to_beat = others.get(method, Answers())
    search = Search(Atlas(domain), to_beat.pair, to_beat.center)
    require_short(search.bounds.pair.distance)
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
        _require_agreement(name, answers, values)
    pieces = _claim_centers(search, document) if centers else None
    return Proved(values.get("diameter"), values.get("radius"), pieces, document.certificate())


def _claim_centers(search: Search, document: Document) -> Pieces:
    from exactl1.proof.centers import centers_evidence  # most runs need neither, and should start sooner
    from exactl1.solvers.centers.search import all_centers

    found = all_centers(search.bounds)
    document.claim_centers(centers_evidence(found, document))
    return tuple(tuple(Point(*corner) for corner in piece) for piece in found.pieces)


def _require_agreement(method: str, answers: Answers, proved: dict[str, Attained]) -> None:
    for claim, value in answers.values().items():
        if value != proved[claim].value:
            raise InternalError(f"the {claim} is {value} by {method}, but {proved[claim].value} by pruned")


def _pair_path(atlas: Atlas, pair: FarPair) -> Attained:
    distances = atlas.map(pair.s)
    return Attained(distances.at(pair.t), shortest_path(distances, pair.t))


def _center_path(atlas: Atlas, center: Center) -> Attained:
    distances = atlas.map(center.location)
    return Attained(distances.farthest.distance, shortest_path(distances, distances.farthest.location))


def _radius_cover(search: Search, document: Document) -> Json:
    bounds = search.bounds
    radius = bounds.center.radius
    if bounds.radius_is_half():
        return document.half(bounds.pair.s.point, bounds.pair.t.point)
    if search.floor.bound == radius:
        proof = search.floor.proof
        return document.circuit(proof.fence) if isinstance(proof, Circuit) else document.loop(proof.hole)
    return document.envelope(cover_domain(bounds.atlas.trapezoids, search.envelope, radius))
