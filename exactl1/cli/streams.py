"""The standard streams of a command, made safe: no fault of standard error may change a result or an exit code."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr
from typing import TextIO


class _Messages(io.TextIOBase):
    """Standard error, where a message is dropped if the stream is closed, full or no longer read."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        if self._stream is not None:
            try:
                self._stream.write(text)
                self._stream.flush()
            except OSError:
                _discard(self._stream)
        return len(text)

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def fileno(self) -> int:
        return 2 if self._stream is None else self._stream.fileno()


@contextmanager
def safe_streams() -> Iterator[None]:
    _occupy_closed_descriptors()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name from a file must be printable in any locale
    with redirect_stderr(_Messages(sys.stderr)):
        yield


def flush_output() -> None:
    """Raises `OSError` if the output cannot be delivered, but only once: Python's last flush will find none left."""
    try:
        sys.stdout.flush()
    except OSError:
        _discard(sys.stdout)
        raise


def _occupy_closed_descriptors() -> None:
    """The next file to be opened would get the number of a closed stream, and with it what is meant for that stream."""
    while (descriptor := os.open(os.devnull, os.O_RDONLY)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)


def _discard(stream: TextIO) -> None:
    """From now on, what is in the stream's buffer or is written to it goes nowhere."""
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
