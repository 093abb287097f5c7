"""The arguments that several commands share: their definitions, and the functions that read their values."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias, TypeVar

from gmpy2 import mpq

from exactl1 import progress
from exactl1.campaign.time_limit import LONGEST_TIMEOUT
from exactl1.domain.domain import Domain, locate
from exactl1.errors import InputError
from exactl1.exact.number import nearest_double, parse
from exactl1.exact.point import Point
from exactl1.files import require_writable
from exactl1.formats.build import RingsCallback
from exactl1.formats.limits import MAX_BYTES
from exactl1.formats.load import read_data, read_file
from exactl1.formats.options import ReadOptions, Setting, factors, flag_for, half_width, occupancy
from exactl1.formats.readers import FORMATS
from exactl1.formats.source import read_bytes
from exactl1.messages import excerpt
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import is_about_family
from exactl1.proof.verify import verify_own

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
T = TypeVar("T")


def add_command(commands: Commands, name: str, summary: str, details: str = "") -> argparse.ArgumentParser:
    """Add a command. Its description is the summary, which `exactl1 --help` lists too, and then the details."""
    return commands.add_parser(name, description=f"{summary[0].upper()}{summary[1:]}.\n{details}".strip())


def add_domain_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the argument FILE, and the flags that say how to read it."""
    parser.add_argument("file", metavar="FILE", help="the file that holds the domain, or - for standard input")
    add_reader_arguments(parser)


def add_reader_arguments(parser: argparse.ArgumentParser, *, choosing: bool = True) -> None:
    """Add the flags that say how to read a file. Without `choosing`, leave out those that choose one polygon."""
    group = parser.add_argument_group("reading the domain")
    add = group.add_argument
    add(
        "--format",
        choices=FORMATS,
        metavar="NAME",
        help=f"the format of the file: {', '.join(FORMATS)} (default: recognised from its content)",
    )
    add(
        "--layer",
        metavar="NAME",
        help="the layer to read, if a GIS file has several; in an Ipe drawing, one or more, separated by commas "
        "(default there: all that a view shows)",
    )
    add(
        "--page",
        metavar="N",
        help="the page to read, if an Ipe drawing or a TIFF has several: its number from 1, or its title in Ipe; for a "
        "TIFF, --layer means the same",
    )
    if choosing:
        add(
            "--part",
            help="the polygon to take if the file has several: its number from 1, its name, 'largest', or 'union' for "
            "the union of all",
        )
        add(
            "--at",
            metavar="X,Y",
            type=point,
            help="take the polygon that contains this point, which is given in the file's units",
        )
        add("--obstacles", action="store_true", help="subtract the other polygons of the file from the chosen one")
    add(
        "--repair",
        action="store_true",
        help="read an invalid polygon as its outer ring minus its holes (default: reject it)",
    )
    add(
        "--invert",
        action="store_true",
        help="in an image or a grid, take the dark or blocked cells as the domain (default: the light or free ones)",
    )
    add("--labels", action="store_true", help="in an image, take each pixel value other than 0 as a region of its own")
    add(
        "--free-thresh",
        metavar="T",
        type=_argument_type(occupancy),
        help="in a ROS map, a cell is free if its occupancy is below T, a number from 0 to 1 (default: the map's "
        "free_thresh)",
    )
    add(
        "--scale",
        metavar="SX,SY",
        type=_argument_type(_scale),
        help="multiply each x by SX and each y by SY, exactly; a single number scales both (default: 1)",
    )
    add(
        "--clearance",
        metavar="C",
        type=_argument_type(half_width),
        help="keep only the points where an axis-parallel square of half-width C fits into the domain; C is in the "
        "units after --scale (default: 0)",
    )
    add(
        "--binary64",
        action="store_true",
        help="round each number to the nearest double, as a floating-point program would (default: read it exactly)",
    )
    add_set_argument(group, "in the file of a family, take the member whose parameter has this value, such as t=1/3")


def add_set_argument(parser: "argparse.ArgumentParser | argparse._ArgumentGroup", purpose: str) -> None:
    parser.add_argument("--set", metavar="NAME=VALUE", type=_setting, action=_SetOnce, help=purpose)


class _SetOnce(argparse.Action):
    def __call__(
        self, _parser: argparse.ArgumentParser, options: argparse.Namespace, value: object, _flag: str | None = None
    ) -> None:
        if options.set is not None:
            raise argparse.ArgumentError(self, "give it only once, since a family has one parameter")
        options.set = value


def add_certificate_arguments(parser: argparse.ArgumentParser, command: str) -> None:
    """Add the flags that say whether the command checks its certificate, and where it saves it."""
    saving = parser.add_mutually_exclusive_group()
    saving.add_argument(
        "-o",
        "--output",
        metavar="CERT",
        help=f"write the certificate to this file (default: NAME.{command}.cert.json in the current folder, where "
        "NAME is the name of FILE without its extension, or stdin)",
    )
    saving.add_argument("--no-save", action="store_true", help="do not write the certificate to a file")
    parser.add_argument("--no-check", action="store_true", help="do not run the independent checker on the certificate")
    parser.set_defaults(command=command)


def certificate_target(options: argparse.Namespace) -> str | None:
    """Return the file that the flags of `add_certificate_arguments` choose, if any. It must be writable."""
    if options.no_save:
        return None
    name = "stdin" if options.file == "-" else Path(options.file).stem
    target: str = f"{name}.{options.command}.cert.json" if options.output is None else options.output
    check_target(target, options.file)
    return target


def add_worker_arguments(parser: argparse.ArgumentParser, noun: str) -> "argparse._MutuallyExclusiveGroup":
    """Add `--jobs` and `--scheduler`, and return their group. The noun says what the workers are given."""
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--jobs",
        metavar="J",
        type=positive,
        default=1,
        help=f"work on this many {noun} at a time on this machine (default: 1)",
    )
    where.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help=f"send the {noun} to the Dask cluster whose scheduler has this address (default: work on this machine)",
    )
    return where


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of text")


def read_options(options: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**{name: value for name, value in vars(options).items() if name in ReadOptions._fields})


def reader_flags(options: argparse.Namespace) -> list[str]:
    """Return the flags for reading a domain that the user has given."""
    return list(map(flag_for, read_options(options).given()))


def refuse_for_family(flags: list[str], name: str) -> None:
    """Raise `InputError` if there are any of these flags, which apply only to a single domain."""
    if flags:
        raise InputError(f"{name} is a family, so these flags need --set to choose a member: {', '.join(flags)}")


def read_domain(options: argparse.Namespace, on_rings: RingsCallback | None = None) -> Domain:
    """Read the domain from the argument FILE, which may be `-`."""
    if options.file == "-":
        return parse_domain(options, *read_input("-"))
    progress.status("reading")
    return read_file(options.file, read_options(options), on_rings=on_rings)


def read_input(file: str) -> tuple[bytes, str]:
    """Return the content of a file, or of standard input for `-`, and the name to use for it in messages."""
    progress.status("reading")
    if file == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    return (sys.stdin.buffer.read(MAX_BYTES + 1), "standard input") if file == "-" else (read_bytes(file), file)


def parse_domain(options: argparse.Namespace, data: bytes, name: str) -> Domain:
    """Make the domain from the content and the name that `read_input` has returned for FILE."""
    return (
        read_data(data, name, read_options(options))
        if options.file == "-"
        else read_file(name, read_options(options), data)
    )


def chosen_member(certificate: Certificate, setting: Setting | None) -> Certificate:
    """Return an accepted certificate as it is, or with --set the plain one that it holds for that member."""
    if setting is None:
        return certificate
    if not is_about_family(certificate):
        raise InputError("--set does not apply, since the certificate is about a single domain")
    from exactl1.parametric.claims import FamilyClaims  # sympy is slow to load

    claims = FamilyClaims(certificate)
    instance = claims.instance(setting.value_of(claims.family.parameter))
    verify_own(instance)
    return instance


def check_target(target: str, file: str = "-") -> None:
    """Raise `InputError` if the output file cannot be written or is the input `file`. Call it before solving."""
    if target == "-":
        raise InputError("cannot write '-': name a file")
    require_writable(target)
    if file != "-" and os.path.isfile(target) and os.path.isfile(file) and os.path.samefile(target, file):
        raise InputError(f"cannot write {target}: it is the input file")


def file_or_standard_output(text: str) -> str | None:
    return None if text == "-" else text


def as_read(options: argparse.Namespace, p: Point) -> Point:
    """Return the point rounded to doubles if --binary64 is given, so that a vertex rounds as it does in the domain."""
    return Point(*map(nearest_double, p)) if options.binary64 else p


def require_inside(options: argparse.Namespace, domain: Domain, p: Point) -> Point:
    """Return the point, or raise `InputError` if it is not in the domain.

    A point of the file's polygon can be outside after --scale or --clearance, and the message then says so.
    """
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


def number(text: str) -> mpq:
    """Parse an argument that is an integer, a decimal or p/q."""
    return _argument_type(parse)(text)


def point(text: str) -> Point:
    """Parse the argument X,Y, where each coordinate is an integer, a decimal or p/q."""
    if len(parts := text.split(",")) != 2:
        raise argparse.ArgumentTypeError(f"{excerpt(text)} is not a point: write X,Y, such as -3/2,0.5")
    return Point(*map(number, parts))


def positive(text: str) -> int:
    """Parse a count that is at least 1."""
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise argparse.ArgumentTypeError(f"{excerpt(text)} is not a whole number from 1 to 999999999")
    return int(text)


def seconds(text: str) -> float:
    """Parse a time limit."""
    if not 0 < (value := float(text)) <= LONGEST_TIMEOUT:
        raise argparse.ArgumentTypeError(f"the time must be above 0 and at most {LONGEST_TIMEOUT} seconds")
    return value


def _setting(text: str) -> Setting:
    name, sign, value = text.partition("=")
    if not (name.strip() and sign):
        raise argparse.ArgumentTypeError(f"{excerpt(text)} sets no parameter: write NAME=VALUE, such as t=1/3")
    return Setting(name.strip(), number(value))


def _scale(text: str) -> Point:
    """Parse the argument SX,SY, or one factor for both."""
    return factors(point(text) if "," in text else text)


def _argument_type(convert: Callable[[str], T]) -> Callable[[str], T]:
    """Wrap a parser for argparse, which shows the message only of an `ArgumentTypeError`."""

    def converted(text: str) -> T:
        try:
            return convert(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return converted
