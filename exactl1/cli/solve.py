"""The commands `solve`, `diameter`, `center` and `check`."""

import argparse
import sys
from pathlib import Path

from exactl1 import api, progress
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_domain_arguments,
    add_json_argument,
    add_reader_arguments,
    check_target,
    read_domain,
)
from exactl1.cli.output import Value, report
from exactl1.errors import CertificateError, InputError
from exactl1.memory import collector_paused
from exactl1.results import CenterResult, DiameterResult
from exactl1.solvers.methods import METHODS


def add_commands(commands: Commands) -> None:
    for function, summary in [
        (api.solve, "diameter, radius and center, with a checked certificate"),
        (api.diameter, "the diameter and a farthest pair, with a checked certificate"),
        (api.center, "the radius and a center, with a checked certificate"),
    ]:
        parser = add_command(commands, name := function.__name__, summary)
        add_domain_arguments(parser)
        parser.add_argument(
            "--method", choices=METHODS, default="pruned", help="default: pruned, the fastest; all: compare the three"
        )
        add_json_argument(parser)
        saving = parser.add_mutually_exclusive_group()
        saving.add_argument("-o", "--output", metavar="CERT", help=f"the certificate (default: NAME.{name}.cert.json)")
        saving.add_argument("--no-save", action="store_true", help="write no certificate")
        parser.add_argument("--no-check", action="store_true", help="do not run the checker")
        parser.set_defaults(run=_solve, function=function)

    parser = add_command(commands, "check", "run the independent checker on certificates")
    parser.add_argument("certificates", nargs="+", metavar="CERT")
    parser.add_argument("--domain", dest="file", metavar="FILE", help="each must also be about this file's domain")
    add_reader_arguments(parser)
    parser.set_defaults(run=_check)


@collector_paused()
def _solve(options: argparse.Namespace) -> int:
    domain = read_domain(options)
    target = None if options.no_save else _target(options)
    result = options.function(domain, method=options.method, check=not options.no_check)
    values: dict[str, Value] = {}
    if isinstance(result, DiameterResult):
        values.update(diameter=result.diameter, pair=result.pair)
    if isinstance(result, CenterResult):
        values.update(radius=result.radius, center=result.center, farthest=result.farthest)
    if not options.json:
        values["checker"] = "not run" if options.no_check else "accepted"
    try:
        if target is not None:
            result.certificate.save(target)
            values["certificate"] = target
    finally:
        report(values, options.json)  # a full disk must not cost the answer too
    return 0


def _target(options: argparse.Namespace) -> str:
    name = "stdin" if options.file == "-" else Path(options.file).stem
    target: str = f"{name}.{options.function.__name__}.cert.json" if options.output is None else options.output
    check_target(target, options.file)
    return target


def _check(options: argparse.Namespace) -> int:
    domain = None if options.file is None else read_domain(options)
    worst = 0
    for path in options.certificates:
        name = path if path.isprintable() else ascii(path)  # a file's name must not forge a line of the verdict
        try:
            code, verdict = 0, f"{name}: ACCEPTED\n{api.check(path, domain=domain)}"
        except CertificateError as error:
            code, verdict = 1, f"{name}: REJECTED: {error}"
        except InputError as error:
            code, verdict = 2, f"exactl1: {error}"
        progress.status("")
        print(verdict, file=sys.stderr if code == 2 else sys.stdout, flush=True)
        worst = max(worst, code)
    return worst
