"""The form in which a task travels to a worker of a cluster, and its result back.

Both travel as bytes, which Dask does not look into. So the scheduler needs no exactl1, and a worker that has none, or
another version, says so before it unpacks anything. A client asks workers of any release for this module's `IDENTITY`,
so both names must stay.
"""

import pickle
from collections.abc import Callable
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import Any, TypeAlias

from exactl1.campaign.workers import run_alone
from exactl1.version import __version__

Receipt: TypeAlias = tuple[str | None, bytes]
"""A worker's reply: what is wrong with it, or else the packed outcome. A bare tuple unpickles without exactl1."""

DASK_PACKAGES = ("dask", "distributed")


def _identity() -> str:
    """The version and a hash of the sources, since two checkouts may have the same version."""
    package = Path(__file__).parents[1]
    digest = sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        digest.update(f"{name}\0{(package / name).read_text('utf-8')}\0".encode())
    return f"{__version__} (sources {digest.hexdigest()[:8]})"


IDENTITY = _identity()
"""The identity of this exactl1. It is taken on import, because a worker goes on running the code that it loaded."""


def pack(task: Callable[[Any], object], item: object) -> bytes:
    return pickle.dumps((task, item))


def worker_function() -> Callable[[str, bytes], Receipt]:
    """The function that a worker runs. It is local so that Dask sends its code, and not a name to be imported."""
    dask_versions = {name: import_module(name).__version__ for name in DASK_PACKAGES}

    def exactl1_task(identity: str, parcel: bytes) -> tuple[str | None, bytes]:
        for name, ours in dask_versions.items():
            if (theirs := import_module(name).__version__) != ours:
                return f"runs {name} {theirs}, not {ours}", b""
        try:
            import_module("exactl1")
        except ImportError as error:
            return f"cannot import exactl1: {error}", b""
        try:
            here = import_module("exactl1.campaign.parcel")
        except ImportError:
            return f"has an older version of exactl1 than {identity}", b""
        if identity != here.IDENTITY:
            return f"has another version of exactl1: {here.IDENTITY}, not {identity}", b""
        return None, here.perform(parcel)

    return exactl1_task


def perform(parcel: bytes) -> bytes:
    """Run a packed task, and pack its result or its error. Whatever Dask itself raises is then a cluster's failure."""
    try:
        return pickle.dumps((run_alone(*pickle.loads(parcel)), None))
    except Exception as error:
        return pickle.dumps((None, error))


def unpack(outcome: bytes) -> Any:
    result, error = pickle.loads(outcome)
    if error is not None:
        raise error
    return result
