"""How long work tells a front end what it is doing.

Without a listener, a status is dropped and a notice is a warning of the logger `exactl1`.
"""

from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import NamedTuple, Protocol, TypeVar

T = TypeVar("T")


class Listener(Protocol):
    """A front end that shows the reports."""

    def status(self, text: str) -> None:
        """Show a passing state; the next one replaces it. May be called thousands of times a second."""

    def notice(self, text: str) -> None:
        """Show a line that stays."""


_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
"""Set by `listening`, which the command line uses, and read by `status` and `notice`."""


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


class _Heading(NamedTuple):
    heading: str
    listener: Listener

    def status(self, text: str) -> None:
        self.listener.status(text and f"{self.heading}: {text}")

    def notice(self, text: str) -> None:
        self.listener.notice(text)


def under(heading: str) -> AbstractContextManager[None]:
    """Show the heading, and within the context put it before each status."""
    status(heading)
    listener = _listener.get()
    return nullcontext() if listener is None else listening(_Heading(heading, listener))


def status(text: str) -> None:
    if listener := _listener.get():
        listener.status(text)


def counted(what: str, items: Collection[T]) -> Iterator[T]:
    """The items, each after the status "`what` N of M"."""
    for number, item in enumerate(items, 1):
        status(f"{what} {number:,} of {len(items):,}")
        yield item


def notice(text: str) -> None:
    if listener := _listener.get():
        listener.notice(text)
    else:
        import logging  # it is slow to load, and a command has a listener

        logging.getLogger("exactl1").warning("%s", text)
