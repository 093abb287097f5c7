"""`formalize`: have the Python checker accept a certificate, write it out for Coq, and have Coq accept it too."""

import os
import sys
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from exactl1 import progress
from exactl1.domain import coerce
from exactl1.errors import InputError, InternalError
from exactl1.proof.certificate import Certificate
from exactl1.proof.verify import verified

DEFAULT_SECONDS = 600


@dataclass(frozen=True)
class Theorem:
    """What Coq has accepted."""

    statement: str
    """The theorem in Coq's language. Long lists of points are left out."""
    source: str = field(repr=False)
    """The whole file Claim.v."""
    axioms: tuple[str, ...]
    """All that it rests on, as Coq reports them."""
    coq_version: str

    def __str__(self) -> str:
        return self.statement

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """What a notebook shows."""
        printer.text(str(self))


def formalize(
    certificate: Certificate | str | os.PathLike[str],
    folder: str | os.PathLike[str] | None = None,
    *,
    machine_integers: bool = True,
    timeout: float = DEFAULT_SECONDS,
) -> Theorem:
    """Turn a certificate, or the one in a file, into a theorem about its polygon, and have Coq check it.

    In `folder` the theorem is left for a referee, whose `make` checks it with Coq alone. Without `machine_integers`
    the proof is slower, and rests on the axioms of the reals only. Coq gets `timeout` seconds in all.

    Raises CertificateError if the certificate is rejected, InputError if Coq is missing, the time is up or the disk is
    full, and InternalError if Coq refuses what the Python checker accepts.
    """
    if find_spec("fcntl") is None:
        raise InputError("formalize needs POSIX file locks: run it on Linux or macOS, or under WSL")
    machine_integers = coerce.flag(machine_integers, "machine_integers")
    if isinstance(timeout, bool) or not isinstance(timeout, int | float) or not timeout > 0:
        raise InputError("the timeout must be a number of seconds above 0")
    seconds = min(timeout, sys.float_info.max)  # a larger integer cannot be added to a time
    try:
        return _formalize(certificate, None if folder is None else _as_folder(folder), machine_integers, seconds)
    except OSError as error:
        raise InputError(f"cannot use {error.filename or 'a file'}: {error.strerror}") from error


def _as_folder(folder: object) -> Path:
    if (name := coerce.path(folder, "the folder")) in ("", "-"):
        raise InputError(f"cannot write to {name!r}: name a folder")
    return Path(name)


def _formalize(
    certificate: Certificate | str | os.PathLike[str], folder: Path | None, machine_integers: bool, seconds: float
) -> Theorem:
    # These are slow to import and need fcntl, and `exactl1 --help` loads this module.
    from exactl1.formal import referee
    from exactl1.formal.claim import Claim
    from exactl1.formal.coq import Coq
    from exactl1.formal.hints import hints_text
    from exactl1.formal.parsed import ParsedCertificate
    from exactl1.formal.sources import Library
    from exactl1.formal.verdict import Refused, axioms_of

    if folder is not None:
        referee.require_usable(folder)
    parsed = ParsedCertificate(verified(certificate).text)
    progress.status("writing the theorem")
    library, claim, hints = Library(machine_integers), Claim(parsed), hints_text(parsed)
    if folder is not None:
        referee.write_folder(folder, library, claim.text, hints)
    coq = Coq(seconds)
    try:
        axioms = axioms_of(coq, library, claim, hints)
    except Refused as refusal:
        raise InternalError(f"the Python checker accepts the certificate, but {refusal}") from refusal
    return Theorem(claim.summary, claim.text, axioms, coq.version)
