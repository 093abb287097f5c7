"""Handing a certificate to the independent checker."""

import os

from exactl1 import checker, progress
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, InputError
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import embedded_domain


def verify(certificate: Certificate | str | os.PathLike[str], domain: Domain | None = None) -> checker.Statement:
    """What the certificate, or the one in a file, proves. With a domain, it must be about that set of points."""
    if not isinstance(certificate, Certificate | str | os.PathLike):
        raise InputError(f"a Certificate or a path is needed, not a {type(certificate).__name__}")
    if isinstance(certificate, str) and '"exactl1-certificate"' in certificate:
        raise InputError("a string is taken for a path; for a certificate's text, pass exactl1.Certificate(text)")
    try:
        text = certificate.text if isinstance(certificate, Certificate) else checker.read(os.fspath(certificate))
    except OSError as error:
        raise InputError(f"cannot read {certificate}: {error.strerror}") from error
    statement = verify_text(text)
    if domain is not None and embedded_domain(Certificate(text if isinstance(text, str) else text.decode())) != domain:
        raise CertificateError("the certificate is valid, but it is about another domain")
    return statement


def verify_text(text: str | bytes) -> checker.Statement:
    progress.status("checking the certificate")
    try:
        return checker.verify(text)
    except checker.Rejected as rejection:
        raise CertificateError(str(rejection)) from rejection
