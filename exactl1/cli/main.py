"""The entry point of `exactl1`: run a command, and turn each error into a message and an exit code.

Scripts read the exit code as a verdict, so nothing else may pass for one. Lack of memory and a closed pipe have codes
of their own, and the standard streams are guarded so that a broken standard error changes neither a result nor a code.
"""

import errno
import io
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr
from typing import NamedTuple, TextIO

from exactl1 import progress
from exactl1.cli.output import ProgressDisplay
from exactl1.cli.parser import parse
from exactl1.errors import CertificateError, InputError, InternalError

_REJECTED, _BAD_INPUT, _NO_RESULT = 1, 2, 3
_INTERRUPTED, _CLOSED_PIPE = 130, 141  # what a shell reports for a program that SIGINT or SIGPIPE has ended

# The messages of the system's loader when a shared library does not fit in memory.
_LOADER_LACKS_MEMORY = "failed to map segment|cannot map zero-fill pages|[Cc]annot allocate memory"


class _Exit(NamedTuple):
    """An exit code, with the message for standard error if there is one."""

    code: int
    message: str | None = None


_OUT_OF_MEMORY = _Exit(_NO_RESULT, "out of memory")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, by default that of the process, and return its exit code."""
    with _safe_streams():
        try:
            return _run(arguments)
        except MemoryError:  # allocate nothing here: the command's memory is freed only after this block
            outcome = _OUT_OF_MEMORY
        except (Exception, KeyboardInterrupt) as error:
            outcome = _exit_for(error)
        if outcome.message is not None:
            print(f"exactl1: {outcome.message}", file=sys.stderr)
        return outcome.code


def _run(arguments: Sequence[str] | None) -> int:
    if sys.stdout is None:
        raise InputError("standard output is closed")
    try:
        options = parse(arguments)
        with ProgressDisplay() as display, progress.listening(display):
            code: int = options.run(options)
        return code
    finally:
        _flush_output()


def _exit_for(error: BaseException) -> _Exit:
    """Return the exit code and the message for an error.

    Lack of memory and a closed pipe are recognised first, because they may have been wrapped in an error that blames
    the input or a certificate.
    """
    if isinstance(error, KeyboardInterrupt):
        return _Exit(_INTERRUPTED, "interrupted")
    if any(map(_is_lack_of_memory, _causes(error))):
        return _OUT_OF_MEMORY
    if _is_closed_pipe(error):
        return _Exit(_CLOSED_PIPE)
    if isinstance(error, CertificateError):
        return _Exit(_REJECTED, str(error))
    if isinstance(error, InputError):
        return _Exit(_BAD_INPUT, str(error))
    if isinstance(error, OSError):
        return _Exit(_BAD_INPUT, f"{error.filename or 'input or output failed'}: {error.strerror or error}")
    if os.environ.get("EXACTL1_DEBUG"):
        raise error
    cause = str(error) if isinstance(error, InternalError) else f"{type(error).__name__}: {error}"
    advice = "Please report it with the input. EXACTL1_DEBUG=1 shows the place."
    return _Exit(_NO_RESULT, f"internal fault: {cause}\n{advice}")


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """Yield the error, the one that it was raised from, and so on."""
    while error is not None:
        yield error
        error = error.__cause__


def _is_lack_of_memory(error: BaseException) -> bool:
    if isinstance(error, ImportError):
        return re.search(_LOADER_LACKS_MEMORY, str(error)) is not None
    return isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == errno.ENOMEM)


def _is_closed_pipe(error: BaseException) -> bool:
    """Return whether the error comes from a closed pipe, in printing or in writing to a file that is a pipe."""
    return isinstance(error, BrokenPipeError) or isinstance(error.__cause__, BrokenPipeError)


@contextmanager
def _safe_streams() -> Iterator[None]:
    """Guard the standard streams against being closed or broken, and against text that they cannot encode."""
    _occupy_closed_descriptors()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name from a file must be printable in any locale
    with redirect_stderr(_SafeStderr(sys.stderr)):
        yield


class _SafeStderr(io.TextIOBase):
    """Standard error that drops a message, without raising, if the stream is closed, full or no longer read."""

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


def _flush_output() -> None:
    """Flush standard output, and raise `OSError` if that fails.

    The rest is then discarded, so that Python's own flush at exit does not report the error again.
    """
    try:
        sys.stdout.flush()
    except OSError:
        _discard(sys.stdout)
        raise


def _occupy_closed_descriptors() -> None:
    """Open the null device on each of the descriptors 0 to 2 that is closed.

    Otherwise the next file to be opened would get that number, and with it the text that is meant for the stream.
    """
    while (descriptor := os.open(os.devnull, os.O_RDONLY)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)


def _discard(stream: TextIO) -> None:
    """Send what is in the buffer of the stream, and all that is written to it later, to the null device."""
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
