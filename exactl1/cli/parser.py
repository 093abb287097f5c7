"""The command line: which commands there are, and how their arguments are read."""

import argparse
import re
import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any

_GROUPS = {
    "solve": {
        "solve": "solve",
        "diameter": "solve",
        "center": "solve",
        "distance": "queries",
        "eccentricity": "queries",
        "batch": "batch",
    },
    "prove": {"check": "check", "explain": "show", "formalize": "formalize"},
    "look at a domain": {"validate": "queries", "plot": "show", "export": "show", "structure": "structure"},
    "test another program": {"compare": "oracle", "stress": "stress", "generate": "oracle", "corpus": "oracle"},
}
"""By use: each command, with the module in this folder that defines it."""
_MODULE_OF = {command: module for group in _GROUPS.values() for command, module in group.items()}

_DESCRIPTION = "The exact L1 geodesic diameter and center of a polygon with holes, with certificates."
_EPILOG = """\
Exit codes: 0 success; 1 a rejected certificate or a finding; 2 bad input or usage;
3 no result, for lack of memory or by an internal fault.
`exactl1 COMMAND --help` describes each command."""


def parse(arguments: Sequence[str] | None = None) -> argparse.Namespace:
    """Only the module of the command that is named is loaded, so that each starts quickly."""
    arguments = sys.argv[1:] if arguments is None else arguments
    parser = _Parser(
        prog="exactl1",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(prog="exactl1", metavar="COMMAND", required=True, help=argparse.SUPPRESS)
    is_named = bool(arguments) and arguments[0] in _MODULE_OF
    for module in [_MODULE_OF[arguments[0]]] if is_named else dict.fromkeys(_MODULE_OF.values()):
        import_module(f"exactl1.cli.{module}").add_commands(commands)
    if not is_named:
        parser.description = _overview(commands.choices)
    return parser.parse_args(arguments)


def _overview(parsers: Mapping[str, argparse.ArgumentParser]) -> str:
    lines = [_DESCRIPTION]
    for use, group in _GROUPS.items():
        lines += ["", f"to {use}:", *(f"  {command:<14}{parsers[command].description}" for command in group)]
    return "\n".join(lines)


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
