"""The commands `solve`, `diameter` and `center`."""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from exactl1 import api
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_domain_arguments,
    add_json_argument,
    check_target,
    read_domain,
)
from exactl1.cli.output import Value, save_and_report, show
from exactl1.exact.point import Point
from exactl1.formats.notes import note_squeezes
from exactl1.memory import collector_paused, leave_to_the_system
from exactl1.proof.prove import METHODS
from exactl1.proof.second_process import SecondProcess
from exactl1.results import CenterResult, CentersResult, Certified, DiameterResult, Solution, SolutionWithCenters

_SUMMARIES = {
    "solve": "find the diameter, the radius and a center, with a checked certificate",
    "diameter": "find the diameter and a farthest pair, with a checked certificate",
    "center": "find the radius and a center, with a checked certificate",
}


def add_commands(commands: Commands) -> None:
    for name, summary in _SUMMARIES.items():
        parser = add_command(commands, name, summary)
        add_domain_arguments(parser)
        if name != "diameter":
            parser.add_argument(
                "--all", action="store_true", help="also find and prove the set of all centers (default: one center)"
            )
        parser.add_argument(
            "--method",
            choices=METHODS,
            default="pruned",
            help="the algorithm: pruned is the fastest, cells and corridors are the two algorithms of the paper, and "
            "all runs the three and fails if they disagree (default: %(default)s)",
        )
        add_json_argument(parser)
        saving = parser.add_mutually_exclusive_group()
        saving.add_argument(
            "-o",
            "--output",
            metavar="CERT",
            help=f"write the certificate to this file (default: NAME.{name}.cert.json in the current folder, where "
            "NAME is the name of FILE without its extension, or stdin)",
        )
        saving.add_argument("--no-save", action="store_true", help="do not write the certificate to a file")
        parser.add_argument(
            "--no-check", action="store_true", help="do not run the independent checker on the certificate"
        )
        parser.set_defaults(run=_solve, command=name)


@collector_paused()
def _solve(options: argparse.Namespace) -> int:
    check = not options.no_check
    with SecondProcess(wanted=check) as second:
        second.expect_file(options.file)
        domain = read_domain(options, on_rings=second.expect_rings)
        target = None if options.no_save else _target(options)
        result = api.certified(_kind(options), domain, options.method, check, second)
    leave_to_the_system(result)
    values: dict[str, Value] = {}
    if isinstance(result, DiameterResult):
        note_squeezes(domain, result.pair_path)
        values.update(diameter=result.diameter, pair=result.pair)
    if isinstance(result, CenterResult):
        note_squeezes(domain, result.center_path)
        values.update(radius=result.radius, center=result.center, farthest=result.farthest)
    if isinstance(result, CentersResult):
        values.update(centers=result.centers, unique=result.unique, components=result.components)
        if not options.json:
            values["centers"] = tuple(_piece_lines(result.centers))
            values["components"] = f"{result.components} (counted from the pieces, not certified)"
    if not options.json:
        values["checker"] = "not run" if options.no_check else "accepted"
    save_and_report(values, options.json, result, target)
    return 0


def _kind(options: argparse.Namespace) -> type[Certified]:
    if options.command == "diameter":
        return DiameterResult
    if options.command == "center":
        return CentersResult if options.all else CenterResult
    return SolutionWithCenters if options.all else Solution


def _target(options: argparse.Namespace) -> str:
    name = "stdin" if options.file == "-" else Path(options.file).stem
    target: str = f"{name}.{options.command}.cert.json" if options.output is None else options.output
    check_target(target, options.file)
    return target


def _piece_lines(pieces: Sequence[Sequence[Point]]) -> Iterator[str]:
    """A line for each corner; the first of a piece names its kind."""
    for piece in pieces:
        kind = {1: "point", 2: "segment"}.get(len(piece), "polygon")
        for number, corner in enumerate(piece):
            yield f"{'' if number else kind:9}{show(corner)}"
