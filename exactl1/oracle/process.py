"""Running a program that may hang, flood its output or start other programs, and killing all of it afterwards."""

import os
import selectors
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, NamedTuple, cast

from exactl1.errors import InputError

MOST_OUTPUT = 2**24
_KEPT_ERRORS = 2**16
_POLL_SECONDS = 0.02

_MARK = "EXACTL1_RUN"
"""An environment variable that the program's descendants inherit. On Linux it finds those outside its group."""

# A shell script that kills the program if exactl1 is itself killed. It gets the mark as $0, and reads the number of the
# program's process group.
_GUARD = """
read group || exit
read _  # this returns when our end of the pipe is closed
kill -s KILL -- "-$group"
for file in $(grep -lsF "$0" /proc/[0-9]*/environ); do
    file=${file#/proc/}
    kill -s KILL "${file%/*}"
done
"""


class Output(NamedTuple):
    """What a program has printed, and how it has ended."""

    status: int | None
    """The exit status, minus the number of a fatal signal, or None if the program has not ended."""
    stdout: bytes
    """Standard output. It is longer than `MOST_OUTPUT` only if reading stopped for that reason."""
    stderr: bytes
    """The last part of standard error."""


def run(command: Sequence[str], stdin: str, timeout: float) -> Output:
    """Start the program, and wait for its end."""
    with tempfile.TemporaryFile() as given:  # unlike a pipe, a file does not care whether it is read
        given.write(stdin.encode())
        given.seek(0)
        with _started(command, given) as process:
            return _listen(process, timeout, question=None)


class Session:
    """A program that stays running, and answers each line with another."""

    def __init__(self, command: Sequence[str]) -> None:
        self._stack = ExitStack()
        self._process = self._stack.enter_context(_started(command, subprocess.PIPE))
        os.set_blocking(cast(IO[bytes], self._process.stdin).fileno(), False)  # it may never read

    def ask(self, line: str, timeout: float) -> Output:
        return _listen(self._process, timeout, question=line.encode())

    def close(self) -> None:
        self._stack.close()


def has_line(stdout: bytes | bytearray) -> bool:
    """Whether a line that is not blank is complete."""
    return b"\n" in stdout.lstrip()


@contextmanager
def _started(command: Sequence[str], stdin: IO[bytes] | int) -> Iterator["subprocess.Popen[bytes]"]:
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
    """Kill every process that has the mark. The search is repeated, since a process may have forked meanwhile."""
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


def _listen(process: "subprocess.Popen[bytes]", timeout: float, question: bytes | None) -> Output:
    """Collect the output until the program ends or, if there is a question to send, until it has printed a line.

    The end of the output is not the end of the program: a child may hold the pipes, or it may have closed them.
    """
    deadline = time.monotonic() + timeout
    stdout, stderr = bytearray(), bytearray()
    with selectors.DefaultSelector() as selector:
        selector.register(cast(IO[bytes], process.stdout), selectors.EVENT_READ, stdout)
        selector.register(cast(IO[bytes], process.stderr), selectors.EVENT_READ, stderr)
        if question is not None:
            selector.register(cast(IO[bytes], process.stdin), selectors.EVENT_WRITE, bytearray(question))
        while True:
            is_late = time.monotonic() >= deadline  # then look once more: it may be we who were suspended
            status = process.poll()
            if selector.get_map():
                _transfer(selector, _POLL_SECONDS if status is None else 0)
                del stderr[:-_KEPT_ERRORS]
            else:
                with suppress(subprocess.TimeoutExpired):
                    status = process.wait(deadline - time.monotonic())
            has_answered = question is not None and has_line(stdout)
            if status is not None or has_answered or is_late or len(stdout) > MOST_OUTPUT:
                return Output(status, bytes(stdout), bytes(stderr))


def _transfer(selector: selectors.BaseSelector, seconds: float) -> None:
    """Move bytes between each pipe that is ready and its buffer, and drop the pipes that are done."""
    for key, _ in selector.select(seconds):
        goes_on = _write(key.fd, key.data) if key.events == selectors.EVENT_WRITE else _read(key.fd, key.data)
        if not goes_on:
            selector.unregister(key.fileobj)


def _read(pipe: int, buffer: bytearray) -> bool:
    data = os.read(pipe, 2**20)  # as much as any pipe holds, so one read after the exit gets the rest
    buffer.extend(data)
    return bool(data)


def _write(pipe: int, buffer: bytearray) -> bool:
    try:
        del buffer[: os.write(pipe, buffer)]
    except BrokenPipeError:
        return False
    return bool(buffer)
