"""The folder of a stress run. Whenever the run is killed, what is there can be resumed. docs/stress.md has its form."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from exactl1.campaign.journal import Journal, locked, using
from exactl1.errors import InputError
from exactl1.files import write_atomically
from exactl1.oracle.making.families import find_family
from exactl1.oracle.running.output.saved import FACTS
from exactl1.oracle.running.results import CaseResult

_FORMAT = {"format": "exactl1-stress", "version": 1}
_RUN, _RESULTS, _SUMMARY, _FINDINGS = "run.json", "results.jsonl", "summary.json", "findings"

_DEFAULTED = "default_families"
"""The key of run.json that says that the user has named no families. The first release did not write it."""
_FIRST_FAMILIES = (
    "level collinear blocks touching pinched slivers hairlines tiny-edges almost-axis offset huge tiny sheared rotated "
    "maze comb spiral islands ring atoll off-vertex"
)


class Store(NamedTuple):
    folder: Path
    journal: Journal[CaseResult]
    families: tuple[str, ...]
    """Those that the run began with."""

    @property
    def is_finished(self) -> bool:
        return (self.folder / _SUMMARY).exists()

    def reopen(self) -> None:
        """The summary goes before any result changes, so it never speaks of others."""
        with using(self.folder):
            (self.folder / _SUMMARY).unlink(missing_ok=True)

    def finish(self, summary: dict[str, Any]) -> None:
        self.journal.sort()
        _write_object(self.folder / _SUMMARY, summary)

    def facts(self, name: str) -> dict[str, Any] | None:
        """Those of a finding that has been saved in full, with its `folder`."""
        path = self.folder / _FINDINGS / name / FACTS
        return {"folder": f"{_FINDINGS}/{name}", **_read_object(path)} if path.exists() else None

    def save(self, name: str, facts: dict[str, Any], files: Mapping[str, str | bytes]) -> None:
        folder = self.folder / _FINDINGS / name
        with using(folder):
            folder.mkdir(parents=True, exist_ok=True)
            (folder / FACTS).unlink(missing_ok=True)
        for file, content in files.items():
            write_atomically(folder / file, content)
        _write_object(folder / FACTS, facts)


@contextmanager
def opened(out: str | None, settings: dict[str, Any], names_families: bool) -> Iterator[Store]:
    """The store of a run with these settings, new or begun, for this process alone."""
    wanted = json.loads(json.dumps({**_FORMAT, **settings}))
    if not names_families:
        wanted[_DEFAULTED] = True
    folder = _default_folder(wanted) if out is None else Path(out)
    with using(folder):
        folder.mkdir(parents=True, exist_ok=True)
    with locked(folder, f"another stress run is writing to {folder}"):
        stored = _claim(folder, wanted)
        with closing(Journal(folder / _RESULTS, CaseResult.from_json)) as journal:
            yield Store(folder, journal, tuple(stored["families"]))


def _default_folder(wanted: dict[str, Any]) -> Path:
    """A finished run is never taken up unasked."""

    def fits(folder: Path) -> bool:
        if not (folder / _RUN).is_file() or (folder / _SUMMARY).exists():
            return not os.path.lexists(folder)
        try:
            return _difference(_read_object(folder / _RUN), wanted) is None
        except InputError:
            return False

    return next(filter(fits, (Path(f"stress-{k}") for k in count(1))))


def _claim(folder: Path, wanted: dict[str, Any]) -> dict[str, Any]:
    """The stored settings, which are written now if the folder is new."""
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
    """The first setting that differs. The default families grow, and a run keeps those that it began with."""
    passed_over = {_DEFAULTED}
    if wanted.get(_DEFAULTED) and (stored.get(_DEFAULTED) or stored.get("families") == _first_default(wanted["holes"])):
        passed_over.add("families")
    return next((key for key in wanted | stored if key not in passed_over and stored.get(key) != wanted.get(key)), None)


def _first_default(holes: int | None) -> list[str]:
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
