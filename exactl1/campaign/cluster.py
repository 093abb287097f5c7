"""Workers on a Dask cluster. Its scheduler gives the tasks of a lost worker to another, and each task ends once."""

import logging
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from exactl1 import progress
from exactl1.campaign.parcel import IDENTITY, Receipt, courier, pack, unpack
from exactl1.campaign.workers import Workers, as_they_end
from exactl1.errors import InputError

T = TypeVar("T")
R = TypeVar("R")

_CONNECT_SECONDS = 10
_QUEUED_PER_THREAD = 8
_LEAST_QUEUED = 256
"""Enough for workers that join later."""
_MOST_NAMED_WORKERS = 5


@contextmanager
def open_cluster(address: str) -> Iterator[Workers]:
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask: run pip install ".[dask]" in the clone of exactl1') from None
    for name in ("distributed.client", "distributed.batched"):  # they log tracebacks of what we report as errors
        logging.getLogger(name).setLevel(logging.CRITICAL)
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # whatever listens there may answer anything
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
    with client:
        cluster = _Cluster(client)
        cluster.check()
        if not cluster.threads:
            progress.notice(f"the scheduler at {address} has no workers yet; waiting for some")
        yield cluster


class _Cluster(Workers):
    def __init__(self, client: Any) -> None:
        self._client = client
        self._executor = client.get_executor(pure=False)
        self._courier = courier()
        with _blaming_the_cluster():
            self.threads: int = sum(client.nthreads().values())

    def check(self) -> None:
        """Refuse a cluster whose workers could not run the tasks, or would run them with other code."""
        faults = list(self._other_pythons())
        if not faults:
            receipts = self._on_each_worker(bool, None)
            faults = [f"the worker {address} {fault}" for address, (fault, _) in sorted(receipts.items()) if fault]
        if faults:
            raise _unfit(faults)

    def results(self, task: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        parcels = (pack(task, item) for item in items)
        for future in as_they_end(self._submit, parcels, max(_LEAST_QUEUED, _QUEUED_PER_THREAD * self.threads)):
            with _blaming_the_cluster():
                fault, outcome = future.result()
            if fault:
                raise _unfit([f"a worker that has joined since the start {fault}"])
            yield unpack(outcome)

    def clean_up(self, action: Callable[[T], object], item: T) -> None:
        with suppress(InputError):  # the results are in, or an error that says more is on its way
            self._on_each_worker(action, item)

    def _submit(self, parcel: bytes) -> "Future[Receipt]":
        with _blaming_the_cluster():
            future: Future[Receipt] = self._executor.submit(self._courier, IDENTITY, parcel)
        return future

    def _on_each_worker(self, task: Callable[[T], object], item: T) -> dict[str, Receipt]:
        with _blaming_the_cluster():
            return dict(self._client.run(self._courier, IDENTITY, pack(task, item)))

    def _other_pythons(self) -> Iterator[str]:
        """The courier travels as byte code, which only the same minor version of Python can read."""
        with _blaming_the_cluster():
            versions = self._client.get_versions()
        machines = {f"the worker {address}": report for address, report in versions["workers"].items()}
        ours = f"{sys.version_info.major}.{sys.version_info.minor}"
        for name, report in {"the scheduler": versions["scheduler"], **machines}.items():
            if not (theirs := report["host"]["python"]).startswith(f"{ours}."):
                yield f"{name} runs Python {theirs}, not {ours}"


@contextmanager
def _blaming_the_cluster() -> Iterator[None]:
    """Dask's errors have no common base, and their classes change between its versions."""
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:
        raise InputError(f"the cluster failed ({type(error).__name__}); the same command resumes the run") from None


def _unfit(faults: list[str]) -> InputError:
    named = faults[:_MOST_NAMED_WORKERS]
    if len(faults) > len(named):
        named.append(f"and so on for {len(faults) - len(named)} more")
    return InputError(
        "\n".join([*named, "every worker needs this Python and this exactl1: install it and restart them"])
    )
