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
    check_target,
    file_or_standard_output,
    read_domain,
    read_input,
)
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.files import write_atomically

if TYPE_CHECKING:
    from exactl1.oracle.cases import Selection


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "compare", "judge another program's answer against the exact one")
    add_domain_arguments(parser)
    parser.add_argument(
        "answer",
        metavar="ANSWER",
        help="a JSON file with any of diameter, pair, radius, center and distances, or - for standard input",
    )
    add_tolerance_arguments(parser)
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

    parser = add_command(commands, "corpus", "write generated domains with certified answers, as JSON Lines")
    add_selection_arguments(parser)
    parser.add_argument("-o", "--out", metavar="FILE", type=file_or_standard_output, help="default: standard output")
    parser.add_argument("--certificates", action="store_true", help="put each domain's certificate in its line")
    parser.set_defaults(run=_corpus)


def add_tolerance_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rtol", metavar="R", default="1e-9", help="the relative tolerance (default: %(default)s)")
    parser.add_argument("--atol", metavar="A", default="0", help="the absolute tolerance (default: %(default)s)")


def add_selection_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--cases", metavar="N", type=positive, default=100, help="how many (default: %(default)s)")
    parser.add_argument(
        "--family", metavar="F", action="append", default=[], help="only this family; may be repeated (default: all)"
    )
    _add_drawing_arguments(parser, vertices=None)


def selection(options: argparse.Namespace) -> "Selection":
    from exactl1.oracle.cases import select

    return select(options.seed, options.family, options.vertices, options.holes)


def positive(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise argparse.ArgumentTypeError(f"{excerpt(text)} is not a whole number from 1 to 999999999")
    return int(text)


def _add_drawing_arguments(parser: argparse.ArgumentParser, vertices: int | None) -> None:
    parser.add_argument("--seed", metavar="S", type=int, default=0, help="an integer (default: %(default)s)")
    size = f"about this many vertices (default: {vertices or 'from 8 to 40'})"
    parser.add_argument("--vertices", metavar="N", type=int, default=vertices, help=size)
    parser.add_argument("--holes", metavar="H", type=int, help="exactly this many holes; 0 gives simple polygons")


def _compare(options: argparse.Namespace) -> int:
    from exactl1.oracle.answer import read_answer
    from exactl1.oracle.compare import Tolerance, compare

    if options.file == options.answer == "-":
        raise InputError("the domain and the answer cannot both come from standard input")
    tolerance = Tolerance.of(options.rtol, options.atol)
    answer = read_answer(read_input(options.answer)[0])
    report = compare(read_domain(options), answer, tolerance)
    progress.status("")
    print(json.dumps(report.to_json()) if options.json else report)
    return 0 if report.agrees else 1


def _generate(options: argparse.Namespace) -> int:
    from exactl1.oracle.families import FAMILIES, generate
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
    from exactl1.oracle.corpus import corpus_lines

    lines = corpus_lines(selection(options), options.cases, options.certificates)
    if options.out is None:
        for line in lines:
            progress.status("")
            sys.stdout.write(line)
    else:
        check_target(options.out)
        write_atomically(options.out, "".join(lines))
    return 0
