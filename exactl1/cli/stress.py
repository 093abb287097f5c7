"""The command `stress`. The oracle is imported only when it runs."""

import argparse
import os
import shlex
import shutil
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exactl1 import progress
from exactl1.cli.arguments import Commands, add_command
from exactl1.cli.oracle import add_selection_arguments, add_tolerance_arguments, positive, selection
from exactl1.errors import InputError
from exactl1.exact.number import counted

if TYPE_CHECKING:
    from exactl1.oracle.trial import Program

_LONGEST_TIMEOUT = 10**6


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "stress", "run a program on generated cases, and shrink those that it fails")
    parser.add_argument(
        "--command",
        metavar="CMD",
        required=True,
        help="the program, which reads a domain and prints an answer; split into words and run without a shell",
    )
    add_selection_arguments(parser)
    parser.add_argument("--out", metavar="DIR", help="the folder of the run, new or to be resumed (default: stress-N)")
    parser.add_argument("--timeout", metavar="T", type=float, default=10.0, help="seconds for a case (default: 10)")
    add_tolerance_arguments(parser)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", metavar="J", type=positive, default=1, help="cases at a time (default: 1)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run the cases on the Dask cluster of this scheduler")
    where.add_argument("--replay", metavar="FINDING", nargs="+", help="run only these saved findings, and save nothing")
    parser.set_defaults(run=_stress)


def _stress(options: argparse.Namespace) -> int:
    if os.name != "posix":
        raise InputError("stress needs process groups: run it on Linux or macOS, or under WSL")
    from exactl1.oracle.stress import stress
    from exactl1.oracle.workers import workers

    program, cases = _program(options), selection(options)
    if options.replay:
        return _replay(program, options.replay)
    with workers(options.jobs, options.scheduler) as executor:
        folder, summary = stress(program, cases, options.cases, options.out, executor)
    progress.status("")
    _print_table(summary["families"])
    for finding in summary["findings"]:
        _print_finding(folder / finding["folder"], finding)
    count = len(summary["findings"])
    tried = counted(summary["cases"], "case")
    print(f"\n{count or 'no'} finding{'s' * (count != 1)} in {tried}; the results are in {folder}")
    return 1 if count else 0


def _program(options: argparse.Namespace) -> "Program":
    from exactl1.oracle.compare import Tolerance
    from exactl1.oracle.trial import Program

    try:
        words = shlex.split(options.command)
    except ValueError as error:
        raise InputError(f"--command cannot be split into words: {str(error).lower()}") from None
    if not words:
        raise InputError("--command is empty")
    if options.scheduler is None and not shutil.which(words[0]):  # now, before a folder is claimed for this command
        raise InputError(f"cannot start {words[0]!r}: there is no such program, or it is not executable")
    if not 0 < options.timeout <= _LONGEST_TIMEOUT:
        raise InputError(f"--timeout must be above 0 and at most {_LONGEST_TIMEOUT} seconds")
    return Program(tuple(words), options.timeout, Tolerance.of(options.rtol, options.atol))


def _replay(program: "Program", paths: list[str]) -> int:
    from exactl1.oracle.findings import failed_quantity, read_problem

    failed = False
    for path, problem in [(path, read_problem(path)) for path in paths]:
        trial = program.attempt(problem, failed_quantity(path))
        progress.status("")
        print(f"{path}: {'; '.join(map(str, trial.failures)) or 'passes'}")
        if trial.failures:
            print(textwrap.indent(trial.explanation, "  "))
            failed = True
    return int(failed)


def _print_table(families: dict[str, dict[str, int]]) -> None:
    columns = list(next(iter(families.values())))
    print(f"{'family':12}", *columns, sep="   ")
    for name, row in families.items():
        print(f"{name:12}", *(f"{row[column] or '.':>{len(column)}}" for column in columns), sep="   ")


def _print_finding(folder: Path, finding: dict[str, Any]) -> None:
    families = ", ".join(f"{name} {count}" for name, count in finding["families"].items())
    size = f"{finding['vertices']} vertices, {counted(finding['holes'], 'hole')}"
    fate = f"shrunk to {size}" if finding["reproduced"] else "did not fail in that way again, so it is not shrunk"
    print(f"\n{finding['kind']}: {finding['label']} ({families})")
    print(f"  case {finding['case']} {fate}")
    print(textwrap.indent(finding["explanation"], "  "))
    print(f"  replay: sh {shlex.quote(str(folder / 'replay.sh'))}")
