"""The `exactl1` command: choose the subcommand, and turn each error into a message and an exit code."""

import argparse
import io
import os
import re
import signal
import sys
from collections.abc import Sequence
from typing import Any

from exactl1 import progress
from exactl1.cli import oracle, queries, show, solve, stress, structure
from exactl1.cli.terminal import Terminal
from exactl1.errors import CertificateError, InputError, InternalError

_MODULES = [
    solve,
    queries,
    show,
    structure,
    oracle,
    stress,
]

_EPILOG = """\
Exit codes: 0 success; 1 a rejected certificate or a finding; 2 bad input or usage; 3 an internal fault.
`exactl1 COMMAND --help` describes each command."""


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name from a file must be printable in any locale
    if sys.stdout is None:
        return _fail(2, "standard output is closed")
    try:
        options = _parser().parse_args(arguments)
        with Terminal() as terminal, progress.listening(terminal):
            code: int = options.run(options)
        sys.stdout.flush()
        return code
    except CertificateError as error:
        return _fail(1, str(error))
    except InputError as error:
        return _fail(2, str(error))
    except KeyboardInterrupt:
        return _fail(128 + signal.SIGINT, "interrupted")
    except OSError as error:
        if isinstance(error, BrokenPipeError) or not _can_flush():
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python's last flush would complain
        if isinstance(error, BrokenPipeError):
            return 141  # what a shell reports for a program that SIGPIPE ended
        return _fail(2, f"{error.filename or 'input or output failed'}: {error.strerror or error}")
    except MemoryError:
        return _fail(3, "out of memory")
    except Exception as error:
        if os.environ.get("EXACTL1_DEBUG"):
            raise
        cause = str(error) if isinstance(error, InternalError) else f"{type(error).__name__}: {error}"
        return _fail(3, f"internal fault: {cause}\nPlease report it with the input. EXACTL1_DEBUG=1 shows the place.")


def _can_flush() -> bool:
    try:
        sys.stdout.flush()
    except OSError:
        return False
    return True


def _fail(code: int, message: str) -> int:
    print(f"exactl1: {message}", file=sys.stderr)
    return code


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviated flag would stop working as soon as a release adds another with the same start.
        super().__init__(**settings, allow_abbrev=False)
        self._negative_number_matcher = re.compile(r"-\.?[0-9]")  # so that -3/2,0.5 is a point and no flag


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version  # slow to import

        print(f"exactl1 {version('exactl1')}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="exactl1",
        description="The exact L1 geodesic diameter and center of a polygon with holes, with certificates.",
        epilog=_EPILOG,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in _MODULES:
        module.add_commands(commands)
    return parser
