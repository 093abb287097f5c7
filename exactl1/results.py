"""What the public functions return: exact values with their witnesses."""

from dataclasses import dataclass, field

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.point import Point
from exactl1.proof.certificate import Certificate


@dataclass(frozen=True)
class DistanceResult:
    distance: mpq
    path: tuple[Point, ...]
    """The corners of a shortest path, both ends included."""


@dataclass(frozen=True)
class EccentricityResult:
    eccentricity: mpq
    farthest: Point
    path: tuple[Point, ...]
    """A shortest path to `farthest`."""


@dataclass(frozen=True, kw_only=True)
class Certified:
    domain: Domain
    certificate: Certificate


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
class Solution(CenterResult, DiameterResult):
    """Diameter and center, with one certificate for both."""
