"""The command `check`, which runs the independent checker on certificates."""

import argparse
import sys

from exactl1 import api, checker, progress
from exactl1.cli.arguments import Commands, add_command, add_reader_arguments, read_domain
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, InputError
from exactl1.proof.verify import verify_text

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
        help="also require each certificate to be about the domain in this file, as a set of points; the flags for "
        "reading apply to this file (default: accept any domain)",
    )
    add_reader_arguments(parser)
    parser.set_defaults(run=_check)


def _check(options: argparse.Namespace) -> int:
    if [options.file, *options.certificates].count("-") > 1:
        raise InputError("standard input can be read only once, but - is given more than once")
    domain = None if options.file is None else read_domain(options)
    worst = _ACCEPTED
    for path in options.certificates:
        code, text = _outcome(path, domain)
        progress.status("")
        print(text, file=sys.stdout if code in (_ACCEPTED, _REJECTED) else sys.stderr, flush=True)
        worst = max(worst, code)
    return worst


def _outcome(path: str, domain: Domain | None) -> tuple[int, str]:
    """Check one certificate, and return its exit code and the text to print."""
    name = path if path.isprintable() else ascii(path)  # a file's name must not forge a line of the verdict
    try:
        statement = verify_text(_standard_input(), domain) if path == "-" else api.check(path, domain=domain)
        return _ACCEPTED, f"{name}: ACCEPTED\n{statement}"
    except CertificateError as error:
        return _REJECTED, f"{name}: REJECTED: {error}"
    except InputError as error:
        return _BAD_INPUT, f"exactl1: {error}"
    except MemoryError:
        pass  # the message is built below, when the memory is free again
    return _NO_MEMORY, f"exactl1: {name}: could not check: out of memory"


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("standard input is closed")
    try:
        return checker.read_from(sys.stdin.buffer)
    except OSError as error:
        raise InputError(f"cannot read standard input: {error.strerror}") from error
