"""Where tasks run: in this process, on local cores, or on a Dask cluster. Each gives results as they come."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Executor, ProcessPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import Context
from itertools import islice
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from exactl1 import progress
from exactl1.errors import InputError

T = TypeVar("T")
R = TypeVar("R")

_MOST_WAITING = 2048
_CONNECT_SECONDS = 10


def workers(jobs: int, scheduler: str | None) -> AbstractContextManager[Executor | None]:
    if scheduler is not None:
        return _cluster(scheduler)
    return nullcontext() if jobs == 1 else _cores(jobs)


def as_they_come(executor: Executor | None, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
    items = iter(items)
    if executor is None:
        yield from (Context().run(task, item) for item in items)  # an empty context mutes the solver's progress
        return
    waiting = {executor.submit(task, item) for item in islice(items, _MOST_WAITING)}
    while waiting:
        done, waiting = wait(waiting, return_when=FIRST_COMPLETED)
        yield from (future.result() for future in done)
        waiting |= {executor.submit(task, item) for item in islice(items, len(done))}


@contextmanager
def _cores(jobs: int) -> Iterator[Executor]:
    context = multiprocessing.get_context("spawn")
    far_end, lifeline = context.Pipe(duplex=False)
    # The lifeline is cut first, so that an interrupted run does not wait for its tasks.
    with far_end, ProcessPoolExecutor(jobs, context, _hold, (far_end,)) as executor, lifeline:
        try:
            yield executor
        except BrokenExecutor:
            raise InputError("a worker process was killed; the same command resumes the run") from None
        executor.shutdown()


def _hold(lifeline: Connection) -> None:
    """Make this worker end with its parent, however that ends."""

    def watch() -> None:
        lifeline.poll(None)
        os._exit(1)

    signal.signal(signal.SIGINT, lambda *_: None)  # SIG_IGN would pass on to the program under test
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    """The scheduler gives the tasks of a lost worker to another, and each task's future completes once."""
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask: run pip install ".[dask]" in the clone of exactl1') from None
    try:
        client: Any = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
    with client:
        if not client.nthreads():
            progress.notice(f"the scheduler at {address} has no workers yet; waiting for some")
        try:
            yield client.get_executor(pure=False)
        except (CancelledError, distributed.KilledWorker, distributed.client.ClosedClientError) as error:
            raise InputError(f"the cluster failed ({type(error).__name__}); the same command resumes the run") from None
