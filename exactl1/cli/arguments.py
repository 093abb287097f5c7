"""Arguments that several commands share."""

import argparse
import os
import sys
from pathlib import Path
from typing import TypeAlias

from exactl1 import progress
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import excerpt, nearest_double, parse
from exactl1.exact.point import Point
from exactl1.formats import load as formats
from exactl1.formats.source import MAX_BYTES, read_bytes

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
    return parse_domain(options, *read_input(options.file))


def read_input(file: str) -> tuple[bytes, str]:
    """The content of a file or of standard input, and what to call it in a message."""
    progress.status("reading")
    if file == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    return (sys.stdin.buffer.read(MAX_BYTES + 1), "standard input") if file == "-" else (read_bytes(file), file)


def parse_domain(options: argparse.Namespace, data: bytes, name: str) -> Domain:
    path = None if options.file == "-" else Path(options.file)
    settings = {"format": options.format, "part": options.part, "binary64": options.binary64}
    return formats.read_domain(data, name, path=path, **settings)


def check_target(target: str, file: str = "-") -> None:
    """Refuse an output file that cannot work before the long part, not after it."""
    if target in ("", "-") or os.path.isdir(target):
        raise InputError(f"cannot write {target!r}: name a file")
    if not os.path.isdir(folder := os.path.dirname(target) or "."):
        raise InputError(f"cannot write {target}: there is no folder {folder}")
    if file != "-" and os.path.isfile(target) and os.path.isfile(file) and os.path.samefile(target, file):
        raise InputError(f"cannot write {target}: it is the input file")


def file_or_standard_output(text: str) -> str | None:
    return None if text == "-" else text


def as_read(options: argparse.Namespace, p: Point) -> Point:
    """With --binary64, a point must be rounded as the domain is, or a vertex could miss itself."""
    return Point(*map(nearest_double, p)) if options.binary64 else p


def point(text: str) -> Point:
    """X,Y, where each is an integer, a decimal or p/q."""
    if len(parts := text.split(",")) != 2:
        raise argparse.ArgumentTypeError(f"{excerpt(text)} is not a point: write X,Y, such as -3/2,0.5")
    try:
        return Point(*map(parse, parts))
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from error
