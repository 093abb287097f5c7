"""The command `family`, which finds the diameter and the radius as formulas in a parameter."""

import argparse

from exactl1 import api
from exactl1.cli.arguments import (
    Commands,
    add_certificate_arguments,
    add_command,
    add_json_argument,
    add_set_argument,
    certificate_target,
    read_input,
)
from exactl1.cli.output import Value, save_and_report, show
from exactl1.formats.json_formats import read_family


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "family",
        "find the diameter and the radius as formulas in a parameter, with a checked certificate",
        "The certificate proves the formulas for every rational value in the open range.",
    )
    parser.add_argument(
        "file", metavar="FILE", help="a native file with the keys parameter and range, or - for standard input"
    )
    add_set_argument(parser, "also give the diameter and the radius of the member with this value")
    add_json_argument(parser)
    add_certificate_arguments(parser, "family")
    parser.set_defaults(run=_family)


def _family(options: argparse.Namespace) -> int:
    from exactl1.export.family_report import as_json, as_text  # sympy is slow to load, and `--help` does not need it
    from exactl1.parametric.claims import FamilyClaims

    family = read_family(*read_input(options.file))
    if options.set:
        family.require_in_range(options.set.value_of(family.parameter))
    target = certificate_target(options)
    certificate = api.certified_family(family, check=not options.no_check)
    claims = FamilyClaims(certificate)
    values: dict[str, Value] = as_json(claims) if options.json else {**as_text(claims)}
    if options.set:
        member = {name: formulas.at(options.set.value) for name, formulas in claims.formulas.items()}
        where = f"at {family.parameter} = {options.set.value}"
        in_words = tuple(f"{name} {show(value)} {where}" for name, value in member.items())
        values["member"] = {"at": options.set.value, **member} if options.json else in_words
    if not options.json:
        values["checker"] = "not run" if options.no_check else "accepted"
    save_and_report(values, options.json, certificate, target)
    return 0
