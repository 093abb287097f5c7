"""Where tasks run: in this process, on local cores, or on a Dask cluster. Each gives results as they come."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import Context
from itertools import islice
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any, TypeVar

from exactl1.errors import InputError
from exactl1.proof.second_process import one_process

T = TypeVar("T")
R = TypeVar("R")

_QUEUED_PER_JOB = 8


class Workers:
    """Runs tasks one by one, in this process. For the other kinds, tasks and items must be picklable."""

    def results(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """In any order. The items are drawn only a little ahead, so they need not fit in memory."""
        return (run_alone(task, item) for item in items)

    def clean_up(self, action: Callable[[T], object], item: T) -> None:
        """Call the action in each process that has run tasks and will outlive the campaign."""
        action(item)


def open_workers(jobs: int, scheduler: str | None) -> AbstractContextManager[Workers]:
    if scheduler is not None:
        from exactl1.campaign.cluster import open_cluster

        return open_cluster(scheduler)
    return nullcontext(Workers()) if jobs == 1 else _open_cores(jobs)


def run_alone(task: Callable[[T], R], item: T) -> R:
    """The campaign shows the progress and shares out the cores, so a solver inside a task must do neither."""

    def run() -> R:
        with one_process():
            return task(item)

    return Context().run(run)  # in an empty context, no one listens to its status


def as_they_end(submit: Callable[[T], "Future[R]"], items: Iterable[T], ahead: int) -> Iterator["Future[R]"]:
    """Keep so many items submitted at a time."""
    items = iter(items)
    ended: SimpleQueue[Future[R]] = SimpleQueue()
    running = 0
    while True:
        for item in islice(items, ahead - running):
            submit(item).add_done_callback(ended.put)
            running += 1
        if not running:
            return
        yield ended.get()
        running -= 1


class _Cores(Workers):
    def __init__(self, executor: Executor, jobs: int) -> None:
        self._executor = executor
        self._jobs = jobs

    def results(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        def submit(item: T) -> Future[R]:
            return self._executor.submit(run_alone, task, item)

        return (future.result() for future in as_they_end(submit, items, _QUEUED_PER_JOB * self._jobs))


@contextmanager
def _open_cores(jobs: int) -> Iterator[Workers]:
    context = multiprocessing.get_context("spawn")
    far_end, lifeline = context.Pipe(duplex=False)
    # The lifeline is cut first, so that an interrupted run does not wait for its tasks.
    with far_end, ProcessPoolExecutor(jobs, context, _hold, (far_end,)) as executor, lifeline:
        try:
            yield _Cores(executor, jobs)
        except BrokenExecutor:
            raise InputError(
                "a worker process was killed, perhaps for lack of memory; the same command resumes the run"
            ) from None
        executor.shutdown()


def _hold(lifeline: "Connection[Any, Any]") -> None:
    """Make this worker end with its parent, however that ends."""

    def watch() -> None:
        lifeline.poll(None)
        os._exit(1)

    signal.signal(signal.SIGINT, lambda *_: None)  # SIG_IGN would pass on to the programs that a task starts
    threading.Thread(target=watch, daemon=True).start()
