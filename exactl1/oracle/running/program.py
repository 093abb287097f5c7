"""A command as the subject of a stress run. It is started for each problem, or it stays running."""

import re
import signal
from typing import NamedTuple

from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.oracle.judging.answer import read_answer
from exactl1.oracle.judging.assertions import Answer
from exactl1.oracle.problem import Problem
from exactl1.oracle.running import process, sessions
from exactl1.oracle.running.process import Output, Session
from exactl1.oracle.running.trial import Failure, NoAnswer, Reply

_LEAST_START_SECONDS = 30

_FIRST_DATUM = re.compile(
    r"""(?!(?<=n)'t) [^A-Za-z_ .:,]    # a digit, a quote, a bracket and so on, but not the apostrophe of "can't"
      | \b[0-9a-f]{4,}\b               # an address or a hash""",
    re.VERBOSE,
)


class Program(NamedTuple):
    command: tuple[str, ...]
    timeout: float
    session_key: str | None = None
    """Set, to a text that no other run has, if the program stays running."""

    def reply(self, problem: Problem, afresh: bool) -> Reply:
        if self.session_key is None:
            output = process.run(self.command, problem.text(), self.timeout)
            return Reply(_content(output, self.timeout, output.status == 0), output.stdout, output.stderr)
        session = sessions.take(self.session_key)
        if session is not None and afresh:
            session.close()
            session = None
        session = session or self._start()
        reply = _ask(session, problem, self.timeout)
        if isinstance(reply.content, Answer):
            sessions.give_back(self.session_key, session)
        return reply

    def _start(self) -> Session:
        """A first question, whose answer is not judged, keeps the time of the start out of that of a case."""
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


def _ask(session: Session, problem: Problem, timeout: float) -> Reply:
    """Without an answer the session is closed, for the next line might belong to either question."""
    is_in_step = False
    try:
        output = session.ask(problem.text(), timeout)
        has_answered = process.has_line(output.stdout) and not output.status
        content = _content(output, timeout, has_answered)
        is_in_step = isinstance(content, Answer)
        return Reply(content, output.stdout, output.stderr)
    finally:
        if not is_in_step:
            session.close()


def _content(output: Output, timeout: float, has_answered: bool) -> Answer | NoAnswer:
    if len(output.stdout) > process.MOST_OUTPUT:
        return NoAnswer(Failure("unreadable", "too much output"), f"more than {process.MOST_OUTPUT} bytes of output")
    if not has_answered:
        return NoAnswer.after(timeout) if output.status is None else _crash(output.status, output.stderr)
    try:
        return read_answer(output.stdout)
    except InputError as error:
        return NoAnswer.unreadable(error)


def _crash(status: int, stderr: bytes) -> NoAnswer:
    """The last line of standard error tells crashes apart, up to where it starts to quote data that varies."""
    if status < 0:
        names = {number.value: number.name for number in signal.Signals}
        cause = names.get(-status, f"signal {-status}")
    else:
        cause = f"exit status {status}" if status else "it ended instead of answering the next line"
    last = stderr.decode(errors="replace").strip().rpartition("\n")[2]
    line = "".join(c if c.isprintable() else "?" for c in last[:300])
    words = _FIRST_DATUM.split(line, maxsplit=1)[0][:80].strip(" .:,")
    return NoAnswer(Failure("crash", f"{cause}, {words}" if words else cause), f"{cause}: {line}" if line else cause)
