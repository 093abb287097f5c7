"""The folder of a stress run, and the folders of its findings. docs/reference/stress.md lists their files.

A run can be resumed whenever it is killed, because summary.json marks a run as finished and finding.json marks a
finding as complete, and each is written last.
"""

import json
import os
import shlex
import sys
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from exactl1 import api
from exactl1.campaign.journal import Journal, locked, using
from exactl1.errors import InputError
from exactl1.files import write_atomically
from exactl1.formats.options import ReadOptions
from exactl1.oracle.cases import Selection
from exactl1.oracle.expected import correction, written
from exactl1.oracle.findings import Evidence
from exactl1.oracle.metrics import L1, Metric
from exactl1.oracle.own_cases import read_problems
from exactl1.oracle.picture import pictures
from exactl1.oracle.problem import Problem
from exactl1.oracle.results import CaseResult, failures_in
from exactl1.oracle.settings import RELEASE, Wanted, is_before_editions
from exactl1.version import __version__

_RUN, _RESULTS, _SUMMARY, _FINDINGS = "run.json", "results.jsonl", "summary.json", "findings"

_FACTS = "finding.json"
_INPUT = "input.json"

_REPLAY = """\
# Run this with sh, in the folder where the stress run was started. It exits 1 while the program fails.
if [ -x {python} ]; then set -- {start}; else set -- exactl1; fi
exec "$@" stress {flags} --replay "$(dirname -- "$0")"
"""


class Store(NamedTuple):
    """The open folder of a run."""

    folder: Path
    journal: Journal[CaseResult]
    selection: Selection
    """The cases that the run began with."""
    rewrote_files: bool
    """Whether it began before there were editions, when a user's files were not handed over as they are."""

    @property
    def is_finished(self) -> bool:
        return (self.folder / _SUMMARY).exists()

    def reopen(self) -> None:
        """Remove the summary. This comes before any result changes, so a summary always matches the results."""
        with using(self.folder):
            (self.folder / _SUMMARY).unlink(missing_ok=True)

    def finish(self, summary: dict[str, Any]) -> None:
        self.journal.sort()
        _write_object(self.folder / _SUMMARY, {RELEASE: __version__, **summary})

    def facts(self, name: str) -> dict[str, Any] | None:
        """Read a finding's finding.json, and add its `folder`. None if it has not been saved in full."""
        path = self.folder / _FINDINGS / name / _FACTS
        return {"folder": f"{_FINDINGS}/{name}", **_read_facts(path)} if path.exists() else None

    def save(self, name: str, facts: dict[str, Any], files: Mapping[str, str | bytes]) -> dict[str, Any]:
        """Save a finding, and return it as `facts` does."""
        folder = self.folder / _FINDINGS / name
        with using(folder):
            folder.mkdir(parents=True, exist_ok=True)
            (folder / _FACTS).unlink(missing_ok=True)
        for file, content in files.items():
            write_atomically(folder / file, content)
        _write_object(folder / _FACTS, facts)
        return {"folder": f"{_FINDINGS}/{name}", **facts}


class SavedFinding(NamedTuple):
    """What a replay needs of a saved finding."""

    problem: Problem
    quantities: frozenset[str]
    """Those that were wrong. A replay demands them, so that a program cannot pass by leaving them out."""


@contextmanager
def opened(out: str | None, wanted: Wanted) -> Iterator[Store]:
    """Open and lock the folder of such a run, which is new or has been begun."""
    folder = _default_folder(wanted) if out is None else Path(out)
    with using(folder):
        folder.mkdir(parents=True, exist_ok=True)
    with locked(folder, f"another stress run is writing to {folder}"):
        stored = _claim(folder, wanted)
        with closing(Journal(folder / _RESULTS, CaseResult.from_json)) as journal:
            yield Store(folder, journal, wanted.selection(stored), is_before_editions(stored))


def finding_files(evidence: Evidence, metric: Metric, flags: list[str]) -> dict[str, str | bytes]:
    """The files of a finding by name, except finding.json. `flags` are those that its replay passes to `stress`."""
    problem, trial = evidence.problem, evidence.trial
    solution = api.solve(problem.domain) if metric.is_certified else None
    expected = correction(problem, metric, solution, trial.judgement.wrong)
    contents: dict[str, str | bytes] = {
        _INPUT: problem.text(),
        "stdout.txt": trial.reply.stdout,
        "stderr.txt": trial.reply.stderr,
        "expected.json": json.dumps(written(expected)) + "\n",
        "replay.sh": _replay_script(flags),
    }
    if solution is not None:
        contents["input.cert.json"] = solution.certificate.text
    return contents | pictures(evidence, metric, solution)


def read_saved(path: str, metric: Metric) -> SavedFinding:
    """Read a finding from its folder, or from its input file. It must have been found in this metric."""
    file = Path(path, _INPUT) if Path(path).is_dir() else Path(path)
    (problem, _), *others = read_problems(str(file), ReadOptions(format="native"))
    if others or problem.given_text is None:
        raise InputError(f"{file}: expected one JSON object in the input format, with a domain and its 'queries'")
    if not (facts_file := file.with_name(_FACTS)).is_file():
        return SavedFinding(problem, frozenset())
    facts = _read_facts(facts_file)
    if (stored := facts.get("metric", L1.name)) != metric.name:
        raise InputError(f"{path} was found in the metric {stored!r}, so its replay needs that --metric")
    return SavedFinding(problem, frozenset(filter(None, (failure.quantity for failure in failures_in(facts)))))


def _default_folder(wanted: Wanted) -> Path:
    """The first folder `stress-N` that is free, or holds an unfinished run with these settings."""

    def fits(folder: Path) -> bool:
        if not (folder / _RUN).is_file() or (folder / _SUMMARY).exists():
            return not os.path.lexists(folder)
        try:
            return wanted.difference(_read_object(folder / _RUN)) is None
        except InputError:
            return False

    return next(filter(fits, (Path(f"stress-{k}") for k in count(1))))


def _claim(folder: Path, wanted: Wanted) -> dict[str, Any]:
    """Return the folder's settings, which must match those that are wanted. A new folder gets them written."""
    if not (folder / _RUN).exists():
        for name in (_RESULTS, _SUMMARY, _FINDINGS):
            if os.path.lexists(folder / name):
                raise InputError(f"{folder} has a {name} but no {_RUN}, so it is no stress run; choose another --out")
        _write_object(folder / _RUN, wanted.members(None))
    stored = _read_object(folder / _RUN)
    if (difference := wanted.difference(stored)) is not None:
        raise InputError(f"{folder} holds a run with {difference}; choose another --out")
    return stored


def _read_object(path: Path) -> dict[str, Any]:
    with using(path):
        data = path.read_bytes()
    try:
        return {**json.loads(data)}
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{path} is damaged: it is not a JSON object") from None


def _write_object(path: Path, members: dict[str, Any]) -> None:
    write_atomically(path, json.dumps(members, indent=2) + "\n")


def _read_facts(path: Path) -> dict[str, Any]:
    facts = _read_object(path)
    with suppress(LookupError, TypeError):
        if all(isinstance(text, str) for failure in failures_in(facts) for text in failure):
            return facts
    raise InputError(f"{path}: expected an object with the keys 'kind' and 'label'")


def _replay_script(flags: list[str]) -> bytes:
    """The text of replay.sh. It calls this Python or, where that is missing, the `exactl1` on the PATH."""
    runs_from_here = Path(api.__file__).parents[1] == Path.cwd()
    # Without -P, the user's own random.py or select.py would be imported in place of Python's.
    start = [sys.executable, "-m", "exactl1"] if runs_from_here else [sys.executable, "-P", "-m", "exactl1"]
    script = _REPLAY.format(python=shlex.quote(sys.executable), start=shlex.join(start), flags=shlex.join(flags))
    return script.encode(errors="surrogateescape")
