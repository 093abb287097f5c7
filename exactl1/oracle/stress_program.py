"""A stress run of a command: try it on every case, then shrink the first case of each distinct failure.

What ends up in the folder does not depend on the order in which tasks finish, or on interruptions.

Nothing can tell whether a program is still the one that gave the stored results: it may load any file. So stored
results serve only to report findings sooner. A run passes only if it has run every case itself.
"""

import shlex
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from exactl1 import progress
from exactl1.campaign.runner import Campaign
from exactl1.campaign.workers import Workers, run_alone
from exactl1.messages import counted
from exactl1.oracle.cases import Plan
from exactl1.oracle.findings import FirstFailure, investigate
from exactl1.oracle.judge import required_quantities
from exactl1.oracle.program import Program
from exactl1.oracle.results import CaseResult, by_family, coverage, families_with, first_cases, run_case
from exactl1.oracle.store import Store, finding_files, opened
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.trial import Examiner, Failure


class Setup(NamedTuple):
    """A program, with the tolerance and the keys that are demanded of it."""

    program: Program
    tolerance: Tolerance
    required_keys: tuple[str, ...]

    @property
    def examiner(self) -> Examiner:
        return Examiner(self.program, self.tolerance, required_quantities(self.required_keys))

    def settings(self) -> dict[str, Any]:
        """The settings for run.json. One that is not in use has no key."""
        settings = {"command": self.program.command, "timeout": self.program.timeout, **self.tolerance.settings()}
        if self.required_keys:
            settings["require"] = self.required_keys
        if self.program.session_key is not None:
            settings["persistent"] = True
        return settings

    def flags(self) -> list[str]:
        """The same settings as flags of `exactl1 stress`."""
        flags = ["--command", shlex.join(self.program.command), "--timeout", repr(self.program.timeout)]
        for name, value in self.tolerance.settings().items():
            flags += [f"--{name}", value]
        for key in self.required_keys:
            flags += ["--require", key]
        return flags if self.program.session_key is None else [*flags, "--persistent"]


class StressOutcome(NamedTuple):
    """A finished run: its folder, the content of summary.json, each result, and the lines of `coverage`."""

    folder: Path
    summary: dict[str, Any]
    results: list[CaseResult]
    coverage: list[str]


def stress_program(
    setup: Setup, plan: Plan, workers: Workers, *, out: str | None, names_families: bool, same_program: bool
) -> StressOutcome:
    """Run or resume a stress run in the folder `out`, or by default in the first `stress-N` that fits.

    `names_families` says whether the user has chosen the families. With `same_program`, the user states that the
    program has not changed, so stored results are trusted.
    """
    settings = setup.settings() | plan.selection._asdict()
    if plan.own:
        settings["own_cases"] = _fingerprint(plan)
    with opened(out, settings, names_families) as store:
        plan = plan._replace(selection=plan.selection._replace(families=store.families))
        run = _Run(setup, plan, store, workers)
        run.try_cases(same_program)
        return run.conclude()


class _Run:
    def __init__(self, setup: Setup, plan: Plan, store: Store, workers: Workers) -> None:
        self.setup = setup
        self.plan = plan
        self.store = store
        self.workers = workers
        self.task = partial(run_case, setup.examiner)
        self.fresh: dict[int, CaseResult] = {}
        """The results of the program as it is now."""

    def try_cases(self, same_program: bool) -> None:
        journal, folder = self.store.journal, self.store.folder
        if self.store.is_finished and not same_program and not self._fails_as_before():
            progress.notice(f"the program no longer fails as it did in {folder}, so all cases are run again")
            self.store.reopen()
            journal.clear()
        if stored := len(self._results()):
            progress.notice(f"{stored} of {self.plan.size} cases are already in {folder}")
        campaign = Campaign(journal, self.workers, "case", self.plan.size)
        self._run(campaign, trusting=True)
        if stored and not same_program:
            if first_cases(self._results()):
                progress.notice("they were not run again; after a change to the program, choose another --out")
            else:
                progress.notice("the program may have changed, so they are run again; --same-program skips that")
                self._run(campaign, trusting=False)
        campaign.report()

    def conclude(self) -> StressOutcome:
        results = self._results()
        firsts = [FirstFailure(failure, self.plan.case(number)) for failure, number in first_cases(results).items()]
        self._investigate(
            [first for first in firsts if first.planned.number in self.fresh or not self.store.facts(first.name)]
        )
        findings = [
            {**(self.store.facts(first.name) or {}), "families": families_with(first.failure, results)}
            for first in firsts
        ]
        summary = {"cases": self.plan.size, "families": by_family(results), "findings": findings}
        self.store.finish(summary)
        return StressOutcome(self.store.folder, summary, results, coverage(list(self.fresh.values())))

    def _results(self) -> list[CaseResult]:
        journal = self.store.journal
        return [journal[number] for number in range(self.plan.size) if number in journal]

    def _fails_as_before(self) -> bool:
        """Whether the first case of each stored failure gives the same failures again."""
        cases = map(self.plan.case, sorted(set(first_cases(self._results()).values())))
        again = list(self.workers.results(self.task, cases))
        return all(result.failures == self.store.journal[result.number].failures for result in again)

    def _run(self, campaign: Campaign[CaseResult], trusting: bool) -> None:
        """Run the cases that have no result or, unless trusting, none of the program as it is now."""
        seen: set[Failure] = set()
        self.store.reopen()
        for result in campaign.run(self.task, self.plan.cases(), lambda case, _: trusting or case.number in self.fresh):
            self.fresh[result.number] = result
            for failure in sorted(set(result.failures) - seen):
                progress.notice(f"case {result.number} ({result.family}): {failure}")
            seen.update(result.failures)

    def _investigate(self, firsts: list[FirstFailure]) -> None:
        if firsts:
            progress.notice(f"shrinking {counted(len(firsts), 'distinct failure')}")
        make_files = partial(finding_files, flags=self.setup.flags())
        for done, evidence in enumerate(self.workers.results(partial(investigate, self.setup.examiner), firsts), 1):
            self.store.save(evidence.first.name, evidence.facts(), run_alone(make_files, evidence))
            progress.status(f"{done} of {len(firsts)} failures shrunk")


def _fingerprint(plan: Plan) -> str:
    digest = sha256()
    for case in plan.own:
        digest.update(f"{case.file!a} {case.given.text()}".encode())
    return f"{len(plan.own)}, digest {digest.hexdigest()[:16]}"
