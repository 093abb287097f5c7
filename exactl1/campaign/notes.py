"""Collecting the notices of the readers, so that each can be shown with the file or polygon that it is about."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from exactl1 import progress

T = TypeVar("T")


class _Collector:
    def __init__(self) -> None:
        self.notes: list[str] = []

    def status(self, text: str) -> None:
        """Drop the status, since the campaign shows its own."""

    def notice(self, text: str) -> None:
        self.notes.append(text)


@contextmanager
def collected_notes() -> Iterator[list[str]]:
    """Collect the notices of the block in a list, instead of showing them."""
    collector = _Collector()
    with progress.listening(collector):
        yield collector.notes


@contextmanager
def notes_about(name: str) -> Iterator[None]:
    """Show the notices of the block after it, each with the name in front."""
    try:
        with collected_notes() as notes:
            yield
    finally:
        for note in notes:
            progress.notice(f"{name}: {note}")


def with_notes_about(name: str, items: Iterator[T]) -> Iterator[T]:
    """Yield the items, with `notes_about` around the making of each and not around the caller's own work."""
    while True:
        with notes_about(name):
            try:
                item = next(items)
            except StopIteration:
                return
        yield item
