"""What a certificate says, read back from its text. The certificate is the solver's own, or it has been checked."""

import json
from collections.abc import Iterator, Sequence
from itertools import starmap
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition
from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import Linear, split
from exactl1.exact.number import is_numeral, parse_json_integer, parse_rational
from exactl1.exact.piecewise import Face
from exactl1.exact.point import Point
from exactl1.exact.shapes import Shape, hull
from exactl1.exact.unions import as_pieces
from exactl1.proof.certificate import Certificate
from exactl1.search.steps import Part


class ClaimedValue(NamedTuple):
    """A number that a certificate claims, with its evidence."""

    value: mpq
    path: list[Point]
    """A shortest path of that length: between the pair, or from the center or the given point to a farthest one."""
    cover: Any
    """The evidence for the other bound, as the certificate has it. A distance and an eccentricity have None."""


class ClaimedCenters(NamedTuple):
    """The set of all centers that a certificate claims, with its evidence."""

    pieces: list[list[Point]]
    """Points, segments and convex polygons, whose union is the set of all centers."""
    proof: Any
    """The certificate's key `centers`. It holds the pieces alone if the certificate has `faces`."""


class ClaimedRegion(NamedTuple):
    """The set of the points whose eccentricity is at most the level."""

    level: mpq
    pieces: list[list[Point]]


class Claims(NamedTuple):
    """What the certificate does not claim is None."""

    diameter: ClaimedValue | None = None
    radius: ClaimedValue | None = None
    distance: ClaimedValue | None = None
    eccentricity: ClaimedValue | None = None
    centers: ClaimedCenters | None = None
    faces: list[Face] | None = None
    periphery: list[list[Point]] | None = None
    region: ClaimedRegion | None = None
    tiling: Any = None
    """The certificate's key `tiling`, which proves the three before it."""
    sources: Sequence[Point] = ()
    """The points that the steps of its proofs name by their numbers."""

    def values(self) -> dict[str, mpq]:
        """The claimed numbers, by name."""
        return {name: claim.value for name, claim in self._asdict().items() if isinstance(claim, ClaimedValue)}

    def lettered_points(self) -> dict[str, Point]:
        """The two ends of each claim's path, by the letters that they have in theorems and pictures."""
        claims = {"st": self.diameter, "cf": self.radius, "ab": self.distance, "zg": self.eccentricity}
        ends = ((letters, (claim.path[0], claim.path[-1])) for letters, claim in claims.items() if claim)
        return {letter: point for letters, points in ends for letter, point in zip(letters, points)}


class Facet(NamedTuple):
    """A part of the domain that one step of the proof settles."""

    step: Any
    shape: Shape

    @property
    def rule(self) -> str:
        """`fixed`, `moving` or `lap` for what bounds the eccentricity there, `keep` where all are centers, or `ceiling`
        where a tiling bounds it only from above."""
        return str(self.step["rule"])


def read_document(certificate: Certificate) -> Any:
    """The JSON value. Its integers are of the class `mpz`, since Python's own stop at 4300 digits."""
    return json.loads(certificate.text, parse_int=parse_json_integer)


def is_about_family(certificate: Certificate) -> bool:
    """If it is, the other functions here do not apply: see `parametric/claims.py`."""
    # A plain certificate can be huge, and need not be parsed: it has no key `parameter`. Escapes could hide that key.
    may_have_parameter = '"parameter"' in certificate.text or "\\" in certificate.text
    return may_have_parameter and "range" in read_document(certificate)


def read_claims(certificate: Certificate) -> Claims:
    document = read_document(certificate)
    values: dict[str, Any] = {
        name: ClaimedValue(parse_rational(value), read_points(document[name]["path"]), document[name].get("cover"))
        for name, value in document["claims"].items()
    }
    sets: dict[str, Any] = {}
    if centers := document.get("centers"):
        sets["centers"] = ClaimedCenters(_pieces(centers["pieces"]), centers)
    if faces := document.get("faces"):
        sets["faces"] = [Face(_function(face["function"]), as_pieces(_pieces(face["pieces"]))) for face in faces]
    if periphery := document.get("periphery"):
        sets["periphery"] = _pieces(periphery)
    if region := document.get("region"):
        sets["region"] = ClaimedRegion(parse_rational(region["level"]), _pieces(region["pieces"]))
    return Claims(**values, **sets, tiling=document.get("tiling"), sources=read_points(document["sources"]))


def has_moving_domain(certificate: Certificate) -> bool:
    """Whether a coordinate is a formula. If a family has none, all its members are the embedded domain."""
    if not is_about_family(certificate):
        return False
    rings = read_document(certificate)["domain"]
    return not all(is_numeral(str(c)) for ring in (rings["outer"], *rings["holes"]) for p in ring for c in p)


def embedded_domain(certificate: Certificate) -> Domain:
    rings = read_document(certificate)["domain"]
    return Domain(read_points(rings["outer"]), map(read_points, rings["holes"]))


def replay_facets(domain: Domain, entries: Any) -> Iterator[Facet]:
    """Run the list `facets` of an `envelope`, of `centers` or of `tiling`. Only `centers` gives points and segments."""
    for _, step, shape in _run_entries(domain, entries):
        if step["rule"] == "exact":
            yield from starmap(Facet, _run(step["steps"], shape))
        else:
            yield Facet(step, shape)


def tiling_parts(domain: Domain, tiling: Any) -> list[Part]:
    """The parts of a tiling. The surplus of each is its function."""
    found = enumerate(_run_entries(domain, tiling["facets"]))
    return [Part(t, shape, number, Linear(*_function(step["function"]))) for number, (t, step, shape) in found]


def center_parts(domain: Domain, centers: ClaimedCenters) -> list[Part]:
    """The parts into which the proof of a set of centers cuts its pieces."""
    trapezoids = decomposition(domain).trapezoids
    placed = (found for piece, steps in zip(centers.pieces, centers.proof["parts"]) for found in _run(steps, [*piece]))
    return [Part(trapezoids[step["trapezoid"]], shape, number) for number, (step, shape) in enumerate(placed)]


def all_steps(entry: Any) -> Iterator[Any]:
    """The steps of an entry of a list `facets`. Each `exact` is followed by its own steps."""
    for step in entry["steps"]:
        yield step
        yield from step.get("steps", ())


def wide_cells_used(proof: Any) -> list[Any]:
    """The wide cells that a step names, in an `envelope`, in `centers` or in `tiling`."""
    named = {step["cell"] for entry in proof["facets"] for step in all_steps(entry) if "shape" in step}
    return [proof["cells"][number] for number in sorted(named)]


def _run_entries(domain: Domain, entries: Any) -> Iterator[tuple[Trapezoid, Any, Shape]]:
    trapezoids = decomposition(domain).trapezoids
    for entry in entries:
        for t in map(trapezoids.__getitem__, entry["trapezoids"]):
            yield from ((t, step, shape) for step, shape in _run(entry["steps"], t.polygon()))


def _run(steps: Any, start: Shape) -> Iterator[tuple[Any, Shape]]:
    """Yield each step that is not a cut, with the shape that it takes, unless that is empty."""
    stack = [start]
    for step in steps:
        shape = stack.pop()
        if step["rule"] == "cut":
            stack += map(hull, reversed(split(shape, Linear(*map(parse_rational, step["line"])))))
        elif shape:
            yield step, shape
        if tight := step.get("tight"):
            stack.append(hull(read_points(tight)))


def _function(numbers: list[Any]) -> tuple[mpq, mpq, mpq]:
    a, b, c = map(parse_rational, numbers)
    return a, b, c


def _pieces(pieces: list[list[list[Any]]]) -> list[list[Point]]:
    return list(map(read_points, pieces))


def read_points(points: list[list[Any]]) -> list[Point]:
    return [Point(parse_rational(x), parse_rational(y)) for x, y in points]
