"""What became of each case, and what the cases show together."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from exactl1.errors import InternalError
from exactl1.oracle.judging.assertions import QUANTITIES, Answer
from exactl1.oracle.judging.report import name_not_judged
from exactl1.oracle.running.plan import PlannedCase
from exactl1.oracle.running.trial import KINDS, Examiner, Failure


class CaseResult(NamedTuple):
    number: int
    origin: dict[str, Any]
    failures: tuple[Failure, ...]
    judged: frozenset[str] = frozenset()
    """The quantities in the answer. This and the next are not stored."""
    not_judged: tuple[str, ...] = ()

    @property
    def family(self) -> str:
        return str(self.origin["family"])

    def to_json(self) -> dict[str, Any]:
        return {"case": self.number, **self.origin, "failures": [failure._asdict() for failure in self.failures]}

    @classmethod
    def from_json(cls, record: Any) -> "CaseResult":
        failures = tuple(Failure(failure["kind"], str(failure["label"])) for failure in record["failures"])
        origin = {key: record[key] for key in record if key not in ("case", "failures")}
        if "family" not in origin or any(failure.kind not in KINDS for failure in failures):
            raise ValueError("no result of a case")
        return cls(int(record["case"]), origin, failures)


def run_case(examiner: Examiner, planned: PlannedCase) -> CaseResult:
    try:
        trial = examiner.attempt(planned.case.problem())
    except InternalError as error:
        raise InternalError(f"{error}, on the case {planned.origin}") from error
    result = CaseResult(planned.number, planned.origin, trial.failures)
    if not isinstance(answer := trial.reply.content, Answer):
        return result
    judged = frozenset(assertion.quantity for assertion in answer.assertions)
    return result._replace(judged=judged, not_judged=tuple(answer.not_judged))


def first_cases(results: Iterable[CaseResult]) -> dict[Failure, int]:
    """Each distinct failure, with the number of the first case that shows it."""
    first: dict[Failure, int] = {}
    for result in results:
        for failure in result.failures:
            first.setdefault(failure, result.number)
    return first


def by_family(results: Iterable[CaseResult]) -> dict[str, dict[str, int]]:
    """For each family, its number of cases, and of those with each kind of failure."""
    table: dict[str, dict[str, int]] = {}
    for result in results:
        row = table.setdefault(result.family, dict.fromkeys(("cases", *KINDS), 0))
        for column in {"cases", *(failure.kind for failure in result.failures)}:
            row[column] += 1
    return table


def families_with(failure: Failure, results: Iterable[CaseResult]) -> dict[str, int]:
    return dict(Counter(result.family for result in results if failure in result.failures))


def coverage(results: Sequence[CaseResult]) -> list[str]:
    """Lines that say what these cases have tested, so that a pass is not taken for more than it is."""
    answered = [result for result in results if result.judged]
    if not answered:
        return []
    counts = Counter(quantity for result in answered for quantity in result.judged)
    keys = {key: counts[quantity] for key, quantity in QUANTITIES.items() if quantity in counts}
    lines = [f"judged: {', '.join(keys)}"]
    for key, count in keys.items():
        if count < len(answered):
            lines.append(f"only {count} of {len(answered)} answers have {key}; require it, and the others will fail")
    return lines + name_not_judged(sorted({key for result in answered for key in result.not_judged}))
