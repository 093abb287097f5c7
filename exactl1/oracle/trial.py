"""A trial: one attempt of the program under test at one problem, and what went wrong in it."""

import time
from collections.abc import Set
from typing import NamedTuple, Protocol

from exactl1.oracle.answer import ProgramAnswer
from exactl1.oracle.judge import compare
from exactl1.oracle.metrics import L1, Metric
from exactl1.oracle.problem import Problem
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.verdicts import Judgement, Verdict

KINDS = ("wrong", "crash", "timeout", "unreadable")


class Failure(NamedTuple):
    """One of `KINDS`, with a label that is free of numbers. Equal failures are taken for the same bug."""

    kind: str
    label: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.label}"

    @property
    def quantity(self) -> str | None:
        """What a wrong answer is wrong about."""
        return self.label.partition(" ")[0] if self.kind == "wrong" else None


class NoAnswer(NamedTuple):
    """The reason why a program has given no answer that can be judged."""

    failure: Failure
    explanation: str

    @classmethod
    def unreadable(cls, error: Exception) -> "NoAnswer":
        return cls(Failure("unreadable", "not an answer"), str(error))

    @classmethod
    def after(cls, seconds: float) -> "NoAnswer":
        return cls(Failure("timeout", "no answer in time"), f"no answer within {seconds:g} s")


class Reply(NamedTuple):
    """A program's answer or the reason why there is none, with all that it has printed."""

    content: ProgramAnswer | NoAnswer
    stdout: bytes = b""
    stderr: bytes = b""


class Subject(Protocol):
    """What is under test: a command, or a Python function."""

    def reply(self, problem: Problem, afresh: bool) -> Reply:
        """Ask for an answer. With `afresh`, a program that stays running is restarted first."""


class Trial(NamedTuple):
    """A reply, with its failures and, if it is an answer, the judge's verdicts."""

    reply: Reply
    failures: tuple[Failure, ...]
    explanation: str
    judgement: Judgement
    seconds: float
    """How long the program took to reply."""


class Examiner(NamedTuple):
    """Runs trials of one subject, and judges them with one tolerance and in one metric."""

    subject: Subject
    tolerance: Tolerance
    required: frozenset[str] = frozenset()
    """The quantities that no answer may leave out."""
    metric: Metric = L1

    def attempt(self, problem: Problem, *, afresh: bool = False, demanded: Set[str] = frozenset()) -> Trial:
        """Run one trial. `demanded` has further quantities that this answer may not leave out."""
        start = time.monotonic()
        reply = self.subject.reply(problem, afresh)
        seconds = time.monotonic() - start
        if isinstance(reply.content, NoAnswer):
            return Trial(reply, (reply.content.failure,), reply.content.explanation, Judgement([], []), seconds)
        required = (self.required if problem.queries else self.required - {"distance", "path"}) | demanded
        report = compare(problem.domain, reply.content, self.tolerance, problem.queries, required, self.metric)
        if not report.verdicts:
            explanation = "\n".join([report.headline, *report.limits])
            return Trial(reply, (Failure("unreadable", "nothing to judge"),), explanation, report, seconds)
        failures = tuple(sorted(set(map(failure_of, report.wrong))))
        return Trial(reply, failures, "\n".join(map(str, report.wrong)) or report.headline, report, seconds)


def failure_of(verdict: Verdict) -> Failure:
    return Failure("wrong", f"{verdict.assertion.quantity} {verdict.fault}")
