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
from exactl1.cli.output import Value, show
from exactl1.cli.saving import save_and_report
from exactl1.domain.domain import Domain
from exactl1.exact.point import Point
from exactl1.formats.notes import note_squeezes
from exactl1.memory import collector_paused, leave_to_the_system
from exactl1.proof.second_process import checking_ahead
from exactl1.results import CenterResult, CentersResult, Certified, DiameterResult
from exactl1.solvers.methods import METHODS

_SUMMARIES = {
    "solve": "diameter, radius and center, with a checked certificate",
    "diameter": "the diameter and a farthest pair, with a checked certificate",
    "center": "the radius and a center, with a checked certificate",
}


def add_commands(commands: Commands) -> None:
    for name, summary in _SUMMARIES.items():
        parser = add_command(commands, name, summary)
        add_domain_arguments(parser)
        if name != "diameter":
            parser.add_argument("--all", action="store_true", help="also find and prove the set of all centers")
        parser.add_argument(
            "--method", choices=METHODS, default="pruned", help="default: pruned, the fastest; all: compare the three"
        )
        add_json_argument(parser)
        saving = parser.add_mutually_exclusive_group()
        saving.add_argument("-o", "--output", metavar="CERT", help=f"the certificate (default: NAME.{name}.cert.json)")
        saving.add_argument("--no-save", action="store_true", help="write no certificate")
        parser.add_argument("--no-check", action="store_true", help="do not run the checker")
        parser.set_defaults(run=_solve, command=name)


@collector_paused()
def _solve(options: argparse.Namespace) -> int:
    with checking_ahead(file=options.file, wanted=not options.no_check):  # the checker starts while the file is read
        domain = read_domain(options)
        target = None if options.no_save else _target(options)
        result = _result(domain, options)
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


def _result(domain: Domain, options: argparse.Namespace) -> Certified:
    method: str = options.method
    check = not options.no_check
    if options.command == "solve":
        return api.solve(domain, method=method, check=check, all_centers=bool(options.all))
    if options.command == "diameter":
        return api.diameter(domain, method=method, check=check)
    find = api.centers if options.all else api.center
    return find(domain, method=method, check=check)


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
