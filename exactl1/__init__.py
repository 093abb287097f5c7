"""The exact L1 geodesic diameter and center of a polygon with holes, with certificates."""

from exactl1.api import center, check, diameter, distance, eccentricity, solve, structure
from exactl1.checker import Statement
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, DomainError, ExactL1Error, InputError, InternalError
from exactl1.exact.point import Point
from exactl1.export.symbolic import DistanceFunction, distance_function
from exactl1.formats.load import load
from exactl1.proof.certificate import Certificate
from exactl1.results import CenterResult, DiameterResult, DistanceResult, EccentricityResult, Solution

__all__ = [
    "CenterResult",
    "Certificate",
    "CertificateError",
    "DiameterResult",
    "DistanceFunction",
    "DistanceResult",
    "Domain",
    "DomainError",
    "EccentricityResult",
    "ExactL1Error",
    "InputError",
    "InternalError",
    "Point",
    "Solution",
    "Statement",
    "center",
    "check",
    "diameter",
    "distance",
    "distance_function",
    "eccentricity",
    "load",
    "solve",
    "structure",
]
