"""The result of each case of a stress run, and the counts and text that summarise all of them."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from exactl1.errors import InternalError
from exactl1.messages import counted
from exactl1.oracle.answer import QUANTITIES
from exactl1.oracle.cases import Plan, PlannedCase
from exactl1.oracle.metrics import Metric
from exactl1.oracle.trial import KINDS, Examiner, Failure
from exactl1.oracle.verdicts import name_not_judged


class CaseResult(NamedTuple):
    """The failures of one case. `origin` has its family, and what else it takes to make it again."""

    number: int
    origin: dict[str, Any]
    failures: tuple[Failure, ...]
    judged: frozenset[str] = frozenset()
    """The quantities in the answer. The journal stores neither this nor the fields below."""
    not_judged: tuple[str, ...] = ()
    seconds: float | None = None
    """How long the program took."""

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
        raise InternalError(f"{error}, on the case {planned.case.origin}") from error
    verdicts, not_judged, _ = trial.judgement
    judged = frozenset(verdict.assertion.quantity for verdict in verdicts if verdict.fault != "missing")
    return CaseResult(planned.number, planned.case.origin, trial.failures, judged, tuple(not_judged), trial.seconds)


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


def failures_in(finding: Mapping[str, Any]) -> list[Failure]:
    """The failures of a finding, from the content of its finding.json."""
    return [Failure(each["kind"], each["label"]) for each in (finding, *finding.get("joined", ()))]


def with_families(finding: Mapping[str, Any], results: Iterable[CaseResult]) -> dict[str, Any]:
    """The finding with its `families`: how many cases of each family have one of its failures."""
    failures = set(failures_in(finding))
    counts = Counter(result.family for result in results if not failures.isdisjoint(result.failures))
    return {**finding, "families": dict(counts)}


def coverage(results: Sequence[CaseResult], metric: Metric) -> list[str]:
    """Lines that say which keys were judged, so that a pass is not taken for more than it is."""
    answered = [result for result in results if result.judged]
    if not answered:
        return []
    counts = Counter(quantity for result in answered for quantity in result.judged)
    keys = {key: counts[quantity] for key, quantity in QUANTITIES.items() if quantity in counts}
    lines = [f"judged: {', '.join(keys)}"]
    for key, count in keys.items():
        if count < len(answered):
            lines.append(f"only {count} of {len(answered)} answers have {key}; require it, and the others will fail")
    not_judged = sorted({key for result in answered for key in result.not_judged})
    return [*lines, *name_not_judged(not_judged), *metric.remarks]


def family_table(counts: Mapping[str, Mapping[str, int]]) -> str:
    """The counts of `by_family` as a table of text, for the families that have a failure. At least one must."""
    families = {name: row for name, row in counts.items() if any(row[kind] for kind in KINDS)}
    columns = ["cases", *KINDS]
    width = max(12, *map(len, families))
    lines = ["   ".join([f"{'family':{width}}", *columns])]
    for name, row in families.items():
        lines.append("   ".join([f"{name:{width}}", *(f"{row[column] or '.':>{len(column)}}" for column in columns)]))
    return "\n".join(lines)


def describe(finding: Mapping[str, Any]) -> str:
    """Describe a finding in words, from the content of its finding.json and its `families`."""
    families = ", ".join(f"{name} {count}" for name, count in finding["families"].items())
    case = f"case {finding['case']}"
    if finding.get("file") is not None:
        case += f" ({finding['file']!r}, polygon {finding['part']})"
    size = f"{finding['vertices']} vertices, {counted(finding['holes'], 'hole')}"
    if not finding["reproduced"]:
        fate = "did not fail in that way again, so it is not shrunk; the failure may depend on the cases before it"
    else:
        fate = f"shrunk to {size}" if finding.get("shrunk", True) else f"has {size}"
    details = textwrap.indent(f"{case} {fate}\n{finding['explanation']}", "  ")
    labels = ", ".join(failure.label for failure in failures_in(finding))
    return f"{finding['kind']}: {labels} ({families})\n{details}"


def headline(findings: int, cases: int) -> str:
    """The line that says how many findings a run has."""
    return f"{counted(findings, 'finding') if findings else 'no findings'} in {counted(cases, 'case')}"


def which_cases(plan: Plan, results: Sequence[CaseResult]) -> list[str]:
    """Lines that say which cases a run had, so that it can be repeated, and how many of them failed."""
    failed = sum(1 for result in results if result.failures)
    lines = [f"cases: edition {plan.selection.edition}, seed {plan.selection.seed}; {failed or 'none'} failed"]
    if len(results) < plan.size:
        lines.append(f"stopped at the first failure, with {counted(plan.size - len(results), 'case')} left")
    return lines
