"""Turning a failure into a finding: its first case is tried again, and then shrunk."""

import re
from typing import Any, NamedTuple

from exactl1.oracle.cases import OwnCase, PlannedCase
from exactl1.oracle.problem import Problem
from exactl1.oracle.shrinking import shrink_problem
from exactl1.oracle.trial import Examiner, Failure, Trial

_MOST_TIMEOUTS = 20


class FirstFailure(NamedTuple):
    """A failure, with the first case that shows it."""

    failure: Failure
    planned: PlannedCase

    @property
    def name(self) -> str:
        """The name of the finding's folder. It is a plain file name, whatever the program has printed."""
        return "-".join([str(self.planned.number), *re.findall("[a-z0-9]+", str(self.failure).lower())])[:80]


class Evidence(NamedTuple):
    """The simplest problem on which a failure was seen, and the trial of that problem."""

    first: FirstFailure
    problem: Problem
    trial: Trial

    @property
    def reproduced(self) -> bool:
        return self.first.failure in self.trial.failures

    def facts(self) -> dict[str, Any]:
        """The content of finding.json."""
        planned = self.first.planned
        origin = planned.origin if isinstance(planned.case, OwnCase) else {"family": planned.case.family}
        return {
            **self.first.failure._asdict(),
            "case": planned.number,
            **origin,
            "reproduced": self.reproduced,
            "vertices": self.problem.domain.vertex_count,
            "holes": len(self.problem.domain.holes),
            "explanation": self.trial.explanation,
        }


def repeat(examiner: Examiner, first: FirstFailure) -> Evidence:
    """Try the first case of the failure again, on a newly started program."""
    problem = first.planned.case.problem()
    return Evidence(first, problem, examiner.attempt(problem, afresh=True))


def investigate(examiner: Examiner, first: FirstFailure) -> Evidence:
    """Shrink the first case of the failure. It stays whole if the failure does not recur on a new program."""
    whole = repeat(examiner, first)
    if not whole.reproduced:
        return whole

    def fails(problem: Problem) -> bool:
        return first.failure in examiner.attempt(problem).failures

    problem = shrink_problem(whole.problem, fails, _MOST_TIMEOUTS if first.failure.kind == "timeout" else None)
    # While it was shrunk, the problem may have failed only by chance, or because of those before it.
    shrunk = Evidence(first, problem, examiner.attempt(problem, afresh=True))
    return shrunk if shrunk.reproduced else whole
