"""A stress run of a Python function, in this process. It writes no files."""

import json
import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, NoReturn

from exactl1.campaign.time_limit import OutOfTime, within
from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike
from exactl1.domain.domain import Domain, require_domain
from exactl1.errors import InputError
from exactl1.exact.point import Point
from exactl1.oracle.answer import to_answer
from exactl1.oracle.cases import Plan, generated_count, select
from exactl1.oracle.findings import Evidence, FirstFailure, investigate, repeat
from exactl1.oracle.judge import required_quantities
from exactl1.oracle.own_cases import from_domains
from exactl1.oracle.problem import Problem
from exactl1.oracle.results import (
    CaseResult,
    by_family,
    coverage,
    describe,
    families_with,
    first_cases,
    headline,
    run_case,
)
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.trial import Examiner, Failure, NoAnswer, Reply

_SHOWN_FRAMES = 5
_LONGEST_TIMEOUT = 10**6


class _NoTruthValue(InputError, TypeError):
    """Raised by `bool(report)`. It is a TypeError too, as for Python's own objects without a truth value."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One distinct failure of a stress run, with the simplest input that shows it.

    `str(finding)` describes it, and ends with Python code for that input, which can be pasted into a test.

    Attributes:
        kind: `"wrong"`, `"crash"`, `"timeout"` or `"unreadable"`.
        label: What tells this failure from others of its kind, such as `"diameter too small"`.
        case: The number of the first case with this failure, from 0. The input was shrunk from that case.
        family: The family of that case, or `"own"` for one of your domains.
        families: For each family with this failure, the number of its cases that have it.
        reproduced: Whether the failure occurred again when that case was repeated. If not, the input is not shrunk.
        domain: The domain of the shrunk input.
        queries: Its queries, as pairs of points.
        problem: The domain and the queries in the dict that the function got.
        explanation: The wrong values beside the exact ones, or the traceback, or why there was no answer to judge.

    Example:
        >>> from exactl1.oracle import stress
        >>> finding = stress(lambda problem: {"diameter": 0}, cases=1).findings[0]
        >>> finding.kind, finding.label
        ('wrong', 'diameter too small')
        >>> finding.problem
        {'outer': [[0, 0], [1, 0], [0, 1]], 'holes': [], 'queries': []}
    """

    kind: str
    label: str
    case: int
    family: str
    families: dict[str, int]
    reproduced: bool
    domain: Domain
    queries: tuple[tuple[Point, Point], ...]
    problem: dict[str, Any] = field(repr=False)
    explanation: str = field(repr=False)
    _description: str = field(repr=False)

    def __str__(self) -> str:
        """Describe the finding, and give its input as Python code."""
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
    """The outcome of `stress`.

    A report has no truth value, because `assert stress(function)` would otherwise always pass. Call `assert_passed`.
    `str(report)` names the keys that were judged, and describes each finding.

    Attributes:
        cases: The number of cases that were run.
        failed: The number of cases with at least one failure.
        findings: A `Finding` for each distinct failure, in the order of their first cases.
        families: For each family, a dict with the number of its `cases`, and of those with each kind of failure.

    Example:
        >>> from exactl1.oracle import stress
        >>> report = stress(lambda problem: {"diameter": 0}, cases=2, families="comb")
        >>> report.cases, report.failed, len(report.findings)
        (2, 2, 1)
        >>> report.families
        {'comb': {'cases': 2, 'wrong': 2, 'crash': 0, 'timeout': 0, 'unreadable': 0}}
    """

    cases: int
    failed: int
    findings: list[Finding]
    families: dict[str, dict[str, int]] = field(repr=False)
    _coverage: list[str] = field(repr=False)

    def assert_passed(self) -> None:
        """Check that the run has no finding.

        Raises:
            AssertionError: If it has one. The message gives each shrunk input as Python code.

        Example:
            >>> from exactl1.oracle import stress
            >>> stress(lambda problem: {"diameter": 0}, cases=2, bound="lower").assert_passed()
        """
        __tracebackhide__ = True  # pytest then shows the caller's line
        if self.findings:
            raise AssertionError(str(self))

    def __str__(self) -> str:
        head = "\n".join([headline(len(self.findings), self.cases), *self._coverage])
        return "\n\n".join([head, *map(str, self.findings)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """What a notebook shows."""
        printer.text(str(self))

    def __bool__(self) -> NoReturn:
        """Always raise, so that `assert stress(function)` cannot pass for a wrong function."""
        raise _NoTruthValue("a report is neither true nor false: call assert_passed(), or look at its findings")


def stress(
    function: Callable[[dict[str, Any]], Mapping[str, Any]],
    cases: int | None = None,
    seed: int = 0,
    *,
    families: str | Iterable[str] = (),
    vertices: int | None = None,
    holes: int | None = None,
    domains: Domain | Iterable[Domain] = (),
    rtol: NumberLike = "1e-9",
    atol: NumberLike = 0,
    bound: str | None = None,
    ratio: NumberLike | None = None,
    require: str | Iterable[str] = (),
    timeout: float | None = 10,
    shrink: bool = True,
) -> StressReport:
    """Run a function on hard cases, judge its answers exactly, and shrink each distinct failure.

    This is `exactl1 stress` for a Python function. It runs in this process, and writes no files. An exception or a call
    of `sys.exit` in the function counts as a crash. The time limit cannot interrupt a call into compiled code, and a
    segmentation fault ends the whole process, so test such code as a command.

    Args:
        function: The function under test. It gets a dict with the lists `outer`, `holes` and `queries`, whose numbers
            are ints and floats. It returns an answer as `assert_agrees` takes it. If it gives `distances`, it must
            answer every query.
        cases: How many cases to generate. The default is 100, or 0 if `domains` is given and `families` is not.
        seed: Any integer. The same seed gives the same cases.
        families: The name of a family, or several. By default, all that allow the number of holes.
        vertices: About how many vertices each generated domain has. By default most have 7 to 70, and a few up to 530.
        holes: Exactly how many holes each generated domain has; 0 gives simple polygons.
        domains: A domain of your own, or several. They are rounded to doubles, and run before the generated cases.
        rtol: The relative tolerance, as for `assert_agrees`.
        atol: The absolute tolerance.
        bound: `"lower"` or `"upper"`, if the function's values need only be bounds of that kind.
        ratio: With `bound`, the factor by which a bound may be off.
        require: A key, or several, that every answer must have.
        timeout: The seconds that one call may take. None sets no limit, which suits a debugger.
        shrink: Whether to shrink the findings. If False, each has its first failing case as it is.

    Returns:
        A `StressReport`. A failure of the function does not raise; call `assert_passed` on the report.

    Raises:
        InputError: If an argument is invalid, if there is no case, or if rounding makes one of `domains` invalid.

    Example:
        >>> from exactl1.oracle import stress
        >>> def ignoring_walls(problem):
        ...     points = problem["outer"]
        ...     return {"diameter": max(abs(a - c) + abs(b - d) for a, b in points for c, d in points)}
        >>> report = stress(ignoring_walls, cases=3, families="maze")
        >>> [(finding.label, finding.domain) for finding in report.findings]
        [('diameter too small', <Domain: 4 vertices, 0 holes>)]
        >>> stress(ignoring_walls, cases=3, families="maze", bound="lower").assert_passed()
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
    firsts = [FirstFailure(failure, plan.case(number)) for failure, number in first_cases(results).items()]
    examine = investigate if shrink else repeat
    return StressReport(
        cases=plan.size,
        failed=sum(1 for result in results if result.failures),
        findings=[_finding(examine(examiner, first), results, shrink) for first in firsts],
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
    facts: dict[str, Any] = evidence.facts() | {"families": families_with(evidence.first.failure, results)}
    return Finding(
        **{key: facts[key] for key in ("kind", "label", "case", "family", "families", "reproduced", "explanation")},
        domain=evidence.problem.domain,
        queries=tuple((Point(*p), Point(*q)) for p, q in evidence.problem.queries),
        problem=json.loads(evidence.problem.text()),
        _description=describe(facts, is_shrunk),
    )


class _Function(NamedTuple):
    """A Python function as the subject of a stress run."""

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
    """Describe an exception. Its label has the class of the error, and the function that raised it."""
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if frame.filename not in (__file__, within.__code__.co_filename)]
    label = type(error).__name__
    if theirs and not isinstance(error, RecursionError):  # the stack runs out anywhere
        label += f" in {theirs[-1].name}"
    lines = traceback.format_list(theirs[-_SHOWN_FRAMES:]) + traceback.format_exception_only(error)
    return NoAnswer(Failure("crash", label), "".join(lines).rstrip())
