"""Arguments that several commands share."""

import argparse
import os
import sys
from collections.abc import Callable
from typing import TypeAlias, TypeVar

from exactl1 import progress
from exactl1.domain.domain import Domain, locate
from exactl1.errors import InputError
from exactl1.exact.number import excerpt, nearest_double, parse
from exactl1.exact.point import Point
from exactl1.files import require_writable
from exactl1.formats.limits import MAX_BYTES
from exactl1.formats.load import factors, half_width, occupancy, read_data, read_file
from exactl1.formats.readers import FORMATS
from exactl1.formats.reading import Reading, flag_for
from exactl1.formats.source import read_bytes

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
T = TypeVar("T")


def add_command(commands: Commands, name: str, summary: str) -> argparse.ArgumentParser:
    return commands.add_parser(name, description=f"{summary[0].upper()}{summary[1:]}.")


def add_domain_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the domain, or - for standard input")
    add_reader_arguments(parser)


def add_reader_arguments(parser: argparse.ArgumentParser, *, choosing: bool = True) -> None:
    """Without `choosing`, the flags that choose one polygon of a file are left out."""
    add = parser.add_argument_group("reading the domain").add_argument
    add("--format", choices=FORMATS, metavar="NAME", help=f"{', '.join(FORMATS)} (default: told from the content)")
    add("--layer", metavar="NAME", help="which of several layers")
    if choosing:
        add("--part", help="which of several polygons: its number, its name, 'largest', or the 'union' of all")
        add("--at", metavar="X,Y", type=point, help="choose the polygon that holds this point, in the file's units")
        add("--obstacles", action="store_true", help="subtract the other polygons from the chosen one")
    add("--repair", action="store_true", help="take an invalid polygon as its outer ring minus its holes")
    add("--invert", action="store_true", help="in an image or a grid, take the cells that are dark or blocked")
    add("--labels", action="store_true", help="in an image, each value but 0 is a region")
    add("--free-thresh", metavar="T", type=_typed(occupancy), help="in a ROS map, use this in place of its free_thresh")
    add("--scale", metavar="SX,SY", type=_typed(_scale), help="multiply each x and y, exactly")
    add("--clearance", metavar="C", type=_typed(half_width), help="keep the points where a square of half-width C fits")
    add("--binary64", action="store_true", help="read each number as the double that it rounds to")


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def reading(options: argparse.Namespace) -> Reading:
    return Reading(**{name: value for name, value in vars(options).items() if name in Reading._fields})


def reader_flags(options: argparse.Namespace) -> list[str]:
    """Those that were given."""
    return list(map(flag_for, reading(options).given()))


def read_domain(options: argparse.Namespace) -> Domain:
    if options.file == "-":
        return parse_domain(options, *read_input("-"))
    progress.status("reading")
    return read_file(options.file, reading(options))


def read_input(file: str) -> tuple[bytes, str]:
    """The content of a file or of standard input, and what to call it in a message."""
    progress.status("reading")
    if file == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    return (sys.stdin.buffer.read(MAX_BYTES + 1), "standard input") if file == "-" else (read_bytes(file), file)


def parse_domain(options: argparse.Namespace, data: bytes, name: str) -> Domain:
    """For what `read_input` gave."""
    return read_data(data, name, reading(options)) if options.file == "-" else read_file(name, reading(options), data)


def check_target(target: str, file: str = "-") -> None:
    """Refuse an output file that cannot work before the long part, not after it."""
    if target == "-":
        raise InputError("cannot write '-': name a file")
    require_writable(target)
    if file != "-" and os.path.isfile(target) and os.path.isfile(file) and os.path.samefile(target, file):
        raise InputError(f"cannot write {target}: it is the input file")


def file_or_standard_output(text: str) -> str | None:
    return None if text == "-" else text


def as_read(options: argparse.Namespace, p: Point) -> Point:
    """With --binary64, a point must be rounded as the domain is, or a vertex could miss itself."""
    return Point(*map(nearest_double, p)) if options.binary64 else p


def require_inside(options: argparse.Namespace, domain: Domain, p: Point) -> Point:
    """A point that is in the file's polygon may miss the domain that the flags have made of it."""
    try:
        locate(domain, p)
    except InputError as error:
        hints = []
        if scale := options.scale:
            scaled = f"{scale.x * p.x},{scale.y * p.y}"
            hints.append(f"with --scale, points are scaled too: the file's {p.x},{p.y} is given as {scaled}")
        if options.clearance:
            hints.append(f"with --clearance, a point must stay {options.clearance} away from the walls")
        raise InputError("; ".join([str(error), *hints])) from None
    return p


def point(text: str) -> Point:
    """X,Y, where each is an integer, a decimal or p/q."""
    if len(parts := text.split(",")) != 2:
        raise argparse.ArgumentTypeError(f"{excerpt(text)} is not a point: write X,Y, such as -3/2,0.5")
    return Point(*map(_typed(parse), parts))


def _scale(text: str) -> Point:
    """SX,SY, or one factor for both."""
    return factors(point(text) if "," in text else text)


def _typed(convert: Callable[[str], T]) -> Callable[[str], T]:
    """argparse shows the message only of its own kind of error."""

    def converted(text: str) -> T:
        try:
            return convert(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return converted
