"""The journal: a file of JSON Lines with the results of a campaign so far. It survives a kill at any moment."""

import json
import os
import sys
from array import array
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

from exactl1.errors import InputError
from exactl1.files import write_atomically

_BLOCK = 1024
_ABSENT = -1


class Entry(Protocol):
    @property
    def number(self) -> int: ...

    def to_json(self) -> dict[str, Any]: ...


E = TypeVar("E", bound=Entry)


class Journal(Generic[E]):
    """A file with a line for each entry, in the order of arrival. Of two with the same number, the later counts.

    Memory holds only the offset of each line, in eight bytes. If `from_json` raises, the line is reported as damaged.
    """

    def __init__(self, path: Path, from_json: Callable[[Any], E]) -> None:
        self.path = path
        self._from_json = from_json
        self._open()

    def __contains__(self, number: int) -> bool:
        return self._start(number) != _ABSENT

    def __getitem__(self, number: int) -> E:
        return self._from_json(json.loads(self._line(number)))

    def numbers(self) -> Iterator[int]:
        """The numbers of the stored entries, in ascending order."""
        for block, starts in sorted(self._starts.items()):
            yield from (block * _BLOCK + k for k, start in enumerate(starts) if start != _ABSENT)

    def add(self, entry: E) -> None:
        with using(self.path):
            start = self._file.seek(0, os.SEEK_END)
            self._file.write(json.dumps(entry.to_json()).encode() + b"\n")
            self._file.flush()
        self._index(entry.number, start)

    def clear(self) -> None:
        with using(self.path):
            self._file.truncate(0)
        self._starts.clear()

    def sort(self) -> None:
        """Rewrite the file with one line for each number, in order, so that equal runs leave equal files."""
        write_atomically(self.path, map(self._line, self.numbers()))
        self.close()
        self._open()

    def close(self) -> None:
        with using(self.path):
            self._file.close()

    def _open(self) -> None:
        self._starts: dict[int, array[int]] = {}
        with using(self.path):
            self._file = self.path.open("a+b")
            try:
                self._file.truncate(self._scan())  # this drops the half line that a kill may have left
            except BaseException:
                self._file.close()
                raise

    def _scan(self) -> int:
        """Index the whole lines, and return where they end."""
        end = self._file.seek(0)
        for count, line in enumerate(self._file, 1):
            if not line.endswith(b"\n"):
                break
            try:
                self._index(self._from_json(json.loads(line)).number, end)
            except (ValueError, TypeError, LookupError, RecursionError):
                raise InputError(f"{self.path}, line {count} is damaged; delete the line to run it again") from None
            end += len(line)
        return end

    def _index(self, number: int, start: int) -> None:
        block, k = divmod(number, _BLOCK)
        if block not in self._starts:
            self._starts[block] = array("q", [_ABSENT]) * _BLOCK
        self._starts[block][k] = start

    def _start(self, number: int) -> int:
        block, k = divmod(number, _BLOCK)
        return self._starts[block][k] if block in self._starts else _ABSENT

    def _line(self, number: int) -> bytes:
        with using(self.path):
            self._file.seek(self._start(number))
            return self._file.readline()


@contextmanager
def using(path: Path) -> Iterator[None]:
    """Turn an error of the system into a message about this file or folder."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot use {error.filename or path}: {error.strerror}") from error


@contextmanager
def locked(path: Path, refusal: str) -> Iterator[None]:
    """Keep other campaigns away from this file or folder. The lock ends with the process, however that ends."""
    if sys.platform == "win32":
        yield
        return
    import fcntl  # Windows lacks it

    with using(path):
        descriptor = os.open(path, os.O_RDONLY)
    try:
        with using(path):
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(refusal) from None
        yield
    finally:
        os.close(descriptor)
