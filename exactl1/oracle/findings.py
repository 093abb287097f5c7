"""From failures to findings: the first case of each is tried again and shrunk, and those that then agree are joined."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from exactl1.oracle.cases import OwnCase, PlannedCase
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.native_text import with_queries
from exactl1.oracle.problem import Problem
from exactl1.oracle.queries import QUERIES, aimed_queries
from exactl1.oracle.shrinking import shrink_problem
from exactl1.oracle.trial import Examiner, Failure, Trial

_MOST_TIMEOUTS = 20


class Effort(NamedTuple):
    """How much of the work a run does. None of this changes whether it passes."""

    fail_fast: bool = False
    """Whether it stops at the first case that fails."""
    shrink: bool = True
    shrink_timeout: float | None = None
    """The seconds after which the shrinking of one failure stops."""


class FirstFailure(NamedTuple):
    """A failure, with the first case that shows it."""

    failure: Failure
    planned: PlannedCase

    @property
    def name(self) -> str:
        """The name of the finding's folder. It is a plain file name, whatever the program has printed."""
        return "-".join([str(self.planned.number), *re.findall("[a-z0-9]+", str(self.failure).lower())])[:80]


class Evidence(NamedTuple):
    """The simplest problem on which some failures were seen together, and the trial of that problem."""

    firsts: tuple[FirstFailure, ...]
    """In the order of their cases. The finding is named after the first of them."""
    problem: Problem
    trial: Trial
    is_shrunk: bool

    @property
    def failures(self) -> set[Failure]:
        return {first.failure for first in self.firsts}

    @property
    def reproduced(self) -> bool:
        return self.failures <= set(self.trial.failures)

    def facts(self) -> dict[str, Any]:
        """The content of finding.json."""
        (failure, (number, case)), *others = self.firsts
        facts = {
            **failure._asdict(),
            "case": number,
            **(case.origin if isinstance(case, OwnCase) else {"family": case.family}),
            "reproduced": self.reproduced,
            "vertices": self.problem.domain.vertex_count,
            "holes": len(self.problem.domain.holes),
            "explanation": self.trial.explanation,
        }
        if others:
            facts["joined"] = [{**other.failure._asdict(), "case": other.planned.number} for other in others]
        return facts if self.is_shrunk else facts | {"shrunk": False}


def investigate(examiner: Examiner, effort: Effort, first: FirstFailure) -> Evidence:
    """Try the first case of the failure on a newly started program. If it fails again, shrink it."""
    problem = first.planned.case.problem()
    whole = Evidence((first,), problem, examiner.attempt(problem, afresh=True), is_shrunk=False)
    return _shrunk(examiner, effort, whole) if effort.shrink and whole.reproduced else whole


def join(examiner: Examiner, effort: Effort, separate: Iterable[Evidence]) -> list[Evidence]:
    """Join each failure to another whose domain is no larger and shows it too: one bug often spoils several values."""
    findings: list[Evidence] = []
    for new in sorted(separate, key=lambda each: (each.problem.domain.vertex_count, _rank(each.firsts[0]))):
        for k, old in enumerate(findings):
            if (both := _joined(examiner, effort, old, new)) is not None:
                findings[k] = both
                break
        else:
            findings.append(new)
    return sorted(findings, key=lambda finding: _rank(finding.firsts[0]))


def _joined(examiner: Examiner, effort: Effort, old: Evidence, new: Evidence) -> Evidence | None:
    """One finding for both, on a domain as small as the old one's, if there is one."""
    firsts = tuple(sorted((*old.firsts, *new.firsts), key=_rank))
    if any(first.failure.kind != "wrong" for first in firsts) or not (old.reproduced and new.reproduced):
        return None
    if not (old.is_shrunk and new.is_shrunk):
        return old._replace(firsts=firsts) if old.problem.text() == new.problem.text() else None
    is_as_small = new.problem.domain.vertex_count == old.problem.domain.vertex_count
    candidates = [each._replace(firsts=firsts) for each in ((old, new) if is_as_small else (old,))]
    for both in candidates:
        if both.reproduced:
            return both
    # Shrinking has dropped the queries that one failure does not need, but the other may need one of them.
    for both in candidates:
        queries = (*both.problem.queries, *aimed_queries(both.problem, SeededRandom("join")))[:QUERIES]
        problem = with_queries(both.problem, queries)
        if (asked := both._replace(problem=problem, trial=examiner.attempt(problem))).reproduced:
            return _shrunk(examiner, effort, asked)
    return None


def _shrunk(examiner: Examiner, effort: Effort, whole: Evidence) -> Evidence:
    def fails(problem: Problem) -> bool:
        return whole.failures <= set(examiner.attempt(problem).failures)

    most_steps = _MOST_TIMEOUTS if any(failure.kind == "timeout" for failure in whole.failures) else None
    problem = shrink_problem(whole.problem, fails, most_steps, effort.shrink_timeout)
    # While it was shrunk, the problem may have failed only by chance, or because of those before it.
    shrunk = Evidence(whole.firsts, problem, examiner.attempt(problem, afresh=True), is_shrunk=True)
    return shrunk if shrunk.reproduced else whole


def _rank(first: FirstFailure) -> tuple[int, Failure]:
    return first.planned.number, first.failure
