"""Handing a certificate to the independent checker."""

import json
import os

from exactl1 import checker, progress
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, InputError
from exactl1.proof.certificate import Certificate


def verify(certificate: Certificate | str | os.PathLike[str], domain: Domain | None = None) -> checker.Statement:
    """What the certificate, or the one in a file, proves. With a domain, it must be about that set of points."""
    if not isinstance(certificate, Certificate | str | os.PathLike):
        raise InputError(f"a Certificate or a path is needed, not a {type(certificate).__name__}")
    progress.status("checking the certificate")
    try:
        data = certificate.text if isinstance(certificate, Certificate) else checker.read(os.fspath(certificate))
        statement = checker.verify(data)
    except OSError as error:
        raise InputError(f"cannot read {certificate}: {error.strerror}") from error
    except checker.Rejected as rejection:
        raise CertificateError(str(rejection)) from rejection
    if domain is not None and Domain(**json.loads(data)["domain"]) != domain:
        raise CertificateError("the certificate is valid, but it is about another domain")
    return statement
