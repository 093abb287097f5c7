"""The folder of a stress run. Whenever the run is killed, what is there can be resumed. docs/oracle.md has its form."""

import fcntl
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.files import write_atomically
from exactl1.oracle.cases import Case
from exactl1.oracle.findings import FACTS, Finding
from exactl1.oracle.trial import KINDS, Failure

_FORMAT = {"format": "exactl1-stress", "version": 1}
_RUN, _RESULTS, _SUMMARY, _FINDINGS = "run.json", "results.jsonl", "summary.json", "findings"


class Result(NamedTuple):
    number: int
    case: Case
    failures: tuple[Failure, ...]

    def line(self) -> str:
        failures = [failure._asdict() for failure in self.failures]
        return json.dumps({"case": self.number, **self.case._asdict(), "failures": failures}) + "\n"


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.results = _read_results(folder / _RESULTS)
        self._rewrite()  # this drops the half line that a kill may have left

    def add(self, result: Result) -> None:
        (self.folder / _SUMMARY).unlink(missing_ok=True)
        with (self.folder / _RESULTS).open("a", encoding="utf-8") as file:
            file.write(result.line())
        self.results[result.number] = result

    def finding_folder(self, name: str) -> Path:
        return self.folder / _FINDINGS / name

    def facts(self, name: str) -> dict[str, Any] | None:
        """Those of a finding that has been saved in full."""
        path = self.finding_folder(name) / FACTS
        return _read_object(path) if path.exists() else None

    def save(self, finding: Finding) -> None:
        (folder := self.finding_folder(finding.name)).mkdir(parents=True, exist_ok=True)
        for name, content in finding.files.items():
            write_atomically(folder / name, content)
        _write_object(folder / FACTS, finding.facts)

    def finish(self, summary: dict[str, Any]) -> None:
        self._rewrite()
        _write_object(self.folder / _SUMMARY, summary)

    def _rewrite(self) -> None:
        write_atomically(self.folder / _RESULTS, "".join(self.results[k].line() for k in sorted(self.results)))


@contextmanager
def opened(out: str | None, settings: dict[str, Any]) -> Iterator[Store]:
    """The store of a run with these settings, new or begun, for this process alone."""
    run = json.loads(json.dumps({**_FORMAT, **settings}))
    folder = _default_folder(run) if out is None else Path(out)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = os.open(folder, os.O_RDONLY)
        try:
            _lock(lock, folder)
            _claim(folder, run)
            yield Store(folder)
        finally:
            os.close(lock)
    except OSError as error:
        raise InputError(f"cannot use {error.filename or folder}: {error.strerror}") from error


def _default_folder(run: dict[str, Any]) -> Path:
    """A finished run is never taken up unasked: its program has probably been changed since."""

    def fits(folder: Path) -> bool:
        begun = (folder / _RUN).is_file() and not (folder / _SUMMARY).exists()
        return (begun and (folder / _RUN).read_bytes() == _text(run).encode()) or not os.path.lexists(folder)

    return next(filter(fits, (Path(f"stress-{k}") for k in count(1))))


def _lock(descriptor: int, folder: Path) -> None:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError(f"another stress run is writing to {folder}") from None


def _claim(folder: Path, run: dict[str, Any]) -> None:
    if not (folder / _RUN).exists():
        for name in (_RESULTS, _SUMMARY, _FINDINGS):
            if os.path.lexists(folder / name):
                raise InputError(f"{folder} has a {name} but no {_RUN}, so it is no stress run; choose another --out")
        _write_object(folder / _RUN, run)
    stored = _read_object(folder / _RUN)
    for key, value in run.items():
        if stored.get(key) != value:
            was, now = json.dumps(stored.get(key)), json.dumps(value)
            raise InputError(f"{folder} holds a run with the {key} {was}, not {now}; choose another --out")


def _read_results(path: Path) -> dict[int, Result]:
    results = {}
    for k, line in enumerate(path.read_bytes().split(b"\n")[:-1] if path.exists() else []):
        try:
            record = json.loads(line)
            failures = tuple(Failure(KINDS[KINDS.index(f["kind"])], str(f["label"])) for f in record["failures"])
            result = Result(int(record["case"]), Case(*(record[key] for key in Case._fields)), failures)
        except (ValueError, TypeError, KeyError):
            raise InputError(f"{path}, line {k + 1} is damaged; delete the line to run its case again") from None
        results[result.number] = result
    return results


def _read_object(path: Path) -> dict[str, Any]:
    try:
        return {**json.loads(path.read_bytes())}
    except (ValueError, TypeError):
        raise InputError(f"{path} is damaged: it is not a JSON object") from None


def _write_object(path: Path, members: dict[str, Any]) -> None:
    write_atomically(path, _text(members))


def _text(members: dict[str, Any]) -> str:
    return json.dumps(members, indent=2) + "\n"
