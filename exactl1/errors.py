"""The errors that exactl1 raises on purpose. Each message names the cause and the place."""

from collections.abc import Iterator
from contextlib import contextmanager


class ExactL1Error(Exception):
    """The base class of all errors that exactl1 raises on purpose. Each message names the cause and the place."""


class InputError(ExactL1Error, ValueError):
    """A number, point, file or argument cannot be used. It is also a `ValueError`.

    An error that your own function or iterator raises is passed on unchanged.
    """


class DomainError(InputError):
    """The rings do not bound a valid domain, for example because edges cross. It is a kind of `InputError`."""


class CertificateError(ExactL1Error):
    """The checker has rejected a certificate. The message names the rule that failed, and where."""


class InternalError(ExactL1Error):
    """exactl1 has contradicted itself, and gives no result. That is a bug: please report it with the input."""


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Put a name before the message of each `InputError`."""
    try:
        yield
    except InputError as error:
        error.args = (f"{name}: {error}",)
        raise
