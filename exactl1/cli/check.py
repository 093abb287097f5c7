"""The command `check`, which runs the independent checker on certificates."""

import argparse
import os
import sys
from typing import TYPE_CHECKING

from exactl1 import checker, progress
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_reader_arguments,
    chosen_member,
    parse_domain,
    read_domain,
    read_input,
    reader_flags,
    refuse_for_family,
)
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, InputError
from exactl1.formats.json_formats import holds_family, read_family
from exactl1.formats.options import Setting
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import is_about_family
from exactl1.proof.verify import as_certificate, require_about, text_of, verify_text

if TYPE_CHECKING:
    from exactl1.parametric.family import DomainFamily

_ACCEPTED, _REJECTED, _BAD_INPUT, _NO_MEMORY = range(4)
"""The exit codes for one certificate. Only the first two are verdicts. The command exits with the highest."""


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "check",
        "run the independent checker on certificates",
        "For each certificate, print what it proves or the first step that fails. The exit code is 0 only if all "
        "are accepted.",
    )
    parser.add_argument("certificates", nargs="+", metavar="CERT", help="a certificate, or - for standard input")
    parser.add_argument(
        "--domain",
        dest="file",
        metavar="FILE",
        help="also require each certificate to be about the domain in this file, as a set of points, or about the "
        "family in it; the flags for reading apply to this file (default: accept any domain)",
    )
    add_reader_arguments(parser)
    parser.set_defaults(run=_check)


def _check(options: argparse.Namespace) -> int:
    if [options.file, *options.certificates].count("-") > 1:
        raise InputError("standard input can be read only once, but - is given more than once")
    subject = None if options.file is None else _read_subject(options)
    worst = _ACCEPTED
    for path in options.certificates:
        code, text = _outcome(path, subject, options.set)
        progress.status("")
        print(text, file=sys.stdout if code in (_ACCEPTED, _REJECTED) else sys.stderr, flush=True)
        worst = max(worst, code)
    return worst


def _read_subject(options: argparse.Namespace) -> "Domain | DomainFamily":
    """Read the file of --domain. A family's file stands for the whole family, unless --set is given."""
    data, name = read_input(options.file)
    if options.set is None and holds_family(data):
        refuse_for_family(reader_flags(options), name)
        return read_family(data, name)
    is_file = name == options.file and os.path.isfile(name)  # unlike a pipe, it may be too large for `read_input`
    return read_domain(options) if is_file else parse_domain(options, data, name)


def _outcome(path: str, subject: "Domain | DomainFamily | None", setting: Setting | None) -> tuple[int, str]:
    """Check one certificate, and return its exit code and the text to print."""
    name = path if path.isprintable() else ascii(path)  # a file's name must not forge a line of the verdict
    try:
        statement = _statement(_standard_input() if path == "-" else text_of(path), subject, setting)
        return _ACCEPTED, f"{name}: ACCEPTED\n{statement}"
    except CertificateError as error:
        return _REJECTED, f"{name}: REJECTED: {error}"
    except InputError as error:
        return _BAD_INPUT, f"exactl1: {error}"
    except MemoryError:
        pass  # the message is built below, when the memory is free again
    return _NO_MEMORY, f"exactl1: {name}: could not check: out of memory"


def _statement(
    text: str | bytes, subject: "Domain | DomainFamily | None", setting: Setting | None
) -> checker.Statement:
    statement = verify_text(text)
    certificate = as_certificate(text)
    if setting and (subject is None or is_about_family(certificate)):
        certificate = chosen_member(certificate, setting)
        statement = verify_text(certificate.text)
    if isinstance(subject, Domain):
        require_about(certificate, subject)
    elif subject is not None:
        _require_about_family(certificate, subject)
    return statement


def _require_about_family(certificate: Certificate, family: "DomainFamily") -> None:
    from exactl1.parametric.claims import FamilyClaims  # sympy is slow to load

    if not is_about_family(certificate):
        raise InputError(
            f"the certificate is about a single domain: say which member with --set {family.parameter}=VALUE"
        )
    proved = FamilyClaims(certificate).family
    if not proved.has_rings_of(family):
        raise CertificateError("the certificate is valid, but it is about another family")
    if family.low < proved.low or proved.high < family.high:
        raise CertificateError(
            f"the certificate is valid, but it covers only {proved.low} < {proved.parameter} < {proved.high}"
        )


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("standard input is closed")
    try:
        return checker.read_from(sys.stdin.buffer)
    except OSError as error:
        raise InputError(f"cannot read standard input: {error.strerror}") from error
