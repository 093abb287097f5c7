"""Handing a certificate to the independent checker."""

import errno
import os

from exactl1 import checker, progress
from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, InputError, InternalError
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import embedded_domain, has_moving_domain
from exactl1.proof.second_process import SecondProcess

_CHECKING = "checking the certificate"


def verify(certificate: Certificate | str | os.PathLike[str], domain: Domain | None = None) -> checker.Statement:
    """What the certificate, or the one in a file, proves. With a domain, it must be about that set of points."""
    statement = verify_text(text := text_of(certificate))
    if domain is not None:
        require_about(as_certificate(text), domain)
    return statement


def require_about(certificate: Certificate, domain: Domain) -> None:
    """Refuse an accepted certificate unless it is about that set of points."""
    if has_moving_domain(certificate):
        raise CertificateError("the certificate is valid, but it is about a family of domains and not about one")
    if embedded_domain(certificate) != domain:
        raise CertificateError("the certificate is valid, but it is about another domain")


def verified(certificate: Certificate | str | os.PathLike[str]) -> Certificate:
    """The certificate once it is accepted. A file is read only once, so this is what was checked."""
    text = text_of(certificate)
    verify_text(text)
    return as_certificate(text)


def verify_text(text: str | bytes) -> checker.Statement:
    """Run the checker. A rejection is a `CertificateError`. A `MemoryError` is no verdict, and is passed on."""
    progress.status(_CHECKING)
    try:
        return checker.verify(text, report=_report)
    except checker.Rejected as rejection:
        raise CertificateError(str(rejection)) from rejection


def verify_own(certificate: Certificate, second: SecondProcess | None = None) -> None:
    """Check what the solver has just made. A rejection is then a fault of exactl1."""
    progress.status(_CHECKING)
    if second is not None and second.accepted(certificate.text, _report):
        return
    try:
        verify_text(certificate.text)
    except CertificateError as error:
        raise InternalError(f"the checker rejects the solver's own certificate: {error}") from error


def _report(how_far: str) -> None:
    progress.status(f"{_CHECKING}: {how_far}")


def text_of(certificate: Certificate | str | os.PathLike[str]) -> str | bytes:
    if not isinstance(certificate, Certificate | str | os.PathLike):
        raise InputError(f"a Certificate or a path is needed, not a {type(certificate).__name__}")
    if isinstance(certificate, str) and '"exactl1-certificate"' in certificate:
        raise InputError("a string is taken for a path; for a certificate's text, pass exactl1.Certificate(text)")
    if isinstance(certificate, Certificate):
        return certificate.text
    path = coerce.path(certificate, "the certificate's path")
    try:
        return checker.read(path)
    except OSError as error:
        if error.errno == errno.ENOMEM:
            raise MemoryError from error
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def as_certificate(text: str | bytes) -> Certificate:
    return Certificate(text if isinstance(text, str) else text.decode())
