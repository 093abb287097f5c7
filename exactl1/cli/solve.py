"""The commands `solve`, `diameter`, `center` and `envelope`."""

import argparse
from collections.abc import Iterator
from dataclasses import asdict

from exactl1 import api
from exactl1.cli.arguments import (
    Commands,
    add_certificate_arguments,
    add_command,
    add_domain_arguments,
    add_json_argument,
    certificate_target,
    number,
    read_domain,
)
from exactl1.cli.output import Value, save_and_report, show
from exactl1.exact.unions import Pieces
from exactl1.formats.notes import note_contacts, note_squeezes
from exactl1.memory import collector_paused, leave_to_the_system
from exactl1.paper.work import Work
from exactl1.proof.prove import METHODS
from exactl1.proof.second_process import SecondProcess
from exactl1.results import (
    CenterResult,
    CentersResult,
    Certified,
    DiameterResult,
    EnvelopeResult,
    PeripheryResult,
    Solution,
    SolutionWithCenters,
)

_SUMMARIES = {
    "solve": "find the diameter, the radius and a center, with a checked certificate",
    "diameter": "find the diameter and a farthest pair, with a checked certificate",
    "center": "find the radius and a center, with a checked certificate",
    "envelope": "find the eccentricity of every point, as a piecewise linear function with a checked certificate",
}
_ALL_CENTERS = "also find and prove the set of all centers (default: one center)"
_ALL = {
    "solve": _ALL_CENTERS,
    "diameter": "also find and prove the periphery, which is the ends of all farthest pairs (default: one pair)",
    "center": _ALL_CENTERS,
    "envelope": "this changes nothing, since all centers and the periphery are always found",
}


def add_commands(commands: Commands) -> None:
    for name, summary in _SUMMARIES.items():
        parser = add_command(commands, name, summary)
        add_domain_arguments(parser)
        parser.add_argument("--all", action="store_true", help=_ALL[name])
        if name == "envelope":
            parser.add_argument(
                "--at-most",
                metavar="C",
                type=number,
                help="also find and prove the region of all points whose eccentricity is at most C",
            )
        parser.add_argument(
            "--method",
            choices=METHODS,
            default="pruned",
            help="the algorithm: pruned is the fastest, cells and corridors are the two algorithms of the paper, and "
            "all runs the three and fails if they disagree (default: %(default)s)",
        )
        add_json_argument(parser)
        add_certificate_arguments(parser, name)
        parser.set_defaults(run=_solve, at_most=None)


@collector_paused()
def _solve(options: argparse.Namespace) -> int:
    check, work = not options.no_check, Work()
    with SecondProcess(wanted=check) as second:
        second.expect_file(options.file)
        domain = read_domain(options, on_rings=second.expect_rings)
        target = certificate_target(options)
        result = api.certified(_kind(options), domain, options.method, check, second, options.at_most, work)
    leave_to_the_system(result)
    values: dict[str, Value] = {}
    if isinstance(result, DiameterResult):
        note_squeezes(domain, result.pair_path)
        values.update(diameter=result.diameter, pair=result.pair)
    if isinstance(result, CenterResult):
        note_squeezes(domain, result.center_path)
        values.update(radius=result.radius, center=result.center, farthest=result.farthest)
    if isinstance(result, CentersResult):
        values.update(centers=_set(result.centers, options.json), unique=result.unique, components=result.components)
        if not options.json:
            values["components"] = f"{result.components} (counted from the pieces, not certified)"
    if isinstance(result, PeripheryResult):
        values.update(periphery=_set(result.periphery, options.json))
        values.update(unique_pair=result.unique_pair, on_boundary=result.on_boundary)
    if isinstance(result, EnvelopeResult):
        note_contacts(domain)
        values.update(_function_as_json(result) if options.json else _function_as_text(result))
        if result.at_most is not None and result.region is not None:
            values.update(at_most=result.at_most, region=_set(result.region, options.json))
    if not options.json:
        values["checker"] = "not run" if options.no_check else "accepted"
    elif METHODS[options.method]:  # the paper's methods have run
        values["work"] = asdict(work)
    save_and_report(values, options.json, result, target)
    return 0


def _kind(options: argparse.Namespace) -> type[Certified]:
    if options.command == "diameter":
        return PeripheryResult if options.all else DiameterResult
    if options.command == "envelope":
        return EnvelopeResult
    if options.command == "center":
        return CentersResult if options.all else CenterResult
    return SolutionWithCenters if options.all else Solution


def _function_as_json(result: EnvelopeResult) -> dict[str, Value]:
    return {
        "faces": tuple(face._asdict() for face in result.faces),
        "local_minima": tuple(minimum._asdict() for minimum in result.local_minima),
    }


def _function_as_text(result: EnvelopeResult) -> dict[str, Value]:
    minima = [f"{len(result.local_minima)} (read off the faces, not certified)"]
    for value, pieces in result.local_minima:
        minima += [f"value {show(value)}", *(f"  {line}" for line in _piece_lines(pieces))]
    return {"faces": f"{len(result.faces)} (--json lists them)", "local_minima": tuple(minima)}


def _set(pieces: Pieces, as_json: bool) -> Value:
    return pieces if as_json else tuple(_piece_lines(pieces)) or "empty"


def _piece_lines(pieces: Pieces) -> Iterator[str]:
    """A line for each corner; the first of a piece names its kind."""
    for piece in pieces:
        kind = {1: "point", 2: "segment"}.get(len(piece), "polygon")
        for place, corner in enumerate(piece):
            yield f"{'' if place else kind:9}{show(corner)}"
