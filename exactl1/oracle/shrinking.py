"""Shrinking a failing problem to a simpler one that still fails.

A move makes proposals, from the largest change to the smallest. They need not be valid. The shrinker keeps the
first that is valid, smaller and still fails, and stops when no move helps.
"""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from math import inf, lcm
from typing import NamedTuple, TypeVar

from gmpy2 import mpq

from exactl1.campaign.time_limit import check_seconds
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, decomposition, oriented_rings, require_domain
from exactl1.errors import DomainError, InputError
from exactl1.exact.convex import ZERO, x_range, y_range
from exactl1.exact.point import XY, l1
from exactl1.oracle.problem import (
    Problem,
    Query,
    Rings,
    as_doubles,
    negative_zeros,
    signed,
    turned_round,
    without_repeats,
)

T = TypeVar("T")
Change = Callable[[mpq], mpq]

_MOST_RUNS = 1500
_MOST_WORK = 100_000
"""The limit on the proposals that are looked at. Each counts 1, and 1 more for each 32 vertices."""
_TWO = mpq(2)
_FEW = 48
"""The length of a list up to which every run of its items is tried for removal."""


class Proposal(NamedTuple):
    """A problem that may be invalid. The outer ring comes first."""

    rings: Rings
    queries: tuple[Query, ...]

    def points(self) -> list[XY]:
        return [p for group in (*self.rings, *self.queries) for p in group]

    def values(self, axis: int) -> list[mpq]:
        return sorted({p[axis] for p in self.points()})

    def moved(self, move: Callable[[XY], XY]) -> "Proposal":
        """The proposal with each point moved. A coordinate -0.0 that stays 0 keeps its sign."""

        def image(p: XY) -> XY:
            return signed(move(p), signs) if any(signs := negative_zeros(p)) else move(p)

        rings = tuple(tuple(map(image, ring)) for ring in self.rings)
        return Proposal(rings, tuple((image(p), image(q)) for p, q in self.queries))

    def changed(self, change_x: Change, change_y: Change) -> "Proposal":
        return self.moved(lambda p: (change_x(p[0]), change_y(p[1])))

    def shifted(self, dx: mpq, dy: mpq) -> "Proposal":
        return self.moved(lambda p: (p[0] + dx, p[1] + dy))

    def with_ring(self, number: int, ring: tuple[XY, ...]) -> "Proposal":
        return self._replace(rings=(*self.rings[:number], ring, *self.rings[number + 1 :]))


Move = Callable[[Proposal], Iterator[Proposal]]


def shrink(domain: Domain, predicate: Callable[[Domain], object], *, timeout: float | None = None) -> Domain:
    """Simplify a domain for as long as a predicate holds for it.

    Shrinking first removes holes and vertices, and then makes the coordinates smaller and rounder. The result is small,
    but need not be the smallest. Without a time limit, it is the same on every machine.

    Args:
        domain: A domain for which the predicate holds.
        predicate: A function from a domain to True or False. It is called once on `domain`, and then at most 1,500
            times on valid domains. These have no more holes than `domain`, have touching rings only if it has, and are
            exact in doubles if it is. An exception of the predicate is passed on.
        timeout: The seconds after which shrinking stops with what it has found. A call of the predicate that is under
            way is not interrupted. By default there is no limit.

    Returns:
        The simplest domain found for which the predicate holds. That may be `domain` itself.

    Raises:
        InputError: If the predicate does not hold for `domain`, or if an argument has the wrong type.

    Example:
        >>> from exactl1.oracle import generate, shrink
        >>> shrink(generate("islands", vertices=60), lambda domain: len(domain.holes) > 0)
        <Domain: 6 vertices, 1 hole>
    """
    require_domain(domain)
    if not callable(predicate):
        raise coerce.wrong_type("the predicate", "a function", predicate)
    check_seconds(timeout, "timeout")

    def holds(simpler: Domain) -> bool:
        return coerce.flag(predicate(simpler), "the predicate's result")

    if not holds(domain):
        raise InputError(f"the predicate must hold for the domain that is to be shrunk, and does not for {domain!r}")
    return shrink_problem(Problem(domain), lambda problem: holds(problem.domain), timeout=timeout).domain


def shrink_problem(
    problem: Problem, fails: Callable[[Problem], bool], most_steps: int | None = None, timeout: float | None = None
) -> Problem:
    """Shrink a problem for as long as it fails, in at most `most_steps` successful steps and about `timeout` seconds.

    The result is valid. It is exact in doubles if the problem is, has touching rings only if the problem has, and
    departs from the usual form only in ways that the problem does and the failure needs. The other limits count work
    and not time, so without `timeout` the result is the same on every machine.
    """
    deadline = inf if timeout is None else time.monotonic() + timeout
    plain = _plainest(problem, fails)
    if plain.given_text is not None:  # the failure needs the user's own text, which no proposal has
        return plain
    shrinker = _Shrinker(plain, fails, most_steps or _MOST_RUNS, deadline)
    before = None
    while shrinker.best is not before:
        before = shrinker.best
        for move in _MOVES:
            while shrinker.improves_by(move):
                pass
    return _plainest(shrinker.best, fails)


def _plainest(problem: Problem, fails: Callable[[Problem], bool]) -> Problem:
    """The problem, written as nearly in the usual form as the failure allows."""

    def without_signs(proposal: Proposal) -> Proposal:
        rings, queries = ([[(x, y) for x, y in points] for points in lists] for lists in proposal)
        return Proposal(tuple(map(tuple, rings)), tuple((p, q) for p, q in queries))

    steps: list[Callable[[Proposal], Proposal]] = [
        lambda proposal: proposal,  # this only drops the user's text
        lambda proposal: proposal._replace(rings=turned_round(proposal.rings)),
        lambda proposal: proposal._replace(rings=without_repeats(proposal.rings)),
        without_signs,
    ]
    for step in steps if problem.given_rings else ():
        rings, queries = step(_proposal_of(problem))
        plainer = Problem(problem.domain, queries, rings)
        if plainer.text() == problem.text() or fails(plainer):
            problem = plainer
    return problem


def _proposal_of(problem: Problem) -> Proposal:
    return Proposal(problem.rings, problem.queries)


def problem_of(proposal: Proposal, model: Problem) -> Problem | None:
    """Validate a proposal. None if it is invalid, or has touching rings or inexact numbers that `model` lacks."""
    if not _are_doubles(proposal.points()) and _are_doubles(chain(*model.rings)):
        return None
    try:
        domain = Domain(proposal.rings[0], proposal.rings[1:])
    except DomainError:
        return None
    if decomposition(domain).touches and not decomposition(model.domain).touches:
        return None
    queries = tuple((_inside(domain, p), _inside(domain, q)) for p, q in proposal.queries)
    if model.given_rings is None:
        return Problem(domain, queries)
    rings = proposal.rings
    for tidied in (without_repeats, turned_round):
        if tidied(model.rings) == model.rings:
            rings = tidied(rings)
    return Problem(domain, queries, rings)


class Size(NamedTuple):
    """The measure that each step of shrinking lowers. Sizes are compared field by field."""

    vertices: int
    queries: int
    digits: int
    magnitude: mpq

    @classmethod
    def of(cls, proposal: Proposal) -> "Size":
        values = [value for p in proposal.points() for value in p]
        magnitude = sum(map(abs, values), mpq(0))
        return cls(sum(map(len, proposal.rings)), len(proposal.queries), sum(map(_digits, values)), magnitude)


class _Shrinker:
    def __init__(self, problem: Problem, fails: Callable[[Problem], bool], most_steps: int, deadline: float) -> None:
        self.best = problem
        self._size = Size.of(_proposal_of(problem))
        self._fails = fails
        self._tried: set[int] = set()
        self._runs_left = _MOST_RUNS
        self._steps_left = most_steps
        self._work_left = _MOST_WORK
        self._deadline = deadline

    def improves_by(self, move: Move) -> bool:
        """Take the move's first proposal that is smaller and still fails, and return whether there was one."""
        for proposal in move(_proposal_of(self.best)):
            if min(self._runs_left, self._steps_left, self._work_left) <= 0 or time.monotonic() > self._deadline:
                break
            problem = self._new_and_smaller(proposal)
            if problem is None:
                continue
            self._runs_left -= 1
            if self._fails(problem):
                self.best, self._size = problem, Size.of(_proposal_of(problem))
                self._steps_left -= 1
                return True
        return False

    def _new_and_smaller(self, proposal: Proposal) -> Problem | None:
        size = Size.of(proposal)
        self._work_left -= 1 + size.vertices // 32
        if size >= self._size:
            return None
        problem = problem_of(proposal, self.best)
        if problem is None:
            return None
        tidied = _proposal_of(problem)  # repeated points have gone, and the ends of queries may have moved
        key = hash(problem.text())
        if Size.of(tidied) >= self._size or key in self._tried:
            return None
        self._tried.add(key)
        return problem


def _are_doubles(points: Iterable[XY]) -> bool:
    return all(as_doubles(p) == p for p in points)


def _inside(domain: Domain, p: XY) -> XY:
    """The end of a query, or the nearest vertex if a move has left that end outside the domain."""
    if p in domain:
        return p
    return min((vertex for ring in oriented_rings(domain) for vertex in ring), key=lambda vertex: l1(p, vertex))


def _digits(value: mpq) -> int:
    """The length in binary, weighted so that round numbers are simpler than others, and integers than fractions."""
    numerator = f"{abs(int(value.numerator)):b}".lstrip("0")
    significant = numerator.rstrip("0")
    places = int(value.denominator).bit_length() - 1
    return len(numerator) + len(significant) + (2 * places + 8 if places else 0)


def _fewer_queries(proposal: Proposal) -> Iterator[Proposal]:
    return (proposal._replace(queries=rest) for rest in _shortened(proposal.queries, 0))


def _a_triangle(proposal: Proposal) -> Iterator[Proposal]:
    """Go straight to a unit triangle. Some programs fail on everything, and each smaller step may cost a timeout."""
    corners = (ZERO, ZERO), (mpq(1), ZERO), (ZERO, mpq(1))
    yield Proposal((corners,), ((corners[1], corners[2]),) if proposal.queries else ())


def _fewer_holes(proposal: Proposal) -> Iterator[Proposal]:
    return (proposal._replace(rings=(proposal.rings[0], *rest)) for rest in _shortened(proposal.rings[1:], 0))


def _fewer_vertices(proposal: Proposal) -> Iterator[Proposal]:
    outer = list(proposal.rings[0])
    (left, right), (bottom, top) = x_range(outer), y_range(outer)
    yield proposal.with_ring(0, ((left, bottom), (right, bottom), (right, top), (left, top)))
    for number, ring in enumerate(proposal.rings):
        yield from (proposal.with_ring(number, rest) for rest in _shortened(ring, 3))


def _narrower_passages(proposal: Proposal) -> Iterator[Proposal]:
    """Remove a vertex together with a near one. In a narrow passage, neither can go alone."""
    vertices = [p for ring in proposal.rings for p in ring]
    if len(vertices) > _FEW:
        return
    for p in vertices:
        nearest_first = sorted(set(vertices) - {p}, key=lambda q: (l1(p, q), q))
        for q in nearest_first[:3]:
            yield proposal._replace(rings=tuple(tuple(v for v in ring if v not in (p, q)) for ring in proposal.rings))


def _nearer_the_origin(proposal: Proposal) -> Iterator[Proposal]:
    left, bottom = proposal.values(0)[0], proposal.values(1)[0]
    for x, y in [(left, bottom), (left, ZERO), (ZERO, bottom), *proposal.points()[:_FEW]]:
        yield proposal.shifted(-x, -y)
    for x, y in zip(_simpler(left), _simpler(bottom)):
        yield proposal.shifted(x - left, y - bottom)


def coarser(proposal: Proposal) -> Iterator[Proposal]:
    """Replace the coordinates by their ranks, or round them to ever finer grids, with and without rescaling."""
    xs, ys = proposal.values(0), proposal.values(1)
    yield proposal.changed(_ranking(xs), _ranking(ys))
    top = _exponent(max(xs[-1] - xs[0], ys[-1] - ys[0]))
    for bits in (*range(1, 10), 12, 16, 24, 32, 40, 53):
        step = _TWO ** (top - bits)
        in_steps = proposal.changed(partial(_steps_in, step=step), partial(_steps_in, step=step))
        yield in_steps
        yield in_steps.changed(_times(step), _times(step))
    yield proposal.changed(_ranking(xs), _unchanged)
    yield proposal.changed(_unchanged, _ranking(ys))


def _whole_numbers(proposal: Proposal) -> Iterator[Proposal]:
    """Scale the coordinates to integers. Unlike rounding, this keeps a vertex on the edge that it touches."""
    factor = mpq(lcm(*(int(value.denominator) for p in proposal.points() for value in p)))
    yield proposal.changed(_times(factor), _times(factor))


def _rescaled(proposal: Proposal) -> Iterator[Proposal]:
    for power in (64, 32, 16, 8, 4, 2, 1):
        for factor in (_TWO**-power, _TWO**power):
            yield proposal.changed(_times(factor), _times(factor))
            yield proposal.changed(_times(factor), _unchanged)
            yield proposal.changed(_unchanged, _times(factor))


def _simpler_values(proposal: Proposal) -> Iterator[Proposal]:
    """Simplify one value wherever it occurs on its axis, so that aligned points stay aligned."""
    for axis in (0, 1):
        for old in reversed(proposal.values(axis)):
            holders = {p for p in proposal.points() if p[axis] == old}
            yield from (_set(proposal, holders, axis, new) for new in _simpler(old))


def _simpler_points(proposal: Proposal) -> Iterator[Proposal]:
    for p in dict.fromkeys(proposal.points()):
        yield from (_set(proposal, {p}, axis, new) for axis in (0, 1) for new in _simpler(p[axis]))


_MOVES: tuple[Move, ...] = (
    _fewer_queries,
    _a_triangle,
    _fewer_holes,
    _fewer_vertices,
    _narrower_passages,
    _nearer_the_origin,
    coarser,
    _whole_numbers,
    _rescaled,
    _simpler_values,
    _simpler_points,
)


def _shortened(items: Sequence[T], fewest: int) -> Iterator[tuple[T, ...]]:
    """The items, taken as a cycle, without one run of them; long runs first. At least `fewest` stay."""
    count = len(items)
    length = count - fewest
    while length > 0:
        # Only in a ring does it matter which items are neighbours. Other runs need not start everywhere.
        starts_everywhere = count <= _FEW and fewest > 0
        for start in range(0, count, 1 if starts_everywhere else max(1, length // 2)):
            end = start + length
            wrapped = max(0, end - count)
            yield (*items[wrapped:start], *items[end:])
        length = length - 1 if length <= 4 else length * 2 // 3


def _set(proposal: Proposal, points: set[XY], axis: int, value: mpq) -> Proposal:
    """The proposal with one coordinate of these points set to the value."""

    def move(p: XY) -> XY:
        if p not in points:
            return p
        return (value, p[1]) if axis == 0 else (p[0], value)

    return proposal.moved(move)


def _simpler(value: mpq) -> list[mpq]:
    """Zero, a much lower power of two, the value with fewer binary digits, its half, and the next integer inwards."""
    top, sign = _exponent(value), mpq(1 if value > 0 else -1)
    steps = [_TWO ** (top - bits) for bits in (1, 2, 3, 4, 8, 16, 32)]
    powers = [sign * _TWO**power for power in (top // 2, top * 3 // 4, top - 2, top)]
    return [ZERO, *powers, *(_steps_in(value, step) * step for step in steps), value / 2, value - sign]


def _exponent(value: mpq) -> int:
    """An e with |value| < 2 ** e; for a binary fraction other than 0, the least."""
    return int(value.numerator).bit_length() - int(value.denominator).bit_length() + 1


def _unchanged(value: mpq) -> mpq:
    return value


def _times(factor: mpq) -> Change:
    return lambda value: factor * value


def _ranking(values: list[mpq]) -> Change:
    ranks = {value: mpq(rank) for rank, value in enumerate(values)}
    return lambda value: ranks[value]


def _steps_in(value: mpq, step: mpq) -> mpq:
    """`value / step`, rounded to an integer."""
    return mpq((2 * value + step) // (2 * step))
