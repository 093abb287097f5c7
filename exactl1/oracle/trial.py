"""One run of the program under test, and what went wrong in it."""

import re
import signal
from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.errors import InputError
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, l1
from exactl1.oracle import process
from exactl1.oracle.answer import Claim, read_answer
from exactl1.oracle.compare import Tolerance, compare
from exactl1.oracle.problem import Problem, as_doubles
from exactl1.oracle.report import approximately

KINDS = ("wrong", "crash", "timeout", "unreadable")


class Failure(NamedTuple):
    """Failures that are equal are taken for the same bug."""

    kind: str
    label: str

    def __str__(self) -> str:
        return f"{self.kind}: {self.label}"


class Trial(NamedTuple):
    failures: tuple[Failure, ...]
    explanation: str
    run: process.Run


class Program(NamedTuple):
    """The program under test, with what is demanded of it."""

    command: tuple[str, ...]
    timeout: float
    tolerance: Tolerance

    def attempt(self, problem: Problem, demanded: str | None = None) -> Trial:
        """`demanded` is a quantity that the answer may not leave out."""
        run = process.run(self.command, problem.text(), self.timeout)
        if len(run.stdout) > process.MOST_OUTPUT:
            return _failed(run, "unreadable", "too much output", f"more than {process.MOST_OUTPUT} bytes of output")
        if run.status is None:
            return _failed(run, "timeout", "no answer in time", f"no answer within {self.timeout:g} s")
        if run.status:
            return _crashed(run, run.status)
        try:
            answer = read_answer(run.stdout)
        except InputError as error:
            return _failed(run, "unreadable", "not an answer", str(error))
        report = compare(problem.domain, answer, self.tolerance, problem.queries)
        if not answer:
            return _failed(run, "unreadable", "nothing to judge", report.headline)
        missing = dict(self._missing(problem, answer, demanded))
        labels = {f"{verdict.claim.quantity} {verdict.fault}" for verdict in report.wrong} | missing.keys()
        explanation = "\n".join([*map(str, report.wrong), *missing.values()]) or report.headline
        return Trial(tuple(Failure("wrong", label) for label in sorted(labels)), explanation, run)

    def _missing(self, problem: Problem, answer: list[Claim], demanded: str | None) -> Iterator[tuple[str, str]]:
        """Labels and explanations. A program that answers some queries must answer all, or it could skip hard ones."""
        if demanded and all(claim.quantity != demanded for claim in answer):
            yield f"{demanded} missing", f"WRONG  {demanded}: the answer has none"
        answered = [claim.points for claim in answer if claim.quantity == "distance"]
        for p, q in problem.queries if answered else ():
            reach = self.tolerance.around(sum(map(abs, (*p, *q)), ZERO))
            if not any(_echoes(a, s, reach) and _echoes(b, t, reach) for a, b in answered for s, t in [(p, q), (q, p)]):
                yield "distance missing", f"WRONG  distances: none from {approximately(*p)} to {approximately(*q)}"


def _echoes(printed: XY | None, asked: XY, reach: mpq) -> bool:
    return printed is not None and (l1(printed, asked) <= reach or as_doubles(printed) == asked)


def _failed(run: process.Run, kind: str, label: str, explanation: str) -> Trial:
    return Trial((Failure(kind, label),), explanation, run)


def _crashed(run: process.Run, status: int) -> Trial:
    """The last line of standard error tells crashes apart, up to where it starts to quote data that varies."""
    names = {-number: number.name for number in signal.Signals}
    cause = names.get(status, f"signal {-status}") if status < 0 else f"exit status {status}"
    last = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    line = "".join(c if c.isprintable() else "?" for c in last[:300])
    words = re.split(r"(?!(?<=n)'t)[^A-Za-z_ .:,]|\b[0-9a-f]{4,}\b", line, maxsplit=1)[0][:80].strip(" .:,")
    return _failed(run, "crash", f"{cause}, {words}" if words else cause, f"{cause}: {line}" if line else cause)
