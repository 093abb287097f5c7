"""What a certificate says, read back from its text. The certificate is the solver's own, or it has been checked."""

import json
from typing import Any, NamedTuple

from gmpy2 import mpq, mpz

from exactl1.domain.domain import Domain
from exactl1.exact.point import Point
from exactl1.proof.certificate import Certificate


class Claim(NamedTuple):
    value: mpq
    path: list[Point]
    """A shortest path of that length: between the farthest pair, or from the center to a farthest point."""
    cover: Any
    """The evidence for the other bound, as the certificate has it."""


class Claims(NamedTuple):
    diameter: Claim | None = None
    radius: Claim | None = None


def read_claims(certificate: Certificate) -> Claims:
    document = _document(certificate)
    return Claims(
        **{
            name: Claim(mpq(value), _points(document[name]["path"]), document[name]["cover"])
            for name, value in document["claims"].items()
        }
    )


def embedded_domain(certificate: Certificate) -> Domain:
    rings = _document(certificate)["domain"]
    return Domain(_points(rings["outer"]), map(_points, rings["holes"]))


def _document(certificate: Certificate) -> Any:
    return json.loads(certificate.text, parse_int=mpz)  # Python's own integers stop at 4300 digits


def _points(points: list[list[Any]]) -> list[Point]:
    """The checker's grammar leaves nothing that mpq would misread, and its limit on digits is above that of `parse`."""
    return [Point(mpq(x), mpq(y)) for x, y in points]
