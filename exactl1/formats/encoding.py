"""From bytes to text, however it was saved."""

import codecs
import re
from contextlib import suppress

from exactl1.errors import InputError
from exactl1.exact.number import MAX_DIGITS
from exactl1.formats.limits import MAX_TOKENS, limit_tokens, too_many_tokens

_LONGEST_RUN = 100_000
"""Of digits anywhere in a file. The evidence in a certificate may have longer numbers than its domain."""
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_ZEROS = {"x0x0": "utf-16-le", "0x0x": "utf-16-be", "x000": "utf-32-le", "000x": "utf-32-be"}
"""Without a mark, the zeros among the first four bytes give a wide encoding away."""


def decode(data: bytes, first_line: int = 1) -> str:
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


def wide_encoding(data: bytes) -> str | None:
    """The name of the encoding, if the data starts as UTF-16 or UTF-32."""
    zeros = "".join("x" if byte else "0" for byte in data[:4])
    return next((name for mark, name in _MARKS if data.startswith(mark)), _ZEROS.get(zeros))


def _narrow(data: bytes) -> bytes:
    encoding = wide_encoding(data)
    try:
        return data.decode(encoding).encode() if encoding else data
    except UnicodeDecodeError as error:
        raise InputError(f"the file starts as {error.encoding.upper()} but breaks at byte {error.start}") from None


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
