"""Among many files and polygons, a note is of use only if it says whose it is."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

from exactl1 import progress

T = TypeVar("T")


class _Collector:
    def __init__(self) -> None:
        self.notes: list[str] = []

    def status(self, text: str) -> None:
        """The campaign shows its own."""

    def notice(self, text: str) -> None:
        self.notes.append(text)


@contextmanager
def collected_notes() -> Iterator[list[str]]:
    """The notices of the block, which are not shown."""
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
    """The same for the making of each item, and not for what the caller does between them."""
    while True:
        with notes_about(name):
            try:
                item = next(items)
            except StopIteration:
                return
        yield item
