"""A command as the subject of a stress run. It is started for each problem, or it stays running as a session.

A worker gets its cases as separate tasks, so this module keeps the sessions of a process from one task to the next.
Each stress run has a key of its own, so that no run is answered by a program that an earlier run has started.
"""

import os
import re
import shlex
import shutil
import signal
import threading
from collections.abc import Sequence
from typing import NamedTuple

from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.oracle import process
from exactl1.oracle.answer import ProgramAnswer, read_answer
from exactl1.oracle.problem import Problem
from exactl1.oracle.process import Output, Session
from exactl1.oracle.trial import Failure, NoAnswer, Reply

_LEAST_START_SECONDS = 30

_IDLE_SECONDS = 120
"""How long an unused session lives. A cluster's worker outlives a killed run, and must then end its programs."""
_FIRST_DATUM = re.compile(
    r"""(?!(?<=n)'t) [^A-Za-z_ .:,]    # a digit, a quote, a bracket and so on, but not the apostrophe of "can't"
      | \b[0-9a-f]{4,}\b               # an address or a hash""",
    re.VERBOSE,
)


class _Idle(NamedTuple):
    key: str
    timer: threading.Timer


_idle: dict[Session, _Idle] = {}
"""The sessions that await their next problem. `_keep_idle` adds to it; `_take_idle` and `_expire` remove from it."""
_lock = threading.Lock()


class Program(NamedTuple):
    """A command, with its time limit for one problem."""

    command: tuple[str, ...]
    timeout: float
    session_key: str | None = None
    """The key of the run if the program stays running, or None if it is started for each problem."""

    def reply(self, problem: Problem, afresh: bool) -> Reply:
        if self.session_key is None:
            output = process.run(self.command, problem.text(), self.timeout)
            return Reply(_content(output, self.timeout, output.status == 0), output.stdout, output.stderr)
        session = _take_idle(self.session_key)
        if session is not None and afresh:
            session.close()
            session = None
        session = session or self._start()
        reply = _ask(session, problem, self.timeout)
        if isinstance(reply.content, ProgramAnswer):
            _keep_idle(self.session_key, session)
        return reply

    def _start(self) -> Session:
        """Start a session, and ask it a problem that is not judged, so that no case is charged for the start-up."""
        triangle = Domain([(0, 0), (1, 0), (0, 1)])
        problem = Problem(triangle, ((triangle.outer[1], triangle.outer[2]),))
        session = Session(self.command)
        content = _ask(session, problem, max(self.timeout, _LEAST_START_SECONDS)).content
        if isinstance(content, NoAnswer):
            raise InputError(
                f"the program did not answer its first line, {problem.text().strip()}: {content.explanation}\n"
                "with --persistent it must read a line, print its answer on one line, flush it, and go on"
            )
        return session


def program_for(command: str | Sequence[str], timeout: float, is_persistent: bool, runs_here: bool = True) -> Program:
    """Validate a command, given as its words or as a line that is split as by a shell."""
    if os.name != "posix":
        raise InputError("to test a command, stress needs process groups: run it on Linux or macOS, or under WSL")
    try:
        words = shlex.split(command) if isinstance(command, str) else command
    except ValueError as error:
        raise InputError(f"the command cannot be split into words: {str(error).lower()}") from None
    if not words:
        raise InputError("the command is empty")
    if runs_here and not shutil.which(words[0]):
        raise InputError(f"cannot start {words[0]!r}: there is no such program, or it is not executable")
    return Program(tuple(words), timeout, os.urandom(16).hex() if is_persistent else None)


def close_sessions(key: str) -> None:
    """End all idle sessions of the run with this key."""
    while (session := _take_idle(key)) is not None:
        session.close()


def _ask(session: Session, problem: Problem, timeout: float) -> Reply:
    """Ask one problem. The session is closed if it gives no answer, since its next line might be a late one."""
    is_in_step = False
    try:
        output = session.ask(problem.text(), timeout)
        has_answered = process.has_line(output.stdout) and not output.status
        content = _content(output, timeout, has_answered)
        is_in_step = isinstance(content, ProgramAnswer)
        return Reply(content, output.stdout, output.stderr)
    finally:
        if not is_in_step:
            session.close()


def _content(output: Output, timeout: float, has_answered: bool) -> ProgramAnswer | NoAnswer:
    if len(output.stdout) > process.MOST_OUTPUT:
        return NoAnswer(Failure("unreadable", "too much output"), f"more than {process.MOST_OUTPUT} bytes of output")
    if not has_answered:
        return NoAnswer.after(timeout) if output.status is None else _crash(output.status, output.stderr)
    try:
        return read_answer(output.stdout)
    except InputError as error:
        return NoAnswer.unreadable(error)


def _crash(status: int, stderr: bytes) -> NoAnswer:
    """Describe a crash. Its label has the last line of standard error, up to the first data that may vary."""
    if status < 0:
        names = {number.value: number.name for number in signal.Signals}
        cause = names.get(-status, f"signal {-status}")
    else:
        cause = f"exit status {status}" if status else "it ended instead of answering the next line"
    last = stderr.decode(errors="replace").strip().rpartition("\n")[2]
    line = "".join(c if c.isprintable() else "?" for c in last[:300])
    words = _FIRST_DATUM.split(line, maxsplit=1)[0][:80].strip(" .:,")
    return NoAnswer(Failure("crash", f"{cause}, {words}" if words else cause), f"{cause}: {line}" if line else cause)


def _take_idle(key: str) -> Session | None:
    """Take an idle session of the run, if there is one. The caller must keep it idle again, or close it."""
    with _lock:
        session = next((session for session, idle in _idle.items() if idle.key == key), None)
        if session is not None:
            _idle.pop(session).timer.cancel()
        return session


def _keep_idle(key: str, session: Session) -> None:
    timer = threading.Timer(_IDLE_SECONDS, _expire, [session])
    timer.daemon = True
    with _lock:
        _idle[session] = _Idle(key, timer)
        timer.start()


def _expire(session: Session) -> None:
    with _lock:
        was_idle = _idle.pop(session, None) is not None
    if was_idle:
        session.close()
