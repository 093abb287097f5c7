"""The `exactl1` command: run the subcommand, and turn each error into a message and an exit code."""

import errno
import os
import re
import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactl1 import progress
from exactl1.cli.parser import parse
from exactl1.cli.streams import flush_output, safe_streams
from exactl1.cli.terminal import Terminal
from exactl1.errors import CertificateError, InputError, InternalError

_REJECTED, _BAD_INPUT, _NO_RESULT = 1, 2, 3
_INTERRUPTED, _CLOSED_PIPE = 130, 141  # what a shell reports for a program that SIGINT or SIGPIPE has ended

# How the system's loader says that a library does not fit in memory.
_LOADER_LACKS_MEMORY = "failed to map segment|cannot map zero-fill pages|[Cc]annot allocate memory"


class _Ending(NamedTuple):
    code: int
    message: str | None = None


_OUT_OF_MEMORY = _Ending(_NO_RESULT, "out of memory")


def main(arguments: Sequence[str] | None = None) -> int:
    with safe_streams():
        try:
            return _run(arguments)
        except MemoryError:  # nothing can be built here: the work's memory is free only after this block
            ending = _OUT_OF_MEMORY
        except (Exception, KeyboardInterrupt) as error:
            ending = _ending(error)
        if ending.message is not None:
            print(f"exactl1: {ending.message}", file=sys.stderr)
        return ending.code


def _run(arguments: Sequence[str] | None) -> int:
    if sys.stdout is None:
        raise InputError("standard output is closed")
    try:
        options = parse(arguments)
        with Terminal() as terminal, progress.listening(terminal):
            code: int = options.run(options)
        return code
    finally:
        flush_output()


def _ending(error: BaseException) -> _Ending:
    """Lack of memory and a closed pipe are no fault of the input or of a certificate, whichever error they end in."""
    if isinstance(error, KeyboardInterrupt):
        return _Ending(_INTERRUPTED, "interrupted")
    if any(map(_is_lack_of_memory, _causes(error))):
        return _OUT_OF_MEMORY
    if _is_closed_pipe(error):
        return _Ending(_CLOSED_PIPE)
    if isinstance(error, CertificateError):
        return _Ending(_REJECTED, str(error))
    if isinstance(error, InputError):
        return _Ending(_BAD_INPUT, str(error))
    if isinstance(error, OSError):
        return _Ending(_BAD_INPUT, f"{error.filename or 'input or output failed'}: {error.strerror or error}")
    if os.environ.get("EXACTL1_DEBUG"):
        raise error
    cause = str(error) if isinstance(error, InternalError) else f"{type(error).__name__}: {error}"
    advice = "Please report it with the input. EXACTL1_DEBUG=1 shows the place."
    return _Ending(_NO_RESULT, f"internal fault: {cause}\n{advice}")


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """The error, the one that it was raised from, and so on."""
    while error is not None:
        yield error
        error = error.__cause__


def _is_lack_of_memory(error: BaseException) -> bool:
    if isinstance(error, ImportError):
        return re.search(_LOADER_LACKS_MEMORY, str(error)) is not None
    return isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == errno.ENOMEM)


def _is_closed_pipe(error: BaseException) -> bool:
    """It comes from printing, or from writing a file that is a pipe."""
    return isinstance(error, BrokenPipeError) or isinstance(error.__cause__, BrokenPipeError)
