"""A stress run of a command: try it on every case, then shrink the first case of each distinct failure.

What ends up in the folder does not depend on the order in which tasks finish, or on interruptions.

Nothing can tell whether a program is still the one that gave the stored results: it may load any file. So stored
results serve only to report findings sooner. A run passes only if it has run every case itself.
"""

import shlex
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from exactl1 import progress
from exactl1.campaign.runner import Campaign
from exactl1.campaign.workers import Workers, run_alone
from exactl1.messages import counted
from exactl1.oracle.cases import OwnCase, Plan, PlannedCase
from exactl1.oracle.findings import Effort, FirstFailure, investigate, join
from exactl1.oracle.judge import required_quantities
from exactl1.oracle.metrics import Metric, metric_setting
from exactl1.oracle.program import Program
from exactl1.oracle.results import (
    CaseResult,
    by_family,
    coverage,
    failures_in,
    first_cases,
    run_case,
    which_cases,
    with_families,
)
from exactl1.oracle.settings import Wanted
from exactl1.oracle.store import Store, finding_files, opened
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.trial import Examiner, Failure


class Setup(NamedTuple):
    """A program, with the tolerance, the keys and the metric that are demanded of it."""

    program: Program
    tolerance: Tolerance
    required_keys: tuple[str, ...]
    metric: Metric

    @property
    def examiner(self) -> Examiner:
        return Examiner(self.program, self.tolerance, required_quantities(self.required_keys, self.metric), self.metric)

    def settings(self) -> dict[str, Any]:
        """The settings for run.json. One that is not in use has no key."""
        settings = {"command": self.program.command, "timeout": self.program.timeout, **self._judging()}
        if self.required_keys:
            settings["require"] = self.required_keys
        if self.program.session_key is not None:
            settings["persistent"] = True
        return settings

    def flags(self) -> list[str]:
        """The same settings as flags of `exactl1 stress`."""
        flags = ["--command", shlex.join(self.program.command), "--timeout", repr(self.program.timeout)]
        for name, value in self._judging().items():
            flags += [f"--{name}", value]
        for key in self.required_keys:
            flags += ["--require", key]
        return flags if self.program.session_key is None else [*flags, "--persistent"]

    def _judging(self) -> dict[str, str]:
        return self.tolerance.settings() | metric_setting(self.metric)


class StressOutcome(NamedTuple):
    """A finished run: its folder, the content of summary.json, each result, and the lines that say what it covered."""

    folder: Path
    summary: dict[str, Any]
    results: list[CaseResult]
    coverage: list[str]


def stress_program(
    setup: Setup, plan: Plan, workers: Workers, effort: Effort, *, out: str | None, same_program: bool
) -> StressOutcome:
    """Run or resume a stress run in the folder `out`, or by default in the first `stress-N` that fits.

    With `same_program`, the user states that the program has not changed, so stored results are trusted.
    """
    with opened(out, Wanted(setup.settings(), plan.request, plan.own)) as store:
        run = _Run(setup, plan._replace(selection=store.selection), store, workers, effort)
        run.try_cases(same_program)
        return run.conclude()


class _Run:
    def __init__(self, setup: Setup, plan: Plan, store: Store, workers: Workers, effort: Effort) -> None:
        self.setup = setup
        self.plan = plan
        self.store = store
        self.workers = workers
        self.effort = effort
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
        kept = self._stored_findings(firsts)
        explained = {failure for finding in kept for failure in failures_in(finding)}
        new = self._investigate([first for first in firsts if first.failure not in explained])
        findings = sorted([*kept, *new], key=lambda finding: (finding["case"], failures_in(finding)))
        summary = {
            "cases": len(results),
            "families": by_family(results),
            "findings": [with_families(finding, results) for finding in findings],
        }
        self.store.finish(summary)
        lines = [*which_cases(self.plan, results), *coverage(list(self.fresh.values()), self.setup.metric)]
        return StressOutcome(self.store.folder, summary, results, lines)

    def _results(self) -> list[CaseResult]:
        journal = self.store.journal
        return [self.fresh.get(number) or journal[number] for number in range(self.plan.size) if number in journal]

    def _fails_as_before(self) -> bool:
        """Whether the first case of each stored failure gives the same failures again."""
        cases = map(self.plan.case, sorted(set(first_cases(self._results()).values())))
        again = list(self.workers.results(self.task, cases))
        return all(result.failures == self.store.journal[result.number].failures for result in again)

    def _run(self, campaign: Campaign[CaseResult], trusting: bool) -> None:
        """Run the cases that have no result or, unless trusting, none of the program as it is now."""

        def still_holds(planned: PlannedCase, _: CaseResult) -> bool:
            was_rewritten = self.store.rewrote_files and isinstance(planned.case, OwnCase)
            return planned.number in self.fresh or (trusting and not was_rewritten)

        seen: set[Failure] = set()
        self.store.reopen()
        if self.effort.fail_fast and first_cases(self._results()):
            return
        for result in campaign.run(self.task, self.plan.cases(), still_holds):
            self.fresh[result.number] = result
            for failure in sorted(set(result.failures) - seen):
                progress.notice(f"case {result.number} ({result.family}): {failure}")
            seen.update(result.failures)
            if seen and self.effort.fail_fast:
                return

    def _stored_findings(self, firsts: list[FirstFailure]) -> list[dict[str, Any]]:
        """The saved findings that need no more work: they are of stored cases, and are shrunk if that is wanted."""
        waiting = {first.failure for first in firsts if first.planned.number not in self.fresh}
        findings = []
        for first in firsts:
            finding = self.store.facts(first.name)
            if finding is None or not waiting.issuperset(failures_in(finding)):
                continue
            if finding.get("shrunk", True) or not (self.effort.shrink and finding["reproduced"]):
                findings.append(finding)
                waiting.difference_update(failures_in(finding))
        return findings

    def _investigate(self, firsts: list[FirstFailure]) -> Iterator[dict[str, Any]]:
        """Make findings of these failures, save them, and yield what the store has of each."""
        if not firsts:
            return
        examiner, metric = self.setup.examiner, self.setup.metric
        if self.effort.shrink:
            progress.notice(f"shrinking {counted(len(firsts), 'distinct failure')}")
        separate = []
        for evidence in self.workers.results(partial(investigate, examiner, self.effort), firsts):
            separate.append(evidence)
            progress.status(f"{len(separate)} of {len(firsts)} failures examined")
        [joined] = self.workers.results(partial(join, examiner, self.effort), [separate])
        make_files = partial(finding_files, metric=metric, flags=self.setup.flags())
        for evidence in joined:
            facts = evidence.facts() | metric_setting(metric)
            yield self.store.save(evidence.firsts[0].name, facts, run_alone(make_files, evidence))
