"""A file that is being read: its bytes, its text in whatever encoding it was saved, and the options for it."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import IO, Any, BinaryIO

from exactl1.errors import InputError
from exactl1.exact.number import MAX_DIGITS
from exactl1.formats.limits import MAX_BYTES, MAX_TOKENS, limit_bytes, limit_tokens, too_many_tokens
from exactl1.formats.options import ReadOptions

_HEAD = 2**10
_BLOCK = 2**18
_LONGEST_RUN = 100_000
"""The most digits in a row that a file may have. The proof in a certificate may have longer numbers than its domain."""
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_ZEROS = {"x0x0": "utf-16-le", "0x0x": "utf-16-be", "x000": "utf-32-le", "000x": "utf-32-be"}
"""The encoding of a file without a byte-order mark, by where its first four bytes have zeros."""
_FOR_SOME_FORMATS = ("layer", "page", "invert", "labels", "free_thresh", "set")


class Source:
    """The input of every reader.

    `data` is the content, if it has been read already. With `in_blocks`, `blocks` and `lines` read the file piece by
    piece, so a reader that uses only those never holds all of the text.
    """

    def __init__(self, path: Path | None, data: bytes | None, options: ReadOptions, *, in_blocks: bool = False) -> None:
        self.path = path
        self.options = options
        self.unused = [name for name in options.given() if name in _FOR_SOME_FORMATS]
        """The options that were given, but that no reader has asked for."""
        self._data = data
        if data is None and path is not None and not os.path.isfile(path):  # a pipe can be read only once
            self._data = read_bytes(path)
        with self.open() as file:
            self.head = file.read(_HEAD)
        self.in_blocks = in_blocks and self._data is None

    def option(self, name: str) -> Any:
        """The value of an option that applies only to some formats. Asking for it marks it as used."""
        self.unused = [other for other in self.unused if other != name]
        return getattr(self.options, name)

    def open(self) -> BinaryIO:
        return _open_file(self.path) if self._data is None and self.path else io.BytesIO(self._data or b"")

    def data(self) -> bytes:
        data = read_bytes(self.path) if self._data is None and self.path else self._data or b""
        limit_bytes(len(data))
        return data

    @cached_property
    def text(self) -> str:
        return _decode(self.data())

    def blocks(self) -> Iterator[str]:
        """The text in pieces, or else as one."""
        if not self.in_blocks:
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


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file. Of a huge or endless one, only enough is read to refuse it."""
    with _open_file(path) as file:
        try:
            return file.read(MAX_BYTES + 1)
        except OSError as error:
            raise _unreadable(path, error) from None


def companion_file(path: Path, suffix: str) -> Path:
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


def text_blocks(file: IO[bytes]) -> Iterator[str]:
    """The text of a file in blocks, or in one block if it is UTF-16 or UTF-32.

    A block ends after a line or a comma, and so never within a word or a character.
    """
    line, rest = 1, file.read(4)
    if _wide_encoding(rest):
        rest += file.read(MAX_BYTES)
        limit_bytes(len(rest))
    while fresh := file.read(max(_BLOCK, len(rest))):
        rest += fresh
        limit_bytes(len(rest), f"line {line}")
        if cut := rest.rfind(b"\n") + 1 or rest.rfind(b",") + 1:
            block, rest = _decode(rest[:cut], line), rest[cut:]
            line += block.count("\n")
            yield block
    yield _decode(rest, line)


def _open_file(path: str | os.PathLike[str]) -> BinaryIO:
    try:
        return open(path, "rb")
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None


def _unreadable(path: str | os.PathLike[str], error: Exception) -> InputError:
    return InputError(f"cannot read {os.fspath(path)}: {getattr(error, 'strerror', None) or error}")


def _decode(data: bytes, first_line: int = 1) -> str:
    """The text with plain line feeds, and without a byte-order mark."""
    # Files joined end to end have a mark in the middle, and DOS ends a file with Ctrl-Z.
    data = _narrow(data).replace(codecs.BOM_UTF8, b"").rstrip(b"\x1a\x00")
    if b"\r" in data:
        if data.count(b"\r") > MAX_TOKENS:
            raise too_many_tokens()
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")

    def line_at(position: int) -> int:
        return first_line + data.count(b"\n", 0, position)

    if (zero := data.find(b"\x00")) >= 0:
        raise InputError(
            f"the file is not text, nor in a binary format that is read: line {line_at(zero)} has a byte 0"
        )
    # A huge number is refused before it is copied from step to step. `parse` holds each coordinate to the limit.
    if (run := data.translate(_DIGITS_TO_ZERO).find(b"0" * _LONGEST_RUN)) >= 0:
        raise InputError(f"line {line_at(run)}: a number is longer than the limit of {MAX_DIGITS} digits")
    limit_tokens(data)
    text = _characters(data)
    return re.sub(r"(?m)^```\w*$", "", text) if "```" in text else text  # a block copied from Markdown


def _wide_encoding(data: bytes) -> str | None:
    """The name of the encoding, if the data starts as UTF-16 or UTF-32."""
    zeros = "".join("x" if byte else "0" for byte in data[:4])
    return next((name for mark, name in _MARKS if data.startswith(mark)), _ZEROS.get(zeros))


def _narrow(data: bytes) -> bytes:
    """The data in UTF-8 if it was in UTF-16 or UTF-32, and otherwise as it is."""
    encoding = _wide_encoding(data)
    try:
        return data.decode(encoding).encode() if encoding else data
    except UnicodeDecodeError as error:
        raise InputError(f"the file starts as {error.encoding.upper()} but breaks at byte {error.start}") from None


def _characters(data: bytes) -> str:
    """The data decoded as UTF-8, or else by a guess of its legacy code page.

    A wrong guess only garbles names, since all that counts is ASCII. The exception is a two-byte character that ends in
    the byte of a backslash, which would break a JSON string.
    """
    with suppress(UnicodeDecodeError):
        return data.decode()
    if re.search(rb"\\(?<=[\x81-\xfe]\\)", data):
        for encoding in ("cp932", "gbk"):
            with suppress(UnicodeDecodeError):
                return data.decode(encoding)
    return data.decode("cp1252", errors="replace")
