"""The exact L1 geodesic diameter and center of a polygon with holes, with certificates.

>>> import exactl1
>>> ring = exactl1.Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
>>> result = exactl1.solve(ring)
>>> print(result.diameter, result.radius)
8 5

`load` reads a domain from a file, and `check` verifies a certificate. `exactl1.oracle` tests other programs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from exactl1.api import (
    center,
    centers,
    check,
    diameter,
    distance,
    distance_matrix,
    eccentricity,
    envelope,
    explain,
    family,
    periphery,
    solve,
    structure,
)
from exactl1.checker import Statement
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, DomainError, ExactL1Error, InputError, InternalError
from exactl1.exact.piecewise import Face, LocalMinimum
from exactl1.exact.point import Point
from exactl1.formats.load import load
from exactl1.moved import add_former_modules
from exactl1.proof.certificate import Certificate
from exactl1.results import (
    CenterResult,
    CentersResult,
    DiameterResult,
    DistanceResult,
    EccentricityResult,
    EnvelopeResult,
    FamilyResult,
    PeripheryResult,
    Solution,
    SolutionWithCenters,
)
from exactl1.version import __version__ as __version__

add_former_modules()

_LOADED_ON_USE = {
    "DistanceFunction": "exactl1.export.symbolic",
    "distance_function": "exactl1.export.symbolic",
    "FamilyStatement": "exactl1.checker.family.statement",
    "Structure": "exactl1.paper.structure",
    "Theorem": "exactl1.formal.theorem",
    "formalize": "exactl1.formal.theorem",
}
"""The names that a solve does not need, and whose modules would slow its start."""

if TYPE_CHECKING:
    from exactl1.checker.family.statement import FamilyStatement
    from exactl1.export.symbolic import DistanceFunction, distance_function
    from exactl1.formal.theorem import Theorem, formalize
    from exactl1.paper.structure import Structure
else:

    def __getattr__(name):
        if name not in _LOADED_ON_USE:
            raise AttributeError(f"module 'exactl1' has no attribute {name!r}")
        return getattr(import_module(_LOADED_ON_USE[name]), name)

    def __dir__():
        return [*globals(), *_LOADED_ON_USE]


__all__ = [
    "CenterResult",
    "CentersResult",
    "Certificate",
    "CertificateError",
    "DiameterResult",
    "DistanceFunction",
    "DistanceResult",
    "Domain",
    "DomainError",
    "EccentricityResult",
    "EnvelopeResult",
    "ExactL1Error",
    "Face",
    "FamilyResult",
    "FamilyStatement",
    "InputError",
    "InternalError",
    "LocalMinimum",
    "PeripheryResult",
    "Point",
    "Solution",
    "SolutionWithCenters",
    "Statement",
    "Structure",
    "Theorem",
    "center",
    "centers",
    "check",
    "diameter",
    "distance",
    "distance_function",
    "distance_matrix",
    "eccentricity",
    "envelope",
    "explain",
    "family",
    "formalize",
    "load",
    "periphery",
    "solve",
    "structure",
]
