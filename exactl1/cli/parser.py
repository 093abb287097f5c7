"""The parser of the command line, and the list of all commands."""

import argparse
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from typing import Any

from exactl1.version import __version__

GROUPS = {
    "solve": {
        "solve": "solve",
        "diameter": "solve",
        "center": "solve",
        "envelope": "solve",
        "family": "family",
        "distance": "queries",
        "eccentricity": "queries",
        "batch": "batch",
    },
    "prove": {"check": "check", "explain": "export", "formalize": "formalize"},
    "look at a domain": {"validate": "describe", "plot": "export", "export": "export", "structure": "describe"},
    "test another program": {"compare": "oracle", "stress": "stress", "generate": "oracle", "corpus": "oracle"},
}
"""The commands, grouped as `exactl1 --help` lists them, each with the module of this package that defines it."""
_MODULE_OF = {command: module for group in GROUPS.values() for command, module in group.items()}

_DESCRIPTION = "Compute the exact L1 geodesic diameter and center of a polygon with holes, with certificates."
_EPILOG = """\
The exit code is 0 on success, 1 if a certificate is rejected or the tested program fails,
2 for bad input or usage, and 3 if memory runs out or there is an internal fault.
`exactl1 COMMAND --help` describes each command."""


def parse(arguments: Sequence[str] | None = None) -> argparse.Namespace:
    """Parse a command line. If it names a command, only that command's module is loaded, so that it starts quickly."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0] in _MODULE_OF:
        parser, _ = _parser_with([_MODULE_OF[arguments[0]]])
    else:
        parser = build_parser()
    return parser.parse_args(arguments)


def build_parser() -> argparse.ArgumentParser:
    """Return the parser of the whole command line, with a subparser for every command."""
    parser, commands = _parser_with(dict.fromkeys(_MODULE_OF.values()))
    parser.description = _overview(commands)
    return parser


def _parser_with(modules: Iterable[str]) -> tuple[argparse.ArgumentParser, Mapping[str, argparse.ArgumentParser]]:
    """Return a parser that knows the commands of these modules, and its subparsers by name."""
    parser = _Parser(
        prog="exactl1",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "--version", action="version", version=f"exactl1 {__version__}", help="show the version and exit"
    )
    commands = parser.add_subparsers(prog="exactl1", metavar="COMMAND", required=True, help=argparse.SUPPRESS)
    for module in modules:
        import_module(f"exactl1.cli.{module}").add_commands(commands)
    return parser, commands.choices


def _overview(parsers: Mapping[str, argparse.ArgumentParser]) -> str:
    """Return the description for `exactl1 --help`, which lists each command with its summary."""
    lines = [_DESCRIPTION]
    for use, group in GROUPS.items():
        lines += ["", f"to {use}:"]
        for command in group:
            summary, _, _ = str(parsers[command].description).partition("\n")
            lines.append(f"  {command:<14}{summary}")
    return "\n".join(lines)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviated flag would stop working as soon as a release adds another with the same start.
        super().__init__(**settings, allow_abbrev=False)
        self._negative_number_matcher = re.compile(r"-\.?[0-9]")  # so that -3/2,0.5 is a point, not a flag

    def _print_message(self, message: str, file: Any = None) -> None:
        """Print as argparse does, but let a failed write raise, so that `--help` and `--version` report it."""
        (file or sys.stderr).write(message)
