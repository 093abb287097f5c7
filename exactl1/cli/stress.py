"""The command `stress`."""

import argparse
import os
import shlex
import textwrap
from collections.abc import Iterator
from typing import Any

from exactl1 import progress
from exactl1.campaign.runner import open_workers
from exactl1.campaign.workers import Workers
from exactl1.cli.arguments import Commands, add_command, add_worker_arguments, seconds
from exactl1.cli.oracle import add_demand_arguments, add_plan_arguments, read_plan, read_tolerance
from exactl1.errors import InputError
from exactl1.files import require_writable, write_atomically
from exactl1.oracle.findings import Effort
from exactl1.oracle.judge import required_quantities
from exactl1.oracle.junit import JUnitCase, junit_xml
from exactl1.oracle.metrics import METRICS
from exactl1.oracle.picture import PAGE, PICTURE
from exactl1.oracle.program import close_sessions, program_for
from exactl1.oracle.results import describe, failures_in, family_table, headline
from exactl1.oracle.store import read_saved
from exactl1.oracle.stress_program import Setup, StressOutcome, stress_program


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "stress",
        "run a program on hard cases, and shrink those that it fails",
        "The program reads a domain as JSON from standard input, and prints its answer as JSON. Each distinct "
        "failure is saved as a finding, and the exit code is 1 if there is one.",
    )
    parser.add_argument(
        "--command",
        metavar="CMD",
        required=True,
        help="the program to test, with its arguments; it is split into words as by a shell, but run without one",
    )
    parser.add_argument(
        "--persistent",
        action="store_true",
        help="keep the program running, so that it answers each line of input with one line (default: start it for "
        "each case)",
    )
    parser.add_argument(
        "--timeout",
        metavar="T",
        type=seconds,
        default=10.0,
        help="the time limit in seconds for one case (default: 10)",
    )
    add_plan_arguments(parser)
    add_demand_arguments(parser)
    parser.add_argument(
        "--out",
        metavar="DIR",
        help="the folder for the results; an earlier run in it is resumed (default: stress-1, stress-2 and so on)",
    )
    parser.add_argument(
        "--same-program",
        action="store_true",
        help="state that the program has not changed since the stored results, so that no stored case is run again",
    )
    parser.add_argument("--fail-fast", action="store_true", help="stop at the first case that fails")
    shrinking = parser.add_mutually_exclusive_group()
    shrinking.add_argument("--no-shrink", action="store_true", help="save each finding with its whole first case")
    shrinking.add_argument(
        "--shrink-timeout",
        metavar="T",
        type=seconds,
        help="stop shrinking a failure after this many seconds (default: after 1,500 runs of the program)",
    )
    parser.add_argument("--junit", metavar="FILE", help="also write the results to this file as JUnit XML")
    where = add_worker_arguments(parser, "cases")
    where.add_argument(
        "--replay",
        metavar="FINDING",
        nargs="+",
        help="run the program only on these saved findings, each given by its folder, and save no new ones",
    )
    parser.set_defaults(run=_stress)


def _stress(options: argparse.Namespace) -> int:
    setup = _setup(options)
    if options.junit is not None:
        _check_junit_target(options)
    with open_workers(options.jobs, options.scheduler) as workers:
        try:
            return _replay(setup, options) if options.replay else _campaign(setup, workers, options)
        finally:
            if setup.program.session_key is not None:
                workers.clean_up(close_sessions, setup.program.session_key)


def _setup(options: argparse.Namespace) -> Setup:
    """All is checked now, before a folder is claimed for these settings."""
    program = program_for(options.command, options.timeout, options.persistent, runs_here=options.scheduler is None)
    metric = METRICS[options.metric]
    required_quantities(options.require, metric)
    return Setup(program, read_tolerance(options), tuple(sorted(set(options.require))), metric)


def _check_junit_target(options: argparse.Namespace) -> None:
    """Refuse a JUnit file that cannot be written. It may lie in the run's folder, which does not exist yet."""
    folder = os.path.abspath(os.path.dirname(options.junit))
    if options.replay or options.out is None or folder != os.path.abspath(options.out):
        require_writable(options.junit)
    if any(os.path.realpath(file) == os.path.realpath(options.junit) for file in options.files):
        raise InputError(f"cannot write {options.junit}: it is an input file")


def _campaign(setup: Setup, workers: Workers, options: argparse.Namespace) -> int:
    plan, effort = read_plan(options), Effort(options.fail_fast, not options.no_shrink, options.shrink_timeout)
    outcome = stress_program(setup, plan, workers, effort, out=options.out, same_program=options.same_program)
    if options.junit is not None:
        write_atomically(options.junit, junit_xml(_junit_cases(outcome)))
    findings = outcome.summary["findings"]
    verdict = f"{headline(len(findings), outcome.summary['cases'])}; the results are in {outcome.folder}"
    progress.status("")
    if findings:
        print(family_table(outcome.summary["families"]), end="\n\n")
    for finding in findings:
        print(_describe(outcome, finding), end="\n\n")
    print(*outcome.coverage, verdict, sep="\n")
    return 1 if findings else 0


def _describe(outcome: StressOutcome, finding: dict[str, Any]) -> str:
    folder = outcome.folder / finding["folder"]
    lines = [describe(finding)]
    for kind, name in (("picture", PICTURE), ("page", PAGE)):
        if (folder / name).exists():
            lines.append(f"  {kind}: {folder / name}")
    return "\n".join([*lines, f"  replay: sh {shlex.quote(str(folder / 'replay.sh'))}"])


def _junit_cases(outcome: StressOutcome) -> Iterator[JUnitCase]:
    findings = {
        failure: _describe(outcome, finding)
        for finding in outcome.summary["findings"]
        for failure in failures_in(finding)
    }
    for result in outcome.results:
        origin = ", ".join(f"{key} {value}" for key, value in result.origin.items() if value is not None)
        details = "\n\n".join([origin, *dict.fromkeys(findings[failure] for failure in result.failures)])
        yield JUnitCase(result.family, f"case {result.number}", result.failures, details, result.seconds)


def _replay(setup: Setup, options: argparse.Namespace) -> int:
    if options.files:
        raise InputError("--replay runs saved findings only; run your own files without it")
    cases = []
    for path, saved in [(path, read_saved(path, setup.metric)) for path in options.replay]:
        trial = setup.examiner.attempt(saved.problem, afresh=True, demanded=saved.quantities)
        cases.append(JUnitCase("replay", path, trial.failures, trial.explanation, trial.seconds))
        progress.status("")
        print(f"{path}: {'; '.join(map(str, trial.failures)) or 'passes'}")
        if trial.failures:
            print(textwrap.indent(trial.explanation, "  "))
            if options.fail_fast:
                break
    if options.junit is not None:
        write_atomically(options.junit, junit_xml(cases))
    return 1 if any(case.failures for case in cases) else 0
