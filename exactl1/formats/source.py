"""The text of a file, however it was saved, and the limits that hold for every format."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.exact.number import MAX_DIGITS, excerpt

MAX_BYTES = 128 * 2**20
MAX_TOKENS = 20_000_000
"""Words, punctuation marks and line ends. Each costs memory, however few bytes it has."""
MAX_NESTING = 64
_LONGEST_RUN = 100_000
"""Of digits anywhere in a file. The evidence in a certificate may have longer numbers than its domain."""

COMMENT = r"(?:#(?<!\.#)|//(?<![\w.]//)|%(?<![\w.]%)|--(?<![\w.]--))[^\n]*"
"""From its mark to the end of the line. A broken number such as 1//2 or 1.#INF must not pass for 1 and a comment."""

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_BINARY = {
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\x00\x00\x27\x0a": "a shapefile; export it as GeoJSON",
    b"SQLite format 3\x00": "a GeoPackage or another database; export the layer as GeoJSON",
}
_CLASSES = bytes(ord(" " if c in b" \t" else "," if c in b',;|:"()[]{}\n' else "w") for c in range(256))


class Source(NamedTuple):
    text: str
    """With plain line feeds, and without a byte-order mark."""
    path: Path | None
    binary64: bool


class Line(NamedTuple):
    number: int
    words: list[str]

    def error(self, cause: str) -> InputError:
        return InputError(f"line {self.number}: {cause}")

    def whole(self, position: int, what: str) -> int:
        """The word at the position, which must be a whole number."""
        if position >= len(self.words):
            raise self.error(f"{what} is missing")
        if not is_count(word := self.words[position]):
            raise self.error(f"expected {what}, found {excerpt(word)}")
        return int(word)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Of a huge or endless file, only enough is read to refuse it."""
    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {os.fspath(path)}: {getattr(error, 'strerror', None) or error}") from None


def decode(data: bytes) -> str:
    if len(data) > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES >> 20} MiB")
    for magic, description in _BINARY.items():
        if data.startswith(magic):
            raise InputError(f"the file is {description}")
    # Files joined end to end have a mark in the middle, and DOS ends a file with Ctrl-Z.
    data = _narrow(data).replace(codecs.BOM_UTF8, b"").rstrip(b"\x1a\x00")
    if (zero := data.find(b"\x00")) >= 0:
        raise InputError(f"the file is not text: byte {zero + 1} is zero")
    if b"\r" in data:
        _limit_tokens(data.count(b"\r"))
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    _limit_digits(data)
    if len(data) > MAX_TOKENS:
        classes = data.translate(_CLASSES)
        _limit_tokens(marks := classes.count(b","))
        _limit_tokens(marks + classes.count(b" w") + classes.count(b",w"))
    text = _characters(data)
    return re.sub(r"(?m)^```\w*$", "", text) if "```" in text else text  # a block copied from Markdown


def _characters(data: bytes) -> str:
    """A wrong guess of a legacy code page only garbles names, since all that counts is ASCII.

    The exception is a two-byte character that ends in the byte of a backslash, which would break a JSON string.
    """
    with suppress(UnicodeDecodeError):
        return data.decode()
    if re.search(rb"\\(?<=[\x81-\xfe]\\)", data):
        for encoding in ("cp932", "gbk"):
            with suppress(UnicodeDecodeError):
                return data.decode(encoding)
    return data.decode("cp1252", errors="replace")


def _narrow(data: bytes) -> bytes:
    """UTF-16 and UTF-32 as UTF-8. Without a mark, the zero bytes of the first characters give them away."""
    zeros = tuple(not byte for byte in data[:4])
    unmarked: dict[tuple[bool, ...], str] = {
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
    }
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), unmarked.get(zeros))
    try:
        return data.decode(encoding).encode() if encoding else data
    except UnicodeDecodeError as error:
        raise InputError(f"the file starts as {error.encoding.upper()} but breaks at byte {error.start}") from None


def _limit_tokens(count: int) -> None:
    if count > MAX_TOKENS:
        raise InputError(f"the file has more than the limit of {MAX_TOKENS:,} words, marks and line ends")


def _limit_digits(data: bytes) -> None:
    """Refuse a huge number before it is copied from step to step. `parse` holds each coordinate to the limit."""
    if (start := data.translate(bytes.maketrans(b"123456789", b"0" * 9)).find(b"0" * _LONGEST_RUN)) >= 0:
        line = data.count(b"\n", 0, start) + 1
        raise InputError(f"line {line}: a number is longer than the limit of {MAX_DIGITS} digits")


def too_deep() -> InputError:
    return InputError(f"brackets are nested deeper than the limit of {MAX_NESTING}")


def lines(text: str) -> Iterator[Line]:
    """The lines that have words, without comments."""
    text = re.sub(COMMENT, "", text)
    number, position = 1, 0
    for match in re.finditer(r"\S[^\n]*", text):
        number += text.count("\n", position, match.start())
        position = match.end()
        yield Line(number, match[0].split())


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def is_count(word: str) -> bool:
    return re.fullmatch(r"\+?[0-9]{1,18}", word) is not None
