"""The errors that exactl1 raises on purpose. Each message names the cause and the place."""


class ExactL1Error(Exception):
    """Base of all errors of this package."""


class InputError(ExactL1Error, ValueError):
    """A number, point, file or argument cannot be used."""


class DomainError(InputError):
    """The rings do not bound a valid domain."""


class CertificateError(ExactL1Error):
    """The checker rejected a certificate."""


class InternalError(ExactL1Error):
    """exactl1 contradicted itself. This is a bug, and no result is given."""
