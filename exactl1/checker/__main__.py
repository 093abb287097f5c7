"""The checker's own command line."""

import argparse
import errno
import os
import sys
from contextlib import suppress
from typing import TextIO

from . import Rejected, read, read_from, verify

ACCEPTED, REJECTED, NO_VERDICT = 0, 1, 2
DESCRIPTION = "Check exactl1 certificates. Exit 0: all accepted; 1: one rejected; 2: wrong usage, or could not check."


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="checker", description=DESCRIPTION)
    parser.add_argument("certificates", nargs="+", metavar="CERT", help="a file, or - for standard input")
    parser.add_argument("--no-gmpy2", action="store_true", help="compute with fractions even where gmpy2 is installed")
    options = parser.parse_args(arguments)
    return max(check(path, not options.no_gmpy2) for path in options.certificates)


def check(path: str, use_gmpy2: bool) -> int:
    """Check one file and report on it. Python ends with 1 on an uncaught exception, so none may get out."""
    name = ascii(path)[1:-1]  # a file's name must not be able to forge a line of the verdict
    code, report = outcome(path, use_gmpy2)
    if code == NO_VERDICT:
        complain(f"{name}: {report}")
        return code
    try:
        write(f"{name}: {report}", sys.stdout)
    except OSError as error:
        complain(f"{name}: the verdict cannot be written: {error.strerror}")
        return NO_VERDICT
    return code


def outcome(path: str, use_gmpy2: bool) -> tuple[int, str]:
    """The exit code for one file, and the words for it."""
    try:
        data = read_from(opened(sys.stdin).buffer) if path == "-" else read(path)
        return ACCEPTED, f"ACCEPTED\n{verify(data, use_gmpy2=use_gmpy2)}"
    except Rejected as rejection:
        return REJECTED, f"REJECTED: {rejection}"
    except OSError as error:
        return NO_VERDICT, f"cannot be read: {error.strerror}"
    except MemoryError:
        return NO_VERDICT, "cannot be checked: there is not enough memory"
    except Exception as error:
        return NO_VERDICT, f"cannot be checked: a fault in the checker: {error!a}"


def opened(stream: TextIO | None) -> TextIO:
    """Python has None for a standard stream that was closed when it started."""
    if stream is None or stream.closed:
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))
    return stream


def write(line: str, stream: TextIO | None) -> None:
    stream = opened(stream)
    encoding = stream.encoding or "utf-8"  # it may lack the Greek name of a parameter
    try:
        print(line.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
    except OSError:
        with suppress(OSError):
            stream.close()  # or Python would try the rest of its buffer again at the end, and change the exit code
        raise


def complain(line: str) -> None:
    with suppress(OSError):
        write(line, sys.stderr)


if __name__ == "__main__":
    sys.exit(main())
