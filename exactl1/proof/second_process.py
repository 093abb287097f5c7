"""Running the checker in a second process, beside the search.

The checker's sweep needs only the domain, and its maps only their sources, so most of a check can be done before there
is a certificate. The second process gives one answer or none: that it has accepted the certificate. If it cannot
start, is killed, lacks memory or rejects, the caller checks the certificate itself, and that verdict counts.
"""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING, Self

from exactl1 import checker
from exactl1.domain.domain import Domain, WrittenRings, native_text, written_rings
from exactl1.errors import DomainError
from exactl1.exact.point import XY, Point, strings
from exactl1.search.bounds import SearchListener

if TYPE_CHECKING:
    from exactl1.proof.child import Child

_SWEEP_IN_MAPS = 4
"""What it costs the checker to read and sweep a domain, as a number of distance maps."""
_WORTH_A_PROCESS = 24_000
"""The least work, in vertices times maps, for which the process starts. Less is done before it would be ready."""
_WORTH_A_PROCESS_FOR_FACES = 500
"""The least number of vertices for which it starts at once if the certificate is to hold the whole function."""
_LARGE_FILE = 100_000
"""The size in bytes from which a file mostly has enough vertices."""

_kept_off: ContextVar[bool] = ContextVar("kept_off", default=False)
"""Set by `one_process`, which the workers of a campaign use, and read by `_is_possible`."""


@contextmanager
def one_process() -> Iterator[None]:
    """Start no second process from this thread: for callers that keep all cores busy themselves."""
    token = _kept_off.set(True)
    try:
        yield
    finally:
        _kept_off.reset(token)


class SecondProcess(SearchListener):
    """The check of one certificate. The process starts once enough work for it is in sight, and often never.

    Use it in a `with` statement, which no process outlives. Unless it is `wanted`, it does nothing.
    """

    def __init__(self, *, wanted: bool = True) -> None:
        self._may_start = wanted and _is_possible()
        self._child: Child | None = None
        self._rings: WrittenRings | None = None
        self._domain: Domain | None = None
        self._sent_domain: str | None = None
        self._sources: dict[XY, bool] = {}
        """For each source, whether its map is needed everywhere."""
        self._certificate: str | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._close()

    def expect_file(self, file: str) -> None:
        """The domain will be read from this file. If that is large, the process starts meanwhile."""
        if _is_large(file):
            self._start()

    def expect_rings(self, rings: Sequence[Sequence[Point]]) -> None:
        """The domain will probably have these rings. So the checker can sweep them while the reader validates them."""
        self._start_if_worth_it(sum(map(len, rings)))
        if self._child is not None:
            with suppress(DomainError):  # the reader will say what is wrong
                self._rings = written_rings(rings)
                self._send_domain(self._rings.text)

    def expect_domain(self, domain: Domain) -> None:
        """The certificate will be about this domain."""
        self._domain = domain
        if self._child is not None and self._sent_domain not in (None, native_text(domain, self._rings)):
            self._close()  # it prepares other rings, which a repair has changed since
            self._may_start, self._sent_domain = True, None
        self._catch_up()

    def expect_faces(self, domain: Domain) -> None:
        """The certificate will hold the whole eccentricity function, whose maps are needed everywhere."""
        if domain.vertex_count >= _WORTH_A_PROCESS_FOR_FACES:
            self._start()

    def expect_map(self, source: XY, *, everywhere: bool = False) -> None:
        is_news = source not in self._sources or (everywhere and not self._sources[source])
        if not is_news:
            return
        self._sources[source] = everywhere
        if self._sent_domain is None:
            self._catch_up()
        else:
            self._send((*strings(source), everywhere))

    def begin_check(self, text: str) -> None:
        """Hand over the certificate, and return at once. Only the first call counts."""
        if self._certificate is None:
            self._certificate = text
            self._send(text)

    def accepted(self, text: str, report: Callable[[str], None]) -> checker.Statement | None:
        """Wait for the process, if there is one. None means only that it has not accepted this text.

        Meanwhile `report` gets the checker's words on how far it has come.
        """
        self.begin_check(text)
        is_checking_it = self._sent_domain is not None and text == self._certificate
        answer = None
        if self._child is not None and is_checking_it:
            while isinstance(answer := self._child.answer(), str):
                report(answer)
        self._close()
        return answer if isinstance(answer, checker.Statement) else None

    def _catch_up(self) -> None:
        """Send the domain with the sources so far, if there is a process or the work is now worth one."""
        if self._domain is not None:
            self._start_if_worth_it(self._domain.vertex_count)
            if self._child is not None:
                self._send_domain(native_text(self._domain))

    def _send_domain(self, text: str) -> None:
        if self._sent_domain is None:
            self._sent_domain = text
            self._send(text)
            for source, everywhere in self._sources.items():
                self._send((*strings(source), everywhere))

    def _send(self, message: object) -> None:
        """The process takes its first message for the domain, so nothing goes before that."""
        if self._child is not None and self._sent_domain is not None:
            self._child.send(message)

    def _start_if_worth_it(self, vertices: int) -> None:
        if vertices * (_SWEEP_IN_MAPS + len(self._sources)) >= _WORTH_A_PROCESS:
            self._start()

    def _start(self) -> None:
        """Start the process, unless that is forbidden or has been tried before."""
        if self._may_start:
            from exactl1.proof.child import Child  # it takes 10 ms to load, which small domains are spared

            self._may_start = False
            with suppress(OSError, RuntimeError):  # the system has no process or no thread to spare
                self._child = Child()

    def _close(self) -> None:
        child, self._child, self._may_start = self._child, None, False
        if child is not None:
            child.end()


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
