"""The Coq library in library/: its sources, and the cache of its compiled files.

The library is compiled once for each installation of Coq and each kind of integer. Runs side by side share one build.
"""

import hashlib
import os
import shutil
import time
from contextlib import suppress
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import BinaryIO

from exactl1 import progress
from exactl1.errors import ExactL1Error, InputError, InternalError
from exactl1.files import write_atomically
from exactl1.formal.coq import INSTALL, TICK_SECONDS, Coq, CoqRun

NAME = "ExactL1"  # the library's logical name in Coq
MODULES = (  # in the order in which they can be built
    *("Statement", "Plane", "Paths", "Parity", "Number", "Compute", "Polygon", "Trapezoid", "Fill", "Boxes", "Atlas"),
    *("Follow", "Dijkstra", "Maps", "Tilt", "Heights", "Pairs", "Runs", "Cells", "Witness", "Tours"),
    *("Circuit", "Laps", "Facets", "Tiling", "Unions", "Interior", "Checker"),
)
MEANING = "Meaning"  # a module that only a referee builds: no theorem about a polygon needs it

_DIGEST_FILE = "complete"  # the file that a build writes last, with the digest of the compiled files
# One file of each installed library that ours loads. The standard library of Rocq 9 is a package of its own.
_INSTALLED = "theories/Init/Prelude.vo", "user-contrib/Stdlib/Reals/Reals.vo", "user-contrib/Bignums/BigQ/BigQ.vo"


@dataclass(frozen=True)
class Library:
    """The sources of the library. Only Number.v and the allowed axioms depend on the kind of integer."""

    machine_integers: bool

    def source(self, module: str) -> str:
        return self._read(self._kind, "Number.v") if module == "Number" else self._read(f"{module}.v")

    @property
    def axioms(self) -> list[str]:
        """The axioms that a theorem may rest on, under the names that Coq 8 and Rocq 9 print."""
        return self._read(self._kind, "axioms.txt").split()

    @property
    def _kind(self) -> str:
        return "machine" if self.machine_integers else "binary"

    def _read(self, *names: str) -> str:
        return files("exactl1.formal").joinpath("library", *names).read_text("utf-8")


def compiled(coq: Coq, library: Library, scratch: Path) -> Path:
    """The folder of the compiled library. If the cache cannot be written, it is built in `scratch`."""
    try:
        folder = _cache_folder() / f"coq-{_key(coq, library)}"
        if _is_complete(folder):
            return folder
        folder.parent.mkdir(parents=True, exist_ok=True)
        lock = folder.with_suffix(".lock").open("ab")
    except (OSError, RuntimeError) as error:  # the latter if there is no home folder
        progress.notice(f"the Coq library cannot be cached, so it is built for this run alone: {error}")
        return _build(coq, library, scratch / "library")
    with lock:
        while not _try_to_lock(lock):
            coq.report("waiting for another run to build the Coq library")
            time.sleep(TICK_SECONDS)
        if _is_complete(folder):
            return folder
        progress.notice(f"building the Coq library once, in {folder}")
        return _build(coq, library, folder)


def _cache_folder() -> Path:
    if own := os.environ.get("EXACTL1_CACHE"):
        return Path(own).absolute()
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "exactl1"


def _key(coq: Coq, library: Library) -> str:
    """A digest of all that the compiled files depend on: the sources, Coq and its installed libraries."""
    root = coq.installed_under()
    search_paths = [os.environ.get(name, "") for name in ("COQPATH", "ROCQPATH")]
    facts = [coq.version, str(root), *search_paths, *map(library.source, MODULES)]
    for name in _INSTALLED:
        with suppress(OSError):
            status = (root / name).stat()
            facts.append(f"{name} {status.st_size} {status.st_mtime_ns}")
    return hashlib.sha256("\0".join(facts).encode(errors="replace")).hexdigest()[:16]


def _try_to_lock(file: BinaryIO) -> bool:
    """Take the lock if it is free. The system releases it when the file is closed, even if the process is killed."""
    import fcntl  # Windows has none, and `exactl1 --help` loads this module there too

    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _digest(folder: Path) -> bytes:
    return hashlib.sha256(b"".join((folder / f"{module}.vo").read_bytes() for module in MODULES)).hexdigest().encode()


def _is_complete(folder: Path) -> bool:
    try:
        return (folder / _DIGEST_FILE).read_bytes() == _digest(folder)
    except OSError:
        return False


def _build(coq: Coq, library: Library, folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)  # what a run that was stopped has left
    folder.mkdir()
    for number, module in enumerate(MODULES, 1):
        file = folder / f"{module}.v"
        write_atomically(file, library.source(module))
        run = coq.compile(file, NAME, [folder], f"building the Coq library, file {number} of {len(MODULES)}")
        if run.code != 0:
            raise _failure(coq, module, run)
    write_atomically(folder / _DIGEST_FILE, _digest(folder))
    return folder


def _failure(coq: Coq, module: str, run: CoqRun) -> ExactL1Error:
    if coq.is_too_old:
        return InputError(f"Coq {coq.version} is too old to build the library: it needs 8.16 or later")
    if module == "Statement" and "Cannot find a physical path" in run.complaint:
        return InputError(f"Coq's standard library is missing. On Debian or Ubuntu: {INSTALL}")
    if module == "Number" and "Bignums" in run.errors:
        other_way = "--no-machine-integers does without it"
        return InputError(f"Coq's library Bignums is missing; {other_way}. On Debian or Ubuntu: {INSTALL}")
    return InternalError(f"Coq {coq.version} cannot build {module}.v of the library: {run.complaint}")
