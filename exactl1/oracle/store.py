"""The folder of a stress run, and the folders of its findings. docs/reference/stress.md lists their files.

A run can be resumed whenever it is killed, because summary.json marks a run as finished and finding.json marks a
finding as complete, and each is written last.
"""

import json
import os
import shlex
import sys
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from exactl1 import api
from exactl1.campaign.journal import Journal, locked, using
from exactl1.errors import InputError
from exactl1.export.picture import can_draw
from exactl1.files import write_atomically
from exactl1.formats.load import load
from exactl1.formats.source import read_bytes
from exactl1.oracle.corpus import expected
from exactl1.oracle.families import find_family
from exactl1.oracle.findings import Evidence
from exactl1.oracle.own_cases import stored_queries
from exactl1.oracle.picture import draw
from exactl1.oracle.problem import Problem, as_doubles
from exactl1.oracle.results import CaseResult
from exactl1.oracle.trial import Failure
from exactl1.version import __version__

_FORMAT = {"format": "exactl1-stress", "version": 1}
_RUN, _RESULTS, _SUMMARY, _FINDINGS = "run.json", "results.jsonl", "summary.json", "findings"

_FACTS = "finding.json"
_INPUT = "input.json"
_RELEASE = "exactl1_version"
"""The key of the release that began the run, in run.json, or finished it, in summary.json. Old folders lack it."""
_DEFAULTED = "default_families"
"""The key of run.json that says that the user has named no families. The first release did not write it."""
_FIRST_FAMILIES = (
    "level collinear blocks touching pinched slivers hairlines tiny-edges almost-axis offset huge tiny sheared rotated "
    "maze comb spiral islands ring atoll off-vertex"
)


_REPLAY = """\
# Run this with sh, in the folder where the stress run was started. It exits 1 while the program fails.
if [ -x {python} ]; then set -- {start}; else set -- exactl1; fi
exec "$@" stress {flags} --replay "$(dirname -- "$0")"
"""


class Store(NamedTuple):
    """The open folder of a run."""

    folder: Path
    journal: Journal[CaseResult]
    families: tuple[str, ...]
    """The families that the run began with."""

    @property
    def is_finished(self) -> bool:
        return (self.folder / _SUMMARY).exists()

    def reopen(self) -> None:
        """Remove the summary. This comes before any result changes, so a summary always matches the results."""
        with using(self.folder):
            (self.folder / _SUMMARY).unlink(missing_ok=True)

    def finish(self, summary: dict[str, Any]) -> None:
        self.journal.sort()
        _write_object(self.folder / _SUMMARY, {_RELEASE: __version__, **summary})

    def facts(self, name: str) -> dict[str, Any] | None:
        """Read a finding's finding.json, and add its `folder`. None if it has not been saved in full."""
        path = self.folder / _FINDINGS / name / _FACTS
        return {"folder": f"{_FINDINGS}/{name}", **_read_object(path)} if path.exists() else None

    def save(self, name: str, facts: dict[str, Any], files: Mapping[str, str | bytes]) -> None:
        folder = self.folder / _FINDINGS / name
        with using(folder):
            folder.mkdir(parents=True, exist_ok=True)
            (folder / _FACTS).unlink(missing_ok=True)
        for file, content in files.items():
            write_atomically(folder / file, content)
        _write_object(folder / _FACTS, facts)


class SavedFinding(NamedTuple):
    """What a replay needs of a saved finding."""

    problem: Problem
    quantity: str | None
    """The quantity that was wrong. A replay demands it, so that a program cannot pass by leaving it out."""


@contextmanager
def opened(out: str | None, settings: dict[str, Any], names_families: bool) -> Iterator[Store]:
    """Open and lock the folder of a run with these settings, which is new or has been begun."""
    wanted = json.loads(json.dumps({**_FORMAT, _RELEASE: __version__, **settings}))
    if not names_families:
        wanted[_DEFAULTED] = True
    folder = _default_folder(wanted) if out is None else Path(out)
    with using(folder):
        folder.mkdir(parents=True, exist_ok=True)
    with locked(folder, f"another stress run is writing to {folder}"):
        stored = _claim(folder, wanted)
        with closing(Journal(folder / _RESULTS, CaseResult.from_json)) as journal:
            yield Store(folder, journal, tuple(stored["families"]))


def finding_files(evidence: Evidence, flags: list[str]) -> dict[str, str | bytes]:
    """The files of a finding by name, except finding.json. `flags` are those that its replay passes to `stress`."""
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


def read_saved(path: str) -> SavedFinding:
    """Read a finding from its folder, or from its input file."""
    file = Path(path, _INPUT) if Path(path).is_dir() else Path(path)
    domain = load(file, format="native")
    for p in (p for ring in (domain.outer, *domain.holes) for p in ring):
        if as_doubles(p) != p:
            raise InputError(f"{file}: the point {p} is not exact in binary64")
    if (queries := stored_queries(str(file), domain)) is None:
        raise InputError(f"{file}: expected one JSON object, with a domain and its 'queries'")
    return SavedFinding(Problem(domain, queries), _failed_quantity(file.with_name(_FACTS)))


def _default_folder(wanted: dict[str, Any]) -> Path:
    """The first folder `stress-N` that is free, or holds an unfinished run with these settings."""

    def fits(folder: Path) -> bool:
        if not (folder / _RUN).is_file() or (folder / _SUMMARY).exists():
            return not os.path.lexists(folder)
        try:
            return _difference(_read_object(folder / _RUN), wanted) is None
        except InputError:
            return False

    return next(filter(fits, (Path(f"stress-{k}") for k in count(1))))


def _claim(folder: Path, wanted: dict[str, Any]) -> dict[str, Any]:
    """Return the folder's settings, which must match those that are wanted. A new folder gets them written."""
    if not (folder / _RUN).exists():
        for name in (_RESULTS, _SUMMARY, _FINDINGS):
            if os.path.lexists(folder / name):
                raise InputError(f"{folder} has a {name} but no {_RUN}, so it is no stress run; choose another --out")
        _write_object(folder / _RUN, wanted)
    stored = _read_object(folder / _RUN)
    if (key := _difference(stored, wanted)) is not None:
        was, now = json.dumps(stored.get(key)), json.dumps(wanted.get(key))
        raise InputError(f"{folder} holds a run with the {key} {was}, not {now}; choose another --out")
    families = stored.get("families")
    if not (isinstance(families, list) and families and all(isinstance(name, str) for name in families)):
        raise InputError(f"{folder / _RUN} is damaged: it has no list of families")
    for name in families:
        find_family(name, wanted["holes"])
    return stored


def _difference(stored: dict[str, Any], wanted: dict[str, Any]) -> str | None:
    """The key of the first setting that differs, if any. Another release may resume a run.

    A release may add default families, so a run that named none keeps those that it began with.
    """
    passed_over = {_DEFAULTED, _RELEASE}
    if wanted.get(_DEFAULTED) and (stored.get(_DEFAULTED) or stored.get("families") == _first_default(wanted["holes"])):
        passed_over.add("families")
    return next((key for key in wanted | stored if key not in passed_over and stored.get(key) != wanted.get(key)), None)


def _first_default(holes: int | None) -> list[str]:
    """The default families of the first release, for this number of holes."""
    return [name for name in _FIRST_FAMILIES.split() if holes is None or holes in find_family(name, None).holes]


def _read_object(path: Path) -> dict[str, Any]:
    with using(path):
        data = path.read_bytes()
    try:
        return {**json.loads(data)}
    except (ValueError, TypeError, RecursionError):
        raise InputError(f"{path} is damaged: it is not a JSON object") from None


def _write_object(path: Path, members: dict[str, Any]) -> None:
    write_atomically(path, json.dumps(members, indent=2) + "\n")


def _failed_quantity(file: Path) -> str | None:
    if not file.is_file():
        return None
    try:
        facts = json.loads(read_bytes(file))
        return Failure(facts["kind"], facts["label"]).quantity
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"{file}: expected an object with the keys 'kind' and 'label'") from None


def _replay_script(flags: list[str]) -> bytes:
    """The text of replay.sh. It calls this Python or, where that is missing, the `exactl1` on the PATH."""
    runs_from_here = Path(api.__file__).parents[1] == Path.cwd()
    # Without -P, the user's own random.py or select.py would be imported in place of Python's.
    start = [sys.executable, "-m", "exactl1"] if runs_from_here else [sys.executable, "-P", "-m", "exactl1"]
    script = _REPLAY.format(python=shlex.quote(sys.executable), start=shlex.join(start), flags=shlex.join(flags))
    return script.encode(errors="surrogateescape")
