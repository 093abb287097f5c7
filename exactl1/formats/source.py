"""A file that is being read: its bytes, its text, and the settings for it."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import IO, Any, BinaryIO

from exactl1.errors import InputError
from exactl1.formats.encoding import decode, wide_encoding
from exactl1.formats.limits import MAX_BYTES, limit_bytes
from exactl1.formats.reading import Reading

_HEAD = 2**10
_BLOCK = 2**18
_FOR_SOME_FORMATS = ("layer", "invert", "labels", "free_thresh")


class Source:
    """`data` is the content, if it has been read. With `in_blocks`, readers that can do so never hold all the text."""

    def __init__(self, path: Path | None, data: bytes | None, reading: Reading, *, in_blocks: bool = False) -> None:
        self.path = path
        self.reading = reading
        self.unused = [name for name in reading.given() if name in _FOR_SOME_FORMATS]
        """The settings that were given, but that no reader has asked for."""
        self._data = data
        if data is None and path is not None and not os.path.isfile(path):  # a pipe can be read only once
            self._data = read_bytes(path)
        with self.open() as file:
            self.head = file.read(_HEAD)
        self._in_blocks = in_blocks and self._data is None

    def setting(self, name: str) -> Any:
        """One of the settings that apply only to some formats."""
        self.unused = [other for other in self.unused if other != name]
        return getattr(self.reading, name)

    def open(self) -> BinaryIO:
        return open_file(self.path) if self._data is None and self.path else io.BytesIO(self._data or b"")

    def data(self) -> bytes:
        data = read_bytes(self.path) if self._data is None and self.path else self._data or b""
        limit_bytes(len(data))
        return data

    @cached_property
    def text(self) -> str:
        return decode(self.data())

    def blocks(self) -> Iterator[str]:
        """The text in pieces, or else as one."""
        if not self._in_blocks:
            yield self.text
            return
        with self.open() as file:
            yield from text_blocks(file)

    def lines(self) -> Iterator[str]:
        """The lines of the text, each with its line feed."""
        unfinished = ""
        for block in self.blocks():
            start = 0
            while end := block.find("\n", start) + 1:
                yield unfinished + block[start:end]
                start, unfinished = end, ""
            unfinished += block[start:]
            limit_bytes(len(unfinished), "a line")
        if unfinished:
            yield unfinished


def text_blocks(file: IO[bytes]) -> Iterator[str]:
    """Each ends after a line or a comma, and so never in a word or a character. UTF-16 and UTF-32 come whole."""
    line, rest = 1, file.read(4)
    if wide_encoding(rest):
        rest += file.read(MAX_BYTES)
        limit_bytes(len(rest))
    while fresh := file.read(max(_BLOCK, len(rest))):
        rest += fresh
        limit_bytes(len(rest), f"line {line}")
        if cut := rest.rfind(b"\n") + 1 or rest.rfind(b",") + 1:
            block, rest = decode(rest[:cut], line), rest[cut:]
            line += block.count("\n")
            yield block
    yield decode(rest, line)


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Put a name before the message of each `InputError`."""
    try:
        yield
    except InputError as error:
        error.args = (f"{name}: {error}",)
        raise


def open_file(path: str | os.PathLike[str]) -> BinaryIO:
    try:
        return open(path, "rb")
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Of a huge or endless file, only enough is read to refuse it."""
    with open_file(path) as file:
        try:
            return file.read(MAX_BYTES + 1)
        except OSError as error:
            raise _unreadable(path, error) from None


def _unreadable(path: str | os.PathLike[str], error: Exception) -> InputError:
    return InputError(f"cannot read {os.fspath(path)}: {getattr(error, 'strerror', None) or error}")


def beside(path: Path, suffix: str) -> Path:
    """The file of the same name with another suffix. Its letter case may differ, as it may on Windows."""
    wanted = path.with_suffix(suffix)
    for spelling in (wanted, path.with_suffix(suffix.upper())):
        if spelling.is_file():
            return spelling
    with suppress(OSError):
        return min(
            (other for other in path.parent.iterdir() if other.name.lower() == wanted.name.lower()), default=wanted
        )
    return wanted
