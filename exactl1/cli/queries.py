"""The commands `distance`, `eccentricity` and `validate`."""

import argparse

from exactl1 import api
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_domain_arguments,
    add_json_argument,
    as_read,
    point,
    read_domain,
)
from exactl1.cli.output import report
from exactl1.exact.number import counted

_POINT = "a point of the domain; each coordinate is an integer, a decimal or p/q"


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "distance", "the distance between two points, with a shortest path")
    add_domain_arguments(parser)
    parser.add_argument("source", metavar="X,Y", type=point, help=_POINT)
    parser.add_argument("target", metavar="X,Y", type=point, help="another one")
    add_json_argument(parser)
    parser.set_defaults(run=_distance)

    parser = add_command(commands, "eccentricity", "the largest distance from a point, with a farthest point")
    add_domain_arguments(parser)
    parser.add_argument("source", metavar="X,Y", type=point, help=_POINT)
    add_json_argument(parser)
    parser.set_defaults(run=_eccentricity)

    parser = add_command(commands, "validate", "tell whether a file holds a valid domain, and if not, why")
    add_domain_arguments(parser)
    parser.set_defaults(run=_validate)


def _distance(options: argparse.Namespace) -> int:
    result = api.distance(read_domain(options), as_read(options, options.source), as_read(options, options.target))
    report({"distance": result.distance, "path": result.path}, options.json)
    return 0


def _eccentricity(options: argparse.Namespace) -> int:
    result = api.eccentricity(read_domain(options), as_read(options, options.source))
    report({"eccentricity": result.eccentricity, "farthest": result.farthest, "path": result.path}, options.json)
    return 0


def _validate(options: argparse.Namespace) -> int:
    domain = read_domain(options)
    report({"valid": f"{domain.vertex_count} vertices, {counted(len(domain.holes), 'hole')}"}, as_json=False)
    return 0
