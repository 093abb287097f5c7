"""The public functions."""

import os
from functools import partial
from typing import TYPE_CHECKING, Any

from exactl1 import checker
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, derived, locate, require_domain
from exactl1.errors import CertificateError, InternalError
from exactl1.exact.point import Point
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.paths import shortest_path
from exactl1.memory import collector_paused
from exactl1.proof.certificate import Certificate
from exactl1.proof.prove import prove
from exactl1.proof.verify import verify
from exactl1.results import CenterResult, DiameterResult, DistanceResult, EccentricityResult, Solution

if TYPE_CHECKING:
    from exactl1.corridors.structure import Structure


def distance(domain: Domain, p: Any, q: Any) -> DistanceResult:
    """The L1 geodesic distance between two points of the domain. Further queries from p reuse its distance map."""
    p, q = coerce.point(p), coerce.point(q)
    return DistanceResult(_map(domain, p).at(locate(domain, q)), partial(_path, domain, p, q))


def eccentricity(domain: Domain, p: Any) -> EccentricityResult:
    """The largest distance from p to a point of the domain."""
    distances = _map(domain, coerce.point(p))
    value, farthest = distances.farthest
    return EccentricityResult(value, Point(*farthest.point), shortest_path(distances, farthest))


def diameter(domain: Domain, *, method: str = "pruned", check: bool = True) -> DiameterResult:
    """The largest distance between two points of the domain. The arguments are those of `solve`."""
    return DiameterResult(**_certified(domain, method, check, diameter=True, radius=False))


def center(domain: Domain, *, method: str = "pruned", check: bool = True) -> CenterResult:
    """A point of least eccentricity, and that eccentricity, the radius. The arguments are those of `solve`."""
    return CenterResult(**_certified(domain, method, check, diameter=False, radius=True))


def solve(domain: Domain, *, method: str = "pruned", check: bool = True) -> Solution:
    """Diameter and center, with one certificate.

    `method` is "pruned", "cells", "corridors" or "all". Unless `check` is false, the independent checker has accepted
    the certificate. Raises `InternalError` if it does not, or if methods disagree.

    >>> result = solve(Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]]))
    >>> print(result.diameter, result.radius)
    8 5
    """
    return Solution(**_certified(domain, method, check, diameter=True, radius=True))


def check(certificate: Certificate | str | os.PathLike[str], *, domain: Domain | None = None) -> checker.Statement:
    """Run the independent checker on a certificate, or on the file at a path, and return what it proves.

    With `domain`, the certificate must also be about that set of points. Raises `CertificateError` otherwise.
    """
    return verify(certificate, None if domain is None else require_domain(domain))


def structure(domain: Domain) -> "Structure":
    """The extended corridor structure: triangles, junctions, corridors, ocean, bays, canals, and two networkx graphs.

    >>> structure(Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]]))
    <Structure: 8 triangles, 0 bays, 1 canal>
    """
    from exactl1.corridors.structure import Structure  # networkx is slow to load

    with collector_paused():
        return Structure(require_domain(domain))


@collector_paused()
def _map(domain: Domain, source: Point) -> DistanceMap:
    return derived(require_domain(domain), Atlas).map(locate(domain, source))


def _path(domain: Domain, p: Point, q: Point) -> tuple[Point, ...]:
    return shortest_path(_map(domain, p), locate(domain, q))


def _certified(domain: Domain, method: str, check: bool, *, diameter: bool, radius: bool) -> dict[str, Any]:
    with collector_paused():
        values, certificate = prove(require_domain(domain), method, diameter=diameter, radius=radius)
    if check:
        try:
            verify(certificate)
        except CertificateError as error:
            raise InternalError(f"the checker rejects the solver's own certificate: {error}") from error
    fields: dict[str, Any] = {"domain": domain, "certificate": certificate}
    if diameter:
        value, path = values["diameter"]
        fields.update(diameter=value, pair=(path[0], path[-1]), pair_path=path)
    if radius:
        value, path = values["radius"]
        fields.update(radius=value, center=path[0], farthest=path[-1], center_path=path)
    return fields
