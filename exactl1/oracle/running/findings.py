"""From a failure to a finding: try its first case again, and shrink it."""

import re
from typing import Any, NamedTuple

from exactl1.oracle.making.shrink import shrink_problem
from exactl1.oracle.problem import Problem
from exactl1.oracle.running.plan import OwnCase, PlannedCase
from exactl1.oracle.running.trial import Examiner, Failure, Trial

_MOST_TIMEOUTS = 20


class Lead(NamedTuple):
    """A failure, with the first case that shows it."""

    failure: Failure
    first: PlannedCase

    @property
    def name(self) -> str:
        """The finding's folder. Whatever the program has printed, it is a plain file name."""
        return "-".join([str(self.first.number), *re.findall("[a-z0-9]+", str(self.failure).lower())])[:80]


class Evidence(NamedTuple):
    """The simplest problem on which a lead's failure was seen, and the trial of that problem."""

    lead: Lead
    problem: Problem
    trial: Trial

    @property
    def reproduced(self) -> bool:
        return self.lead.failure in self.trial.failures

    def facts(self) -> dict[str, Any]:
        first = self.lead.first
        origin = first.origin if isinstance(first.case, OwnCase) else {"family": first.case.family}
        return {
            **self.lead.failure._asdict(),
            "case": first.number,
            **origin,
            "reproduced": self.reproduced,
            "vertices": self.problem.domain.vertex_count,
            "holes": len(self.problem.domain.holes),
            "explanation": self.trial.explanation,
        }


def repeat(examiner: Examiner, lead: Lead) -> Evidence:
    problem = lead.first.case.problem()
    return Evidence(lead, problem, examiner.attempt(problem, afresh=True))


def investigate(examiner: Examiner, lead: Lead) -> Evidence:
    whole = repeat(examiner, lead)
    if not whole.reproduced:
        return whole

    def fails(problem: Problem) -> bool:
        return lead.failure in examiner.attempt(problem).failures

    problem = shrink_problem(whole.problem, fails, _MOST_TIMEOUTS if lead.failure.kind == "timeout" else None)
    # While it was shrunk, the problem may have failed only by chance, or because of those before it.
    shrunk = Evidence(lead, problem, examiner.attempt(problem, afresh=True))
    return shrunk if shrunk.reproduced else whole
