"""A stress run from Python, of a function or a command. It writes no files."""

import json
import os
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, NoReturn

from exactl1.campaign.time_limit import LONGEST_TIMEOUT, OutOfTime, check_seconds, within
from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike
from exactl1.domain.domain import Domain, require_domain
from exactl1.errors import InputError, naming
from exactl1.exact.point import Point
from exactl1.oracle.answer import to_answer
from exactl1.oracle.cases import Plan, Request, plan_for
from exactl1.oracle.findings import Effort, Evidence, FirstFailure, investigate, join
from exactl1.oracle.judge import required_quantities
from exactl1.oracle.metrics import find_metric
from exactl1.oracle.own_cases import from_domains
from exactl1.oracle.problem import Problem
from exactl1.oracle.program import close_sessions, program_for
from exactl1.oracle.results import (
    CaseResult,
    by_family,
    coverage,
    describe,
    failures_in,
    first_cases,
    headline,
    run_case,
    which_cases,
    with_families,
)
from exactl1.oracle.tolerance import Tolerance
from exactl1.oracle.trial import Examiner, Failure, NoAnswer, Reply, Subject

Command = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]

_SHOWN_FRAMES = 5


class _NoTruthValue(InputError, TypeError):
    """Raised by `bool(report)`. It is a TypeError too, as for Python's own objects without a truth value."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One distinct failure of a stress run, with the simplest input that shows it.

    Failures that shrink to the same case are joined in one finding, which has the label of the first.

    `str(finding)` describes it, and ends with Python code for that input, which can be pasted into a test.

    Attributes:
        kind: `"wrong"`, `"crash"`, `"timeout"` or `"unreadable"`.
        label: What tells this failure from others of its kind, such as `"diameter too small"`.
        joined: The labels of the other failures that the same input shows, and that have no finding of their own.
        case: The number of the first case with this failure, from 0. The input was shrunk from that case.
        family: The family of that case, or `"own"` for one of your domains.
        families: For each family with one of these failures, the number of its cases that have one.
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
    joined: tuple[str, ...] = ()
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
        edition: The edition of the cases. With the same seed, it gives them again in any later release.
        failed: The number of cases with at least one failure.
        findings: Each `Finding`, in the order of their first cases.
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
    edition: int = field(default=1, repr=False)  # a report that was pickled without one has edition 1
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
    function: Callable[[dict[str, Any]], Mapping[str, Any]] | Command,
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
    shrink_timeout: float | None = None,
    fail_fast: bool = False,
    metric: str = "l1",
    edition: int | None = None,
    exclude_families: str | Iterable[str] = (),
    touching: bool = True,
    persistent: bool = False,
) -> StressReport:
    """Run a function or a command on hard cases, judge its answers exactly, and shrink each distinct failure.

    This is `exactl1 stress` for Python. It writes no files. A function runs in this process, and an exception or a call
    of `sys.exit` in it counts as a crash. The time limit cannot interrupt a call into compiled code, and a
    segmentation fault ends the whole process, so test such code as a command.

    Args:
        function: The function under test. It gets a dict with the lists `outer`, `holes` and `queries`, whose numbers
            are ints and floats. It returns an answer as `assert_agrees` takes it. If it gives `distances`, it must
            answer every query. A command may take its place: a line that is split into words as by a shell, a list of
            words, or the path of a program.
        cases: How many cases to generate. The default is 100, or 0 if `domains` is given and `families` is not.
        seed: Any integer. The same seed gives the same cases.
        families: The name of a family, or several. By default, all that allow the number of holes.
        vertices: About how many vertices each generated domain has. By default most have 7 to 70, and one has 1,100.
        holes: Exactly how many holes each generated domain has; 0 gives simple polygons.
        domains: A domain of your own, or several. They run before the generated cases, rounded to doubles, with the
            outer ring counter-clockwise and the holes clockwise.
        rtol: The relative tolerance, as for `assert_agrees`.
        atol: The absolute tolerance.
        bound: `"lower"` or `"upper"`, if the function's values need only be bounds of that kind.
        ratio: With `bound`, the factor by which a bound may be off.
        require: A key, or several, that every answer must have.
        timeout: The seconds that one call may take. None sets no limit, which suits a debugger.
        shrink: Whether to shrink the findings. If False, each has its first failing case as it is.
        shrink_timeout: The seconds after which the shrinking of one failure stops. By default there is no limit.
        fail_fast: Whether to stop at the first case that fails.
        metric: `"l1"` or `"euclidean"`. In the Euclidean metric, only `distances` and their paths are judged.
        edition: The edition of the cases. By default the latest, so name one to get the same cases in later releases.
        exclude_families: The name of a family, or several, to leave out.
        touching: Whether rings may touch. If False, the cases in which they do are left out.
        persistent: Whether a command stays running, and answers each line of input with one line.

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
    check_seconds(timeout, "timeout")
    check_seconds(shrink_timeout, "shrink_timeout")
    effort = Effort(coerce.flag(fail_fast, "fail_fast"), coerce.flag(shrink, "shrink"), shrink_timeout)
    tolerance, chosen = Tolerance.of(rtol, atol, bound, ratio), find_metric(metric)
    required = required_quantities(require, chosen)
    for name, value in {"cases": cases, "seed": seed, "vertices": vertices, "holes": holes, "edition": edition}.items():
        if value is not None or name == "seed":
            coerce.integer(value, name)
    names, excluded = coerce.texts(families, "families"), coerce.texts(exclude_families, "exclude_families")
    request = Request(seed, names, vertices, holes, edition, excluded, coerce.flag(touching, "touching"))
    own = list(from_domains(map(require_domain, coerce.one_or_many(domains, Domain, "domains"))))
    # An empty list of domains must not pass on generated cases unnoticed.
    plan = plan_for(request, None if isinstance(domains, tuple) and not own else own, cases)
    with _subject(function, timeout, coerce.flag(persistent, "persistent")) as subject:
        return _report(Examiner(subject, tolerance, required, chosen), plan, effort)


@contextmanager
def _subject(function: object, timeout: float | None, is_persistent: bool) -> Iterator[Subject]:
    if callable(function):
        if is_persistent:
            raise InputError("persistent applies only to a command, not to a function")
        yield _Function(function, timeout)
        return
    if not isinstance(function, str | os.PathLike | list | tuple):
        raise InputError(f"stress takes a function or a command, not a {type(function).__name__}")
    with naming("the command in place of the function"):
        words = [
            coerce.path(word, "a word") for word in (function if isinstance(function, list | tuple) else [function])
        ]
        program = program_for(
            function if isinstance(function, str) else words, timeout or LONGEST_TIMEOUT, is_persistent
        )
    try:
        yield program
    finally:
        if program.session_key is not None:
            close_sessions(program.session_key)


def _report(examiner: Examiner, plan: Plan, effort: Effort) -> StressReport:
    results = []
    for case in plan.cases():
        results.append(run_case(examiner, case))
        if effort.fail_fast and results[-1].failures:
            break
    firsts = [FirstFailure(failure, plan.case(number)) for failure, number in first_cases(results).items()]
    findings = join(examiner, effort, [investigate(examiner, effort, first) for first in firsts])
    return StressReport(
        cases=len(results),
        edition=plan.selection.edition,
        failed=sum(1 for result in results if result.failures),
        findings=[_finding(evidence, results) for evidence in findings],
        families=by_family(results),
        _coverage=[*which_cases(plan, results), *coverage(results, examiner.metric)],
    )


def _finding(evidence: Evidence, results: list[CaseResult]) -> Finding:
    facts = with_families(evidence.facts(), results)
    return Finding(
        **{key: facts[key] for key in ("kind", "label", "case", "family", "families", "reproduced", "explanation")},
        joined=tuple(failure.label for failure in failures_in(facts)[1:]),
        domain=evidence.problem.domain,
        queries=tuple((Point(*p), Point(*q)) for p, q in evidence.problem.queries),
        problem=json.loads(evidence.problem.text()),
        _description=describe(facts),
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
