"""Running the checker in a second process, beside the search.

The checker's sweep needs only the domain, and its maps only their sources, so most of a check can be done before there
is a certificate. The second process gives one answer or none: that it has accepted the certificate. If it cannot
start, is killed, lacks memory or rejects, the caller checks the certificate itself, and that verdict counts.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING

from gmpy2 import mpq

from exactl1 import checker
from exactl1.domain import announce
from exactl1.domain.domain import Domain, native_text
from exactl1.exact.point import XY, strings

if TYPE_CHECKING:
    from exactl1.proof.child import Child

_SWEEP_IN_MAPS = 4
"""Reading and sweeping a domain costs the checker about as much as this many maps."""
_WORTH_A_PROCESS = 24_000
"""Vertices times maps. Less work than this is done before a new interpreter has started."""
_LARGE_FILE = 100_000
"""In bytes. Such a file mostly has enough vertices."""

_kept_off: ContextVar[bool] = ContextVar("kept_off", default=False)


@contextmanager
def one_process() -> Iterator[None]:
    """Start no second process from this thread: for callers that keep all cores busy themselves."""
    token = _kept_off.set(True)
    try:
        yield
    finally:
        _kept_off.reset(token)


@contextmanager
def checking_ahead(domain: Domain | None = None, *, file: str | None = None, wanted: bool = True) -> Iterator[None]:
    """Prepare the check of a certificate for this domain; by default, for the first that is made in the block.

    Make the certificate and call `verify` within the block. No process outlives it. If the domain will come from a
    large `file`, the process starts while that is read. Unless it is `wanted`, this does nothing.
    """
    running = announce.current_audience()
    if not wanted or (isinstance(running, _Ahead) and running.domain is domain):
        yield
        return
    if isinstance(running, _Ahead):  # it prepares a domain that a reader made on its way to this one
        running.close()
    ahead = _Ahead()
    try:
        with announce.addressing(ahead):
            if domain is not None:
                ahead.hear_domain(domain)
            elif file is not None and _is_large(file):
                ahead.start()
            yield
    finally:
        ahead.close()


def accepted_ahead(text: str) -> checker.Statement | None:
    """Wait for the second process, if there is one. None means that it has not accepted this text, and no more."""
    running = announce.current_audience()
    return running.statement(text) if isinstance(running, _Ahead) else None


class _Ahead:
    """Starts the second process once enough work for it is in sight, and passes on what the solver announces."""

    def __init__(self) -> None:
        self.domain: Domain | None = None
        self._vertices = 0
        self._sources: dict[XY, bool] = {}
        """For each source, whether its map is needed everywhere."""
        self._certificate: str | None = None
        self._may_start = _is_possible()
        self._child: Child | None = None

    def hear_domain(self, domain: Domain) -> None:
        if self.domain is None:
            self.domain, self._vertices = domain, domain.vertex_count
            self._pass_on_domain()

    def hear_source(self, point: XY, everywhere: bool) -> None:
        is_news = point not in self._sources or (everywhere and not self._sources[point])
        if not is_news or self.domain is None:
            return
        self._sources[point] = everywhere
        if self._child is None:
            self._pass_on_domain()
        else:
            self._child.send((*strings(point), everywhere))

    def hear_lap(self, trapezoid: int, bottom: mpq, top: mpq) -> None:
        """Laps come only after many sources, so there is a process by now if one is worth having."""
        if self._child is not None and self.domain is not None:
            self._child.send({"trapezoid": trapezoid, "bottom": str(bottom), "top": str(top)})

    def hear_certificate(self, text: str) -> None:
        if self._child is not None and self.domain is not None and self._certificate is None:
            self._certificate = text
            self._child.send(text)

    def statement(self, text: str) -> checker.Statement | None:
        self.hear_certificate(text)
        answer = self._child.answer() if self._child is not None and text == self._certificate else None
        self.close()
        return answer if isinstance(answer, checker.Statement) else None

    def close(self) -> None:
        child, self._child, self._may_start = self._child, None, False
        if child is not None:
            child.end()

    def start(self) -> None:
        """Only the first call tries."""
        if self._may_start:
            from exactl1.proof.child import Child  # small domains need not load subprocess and pickle

            self._may_start = False
            with suppress(OSError, RuntimeError):  # the system has no process or no thread to spare
                self._child = Child()

    def _pass_on_domain(self) -> None:
        """Send it with the sources so far, if there is a process or the work is now worth one."""
        if self._vertices * (_SWEEP_IN_MAPS + len(self._sources)) >= _WORTH_A_PROCESS:
            self.start()
        if self._child is not None and self.domain is not None:
            self._child.send(native_text(self.domain))
            for point, everywhere in self._sources.items():
                self._child.send((*strings(point), everywhere))


def _is_large(file: str) -> bool:
    try:
        return os.path.getsize(file) >= _LARGE_FILE
    except (OSError, ValueError):  # the reader will say what is wrong
        return False


def _is_possible() -> bool:
    if _kept_off.get() or os.environ.get("EXACTL1_PROCESSES") in ("0", "1"):
        return False
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    # In a frozen program, or one that embeds Python, `sys.executable` would start that program again.
    is_python = os.path.basename(sys.executable or "").lower().startswith("python") and not hasattr(sys, "frozen")
    return cores > 1 and is_python
