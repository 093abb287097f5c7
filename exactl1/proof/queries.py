"""Certificates for one distance and for one eccentricity. They need no search: the checker's own map is the proof."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.point import XY
from exactl1.proof.certificate import Certificate
from exactl1.proof.document import Document
from exactl1.proof.verify import verify_own


def certify_distance(domain: Domain, distance: mpq, path: Sequence[XY]) -> Certificate:
    document = Document(domain)
    document.claim_distance(distance, path)
    return _checked(document)


def certify_eccentricity(domain: Domain, eccentricity: mpq, path: Sequence[XY]) -> Certificate:
    document = Document(domain)
    document.claim_eccentricity(eccentricity, path)
    return _checked(document)


def _checked(document: Document) -> Certificate:
    certificate = document.certificate()
    verify_own(certificate)
    return certificate
