"""Running a program that may hang, flood its output or start others, and leaving nothing of it behind."""

import os
import selectors
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, NamedTuple, cast

from exactl1.errors import InputError

MOST_OUTPUT = 2**24
_KEPT_ERRORS = 2**16
_POLL_SECONDS = 0.02

_MARK = "EXACTL1_RUN"
"""A variable that the program's descendants inherit. On Linux it finds those that have left its process group."""

# The guard outlives us if we are killed: its input then ends, and it ends the group and the marked processes.
_GUARD = """read group || exit; read _; kill -s KILL -- "-$group"
for file in $(grep -lsF "$0" /proc/[0-9]*/environ); do file=${file#/proc/}; kill -s KILL "${file%/*}"; done"""


class Run(NamedTuple):
    status: int | None
    """The exit status, minus the number of a fatal signal, or None if the program had to be stopped."""
    stdout: bytes
    """Longer than `MOST_OUTPUT` only if that is why the program was stopped."""
    stderr: bytes
    """Its end."""


def run(command: Sequence[str], stdin: str, timeout: float) -> Run:
    with tempfile.TemporaryFile() as given:  # unlike a pipe, a file does not care whether it is read
        given.write(stdin.encode())
        given.seek(0)
        with _started(command, given) as process:
            return _watch(process, time.monotonic() + timeout)


@contextmanager
def _started(command: Sequence[str], stdin: IO[bytes]) -> Iterator["subprocess.Popen[bytes]"]:
    pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
    mark = os.urandom(16).hex()
    guarding, env = ["/bin/sh", "-c", _GUARD, mark], {**os.environ, _MARK: mark}
    with subprocess.Popen(guarding, stdin=pipe, stdout=nowhere, stderr=nowhere, start_new_session=True) as guard:
        try:
            process = subprocess.Popen(command, stdin=stdin, stdout=pipe, stderr=pipe, env=env, start_new_session=True)
        except OSError as error:
            raise InputError(f"cannot start {command[0]!r}: {error.strerror}") from None
        with process:
            try:
                os.write(cast(IO[bytes], guard.stdin).fileno(), b"%d\n" % process.pid)
                yield process
            finally:
                with suppress(ProcessLookupError, PermissionError):  # macOS says the latter of a group of zombies
                    os.killpg(process.pid, signal.SIGKILL)
                _kill_marked(mark.encode())
                guard.kill()


def _kill_marked(mark: bytes) -> None:
    """Look again after each find, since that process may have forked meanwhile."""
    killed: set[int] = set()
    while found := set(_marked(mark)) - killed:
        for number in found:
            with suppress(OSError):
                os.kill(number, signal.SIGKILL)
        killed |= found


def _marked(mark: bytes) -> Iterator[int]:
    for name in filter(str.isdigit, os.listdir("/proc") if os.path.isdir("/proc") else ()):
        with suppress(OSError), open(f"/proc/{name}/environ", "rb") as variables:
            if mark in variables.read():
                yield int(name)


def _watch(process: "subprocess.Popen[bytes]", deadline: float) -> Run:
    """The end of the output is not the end of the program: a child may hold the pipes, or it may have closed them."""
    stdout, stderr = bytearray(), bytearray()
    status, late = None, False
    with selectors.DefaultSelector() as selector:
        selector.register(cast(IO[bytes], process.stdout), selectors.EVENT_READ, stdout)
        selector.register(cast(IO[bytes], process.stderr), selectors.EVENT_READ, stderr)
        while status is None and len(stdout) <= MOST_OUTPUT and not late:
            late = time.monotonic() >= deadline  # then look once more: it may be we who were suspended
            if selector.get_map():
                status = process.poll()
                _read(selector, _POLL_SECONDS if status is None else 0)
                del stderr[:-_KEPT_ERRORS]
            else:
                with suppress(subprocess.TimeoutExpired):
                    status = process.wait(deadline - time.monotonic())
    return Run(status, bytes(stdout), bytes(stderr))


def _read(selector: selectors.BaseSelector, seconds: float) -> None:
    for key, _ in selector.select(seconds):
        if data := os.read(key.fd, 2**20):  # as much as any pipe holds, so one read after the exit gets the rest
            key.data.extend(data)
        else:
            selector.unregister(key.fileobj)
