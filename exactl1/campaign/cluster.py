"""Workers on a Dask cluster. If a worker is lost, the scheduler gives its tasks to another."""

import asyncio
import logging
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from exactl1 import progress
from exactl1.campaign.parcel import DASK_PACKAGES, IDENTITY, Receipt, pack, unpack, worker_function
from exactl1.campaign.workers import Workers, as_they_end
from exactl1.errors import InputError

T = TypeVar("T")
R = TypeVar("R")

_CONNECT_SECONDS = 10
_FIRST_CONTACT_SECONDS = 2
_QUEUED_PER_THREAD = 8
_LEAST_QUEUED = 256
"""The fewest tasks that are submitted ahead, so that workers that join later have some."""
_MOST_NAMED_WORKERS = 5


@contextmanager
def open_cluster(address: str) -> Iterator[Workers]:
    """Connect to the scheduler, and check that it and its workers have our versions of Python, Dask and exactl1."""
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    try:
        import distributed  # an optional extra
    except ImportError:
        raise InputError('--scheduler needs Dask: run pip install ".[dask]" in the clone of exactl1') from None
    for name in ("distributed.client", "distributed.batched"):  # they log tracebacks of what we report as errors
        logging.getLogger(name).setLevel(logging.CRITICAL)
    _require_same_versions(asyncio.run(_scheduler_report(distributed, address)))
    connect: Any = distributed.Client
    try:
        with warnings.catch_warnings(action="ignore", category=distributed.versions.VersionMismatchWarning):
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
        self._function = worker_function()
        with _blaming_the_cluster():
            self.threads: int = sum(client.nthreads().values())

    def check(self) -> None:
        """Refuse a cluster whose workers could not run the tasks, or would run them with other code."""
        self._check_versions()
        receipts = self._on_each_worker(bool, None)
        if faults := [f"the worker {address} {fault}" for address, (fault, _) in sorted(receipts.items()) if fault]:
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
        if not self.threads:
            self._await_workers()
        with _blaming_the_cluster():
            future: Future[Receipt] = self._executor.submit(self._function, IDENTITY, parcel)
        return future

    def _on_each_worker(self, task: Callable[[T], object], item: T) -> dict[str, Receipt]:
        with _blaming_the_cluster():
            return dict(self._client.run(self._function, IDENTITY, pack(task, item)))

    def _await_workers(self) -> None:
        """Wait for a first worker and check its versions. With another Dask, it may die silently of its first task."""
        with _blaming_the_cluster():
            self._client.wait_for_workers(1)
            self.threads = sum(self._client.nthreads().values())
        self._check_versions()

    def _check_versions(self) -> None:
        with _blaming_the_cluster():
            versions = self._client.get_versions()
        workers = {f"the worker {address}": report for address, report in sorted(versions["workers"].items())}
        _require_same_versions({"the scheduler": versions["scheduler"], **workers})


async def _scheduler_report(distributed: Any, address: str) -> dict[str, Any]:
    """Ask for the scheduler's versions without a client, which cannot even connect if its own Dask is much newer."""
    try:
        security = distributed.Security().get_connection_args("client")
        async with distributed.rpc(address, timeout=_FIRST_CONTACT_SECONDS, connection_args=security) as scheduler:
            return {"the scheduler": await asyncio.wait_for(scheduler.versions(), _FIRST_CONTACT_SECONDS)}
    except Exception:  # the client tries for longer, and reports the cause if it fails too
        return {}


def _require_same_versions(reports: dict[str, Any]) -> None:
    """Refuse another Python or Dask. We send byte code, and Dask's messages may change with any release."""
    from distributed.versions import get_versions  # an optional extra

    ours = _versions(get_versions())
    faults = []
    for machine, report in reports.items():
        differences = [
            f"{name} {theirs}, not {ours[name]}" for name, theirs in _versions(report).items() if theirs != ours[name]
        ]
        if differences:
            faults.append(f"{machine} runs {', and '.join(differences)}")
    if faults:
        raise _unfit(faults)


def _versions(report: Any) -> dict[str, str]:
    python = ".".join(report["host"]["python"].split(".")[:2])
    return {"Python": python, **{name: report["packages"][name] for name in DASK_PACKAGES}}


@contextmanager
def _blaming_the_cluster() -> Iterator[None]:
    """Turn any error of Dask into an `InputError`. They have no common base class, and differ between versions."""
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
    advice = "the cluster needs this Python and this Dask, and its workers this exactl1: install them and restart it"
    return InputError("\n".join([*named, advice]))
