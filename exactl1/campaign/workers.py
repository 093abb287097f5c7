"""Workers on this machine: either this process, or a pool of processes. cluster.py adds those of a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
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
    """Runs tasks one by one in this process. Its subclasses need tasks and items that can be pickled."""

    def results(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Yield the task's result for each item, in any order. Items are read only a little ahead, to save memory."""
        return (run_alone(task, item) for item in items)

    def clean_up(self, action: Callable[[T], object], item: T) -> None:
        """Call the action in each process that has run tasks and will outlive the campaign."""
        action(item)


def run_alone(task: Callable[[T], R], item: T) -> R:
    """Run a task on one core and without a progress line, because the campaign manages both."""

    def run() -> R:
        with one_process():
            return task(item)

    return Context().run(run)  # in an empty context, no one listens to its status


def as_they_end(submit: Callable[[T], "Future[R]"], items: Iterable[T], ahead: int) -> Iterator["Future[R]"]:
    """Submit the items, with at most `ahead` unfinished at a time, and yield each future when it is done.

    If the caller stops early, those that have not started are cancelled.
    """
    items = iter(items)
    ended: SimpleQueue[Future[R]] = SimpleQueue()
    running: set[Future[R]] = set()
    while True:
        for item in islice(items, ahead - len(running)):
            running.add(future := submit(item))
            future.add_done_callback(ended.put)
        if not running:
            return
        running.remove(future := ended.get())
        try:
            yield future
        except GeneratorExit:
            for unwanted in running:
                unwanted.cancel()
            raise


class _Cores(Workers):
    def __init__(self, executor: Executor, jobs: int) -> None:
        self._executor = executor
        self._jobs = jobs

    def results(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        def submit(item: T) -> Future[R]:
            return self._executor.submit(run_alone, task, item)

        return (future.result() for future in as_they_end(submit, items, _QUEUED_PER_JOB * self._jobs))


@contextmanager
def open_cores(jobs: int) -> Iterator[Workers]:
    """Start `jobs` worker processes, which end with this process, however it ends."""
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
