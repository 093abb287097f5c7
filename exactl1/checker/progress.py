"""Telling the caller how far a check has come. No verdict depends on it."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple, TypeVar

T = TypeVar("T")
Report = Callable[[str], object]
MOST_REPORTS = 1000  # for one loop, so that they cost nothing beside its work


class Progress(NamedTuple):
    report: Report | None = None
    subject: str = "domain"  # the key of the certificate that is being checked

    def counted(self, noun: str, items: Collection[T]) -> Iterator[T]:
        """The items, with reports such as "radius, map 3 of 40" as the caller takes them."""
        stride = len(items) // MOST_REPORTS + 1
        for done, item in enumerate(items):
            if self.report and done % stride == 0:
                self.report(f"{self.subject}, {noun} {done + 1:,} of {len(items):,}")
            yield item


SILENT = Progress()
