"""What the public functions return: exact values with their witnesses.

A method imports what only it needs, so that a solve starts sooner.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.drawable import Drawable
from exactl1.exact.point import Point
from exactl1.proof.certificate import Certificate
from exactl1.proof.verify import verify_own


class Result(Drawable):
    """What every answer can do."""

    domain: Domain

    if TYPE_CHECKING:  # it is a field of some results, and made on first use by others

        @property
        def certificate(self) -> Certificate: ...

    def to_geojson(self) -> dict[str, Any]:
        """A FeatureCollection of the domain and the witnesses, with the exact values as properties."""
        from exactl1.export.geojson import feature_collection
        from exactl1.proof.claims import read_claims

        return feature_collection(self.domain, read_claims(self.certificate))

    def to_sympy(self) -> dict[str, Any]:
        """The values and witnesses by the names of their attributes, as sympy's Rational and Point2D."""
        from exactl1.export.symbolic import sympy_values

        return sympy_values(self._values())

    def explain(self, *, latex: bool = False) -> str:
        """The certificate as a theorem with its proof, in plain text or as a LaTeX document."""
        from exactl1.export.theorem import explain

        verify_own(self.certificate)  # the text says that it is verified, and `check=False` may have skipped that
        return explain(self.certificate, latex=latex)

    def _values(self) -> dict[str, Any]:
        raise NotImplementedError


@dataclass(frozen=True)
class DistanceResult(Result):
    distance: mpq
    _find_path: Callable[[], tuple[Point, ...]] = field(repr=False, compare=False)
    domain: Domain = field(repr=False, compare=False)

    @cached_property
    def path(self) -> tuple[Point, ...]:
        """The corners of a shortest path, both ends included. It is found on first use, as it can be long."""
        return self._find_path()

    @cached_property
    def certificate(self) -> Certificate:
        """The proof. It is made on first use, and the independent checker has accepted it."""
        from exactl1.proof.queries import certify_distance

        return certify_distance(self.domain, self.distance, self.path)

    def _values(self) -> dict[str, Any]:
        return {"distance": self.distance, "path": self.path}


@dataclass(frozen=True)
class EccentricityResult(Result):
    eccentricity: mpq
    farthest: Point
    path: tuple[Point, ...]
    """A shortest path to `farthest`."""
    domain: Domain = field(repr=False, compare=False)

    @cached_property
    def certificate(self) -> Certificate:
        """The proof. It is made on first use, and the independent checker has accepted it."""
        from exactl1.proof.queries import certify_eccentricity

        return certify_eccentricity(self.domain, self.eccentricity, self.path)

    def _values(self) -> dict[str, Any]:
        return {"eccentricity": self.eccentricity, "farthest": self.farthest, "path": self.path}


@dataclass(frozen=True, kw_only=True)
class Certified(Result):
    """The result of a search, whose certificate is made along with it."""

    domain: Domain
    certificate: Certificate

    def _values(self) -> dict[str, Any]:
        names = [attribute.name for attribute in fields(self)]
        return {name: getattr(self, name) for name in names if name not in ("domain", "certificate")}


@dataclass(frozen=True, kw_only=True)
class DiameterResult(Certified):
    diameter: mpq
    pair: tuple[Point, Point]
    pair_path: tuple[Point, ...] = field(repr=False)
    """A shortest path between the two points of `pair`."""


@dataclass(frozen=True, kw_only=True)
class CenterResult(Certified):
    radius: mpq
    center: Point
    farthest: Point
    center_path: tuple[Point, ...] = field(repr=False)
    """A shortest path from `center` to `farthest`."""


@dataclass(frozen=True, kw_only=True)
class CentersResult(CenterResult):
    centers: tuple[tuple[Point, ...], ...] = field(repr=False)
    """The set of all centers in canonical form: its points, segments and convex polygons, each by its corners."""
    unique: bool
    """Whether the set is one point."""
    components: int
    """The number of its connected components. It is counted from the pieces, and is not in the certificate."""


@dataclass(frozen=True, kw_only=True)
class Solution(CenterResult, DiameterResult):
    """Diameter and center, with one certificate for both."""


@dataclass(frozen=True, kw_only=True)
class SolutionWithCenters(CentersResult, Solution):
    """The diameter and the set of all centers, with one certificate for both."""
