"""The commands `compare`, `generate` and `corpus`, and the arguments that `stress` shares with them."""

import argparse
import json
import sys

from exactl1 import progress
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_domain_arguments,
    add_json_argument,
    add_reader_arguments,
    check_target,
    file_or_standard_output,
    positive,
    read_domain,
    read_input,
    read_options,
    reader_flags,
)
from exactl1.errors import InputError
from exactl1.files import write_atomically
from exactl1.oracle.answer import read_answer
from exactl1.oracle.cases import GeneratedCase, Plan, Request, plan_for
from exactl1.oracle.editions import LATEST
from exactl1.oracle.families import FAMILIES
from exactl1.oracle.judge import compare, required_quantities
from exactl1.oracle.metrics import L1, METRICS
from exactl1.oracle.own_cases import from_file
from exactl1.oracle.problem import negative_zeros, ring_members, signed
from exactl1.oracle.tolerance import Tolerance


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "compare",
        "judge another program's answer against the exact one",
        "The exit code is 0 if they agree, and 1 if they do not.",
    )
    add_domain_arguments(parser)
    parser.add_argument(
        "answer",
        metavar="ANSWER",
        help="the program's answer: a JSON file with keys such as diameter, radius and distances, or - for standard "
        "input",
    )
    add_demand_arguments(parser)
    add_json_argument(parser)
    parser.set_defaults(run=_compare)

    parser = add_command(
        commands,
        "generate",
        "print a domain that is hard for floating-point code",
        "The same arguments always give the same domain. Doubles hold its coordinates exactly, unless --decimal is "
        "given.",
    )
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "family", nargs="?", metavar="FAMILY", help="the family of domains to choose from; --list names them"
    )
    what.add_argument("--list", action="store_true", help="list the families, each with what makes its domains hard")
    _add_drawing_arguments(parser, vertices=24)
    parser.add_argument(
        "--decimal",
        action="store_true",
        help="divide the coordinates by 10, so that doubles no longer hold most of them exactly",
    )
    parser.set_defaults(run=_generate)

    parser = add_command(
        commands,
        "corpus",
        "write hard domains with their exact answers, as JSON Lines",
        "The cases are those that stress runs. The checker has accepted each diameter and radius.",
    )
    add_plan_arguments(parser)
    _add_measuring_arguments(parser.add_argument_group("the answers and their allowed errors"))
    parser.add_argument(
        "-o",
        "--out",
        metavar="FILE",
        type=file_or_standard_output,
        help="the file to write, or - for standard output (default: standard output)",
    )
    parser.add_argument("--certificates", action="store_true", help="add each domain's certificate to its line")
    parser.set_defaults(run=_corpus)


def add_demand_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("judging an answer")
    _add_measuring_arguments(group)
    group.add_argument(
        "--bound",
        choices=("lower", "upper"),
        help="require only that each value is a lower or an upper bound of the exact one (default: it must be the "
        "exact one, within the tolerance)",
    )
    group.add_argument(
        "--ratio",
        metavar="F",
        help="with --bound, also require each value to be within this factor of the exact one; F is at least 1 "
        "(default: no limit)",
    )
    group.add_argument(
        "--require",
        metavar="KEY",
        action="append",
        default=[],
        help="fail an answer that lacks this key; may be repeated (default: judge the keys that it has)",
    )


def _add_measuring_arguments(group: "argparse._ArgumentGroup") -> None:
    group.add_argument(
        "--metric",
        choices=METRICS,
        default=L1.name,
        help="how lengths are measured; euclidean has only distances and paths, with no diameter and no certificate "
        "(default: %(default)s)",
    )
    group.add_argument(
        "--rtol",
        metavar="R",
        default="1e-9",
        help="the relative tolerance: an error may be at most A + R times the exact value (default: %(default)s)",
    )
    group.add_argument("--atol", metavar="A", default="0", help="the absolute tolerance (default: %(default)s)")


def read_tolerance(options: argparse.Namespace) -> Tolerance:
    return Tolerance.of(options.rtol, options.atol, options.bound, options.ratio)


def add_plan_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="*", help="a file of your own domains; each of its polygons becomes a case"
    )
    parser.add_argument(
        "--cases",
        metavar="N",
        type=positive,
        help="the number of cases to generate (default: 100, or 0 if FILE is given without --family)",
    )
    parser.add_argument(
        "--family",
        metavar="F",
        action="append",
        default=[],
        help="generate cases from this family only; may be repeated; `exactl1 generate --list` names them (default: "
        "all but extremes)",
    )
    parser.add_argument(
        "--exclude-family", metavar="F", action="append", default=[], help="leave this family out; may be repeated"
    )
    parser.add_argument(
        "--no-touching",
        action="store_true",
        help="leave out the cases in which rings touch, for a program that forbids passing there",
    )
    parser.add_argument(
        "--edition",
        metavar="N",
        type=positive,
        help=f"take the cases of this edition, which are the same in every later release (default: {LATEST}, the "
        "latest, or that of the run that is resumed)",
    )
    _add_drawing_arguments(parser, vertices=None)
    add_reader_arguments(parser, choosing=False)


def read_plan(options: argparse.Namespace) -> Plan:
    request = Request(
        seed=options.seed,
        families=options.family,
        vertices=options.vertices,
        holes=options.holes,
        edition=options.edition,
        excluded=options.exclude_family,
        touching=not options.no_touching,
    )
    if not options.files and (flags := reader_flags(options)):
        raise InputError(f"{flags[0]} is for your own files, and none is given")
    own = [case for file in options.files for case in from_file(file, read_options(options))]
    return plan_for(request, own or None, options.cases)


def _add_drawing_arguments(parser: argparse.ArgumentParser, vertices: int | None) -> None:
    parser.add_argument(
        "--seed",
        metavar="S",
        type=int,
        default=0,
        help="the integer that determines the random choices (default: %(default)s)",
    )
    size = f"generate about this many vertices (default: {vertices or 'mostly 7 to 70, a few up to 1,100'})"
    parser.add_argument("--vertices", metavar="N", type=int, default=vertices, help=size)
    parser.add_argument(
        "--holes",
        metavar="H",
        type=int,
        help="generate exactly this many holes; 0 gives simple polygons (default: the family decides)",
    )


def _compare(options: argparse.Namespace) -> int:
    if options.file == options.answer == "-":
        raise InputError("the domain and the answer cannot both come from standard input")
    metric = METRICS[options.metric]
    tolerance, required = read_tolerance(options), required_quantities(options.require, metric)
    answer = read_answer(read_input(options.answer)[0])
    report = compare(read_domain(options), answer, tolerance, required=required, metric=metric)
    progress.status("")
    print(json.dumps(report.to_json()) if options.json else report)
    return 0 if report.agrees else 1


def _generate(options: argparse.Namespace) -> int:
    if options.list:
        print("\n".join(f"{name:16}{family.aim}" for name, family in FAMILIES.items()))
        return 0
    rings = GeneratedCase(options.family, options.seed, options.vertices, options.holes).without_queries().rings
    if options.decimal:
        rings = tuple(tuple(signed((p[0] / 10, p[1] / 10), negative_zeros(p)) for p in ring) for ring in rings)
    print(f"{{{ring_members(rings)}}}")
    return 0


def _corpus(options: argparse.Namespace) -> int:
    # Its multiprocessing would slow `compare` and `generate` by 9 ms.
    from exactl1.oracle.corpus import Content, corpus_lines

    content = Content(METRICS[options.metric], Tolerance.of(options.rtol, options.atol), options.certificates)
    if content.has_certificates and not content.metric.is_certified:
        raise InputError("; ".join(["--certificates needs the metric l1", *content.metric.remarks]))
    for remark in content.metric.remarks:
        progress.notice(remark)
    lines = corpus_lines(read_plan(options), content)
    if options.out is None:
        for line in lines:
            progress.status("")
            sys.stdout.write(line)
    else:
        for file in options.files:
            check_target(options.out, file)
        write_atomically(options.out, lines)
    return 0
