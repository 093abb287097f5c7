"""The commands `compare`, `generate` and `corpus`. The oracle is imported only when one of them runs."""

import argparse
import json
import sys
from typing import TYPE_CHECKING

from exactl1 import progress
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_domain_arguments,
    add_json_argument,
    add_reader_arguments,
    check_target,
    file_or_standard_output,
    read_domain,
    read_input,
    reader_flags,
    reading,
)
from exactl1.cli.campaign import positive
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.files import write_atomically

if TYPE_CHECKING:
    from exactl1.oracle.judging.tolerance import Tolerance
    from exactl1.oracle.running.plan import Plan


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "compare", "judge another program's answer against the exact one")
    add_domain_arguments(parser)
    parser.add_argument(
        "answer",
        metavar="ANSWER",
        help="a JSON file with keys such as diameter, radius and distances, or - for standard input",
    )
    add_demand_arguments(parser)
    add_json_argument(parser)
    parser.set_defaults(run=_compare)

    parser = add_command(commands, "generate", "print a domain that is hard for floating-point code")
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("family", nargs="?", metavar="FAMILY")
    what.add_argument("--list", action="store_true", help="describe the families")
    _add_drawing_arguments(parser, vertices=24)
    parser.add_argument(
        "--decimal", action="store_true", help="divide by 10, so that doubles no longer hold it exactly"
    )
    parser.set_defaults(run=_generate)

    parser = add_command(commands, "corpus", "write hard domains with certified answers, as JSON Lines")
    add_plan_arguments(parser)
    parser.add_argument("-o", "--out", metavar="FILE", type=file_or_standard_output, help="default: standard output")
    parser.add_argument("--certificates", action="store_true", help="put each domain's certificate in its line")
    parser.set_defaults(run=_corpus)


def add_demand_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("what is demanded of an answer")
    group.add_argument("--rtol", metavar="R", default="1e-9", help="the relative tolerance (default: %(default)s)")
    group.add_argument("--atol", metavar="A", default="0", help="the absolute tolerance (default: %(default)s)")
    group.add_argument("--bound", choices=("lower", "upper"), help="its values need only be bounds of this kind")
    group.add_argument("--ratio", metavar="F", help="such a bound must be within this factor, which is at least 1")
    group.add_argument(
        "--require", metavar="KEY", action="append", default=[], help="it must have this key; may be repeated"
    )


def read_tolerance(options: argparse.Namespace) -> "Tolerance":
    from exactl1.oracle.judging.tolerance import Tolerance

    return Tolerance.of(options.rtol, options.atol, options.bound, options.ratio)


def add_plan_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="your own domains: each polygon is a case")
    parser.add_argument(
        "--cases", metavar="N", type=positive, help="how many to generate (default: 100, or 0 with files)"
    )
    parser.add_argument(
        "--family", metavar="F", action="append", default=[], help="only this family; may be repeated (default: all)"
    )
    _add_drawing_arguments(parser, vertices=None)
    add_reader_arguments(parser, choosing=False)


def read_plan(options: argparse.Namespace) -> "Plan":
    from exactl1.oracle.making.cases import select
    from exactl1.oracle.running.own import from_file
    from exactl1.oracle.running.plan import Plan, generated_count

    selection = select(options.seed, options.family, options.vertices, options.holes)
    if not options.files and (flags := reader_flags(options)):
        raise InputError(f"{flags[0]} is for your own files, and none is given")
    own = tuple(case for file in options.files for case in from_file(file, reading(options), options.seed))
    return Plan(own, selection, generated_count(options.cases, bool(options.files), bool(options.family)))


def _add_drawing_arguments(parser: argparse.ArgumentParser, vertices: int | None) -> None:
    parser.add_argument("--seed", metavar="S", type=int, default=0, help="an integer (default: %(default)s)")
    size = f"about this many vertices (default: {vertices or 'mostly 7 to 70, a few up to 530'})"
    parser.add_argument("--vertices", metavar="N", type=int, default=vertices, help=size)
    parser.add_argument("--holes", metavar="H", type=int, help="exactly this many holes; 0 gives simple polygons")


def _compare(options: argparse.Namespace) -> int:
    from exactl1.oracle.judging.answer import read_answer
    from exactl1.oracle.judging.compare import compare
    from exactl1.oracle.judging.demands import required_quantities

    if options.file == options.answer == "-":
        raise InputError("the domain and the answer cannot both come from standard input")
    tolerance, required = read_tolerance(options), required_quantities(options.require)
    answer = read_answer(read_input(options.answer)[0])
    report = compare(read_domain(options), answer, tolerance, required=required)
    progress.status("")
    print(json.dumps(report.to_json()) if options.json else report)
    return 0 if report.agrees else 1


def _generate(options: argparse.Namespace) -> int:
    from exactl1.oracle.making.families import FAMILIES, generate
    from exactl1.oracle.problem import domain_members

    if options.list:
        print("\n".join(f"{name:13}{family.aim}" for name, family in FAMILIES.items()))
        return 0
    domain = generate(options.family, seed=options.seed, vertices=options.vertices, holes=options.holes)
    if options.decimal:
        outer, *holes = ([(x / 10, y / 10) for x, y in ring] for ring in (domain.outer, *domain.holes))
        domain = Domain(outer, holes)
    print(f"{{{domain_members(domain)}}}")
    return 0


def _corpus(options: argparse.Namespace) -> int:
    from exactl1.oracle.running.corpus import corpus_lines

    lines = corpus_lines(read_plan(options), options.certificates)
    if options.out is None:
        for line in lines:
            progress.status("")
            sys.stdout.write(line)
    else:
        for file in options.files:
            check_target(options.out, file)
        write_atomically(options.out, lines)
    return 0
