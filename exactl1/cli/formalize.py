"""The command `formalize`, which has Coq check a certificate."""

import argparse
import json

from exactl1 import progress
from exactl1.cli.arguments import Commands, add_command, add_json_argument, add_set_argument, chosen_member, read_input
from exactl1.formal.theorem import DEFAULT_SECONDS, formalize
from exactl1.proof.certificate import Certificate
from exactl1.proof.verify import verified

_MACHINE_INTEGERS = "PrimInt63.", "Uint63.", "Uint63Axioms."


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "formalize",
        "turn a certificate into a theorem, and have Coq check it",
        "Print the theorem and the axioms that it rests on. Coq or Rocq must be installed.",
    )
    parser.add_argument("certificate", metavar="CERT", help="the certificate, or - for standard input")
    parser.add_argument(
        "-o",
        "--output",
        metavar="DIR",
        help="also write a folder in which `make` checks the theorem with Coq alone (default: no folder)",
    )
    parser.add_argument(
        "--no-machine-integers",
        action="store_true",
        help="compute without Coq's machine integers, so that the theorem rests only on the axioms of the real "
        "numbers; this is slower, and needs no Bignums",
    )
    parser.add_argument(
        "--timeout",
        metavar="T",
        type=float,
        default=DEFAULT_SECONDS,
        help="the time limit in seconds for all runs of Coq together (default: %(default)s)",
    )
    add_set_argument(parser, "of a family's certificate, take the member with this value; a whole family is not taken")
    add_json_argument(parser)
    parser.set_defaults(run=_formalize)


def _formalize(options: argparse.Namespace) -> int:
    machine_integers = not options.no_machine_integers
    certificate = _standard_input() if options.certificate == "-" else options.certificate
    if options.set:
        certificate = chosen_member(verified(certificate), options.set)
    theorem = formalize(certificate, options.output, machine_integers=machine_integers, timeout=options.timeout)
    progress.status("")
    if options.json:
        folder = {} if options.output is None else {"folder": options.output}
        print(
            json.dumps({"theorem": theorem.statement, "axioms": theorem.axioms, "coq": theorem.coq_version, **folder})
        )
        return 0
    print(theorem.statement, end="\n\n")
    prover = "Coq" if theorem.coq_version.startswith("8.") else "Rocq"
    print(f"{prover} {theorem.coq_version} accepts it. It rests on these axioms of the standard library:")
    for line in _axiom_lines(theorem.axioms):
        print(f"  {line}")
    if options.output is not None:
        print(f"To check it again with Coq alone, run `make` in {options.output}")
    return 0


def _axiom_lines(axioms: tuple[str, ...]) -> list[str]:
    """Return a line for each axiom, but only one line for all those of machine integers."""
    lines = [axiom for axiom in axioms if not axiom.startswith(_MACHINE_INTEGERS)]
    if count := len(axioms) - len(lines):
        lines.append(f"{count} primitives and specifications of machine integers, which --json lists")
    return lines


def _standard_input() -> Certificate:
    """Read a certificate from standard input. Bytes that are not UTF-8 are kept, for the checker to reject."""
    data, _ = read_input("-")
    return Certificate(data.decode(errors="surrogateescape"))
