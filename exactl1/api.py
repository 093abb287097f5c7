"""The public functions."""

import os
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, overload

from gmpy2 import mpq

from exactl1 import checker, progress
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, derived, locate, require_domain
from exactl1.domain.trapezoids import Location
from exactl1.errors import InputError
from exactl1.exact.point import Point
from exactl1.formats.source import naming
from exactl1.geodesic.atlas import Atlas
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.paths import shortest_path
from exactl1.memory import collector_paused
from exactl1.proof.certificate import Certificate
from exactl1.proof.prove import Proved, prove
from exactl1.proof.second_process import checking_ahead
from exactl1.proof.verify import verified, verify, verify_own
from exactl1.results import (
    CenterResult,
    CentersResult,
    DiameterResult,
    DistanceResult,
    EccentricityResult,
    Solution,
    SolutionWithCenters,
)

if TYPE_CHECKING:
    from exactl1.corridors.structure import Structure


def distance(domain: Domain, p: Any, q: Any) -> DistanceResult:
    """The L1 geodesic distance between two points of the domain. Further queries from p reuse its distance map."""
    source, target = _locate(domain, p, "p"), _locate(domain, q, "q")
    find_path = partial(_path, domain, Point(*source.point), Point(*target.point))
    return DistanceResult(_map(domain, source).at(target), find_path, domain)


def distance_matrix(domain: Domain, points: Iterable[Any], targets: Iterable[Any] | None = None) -> list[list[mpq]]:
    """The distances from each of the points, a row each, to all targets. Without targets, those between the points.

    It takes one distance map for each row, so put the shorter list first.

    >>> ring = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
    >>> distance_matrix(ring, [(0, 2)], [(0, 0), (4, 2)])
    [[mpq(2,1), mpq(6,1)]]
    """
    sources = _locate_all(domain, points, "point")
    ends = sources if targets is None else _locate_all(domain, targets, "target")
    rows = []
    for number, source in enumerate(sources, 1):
        progress.status(f"distances from point {number} of {len(sources)}")
        distances = _map(domain, source)
        rows.append([distances.at(end) for end in ends])
    return rows


def eccentricity(domain: Domain, p: Any) -> EccentricityResult:
    """The largest distance from p to a point of the domain."""
    distances = _map(domain, _locate(domain, p, "p"))
    value, farthest = distances.farthest
    return EccentricityResult(value, Point(*farthest.point), shortest_path(distances, farthest), domain)


def diameter(domain: Domain, *, method: str = "pruned", check: bool = True) -> DiameterResult:
    """The largest distance between two points of the domain. The arguments are those of `solve`."""
    return DiameterResult(**_certified(domain, method, check, diameter=True))


def center(domain: Domain, *, method: str = "pruned", check: bool = True) -> CenterResult:
    """A point of least eccentricity, and that eccentricity, the radius. The arguments are those of `solve`."""
    return CenterResult(**_certified(domain, method, check, radius=True))


def centers(domain: Domain, *, method: str = "pruned", check: bool = True) -> CentersResult:
    """As `center`, and also the set of all centers, as points, segments and convex polygons.

    >>> result = centers(Domain([(2, 0), (5, 3), (3, 5), (0, 2)]))
    >>> [[str(corner) for corner in piece] for piece in result.centers], result.unique
    ([['(2, 3)', '(3, 2)']], False)
    """
    return CentersResult(**_certified(domain, method, check, radius=True, centers=True))


@overload
def solve(
    domain: Domain, *, method: str = ..., check: bool = ..., all_centers: Literal[True]
) -> SolutionWithCenters: ...
@overload
def solve(domain: Domain, *, method: str = ..., check: bool = ..., all_centers: bool = ...) -> Solution: ...
def solve(domain: Domain, *, method: str = "pruned", check: bool = True, all_centers: bool = False) -> Solution:
    """Diameter and center, with one certificate. With `all_centers`, also the set of all centers.

    `method` is "pruned", "cells", "corridors" or "all". Unless `check` is false, the independent checker has accepted
    the certificate. Raises `InternalError` if it does not, or if methods disagree.

    >>> result = solve(Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]]))
    >>> print(result.diameter, result.radius)
    8 5
    """
    all_centers = coerce.flag(all_centers, "all_centers")
    fields = _certified(domain, method, check, diameter=True, radius=True, centers=all_centers)
    return SolutionWithCenters(**fields) if all_centers else Solution(**fields)


def check(certificate: Certificate | str | os.PathLike[str], *, domain: Domain | None = None) -> checker.Statement:
    """Run the independent checker on a certificate, or on the file at a path, and return what it proves.

    With `domain`, the certificate must also be about that set of points. Raises `CertificateError` otherwise.
    A `MemoryError` means that it could not be checked, and is no verdict.
    """
    return verify(certificate, None if domain is None else require_domain(domain))


def explain(certificate: Certificate | str | os.PathLike[str], *, latex: bool = False) -> str:
    """Check a certificate, or the file at a path, and state it as a theorem with an outline of its proof.

    The result is plain text, or with `latex` a LaTeX document. Raises `CertificateError` if the checker rejects it.
    """
    from exactl1.export import theorem  # its imports would slow every start

    return theorem.explain(verified(certificate), latex=latex)


def structure(domain: Domain) -> "Structure":
    """The extended corridor structure: triangles, junctions, corridors, ocean, bays, canals, and two networkx graphs.

    >>> structure(Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]]))
    <Structure: 8 triangles, 0 bays, 1 canal>
    """
    from exactl1.corridors.structure import Structure  # networkx is slow to load

    with collector_paused():
        return Structure(require_domain(domain))


def _locate(domain: Domain, point: Any, name: str) -> Location:
    require_domain(domain)
    try:
        exact = coerce.point(point)
    except InputError as error:  # `naming` would add a fifth to the time of a query
        raise InputError(f"{name}: {error}") from None
    return locate(domain, exact)


def _locate_all(domain: Domain, points: Iterable[Any], noun: str) -> list[Location]:
    require_domain(domain)
    locations = []
    for number, point in enumerate(coerce.items(points, f"the {noun}s must be a list of points"), 1):
        with naming(f"{noun} {number}"):
            locations.append(locate(domain, coerce.point(point)))
    return locations


@collector_paused()
def _map(domain: Domain, source: Location) -> DistanceMap:
    return derived(domain, Atlas).map(source)


def _path(domain: Domain, p: Point, q: Point) -> tuple[Point, ...]:
    return shortest_path(_map(domain, locate(domain, p)), locate(domain, q))


def _certified(
    domain: Domain, method: str, check: bool, *, diameter: bool = False, radius: bool = False, centers: bool = False
) -> dict[str, Any]:
    """The fields of the result that has what is asked for."""
    method, check = coerce.text(method, "method"), coerce.flag(check, "check")
    with collector_paused(), checking_ahead(require_domain(domain), wanted=check):
        proved = prove(domain, method, diameter=diameter, radius=radius, centers=centers)
        if check:
            verify_own(proved.certificate)
    return {"domain": domain, **_fields(proved)}


def _fields(proved: Proved) -> dict[str, Any]:
    fields: dict[str, Any] = {"certificate": proved.certificate}
    if proved.diameter:
        value, path = proved.diameter
        fields.update(diameter=value, pair=(path[0], path[-1]), pair_path=path)
    if proved.radius:
        value, path = proved.radius
        fields.update(radius=value, center=path[0], farthest=path[-1], center_path=path)
    if proved.centers:
        from exactl1.exact.unions import count_components  # most runs start sooner without it

        pieces = proved.centers
        is_one_point = len(pieces) == 1 and len(pieces[0]) == 1
        fields.update(centers=pieces, unique=is_one_point, components=count_components(pieces))
    return fields
