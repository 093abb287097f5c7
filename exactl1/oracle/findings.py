"""A finding: one distinct failure, shrunk, with all that is needed to understand it and to run it again."""

import json
import re
import shlex
from pathlib import Path
from typing import Any, NamedTuple

from exactl1 import api
from exactl1.domain import coerce
from exactl1.errors import InputError
from exactl1.formats.load import read_domain
from exactl1.formats.source import read_bytes
from exactl1.oracle.cases import Case
from exactl1.oracle.corpus import expected
from exactl1.oracle.problem import Problem, as_doubles
from exactl1.oracle.shrink import shrink
from exactl1.oracle.trial import Failure, Program, Trial

INPUT, FACTS = "input.json", "finding.json"
_MOST_TIMEOUTS = 20


class Lead(NamedTuple):
    """A failure, with the first case that shows it."""

    failure: Failure
    number: int
    case: Case

    @property
    def name(self) -> str:
        """The finding's folder. Whatever the program has printed, it is a plain file name."""
        return "-".join([str(self.number), *re.findall("[a-z0-9]+", str(self.failure).lower())])[:80]


class Finding(NamedTuple):
    name: str
    facts: dict[str, Any]
    files: dict[str, str | bytes]


def investigate(program: Program, lead: Lead) -> Finding:
    problem = lead.case.problem()
    trial = program.attempt(problem)

    def fails(candidate: Problem) -> bool:
        nonlocal trial
        if lead.failure not in (attempt := program.attempt(candidate)).failures:
            return False
        trial = attempt
        return True

    if reproduced := lead.failure in trial.failures:
        problem = shrink(problem, fails, _MOST_TIMEOUTS if lead.failure.kind == "timeout" else None)
    facts = {
        **lead.failure._asdict(),
        "case": lead.number,
        "family": lead.case.family,
        "reproduced": reproduced,
        "vertices": problem.domain.vertex_count,
        "holes": len(problem.domain.holes),
        "explanation": trial.explanation,
    }
    return Finding(lead.name, facts, _files(program, problem, trial))


def read_problem(path: str) -> Problem:
    """The problem of a finding, from its folder or from its input file."""
    file = Path(path, INPUT) if Path(path).is_dir() else Path(path)
    data = read_bytes(file)
    domain = read_domain(data, str(file), format="native")
    try:
        pairs = json.loads(data, parse_int=str, parse_float=str).get("queries", [])
        queries = tuple((coerce.point(p), coerce.point(q)) for p, q in pairs)
    except (ValueError, TypeError, AttributeError):
        raise InputError(f"{file}: expected one JSON object whose 'queries' are pairs of points") from None
    for p in (p for group in (domain.outer, *domain.holes, *queries) for p in group):
        if as_doubles(p) != p:
            raise InputError(f"{file}: the point {p} is not exact in binary64")
    if outside := next((p for query in queries for p in query if p not in domain), None):
        raise InputError(f"{file}: the query point {outside} is not in the domain")
    return Problem(domain, queries)


def failed_quantity(path: str) -> str | None:
    """What a saved finding got wrong. Its replay must not pass because the program has fallen silent about that."""
    file = Path(path if Path(path).is_dir() else Path(path).parent, FACTS)
    if not file.is_file():
        return None
    try:
        facts = json.loads(read_bytes(file))
        return str(facts["label"].split()[0]) if facts["kind"] == "wrong" else None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"{file}: expected an object with the keys 'kind' and 'label'") from None


def _files(program: Program, problem: Problem, trial: Trial) -> dict[str, str | bytes]:
    solution = api.solve(problem.domain)
    return {
        INPUT: problem.text(),
        "stdout.txt": trial.run.stdout,
        "stderr.txt": trial.run.stderr,
        "expected.json": json.dumps(expected(problem, solution, str)) + "\n",
        "input.cert.json": solution.certificate.text,
        "replay.sh": _replay_script(program),
    }


def _replay_script(program: Program) -> bytes:
    rtol, atol = program.tolerance
    words = ["exactl1", "stress", "--command", shlex.join(program.command)]
    words += ["--timeout", repr(program.timeout), "--rtol", str(rtol), "--atol", str(atol)]
    return (
        "# Run this with sh, in the folder where the stress run was started. It exits 1 while the program fails.\n"
        f'{shlex.join(words)} --replay "$(dirname -- "$0")"\n'
    ).encode(errors="surrogateescape")
