"""One attempt of the program under test at one problem, and what went wrong in it."""

from typing import NamedTuple, Protocol

from exactl1.oracle.judging.assertions import Answer
from exactl1.oracle.judging.compare import compare
from exactl1.oracle.judging.report import Verdict, name_not_judged
from exactl1.oracle.judging.tolerance import Tolerance
from exactl1.oracle.problem import Problem

KINDS = ("wrong", "crash", "timeout", "unreadable")


class Failure(NamedTuple):
    """Failures that are equal are taken for the same bug."""

    kind: str
    label: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.label}"

    @property
    def quantity(self) -> str | None:
        """What a wrong answer is wrong about."""
        return self.label.partition(" ")[0] if self.kind == "wrong" else None


class NoAnswer(NamedTuple):
    failure: Failure
    explanation: str

    @classmethod
    def unreadable(cls, error: Exception) -> "NoAnswer":
        return cls(Failure("unreadable", "not an answer"), str(error))

    @classmethod
    def after(cls, seconds: float) -> "NoAnswer":
        return cls(Failure("timeout", "no answer in time"), f"no answer within {seconds:g} s")


class Reply(NamedTuple):
    content: Answer | NoAnswer
    stdout: bytes = b""
    stderr: bytes = b""


class Subject(Protocol):
    """What is under test: a command, or a Python function."""

    def reply(self, problem: Problem, afresh: bool) -> Reply:
        """`afresh` asks for a program that has no memory of earlier cases, where that can be had."""


class Trial(NamedTuple):
    reply: Reply
    failures: tuple[Failure, ...]
    explanation: str
    wrong: tuple[Verdict, ...] = ()


class Examiner(NamedTuple):
    """A subject, with what is demanded of it."""

    subject: Subject
    tolerance: Tolerance
    required: frozenset[str] = frozenset()
    """The quantities that no answer may leave out."""

    def attempt(self, problem: Problem, *, afresh: bool = False, demanded: str | None = None) -> Trial:
        """`demanded` is a further quantity that this answer may not leave out."""
        reply = self.subject.reply(problem, afresh)
        if isinstance(reply.content, NoAnswer):
            return Trial(reply, (reply.content.failure,), reply.content.explanation)
        required = self.required if problem.queries else self.required - {"distance", "path"}
        if demanded is not None:
            required |= {demanded}
        report = compare(problem.domain, reply.content, self.tolerance, problem.queries, required)
        if not report.verdicts:
            explanation = "\n".join([report.headline, *name_not_judged(report.not_judged)])
            return Trial(reply, (Failure("unreadable", "nothing to judge"),), explanation)
        failures = tuple(sorted(set(map(failure_of, report.wrong))))
        return Trial(reply, failures, "\n".join(map(str, report.wrong)) or report.headline, tuple(report.wrong))


def failure_of(verdict: Verdict) -> Failure:
    return Failure("wrong", f"{verdict.assertion.quantity} {verdict.fault}")
