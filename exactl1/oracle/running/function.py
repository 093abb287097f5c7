"""A stress run of a Python function, in this process. It writes no files."""

import json
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, NoReturn

from exactl1.campaign.time_limit import OutOfTime, within
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, require_domain
from exactl1.errors import InputError
from exactl1.exact.point import Point
from exactl1.oracle.judging.answer import to_answer
from exactl1.oracle.judging.demands import required_quantities
from exactl1.oracle.judging.tolerance import Tolerance
from exactl1.oracle.making.cases import select
from exactl1.oracle.problem import Problem
from exactl1.oracle.running.findings import Evidence, Lead, investigate, repeat
from exactl1.oracle.running.output import summary
from exactl1.oracle.running.own import from_domains
from exactl1.oracle.running.plan import Plan, generated_count
from exactl1.oracle.running.results import CaseResult, by_family, coverage, families_with, first_cases, run_case
from exactl1.oracle.running.trial import Examiner, Failure, NoAnswer, Reply

_SHOWN_FRAMES = 5
_LONGEST_TIMEOUT = 10**6


class _NoTruthValue(InputError, TypeError):
    """Python's own objects raise a TypeError where they are neither true nor false."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One distinct failure, with the simplest input that shows it."""

    kind: str
    """wrong, crash, timeout or unreadable."""
    label: str
    case: int
    """The number of the first case with this failure, from which the input was shrunk."""
    family: str
    families: dict[str, int]
    """How many cases of each family have this failure."""
    reproduced: bool
    domain: Domain
    queries: tuple[tuple[Point, Point], ...]
    problem: dict[str, Any] = field(repr=False)
    """The domain and the queries as the function got them."""
    explanation: str = field(repr=False)
    _description: str = field(repr=False)

    def __str__(self) -> str:
        """It ends with Python that can be pasted into a test."""
        return (
            f"{self._description}\n"
            f"  domain = exactl1.Domain({self.problem['outer']}, {self.problem['holes']})\n"
            f"  problem = {self.problem}"
        )

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """What a notebook shows."""
        printer.text(str(self))


@dataclass(frozen=True, kw_only=True)
class StressReport:
    cases: int
    failed: int
    """How many cases have a failure."""
    findings: list[Finding]
    families: dict[str, dict[str, int]] = field(repr=False)
    """For each family, its number of cases, and of those with each kind of failure."""
    _coverage: list[str] = field(repr=False)

    def assert_passed(self) -> None:
        """Raise `AssertionError` if there is a finding. The message has each shrunk input, ready to paste."""
        __tracebackhide__ = True  # pytest then shows the caller's line
        if self.findings:
            raise AssertionError(str(self))

    def __str__(self) -> str:
        head = "\n".join([summary.verdict(len(self.findings), self.cases), *self._coverage])
        return "\n\n".join([head, *map(str, self.findings)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """What a notebook shows."""
        printer.text(str(self))

    def __bool__(self) -> NoReturn:
        """Otherwise `assert stress(function)` would pass for every function."""
        raise _NoTruthValue("a report is neither true nor false: call assert_passed(), or look at its findings")


def stress(
    function: Callable[[dict[str, Any]], Any],
    cases: int | None = None,
    seed: int = 0,
    *,
    families: str | Iterable[str] = (),
    vertices: int | None = None,
    holes: int | None = None,
    domains: Domain | Iterable[Domain] = (),
    rtol: Any = "1e-9",
    atol: Any = 0,
    bound: str | None = None,
    ratio: Any = None,
    require: str | Iterable[str] = (),
    timeout: float | None = 10,
    shrink: bool = True,
) -> StressReport:
    """Try the function on hard cases, judge its answers exactly, and shrink each distinct failure.

    The function gets a dict with `outer`, `holes` and `queries`, and returns an answer as `assert_agrees` takes it.
    There are 100 generated cases, or just your own `domains` if you give any; `cases` sets the number to generate. The
    other arguments are the flags of `exactl1 stress`. A `timeout` of None sets no limit, as a debugger needs.

    >>> report = stress(lambda problem: {"diameter": 2}, cases=3)
    >>> [(finding.label, finding.domain) for finding in report.findings][:1]
    [('diameter too small', <Domain: 3 vertices, 0 holes>)]
    """
    if not callable(function):
        raise InputError(f"stress takes a function, not a {type(function).__name__}")
    if timeout is not None and not (isinstance(timeout, int | float) and 0 < timeout <= _LONGEST_TIMEOUT):
        raise InputError(f"timeout must be None, or above 0 and at most {_LONGEST_TIMEOUT} seconds")
    shrink = coerce.flag(shrink, "shrink")
    tolerance = Tolerance.of(rtol, atol, bound, ratio)
    examiner = Examiner(_Function(function, timeout), tolerance, required_quantities(require))
    plan = _plan(cases, seed, families, vertices, holes, domains)
    results = [run_case(examiner, case) for case in plan.cases()]
    leads = [Lead(failure, plan.case(number)) for failure, number in first_cases(results).items()]
    examine = investigate if shrink else repeat
    return StressReport(
        cases=plan.size,
        failed=sum(1 for result in results if result.failures),
        findings=[_finding(examine(examiner, lead), results, shrink) for lead in leads],
        families=by_family(results),
        _coverage=coverage(results),
    )


def _plan(
    cases: int | None,
    seed: int,
    families: str | Iterable[str],
    vertices: int | None,
    holes: int | None,
    domains: Domain | Iterable[Domain],
) -> Plan:
    for name, value in {"cases": cases, "seed": seed, "vertices": vertices, "holes": holes}.items():
        if value is not None or name == "seed":
            coerce.integer(value, name)
    names = coerce.texts(families, "families")
    given = coerce.one_or_many(domains, Domain, "domains")
    own = tuple(from_domains(map(require_domain, given), seed))
    # An empty list of domains must not pass on generated cases unnoticed.
    has_own = bool(own) or not isinstance(domains, tuple)
    plan = Plan(own, select(seed, names, vertices, holes), generated_count(cases, has_own, bool(names)))
    if plan.generated < 0 or not plan.size:
        raise InputError("there must be at least one case: cases is below 1, or domains is empty")
    return plan


def _finding(evidence: Evidence, results: list[CaseResult], is_shrunk: bool) -> Finding:
    facts: dict[str, Any] = evidence.facts() | {"families": families_with(evidence.lead.failure, results)}
    return Finding(
        **{key: facts[key] for key in ("kind", "label", "case", "family", "families", "reproduced", "explanation")},
        domain=evidence.problem.domain,
        queries=tuple((Point(*p), Point(*q)) for p, q in evidence.problem.queries),
        problem=json.loads(evidence.problem.text()),
        _description=summary.describe(facts, is_shrunk),
    )


class _Function(NamedTuple):
    function: Callable[[dict[str, Any]], Any]
    timeout: float | None

    def reply(self, problem: Problem, afresh: bool) -> Reply:
        try:
            returned = within(self.timeout, partial(self.function, json.loads(problem.text())))
        except OutOfTime as error:
            return Reply(NoAnswer.after(error.seconds))
        except (Exception, SystemExit) as error:  # sys.exit(0) must not end the tests with a success
            return Reply(_crash(error))
        try:
            return Reply(to_answer(returned))
        except InputError as error:
            return Reply(NoAnswer.unreadable(error))


def _crash(error: BaseException) -> NoAnswer:
    """Crashes are told apart by the class of the error and the function that raised it."""
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if frame.filename not in (__file__, within.__code__.co_filename)]
    label = type(error).__name__
    if theirs and not isinstance(error, RecursionError):  # the stack runs out anywhere
        label += f" in {theirs[-1].name}"
    lines = traceback.format_list(theirs[-_SHOWN_FRAMES:]) + traceback.format_exception_only(error)
    return NoAnswer(Failure("crash", label), "".join(lines).rstrip())
