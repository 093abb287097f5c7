"""Running a campaign: skip the jobs that the journal has, run the others, record each result, and show progress."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Generic, Protocol, TypeVar

from exactl1 import progress
from exactl1.campaign.journal import E, Journal
from exactl1.campaign.workers import Workers, open_cores
from exactl1.messages import counted


class Job(Protocol):
    """One unit of work. Its number is that of its entry in the journal."""

    @property
    def number(self) -> int: ...


J = TypeVar("J", bound=Job)


def open_workers(jobs: int, scheduler: str | None) -> AbstractContextManager[Workers]:
    """Return the workers of a campaign: the scheduler's cluster if there is one, or else `jobs` local processes."""
    if scheduler is not None:
        from exactl1.campaign.cluster import open_cluster  # it takes 25 ms, and only --scheduler needs it

        return open_cluster(scheduler)
    return nullcontext(Workers()) if jobs == 1 else open_cores(jobs)


class Campaign(Generic[E]):
    """Runs jobs on the workers, and keeps their results in the journal."""

    def __init__(self, journal: Journal[E], workers: Workers, noun: str, total: int | None = None) -> None:
        """`noun` is what the progress line calls a job, and `total` the number of jobs, if it is known."""
        self.journal = journal
        self.workers = workers
        self.ran = 0
        self.kept = 0
        """How many jobs of the latest `run` were answered by the journal."""
        self._noun = noun
        self._total = total
        self._start = time.monotonic()

    def run(self, task: Callable[[J], E], jobs: Iterable[J], still_holds: Callable[[J, E], bool]) -> Iterator[E]:
        """Yield each new entry once it is in the journal. A job is skipped if its stored entry still holds."""
        self.kept = 0
        for done, entry in enumerate(self.workers.results(task, self._due(jobs, still_holds)), 1):
            self.journal.add(entry)
            self.ran += 1
            self._show(self.kept + done)
            yield entry

    def report(self) -> None:
        """Give notice of how many jobs have run, and how fast."""
        if self.ran:
            seconds = time.monotonic() - self._start
            progress.notice(f"ran {counted(self.ran, self._noun)} in {seconds:.1f} s, {self._rate()}")

    def _due(self, jobs: Iterable[J], still_holds: Callable[[J, E], bool]) -> Iterator[J]:
        for job in jobs:
            if job.number in self.journal and still_holds(job, self.journal[job.number]):
                self.kept += 1
            else:
                yield job

    def _show(self, done: int) -> None:
        amount = counted(done, self._noun) if self._total is None else f"{done} of {counted(self._total, self._noun)}"
        progress.status(f"{amount}, {self._rate()}")

    def _rate(self) -> str:
        rate = self.ran / max(time.monotonic() - self._start, 0.001)
        return f"{rate:.0f} a second" if rate >= 10 else f"{rate:.2g} a second"
