"""A stress run: try the program on every case, then shrink the first case of each distinct failure."""

from collections import Counter
from concurrent.futures import Executor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from exactl1 import progress
from exactl1.errors import InternalError
from exactl1.exact.number import counted
from exactl1.oracle.cases import Selection
from exactl1.oracle.findings import Lead, investigate
from exactl1.oracle.store import Result, Store, opened
from exactl1.oracle.trial import KINDS, Failure, Program
from exactl1.oracle.workers import as_they_come


class Outcome(NamedTuple):
    folder: Path
    summary: dict[str, Any]


def stress(program: Program, selection: Selection, cases: int, out: str | None, executor: Executor | None) -> Outcome:
    """What ends up in the folder does not depend on the order in which tasks finish, or on interruptions."""
    rtol, atol = map(str, program.tolerance)
    settings = {"command": program.command, "timeout": program.timeout, "rtol": rtol, "atol": atol}
    with opened(out, settings | selection._asdict()) as store:
        _run_cases(program, selection, cases, store, executor)
        results = [store.results[number] for number in range(cases)]
        leads = _leads(results)
        _investigate(program, [lead for lead in leads if store.facts(lead.name) is None], store, executor)
        summary = {"cases": cases, "families": _by_family(results), "findings": _findings(results, leads, store)}
        store.finish(summary)
        return Outcome(store.folder, summary)


def _run_cases(program: Program, selection: Selection, cases: int, store: Store, executor: Executor | None) -> None:
    missing = [number for number in range(cases) if number not in store.results]
    if done := cases - len(missing):
        progress.notice(
            f"{done} of {cases} cases are already in {store.folder} and are not run again; "
            "after a change to the program, choose another --out"
        )
    seen: set[Failure] = set()
    for result in as_they_come(executor, partial(_run_case, program, selection), missing):
        store.add(result)
        done += 1
        for failure in sorted(set(result.failures) - seen):
            progress.notice(f"case {result.number} ({result.case.family}): {failure}")
        seen.update(result.failures)
        progress.status(f"{done} of {cases} cases; distinct failures: {len(seen)}")


def _run_case(program: Program, selection: Selection, number: int) -> Result:
    case = selection.case(number)
    try:
        return Result(number, case, program.attempt(case.problem()).failures)
    except InternalError as error:
        raise InternalError(f"{error}, on {case}") from error


def _leads(results: list[Result]) -> list[Lead]:
    leads: dict[Failure, Lead] = {}
    for number, case, failures in results:
        for failure in failures:
            leads.setdefault(failure, Lead(failure, number, case))
    return list(leads.values())


def _investigate(program: Program, leads: list[Lead], store: Store, executor: Executor | None) -> None:
    if leads:
        progress.notice(f"shrinking {counted(len(leads), 'distinct failure')}")
    for done, finding in enumerate(as_they_come(executor, partial(investigate, program), leads), 1):
        store.save(finding)
        progress.status(f"{done} of {len(leads)} failures shrunk")


def _by_family(results: list[Result]) -> dict[str, dict[str, int]]:
    """For each family, its number of cases, and of those with each kind of failure."""
    table: dict[str, dict[str, int]] = {}
    for _, case, failures in results:
        row = table.setdefault(case.family, dict.fromkeys(("cases", *KINDS), 0))
        for column in {"cases", *(failure.kind for failure in failures)}:
            row[column] += 1
    return table


def _findings(results: list[Result], leads: list[Lead], store: Store) -> list[dict[str, Any]]:
    families: dict[Failure, Counter[str]] = {lead.failure: Counter() for lead in leads}
    for _, case, failures in results:
        for failure in failures:
            families[failure][case.family] += 1
    return [
        {
            "folder": store.finding_folder(lead.name).relative_to(store.folder).as_posix(),
            **(store.facts(lead.name) or {}),
            "families": families[lead.failure],
        }
        for lead in leads
    ]
