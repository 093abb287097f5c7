"""The commands `distance` and `eccentricity`, which measure from given points."""

import argparse
import csv
import re
import sys

from exactl1 import api, progress
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_domain_arguments,
    add_json_argument,
    as_read,
    check_target,
    point,
    read_domain,
    read_input,
    require_inside,
)
from exactl1.cli.output import Value, report, save_and_report
from exactl1.errors import InputError, naming
from exactl1.formats.notes import note_squeezes
from exactl1.memory import leave_to_the_system
from exactl1.results import DistanceResult, EccentricityResult

_POINT_HELP = (
    "a point of the domain; each coordinate is an integer, a decimal or a fraction p/q, in the units after --scale"
)
_CONTROL_CODE = re.compile(r"[\x00-\x1f\x7f-\x9f]")
"""The characters that are escaped in the name of a point, because a terminal would act on them."""


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "distance",
        "find the distance and a shortest path between two points",
        "With --points, find the distances between all the points of a table instead.",
    )
    parser.usage = "%(prog)s [options] FILE X,Y X,Y\n       %(prog)s [options] FILE --points TABLE"
    add_domain_arguments(parser)
    # The points are optional, but with nargs="?" argparse would miss them if a flag stands between them and FILE.
    parser.add_argument("source", metavar="X,Y", type=point, help=_POINT_HELP).required = False
    parser.add_argument("target", metavar="X,Y", type=point, help="the second point").required = False
    parser.add_argument(
        "--points",
        metavar="TABLE",
        help="print the distances between all the points of this table as CSV; the table has the columns x and y, "
        "and may have one of names; - is standard input",
    )
    _add_output_arguments(parser)
    parser.set_defaults(run=_distance)

    parser = add_command(
        commands, "eccentricity", "find the largest distance from a point, and a point farthest from it"
    )
    add_domain_arguments(parser)
    parser.add_argument("source", metavar="X,Y", type=point, help=_POINT_HELP)
    _add_output_arguments(parser)
    parser.set_defaults(run=_eccentricity)


def _add_output_arguments(parser: argparse.ArgumentParser) -> None:
    add_json_argument(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="CERT",
        help="check a certificate of the answer and write it to this file (default: no certificate, and no check)",
    )


def _distance(options: argparse.Namespace) -> int:
    if options.points is not None:
        return _matrix(options)
    if options.target is None:
        raise InputError("two points X,Y are required, or --points TABLE")
    _check_output(options)
    domain = read_domain(options)
    source, target = (require_inside(options, domain, as_read(options, p)) for p in (options.source, options.target))
    result = api.distance(domain, source, target)
    return _finish(options, result, {"distance": result.distance, "path": result.path})


def _eccentricity(options: argparse.Namespace) -> int:
    _check_output(options)
    domain = read_domain(options)
    result = api.eccentricity(domain, require_inside(options, domain, as_read(options, options.source)))
    values: dict[str, Value] = {"eccentricity": result.eccentricity, "farthest": result.farthest, "path": result.path}
    return _finish(options, result, values)


def _check_output(options: argparse.Namespace) -> None:
    if options.output is not None:
        check_target(options.output, options.file)


def _finish(options: argparse.Namespace, result: DistanceResult | EccentricityResult, values: dict[str, Value]) -> int:
    """Print the answer to a query, after saving its certificate if -o is given."""
    leave_to_the_system(result)
    note_squeezes(result.domain, result.path)
    if options.output is not None and not options.json:
        values["checker"] = "accepted"
    save_and_report(values, options.json, result, options.output)
    return 0


def _matrix(options: argparse.Namespace) -> int:
    """Run `distance --points`."""
    from exactl1.campaign.table import text_cell  # only --points needs these two, which take 6 ms to load
    from exactl1.formats.points import read_points

    if options.source is not None:
        raise InputError("give two points X,Y or --points TABLE, not both")
    if options.output is not None:
        raise InputError("a certificate proves one distance: give -o with two points X,Y, not with --points")
    if options.file == options.points == "-":
        raise InputError("standard input cannot hold both the domain and the points")
    data, name = read_input(options.points)
    table = read_points(data, name, binary64=options.binary64)
    domain = read_domain(options)
    for entry in table:  # checked here, where the message can name the line of the table
        with naming(f"{name}: {entry.place}"):
            require_inside(options, domain, entry.point)
    points = tuple(entry.point for entry in table)
    matrix = api.distance_matrix(domain, points)
    labels = tuple(entry.label or str(number) for number, entry in enumerate(table, 1))
    if options.json:
        report({"points": points, "labels": labels, "matrix": tuple(map(tuple, matrix))}, as_json=True)
    else:
        progress.status("")
        titles = [text_cell(_CONTROL_CODE.sub(lambda code: ascii(code[0])[1:-1], label)) for label in labels]
        rows = ([title, *row] for title, row in zip(titles, matrix))
        csv.writer(sys.stdout, lineterminator="\n").writerows([["", *titles], *rows])
    return 0
