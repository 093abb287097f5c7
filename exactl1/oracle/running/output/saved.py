"""The files of a saved finding: all that is needed to understand it, and to run it again."""

import json
import shlex
import sys
from pathlib import Path
from typing import NamedTuple

from exactl1 import api
from exactl1.errors import InputError
from exactl1.export.picture import can_draw
from exactl1.formats.load import load
from exactl1.formats.source import read_bytes
from exactl1.oracle.problem import Problem, as_doubles
from exactl1.oracle.running.corpus import expected
from exactl1.oracle.running.findings import Evidence
from exactl1.oracle.running.output.picture import draw
from exactl1.oracle.running.own import stored_queries
from exactl1.oracle.running.trial import Failure

FACTS = "finding.json"
_INPUT = "input.json"

_REPLAY = """\
# Run this with sh, in the folder where the stress run was started. It exits 1 while the program fails.
if [ -x {python} ]; then set -- {start}; else set -- exactl1; fi
exec "$@" stress {flags} --replay "$(dirname -- "$0")"
"""


class Saved(NamedTuple):
    problem: Problem
    quantity: str | None
    """What was wrong. A replay must not pass because the program has fallen silent about that."""


def files(evidence: Evidence, flags: list[str]) -> dict[str, str | bytes]:
    """All but the facts. The flags are those of `stress` that name the program and what is demanded of it."""
    problem = evidence.problem
    solution = api.solve(problem.domain)
    contents: dict[str, str | bytes] = {
        _INPUT: problem.text(),
        "stdout.txt": evidence.trial.reply.stdout,
        "stderr.txt": evidence.trial.reply.stderr,
        "expected.json": json.dumps(expected(problem, solution, str)) + "\n",
        "input.cert.json": solution.certificate.text,
        "replay.sh": _replay_script(flags),
    }
    if can_draw():
        contents["picture.svg"] = draw(evidence, solution)
    return contents


def read_saved(path: str) -> Saved:
    """From a finding's folder, or from its input file."""
    file = Path(path, _INPUT) if Path(path).is_dir() else Path(path)
    domain = load(file, format="native")
    for p in (p for ring in (domain.outer, *domain.holes) for p in ring):
        if as_doubles(p) != p:
            raise InputError(f"{file}: the point {p} is not exact in binary64")
    if (queries := stored_queries(str(file), domain)) is None:
        raise InputError(f"{file}: expected one JSON object, with a domain and its 'queries'")
    return Saved(Problem(domain, queries), _failed_quantity(file.with_name(FACTS)))


def _failed_quantity(file: Path) -> str | None:
    if not file.is_file():
        return None
    try:
        facts = json.loads(read_bytes(file))
        return Failure(facts["kind"], facts["label"]).quantity
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"{file}: expected an object with the keys 'kind' and 'label'") from None


def _replay_script(flags: list[str]) -> bytes:
    """It calls this very Python, whose commands need not be on the PATH. On another machine it tries the PATH."""
    runs_from_here = Path(api.__file__).parents[1] == Path.cwd()
    # Without -P, the user's own random.py or select.py would be imported in place of Python's.
    start = [sys.executable, "-m", "exactl1"] if runs_from_here else [sys.executable, "-P", "-m", "exactl1"]
    script = _REPLAY.format(python=shlex.quote(sys.executable), start=shlex.join(start), flags=shlex.join(flags))
    return script.encode(errors="surrogateescape")
