"""What the public functions return: exact values, with the points and paths that attain them."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.domain.drawable import Drawable
from exactl1.exact.point import Point
from exactl1.export.geojson import feature_collection
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import read_claims
from exactl1.proof.prove import certify_distance, certify_eccentricity
from exactl1.proof.verify import verify_own


class Result(Drawable):
    """What every answer can do."""

    domain: Domain

    if TYPE_CHECKING:  # it is a field of some results, and made on first use by others

        @property
        def certificate(self) -> Certificate: ...

    def to_geojson(self) -> dict[str, Any]:
        """Give the domain, the points and the paths as GeoJSON, for a map or a GIS.

        Returns:
            A FeatureCollection, ready for `json.dump`. Its coordinates are rounded, and its properties are exact.
        """
        return feature_collection(self.domain, read_claims(self.certificate))

    def to_sympy(self) -> dict[str, Any]:
        """Give the values, the points and the paths as sympy objects, for use in a symbolic computation.

        Returns:
            A dict with the names of the attributes as keys. A number is a `Rational`, and a point is a `Point2D`.
        """
        from exactl1.export.symbolic import sympy_values  # it takes 2 ms to load, and sympy far more

        return sympy_values(self._values())

    def explain(self, *, latex: bool = False) -> str:
        """State the result as a theorem, with an outline of its proof. The certificate is checked first.

        Args:
            latex: Whether to write a LaTeX document in place of plain text.

        Returns:
            The text.
        """
        from exactl1.export.theorem import explain  # it takes 3 ms to load, which a solve is spared

        verify_own(self.certificate)  # the text says that it is verified, and `check=False` may have skipped that
        return explain(self.certificate, latex=latex)

    def _values(self) -> dict[str, Any]:
        raise NotImplementedError


@dataclass(frozen=True)
class DistanceResult(Result):
    """The distance between two points, as `distance` returns it.

    Attributes:
        distance: The exact L1 geodesic distance.
        domain: The domain.
    """

    distance: mpq
    _find_path: Callable[[], tuple[Point, ...]] = field(repr=False, compare=False)
    domain: Domain = field(repr=False, compare=False)

    @cached_property
    def path(self) -> tuple[Point, ...]:
        """The corners of a shortest path, both ends included. It is found on first use, as it can be long."""
        return self._find_path()

    @cached_property
    def certificate(self) -> Certificate:
        """The proof of the value, which the independent checker has accepted. It is made on first use."""
        return certify_distance(self.domain, self.distance, self.path)

    def _values(self) -> dict[str, Any]:
        return {"distance": self.distance, "path": self.path}


@dataclass(frozen=True)
class EccentricityResult(Result):
    """The eccentricity of a point, as `eccentricity` returns it.

    Attributes:
        eccentricity: The largest distance from the point to any point of the domain.
        farthest: A point at that distance.
        path: The corners of a shortest path from the point to `farthest`, both ends included.
        domain: The domain.
    """

    eccentricity: mpq
    farthest: Point
    path: tuple[Point, ...]
    domain: Domain = field(repr=False, compare=False)

    @cached_property
    def certificate(self) -> Certificate:
        """The proof of the value, which the independent checker has accepted. It is made on first use."""
        return certify_eccentricity(self.domain, self.eccentricity, self.path)

    def _values(self) -> dict[str, Any]:
        return {"eccentricity": self.eccentricity, "farthest": self.farthest, "path": self.path}


@dataclass(frozen=True, kw_only=True)
class Certified(Result):
    """The result of a search, whose certificate is made along with it.

    Attributes:
        domain: The domain.
        certificate: The proof. The independent checker has accepted it, unless you passed `check=False`.
    """

    domain: Domain
    certificate: Certificate

    def _values(self) -> dict[str, Any]:
        names = [attribute.name for attribute in fields(self)]
        return {name: getattr(self, name) for name in names if name not in ("domain", "certificate")}


@dataclass(frozen=True, kw_only=True)
class DiameterResult(Certified):
    """The diameter with a farthest pair, as `diameter` returns it.

    Attributes:
        diameter: The largest distance between two points of the domain.
        pair: Two points at that distance.
        pair_path: The corners of a shortest path between the two, both ends included.
    """

    diameter: mpq
    pair: tuple[Point, Point]
    pair_path: tuple[Point, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class CenterResult(Certified):
    """The radius with one center, as `center` returns it.

    Attributes:
        radius: The least eccentricity of a point of the domain.
        center: A point with that eccentricity.
        farthest: A point whose distance from `center` is the radius.
        center_path: The corners of a shortest path from `center` to `farthest`, both ends included.
    """

    radius: mpq
    center: Point
    farthest: Point
    center_path: tuple[Point, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class CentersResult(CenterResult):
    """The radius with the set of all centers, as `centers` returns it.

    Attributes:
        centers: The pieces whose union is the set, each by its corners: one for a point, two for a segment, and more
            for a convex polygon. The form is canonical, so equal sets have equal pieces.
        unique: Whether the set is one point.
        components: The number of connected components of the set. It is counted from the pieces, and is not certified.
    """

    centers: tuple[tuple[Point, ...], ...] = field(repr=False)
    unique: bool
    components: int


@dataclass(frozen=True, kw_only=True)
class Solution(CenterResult, DiameterResult):
    """The diameter and one center with one certificate for both, as `solve` returns them."""


@dataclass(frozen=True, kw_only=True)
class SolutionWithCenters(CentersResult, Solution):
    """The diameter and the set of all centers with one certificate for both, as `solve` returns them on request."""
