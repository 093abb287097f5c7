"""Arguments that several commands share."""

import argparse
import sys
from typing import TypeAlias

from exactl1 import progress
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import excerpt, parse
from exactl1.exact.point import Point
from exactl1.formats import load as formats

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_command(commands: Commands, name: str, summary: str) -> argparse.ArgumentParser:
    return commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")


def add_domain_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the domain, or - for standard input")
    add_reader_arguments(parser)


def add_reader_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the domain")
    group.add_argument("--format", choices=formats.FORMATS, help="the file's format (default: told from its content)")
    group.add_argument("--part", help="which of several polygons: its number, its name, or 'largest'")
    group.add_argument("--binary64", action="store_true", help="read each number as the double that it rounds to")


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def read_domain(options: argparse.Namespace) -> Domain:
    progress.status("reading the domain")
    settings = {"format": options.format, "part": options.part, "binary64": options.binary64}
    if options.file == "-":
        return formats.read_domain(sys.stdin.buffer.read(2**27 + 1), "standard input", **settings)
    return formats.load(options.file, **settings)


def point(text: str) -> Point:
    """X,Y, where each is an integer, a decimal or p/q."""
    if len(parts := text.split(",")) != 2:
        raise argparse.ArgumentTypeError(f"{excerpt(text)} is not a point: write X,Y, such as -3/2,0.5")
    try:
        return Point(*map(parse, parts))
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from error
