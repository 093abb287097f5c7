"""The function `formalize` and its result.

It has the Python checker accept a certificate, writes the claim and the hints for Coq, has Coq check them, and reads
from Coq's answer which axioms the theorem rests on.
"""

import os
import re
import sys
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from exactl1 import progress
from exactl1.domain import coerce
from exactl1.errors import InputError, InternalError
from exactl1.files import write_atomically
from exactl1.formal import referee
from exactl1.formal.claim import Claim, ParsedCertificate
from exactl1.formal.coq import Coq, CoqRun
from exactl1.formal.coq_library import NAME, Library, compiled
from exactl1.formal.hints import hints_text
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import is_about_family
from exactl1.proof.verify import verified
from exactl1.scratch import scratch_folder

DEFAULT_SECONDS = 600
# The end of the error with which the tactic `by_checking` refuses a claim. It names a `verdict` of Checker.v.
_REFUSAL = re.compile(r"the verdict is \S*?(?P<part>Trapezoids|Source|Tiling|Claim)Refused(?: (?P<conjunct>[0-9]+))?")


@dataclass(frozen=True)
class Theorem:
    """A theorem about one polygon that Coq has accepted, as `formalize` returns it.

    Printing it shows the statement.

    Attributes:
        statement: The theorem in Coq's language, with the rings and paths that it names. Long lists of points are
            left out.
        source: The whole file Claim.v that Coq has checked, with nothing left out.
        axioms: The sorted names of all axioms that the theorem rests on, as Coq reports them.
        coq_version: The version of the Coq that checked it, such as `"8.16.1"`.
    """

    statement: str
    source: str = field(repr=False)
    axioms: tuple[str, ...]
    coq_version: str

    def __str__(self) -> str:
        return self.statement

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Show the statement in a notebook."""
        printer.text(str(self))


def formalize(
    certificate: Certificate | str | os.PathLike[str],
    folder: str | os.PathLike[str] | None = None,
    *,
    machine_integers: bool = True,
    timeout: float = DEFAULT_SECONDS,
) -> Theorem:
    """Turn a certificate into a theorem about its polygon, and have Coq check it.

    The Python checker must accept the certificate first. Coq 8.16 or later must be on the `PATH`, as `coqc` or `rocq`.
    The first call compiles exactl1's Coq library and keeps it in `~/.cache/exactl1`, or in the folder that the
    environment variable `EXACTL1_CACHE` names.

    Args:
        certificate: A `Certificate`, or the path of a certificate file.
        folder: Where to write the theorem for a referee, whose `make` checks it with Coq alone. The folder is
            created if it is missing, and is written before Coq runs. An earlier theorem in it is replaced. Its
            README.md records the version of exactl1 and the SHA-256 digest of the certificate.
        machine_integers: Whether Coq computes with machine integers, which needs its library Bignums. Without them
            the theorem rests only on the three axioms of the reals, but long fractions take far more time.
        timeout: The seconds that all runs of Coq may take together, with the first compilation of the library.

    Returns:
        The theorem that Coq has accepted, with the axioms that it rests on.

    Raises:
        CertificateError: The Python checker rejects the certificate.
        InputError: An argument is wrong, Coq or Bignums is missing, the system is not POSIX, the time is up, a file
            cannot be read or written, or `folder` holds a file of yours that would be replaced. Also if the
            certificate is about a family, since only single domains are taken.
        InternalError: Coq does not accept what the Python checker accepts, or the theorem rests on an axiom that is
            not allowed.

    Example:
        >>> import exactl1
        >>> square = exactl1.Domain([(0, 0), (4, 0), (4, 4), (0, 4)])
        >>> theorem = exactl1.formalize(exactl1.diameter(square).certificate, "proof")
        >>> "diameter P (Q2R 8)" in theorem.statement
        True
        >>> from pathlib import Path
        >>> Path("proof/Claim.v").read_text() == theorem.source
        True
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
    if folder is not None:
        referee.require_usable(folder)
    if is_about_family(accepted := verified(certificate)):
        raise InputError(
            "formalize takes single domains only, and this certificate is about a family of domains. "
            "`exactl1 check` verifies it for the whole range, and `formalize --set` takes one member"
        )
    text = accepted.text
    parsed = ParsedCertificate(text)
    progress.status("writing the theorem")
    library, claim, hints = Library(machine_integers), Claim(parsed), hints_text(parsed)
    if folder is not None:
        referee.write_folder(folder, library, claim.text, hints, text)
    coq = Coq(seconds)
    axioms = _allowed_axioms(_check_with_coq(coq, library, claim, hints), library)
    return Theorem(claim.summary, claim.text, axioms, coq.version)


def _check_with_coq(coq: Coq, library: Library, claim: Claim, hints: str) -> str:
    """Compile the hints and the claim in a temporary folder, and return what Coq prints for the claim."""
    with scratch_folder() as scratch:
        work = scratch / "theorem"
        work.mkdir()
        folders = [compiled(coq, library, scratch), work]
        steps = ("Hints.v", hints, "Coq reads the hints"), ("Claim.v", claim.text, "Coq checks the theorem")
        for file, text, activity in steps:
            write_atomically(work / file, text)
            run = coq.compile(work / file, NAME, folders, activity)
            if run.code != 0:
                raise _failure(run, file, claim)
    return run.output


def _allowed_axioms(output: str, library: Library) -> tuple[str, ...]:
    """The axioms that `Print Assumptions` lists, which must all be allowed.

    Each name starts a line, and all other lines but the heading are indented.
    """
    heading, _, entries = output.partition("\n")
    axioms = sorted(re.findall(r"^\S+", entries, re.MULTILINE))
    if heading != "Axioms:" or not axioms:  # every theorem about the reals rests on some
        raise InternalError(f"Coq did not list the axioms of the theorem, but wrote {output[:200]!r}")
    if others := sorted(set(axioms) - set(library.axioms)):
        raise InternalError(f"the theorem rests on axioms that are not allowed: {', '.join(others)}")
    return tuple(axioms)


def _failure(run: CoqRun, file: str, claim: Claim) -> InternalError:
    """The error for a file that Coq did not compile: either the checker in Coq refused the claim, or Coq broke off."""
    refusal = _REFUSAL.search(run.complaint)
    if refusal is None:
        return InternalError(f"Coq gave no verdict on {file}: {run.complaint}")
    if refusal["conjunct"]:
        part = f"`{claim.conjuncts[int(refusal['conjunct']) - 1][:200]}`"
    else:
        part = {"Trapezoids": "the trapezoids", "Source": "a source", "Tiling": "the tiling"}[refusal["part"]]
    return InternalError(f"the Python checker accepts the certificate, but Coq refuses {part}")
