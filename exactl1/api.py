"""The public functions."""

import os
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

from gmpy2 import mpq

from exactl1 import checker, progress
from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike, PointLike
from exactl1.domain.domain import Domain, derived, locate, require_domain, touches_boundary
from exactl1.domain.trapezoids import Location
from exactl1.errors import InputError, naming
from exactl1.exact.piecewise import local_minima, tiles_of
from exactl1.exact.point import Point
from exactl1.exact.shapes import Shape
from exactl1.exact.unions import as_pieces, count_components
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.geodesic.map_cache import MapCache
from exactl1.geodesic.paths import shortest_path
from exactl1.memory import collector_paused
from exactl1.paper.work import Work
from exactl1.proof.certificate import Certificate
from exactl1.proof.prove import Proved, Wanted, prove
from exactl1.proof.second_process import SecondProcess
from exactl1.proof.verify import verified, verify, verify_own
from exactl1.results import (
    CenterResult,
    CentersResult,
    Certified,
    DiameterResult,
    DistanceResult,
    EccentricityResult,
    EnvelopeResult,
    FamilyResult,
    PeripheryResult,
    Solution,
    SolutionWithCenters,
)

if TYPE_CHECKING:
    from sympy import Symbol

    from exactl1.paper.structure import Structure
    from exactl1.parametric.family import DomainFamily

_Result = TypeVar("_Result", bound=Certified)


def distance(domain: Domain, p: PointLike, q: PointLike) -> DistanceResult:
    """Find the L1 geodesic distance between two points: the least L1 length of a path that stays in the domain.

    The first query from a point builds its distance map. Further queries from that point reuse it, and are much faster.

    Args:
        domain: The domain.
        p: The first point. It may lie on the boundary.
        q: The second point.

    Returns:
        The distance. A shortest path and a certificate are made when you first ask for them.

    Raises:
        InputError: `p` or `q` is not a pair of rational numbers, or lies outside the domain.

    Example:
        >>> ring = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
        >>> result = distance(ring, (0, 2), ("7/2", 2))
        >>> print(result.distance)
        11/2
    """
    source, target = _locate(domain, p, "p"), _locate(domain, q, "q")
    find_path = partial(_path, domain, Point(*source.point), Point(*target.point))
    return DistanceResult(_map(domain, source).at(target), find_path, domain)


def distance_matrix(
    domain: Domain, points: Iterable[PointLike], targets: Iterable[PointLike] | None = None
) -> list[list[mpq]]:
    """Find the distance from each of several points to each of several targets.

    Each row takes one distance map, so give the shorter list as `points`. The distances come without certificates.

    Args:
        domain: The domain.
        points: The points of the rows.
        targets: The points of the columns. By default they are `points` again.

    Returns:
        A list with a row for each point, which holds the exact distance to each target.

    Raises:
        InputError: A point is not a pair of rational numbers, or lies outside the domain. The message gives its number.

    Example:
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


def eccentricity(domain: Domain, p: PointLike) -> EccentricityResult:
    """Find the eccentricity of a point: the largest distance from it to any point of the domain.

    Args:
        domain: The domain.
        p: The point. It may lie on the boundary.

    Returns:
        The eccentricity, a farthest point and a shortest path to it. A certificate is made when you first ask for it.

    Raises:
        InputError: `p` is not a pair of rational numbers, or lies outside the domain.

    Example:
        >>> ring = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
        >>> result = eccentricity(ring, (0, 0))
        >>> print(result.eccentricity, result.farthest)
        8 (4, 4)
    """
    distances = _map(domain, _locate(domain, p, "p"))
    value, farthest = distances.farthest
    return EccentricityResult(value, Point(*farthest.point), shortest_path(distances, farthest), domain)


def diameter(domain: Domain, *, method: str = "pruned", check: bool = True) -> DiameterResult:
    """Find and prove the diameter: the largest distance between two points of the domain.

    Args:
        domain: The domain.
        method: `"pruned"` is the default and the fastest. `"cells"` and `"corridors"` are the paper's two algorithms.
            `"all"` runs the three, and requires that they agree.
        check: Whether the independent checker must accept the certificate before the result is returned.

    Returns:
        The diameter, a pair of points that attains it, a shortest path between them, and the certificate.

    Raises:
        InputError: An argument is of the wrong kind, or the certificate would exceed the limits of its format.
        InternalError: The checker rejects the certificate, or two methods disagree. That is a bug in exactl1.

    Example:
        >>> result = diameter(Domain([(0, 0), (4, 0), (0, 3)]))
        >>> print(result.diameter, *sorted(result.pair))
        7 (0, 3) (4, 0)
    """
    return certified(DiameterResult, domain, method, check)


def center(domain: Domain, *, method: str = "pruned", check: bool = True) -> CenterResult:
    """Find and prove a center, which is a point of least eccentricity, and that eccentricity, the radius.

    A domain often has many centers. This finds one of them, and `centers` finds all.

    Args:
        domain: The domain.
        method: `"pruned"` is the default and the fastest. `"cells"` and `"corridors"` are the paper's two algorithms.
            `"all"` runs the three, and requires that they agree.
        check: Whether the independent checker must accept the certificate before the result is returned.

    Returns:
        The radius, a center, a point farthest from it, a shortest path to that point, and the certificate.

    Raises:
        InputError: An argument is of the wrong kind, or the certificate would exceed the limits of its format.
        InternalError: The checker rejects the certificate, or two methods disagree. That is a bug in exactl1.

    Example:
        >>> result = center(Domain([(0, 0), (4, 0), (4, 2), (0, 2)]))
        >>> print(result.radius, result.center)
        3 (2, 1)
    """
    return certified(CenterResult, domain, method, check)


def centers(domain: Domain, *, method: str = "pruned", check: bool = True) -> CentersResult:
    """Find and prove the set of all centers, which is a union of points, segments and convex polygons.

    Args:
        domain: The domain.
        method: `"pruned"` is the default and the fastest. `"cells"` and `"corridors"` are the paper's two algorithms.
            `"all"` runs the three, and requires that they agree.
        check: Whether the independent checker must accept the certificate before the result is returned.

    Returns:
        All that `center` returns, and the set of all centers. One certificate proves both.

    Raises:
        InputError: An argument is of the wrong kind, or the certificate would exceed the limits of its format.
        InternalError: The checker rejects the certificate, or two methods disagree. That is a bug in exactl1.

    Example:
        >>> result = centers(Domain([(2, 0), (5, 3), (3, 5), (0, 2)]))
        >>> (segment,) = result.centers
        >>> print(*segment, result.unique)
        (2, 3) (3, 2) False
    """
    return certified(CentersResult, domain, method, check)


@overload
def solve(
    domain: Domain, *, method: str = ..., check: bool = ..., all_centers: Literal[True]
) -> SolutionWithCenters: ...
@overload
def solve(domain: Domain, *, method: str = ..., check: bool = ..., all_centers: bool = ...) -> Solution: ...
def solve(domain: Domain, *, method: str = "pruned", check: bool = True, all_centers: bool = False) -> Solution:
    """Find and prove the diameter and a center at once, with one certificate.

    The two searches share their work, so this is faster than `diameter` followed by `center`.

    Args:
        domain: The domain.
        method: `"pruned"` is the default and the fastest. `"cells"` and `"corridors"` are the paper's two algorithms.
            `"all"` runs the three, and requires that they agree.
        check: Whether the independent checker must accept the certificate before the result is returned.
        all_centers: Whether to find and prove the set of all centers too.

    Returns:
        A `Solution`, which holds all that `diameter` and `center` return. With `all_centers` it is a
        `SolutionWithCenters`.

    Raises:
        InputError: An argument is of the wrong kind, or the certificate would exceed the limits of its format.
        InternalError: The checker rejects the certificate, or two methods disagree. That is a bug in exactl1.

    Example:
        >>> ring = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
        >>> result = solve(ring)
        >>> print(result.diameter, result.radius)
        8 5
    """
    kind = SolutionWithCenters if coerce.flag(all_centers, "all_centers") else Solution
    return certified(kind, domain, method, check)


def periphery(domain: Domain, *, method: str = "pruned", check: bool = True) -> PeripheryResult:
    """Find and prove the periphery: the ends of all farthest pairs, whose eccentricity is the diameter.

    This is much faster than `envelope`, since it builds the eccentricity function only where that is highest.

    Args:
        domain: The domain.
        method: How the diameter is found, as for `diameter`.
        check: Whether the independent checker must accept the certificate before the result is returned.

    Returns:
        All that `diameter` returns, the periphery, whether the farthest pair is unique, and whether an end of one lies
        on the boundary.

    Raises:
        InputError: An argument is of the wrong kind, or the certificate would exceed the limits of its format.
        InternalError: The checker rejects the certificate, or two methods disagree. That is a bug in exactl1.

    Example:
        >>> result = periphery(Domain([(0, 0), (4, 0), (0, 3)]))
        >>> print(*(point for (point,) in result.periphery), result.unique_pair, result.on_boundary)
        (0, 3) (4, 0) True True
    """
    return certified(PeripheryResult, domain, method, check)


def envelope(
    domain: Domain, *, at_most: NumberLike | None = None, method: str = "pruned", check: bool = True
) -> EnvelopeResult:
    """Find and prove the eccentricity of every point at once, as a piecewise linear function on the domain.

    Args:
        domain: The domain.
        at_most: If it is given, the set of all points whose eccentricity is at most this is found and proved too.
        method: How the diameter and the radius are found, as for `solve`.
        check: Whether the independent checker must accept the certificate before the result is returned.

    Returns:
        The function, which can be called with a point. It has its faces and local minima, and all that `periphery`
        and `solve` with `all_centers` return. One certificate proves the function and the sets.

    Raises:
        InputError: An argument is of the wrong kind, or the certificate would exceed the limits of its format.
        InternalError: The checker rejects the certificate, or two methods disagree. That is a bug in exactl1.

    Example:
        >>> result = envelope(Domain([(0, 0), (4, 0), (4, 2), (0, 2)]), at_most=4)
        >>> print(len(result.faces), result((1, "1/2")))
        4 9/2
        >>> (square,) = result.region
        >>> print(*square)
        (1, 1) (2, 0) (3, 1) (2, 2)
    """
    with naming("at_most"):
        level = None if at_most is None else coerce.number(at_most)
    return certified(EnvelopeResult, domain, method, check, at_most=level)


def family(
    outer: Iterable[Iterable[Any]],
    holes: Iterable[Iterable[Iterable[Any]]] | None,
    parameter: "Symbol | str",
    range: Iterable[NumberLike],
    *,
    check: bool = True,
) -> FamilyResult:
    """Find and prove the diameter and the radius of a family of domains, as formulas in a parameter.

    Args:
        outer: The points of the outer ring. A coordinate is a number, or a polynomial or a quotient of polynomials in
            the parameter with rational coefficients. It is given as a sympy expression, or as text such as `"1-t"`.
        holes: The rings of the holes.
        parameter: The sympy symbol that the formulas are to use, or its name. Its assumptions must hold in the range.
        range: Two rational numbers. The parameter takes the values strictly between them.
        check: Whether the independent checker must accept the certificate before the result is returned.

    Returns:
        Both functions, with their exact breaks, their jumps and their limits at the ends of the range. One certificate
        proves them for every rational value in the range.

    Raises:
        DomainError: The domain is not valid for some value in the range. The message gives the first, and the cause.
        InputError: An argument is of the wrong kind, or an expression or the certificate exceeds the limits.
        InternalError: The checker rejects the certificate. That is a bug in exactl1.

    Example:
        >>> from sympy import Rational, Symbol
        >>> t = Symbol("t")
        >>> square, hole = [(0, 0), (1, 0), (1, 1), (0, 1)], [(t, t), (1 - t, t), (1 - t, 1 - t), (t, 1 - t)]
        >>> result = family(square, [hole], t, (0, Rational(1, 2)))
        >>> result.radius
        Piecewise((2 - 3*t, (t <= 1/4) & (t > 0)), (3/2 - t, (t > 1/4) & (t < 1/2)))
        >>> result.limits["radius"], result.member("1/3")
        ((2, 1), <Domain: 8 vertices, 1 hole>)
    """
    import sympy  # it is slow to load, and so are the modules below

    from exactl1.parametric.claims import FamilyClaims
    from exactl1.parametric.family import make_family

    certificate = certified_family(make_family(outer, holes, parameter, range), coerce.flag(check, "check"))
    symbol = sympy.Symbol(parameter) if isinstance(parameter, str) else parameter
    return FamilyResult(**FamilyClaims(certificate).answer(symbol), certificate=certificate)


def check(certificate: Certificate | str | os.PathLike[str], *, domain: Domain | None = None) -> checker.Statement:
    """Run the independent checker on a certificate, and return what it proves.

    Args:
        certificate: A `Certificate`, or the path of a file that holds one.
        domain: If it is given, the certificate must be about this set of points, however its rings are written.

    Returns:
        The statement that the certificate proves. Printing it gives the statement in words. For a family it is a
        `FamilyStatement`.

    Raises:
        CertificateError: The checker rejects the certificate, or it is about another domain.
        InputError: The file cannot be read, or an argument is of the wrong kind.
        MemoryError: The certificate could not be checked. That says nothing about whether it is right.

    Example:
        >>> box = Domain([(0, 0), (4, 0), (4, 2), (0, 2)])
        >>> solve(box).certificate.save("box.cert.json")
        >>> check("box.cert.json", domain=box).diameter
        Fraction(6, 1)
    """
    return verify(certificate, None if domain is None else require_domain(domain))


def explain(certificate: Certificate | str | os.PathLike[str], *, latex: bool = False, fragment: bool = False) -> str:
    """Check a certificate, and state it as a theorem with an outline of its proof.

    Args:
        certificate: A `Certificate`, or the path of a file that holds one.
        latex: Whether to write a LaTeX document in place of plain text.
        fragment: Whether to write LaTeX without a preamble, which `\\input` puts into your own document.

    Returns:
        The text.

    Raises:
        CertificateError: The checker rejects the certificate.
        InputError: The file cannot be read, or an argument is of the wrong kind.

    Example:
        >>> box = Domain([(0, 0), (4, 0), (4, 2), (0, 2)])
        >>> setting, claim, *proof = explain(diameter(box).certificate).split("\\n\\n")
        >>> print(claim)
        The diameter of P under d is D = 6. The points s = (0, 0) and t = (4, 2) attain it.
    """
    from exactl1.export import theorem  # a solve is spared the time to load it

    return theorem.explain(verified(certificate), latex=latex, fragment=fragment)


def structure(domain: Domain) -> "Structure":
    """Build the paper's extended corridor structure: triangles, junctions, corridors, ocean, bays and canals.

    Args:
        domain: The domain.

    Returns:
        The structure, with its dual graph and its 3-regular graph as networkx graphs.

    Raises:
        InputError: `domain` is not a `Domain`.

    Example:
        >>> ring = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
        >>> structure(ring)
        <Structure: 8 triangles, 0 bays, 1 canal>
    """
    from exactl1.paper.structure import Structure  # networkx is slow to load

    with collector_paused():
        return Structure(domain)


def _locate(domain: Domain, point: PointLike, name: str) -> Location:
    require_domain(domain)
    try:
        exact = coerce.point(point)
    except InputError as error:  # `naming` would add a fifth to the time of a query
        raise InputError(f"{name}: {error}") from None
    return locate(domain, exact)


def _locate_all(domain: Domain, points: Iterable[PointLike], noun: str) -> list[Location]:
    require_domain(domain)
    locations = []
    for number, point in enumerate(coerce.items(points, f"the {noun}s must be a list of points"), 1):
        with naming(f"{noun} {number}"):
            locations.append(locate(domain, coerce.point(point)))
    return locations


@collector_paused()
def _map(domain: Domain, source: Location) -> DistanceMap:
    return derived(domain, MapCache).map(source)


def _path(domain: Domain, p: Point, q: Point) -> tuple[Point, ...]:
    return shortest_path(_map(domain, locate(domain, p)), locate(domain, q))


def certified(
    kind: type[_Result],
    domain: Domain,
    method: str,
    check: bool,
    second: SecondProcess | None = None,
    at_most: mpq | None = None,
    work: Work | None = None,
) -> _Result:
    """Find and prove what a result of that kind holds.

    A command passes the second process that it has prepared, and the counts of work that it will report.
    """
    method, check = coerce.text(method, "method"), coerce.flag(check, "check")
    wanted = Wanted(
        diameter=issubclass(kind, DiameterResult),
        radius=issubclass(kind, CenterResult),
        centers=issubclass(kind, CentersResult),
        periphery=issubclass(kind, PeripheryResult),
        faces=issubclass(kind, EnvelopeResult),
        at_most=at_most,
    )
    with collector_paused(), second or SecondProcess(wanted=check) as second:
        proved = prove(require_domain(domain), method, second, wanted, work or Work())
        fields = _fields(domain, proved, at_most)  # meanwhile the second process checks
        if check:
            verify_own(proved.certificate, second)
    return kind(**fields)


def certified_family(family: "DomainFamily", check: bool) -> Certificate:
    from exactl1.parametric.prove import prove_family  # sympy is slow to load

    certificate = prove_family(family)
    if check:
        verify_own(certificate)
    return certificate


def _fields(domain: Domain, proved: Proved, at_most: mpq | None) -> dict[str, Any]:
    fields: dict[str, Any] = {"domain": domain, "certificate": proved.certificate}
    if proved.diameter:
        value, path = proved.diameter
        fields.update(diameter=value, pair=(path[0], path[-1]), pair_path=path)
    if proved.radius:
        value, path = proved.radius
        fields.update(radius=value, center=path[0], farthest=path[-1], center_path=path)
    if centers := proved.sets.centers:
        fields.update(centers=as_pieces(centers), unique=_are_points(centers, 1), components=count_components(centers))
    if ends := proved.sets.periphery:
        fields.update(periphery=as_pieces(ends), unique_pair=_are_points(ends, 2))
        fields.update(on_boundary=touches_boundary(domain, ends))
    if faces := proved.sets.faces:
        fields.update(faces=tuple(faces), local_minima=tuple(local_minima(tiles_of(faces))))
    if proved.sets.region is not None:
        fields.update(at_most=at_most, region=as_pieces(proved.sets.region))
    return fields


def _are_points(pieces: list[Shape], count: int) -> bool:
    return [len(piece) for piece in pieces] == [1] * count
